//! What a stack needs of a declared monad `L`: the names and types that `layers/each/own.rs` leaves
//! open, and the functions that pass on an inner layer's operations. Below, `s` is left out if the
//! monad has no state.

use super::base::{Glue, Paragraph, function};
use crate::core::{Method, TypeId};
use crate::haskell::tree::{Expr, Fixity, Grouping, Name, Pattern, Scheme, Type, own};
use crate::haskell::types::{INNER, Over, TypeWriter};
use crate::layers::{Layer, MonadId};

impl Glue<'_> {
    pub(super) fn own_monad(&self, id: MonadId, inside: &[Layer]) -> Type {
        let inner = (self.monad.plain != Some(id)).then(|| self.monad_of(inside));
        Type::named(self.globals.monad(id).wrapper(), inner)
    }

    pub(super) fn own_answer(&self, id: MonadId, value: &Type) -> Type {
        let types = &self.checked.typing.monads[id];
        self.at_value(id, types.wrapped.unwrap_or(types.answer), value.clone())
    }

    /// A type from the declaration of a monad, with `value` for its variable.
    fn at_value(&self, id: MonadId, ty: TypeId, value: Type) -> Type {
        let state = Over::General(Type::variable("s"));
        let mut writer = TypeWriter::new(self.checked, self.monad, state);
        writer.set_parameter(self.checked.typing.monads[id].variable, value);
        writer.value(ty)
    }

    pub(super) fn own_names(&self, id: MonadId) -> Vec<(&'static str, Expr)> {
        let names = self.globals.monad(id);
        let run = self.checked.program.monads[id].method(Method::Run);
        let run = run.map_or(names.unwrap.as_str(), |run| self.globals.definition(run));
        let placeholders = [
            ("runOwn", own(run)),
            ("branchOwn", own(&names.branch)),
            ("handleOwn", own(&names.handle)),
            ("callccOwn", own(&names.callcc)),
            ("fromOwn", own(&names.from)),
            ("alternative", "<|>".into()),
        ];
        placeholders
            .map(|(placeholder, name)| (placeholder, Expr::Name(name)))
            .into()
    }

    /// The linker keeps those that the stack uses.
    pub(super) fn passing_on(&self, id: MonadId) -> [Paragraph; 4] {
        let names = self.globals.monad(id);
        let writer = Writer {
            wrapper: names.wrapper(),
            unwrap: own(&names.unwrap),
            has_state: self.checked.program.monads[id].state.is_some(),
        };
        let [m, a, b] = [INNER, "a", "b"].map(Type::variable);
        let result = self.checked.typing.monads[id].result;
        let [of_a, of_b] = [&a, &b].map(|value| self.at_value(id, result, value.clone()));
        let layer = Type::named(names.wrapper(), [m.clone()]);
        let lifting = |kind| {
            let inner = Type::named(kind, [m.clone(), of_a.clone()]);
            inner.to(Type::named(kind, [layer.clone(), a.clone()]))
        };
        let capture = Type::named("CallCC", [m.clone(), of_a.clone(), of_b.clone()]);
        let capture = capture.to(Type::named("CallCC", [layer.clone(), a.clone(), b.clone()]));
        let capture = Scheme::from(capture).given("Monad", INNER);
        let mapping = Type::function([a.clone().to(b), of_a.clone()], of_b);
        [
            function(
                &own(&names.branch),
                lifting("Branching"),
                &["op", "x", "y"],
                writer.branch(),
            ),
            function(
                &own(&names.handle),
                lifting("Handling"),
                &["op", "x", "h"],
                writer.handle(),
            ),
            function(
                &own(&names.callcc),
                capture,
                &["capture", "f"],
                writer.callcc(),
            ),
            function(&own(&names.from), mapping, &["f", "r"], writer.mapped()),
        ]
    }
}

struct Writer {
    wrapper: Name,
    unwrap: Name,
    has_state: bool,
}

impl Writer {
    /// `L (\state -> body)`
    fn wrapped(&self, state: &str, body: Expr) -> Expr {
        let inside = match self.has_state {
            true => Expr::lambda(Pattern::variable(state), body),
            false => body,
        };
        Expr::call(self.wrapper.clone(), [inside])
    }

    /// `unL computation state`
    fn started(&self, computation: Expr, state: &str) -> Expr {
        let state = self.has_state.then(|| Expr::name(state));
        Expr::call(self.unwrap.clone(), [computation].into_iter().chain(state))
    }

    /// `L (\s -> op (unL x s) (unL y s))`
    fn branch(&self) -> Expr {
        let branches = ["x", "y"].map(|name| self.started(Expr::name(name), "s"));
        self.wrapped("s", Expr::call("op", branches))
    }

    /// `L (\s -> op (unL x s) (\e -> unL (h e) s))`
    fn handle(&self) -> Expr {
        let handler = self.started(Expr::call("h", [Expr::name("e")]), "s");
        let handler = Expr::lambda(Pattern::variable("e"), handler);
        self.wrapped(
            "s",
            Expr::call("op", [self.started(Expr::name("x"), "s"), handler]),
        )
    }

    /// `L (\s -> capture (\k -> unL (f (\a -> L (\now -> unL (return a) now >>= k))) s))`
    fn callcc(&self) -> Expr {
        let fixity = Fixity {
            precedence: 1,
            grouping: Grouping::Left,
        };
        let unit = self.started(Expr::call("return", [Expr::name("a")]), "now");
        let jump = self.wrapped("now", unit.infix(">>=", fixity, Expr::name("k")));
        let body = Expr::call("f", [Expr::lambda(Pattern::variable("a"), jump)]);
        let receiver = Expr::lambda(Pattern::variable("k"), self.started(body, "s"));
        self.wrapped("s", Expr::call("capture", [receiver]))
    }

    /// `runIdentity (unL (fmap f (L (return r))))`. Only a monad with no `run` needs it.
    fn mapped(&self) -> Expr {
        let computation = self.wrapped("s", Expr::call("return", [Expr::name("r")]));
        let mapped = Expr::call("fmap", [Expr::name("f"), computation]);
        Expr::call("runIdentity", [self.started(mapped, "s")])
    }
}
