//! From Util's types to Haskell's, in which the monad is spelled out.

use rustc_hash::FxHashMap;

use crate::core::display::{constrain, variable_name};
use crate::core::{BinderId, Checked, DataId, DefinitionKind, Head, State, TypeId};
use crate::haskell::monad::{Monad, StateShape};
use crate::haskell::names::data::type_name;
use crate::haskell::names::spelling::{is_keyword, primed};
use crate::haskell::tree::{Name, Scheme, Type};
use crate::layers::builtin::Classes;
use crate::support::limits::deeper;

/// The variable for the monad inside a declared one.
pub const INNER: &str = "m";

/// The state type that the monad is applied to in the types being written.
pub enum Over {
    Typed(State),
    /// The variable `s`, which the signature of the top-level definition binds.
    Any,
    /// A type variable, for a declaration such as `data` that must work with any state.
    General(Type),
}

/// Writes the types within one top-level definition.
pub struct TypeWriter<'a> {
    checked: &'a Checked,
    monad: &'a Monad,
    state: Over,
    /// The signatures of the definitions around the current term, outermost first.
    signatures: Vec<Signature>,
    variables: FxHashMap<TypeId, Variable>,
    /// What to write for the parameters of the `data` or `monad` declaration that a type is from.
    parameters: FxHashMap<TypeId, Type>,
    /// The names that the program's own signature gives to type variables.
    written: FxHashMap<TypeId, Name>,
    /// How many type variables in scope have been given a name.
    named: usize,
    /// Whether a signature is being written, and not something inside its definition.
    is_declaring: bool,
    /// Whether the definition is written in the monad `Pure`.
    pub is_pure: bool,
    /// Whether the definition is written with no monad at all.
    pub is_plain: bool,
    /// Whether the definition is written for any monad `m`, as the block of a transformer is.
    pub is_generic: bool,
    pub needs_scoped_variables: bool,
}

struct Signature {
    binder: BinderId,
    /// The type variables that it quantifies, in the order in which they were first written.
    declared: Vec<(Name, Classes)>,
    /// The value of `TypeWriter::named` before this signature, to restore at its end.
    named_outside: usize,
    /// Those of the monad's own type variables that it has: the `v` and `s` of `KST v s`.
    of_monad: Vec<&'static str>,
    is_mentioned_inside: bool,
}

struct Variable {
    /// The index in `TypeWriter::signatures` of the signature that binds this type variable.
    signature: usize,
    /// The name, such as `a`, which is chosen when the type variable is first written.
    name: Option<Name>,
}

impl<'a> TypeWriter<'a> {
    pub fn new(checked: &'a Checked, monad: &'a Monad, state: Over) -> Self {
        Self {
            checked,
            monad,
            state,
            signatures: Vec::new(),
            variables: FxHashMap::default(),
            parameters: FxHashMap::default(),
            written: FxHashMap::default(),
            named: 0,
            is_declaring: false,
            is_pure: false,
            is_plain: false,
            is_generic: false,
            needs_scoped_variables: false,
        }
    }

    /// Brings a definition's type variables into scope, and gives its type.
    /// For a reference, this is the type of its initial value.
    pub fn enter(&mut self, binder: BinderId) -> Type {
        let Checked {
            program, typing, ..
        } = self.checked;
        let ty = typing.binders[binder];
        self.enter_with(binder, |this| match program.definition_kind(binder) {
            Some(DefinitionKind::Reference) => this.value(typing.types.content(ty)),
            Some(DefinitionKind::Constant) => this.value(ty),
            _ => this.function(ty, program.arity(binder).unwrap_or(0)),
        })
    }

    /// As `enter`, for a definition whose type `write` gives.
    pub fn enter_with(&mut self, binder: BinderId, write: impl FnOnce(&mut Self) -> Type) -> Type {
        let typing = &self.checked.typing;
        for &variable in typing.quantified(binder) {
            self.variables.insert(
                variable,
                Variable {
                    signature: self.signatures.len(),
                    name: None,
                },
            );
        }
        self.adopt_names(binder);
        self.signatures.push(Signature {
            binder,
            declared: Vec::new(),
            named_outside: self.named,
            of_monad: Vec::new(),
            is_mentioned_inside: false,
        });
        self.is_declaring = true;
        let ty = write(self);
        self.is_declaring = false;
        ty
    }

    /// Keeps the names in a written signature. One that the monad needs, such as `s`, gets a prime.
    fn adopt_names(&mut self, binder: BinderId) {
        let Checked {
            program, typing, ..
        } = self.checked;
        let (Some(signature), Some(types)) =
            (program.signatures.get(&binder), typing.written.get(&binder))
        else {
            return;
        };
        let mut taken = self.monad.parameters();
        for ((name, _), &ty) in signature.variables.iter().zip(types) {
            let is_taken = |name: &str| is_keyword(name) || taken.contains(&name.into());
            let name = Name::from(primed(name.to_string(), is_taken));
            taken.push(name.clone());
            self.written.insert(typing.types.root(ty), name);
        }
    }

    /// Ends the definition, and makes its signature from the type that `enter` gave.
    pub fn leave(&mut self, ty: Type) -> Scheme {
        let mut scheme = Scheme::from(ty);
        let Some(signature) = self.signatures.pop() else {
            return scheme;
        };
        for variable in self.checked.typing.quantified(signature.binder) {
            self.variables.remove(variable);
        }
        self.named = signature.named_outside;
        if signature.of_monad.contains(&INNER) {
            scheme = scheme.given("Monad", INNER);
        }
        for (name, classes) in &signature.declared {
            scheme = constrain(scheme, name, *classes);
        }
        if signature.is_mentioned_inside {
            self.needs_scoped_variables = true;
            let of_monad = signature.of_monad.into_iter().map(Name::from);
            scheme.variables.extend(of_monad);
            scheme
                .variables
                .extend(signature.declared.into_iter().map(|(name, _)| name));
        }
        scheme
    }

    pub fn set_parameter(&mut self, variable: TypeId, ty: Type) {
        self.parameters
            .insert(self.checked.typing.types.root(variable), ty);
    }

    /// The monad `m` of a generic definition. It is not a `Type::Variable`, as it takes an argument.
    pub fn inner_monad(&mut self) -> Type {
        self.monad_variable(INNER);
        Type::constant(INNER)
    }

    pub fn value(&mut self, ty: TypeId) -> Type {
        let types = &self.checked.typing.types;
        let ty = types.root(ty);
        if let Some(parameter) = self.parameters.get(&ty) {
            return parameter.clone();
        }
        let head = if self.variables.contains_key(&ty) {
            types.head(ty)
        } else {
            types.head(ty).defaulted()
        };
        deeper(|| match head {
            Head::Variable(classes) => self.variable(ty, classes),
            Head::Integer => Type::constant("Integer"),
            Head::Double => Type::constant("Double"),
            Head::Bool => Type::constant("Bool"),
            Head::Char => Type::constant("Char"),
            Head::Unit => Type::tuple([]),
            Head::Data(id) => self.declared(id, types.arguments(ty)),
            Head::Term => Type::constant("Term"),
            Head::Dynamic => Type::constant("Value"),
            Head::List if types.is_string(ty) => Type::constant("String"),
            Head::List => Type::list(self.value(types.content(ty))),
            Head::Tuple => Type::tuple(types.arguments(ty).iter().map(|&part| self.value(part))),
            Head::Function => {
                let (parameter, result) = types.split(ty);
                self.value(parameter).to(self.effectful(result))
            }
            Head::Reference => Type::named("Pos", [self.state(), self.value(types.content(ty))]),
            Head::Computation => self.effectful(types.content(ty)),
        })
    }

    /// Writes a `data` type. If it holds a function, the monad's arguments come before its own.
    fn declared(&mut self, id: DataId, own: &[TypeId]) -> Type {
        let program = &self.checked.program;
        let has_function = program.data_types[id].has_function;
        let mut arguments = Vec::new();
        if has_function && self.monad.answer.is_some() {
            arguments.push(self.answer());
        }
        if has_function && self.monad.has_state {
            arguments.push(self.state());
        }
        arguments.extend(own.iter().map(|&argument| self.value(argument)));
        Type::named(type_name(program, id), arguments)
    }

    /// The type of a computation that gives a `ty`.
    pub fn computation(&mut self, ty: TypeId) -> Type {
        if self.is_pure {
            return Type::named("Pure", [self.value(ty)]);
        }
        self.effectful(ty)
    }

    /// The type of a computation in the program's monad, even inside a `Pure` definition.
    fn effectful(&mut self, ty: TypeId) -> Type {
        if self.is_plain {
            return self.value(ty);
        }
        if self.is_generic {
            return self.inner_monad().of(self.value(ty));
        }
        if self.checked.is_untyped() && matches!(self.state, Over::Typed(_)) {
            return Type::named("Eval", [self.value(ty)]);
        }
        let answer = self.answer();
        let state = if self.monad.has_state {
            self.state()
        } else {
            Type::default()
        };
        self.monad.applied(answer, state).of(self.value(ty))
    }

    /// The type of a Haskell function that takes `arity` arguments at once.
    pub fn function(&mut self, ty: TypeId, arity: usize) -> Type {
        if arity == 0 {
            return self.computation(ty);
        }
        let (parameter, result) = self.checked.typing.types.split(ty);
        self.value(parameter)
            .to(deeper(|| self.function(result, arity - 1)))
    }

    pub fn state(&mut self) -> Type {
        let state = match &self.state {
            Over::General(state) => return state.clone(),
            Over::Any => return self.monad_variable("s"),
            Over::Typed(state) => *state,
        };
        if self.monad.shape == StateShape::RecordWithAnswer {
            self.answer();
        }
        let x = self.value(state.x);
        let y = self.value(state.y);
        self.monad.state(x, y)
    }

    /// The type variable for the monad's answer type, if it has one.
    fn answer(&mut self) -> Type {
        match self.monad.answer {
            Some(answer) => self.monad_variable(answer),
            None => Type::default(),
        }
    }

    /// A type variable that the monad is applied to. The top-level signature binds it.
    fn monad_variable(&mut self, name: &'static str) -> Type {
        let is_own_signature = self.is_declaring && self.signatures.len() == 1;
        if let Some(top) = self.signatures.first_mut() {
            let is_bound = top.of_monad.contains(&name);
            if is_own_signature && !is_bound {
                top.of_monad.push(name);
            }
            top.is_mentioned_inside |= !is_own_signature && is_bound;
        }
        Type::variable(name)
    }

    fn variable(&mut self, id: TypeId, classes: Classes) -> Type {
        let Some(variable) = self.variables.get_mut(&id) else {
            return Type::default();
        };
        let is_own_signature = self.is_declaring && variable.signature + 1 == self.signatures.len();
        let signature = &mut self.signatures[variable.signature];
        signature.is_mentioned_inside |= !is_own_signature;
        let name = variable.name.get_or_insert_with(|| {
            let name = match self.written.get(&id) {
                Some(written) => written.clone(),
                None => loop {
                    let next = Name::from(variable_name(self.named));
                    self.named += 1;
                    let is_monad = self.is_generic && next == INNER;
                    if !is_monad && !self.written.values().any(|written| *written == next) {
                        break next;
                    }
                },
            };
            signature.declared.push((name.clone(), classes));
            name
        });
        Type::Variable(name.clone())
    }
}
