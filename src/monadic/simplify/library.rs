//! The laws that put a Haskell function in the place of one of the library's.

use super::laws::Standing;
use super::tails::{remove_returns, returned_values};
use super::{Law, Observer, Simplifier};
use crate::core::{BinderId, TypeId};
use crate::monadic::library::{Counterpart, Version, arguments_taken};
use crate::monadic::{Operands, Target, Term, TermId, VariableId};

/// A use of a function of the library, and the term for each counterpart that the function has.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    binder: BinderId,
    ty: TypeId,
    plain: Option<Term>,
    monadic: Option<Term>,
    curried: Option<Term>,
}

/// The first argument of a call. It may be a function, as the `f` of `foldl f z xs` is.
#[derive(Clone, Copy)]
struct Callback {
    place: TermId,
    ty: TypeId,
    /// How many arguments the library passes to it. That is 0 if it is no function.
    arity: usize,
}

impl<O: Observer> Simplifier<'_, '_, O> {
    pub(super) fn library_mention(&mut self, id: TermId) -> Option<Mention> {
        let Term::Global { binder, ty } = self.resolve(id) else {
            return None;
        };
        if !self.has_counterparts {
            return None;
        }
        let term = |version| {
            let counterpart = Counterpart::of(self.checked, binder, version)?;
            Some(Term::Library {
                counterpart,
                binder,
                ty,
            })
        };
        let (plain, monadic) = (term(Version::Plain), term(Version::Monadic));
        plain.or(monadic)?;
        Some(Mention {
            binder,
            ty,
            plain,
            monadic,
            curried: term(Version::Curried),
        })
    }

    /// A function of the library that is not called here: `even` becomes `\_x -> return (even _x)`.
    /// One with more parameters is always called, since `comp` has put lambdas around it.
    pub(super) fn library_value(&mut self, id: TermId, mention: Mention) {
        if let Some(plain) = mention.plain {
            self.rewrite(Law::PureCall, id, |this| {
                if this.target.is_plain {
                    return plain;
                }
                let (parameter, _) = this.checked.typing.types.split(mention.ty);
                let parameter = this.target.temporary("x", parameter);
                let function = this.target.add(plain);
                let value = applied(this.target, function, parameter);
                Term::Lambda {
                    parameter,
                    body: this.target.add(Term::Return { value }),
                    ty: mention.ty,
                }
            });
        } else if let Some(monadic) = mention.monadic {
            self.rewrite(Law::MonadicCall, id, |_| monadic);
        }
    }

    /// A call of the library, at `id`, whose operands have been simplified.
    pub(super) fn library_call(&mut self, id: TermId, mention: Mention, operands: Operands) {
        let typing = &self.checked.typing;
        let (declared, _) = typing.types.split(typing.binders[mention.binder]);
        let callback = Callback {
            place: self.target.operands(operands)[0],
            ty: typing.types.split(mention.ty).0,
            arity: arguments_taken(self.checked, declared),
        };
        let is_pure =
            self.target.is_plain || takes_purely(self.target, callback.place, callback.arity);
        if let Some(plain) = mention.plain.filter(|_| is_pure) {
            self.pure_call(id, plain, operands, callback);
        } else if let Some(monadic) = mention.monadic {
            self.monadic_call(id, monadic, mention.curried, operands, callback);
        }
        if callback.arity > 0 {
            self.shorten(callback.place);
        }
    }

    /// Pure call: `map (\x -> return e) xs` becomes `return (map (\x -> e) xs)`, with Prelude's `map`.
    fn pure_call(&mut self, id: TermId, function: Term, operands: Operands, callback: Callback) {
        self.rewrite(Law::PureCall, id, |this| {
            let function = this.target.add(function);
            let call = Term::Apply { function, operands };
            if this.target.is_plain {
                return call;
            }
            take_at_once(this.target, callback.place, callback.arity);
            Term::Return {
                value: this.target.add(call),
            }
        });
    }

    /// Monadic call: `map f xs` becomes `mapM f xs`. `foldM` and the like pass `f` two arguments at
    /// once, where Util passes them one by one.
    fn monadic_call(
        &mut self,
        id: TermId,
        mut function: Term,
        curried: Option<Term>,
        operands: Operands,
        callback: Callback,
    ) {
        self.rewrite(Law::MonadicCall, id, |this| {
            let target = &mut *this.target;
            let mut needs_adapter = false;
            if callback.arity == 2 {
                if takes_purely(target, callback.place, 1) {
                    take_at_once(target, callback.place, 1);
                } else if let Some(curried) = curried {
                    function = curried;
                } else {
                    needs_adapter = true;
                }
            }
            let function = target.add(function);
            let call = Term::Apply { function, operands };
            if needs_adapter {
                uncurried(target, callback, call)
            } else {
                call
            }
        });
    }

    /// Eta-reduces the lambdas at `id` from the inside: `\_x _y -> max _x _y` becomes `max`.
    fn shorten(&mut self, id: TermId) {
        if let Term::Lambda { body, .. } = self.target[id] {
            self.eta(body, Standing::InCall);
            self.eta(id, Standing::InCall);
        }
    }
}

/// Whether the function at `id` is written as lambdas that take `arity` arguments with no effect.
fn takes_purely(target: &Target, id: TermId, arity: usize) -> bool {
    if arity == 0 {
        return true;
    }
    let Term::Lambda { body, .. } = target[id] else {
        return false;
    };
    let takes_rest = |&value: &TermId| takes_purely(target, value, arity - 1);
    returned_values(target, body).is_some_and(|values| values.iter().all(takes_rest))
}

/// Removes the `return`s that `takes_purely` has found: `\a -> return (\b -> return e)` becomes
/// `\a -> \b -> e`.
fn take_at_once(target: &mut Target, id: TermId, arity: usize) {
    if arity == 0 {
        return;
    }
    let Term::Lambda {
        parameter, body, ..
    } = target[id]
    else {
        return;
    };
    for value in returned_values(target, body).unwrap_or_default() {
        take_at_once(target, value, arity - 1);
    }
    remove_returns(target, body);
    // The lambda's `ty` would be written `a -> M b`, which is no longer its type, so `ty` is dropped.
    target[id] = Term::Lambda {
        parameter,
        body,
        ty: TypeId::NONE,
    };
}

/// Gives `call`, with `\_x _y -> f _x >>= \_f -> _f _y` in the place of its callback `f`. An `f`
/// that is more than a name gets a `let` around the call, so that it is worked out only once.
fn uncurried(target: &mut Target, callback: Callback, call: Term) -> Term {
    let [first, second, partial] = ["x", "y", "f"].map(|name| target.temporary(name, TypeId::NONE));
    let mut function = target.relocate(callback.place);
    let mut whole = call;
    if target.children(target[function]).next().is_some() {
        let variable = target.temporary("f", callback.ty);
        whole = Term::Let {
            variable,
            value: function,
            body: target.add(call),
        };
        function = target.mention(variable);
    }
    let start = applied(target, function, first);
    let callee = target.mention(partial);
    let end = applied(target, callee, second);
    let next = target.lambda(partial, end);
    let both = target.add(Term::Bind { first: start, next });
    target[callback.place] = Term::Lambda {
        parameter: first,
        body: target.lambda(second, both),
        ty: TypeId::NONE,
    };
    whole
}

/// `function argument`
fn applied(target: &mut Target, function: TermId, argument: VariableId) -> TermId {
    let argument = target.mention(argument);
    let call = target.apply(function, &[argument]);
    target.add(call)
}
