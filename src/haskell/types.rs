//! Types as Haskell writes them, with the monad spelled out.
//!
//! Only the glue still uses this. `monad` and `lower::types` give the same as trees, and replace it.

use rustc_hash::FxHashMap;

use super::glue::stack;
use crate::builtin::Classes;
use crate::core::display::{context, variable_name};
use crate::core::{BinderId, Checked, DefinitionKind, Head, State, TypeId};
use crate::dialect::{Layer, Named};
use crate::limits::deeper;

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Place {
    Top,
    LeftOfArrow,
    Argument,
}

/// How a module writes its monad and its state.
pub struct Monad {
    /// The constructor with any fixed arguments. `[]` is Prelude's list.
    pub name: String,
    /// The variable for the answer of the whole program, if the monad takes one.
    pub answer: Option<&'static str>,
    pub has_state: bool,
    /// `State` and its arguments before `x` and `y`, if references are declared.
    pub record: Option<String>,
}

impl Monad {
    pub fn new(checked: &Checked) -> Self {
        let Checked { program, dialect, typing, .. } = checked;
        let (name, answer) = match dialect.named {
            Some(Named::Kst) => ("KST", Some("v")),
            Some(Named::Either) => ("Either String", None),
            Some(Named::List) => ("[]", None),
            Some(named) => (module_of(named), None),
            None => ("M", (dialect.has_continuations() && !stack::delimits(dialect)).then_some("r")),
        };
        let mut references = program.references().map(|(_, reference)| reference.function.name).peekable();
        let record = references.peek().is_some().then(|| match answer {
            Some(answer)
                if references.any(|name| typing.types.contains(typing.binders[name], Head::Function)) =>
            {
                format!("State {answer}")
            }
            _ => "State".to_owned(),
        });
        Self { name: name.to_owned(), answer, has_state: dialect.has(Layer::Stores), record }
    }

    /// The state in which `xP` and `yP` hold these, ready to be an argument.
    pub fn state(&self, x: &str, y: &str) -> String {
        match &self.record {
            Some(record) => format!("({record} {x} {y})"),
            None => format!("({x}, {y})"),
        }
    }

    /// The monad over an answer and a state, whichever of them it takes.
    pub fn applied(&self, answer: &str, state: &str) -> String {
        let parts = [Some(self.name.as_str()), self.answer.map(|_| answer), self.has_state.then_some(state)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// The runtime's module for a named dialect, and its monad's name where it defines one.
pub fn module_of(named: Named) -> &'static str {
    match named {
        Named::I => "I",
        Named::St => "ST",
        Named::MyIo => "MyIO",
        Named::Maybe => "Maybe",
        Named::List => "List",
        Named::Kst => "KST",
        Named::Either => "Either",
        Named::Est => "EST",
        Named::Lst => "LST",
        Named::Stl => "STL",
        Named::Logic => "Logic",
    }
}

/// The state that types are written over.
#[derive(Clone, Copy)]
pub enum Over<'a> {
    Typed(State),
    /// In a declaration that is general in the state.
    Text(&'a str),
}

/// Writes the types within one top-level definition.
pub struct TypeWriter<'a> {
    checked: &'a Checked,
    monad: &'a Monad,
    state: Over<'a>,
    /// The definitions around the current term, outermost first.
    scopes: Vec<Scope>,
    /// For each variable in scope, its scope and its number once it has been written.
    variables: FxHashMap<TypeId, (usize, Option<usize>)>,
    count: usize,
    /// Whether a signature is being written, and not something inside its definition.
    is_declaring: bool,
    pub needs_scoped_variables: bool,
}

struct Scope {
    binder: BinderId,
    declared: Vec<(String, Classes)>,
    first_number: usize,
    has_answer: bool,
    is_mentioned_inside: bool,
    ty: String,
}

impl<'a> TypeWriter<'a> {
    pub fn new(checked: &'a Checked, monad: &'a Monad, state: Over<'a>) -> Self {
        let (scopes, variables) = Default::default();
        Self {
            checked,
            monad,
            state,
            scopes,
            variables,
            count: 0,
            is_declaring: false,
            needs_scoped_variables: false,
        }
    }

    /// Brings a definition's type variables into scope. A reference stands for its first value.
    pub fn enter(&mut self, binder: BinderId) {
        let Checked { program, typing, .. } = self.checked;
        self.variables
            .extend(typing.quantified(binder).iter().map(|&variable| (variable, (self.scopes.len(), None))));
        let (declared, ty) = Default::default();
        self.scopes.push(Scope {
            binder,
            declared,
            first_number: self.count,
            has_answer: false,
            is_mentioned_inside: false,
            ty,
        });
        self.is_declaring = true;
        let ty = typing.binders[binder];
        let text = match program.definition_kind(binder) {
            Some(DefinitionKind::Reference) => self.value(self.content(ty), Place::Top),
            Some(DefinitionKind::Constant) => self.value(ty, Place::Top),
            _ => self.function(ty, program.arity(binder).unwrap_or(0)),
        };
        self.is_declaring = false;
        if let Some(scope) = self.scopes.last_mut() {
            scope.ty = text;
        }
    }

    /// Ends the definition, and gives what stands right of `::` in its signature.
    pub fn leave(&mut self) -> String {
        let Some(scope) = self.scopes.pop() else { return String::new() };
        self.checked
            .typing
            .quantified(scope.binder)
            .iter()
            .for_each(|variable| _ = self.variables.remove(variable));
        self.count = scope.first_number;
        let context = context(scope.declared.iter().map(|(name, classes)| (name.as_str(), *classes)));
        if !scope.is_mentioned_inside {
            return context + &scope.ty;
        }
        self.needs_scoped_variables = true;
        let answer = self.monad.answer.filter(|_| scope.has_answer);
        let names: Vec<&str> =
            answer.into_iter().chain(scope.declared.iter().map(|(name, _)| name.as_str())).collect();
        format!("forall {}. {context}{}", names.join(" "), scope.ty)
    }

    pub fn value(&mut self, ty: TypeId, place: Place) -> String {
        let mut out = String::new();
        self.write(ty, place, &mut out);
        out
    }

    pub fn computation(&mut self, ty: TypeId, place: Place) -> String {
        let mut out = String::new();
        self.write_computation(ty, place, &mut out);
        out
    }

    /// The type of a Haskell function that takes `arity` arguments at once.
    pub fn function(&mut self, mut ty: TypeId, arity: usize) -> String {
        let mut out = String::new();
        for _ in 0..arity {
            let (parameter, result) = self.checked.typing.types.split(ty);
            self.parameter(parameter, &mut out);
            ty = result;
        }
        self.write_computation(ty, Place::Top, &mut out);
        out
    }

    /// What a reference of this type holds.
    pub fn content(&self, reference: TypeId) -> TypeId {
        self.checked.typing.types.content(reference)
    }

    /// The state, ready to be an argument.
    pub fn state(&mut self) -> String {
        match self.state {
            Over::Text(text) => text.to_owned(),
            Over::Typed(state) => {
                if self.monad.record.as_ref().is_some_and(|record| record.contains(' ')) {
                    self.mention_answer();
                }
                let place = if self.monad.record.is_some() { Place::Argument } else { Place::Top };
                let [x, y] = state.cells().map(|cell| self.value(cell, place));
                self.monad.state(&x, &y)
            }
        }
    }

    fn mention_answer(&mut self) {
        let is_own_signature = self.is_declaring && self.scopes.len() == 1;
        if let Some(top) = self.scopes.first_mut() {
            top.has_answer |= is_own_signature;
            top.is_mentioned_inside |= !is_own_signature && top.has_answer;
        }
    }

    fn parameter(&mut self, ty: TypeId, out: &mut String) {
        self.write(ty, Place::LeftOfArrow, out);
        out.push_str(" -> ");
    }

    fn write_computation(&mut self, ty: TypeId, place: Place, out: &mut String) {
        if self.monad.name == "[]" && !self.checked.is_untyped() {
            return self.enclose(["[", "]"], out, |this, out| this.write(ty, Place::Top, out));
        }
        self.enclose(parentheses(place == Place::Argument), out, |this, out| {
            if this.checked.is_untyped() && matches!(this.state, Over::Typed(_)) {
                out.push_str("Eval");
            } else {
                this.monad.answer.inspect(|_| this.mention_answer());
                let state = if this.monad.has_state { this.state() } else { String::new() };
                out.push_str(&this.monad.applied(this.monad.answer.unwrap_or(""), &state));
            }
            out.push(' ');
            this.write(ty, Place::Argument, out);
        });
    }

    fn write(&mut self, id: TypeId, place: Place, out: &mut String) {
        let typing = &self.checked.typing;
        let (id, ty) = (typing.types.root(id), typing.types.head(id));
        let content = typing.types.content(id);
        match if self.variables.contains_key(&id) { ty } else { ty.defaulted() } {
            Head::Variable(classes) => self.variable(id, classes, out),
            Head::Integer => out.push_str("Integer"),
            Head::Double => out.push_str("Double"),
            Head::Bool => out.push_str("Bool"),
            Head::Char => out.push_str("Char"),
            Head::Unit => out.push_str("()"),
            Head::Dynamic => out.push_str("Value"),
            Head::Computation => self.write_computation(content, place, out),
            Head::Term => out.push_str("Term"),
            Head::List if typing.types.is_string(id) => out.push_str("String"),
            Head::List => self.enclose(["[", "]"], out, |this, out| this.write(content, Place::Top, out)),
            Head::Tuple => self.enclose(["(", ")"], out, |this, out| {
                for (index, &part) in typing.types.arguments(id).iter().enumerate() {
                    out.push_str(if index > 0 { ", " } else { "" });
                    this.write(part, Place::Top, out);
                }
            }),
            Head::Function => {
                let (parameter, result) = typing.types.split(id);
                self.enclose(parentheses(place > Place::Top), out, |this, out| {
                    this.parameter(parameter, out);
                    this.write_computation(result, Place::Top, out);
                })
            }
            Head::Reference => self.enclose(parentheses(place == Place::Argument), out, |this, out| {
                out.push_str(&format!("Pos {} ", this.state()));
                this.write(content, Place::Argument, out);
            }),
        }
    }

    fn enclose(
        &mut self,
        [open, close]: [&str; 2],
        out: &mut String,
        inside: impl FnOnce(&mut Self, &mut String),
    ) {
        out.push_str(open);
        deeper(|| inside(self, out));
        out.push_str(close);
    }

    fn variable(&mut self, id: TypeId, classes: Classes, out: &mut String) {
        let innermost = self.scopes.len() - 1;
        let Some((depth, number)) = self.variables.get_mut(&id) else { return };
        let is_own_signature = self.is_declaring && *depth == innermost;
        let scope = &mut self.scopes[*depth];
        scope.is_mentioned_inside |= !is_own_signature;
        let number = *number.get_or_insert_with(|| {
            scope.declared.push((variable_name(self.count), classes));
            self.count += 1;
            self.count - 1
        });
        out.push_str(&variable_name(number));
    }
}

fn parentheses(are_needed: bool) -> [&'static str; 2] {
    if are_needed { ["(", ")"] } else { ["", ""] }
}
