//! `Glue`, which the other files of this folder add to, and its helpers. They fill in the templates
//! of a layer's description, such as `code!(runStateT m s)`, to make Haskell types and expressions.

use crate::core::{Checked, TypeId};
use crate::haskell::monad::Monad;
use crate::haskell::names::Globals;
use crate::haskell::tree::{
    Constructor, Data, DataKeyword, Declaration, Expr, Name, Pattern, Scheme, Type,
};
use crate::haskell::types::{Over, TypeWriter};
use crate::layers::description::Haskell;
use crate::layers::terms::{self, Code};
use crate::layers::{Dialect, Layer};

/// Declarations that stand together, such as a signature and its equation.
pub type Paragraph = Vec<Declaration>;

#[derive(Clone, Copy)]
pub struct Glue<'a> {
    pub checked: &'a Checked,
    pub monad: &'a Monad,
    pub globals: &'a Globals<'a>,
    /// How many answers to look for.
    pub take: Option<usize>,
}

impl Glue<'_> {
    pub(super) fn dialect(&self) -> &Dialect {
        &self.checked.dialect
    }

    /// A computation that gives a `value`, for any answer and state.
    pub(super) fn computation(&self, value: Type) -> Type {
        let answer = self.monad.answer.map_or(Type::default(), Type::variable);
        self.monad.applied(answer, Type::variable("s")).of(value)
    }

    /// The Haskell for an inferred type, with the monad's answer type `r` and state `s` left as variables.
    pub(super) fn general(&self, ty: TypeId) -> Type {
        let state = Over::General(Type::variable("s"));
        TypeWriter::new(self.checked, self.monad, state).value(ty)
    }

    /// A generated type applied to the type parameters of `M`, such as `Answer s` or `Env s`.
    pub(super) fn over_parameters(&self, name: &str) -> Type {
        Type::named(
            name,
            self.monad.parameters().into_iter().map(Type::variable),
        )
    }

    /// The monad that these layers make.
    pub(super) fn monad_of(&self, layers: &[Layer]) -> Type {
        let Some((&layer, inside)) = layers.split_first() else {
            return Type::constant("Identity");
        };
        match layer.description().haskell {
            Haskell::Absent => self.monad_of(inside),
            Haskell::Transformer(transformer) => {
                self.ty(&transformer.monad, &Type::default(), layer)
            }
            Haskell::Base { monad, .. } => Type::constant(monad),
        }
    }

    /// Fills in the placeholders of a layer's type, given the value type.
    pub(super) fn ty(&self, ty: &terms::Type, value: &Type, layer: Layer) -> Type {
        let inside = self.dialect().inside(layer);
        let part = |ty: &terms::Type| self.ty(ty, value, layer);
        match *ty {
            terms::Type::Value => value.clone(),
            terms::Type::State => Type::variable("s"),
            terms::Type::Answer => match self.monad.answer {
                // `r` is the answer of `continuations2`. A `shifts` outside it uses `Answer`.
                Some(answer) if !inside.contains(&Layer::Continuations2) => Type::variable(answer),
                _ => self.over_parameters("Answer"),
            },
            terms::Type::Reset => self.general(self.checked.typing.reset),
            terms::Type::Environment => self.over_parameters("Env"),
            terms::Type::InnerMonad => self.monad_of(inside),
            terms::Type::Inner(given) => self.monad_of(inside).of(part(given)),
            terms::Type::Whole(given) => self.computation(part(given)),
            terms::Type::OwnMonad if let Layer::Own(own) = layer => self.own_monad(own.id, inside),
            terms::Type::OwnAnswer if let Layer::Own(own) = layer => self.own_answer(own.id, value),
            _ => ty.written(part),
        }
    }

    /// As `expr`, for the `Code` of `layer`. That of a declared monad has placeholders for its names.
    pub(super) fn code(&self, layer: Layer, code: &Code, variables: &[(&str, Expr)]) -> Expr {
        let names = layer
            .as_own()
            .map_or(Vec::new(), |own| self.own_names(own.id));
        expr(code, &[variables, &names].concat())
    }
}

/// The Haskell for a layer's `Code`, with each name in `variables` replaced by its expression.
pub fn expr(code: &Code, variables: &[(&str, Expr)]) -> Expr {
    let function = match variables.iter().find(|(name, _)| *name == code.function) {
        Some((_, value)) => value.clone(),
        None => Expr::name(code.function),
    };
    function.apply(
        code.arguments
            .iter()
            .map(|argument| expr(argument, variables)),
    )
}

/// `wrap(x, [f, g])` is `g (f x)`.
pub fn wrap(mut inner: Expr, functions: impl IntoIterator<Item = Expr>) -> Expr {
    for function in functions {
        inner = function.apply([inner]);
    }
    inner
}

/// A signature and an equation.
pub fn function(
    name: &str,
    scheme: impl Into<Scheme>,
    parameters: &[&str],
    body: Expr,
) -> Paragraph {
    let parameters = parameters.iter().copied().map(Pattern::variable);
    vec![
        Declaration::signature(name, scheme),
        Declaration::equation(name, parameters, body),
    ]
}

pub fn synonym(name: &str, parameters: Vec<Name>, ty: Type) -> Declaration {
    Declaration::Synonym {
        name: name.into(),
        parameters,
        ty: ty.into(),
    }
}

/// A type with one constructor.
pub fn data(keyword: DataKeyword, parameters: Vec<Name>, constructor: Constructor) -> Data {
    let (Constructor::Plain { name, .. } | Constructor::Record { name, .. }) = &constructor;
    Data {
        keyword,
        name: name.clone(),
        parameters,
        constructors: vec![constructor],
        deriving: Vec::new(),
    }
}

pub fn paragraph(data: Data) -> Paragraph {
    vec![Declaration::Data(data.into())]
}
