//! What the definitions in a monad's block are to the rest of the program.

use super::monads::Member;
use super::{Lowering, NameKind, Referent};
use crate::check::errors::{CheckError, Clue};
use crate::check::monads::{MonadError, Named};
use crate::core::{BinderId, BinderKind, NodeId};
use crate::layers::Dialect;
use crate::syntax::ast::ItemKind;
use crate::syntax::source::Span;

#[derive(Clone)]
pub struct Offer {
    pub member: Member,
    pub offered: Offered,
}

#[derive(Clone)]
pub enum Offered {
    /// `mention` names its export.
    Operation { mention: NodeId, arity: usize },
    /// Its name is in scope, but a use is an error. The fields are for that message.
    Helper {
        inferred: String,
        computation: String,
        has_function: bool,
    },
    /// It has an error, and its uses cause no more.
    Broken,
    /// Its name is not in scope.
    Method,
}

impl Lowering<'_> {
    /// Makes a binder for each name that the monads of `dialect` offer. With no `dialect`, all the
    /// monads are in the stack. Operations come last, so that they hide another monad's helpers.
    pub(super) fn accept_offers(&mut self, dialect: Option<&Dialect>) -> Vec<BinderId> {
        let mut others = Vec::new();
        let mut operations: Vec<(Member, BinderId)> = Vec::new();
        for offer in self.offers.clone() {
            let Named { name, span } = self.named_by(offer.member.id);
            let is_in_stack = dialect.is_none_or(|own| own.layer_of(offer.member.monad).is_some());
            if !is_in_stack || self.sources.is_withdrawn(span) {
                continue;
            }
            let rival = operations.iter().position(|&(other, binder)| {
                other.monad != offer.member.monad && self.program[binder].name == name
            });
            let binder = match (&offer.offered, rival) {
                (Offered::Method, _) => continue,
                (&Offered::Operation { mention, arity }, None) => {
                    let binder = self.reflection(offer.member, mention, arity);
                    operations.push((offer.member, binder));
                    binder
                }
                (Offered::Operation { .. }, Some(index)) => {
                    let (earlier, _) = operations.remove(index);
                    self.report_shared(earlier, offer.member);
                    *others.push_mut(self.binder(&name, span, BinderKind::Assumed))
                }
                (Offered::Helper { .. } | Offered::Broken, _) => {
                    *others.push_mut(self.binder(&name, span, BinderKind::Assumed))
                }
            };
            self.accepted.insert(binder, offer);
        }
        others.extend(operations.into_iter().map(|(_, binder)| binder));
        others
    }

    fn report_shared(&mut self, earlier: Member, later: Member) {
        let monads = &self.program.monads;
        self.report(CheckError::Monad(MonadError::SharedOperation {
            operation: self.named_by(later.id),
            earlier: self.named_by(earlier.id).span,
            first: monads[earlier.monad].name.clone(),
            second: monads[later.monad].name.clone(),
        }));
    }

    /// Brings into scope a binder that `accept_offers` has made.
    pub(super) fn bind_offered(&mut self, binder: BinderId) {
        let span = self.program[binder].span;
        self.names.bind(self.text(span), Referent::Binder(binder));
        if self.program[binder].kind != BinderKind::Assumed {
            self.observer.declared(span, NameKind::Function, 0);
        }
    }

    /// Reports a mention of `binder`, at `span`, if it is a monad's helper.
    pub(super) fn refuse_helper(&mut self, binder: BinderId, span: Span) {
        let Some(offer) = self.accepted.get_mut(&binder) else {
            return;
        };
        if let Offered::Helper {
            inferred,
            computation,
            has_function,
        } = offer.offered.clone()
        {
            // One error says it for every use.
            offer.offered = Offered::Broken;
            let name = self.program[binder].name.clone();
            self.report(CheckError::Monad(MonadError::Helper {
                helper: Named { name, span },
                definition: self.program[binder].span,
                inferred,
                computation,
                has_function,
            }));
        }
    }

    /// Why `name` is unknown, if the boundary of a block is the reason.
    pub(super) fn clue_from_monads(&self, name: &str) -> Option<Clue> {
        if let Some(monad) = self.block {
            let is_definition =
                |kind: &ItemKind| matches!(kind, ItemKind::Definition(_) | ItemKind::Reference(_));
            let items = self.tree.items.iter();
            let mut names =
                items.filter_map(|item| item.name().filter(|_| is_definition(&item.kind)));
            return Some(Clue::OutsideBlock {
                definition: names.find(|&own| self.text(own) == name)?,
                monad: self.program.monads[monad].name.clone(),
            });
        }
        let is_named = |offer: &&Offer| self.program.name_of(offer.member.id) == name;
        let offer = self.offers.iter().find(is_named)?;
        let definition = self.named_by(offer.member.id).span;
        let monad = self.program.monads[offer.member.monad].name.clone();
        Some(match offer.offered {
            Offered::Method => Clue::Method { definition, monad },
            _ => Clue::NotInStack { definition, monad },
        })
    }
}
