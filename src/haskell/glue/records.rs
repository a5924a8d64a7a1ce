//! The two records that a program can need: its state, if it declares or makes references, and its
//! environment, if it has `exp-environments`.
//!
//! A field's name starts with `_`, which no name of the source does.

use super::base::{Glue, Paragraph, data, expr, function, paragraph};
use crate::core::{BinderId, Head, TypeId};
use crate::haskell::monad::StateShape;
use crate::haskell::names::data::constructor_name;
use crate::haskell::tree::{Constructor, DataKeyword, Expr, Field, Name, Pattern, Type, own};
use crate::haskell::types::{Over, TypeWriter};
use crate::layers::builtin::Builtin;
use crate::layers::terms::code;
use crate::support::limits::deeper;
use crate::syntax::escapes::{Unicode, quoted};

impl Glue<'_> {
    /// The records, and a position for each name of `elet`.
    pub fn records(&self) -> Vec<Paragraph> {
        let mut paragraphs = Vec::new();
        if self.monad.shape != StateShape::Pair {
            paragraphs.push(self.state_record());
        }
        if self.dialect().has_expressions() {
            paragraphs.extend(self.environment_record());
        }
        paragraphs
    }

    /// A declared reference as a position (getter and setter): `n s = (_n s, \v -> s {_n = v})`.
    pub fn position(&self, name: &str, reference: BinderId) -> Paragraph {
        position(
            name,
            self.any_state(),
            self.content(reference),
            &format!("_{name}"),
        )
    }

    /// `xP` and `yP` as positions in the record.
    pub(super) fn cells(&self) -> Vec<Paragraph> {
        if self.monad.shape == StateShape::Pair {
            return Vec::new();
        }
        vec![
            position("xP", self.any_state(), Type::variable("x"), "_X"),
            position("yP", self.any_state(), Type::variable("y"), "_Y"),
        ]
    }

    /// Whether the state has a heap, for the references that `ref e` makes.
    pub fn has_heap(&self) -> bool {
        self.checked.program.uses(Builtin::NewRef)
    }

    /// The heap as a position in the record, and `newRef`, which makes a cell there.
    pub(super) fn allocation(&self) -> Vec<Paragraph> {
        if !self.has_heap() {
            return Vec::new();
        }
        let content = Type::variable("a");
        let reference = Type::named("Pos", [self.any_state(), content.clone()]);
        let answer = Type::variable(self.monad.answer.unwrap_or_default());
        let ty = content.to(self.monad.applied(answer, self.any_state()).of(reference));
        let body = expr(&code!(allocate heapP (get heapP) (set heapP)), &[]);
        vec![
            position("heapP", self.any_state(), Type::constant("Heap"), "_Heap"),
            function(Builtin::NewRef.operation().name, ty, &[], body),
        ]
    }

    /// `initialState`, from the first value of each declared reference. `None` for a plain pair.
    pub fn initial_state(&self, starts: Vec<Field<Expr>>) -> Option<Paragraph> {
        if self.monad.shape == StateShape::Pair {
            return None;
        }
        let start = self.checked.typing.start;
        let cells = [
            Field::new("_X", self.zero(start.x)),
            Field::new("_Y", self.zero(start.y)),
        ];
        let heap = self
            .has_heap()
            .then(|| Field::new("_Heap", Expr::name("emptyHeap")));
        let ty = TypeWriter::new(self.checked, self.monad, Over::Typed(start)).state();
        Some(function(
            "initialState",
            ty,
            &[],
            Expr::name("State").with(cells.into_iter().chain(heap).chain(starts)),
        ))
    }

    /// The first value of `xP` or `yP`, by its type: `0`, `False`, `[]` and so on.
    pub(super) fn zero(&self, ty: TypeId) -> Expr {
        let types = &self.checked.typing.types;
        match types.head(ty).defaulted() {
            Head::Dynamic => Expr::call("Int", [Expr::literal("0")]),
            Head::Integer | Head::Double => Expr::literal("0"),
            Head::Bool => Expr::name("False"),
            Head::Char => Expr::literal("'\\0'"),
            Head::List => Expr::List(Vec::new().into()),
            Head::Tuple => {
                deeper(|| Expr::tuple(types.arguments(ty).iter().map(|&part| self.zero(part))))
            }
            Head::Data(id) => {
                let program = &self.checked.program;
                let first = program.data_types[id].constructors[0];
                Expr::Name(constructor_name(program, first))
            }
            _ => Expr::tuple([]),
        }
    }

    fn any_state(&self) -> Type {
        self.monad.state(Type::variable("x"), Type::variable("y"))
    }

    fn content(&self, reference: BinderId) -> Type {
        let typing = &self.checked.typing;
        let mut writer = TypeWriter::new(self.checked, self.monad, Over::General(self.any_state()));
        writer.value(typing.types.content(typing.binders[reference]))
    }

    fn state_record(&self) -> Paragraph {
        let strict = |name: &str, ty: Type| Field::new(name, Type::Strict(ty.into()));
        let mut fields = vec![
            strict("_X", Type::variable("x")),
            strict("_Y", Type::variable("y")),
        ];
        fields.extend(
            self.has_heap()
                .then(|| strict("_Heap", Type::constant("Heap"))),
        );
        let mut is_showable = true;
        for (id, reference) in self.checked.program.references() {
            let binder = reference.function.name;
            fields.push(strict(
                &format!("_{}", self.globals.definition(id)),
                self.content(binder),
            ));
            is_showable &= self.is_showable(binder);
        }
        let answer = self
            .monad
            .answer
            .filter(|_| self.monad.shape == StateShape::RecordWithAnswer);
        let parameters = answer
            .into_iter()
            .chain(["x", "y"])
            .map(Name::from)
            .collect();
        let mut record = data(
            DataKeyword::Data,
            parameters,
            Constructor::Record {
                name: "State".into(),
                fields,
            },
        );
        record.deriving.extend(is_showable.then(|| "Show".into()));
        paragraph(record)
    }

    fn is_showable(&self, reference: BinderId) -> bool {
        let typing = &self.checked.typing;
        let content = typing.types.content(typing.binders[reference]);
        !self.checked.has_function(content) && !typing.types.contains(content, Head::Reference)
    }

    fn environment_record(&self) -> Vec<Paragraph> {
        let mut writer =
            TypeWriter::new(self.checked, self.monad, Over::General(Type::variable("s")));
        let mut fields = Vec::new();
        let mut paragraphs = Vec::new();
        for (id, name) in self
            .checked
            .program
            .dynamics
            .keys()
            .zip(&self.globals.dynamics)
        {
            let ty = writer.computation(self.checked.typing.dynamics[id]);
            let field = format!("_E{name}");
            paragraphs.push(position(
                &own(name),
                self.over_parameters("Env"),
                ty.clone(),
                &field,
            ));
            fields.push(Field::new(field, ty));
        }
        let constructor = Constructor::Record {
            name: "Env".into(),
            fields,
        };
        paragraphs.insert(
            0,
            paragraph(data(
                DataKeyword::Data,
                self.monad.parameters(),
                constructor,
            )),
        );
        paragraphs
    }

    /// The environment in which nothing is bound.
    pub(super) fn empty_environment(&self) -> Paragraph {
        let mut fields = Vec::new();
        for name in self.checked.program.dynamics.values() {
            let mut text = String::new();
            quoted(name.chars().map(u32::from), '"', Unicode::Escape, &mut text);
            fields.push(Expr::call("unbound", [Expr::literal(text)]));
        }
        function(
            "emptyEnv",
            self.over_parameters("Env"),
            &[],
            Expr::call("Env", fields),
        )
    }
}

/// `name s = (field s, \v -> s {field = v})`
fn position(name: &str, record: Type, content: Type, field: &str) -> Paragraph {
    let read = Expr::call(field, [Expr::name("s")]);
    let updated = Expr::name("s").with([Field::new(field, Expr::name("v"))]);
    let write = Expr::lambda(Pattern::variable("v"), updated);
    function(
        name,
        Type::named("Pos", [record, content]),
        &["s"],
        Expr::tuple([read, write]),
    )
}
