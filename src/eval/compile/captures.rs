//! Closure conversion, first half: finds the free variables of each local function.
//!
//! In `\x -> x + n`, `n` is free, so the closure must capture it. `calls.rs` builds the closures. A
//! lambda receives its captured values as extra first arguments. The functions of one `let` share a
//! single record of theirs, so they can call each other without a cycle of closures.

use rustc_hash::FxHashMap;

use crate::core::{BinderId, ExitId, Function, Node, NodeId, Pattern, PatternId, Program, Step};
use crate::support::limits::deeper;

/// Something that a function can bind, or capture from the code around it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Variable(BinderId),
    /// The record of captured values that the functions of a `let` share.
    Shared(Owner),
    /// The continuation of a loop or a labelled block.
    Exit(ExitId),
}

/// Code that captures its free variables.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    /// A lambda, or a delayed computation.
    Closure(NodeId),
    /// The functions of a `let`, by the name of the first.
    Group(BinderId),
}

#[derive(Default)]
pub struct Captures {
    /// The free variables of each owner, with their positions in its closure or record.
    taken: FxHashMap<Owner, FxHashMap<Name, u32>>,
    pub locals: FxHashMap<BinderId, Named>,
}

/// A function or a computation that has a name.
#[derive(Clone)]
pub struct Named {
    pub function: Function,
    /// The `let` that defines the function, or `None` at the top level.
    pub group: Option<Owner>,
}

impl Captures {
    pub fn of(program: &Program) -> Self {
        let mut finder = Finder {
            program,
            found: Self::default(),
            open: Vec::new(),
            depths: FxHashMap::default(),
        };
        for definition in program.definitions.values() {
            finder.expr(definition.function.body);
        }
        finder.found
    }

    pub fn names(&self, owner: Owner) -> Vec<Name> {
        let mut names: Vec<_> = self.taken.get(&owner).into_iter().flatten().collect();
        names.sort_by_key(|&(_, position)| position);
        names.into_iter().map(|(&name, _)| name).collect()
    }

    pub fn position(&self, owner: Owner, name: Name) -> u32 {
        self.taken[&owner][&name]
    }
}

struct Finder<'a> {
    program: &'a Program,
    found: Captures,
    /// The lambdas and `let`s whose code is being read, outermost first.
    open: Vec<Owner>,
    /// For each name, the length of `open` where it is bound. Top-level parameters have no entry.
    depths: FxHashMap<Name, usize>,
}

impl<'a> Finder<'a> {
    fn expr(&mut self, id: NodeId) {
        let program = self.program;
        let node = &program[id];
        match *node {
            Node::Variable(binder)
            | Node::Force(binder)
            | Node::Resume {
                continuation: binder,
                ..
            } => {
                self.mention(Name::Variable(binder));
            }
            Node::Function(binder) | Node::Call { callee: binder, .. } => {
                if let Some(group) = self.found.locals.get(&binder).and_then(|local| local.group) {
                    self.mention(Name::Shared(group));
                }
            }
            Node::Jump { exit, .. } => self.mention(Name::Exit(exit)),
            Node::While { exit, .. } | Node::Labelled { exit, .. } => self.bind(Name::Exit(exit)),
            Node::For { item, exit, .. } => {
                self.bind(Name::Variable(item));
                self.bind(Name::Exit(exit));
            }
            Node::Case(ref case) => {
                for alternative in &case.alternatives {
                    self.bind_patterns(&alternative.patterns);
                }
            }
            Node::Capture { continuation, .. } => self.bind(Name::Variable(continuation)),
            Node::Lambda { .. } => return self.function(Owner::Closure(id), &[], id),
            Node::Delay { body } => {
                self.open.push(Owner::Closure(id));
                deeper(|| self.expr(body));
                self.open.pop();
                return;
            }
            Node::Sequence { ref steps, result } => {
                for step in steps {
                    deeper(|| self.step(step));
                }
                return deeper(|| self.expr(result));
            }
            _ => {}
        }
        for child in node.children() {
            deeper(|| self.expr(child));
        }
    }

    fn step(&mut self, step: &'a Step) {
        match step {
            Step::Do(statement) => self.expr(*statement),
            Step::Val { name, value } => {
                self.bind(Name::Variable(*name));
                self.expr(*value);
            }
            Step::Functions(group) => {
                let owner = Owner::Group(group.functions[0].name);
                self.bind(Name::Shared(owner));
                for function in &group.functions {
                    let local = Named {
                        function: function.clone(),
                        group: Some(owner),
                    };
                    self.found.locals.insert(function.name, local);
                }
                for function in &group.functions {
                    self.function(owner, &function.parameters, function.body);
                }
            }
        }
    }

    fn function(&mut self, owner: Owner, parameters: &[BinderId], body: NodeId) {
        let (parameters, body) = self.program.uncurried(parameters, body);
        self.open.push(owner);
        for parameter in parameters {
            self.bind(Name::Variable(parameter));
        }
        deeper(|| self.expr(body));
        self.open.pop();
    }

    fn bind_patterns(&mut self, patterns: &[PatternId]) {
        let mut pending = patterns.to_vec();
        while let Some(id) = pending.pop() {
            match &self.program.patterns[id] {
                Pattern::Name(binder) => self.bind(Name::Variable(*binder)),
                other => pending.extend(other.children()),
            }
        }
    }

    fn bind(&mut self, name: Name) {
        self.depths.insert(name, self.open.len());
    }

    /// Records a use of `name`: it is free in every owner between its binding and this use.
    fn mention(&mut self, name: Name) {
        for &owner in self.open[self.depths.get(&name).copied().unwrap_or(0)..]
            .iter()
            .rev()
        {
            let taken = self.found.taken.entry(owner).or_default();
            if name == Name::Shared(owner) || taken.contains_key(&name) {
                return;
            }
            taken.insert(name, taken.len() as u32);
        }
    }
}
