//! A first look at the translated definitions, for what must be known before any is written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names;
use crate::core::{Checked, DefinitionId, Origin, Program};
use crate::monadic::{Target, Term};
use crate::support::schedule::Schedule;

#[derive(Default)]
pub struct Survey {
    /// The names from Prelude and the runtime that are used, and that no definition may have.
    pub borrowed: FxHashSet<&'static str>,
    /// The definitions of the library that are to be written, with any name that the use gives
    /// them, such as `allM`.
    pub library: FxHashMap<DefinitionId, Option<&'static str>>,
}

impl Survey {
    /// Surveys the program's definitions and those of the library that they reach. Most have
    /// nothing to find, and are not translated for it.
    pub fn new<'a>(
        checked: &Checked,
        schedule: &impl Schedule,
        translate: impl Fn(DefinitionId) -> Target<'a> + Sync,
    ) -> Self {
        let program = &checked.program;
        let mut whole = Self::default();
        let may_clash = names::may_clash(program);
        let matters = |&id: &DefinitionId| {
            may_clash
                || program
                    .library_users
                    .contains(&program.definitions[id].function.name)
        };
        let is_root = |&id: &DefinitionId| {
            program.definitions[id].origin != Origin::Library && checked.is_in_stack(id)
        };
        let roots = program.definitions.keys().filter(is_root);
        let mut pending: Vec<DefinitionId> = roots.filter(matters).collect();
        while !pending.is_empty() {
            let parts = schedule.map(&std::mem::take(&mut pending), |batch| {
                let mut part = Self::default();
                for &id in batch {
                    part.add(program, &translate(id));
                }
                part
            });
            for part in parts {
                whole.borrowed.extend(part.borrowed);
                for (id, name) in part.library {
                    if whole.library.insert(id, name).is_none() {
                        pending.push(id);
                    }
                }
            }
        }
        whole
    }

    fn add(&mut self, program: &Program, target: &Target) {
        let mut pending = vec![target.root];
        while let Some(id) = pending.pop() {
            let term = target.get(id);
            pending.extend(target.children(term));
            self.borrowed.extend(names::reserved_by(term));
            let (binder, name) = match term {
                Term::Global { binder, .. } => (binder, None),
                Term::Library {
                    binder,
                    counterpart,
                    ..
                } if counterpart.in_base().is_none() => (binder, Some(counterpart.name())),
                _ => continue,
            };
            if let Some(id) = program.definition_of(binder)
                && program.definitions[id].origin == Origin::Library
            {
                self.library.insert(id, name);
            }
        }
    }
}
