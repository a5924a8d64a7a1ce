//! Every stage of the compiler, in order. No stage calls another.

use std::rc::Rc;

use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::check::dialect::LanguageOptions;
use crate::check::misreadings::{self, Misreading};
use crate::check::types::errors::TypeError;
use crate::check::{by_name, dialect, lower, matches, traps, types};
use crate::comp::comp;
use crate::core::{Checked, DataId, DefinitionId, DefinitionKind, Origin, Program};
use crate::eval::{self, Run, Settings};
use crate::haskell::annotate::annotate;
use crate::haskell::assemble::{self, Assembly};
use crate::haskell::glue::{Glue, Paragraph};
use crate::haskell::link::Linkage;
use crate::haskell::lower::Lowered;
use crate::haskell::monad::Monad;
use crate::haskell::names::{self, Globals, Locals};
use crate::haskell::purity::pure_functions;
use crate::haskell::{self, Printed, Setting, Style};
use crate::messages::Diagnostic;
use crate::monadic::Target;
use crate::monadic::simplify::{Observer, simplify};
use crate::monadic::untyped;
use crate::support::schedule::{InTurn, Schedule};
use crate::syntax::source::{Role, Sources, Span};
use crate::syntax::{Ending, Parsed, parse, parse_with};
use crate::tools::format;

/// All that the front end finds, which is much even if some definitions have errors.
pub struct Analysis {
    pub checked: Option<Checked>,
    /// In the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// From text to the typed core. Each stage goes on after the errors of those before it.
pub fn analyse(sources: &Sources, options: &LanguageOptions) -> Analysis {
    analyse_with(sources, options, &InTurn)
}

fn analyse_with(
    sources: &Sources,
    options: &LanguageOptions,
    schedule: &impl Schedule,
) -> Analysis {
    let Parsed {
        tree,
        errors,
        ending,
    } = parse_with(sources, schedule);
    let mut diagnostics: Vec<Diagnostic> = gather(errors).collect();
    if ending == Ending::Abandoned {
        return Analysis {
            checked: None,
            diagnostics,
        };
    }
    let mut check_errors = Vec::new();
    let mut type_errors = Vec::new();
    let language = dialect::with_pragmas(sources, &tree, options, &mut check_errors);
    let (program, effects) = lower::lower(sources, &tree, language.is_untyped, &mut check_errors);
    let is_parsed = !diagnostics.iter().any(Diagnostic::is_error);
    if is_parsed {
        diagnostics.extend(gather(traps::in_indentation(sources, &tree)));
    }
    let items: Vec<Span> = tree.items.iter().map(|item| item.span).collect();
    // Inference can use its memory.
    drop(tree);
    let dialect = dialect::choose(&language, &effects, &mut check_errors);
    let typing = match language.is_untyped {
        true => types::untyped(&program),
        false => types::infer(sources, &program, &dialect, &mut type_errors),
    };
    let mut checked = Checked {
        program,
        dialect,
        typing,
        is_unescaped: language.is_unescaped,
    };
    // A clause with a syntax error is left out, and must not be reported as missing.
    let is_whole = is_parsed && check_errors.is_empty();
    if is_whole && !type_errors.iter().any(TypeError::is_error) {
        diagnostics.extend(gather(matches::check(sources, &mut checked)));
        diagnostics.extend(gather(traps::in_unused(sources, &checked.program)));
    }
    if checked.dialect.is_by_name() {
        by_name::rewrite(sources, &mut checked);
    }
    diagnostics.extend(gather(check_errors));
    diagnostics.extend(gather(type_errors));
    diagnostics.extend(gather(traps::in_definitions(sources, &checked)));
    if diagnostics.iter().any(Diagnostic::is_error) {
        let causes = misreadings::find(sources, &items, &checked.program);
        trace_to_causes(&mut diagnostics, causes);
    }
    diagnostics.sort_by_key(Diagnostic::span);
    if language.dialect.is_none() && !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(gather(traps::in_dialect(&checked, effects.needs)));
    }
    Analysis {
        checked: Some(checked),
        diagnostics,
    }
}

/// Where a misreading has led to errors, it is reported in the place of them all.
fn trace_to_causes(diagnostics: &mut Vec<Diagnostic>, mut causes: Vec<Misreading>) {
    let follows_from = |diagnostic: &Diagnostic, cause: &Misreading| {
        let place = diagnostic.span();
        place.is_some_and(|place| cause.extent.contains(place.start))
    };
    let errors = || diagnostics.iter().filter(|own| own.is_error());
    causes.retain(|cause| errors().any(|error| follows_from(error, cause)));
    diagnostics.retain(|own| !causes.iter().any(|cause| follows_from(own, cause)));
    diagnostics.extend(causes.into_iter().map(|cause| cause.error.into()));
}

/// Each stage has its own enum of errors. This gives them the one form in which they are shown.
fn gather(errors: impl IntoIterator<Item: Into<Diagnostic>>) -> impl Iterator<Item = Diagnostic> {
    errors.into_iter().map(Into::into)
}

/// The program, unless it has errors, and the errors and warnings.
pub fn check(sources: &Sources, options: &LanguageOptions) -> (Option<Checked>, Vec<Diagnostic>) {
    check_with(sources, options, &InTurn)
}

/// The same, with the work on a long file shared out.
pub fn check_with(
    sources: &Sources,
    options: &LanguageOptions,
    schedule: &impl Schedule,
) -> (Option<Checked>, Vec<Diagnostic>) {
    let Analysis {
        checked,
        diagnostics,
    } = analyse_with(sources, options, schedule);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    (checked.filter(|_| is_sound), diagnostics)
}

/// From text to the same program in the standard layout. Only syntax errors stand in its way.
pub fn formatted(sources: &Sources) -> Result<String, Vec<Diagnostic>> {
    let Parsed { tree, errors, .. } = parse(sources);
    let diagnostics: Vec<Diagnostic> = gather(errors).collect();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    let text = format::layout(sources, &tree);
    let mut after = Sources::default();
    after.add("", &text, Role::File);
    if !format::is_same_shape(&tree, &parse(&after).tree) {
        return Err(vec![
            format::WouldChange {
                file: sources.parts()[0].name.clone(),
            }
            .into(),
        ]);
    }
    Ok(text)
}

/// From the typed core to a run of the evaluator, which has not yet taken a step.
pub fn start(checked: Rc<Checked>, main: DefinitionId, settings: Settings) -> Run {
    let meaning = eval::is_layered(&checked.dialect)
        .then(|| meaning(&eval::layered::source(&checked.dialect, settings.take)));
    Run::new(checked, main, meaning, settings)
}

/// The core of a text about layers, such as `layers::meanings` gives.
pub fn meaning(text: &str) -> Checked {
    let mut sources = Sources::default();
    sources.add("<layers>", text, Role::File);
    let options = LanguageOptions {
        is_untyped: true,
        ..LanguageOptions::default()
    };
    check(&sources, &options)
        .0
        .expect("the layers' meanings have no errors")
}

/// From the typed core to the text of a Haskell module.
pub fn module(checked: &Checked, name: &str, style: Style, schedule: &impl Schedule) -> String {
    let setting = settle(checked, style, schedule);
    let assembly = assembly(&setting);
    let runs = schedule.map(&items(&checked.program), |run| {
        let mut printed = Printed::default();
        for &item in run {
            match item {
                Item::Data(id) => print_data(&setting, &assembly, id, &mut printed),
                Item::Definition(id) => print_definition(&setting, &assembly, id, &mut printed),
            }
        }
        printed
    });
    assembly.module(name, runs)
}

#[derive(Clone, Copy)]
enum Item {
    Data(DataId),
    Definition(DefinitionId),
}

/// The definitions, and among them the program's types, each where the source has it.
fn items(program: &Program) -> Vec<Item> {
    let mut types = program
        .data_types
        .iter()
        .filter(|(_, data)| data.origin == Origin::Program)
        .peekable();
    let mut items = Vec::new();
    for (id, definition) in &program.definitions {
        while let Some((id, _)) = types.next_if(|(_, data)| data.span.start < definition.span.start)
        {
            items.push(Item::Data(id));
        }
        items.push(Item::Definition(id));
    }
    items.extend(types.map(|(id, _)| Item::Data(id)));
    items
}

fn print_data(setting: &Setting, assembly: &Assembly, id: DataId, printed: &mut Printed) {
    let mut declarations = haskell::data::declarations(setting, id);
    assembly.respell(&mut declarations, &mut printed.borrowed_capitals);
    printed.add_comments(&setting.checked.program.data_types[id].comments);
    printed.add_paragraph(&declarations);
}

fn print_definition(
    setting: &Setting,
    assembly: &Assembly,
    id: DefinitionId,
    printed: &mut Printed,
) {
    let definition = &setting.checked.program.definitions[id];
    let target = translate(setting.checked, id, setting.style, &mut ());
    let mut tree = tree(setting, id, target);
    let mut position = position(setting, id);
    let start = printed.text.len();
    assembly.respell(&mut position, &mut printed.borrowed_capitals);
    assembly.respell(&mut tree.declarations, &mut printed.borrowed_capitals);
    printed.add_comments(&definition.comments);
    printed.add_paragraph(&position);
    printed.add(tree);
    if definition.origin == Origin::Library {
        printed.move_to_library(start);
    }
}

/// From one definition to its `Target`. The observer is shown each use of a law.
pub fn translate<'a>(
    checked: &'a Checked,
    id: DefinitionId,
    style: Style,
    observer: &mut impl Observer,
) -> Target<'a> {
    let mut target = comp(checked, id);
    untyped::add_checks(checked, id, &mut target);
    if style.is_simplified {
        simplify(
            checked,
            &mut target,
            style.usable_notation(),
            style.evaluation(),
            observer,
        );
    }
    target
}

/// From a `Target` to its Haskell tree.
pub fn tree(setting: &Setting, id: DefinitionId, mut target: Target) -> Lowered {
    annotate(setting.checked, id, &mut target);
    let locals = Locals::new(setting.checked, &setting.globals, &target);
    haskell::lower::definition(setting, id, &target, &locals)
}

/// The position that a definition is, if it declares a reference.
pub fn position(setting: &Setting, id: DefinitionId) -> Paragraph {
    let definition = &setting.checked.program.definitions[id];
    match definition.kind {
        DefinitionKind::Reference => {
            glue(setting).position(setting.globals.definition(id), definition.function.name)
        }
        _ => Paragraph::new(),
    }
}

pub fn assembly<'a>(setting: &'a Setting) -> Assembly<'a> {
    Assembly::new(glue(setting), &setting.globals, setting.style.linkage)
}

pub fn glue<'a>(setting: &'a Setting) -> Glue<'a> {
    Glue {
        checked: setting.checked,
        monad: &setting.monad,
        take: setting.style.take,
    }
}

/// Chooses the top-level names. Only if the program has taken one that a translation might need,
/// which is rare, are the definitions translated here to find out.
pub fn settle<'a>(checked: &'a Checked, style: Style, schedule: &impl Schedule) -> Setting<'a> {
    let mut needed = assemble::reserved(&checked.dialect);
    if names::may_clash(&checked.program) {
        let all: Vec<DefinitionId> = checked.program.definitions.keys().collect();
        let borrowed =
            |&id: &DefinitionId| names::borrowed(&translate(checked, id, style, &mut ()));
        let runs = schedule.map(&all, |run| {
            FxHashSet::from_iter(run.iter().flat_map(borrowed))
        });
        needed.extend(runs.into_iter().flatten());
    }
    let pure = match style.linkage {
        Linkage::Tuned => pure_functions(checked, |id| translate(checked, id, style, &mut ())),
        _ => EntitySet::new(),
    };
    Setting {
        checked,
        style,
        pure,
        monad: Monad::new(checked),
        globals: Globals::new(checked, &needed),
    }
}
