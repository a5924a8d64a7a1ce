//! Lowers the standard library on demand. Only the functions that a program can reach are added to
//! its definitions, after its own. The block of each monad gets a copy of its own in the same way.

use std::ops::Range;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::Planned;
use super::scope::Mark;
use super::{Effect, Lowering};
use crate::core::{BinderId, BinderKind, DefinitionId, Origin};
use crate::layers::Need;
use crate::syntax;
use crate::syntax::source::Span;

#[derive(Default)]
pub struct Library {
    /// The indices of the binders that name the library's functions.
    names: Range<usize>,
    /// The library functions mentioned so far, in order. This is the worklist of `close_library`.
    reached: Vec<BinderId>,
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
        self.names.contains(&binder.index())
    }
}

/// What `close_library` needs from `open_library`.
pub struct Opened<'a> {
    planned: Vec<Planned<'a>>,
    /// The scope that has the library's names, and none of the program's.
    scope: Mark,
}

impl<'a> Lowering<'a> {
    pub(super) fn library_types(&mut self) {
        self.in_library(|this| this.data_types(&this.tree.items, Origin::Library));
        self.capitals = self.library_capitals.clone();
    }

    /// Runs `read` on the library's tree, where no type of the program hides one of the library's.
    fn in_library<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let own_tree = std::mem::replace(&mut self.tree, syntax::library());
        std::mem::swap(&mut self.capitals, &mut self.library_capitals);
        let result = read(self);
        std::mem::swap(&mut self.capitals, &mut self.library_capitals);
        self.tree = own_tree;
        result
    }

    /// Brings the library's names into scope.
    pub(super) fn open_library(&mut self) -> Opened<'a> {
        let planned = self.in_library(|this| this.plan_definitions(&this.tree.items));
        let first = self.program.binders.len();
        for own in &planned {
            // A function gets its real id only if it is reached.
            let id = DefinitionId::default();
            self.declare(
                own.clauses[0].name,
                BinderKind::Definition { id, kind: own.kind },
            );
        }
        self.library = Library {
            names: first..first + planned.len(),
            ..Library::default()
        };
        let scope = self.names.mark();
        Opened { planned, scope }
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
        if !library.reached.contains(&callee) {
            library.reached.push(callee);
        }
    }

    /// Lowers the functions that have been reached, and those that they reach in turn.
    pub(super) fn close_library(&mut self, Opened { planned, scope }: Opened) {
        self.names.restore(scope);
        self.in_library(|this| this.define_reached(&planned));
    }

    fn define_reached(&mut self, planned: &[Planned]) {
        let first = self.library.names.start;
        let mut needs: FxHashMap<BinderId, Vec<Need>> = FxHashMap::default();
        self.groups.open(BinderId::new(first), planned.len());
        while let Some(&name) = self.library.reached.get(needs.len()) {
            let before = self.effects.uses.len();
            let index = name.index() - first;
            self.program.binders[name].kind = BinderKind::Definition {
                id: self.program.definitions.next_key(),
                kind: planned[index].kind,
            };
            self.groups.enter(index);
            self.comments = self.comments.of(&self.tree.comments);
            self.define(name, &planned[index], Origin::Library);
            let effects = self.effects.uses.drain(before..);
            needs.insert(name, effects.map(|effect| effect.need).collect());
        }
        let mut order = Vec::new();
        for set in self.groups.close() {
            let names = set
                .into_iter()
                .map(|index| BinderId::new(first + index))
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
