//! The names of all the laws, and the laws of monads and functions. Each law makes one rewrite, in
//! place, and tells the observer.

use super::{Notation, Observer, Simplifier};
use crate::layers::builtin::Shape;
use crate::monadic::{Binding, BindingKind, GroupId, Tag, Term, TermId, VariableId};
use crate::support::limits::deeper;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Law {
    LeftIdentity,
    RightIdentity,
    Associativity,
    Beta,
    Eta,
    PureBranches,
    NestedTests,
    TrueCondition,
    Iteration,
    PureCall,
    MonadicCall,
    IdentityMonad,
    KnownDivisor,
    KnownKind,
    Sharing,
    UnusedValue,
}

impl Law {
    /// Its name, and the equation that it uses from left to right.
    pub fn statement(self) -> (&'static str, &'static str) {
        match self {
            Law::LeftIdentity => ("left identity", "return a >>= k  =  k a"),
            Law::RightIdentity => ("right identity", "m >>= \\x -> return x  =  m"),
            Law::Associativity => (
                "associativity",
                "(m >>= \\x -> n) >>= k  =  m >>= \\x -> (n >>= k)",
            ),
            Law::Beta => ("beta", "(\\x -> e) a  =  e with a for x"),
            Law::Eta => ("eta", "\\x -> f x  =  f"),
            Law::PureBranches => (
                "pure branches",
                "if c then return a else return b  =  return (if c then a else b)",
            ),
            Law::NestedTests => (
                "nested tests",
                "if a then (if b then m else n) else n  =  if a && b then m else n",
            ),
            Law::TrueCondition => ("true condition", "if True then m else return ()  =  m"),
            Law::Iteration => (
                "iteration",
                "let _for ... in _for xs  =  forM_ xs (\\x -> e)",
            ),
            Law::PureCall => (
                "pure call",
                "map (\\x -> return e) xs  =  return (map (\\x -> e) xs)",
            ),
            Law::MonadicCall => ("monadic call", "map f xs  =  mapM f xs"),
            Law::IdentityMonad => ("identity monad", "return a  =  a,  m >>= k  =  k m"),
            Law::KnownDivisor => ("known divisor", "if 2 == 0 then m else n  =  n"),
            Law::KnownKind => ("known kind", "asBool (Bool b)  =  return b"),
            Law::Sharing => ("sharing", "e with a for x  =  let x = a in e"),
            Law::UnusedValue => ("unused value", "let x = a in e  =  e"),
        }
    }
}

/// Where a lambda stands, which decides whether `eta` may remove it.
#[derive(Clone, Copy)]
pub(super) enum Standing {
    AsValue,
    /// On the right of the `>>=` at this id.
    AfterBind(TermId),
    /// As an argument of the library, like the `f` of `map f xs`. There `xs` decides the type of `f`.
    InCall,
}

impl<O: Observer> Simplifier<'_, '_, O> {
    /// Applies a law: tells the observer, and replaces the term at `id` by the result of `change`.
    /// The comments at `id` stay.
    pub(super) fn rewrite(&mut self, law: Law, id: TermId, change: impl FnOnce(&mut Self) -> Term) {
        self.observer.before(self.target, id, law);
        self.target[id] = change(self);
    }

    /// Gives the term at `part` for the caller to put at `place`, and moves its comments there.
    pub(super) fn promote(&mut self, part: TermId, place: TermId) -> Term {
        self.target.move_comments(part, place);
        self.target[part]
    }

    /// Left identity: `return value >>= next` becomes `next value`, reduced if `next` is a lambda.
    pub(super) fn left_identity(&mut self, id: TermId, value: TermId, next: TermId) {
        self.rewrite(Law::LeftIdentity, id, |this| match this.target[next] {
            Term::Lambda {
                parameter, body, ..
            } => this.substitute(id, parameter, value, body, id),
            _ => this.target.apply(next, &[value]),
        });
    }

    /// Associativity: `(m >>= \x -> n) >>= next` becomes `m >>= \x -> (n >>= next)`.
    /// A `let` moves out too: `(let x = a in n) >>= next` becomes `let x = a in (n >>= next)`.
    pub(super) fn associativity(&mut self, id: TermId, first: TermId, next: TermId) -> bool {
        match self.target[first] {
            Term::Bind {
                first: start,
                next: middle,
            } if let Term::Lambda {
                parameter,
                body,
                ty,
            } = self.target[middle] =>
            {
                self.rewrite(Law::Associativity, id, |this| {
                    this.target.move_comments(body, first);
                    this.target[first] = Term::Bind { first: body, next };
                    this.target[middle] = Term::Lambda {
                        parameter,
                        body: first,
                        ty,
                    };
                    Term::Bind {
                        first: start,
                        next: middle,
                    }
                });
            }
            Term::Let {
                variable,
                value,
                body,
            } => self.rewrite(Law::Associativity, id, |this| {
                this.target.move_comments(body, first);
                this.target[first] = Term::Bind { first: body, next };
                Term::Let {
                    variable,
                    value,
                    body: first,
                }
            }),
            // In a `do` block, a loop is then two statements: `let _while = ...` and `_while`.
            Term::LetRec { bindings, body }
                if self.notation == Notation::Do && self.is_while(bindings) =>
            {
                self.rewrite(Law::Associativity, id, |this| {
                    this.target[first] = Term::Bind { first: body, next };
                    Term::LetRec {
                        bindings,
                        body: first,
                    }
                })
            }
            Term::Case { subjects, choices }
                if let Some(only) = self.target[choices].as_binding() =>
            {
                let body = only.body;
                self.rewrite(Law::Associativity, id, |this| {
                    this.target.move_comments(body, first);
                    this.target[first] = Term::Bind { first: body, next };
                    this.target.matches[choices].alternatives[0].body = first;
                    Term::Case { subjects, choices }
                });
            }
            _ => return false,
        }
        true
    }

    fn is_while(&self, bindings: GroupId) -> bool {
        let is_loop = |binding: &Binding| {
            binding.kind == BindingKind::Plain && self.target[binding.name].is_control
        };
        self.target.bindings(bindings).iter().any(is_loop)
    }

    /// Beta reduction: `(\x -> body) argument`, at `id`, becomes `body` with `argument` for `x`.
    /// If the argument turns out to need a `let`, that goes at `place`.
    pub(super) fn beta(
        &mut self,
        id: TermId,
        function: TermId,
        argument: TermId,
        place: TermId,
    ) -> bool {
        // With no monad, `f a b` has no bind between its two calls.
        if self.target.is_plain {
            deeper(|| self.expose(function, place));
        }
        let Term::Lambda {
            parameter, body, ..
        } = self.resolve(function)
        else {
            return false;
        };
        self.rewrite(Law::Beta, id, |this| {
            this.substitute(id, parameter, argument, body, place)
        });
        true
    }

    /// Right identity: `first >>= \x -> return x` becomes `first`.
    pub(super) fn right_identity(&mut self, id: TermId, first: TermId, next: TermId) -> bool {
        let Term::Lambda {
            parameter, body, ..
        } = self.target[next]
        else {
            return false;
        };
        let Term::Return { value } = self.target[body] else {
            return false;
        };
        if !self.is_variable(value, parameter) {
            return false;
        }
        self.rewrite(Law::RightIdentity, id, |this| {
            this.target.move_comments(body, id);
            this.target[first]
        });
        true
    }

    /// Eta reduction: `\_x -> f a _x` becomes `f a`.
    /// A lambda whose parameter the user named is kept, since the name helps the reader.
    pub(super) fn eta(&mut self, id: TermId, standing: Standing) {
        let Term::Lambda {
            parameter, body, ..
        } = self.target[id]
        else {
            return;
        };
        let (Term::Apply { operands, .. }
        | Term::Construct {
            fields: operands, ..
        }) = self.target[body]
        else {
            return;
        };
        let Some(&last) = self.target.operands(operands).last() else {
            return;
        };
        let variable = self.target[parameter];
        if !self.is_variable(last, parameter) || !variable.is_generated || variable.uses != 1 {
            return;
        }
        if variable.keeps_lambda || !self.can_stand_alone(self.target[body], standing) {
            return;
        }
        let step = match standing {
            Standing::AsValue | Standing::InCall => id,
            Standing::AfterBind(bind) => bind,
        };
        self.rewrite(Law::Eta, id, |this| {
            this.target.move_comments(body, step);
            let others = operands.without_last();
            match this.target[body] {
                Term::Construct { construction, .. } => Term::Construct {
                    construction,
                    fields: others,
                },
                Term::Apply { function, .. } if others.len > 0 => Term::Apply {
                    function,
                    operands: others,
                },
                Term::Apply { function, .. } => this.target[function],
                other => other,
            }
        });
    }

    /// Whether a call can do without its last argument, and so without the lambda around it. That
    /// lambda may be the only term that can be annotated with a type.
    fn can_stand_alone(&self, call: Term, standing: Standing) -> bool {
        let is_typed_by_context = !matches!(standing, Standing::AsValue);
        match call {
            Term::Apply { function, .. } => match self.target[function] {
                Term::Global { .. } | Term::Local { .. } => true,
                Term::Variable { .. } | Term::Library { .. } => is_typed_by_context,
                Term::Operation { operation, .. } => {
                    // An operation such as `throw` can give any type.
                    let gives_any = operation.is_monadic && operation.result == Shape::B;
                    is_typed_by_context && operation.fixity.is_none() && !gives_any
                }
                _ => false,
            },
            Term::Construct { construction, .. } => {
                let constructor = self.target.constructions[construction].constructor;
                is_typed_by_context && self.checked.is_typed_by_fields(constructor)
            }
            _ => false,
        }
    }

    /// In an untyped program, a value that was just tagged needs no check: `asBool (Bool b)`
    /// becomes `return b`.
    pub(super) fn known_kind(&mut self, id: TermId, wanted: Tag, wrapped: TermId) -> bool {
        let Term::Wrap { tag, value } = self.resolve(wrapped) else {
            return false;
        };
        let applies = tag == wanted || (tag == Tag::String && wanted == Tag::Message);
        if applies {
            self.rewrite(Law::KnownKind, id, |_| Term::Return { value });
        }
        applies
    }

    fn is_variable(&self, id: TermId, wanted: VariableId) -> bool {
        matches!(self.target[id], Term::Variable { variable } if variable == wanted)
    }
}
