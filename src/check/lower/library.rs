//! Lowers the standard library on demand. Only the functions that a program can reach are added to
//! its definitions, after its own.

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::Planned;
use super::{Effect, Lowering};
use crate::core::{BinderId, BinderKind, DefinitionId, Origin};
use crate::layers::Need;
use crate::syntax;
use crate::syntax::source::Span;

#[derive(Default)]
pub struct Library {
    /// The number of library functions. Their names are the first `size` binders.
    size: usize,
    /// The library functions mentioned so far, in order. This is the worklist of `close_library`.
    reached: Vec<BinderId>,
    /// How many definitions the program has of its own.
    pub own_definitions: usize,
    /// Each definition's first mention of each library function.
    calls: Vec<Call>,
    called: FxHashSet<(BinderId, BinderId)>,
}

struct Call {
    caller: BinderId,
    callee: BinderId,
    span: Span,
}

impl Library {
    pub fn has(&self, binder: BinderId) -> bool {
        binder.index() < self.size
    }
}

impl<'a> Lowering<'a> {
    /// Brings the library's names into scope.
    pub(super) fn open_library(&mut self) -> Vec<Planned<'a>> {
        self.tree = syntax::library();
        self.data_types(&self.tree.items, Origin::Library);
        let planned = self.plan_definitions(&self.tree.items);
        for own in &planned {
            self.declare(
                own.clauses[0].name,
                BinderKind::Definition {
                    id: DefinitionId::default(),
                    kind: own.kind,
                },
            );
        }
        self.library.size = planned.len();
        planned
    }

    /// Notes a mention, at `span`, of a function of the library.
    pub(super) fn reach(&mut self, callee: BinderId, span: Span) {
        let library = &mut self.library;
        let caller = self.definition.name;
        if !library.called.insert((caller, callee)) {
            return;
        }
        self.program.library_users.insert(caller);
        library.calls.push(Call {
            caller,
            callee,
            span,
        });
        if !library.reached.contains(&callee)
            && let BinderKind::Definition { id, .. } = &mut self.program.binders[callee].kind
        {
            *id = DefinitionId::new(library.own_definitions + library.reached.len());
            library.reached.push(callee);
        }
    }

    /// Lowers the functions that have been reached, and those that they reach in turn.
    pub(super) fn close_library(&mut self, planned: &[Planned]) {
        self.tree = syntax::library();
        let mut needs: FxHashMap<BinderId, Vec<Need>> = FxHashMap::default();
        self.groups.open(BinderId::new(0), planned.len());
        while let Some(&name) = self.library.reached.get(needs.len()) {
            let before = self.effects.uses.len();
            self.groups.enter(name.index());
            self.comments = self.comments.of(&self.tree.comments);
            self.define(name, &planned[name.index()], Origin::Library);
            needs.insert(
                name,
                self.effects
                    .uses
                    .drain(before..)
                    .map(|effect| effect.need)
                    .collect(),
            );
        }
        let mut order = Vec::new();
        for set in self.groups.close() {
            let names = set
                .into_iter()
                .map(BinderId::new)
                .filter(|name| needs.contains_key(name));
            let set: Vec<DefinitionId> = names
                .filter_map(|name| self.program.definition_of(name))
                .collect();
            order.extend(Some(set).filter(|set| !set.is_empty()));
        }
        self.program.order.splice(..0, order);
        self.charge_callers(&needs);
    }

    /// Attributes the library's effects to the program's calls, so errors point at the user's code.
    fn charge_callers(&mut self, needs: &FxHashMap<BinderId, Vec<Need>>) {
        let (inner, outer): (Vec<&Call>, Vec<&Call>) = self
            .library
            .calls
            .iter()
            .partition(|call| self.library.has(call.caller));
        for call in outer {
            let mut functions = vec![call.callee];
            let mut seen = 0;
            while let Some(&function) = functions.get(seen) {
                seen += 1;
                for next in inner.iter().filter(|next| next.caller == function) {
                    if !functions.contains(&next.callee) {
                        functions.push(next.callee);
                    }
                }
            }
            // Keep one effect for each call. Prefer choice: a dialect with `amb` also has `fail`.
            let all = || {
                functions
                    .iter()
                    .flat_map(|function| needs[function].iter().copied())
            };
            if let Some(need) = all().find(|&need| need == Need::Choice).or(all().next()) {
                let word = self.sources.text(call.span).to_owned();
                self.effects.uses.push(Effect {
                    need,
                    span: call.span,
                    word,
                });
            }
        }
    }
}
