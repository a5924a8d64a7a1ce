//! `main`, and what a dialect needs of the runtime to run a program.

use super::base::{Glue, Paragraph, expr, function, wrap};
use crate::haskell::link::Linkage;
use crate::haskell::monad::StateShape;
use crate::haskell::tree::{Expr, Fixity, Grouping, Type, own};
use crate::layers::Layer;
use crate::layers::builtin::Builtin;
use crate::layers::description::{Haskell, Passing};
use crate::layers::presets::{Named, Report};
use crate::layers::terms::code;

/// The fixity of `>>`.
const THEN: Fixity = Fixity {
    precedence: 1,
    grouping: Grouping::Left,
};

impl Glue<'_> {
    /// The runtime's modules that the program may draw on, by their short names.
    pub fn modules(&self, linkage: Linkage) -> Vec<&'static str> {
        let dialect = self.dialect();
        let mut modules = Vec::new();
        if dialect.named == Some(Named::I) && self.checked.program.uses(Builtin::Error) {
            modules.push("StrictI");
        } else if let Some(preset) = dialect.preset() {
            modules.push(preset.module);
        } else {
            let mut layers = dialect.layers.clone();
            // The answer of a declared monad may need the test for quiet of another layer.
            let wrappers = self.checked.quiet_wrappers(&dialect.layers);
            layers.extend(
                wrappers
                    .into_iter()
                    .filter(|&layer| layer != Layer::Nondeterminism),
            );
            for module in layers
                .into_iter()
                .filter_map(|layer| self.module(layer, linkage))
            {
                if !modules.contains(&module) {
                    modules.push(module);
                }
            }
            modules.push("Layer");
        }
        let is_untyped = self.checked.is_untyped();
        let others = [
            ("Each", dialect.is_list() && linkage == Linkage::Tuned),
            ("Pure", linkage == Linkage::Tuned),
            ("Term", dialect.has_logic()),
            ("Patterns", is_untyped),
            ("Dynamic", is_untyped),
            ("DynamicLogic", is_untyped && dialect.has_logic()),
            (
                "Pair",
                dialect.has_references() && self.monad.shape == StateShape::Pair,
            ),
            ("Heap", self.has_heap()),
            ("Pos", true),
            ("Loops", true),
            ("Library", true),
            ("Builtins", true),
            ("Input", dialect.has_streams()),
            ("Report", true),
            ("UnescapedKST", self.checked.is_unescaped && self.is_kst()),
            ("Unescaped", self.checked.is_unescaped),
            ("Handles", self.must_set_encoding(linkage)),
        ];
        modules.extend(
            others
                .into_iter()
                .filter_map(|(module, is_needed)| is_needed.then_some(module)),
        );
        modules
    }

    fn module(&self, layer: Layer, linkage: Linkage) -> Option<&'static str> {
        let transformer = match layer.description().haskell {
            Haskell::Absent => return None,
            Haskell::Base { module, .. } => return Some(module),
            Haskell::Transformer(transformer) => transformer,
        };
        let dialect = self.dialect();
        let has_control =
            dialect.passes_on(layer, Passing::Catch) || dialect.passes_on(layer, Passing::Callcc);
        let faster = transformer
            .module_without_control
            .filter(|_| linkage == Linkage::Tuned && !has_control);
        Some(faster.unwrap_or(transformer.module))
    }

    /// `main`, given the name of the main expression.
    pub fn main(&self, program: &str, linkage: Linkage) -> Paragraph {
        let variables = [
            ("m", self.computation_to_run(program)),
            ("s", self.start()),
            no_input(),
        ];
        let mut body = match self.dialect().preset() {
            Some(preset)
                if linkage == Linkage::Textbook
                    && let Some(run) = &preset.textbook_run =>
            {
                self.print(preset.report, expr(run, &variables))
            }
            Some(preset)
                if let Report::Itself { without_input } = &preset.report
                    && !self.opens_console(linkage) =>
            {
                expr(without_input, &variables)
            }
            Some(preset) => self.report(preset.report, expr(&preset.run, &variables)),
            None if self.monad.is_declared => {
                self.report_stack(self.take_off_layers(variables[0].1.clone()), linkage)
            }
            None if self.monad.has_state => {
                self.report_stack(expr(&code!(runM m s), &variables), linkage)
            }
            None => self.report_stack(expr(&code!(runM m), &variables), linkage),
        };
        if self.must_set_encoding(linkage) {
            body = Expr::name("prepareOutput").infix(">>", THEN, body);
        }
        function("main", Type::named("IO", [Type::tuple([])]), &[], body)
    }

    fn is_kst(&self) -> bool {
        self.dialect().named == Some(Named::Kst)
    }

    /// The computation that `main` runs. If the runner prints the answer itself, `--unescaped`
    /// must wrap the answer inside the computation: `fmap Unescaped program`.
    fn computation_to_run(&self, program: &str) -> Expr {
        let program = Expr::name(own(program));
        let preset = self.dialect().preset();
        let prints_itself =
            preset.is_some_and(|preset| matches!(preset.report, Report::Itself { .. }));
        if !prints_itself {
            program
        } else if self.checked.is_unescaped && self.is_kst() {
            Expr::call("unescapedKST", [program])
        } else {
            self.each_shown(program)
        }
    }

    /// `Unescaped answer` under `--unescaped`, and otherwise `answer`.
    fn shown(&self, answer: Expr) -> Expr {
        if self.checked.is_unescaped {
            Expr::call("Unescaped", [answer])
        } else {
            answer
        }
    }

    /// `fmap Unescaped answers` under `--unescaped`, for a list or a computation of answers.
    fn each_shown(&self, answers: Expr) -> Expr {
        if self.checked.is_unescaped {
            Expr::call("fmap", [Expr::name("Unescaped"), answers])
        } else {
            answers
        }
    }

    /// Whether `main` has a runner that sets up both input and output, such as `interactMyIO`. The
    /// tuned runtime and the textbook's have no other kind.
    fn opens_console(&self, linkage: Linkage) -> bool {
        let has_no_other = matches!(linkage, Linkage::Tuned | Linkage::Textbook);
        self.dialect().has_streams() && (has_no_other || self.checked.program.reads_input())
    }

    /// Whether `main` must set the output encoding, because more than ASCII may be printed. `show`
    /// gives only ASCII, except in constructor names and under `--unescaped`.
    fn must_set_encoding(&self, linkage: Linkage) -> bool {
        let program = &self.checked.program;
        let mut constructors = program.constructors.values();
        let shows_more = self.checked.is_unescaped || constructors.any(|own| !own.name.is_ascii());
        let writes_more = || self.dialect().has_streams() && !program.has_only_ascii_text();
        !self.opens_console(linkage) && (shows_more || writes_more())
    }

    fn report(&self, report: Report, run: Expr) -> Expr {
        match report {
            Report::Itself { .. } => run,
            Report::Once => Expr::call("report", [self.shown(run)]),
            Report::Each => Expr::call("reportEach", [self.each_shown(self.wanted(run))]),
        }
    }

    /// Prints the answer with Prelude's `print` in place of `report`, for `--runtime textbook`.
    fn print(&self, report: Report, run: Expr) -> Expr {
        match report {
            Report::Itself { .. } => run,
            Report::Once => Expr::call("print", [self.shown(run)]),
            Report::Each => Expr::call("print", [self.each_shown(self.wanted(run))]),
        }
    }

    /// `take n answers` under `--take n`.
    fn wanted(&self, answers: Expr) -> Expr {
        match self.take {
            Some(count) => Expr::call("take", [Expr::literal(count.to_string()), answers]),
            None => answers,
        }
    }

    fn report_stack(&self, run: Expr, linkage: Linkage) -> Expr {
        let layers = &self.dialect().layers;
        let Some(Haskell::Base {
            main,
            without_input,
            ..
        }) = layers.last().map(|layer| &layer.description().haskell)
        else {
            return match linkage {
                Linkage::Textbook => self.print(Report::Once, run),
                _ => self.report(Report::Once, run),
            };
        };
        let wrappers = self.checked.quiet_wrappers(layers).into_iter().rev();
        let tests = wrappers.filter_map(|layer| Some(expr(&layer.transformer()?.quiet?, &[])));
        let mut is_quiet = wrap(Expr::name("isUnit"), tests);
        if self.checked.is_unescaped {
            is_quiet = is_quiet.after(Expr::name("escaped"));
        }
        let runner = if self.opens_console(linkage) {
            main
        } else {
            without_input
        };
        expr(
            runner,
            &[
                ("isQuiet", is_quiet),
                ("m", self.each_shown(run)),
                no_input(),
            ],
        )
    }

    /// The state that the program starts in.
    fn start(&self) -> Expr {
        match self.monad.shape {
            StateShape::Pair => Expr::tuple(
                self.checked
                    .typing
                    .start
                    .cells()
                    .map(|cell| self.zero(cell)),
            ),
            StateShape::Record | StateShape::RecordWithAnswer => Expr::name("initialState"),
        }
    }
}

/// The placeholder `noInput` of a runner's `Code`, and the `""` that it stands for.
fn no_input() -> (&'static str, Expr) {
    ("noInput", Expr::literal("\"\""))
}
