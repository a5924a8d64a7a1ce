//! Makes the exports of each monad (see `core::monad`), and its operations as the program sees them.

use super::Lowering;
use super::calls::{Argument, Arguments};
use super::monads::Member;
use super::offers::{Offer, Offered};
use crate::check::errors::CheckError;
use crate::check::monads::{MonadError, Named, merge_lambdas_of_clauses, rename_repeated};
use crate::check::types::roles::{Finding, Roles};
use crate::core::{
    BinderId, BinderKind, Counts, Definition, DefinitionId, DefinitionKind, Export, FieldType,
    Function, Method, Node, NodeId, Origin, Role,
};
use crate::layers::MonadId;

impl Lowering<'_> {
    /// Gives each member its role, once all the blocks are lowered.
    pub(super) fn exports(&mut self, members: &[Member]) {
        let roles = Roles::new(&self.program);
        for &member in members {
            let offered = self.take_role(member, &roles);
            self.offers.push(Offer { member, offered });
        }
        for monad in self.program.monads.keys() {
            self.check_methods(monad, members, &roles);
        }
        self.program.in_blocks = Counts {
            nodes: self.program.nodes.len(),
            binders: self.program.binders.len(),
        };
    }

    pub(super) fn named_by(&self, id: DefinitionId) -> Named {
        let binder = &self.program[self.program.definitions[id].function.name];
        Named {
            name: binder.name.clone(),
            span: binder.span,
        }
    }

    /// The type in the heading is `Any` if it has been reported as wrong.
    pub(super) fn has_sound_type(&self, monad: MonadId) -> bool {
        !matches!(self.program.monads[monad].result, FieldType::Any)
    }

    fn take_role(&mut self, member: Member, roles: &Roles) -> Offered {
        let Member { monad, id, .. } = member;
        let finding = match self.has_sound_type(monad) {
            true => roles.findings[&id],
            false => Finding::Broken,
        };
        let is_method = Method::named(self.program.name_of(id)).is_some();
        match finding {
            Finding::Broken if is_method => Offered::Method,
            Finding::Broken => Offered::Broken,
            Finding::Helper { has_function } => Offered::Helper {
                inferred: roles.inferred(&self.program, id),
                computation: roles.needed(&self.program, monad, Method::Mzero),
                has_function,
            },
            Finding::Unfit(method, unfit) => {
                self.report(CheckError::Monad(MonadError::MethodType {
                    method: self.named_by(id),
                    inferred: roles.inferred(&self.program, id),
                    needed: roles.needed(&self.program, monad, method),
                    unfit,
                }));
                Offered::Method
            }
            Finding::Export(role @ Role::Method(_)) => {
                self.export(member, role);
                Offered::Method
            }
            Finding::Export(role @ Role::Operation { arity }) => {
                let export = self.export(member, role);
                let name = self.program.definitions[export].function.name;
                let mention = self.mention(name, self.program[name].span);
                Offered::Operation { mention, arity }
            }
        }
    }

    fn export(&mut self, member: Member, role: Role) -> DefinitionId {
        let arity = self.program.monads[member.monad].arity(role);
        let definition = match member.uncalled {
            Some(id) if self.uncurry(id, arity) => id,
            _ => self.forwarder(member, role, arity),
        };
        self.program.monads[member.monad]
            .exports
            .push(Export { role, definition });
        definition
    }

    /// Makes the lambdas of a definition its parameters, if it then has `arity` of them.
    fn uncurry(&mut self, id: DefinitionId, arity: usize) -> bool {
        merge_lambdas_of_clauses(&mut self.program, id);
        let program = &mut self.program;
        let old = program.definitions[id].function.clone();
        let (parameters, body) = program.uncurried(&old.parameters, old.body);
        if parameters.len() != arity {
            return false;
        }
        rename_repeated(program, &parameters, body);
        if let Some(lines) = program.comments.remove(&old.body) {
            program.comments.entry(body).or_default().splice(..0, lines);
        }
        let kind = kind_for(arity);
        program.binders[old.name].kind = BinderKind::Definition { id, kind };
        program.definitions[id].kind = kind;
        program.definitions[id].function = Function {
            name: old.name,
            parameters: parameters.into(),
            written: arity,
            body,
        };
        true
    }

    /// `bind m k s = written m k s`
    fn forwarder(&mut self, member: Member, role: Role, arity: usize) -> DefinitionId {
        let written = self.program.definitions[member.id].function.name;
        let span = self.program[written].span;
        let mut parameters = Vec::new();
        for index in 0..arity {
            let is_state =
                index + 1 == arity && self.program.monads[member.monad].passes_state(role);
            parameters.push(match role {
                _ if is_state => self.binder("s", span, BinderKind::Parameter),
                Role::Method(method) => {
                    self.binder(method.parameters()[index], span, BinderKind::Parameter)
                }
                Role::Operation { .. } => self.parameter_like(member.id, index),
            });
        }
        let variables = parameters.iter().map(|&own| self.variable(own));
        let arguments: Arguments = variables.map(Argument::Lowered).collect();
        let (call, taken) = self.call_of(written, span, &arguments);
        let body = self.apply(call, &arguments[taken..], span);
        self.derive(written, Some(member.monad), parameters, body)
    }

    /// The definition by which the program calls the export that `mention` names.
    pub(super) fn reflection(&mut self, member: Member, mention: NodeId, arity: usize) -> BinderId {
        let written = self.program.definitions[member.id].function.name;
        let parameters: Vec<BinderId> = (0..arity)
            .map(|index| self.parameter_like(member.id, index))
            .collect();
        let reflect = Node::Reflect {
            monad: member.monad,
            mention,
            arguments: parameters.iter().map(|&own| self.variable(own)).collect(),
        };
        let body = self.add(reflect, self.program[written].span);
        let id = self.derive(written, None, parameters, body);
        self.program.definitions[id].function.name
    }

    /// A new parameter, with the name that the definition `id` has for it, if it has one.
    fn parameter_like(&mut self, id: DefinitionId, index: usize) -> BinderId {
        let function = &self.program.definitions[id].function;
        let span = self.program[function.name].span;
        match function
            .parameters
            .get(index)
            .map(|&own| &self.program[own])
        {
            Some(own) if !own.is_generated && own.name != "_" => {
                self.binder(&own.name.clone(), span, BinderKind::Parameter)
            }
            _ => self.generated("x", span, BinderKind::Parameter),
        }
    }

    /// Adds a definition that has the name and the place of `written`.
    fn derive(
        &mut self,
        written: BinderId,
        block: Option<MonadId>,
        parameters: Vec<BinderId>,
        body: NodeId,
    ) -> DefinitionId {
        let id = self.program.definitions.next_key();
        let kind = kind_for(parameters.len());
        let span = self.program[written].span;
        let name = self.binder(self.text(span), span, BinderKind::Definition { id, kind });
        self.program.order.push(vec![id]);
        self.program.definitions.push(Definition {
            function: Function {
                name,
                written: parameters.len(),
                parameters: parameters.into(),
                body,
            },
            kind,
            origin: Origin::Derived,
            block,
            span,
            comments: Vec::new(),
        })
    }
}

fn kind_for(arity: usize) -> DefinitionKind {
    match arity {
        0 => DefinitionKind::Computation,
        _ => DefinitionKind::Function { arity },
    }
}
