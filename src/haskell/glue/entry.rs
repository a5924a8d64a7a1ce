//! `main`, and what each dialect needs of the runtime to run a program.

use super::{Glue, call, declaration};
use crate::core::{Head, TypeId};
use crate::dialect::{Dialect, Layer, Named};
use crate::haskell::types::module_of;
use crate::limits::deeper;
use crate::runtime::Linkage;

/// Stands for the name of the main expression until the names of the runtime are settled.
pub const PROGRAM: &str = "PROGRAM";

/// The functions that run a computation. They keep their names, whatever the program defines.
pub fn runners(dialect: &Dialect) -> &'static [&'static str] {
    match dialect.named {
        Some(Named::I) => &["unI"],
        Some(Named::St) => &["unST", "evalST"],
        Some(Named::MyIo) => &["unMyIO"],
        Some(Named::Kst) => &["unKST", "evalKST", "evalKSTIO"],
        Some(Named::Est) => &["unEST", "evalEST"],
        Some(Named::Lst) => &["unLST", "evalLST"],
        Some(Named::Stl) => &["unSTL", "evalSTL"],
        Some(Named::Logic) => &["runLogic"],
        Some(Named::Maybe | Named::List | Named::Either) => &[],
        None => &["runM"],
    }
}

impl Glue<'_> {
    /// The paths of the runtime's modules that the program may draw on.
    pub fn modules(&self, linkage: Linkage) -> Vec<&'static str> {
        let dialect = &self.checked.dialect;
        let (is_logic, is_untyped) = (dialect.is(Named::Logic), self.checked.is_untyped());
        let mut modules = match dialect.named {
            Some(named) => vec![module_of(named)],
            None => self.layer_modules(linkage),
        };
        let others = [
            ("Pair", dialect.has(Layer::Stores) && self.monad.record.is_none()),
            ("Each", dialect.is(Named::List) && linkage == Linkage::Tuned),
            ("Term", is_logic),
            ("Dynamic", is_untyped),
            ("DynamicLogic", is_untyped && is_logic),
        ];
        modules.extend(others.into_iter().filter_map(|(module, is_needed)| is_needed.then_some(module)));
        modules.extend(["Pos", "Builtins", "Report"]);
        modules
    }

    pub fn main(&self) -> String {
        let dialect = &self.checked.dialect;
        let start = if dialect.has(Layer::Stores) { format!(" {}", self.start()) } else { String::new() };
        let run = |runner: &str| format!("{runner} {PROGRAM}{start}");
        let each = |answers: &str| match self.take {
            Some(count) => call("reportEach", &call(&format!("take {count}"), answers)),
            None => call("reportEach", answers),
        };
        let body = match dialect.named {
            Some(Named::I) => call("report", &run("unI")),
            Some(Named::St) => call("report", &run("evalST")),
            Some(Named::Est) => call("report", &run("evalEST")),
            Some(Named::Maybe | Named::Either) => run("report"),
            Some(Named::MyIo) => run("interactMyIO"),
            Some(Named::Kst) => run("interactKST"),
            Some(Named::List) => each(PROGRAM),
            Some(Named::Lst) => each(&run("evalLST")),
            Some(Named::Stl) => each(&run("evalSTL")),
            Some(Named::Logic) => each(&run("runLogic")),
            None if dialect.has(Layer::Streams) => {
                call(&call("interactStreams", &self.quietness()), &run("runM"))
            }
            None => call("report", &run("runM")),
        };
        declaration("main", "IO ()", &format!("= {body}"))
    }

    /// The state that the program starts in.
    fn start(&self) -> String {
        let [x, y] = self.checked.typing.start.cells().map(|cell| self.zero(cell));
        if self.monad.record.is_some() { "initialState".to_owned() } else { format!("({x}, {y})") }
    }

    pub(super) fn zero(&self, ty: TypeId) -> String {
        let text = match self.checked.typing.types.head(ty).defaulted() {
            _ if self.checked.is_untyped() => "Int 0",
            Head::Integer | Head::Double => "0",
            Head::Bool => "False",
            Head::Char => "'\\0'",
            Head::List => "[]",
            Head::Tuple if let &[first, second] = self.checked.typing.types.arguments(ty) => {
                return deeper(|| format!("({}, {})", self.zero(first), self.zero(second)));
            }
            _ => "()",
        };
        text.to_owned()
    }
}
