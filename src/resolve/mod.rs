//! Ties each name to its binder and each jump to its target, and gathers the effects in use.

pub mod errors;

use errors::Clue;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::Builtin;
use crate::diagnostic::Diagnostic;
use crate::dialect::{Need, Needs};
use crate::limits::{self, deeper};
use crate::source::{Sources, Span};
use crate::syntax::ast::{
    Binder, BinderId, BinderKind, DefinitionKind, Expr, ExprId, Function, JumpKind, Program, Segment,
};
use crate::syntax::errors::follows_slashes;

/// What resolution learns, beyond the nodes that it rewrites.
#[derive(Default)]
pub struct Resolution {
    /// The top-level definitions, in the order in which to infer their types.
    pub order: Order,
    /// The same for each `let` of several functions.
    pub local_orders: FxHashMap<ExprId, Order>,
    /// The loops and labelled blocks that something jumps to.
    pub jumps: FxHashMap<ExprId, Jumps>,
    /// Each definition's first use of each effect.
    pub effects: Vec<Effect>,
    pub needs: Needs,
    pub has_jump_from_function: bool,
    builtins: u128,
}

/// Sets of mutually recursive functions, by index. A set comes after those that it mentions.
pub type Order = Vec<Vec<usize>>;

#[derive(Clone, Copy, Default)]
pub struct Jumps {
    pub breaks: bool,
    pub continues: bool,
    pub continues_in_condition: bool,
    /// Whether a jump comes from inside a function, which may be called from anywhere.
    pub from_function: bool,
}

pub struct Effect {
    pub need: Need,
    pub span: Span,
    /// The builtin, keyword or reference that has the effect.
    pub word: String,
}

impl Resolution {
    pub fn uses(&self, builtin: Builtin) -> bool {
        self.builtins & (1 << builtin as u32) != 0
    }
}

pub fn resolve(sources: &Sources, program: &mut Program, diagnostics: &mut Vec<Diagnostic>) -> Resolution {
    let mut resolver = Resolver {
        scope: Builtin::named().map(|(name, builtin)| (name, Meaning::Builtin(builtin))).collect(),
        sources,
        program,
        diagnostics,
        defining: Vec::new(),
        found: Resolution::default(),
        groups: Vec::new(),
        labels: FxHashMap::default(),
        targeted: FxHashSet::default(),
        innermost_loop: None,
        function_depth: 0,
        local_needs: Needs::default(),
        definition: Span::default(),
        unknowns: 0,
    };
    resolver.top_level();
    resolver.found
}

#[derive(Clone, Copy)]
enum Meaning {
    Builtin(Builtin),
    Variable(BinderId),
    /// A member of a recursive group: its binder, the group's depth, its index in the group.
    Member(BinderId, u32, u32),
}

/// The top level, or the functions of a `let`.
#[derive(Default)]
struct Group {
    /// The member whose body is being read.
    current: Option<u32>,
    mentions: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
struct Destination {
    form: ExprId,
    function_depth: u32,
    /// The segment of a label. In a loop, 0 for the condition and 1 for the body.
    part: u32,
}

struct Resolver<'a, 's> {
    sources: &'a Sources,
    /// The `val`s whose values are being read.
    defining: Vec<BinderId>,
    program: &'a mut Program<'s>,
    diagnostics: &'a mut Vec<Diagnostic>,
    found: Resolution,
    scope: FxHashMap<&'s str, Meaning>,
    groups: Vec<Group>,
    labels: FxHashMap<&'s str, Destination>,
    /// The labels that a `goto` names.
    targeted: FxHashSet<(ExprId, u32)>,
    innermost_loop: Option<Destination>,
    function_depth: u32,
    local_needs: Needs,
    /// The top-level definition that is being read.
    definition: Span,
    /// How many names and labels could not be found.
    unknowns: usize,
}

/// What a name meant before it was bound, to put back when its scope ends.
type Shadowed<'s, T> = (&'s str, Option<T>);

fn restore<'s, T>(scope: &mut FxHashMap<&'s str, T>, (name, before): Shadowed<'s, T>) {
    match before {
        Some(meaning) => scope.insert(name, meaning),
        None => scope.remove(name),
    };
}

impl<'s> Resolver<'_, 's> {
    fn top_level(&mut self) {
        let definitions = std::mem::take(&mut self.program.definitions);
        self.open_group(definitions.iter().map(|definition| definition.function.name));
        for (index, definition) in definitions.iter().enumerate() {
            (self.local_needs, self.definition) = (Needs::default(), definition.span);
            if definition.kind == DefinitionKind::Reference {
                self.need(Need::Stores, self.program[definition.function.name].span, "ref");
            }
            self.member(index, &definition.function);
        }
        self.found.order = self.close_group(definitions.len());
        self.program.definitions = definitions;
    }

    fn open_group(&mut self, names: impl Iterator<Item = BinderId>) -> Vec<Shadowed<'s, Meaning>> {
        let depth = self.groups.len() as u32;
        self.groups.push(Group::default());
        let mut shadowed = Vec::new();
        for (binder, index) in names.zip(0..) {
            let name = self.program[binder].name;
            let before = self.scope.insert(name, Meaning::Member(binder, depth, index));
            if let Some(Meaning::Member(first, first_depth, _)) = before
                && first_depth == depth
                && !name.is_empty()
            {
                let again = &self.program[binder];
                let rest =
                    self.sources.text(Span::new(again.span.end, self.sources.line_at(again.span.end).end));
                let is_function = !rest.trim_start().starts_with('=');
                self.diagnostics.push(errors::defined_twice(again, self.program[first].span, is_function));
            }
            shadowed.push((name, before));
        }
        shadowed
    }

    fn member(&mut self, index: usize, function: &Function) {
        let depth = self.groups.len() - 1;
        self.groups[depth].current = Some(index as u32);
        self.function(&function.parameters, function.body);
        self.groups[depth].current = None;
    }

    fn close_group(&mut self, size: usize) -> Order {
        let mentions = self.groups.pop().unwrap_or_default().mentions;
        if mentions.iter().all(|(from, to)| to <= from) {
            return (0..size).map(|index| vec![index]).collect();
        }
        let mut graph = DiGraph::<(), ()>::with_capacity(size, mentions.len());
        (0..size).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(mentions);
        let sorted = |mut set: Vec<NodeIndex>| {
            set.sort();
            set.into_iter().map(NodeIndex::index).collect()
        };
        kosaraju_scc(&graph).into_iter().map(sorted).collect()
    }

    fn function(&mut self, parameters: &[BinderId], body: ExprId) {
        self.function_depth += 1;
        let shadowed: Vec<_> = parameters.iter().map(|&parameter| self.bind(parameter)).collect();
        self.expr(body);
        shadowed.into_iter().rev().for_each(|entry| restore(&mut self.scope, entry));
        self.function_depth -= 1;
    }

    fn bind(&mut self, binder: BinderId) -> Shadowed<'s, Meaning> {
        let name = self.program[binder].name;
        (name, self.scope.insert(name, Meaning::Variable(binder)))
    }

    fn expr(&mut self, id: ExprId) {
        let expr = std::mem::replace(&mut self.program.expressions[id.0 as usize], Expr::Error);
        self.program.expressions[id.0 as usize] = match expr {
            Expr::Literal(_) => expr,
            Expr::Name(name) => self.name(name, self.program.span(id)),
            Expr::Unresolved(kind, label) => self.jump(kind, label, self.program.span(id)),
            _ => deeper(|| self.compound(id, expr)),
        };
    }

    fn compound(&mut self, id: ExprId, expr: Expr<'s>) -> Expr<'s> {
        match expr {
            Expr::Lambda(parameter, body) => self.function(&[parameter], body),
            Expr::Val(binder, value, body) => {
                self.defining.push(binder);
                self.expr(value);
                self.defining.pop();
                let shadowed = self.bind(binder);
                self.expr(body);
                restore(&mut self.scope, shadowed);
            }
            Expr::Functions(ref functions, body) => {
                let shadowed = self.open_group(functions.iter().map(|function| function.name));
                functions.iter().enumerate().for_each(|(index, function)| self.member(index, function));
                self.expr(body);
                let order = self.close_group(functions.len());
                self.found.local_orders.insert(id, order);
                shadowed.into_iter().rev().for_each(|entry| restore(&mut self.scope, entry));
            }
            Expr::While(condition, body) => {
                let outer = self.innermost_loop;
                for (part, child) in [(0, condition), (1, body)] {
                    self.innermost_loop =
                        Some(Destination { form: id, function_depth: self.function_depth, part });
                    self.expr(child);
                }
                self.innermost_loop = outer;
            }
            Expr::Labelled(segments) => return self.labelled(id, segments),
            _ => {
                self.form_needs(&expr, self.program.span(id));
                expr.for_each_child(|child| self.expr(child));
            }
        }
        expr
    }

    fn form_needs(&mut self, expr: &Expr, span: Span) {
        let (keyword, needs): (&str, &[Need]) = match *expr {
            Expr::Binary(operator, ..) => return self.builtin(operator, operator.row().names[0], span),
            Expr::Negate(_) => return self.builtin(Builtin::Negate, "-", span),
            Expr::Try(..) => ("try", &[Need::Failure]),
            Expr::Amb(..) => ("amb", &[Need::Choice]),
            Expr::Par(..) => ("par", &[Need::Pauses, Need::Choice]),
            Expr::Elet(..) => ("elet", &[Need::Expressions]),
            Expr::Evar(_) => ("evar", &[Need::Expressions]),
            _ => return,
        };
        for &need in needs {
            self.need(need, Span::new(span.start, span.start + keyword.len() as u32), keyword);
        }
    }

    fn need(&mut self, need: Need, span: Span, word: &str) {
        if self.local_needs.insert(need) {
            self.found.needs.insert(need);
            self.found.effects.push(Effect { need, span, word: word.to_owned() });
        }
    }

    fn builtin(&mut self, builtin: Builtin, word: &str, span: Span) {
        self.found.builtins |= 1 << builtin as u32;
        if let Some(need) = builtin.row().need {
            self.need(need, span, word);
        }
    }

    /// Counts one more unknown word, and tells whether it is worth the search for what was meant.
    fn has_room(&mut self) -> bool {
        self.unknowns += 1;
        self.unknowns <= limits::ERRORS + 1
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let is_inside = |binder: &Binder| self.definition.range().contains(&binder.span.range().start);
        let namesakes = self
            .program
            .binders
            .iter()
            .filter(|own| own.name == name && own.kind != BinderKind::Label && is_inside(own));
        let nearest = namesakes.min_by_key(|binder| binder.span.start.abs_diff(span.start));
        let known = self.scope.keys().chain(&self.program.excused).copied();
        let own = self.defining.iter().map(|&id| &self.program[id]).rfind(|own| own.name == name);
        let is_foreign = |word: &Binder| {
            matches!(word.kind, BinderKind::Definition(_))
                && ["where", "def", "fun", "fn", "function", "var", "int", "const"].contains(&word.name)
        };
        let after_word =
            self.program.binders.windows(2).find(|pair| is_foreign(&pair[0]) && pair[1].name == name);
        let clue = match (own, nearest, after_word) {
            _ if self.labels.contains_key(name) => Clue::Label,
            _ if follows_slashes(self.sources, span) && nearest.is_none() => Clue::AfterSlashes,
            (Some(binder), ..) => Clue::Recursive(binder),
            (_, Some(binder), _) => Clue::OutOfReach(binder),
            (.., Some(pair)) => Clue::AfterWord(&pair[0]),
            _ => Clue::None,
        };
        errors::unknown_name(name, span, known, clue)
    }

    fn name(&mut self, name: &'s str, span: Span) -> Expr<'s> {
        match self.scope.get(name) {
            Some(&Meaning::Variable(binder)) => Expr::Variable(binder),
            Some(&Meaning::Member(binder, depth, index)) => {
                let group = &mut self.groups[depth as usize];
                group.mentions.extend(group.current.map(|current| (current, index)));
                Expr::Variable(binder)
            }
            _ if self.program.excused.contains(&name) => Expr::Error,
            Some(&Meaning::Builtin(builtin)) => {
                self.builtin(builtin, name, span);
                Expr::Builtin(builtin)
            }
            None => {
                if self.has_room() {
                    self.diagnostics.push(self.unknown_name(name, span));
                }
                Expr::Error
            }
        }
    }

    fn jump(&mut self, kind: JumpKind, label: Option<&'s str>, span: Span) -> Expr<'s> {
        let keyword = match kind {
            JumpKind::Break => "break",
            JumpKind::Continue => "continue",
            JumpKind::Goto(_) => "goto",
        };
        let Some(destination) = label.map_or(self.innermost_loop, |label| self.labels.get(label).copied())
        else {
            if self.has_room() {
                self.diagnostics.push(match label {
                    Some(label) => errors::unknown_label(label, span, self.labels.keys().copied()),
                    None => errors::outside_loop(keyword, span),
                });
            }
            return Expr::Error;
        };
        self.need(Need::Continuations, span, keyword);
        let jumps = self.found.jumps.entry(destination.form).or_default();
        jumps.from_function |= destination.function_depth != self.function_depth;
        self.found.has_jump_from_function |= jumps.from_function;
        jumps.breaks |= kind == JumpKind::Break;
        jumps.continues |= kind == JumpKind::Continue;
        jumps.continues_in_condition |= kind == JumpKind::Continue && destination.part == 0;
        if label.is_none() {
            return Expr::Jump(kind, destination.form);
        }
        self.targeted.insert((destination.form, destination.part));
        Expr::Jump(JumpKind::Goto(destination.part), destination.form)
    }

    fn labelled(&mut self, id: ExprId, segments: Box<[Segment]>) -> Expr<'s> {
        let labels = || segments.iter().zip(0..).filter_map(|(segment, part)| Some((segment.label?, part)));
        let mut shadowed = Vec::new();
        for (label, part) in labels() {
            let name = self.program[label].name;
            let before =
                self.labels.insert(name, Destination { form: id, function_depth: self.function_depth, part });
            if let Some(first) =
                before.filter(|first| first.form == id).and_then(|f| segments[f.part as usize].label)
            {
                self.diagnostics.push(errors::label_twice(&self.program[label], self.program[first].span));
            }
            shadowed.push((name, before));
        }
        segments.iter().for_each(|segment| self.expr(segment.body));
        shadowed.into_iter().rev().for_each(|entry| restore(&mut self.labels, entry));
        for (label, part) in labels() {
            if !self.targeted.contains(&(id, part)) && self.was_variable(label, &segments[..part as usize]) {
                self.diagnostics.push(errors::cons_as_label(&self.program[label]));
            }
        }
        if self.found.jumps.contains_key(&id) {
            Expr::Labelled(segments)
        } else {
            Expr::Block(segments.iter().map(|segment| segment.body).collect())
        }
    }

    /// Whether the label's name is also a variable's, counting the `val`s that the label cut short.
    fn was_variable(&self, label: BinderId, before: &[Segment]) -> bool {
        let name = self.program[label].name;
        let mut next = before.last().map(|segment| segment.body);
        while let Some(id) = next {
            next = match self.program[id] {
                Expr::Val(binder, ..) if self.program[binder].name == name => return true,
                Expr::Val(_, _, body) | Expr::Functions(_, body) => Some(body),
                Expr::Block(ref statements) => statements.last().copied(),
                _ => None,
            };
        }
        matches!(self.scope.get(name), Some(Meaning::Variable(_) | Meaning::Member(..)))
    }
}
