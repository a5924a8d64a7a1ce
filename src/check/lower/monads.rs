//! Lowers the declaration of a monad: its type, and the definitions in its block.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::definitions::Planned;
use super::written_types::Owner;
use super::{CommentReader, Lowering, NameKind};
use crate::check::errors::CheckError;
use crate::check::monads::{MonadError, Named, declarations};
use crate::core::{
    BinderId, BinderKind, ConstructorId, DefinitionId, FieldType, Head, Method, Monad, Node, Origin,
};
use crate::layers::MonadId;
use crate::support::limits;
use crate::syntax::ast::{self, Declaration, Expr};
use crate::syntax::source::Span;

/// A definition that is written in a block.
#[derive(Clone, Copy)]
pub struct Member {
    pub monad: MonadId,
    pub id: DefinitionId,
    /// The definition or a copy of it, if the block never calls that one. Its parameters can then be
    /// changed to those of an export.
    pub uncalled: Option<DefinitionId>,
}

impl<'a> Lowering<'a> {
    pub(super) fn monads(&mut self) {
        let mut members = Vec::new();
        for (item, monad) in declarations(self.sources, self.tree) {
            members.extend(self.monad(monad, item.span));
        }
        if !members.is_empty() {
            self.exports(&members);
        }
    }

    fn monad(&mut self, monad: &'a ast::Monad, whole: Span) -> Vec<Member> {
        let comments = self.comments.clone();
        let is_by_name = std::mem::replace(&mut self.is_by_name, false);
        self.observer.declared(monad.name, NameKind::Monad, 0);
        let outer = self.open_scope();
        self.offset = whole.start;
        self.block = Some(self.program.monads.next_key());
        let id = self.heading(monad, whole);
        let library = self.open_library();
        let members = self.members(id, &monad.definitions);
        let trailing = self.comments.take(whole.end - 1);
        self.program.monads[id].comments.extend(trailing);
        self.close_library(library);
        self.refuse_effects();
        self.block = None;
        self.close_scope(outer, whole);
        self.is_by_name = is_by_name;
        self.comments = comments;
        members
    }

    fn heading(&mut self, monad: &ast::Monad, whole: Span) -> MonadId {
        let name = self.text(monad.name);
        let mut earlier = self.program.monads.values();
        if let Some(first) = earlier.find(|other| other.name == name) {
            self.report(CheckError::DeclaredTwice {
                name: name.into(),
                again: monad.name,
                first: first.span,
            });
        }
        if self.program.monads.len() == limits::MONADS {
            self.report(CheckError::Monad(MonadError::TooMany { span: monad.name }));
        }
        if self.is_untyped {
            let monad = Named {
                name: name.into(),
                span: monad.name,
            };
            self.report(CheckError::Monad(MonadError::Untyped { monad }));
        }
        self.observer
            .declared(monad.variable, NameKind::TypeVariable, whole.start);
        let owner = Owner {
            data: Some(monad.name),
            variables: &[monad.variable],
        };
        let ty = self.written_type(monad.ty, owner);
        let (state, result) = match ty {
            FieldType::Applied(id) if self.program.field_types[id].head == Head::Function => {
                let sides = &self.program.field_types[id].arguments;
                (Some(sides[0]), sides[1])
            }
            _ => (None, ty),
        };
        // `Ref` in the type gets an error of its own, and does not count as an effect.
        self.effects = Default::default();
        let is_sound = self.check_monad_type(ty, result, monad.ty_span);
        self.comments.skip_to(whole);
        self.program.monads.push(Monad {
            name: name.into(),
            span: monad.name,
            whole,
            comments: self.comments.take(whole.start),
            variable: self.sources.text(monad.variable).into(),
            state,
            result: if is_sound { result } else { FieldType::Any },
            exports: Vec::new(),
        })
    }

    /// Reports what a monad's type must not hold. Tells whether the type can be used.
    fn check_monad_type(&mut self, whole: FieldType, result: FieldType, ty: Span) -> bool {
        let Some(heads) = self.heads(whole) else {
            return false;
        };
        let hidden = heads.iter().find_map(|&head| match head {
            Head::Data(id) => Some(&self.program.data_types[id]).filter(|data| data.has_function),
            _ => None,
        });
        let error = if let Some(data) = hidden {
            let name = data.name.clone();
            MonadError::HiddenType {
                data: Named { name, span: ty },
            }
        } else if heads.contains(&Head::Reference) {
            MonadError::ReferenceInType { ty }
        } else if self
            .heads(result)
            .is_some_and(|heads| heads.contains(&Head::Function))
        {
            MonadError::FunctionInResult { ty }
        } else {
            return true;
        };
        self.report(CheckError::Monad(error));
        false
    }

    /// The type constructors in a type. `None` if a part of it has been reported as wrong.
    fn heads(&self, ty: FieldType) -> Option<Vec<Head>> {
        let mut heads = Vec::new();
        let mut pending = vec![ty];
        while let Some(part) = pending.pop() {
            match part {
                FieldType::Any => return None,
                FieldType::Parameter(_) => {}
                FieldType::Applied(id) => {
                    heads.push(self.program.field_types[id].head);
                    pending.extend(&self.program.field_types[id].arguments);
                }
            }
        }
        Some(heads)
    }

    fn members(&mut self, monad: MonadId, declarations: &'a [Declaration]) -> Vec<Member> {
        let mut planned: Vec<Planned> = declarations
            .chunk_by(|latest, next| self.is_next_clause(latest, next))
            .map(|clauses| self.plan_clauses(clauses))
            .collect();
        let first_node = self.program.nodes.len();
        let first_id = self.program.definitions.len();
        let comments = self.comments.clone();
        self.define_all(&mut planned);

        let nodes = self.program.nodes.values().skip(first_node);
        let mentioned: FxHashSet<BinderId> = nodes.filter_map(Node::named).collect();
        let mut members = Vec::new();
        for (id, own) in (first_id..).map(DefinitionId::new).zip(&planned) {
            let is_mentioned = mentioned.contains(&self.program.definitions[id].function.name);
            let takes_thunk = self.program.name_of(id) == Method::Mplus.name()
                && self.program.monads[monad].state.is_none();
            if takes_thunk {
                self.check_second_is_named(own);
            }
            // The block passes a value to `mplus`, so the export, which takes a thunk, is a copy.
            let uncalled = match is_mentioned {
                true if takes_thunk => Some(self.define_again(own, comments.clone())),
                true => None,
                false => Some(id),
            };
            members.push(Member {
                monad,
                id,
                uncalled,
            });
        }
        members
    }

    fn check_second_is_named(&mut self, mplus: &Planned) {
        let second_of = |clause: &&Declaration| {
            let mut patterns = clause.parameters.to_vec();
            let mut rest = clause.body;
            while let Expr::Lambda { parameters, body } = &self.tree[rest] {
                patterns.extend(parameters);
                rest = *body;
            }
            patterns.get(1).copied()
        };
        let mut seconds = mplus.clauses.iter().filter_map(second_of);
        if let Some(second) = seconds.find(|&second| !self.is_plain(second)) {
            let pattern = self.tree.pattern_span(second);
            self.report(CheckError::Monad(MonadError::MatchedSecond { pattern }));
        }
    }

    /// Lowers a definition a second time, under a name that nothing mentions.
    fn define_again(&mut self, planned: &Planned, comments: CommentReader<'a>) -> DefinitionId {
        let id = self.program.definitions.next_key();
        let (span, kind) = (planned.clauses[0].name, planned.kind);
        let name = self.binder(self.text(span), span, BinderKind::Definition { id, kind });
        let unread = std::mem::replace(&mut self.comments, comments);
        self.define(name, planned, Origin::Derived);
        self.comments = unread;
        self.program.order.push(vec![id]);
        id
    }

    /// Reports a constructor in a block, if its type holds a function or a reference.
    pub(super) fn refuse_hidden_type(&mut self, constructor: ConstructorId, span: Span) {
        let data = &self.program.data_types[self.program.constructors[constructor].data];
        if data.has_function {
            let name = data.name.clone();
            let data = Named { name, span };
            self.report(CheckError::Monad(MonadError::HiddenType { data }));
        }
    }

    /// Reports the unknown name at `span`, if it is a monad's. Tells whether it is.
    pub(super) fn refuse_monad_name(&mut self, span: Span) -> bool {
        let name = self.text(span);
        let mut monads = declarations(self.sources, self.tree).into_iter();
        let is_monad = monads.any(|(_, monad)| self.text(monad.name) == name);
        if is_monad {
            self.capitals.excused.insert(name);
            let name = name.into();
            let monad = Named { name, span };
            self.report(CheckError::Monad(MonadError::NotAType { monad }));
        }
        is_monad
    }

    fn refuse_effects(&mut self) {
        for effect in std::mem::take(&mut self.effects).uses {
            let word = Named {
                name: effect.word.into(),
                span: effect.span,
            };
            self.report(CheckError::Monad(MonadError::Effect { word }));
        }
    }
}
