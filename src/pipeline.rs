//! The stages of the compiler, in order. No stage calls another.
//!
//! ```text
//! text -> tokens -> Expr -> core, typed -> Target -> simpler Target -> Haskell tree -> text
//!                                 \-> instructions -> machine
//! ```

use std::rc::Rc;

use crate::check::lower::NameObserver;
use crate::check::{self, LanguageOptions};
use crate::core::{Checked, DefinitionId};
use crate::eval::{self, Run, Settings};
use crate::haskell::{self, Lowered, Setting, Style};
use crate::messages::Analysis;
use crate::monadic::simplify::{Observer, simplify};
use crate::monadic::{Target, untyped};
use crate::support::schedule::{InTurn, Schedule};
use crate::syntax::Parsed;
use crate::syntax::source::Sources;
use crate::{comp, laws, syntax};

/// From text to the typed core, with the errors and warnings on the way.
pub fn analyse(sources: &Sources, options: &LanguageOptions, schedule: &impl Schedule) -> Analysis {
    let parsed = syntax::parse_with(sources, schedule);
    examine(sources, &parsed, options, &mut ())
}

/// From `Expr` to the typed core. If that has no errors, the laws of its own monads are tested.
pub fn examine(
    sources: &Sources,
    parsed: &Parsed,
    options: &LanguageOptions,
    observer: &mut dyn NameObserver,
) -> Analysis {
    let mut analysis = Analysis::from(check::check(sources, parsed, options, observer));
    let is_sound = analysis.first_error().is_none();
    let has_monads = |checked: &mut Checked| is_sound && !checked.dialect.declared.is_empty();
    if let Some(checked) = analysis.checked.take_if(has_monads).map(Rc::new) {
        let reports = laws::quick(&checked);
        analysis.add(reports.iter().flat_map(laws::Report::warnings));
        analysis.checked = Rc::into_inner(checked);
    }
    analysis
}

/// From one definition of the core to its `Target`. The observer is shown each use of a law.
pub fn translate<'a>(
    checked: &'a Checked,
    id: DefinitionId,
    style: Style,
    observer: &mut impl Observer,
) -> Target<'a> {
    let mut target = comp::comp(checked, id);
    untyped::add_checks(checked, id, &mut target);
    if style.is_simplified {
        let (notation, evaluation) = (style.usable_notation(), style.evaluation());
        simplify(checked, id, &mut target, notation, evaluation, observer);
    }
    target
}

/// From a `Target` to its Haskell tree.
pub fn tree(setting: &Setting, id: DefinitionId, mut target: Target) -> Lowered {
    haskell::annotate(setting.checked, id, &mut target);
    let locals = setting.locals(&target);
    haskell::lower::definition(setting, id, &target, &locals)
}

/// From the typed core to the text of a Haskell module, by `translate` and `tree`.
pub fn module(checked: &Checked, name: &str, style: Style, schedule: &impl Schedule) -> String {
    let target = |id| translate(checked, id, style, &mut ());
    let setting = Setting::new(checked, style, schedule, target);
    haskell::module(&setting, name, schedule, |id| {
        tree(&setting, id, target(id))
    })
}

/// From the typed core to a run of the evaluator, which has not yet taken a step.
pub fn start(checked: Rc<Checked>, main: DefinitionId, settings: Settings) -> Run {
    let meanings = eval::layered::source(&checked.dialect, settings.take);
    Run::new(checked, main, meanings.as_deref().map(layers), settings)
}

/// From the Util of the layers, as `layers::meanings` joins it, to its core.
pub fn layers(text: &str) -> Checked {
    let analysis = analyse(
        &Sources::of_file("<layers>", text),
        &LanguageOptions::default(),
        &InTurn,
    );
    analysis.into_sound().expect("the layers have no errors")
}
