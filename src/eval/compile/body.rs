//! Destination-driven code generation, for the body of one function.
//!
//! Each expression is compiled with a `Goal`, which says where its value must go. Registers are
//! allocated like a stack: an expression claims those from `top` on, and frees them at its end.

use rustc_hash::FxHashMap;

use super::captures::{Name, Named, Owner};
use super::instance::Instance;
use super::tables::{Compiler, Operand, Origin};
use crate::core::{BinderId, Checked, DefinitionId, DefinitionKind, ExitId, Node, NodeId, Step};
use crate::eval::code::{Effect, Op, Operands, Place, Site};
use crate::eval::rules::Rules;
use crate::eval::trace::Point;
use crate::eval::value::{Tag, Value};
use crate::support::limits::deeper;
use crate::syntax::source::Span;

/// What to do with the value of an expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Store the value here. If the place is in use, it is written only once the value is complete:
    /// in `set xP (get xP + get xP)`, both operands still read the old `xP`.
    Into(Place),
    Return,
    Discard,
}

/// A jump target in this function, as an index into `Body::labels`.
#[derive(Clone, Copy)]
pub struct Label(pub u32);

/// The trace event that a branch of `try`, `amb` or `par` reports when it starts.
#[derive(Clone, Copy)]
pub struct Opening {
    pub point: Point,
    /// The register that records which choice was current before the branches began.
    pub outer_choice: Place,
}

/// The state of the code generator while it compiles one function.
pub struct Body<'a> {
    pub compiler: &'a mut Compiler,
    pub checked: &'a Checked,
    pub rules: Rules,
    pub instance: Instance,
    /// The code so far. Its targets and handlers are label numbers, until `finish` resolves them.
    pub ops: Vec<(Op, Site)>,
    /// For each label, its index in `ops`.
    pub labels: Vec<u32>,
    /// The labels of the loops and blocks in this function. See `control::exit_number`.
    pub exits: FxHashMap<ExitId, Vec<Label>>,
    pub scope: FxHashMap<Name, Operand>,
    /// The `let` that defines this function, if it is local. Register 0 holds that `let`'s record.
    group: Option<Owner>,
    /// The first register that is not in use.
    pub top: u32,
    pub span: Span,
    pub handler: Option<Label>,
    /// In a traced run, the first event of each branch that has yet to be compiled.
    pub openings: FxHashMap<NodeId, Opening>,
}

impl<'a> Body<'a> {
    pub fn new(compiler: &'a mut Compiler, checked: &'a Checked, rules: Rules) -> Self {
        Self {
            compiler,
            checked,
            rules,
            instance: Instance::of_definition(DefinitionId::default()),
            ops: Vec::new(),
            labels: Vec::new(),
            exits: FxHashMap::default(),
            scope: FxHashMap::default(),
            group: None,
            top: 0,
            span: Span::default(),
            handler: None,
            openings: FxHashMap::default(),
        }
    }

    /// Compiles a function and appends it to the code. Gives the address of its first instruction.
    pub fn compile(mut self, origin: Origin) -> u32 {
        match origin {
            Origin::Start(main) => self.start(main),
            Origin::Invoke => self.invoke(),
            Origin::Continue => self.continue_with_state(),
            Origin::Delayed { id, instance } => {
                self.bind_captured(id);
                // A thunk is called with a dummy argument, which takes one register.
                self.claim();
                self.returning(self.checked.program[id].children()[0], instance);
            }
            Origin::Lambda { id, instance } => {
                self.bind_captured(id);
                self.function(&[], id, instance);
            }
            Origin::Named { name, instance } => {
                let Named { function, group } = self.named(name);
                self.group = group;
                if let Some(group) = group {
                    self.bind_next(Name::Shared(group));
                }
                self.function(&function.parameters, function.body, instance);
            }
        }
        self.finish()
    }

    fn function(&mut self, parameters: &[BinderId], body: NodeId, instance: Instance) {
        let (parameters, body) = self.checked.program.uncurried(parameters, body);
        for parameter in parameters {
            self.bind_next(Name::Variable(parameter));
        }
        self.returning(body, instance);
    }

    fn bind_captured(&mut self, closure: NodeId) {
        for name in self.compiler.captures.names(Owner::Closure(closure)) {
            self.bind_next(name);
        }
    }

    fn returning(&mut self, body: NodeId, instance: Instance) {
        // A frame has at least one register, so the limit on the stack also limits recursion.
        self.top = self.top.max(1);
        self.instance = instance;
        self.expr(body, Goal::Return);
    }

    fn start(&mut self, main: DefinitionId) {
        let Checked {
            program, typing, ..
        } = self.checked;
        self.span = program.definitions[main].span;
        for (slot, ty) in (0..).zip(typing.start.cells()) {
            self.value(
                self.instance.zero(self.checked, ty),
                Goal::Into(Place::slot(slot)),
            );
        }
        for (index, reference) in program.references() {
            let slot = self.compiler.references[&reference.function.name];
            self.instance = Instance::of_definition(index);
            self.expr(reference.function.body, Goal::Into(Place::slot(slot)));
        }
        let body = program.definitions[main].function.body;
        self.instance = Instance::of_definition(main);
        self.top = self.top.max(1);
        self.within(body, |this| this.trace(Point::Start));
        if self.rules.is_layered {
            self.with_bodies(Effect::Begin, self.top, 1, Goal::Return, |this, _| {
                this.main(body, Goal::Return)
            });
        } else if let Some(own) = self.checked.dialect.own_layers().next() {
            self.reify(own.id, body);
        } else {
            self.main(body, Goal::Return);
        }
    }

    pub fn main(&mut self, body: NodeId, goal: Goal) {
        match self.rules.is_traced {
            true => self.within(body, |this| this.traced_main(body, goal)),
            false => self.expr(body, goal),
        }
    }

    fn finish(self) -> u32 {
        let entry = self.compiler.code.ops.len() as u32;
        for (mut op, mut site) in self.ops {
            for label in [op.target(), site.handler.as_mut()].into_iter().flatten() {
                *label = entry + self.labels[*label as usize];
            }
            self.compiler.code.push(op, site);
        }
        entry
    }

    pub fn emit(&mut self, op: Op) {
        self.ops.push((
            op,
            Site {
                span: (!self.is_in_library()).then_some(self.span),
                handler: self.handler.map(|label| label.0),
                ..Site::default()
            },
        ));
    }

    pub fn is_in_library(&self) -> bool {
        self.compiler.is_in_library(self.instance.definition)
    }

    /// The first register that is not in use.
    pub fn first_free(&self) -> Place {
        Place::register(self.top)
    }

    pub fn claim(&mut self) -> Place {
        self.top += 1;
        Place::register(self.top - 1)
    }

    pub fn bind_next(&mut self, name: Name) {
        let register = self.claim();
        self.scope.insert(name, Operand::Place(register));
    }

    /// Runs `compile` for the expression `id`, and frees the registers that it claims.
    pub fn within(&mut self, id: NodeId, compile: impl FnOnce(&mut Self)) {
        let top = self.top;
        let span = self.span;
        self.span = self.checked.program.span(id);
        deeper(|| compile(self));
        self.top = top;
        self.span = span;
    }

    pub fn expr(&mut self, id: NodeId, goal: Goal) {
        self.within(id, |body| {
            if body.rules.is_traced {
                body.traced_form(id, goal)
            } else {
                body.form(id, goal)
            }
        });
    }

    pub fn form(&mut self, id: NodeId, goal: Goal) {
        if let Some(operand) = self
            .ready(id)
            .or_else(|| self.cell_read_by(id).map(Operand::Place))
        {
            return self.deliver(operand, goal);
        }
        match self.checked.program[id] {
            Node::Function(binder) | Node::Run(binder) => self.call(binder, id, &[], goal),
            Node::Call {
                callee,
                mention,
                ref arguments,
            } => self.call(callee, mention, arguments, goal),
            Node::Apply {
                function,
                ref arguments,
            } => self.application(function, arguments, goal),
            Node::Builtin {
                builtin,
                ref arguments,
                ..
            } => self.builtin(builtin, arguments, goal),
            Node::Reflect {
                monad,
                mention,
                ref arguments,
            } => self.reflect(monad, mention, arguments, goal),
            Node::Tuple { ref parts } => self.construct(Tag::tuple(parts.len()), parts, goal),
            Node::Construct {
                constructor,
                ref fields,
                ..
            } => self.construct(Tag::of(constructor), fields, goal),
            Node::Case(ref case) => self.case(case, goal),
            Node::List { ref items } => self.list(id, items, goal),
            Node::Lambda { .. } => self.lambda(id, goal),
            Node::Delay { .. } => self.closure(
                Origin::Delayed {
                    id,
                    instance: self.instance.clone(),
                },
                id,
                1,
                goal,
            ),
            Node::Force(binder) => {
                let at = self.top;
                let delayed = self.place(self.look_up(Name::Variable(binder)));
                self.apply(delayed, delayed, at, goal);
            }
            Node::Sequence { ref steps, result } => {
                self.steps(steps);
                self.expr(result, goal);
            }
            _ => self.control(id, goal),
        }
    }

    pub fn step(&mut self, step: &Step) {
        match *step {
            Step::Do(statement) => self.expr(statement, Goal::Discard),
            Step::Val { name, value } => {
                let operand = self
                    .ready(value)
                    .unwrap_or_else(|| Operand::Place(self.push(value)));
                self.scope.insert(Name::Variable(name), operand);
            }
            Step::Functions(ref group) => self.share(Owner::Group(group.functions[0].name)),
        }
    }

    fn construct(&mut self, tag: Tag, fields: &[NodeId], goal: Goal) {
        let at = self.top;
        for &field in fields {
            self.push(field);
        }
        self.emit(Op::Construct {
            tag,
            at,
            count: self.top - at,
        });
        self.deliver(Operand::Place(Place::register(at)), goal);
    }

    pub fn list(&mut self, id: NodeId, items: &[NodeId], goal: Goal) {
        let heads: Vec<Place> = items.iter().map(|&item| self.operand(item)).collect();
        let list = self.claim();
        self.value(
            self.instance
                .nil(&self.checked.typing, self.checked.typing.nodes[id]),
            Goal::Into(list),
        );
        for &head in heads.iter().rev() {
            self.emit(Op::Prepend(Operands {
                to: list,
                left: head,
                right: list,
            }));
        }
        self.deliver(Operand::Place(list), goal);
    }

    /// The operand for `id`, if `id` is a variable or a constant, and so needs no computing.
    pub fn ready(&mut self, id: NodeId) -> Option<Operand> {
        let program = &self.checked.program;
        if let Some(slot) = self.slot_named_by(id) {
            return Some(self.compiler.constant(Value::Reference(slot as usize)));
        }
        match program[id] {
            Node::Global(binder)
                if program.definition_kind(binder) == Some(DefinitionKind::Constant) =>
            {
                let function = &program.definitions[program.definition_of(binder)?].function;
                let instance = self.instance.at_mention(self.checked, function, id);
                let key = (function.body, instance.clone());
                if let Some(&known) = self.compiler.named_constants.get(&key) {
                    return Some(known);
                }
                let operand = self
                    .compiler
                    .constant(instance.constant(self.checked, function.body));
                self.compiler.named_constants.insert(key, operand);
                Some(operand)
            }
            Node::Variable(binder) => Some(self.look_up(Name::Variable(binder))),
            _ => program.is_constant(id).then(|| {
                self.compiler
                    .constant(self.instance.constant(self.checked, id))
            }),
        }
    }

    pub fn look_up(&self, name: Name) -> Operand {
        match self.group {
            Some(group) if !self.scope.contains_key(&name) => {
                Operand::Field(self.compiler.captures.position(group, name))
            }
            _ => self.scope[&name],
        }
    }

    /// Compiles `id` into the first free register, and claims that register.
    pub fn push(&mut self, id: NodeId) -> Place {
        self.expr(id, Goal::Into(self.first_free()));
        self.claim()
    }

    pub fn push_name(&mut self, name: Name) {
        self.deliver(self.look_up(name), Goal::Into(self.first_free()));
        self.claim();
    }

    /// A place that holds the value of `id`. No later write to a reference can change that value.
    pub fn operand(&mut self, id: NodeId) -> Place {
        match self.ready(id) {
            Some(operand) => self.place(operand),
            None => self.push(id),
        }
    }

    pub fn place(&mut self, operand: Operand) -> Place {
        if let Operand::Place(place) = operand {
            return place;
        }
        self.deliver(operand, Goal::Into(self.first_free()));
        self.claim()
    }

    pub fn value(&mut self, value: Value, goal: Goal) {
        if goal != Goal::Discard {
            let operand = self.compiler.constant(value);
            self.deliver(operand, goal);
        }
    }

    /// Emits the code, if any, that takes the value of `operand` to `goal`.
    pub fn deliver(&mut self, operand: Operand, goal: Goal) {
        match (operand, goal) {
            (_, Goal::Discard) => {}
            (Operand::Place(from), Goal::Return) => self.emit(Op::Return(from)),
            (Operand::Place(from), Goal::Into(to)) if from == to => {}
            (Operand::Place(from), Goal::Into(to)) => self.emit(Op::Move { to, from }),
            (Operand::Constant(constant), _) => self.produce(goal, |to| Op::Load { to, constant }),
            (Operand::Field(index), _) => self.produce(goal, |to| Op::Field {
                to,
                closure: Place::register(0),
                index,
            }),
            (Operand::Packed(packed), _) => {
                let to = self.place_for(goal);
                self.unpack(packed, to);
                self.deliver(Operand::Place(to), goal);
            }
        }
    }

    /// Emits the instruction `op(to)`, where `to` is a place for its result that suits `goal`.
    pub fn produce(&mut self, goal: Goal, op: impl FnOnce(Place) -> Op) {
        let to = self.place_for(goal);
        self.emit(op(to));
        self.deliver(Operand::Place(to), goal);
    }

    fn place_for(&self, goal: Goal) -> Place {
        match goal {
            Goal::Into(place) => place,
            Goal::Return => Place::register(0),
            Goal::Discard => self.first_free(),
        }
    }
}
