//! Finds where GHC must be told a type.
//!
//! Simplifying can remove the code that decided a type, and Haskell leaves open some types that
//! Util settles. So this pass infers the final term again as GHC will, tracking only whether each
//! type is determined. Where one is not, and it matters, the term that brought it in is annotated.

mod knowledge;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::{Classes, Operation, Shape};
use crate::core::{BinderId, BinderKind, Checked, DefinitionKind, Head, Node, TypeId};
use crate::dialect::Layer;
use crate::limits::deeper;
use crate::monadic::{Annotation, BindingKind, Constant, Target, Term, TermId, VariableId};
use crate::syntax::literal::Literal;
use knowledge::{CLASS, Demands, EXACT, KNOWN, Knowledge, NUMBER, NodeId};

#[derive(Default)]
struct Pins {
    /// The terms to write with their types.
    pub terms: FxHashSet<TermId>,
    /// The variables whose `let` needs a signature, or GHC might generalise it.
    pub lets: FxHashSet<VariableId>,
    /// The source of each local function, whose type an annotation is made from.
    pub functions: FxHashMap<VariableId, BinderId>,
}

/// The annotations for the definition `name`, which has a signature.
pub fn annotate(checked: &Checked, id: crate::core::DefinitionId, target: &mut Target) {
    if checked.is_untyped() {
        for variable in target.variables.values_mut() {
            variable.needs_signature = variable.is_computation;
        }
        return;
    }
    let pins = pin(checked, checked.program.definitions[id].function.name, target);
    for variable in pins.lets {
        target[variable].needs_signature = true;
    }
    let named =
        |binder, ty| Annotation::Function { ty, arity: checked.program.arity(binder).unwrap_or(0) as u32 };
    for id in pins.terms {
        let term = target.get(id);
        let ty = match term {
            Term::Global { binder, ty }
                if checked.program.definition_kind(binder) == Some(DefinitionKind::Constant) =>
            {
                Annotation::Value { ty }
            }
            Term::Global { binder, ty } => named(binder, ty),
            Term::Local { variable, ty } => named(pins.functions[&variable], ty),
            Term::Constant { ty, .. } | Term::List { ty, .. } | Term::Lambda { ty, .. } => {
                Annotation::Value { ty }
            }
            Term::Apply { function, .. } if let Term::Operation { ty, .. } = target.get(function) => {
                Annotation::Computation { ty }
            }
            Term::Operation { ty, .. } => Annotation::Computation { ty },
            _ => continue,
        };
        target[id] = Term::Annotated { term: target.add(term), ty };
    }
}

fn pin(checked: &Checked, name: BinderId, target: &Target) -> Pins {
    let mut pinner = Pinner {
        checked,
        target,
        known: Knowledge::default(),
        variables: vec![KNOWN; target.variables.len()],
        rigid: checked.typing.quantified(name).iter().copied().collect(),
        sources: Vec::new(),
        pins: Pins::default(),
    };
    pinner.check(target.root, KNOWN);
    for (term, node) in std::mem::take(&mut pinner.sources) {
        if pinner.known.is_in_doubt(node) {
            pinner.known.settle(node);
            pinner.pins.terms.insert(term);
        }
    }
    pinner.pins
}

struct Pinner<'a, 's> {
    checked: &'a Checked,
    target: &'a Target<'s>,
    known: Knowledge,
    variables: Vec<NodeId>,
    /// The type variables of the signatures around.
    rigid: FxHashSet<TypeId>,
    /// The terms that can be annotated, innermost first.
    sources: Vec<(TermId, NodeId)>,
    pins: Pins,
}

impl Pinner<'_, '_> {
    fn check(&mut self, id: TermId, expected: NodeId) {
        deeper(|| self.term(id, expected));
    }

    fn source(&mut self, id: TermId, node: NodeId) {
        if !self.known.is_settled(node) {
            self.sources.push((id, node));
        }
    }

    fn term(&mut self, id: TermId, expected: NodeId) {
        let target = self.target;
        match target.get(id) {
            Term::Constant { constant: Constant::Literal(literal), ty }
                if matches!(self.checked.program[literal], Node::Literal(Literal::Integer(_))) =>
            {
                self.known.demand(expected, self.number(ty));
                self.source(id, expected);
            }
            Term::Constant { constant: Constant::Zero, .. } | Term::Wrap { .. } | Term::Unwrap { .. } => {}
            Term::Constant { .. } | Term::Dynamic { .. } => self.known.settle(expected),
            Term::Variable { variable } => self.known.unify(self.variables[variable.index()], expected),
            Term::Global { binder, ty } => self.instance(id, binder, ty, expected),
            Term::Local { variable, ty } => self.instance(id, self.pins.functions[&variable], ty, expected),
            Term::Operation { operation, ty } => self.operation(id, operation, ty, &[], expected),
            Term::Apply { function, operands } => match target.get(function) {
                Term::Operation { operation, ty } => {
                    self.operation(id, operation, ty, target.operands(operands), expected)
                }
                _ => {
                    let parameters: Vec<NodeId> = operands.indices().map(|_| self.known.open(0)).collect();
                    let ty = parameters
                        .iter()
                        .rfold(expected, |result, &parameter| self.known.parts(parameter, result));
                    self.check(function, ty);
                    target
                        .operands(operands)
                        .iter()
                        .zip(parameters)
                        .for_each(|(&operand, ty)| self.check(operand, ty));
                }
            },
            Term::Annotated { .. } => {}
            Term::Tuple { parts } => {
                let &[first, second] = target.operands(parts) else { return };
                let parts = self.known.split(expected);
                self.check(first, parts.0);
                self.check(second, parts.1);
            }
            Term::List { items, .. } => {
                let (item, nothing) = self.known.split(expected);
                self.known.settle(nothing);
                target.operands(items).iter().for_each(|&term| self.check(term, item));
                self.source(id, expected);
            }
            Term::Lambda { parameter: variable, body, ty } => {
                let (parameter, result) = self.known.split(expected);
                self.variables[variable.index()] = parameter;
                self.check(body, result);
                if ty != TypeId::NONE {
                    self.source(id, expected);
                }
            }
            Term::If { condition, yes, no } => {
                self.check(condition, KNOWN);
                self.check(yes, expected);
                self.check(no, expected);
            }
            Term::Let { variable, value, body } => {
                self.definition(variable, value);
                self.check(body, expected);
            }
            Term::LetRec { bindings, body } => {
                for binding in target.bindings(bindings) {
                    match binding.kind {
                        BindingKind::Function { binder, .. } => {
                            self.pins.functions.insert(binding.name, binder);
                            self.rigid.extend(self.checked.typing.quantified(binder));
                        }
                        _ => self.variables[binding.name.index()] = self.known.open(0),
                    }
                }
                for binding in target.bindings(bindings) {
                    let mut ty = self.variables[binding.name.index()];
                    if binding.kind == BindingKind::InsideKst {
                        let (continuation, rest) = self.known.split(ty);
                        let (value, answer) = self.known.split(continuation);
                        self.known.unify(answer, rest);
                        ty = self.known.parts(rest, value);
                    }
                    self.check(binding.value, ty);
                }
                self.check(body, expected);
            }
            Term::Return { value } => {
                let (_, result) = self.computation(expected);
                self.check(value, result);
            }
            Term::Bind { first, next } => {
                let ((monad, _), value) = (self.computation(expected), self.known.open(0));
                let types = (self.known.parts(monad, value), self.known.parts(value, expected));
                self.check(first, types.0);
                self.check(next, types.1);
            }
        }
    }

    fn definition(&mut self, variable: VariableId, value: TermId) {
        let node = self.known.open(0);
        self.check(value, node);
        self.variables[variable.index()] = node;
        let bound = self.target[variable];
        // Haskell's monomorphism restriction already keeps a number to one type.
        let is_number = self.checked.typing.types.head(bound.ty).defaulted() == Head::Integer
            || self.checked.typing.types.head(bound.ty) == Head::Double;
        if (bound.is_computation || !is_number) && !self.known.is_known(node) {
            self.known.settle(node);
            self.pins.lets.insert(variable);
        }
    }

    fn number(&self, ty: TypeId) -> Demands {
        let table = &self.checked.typing.types;
        let is_default = table.head(ty).defaulted() == Head::Integer && !self.rigid.contains(&table.root(ty));
        if is_default { NUMBER } else { EXACT }
    }

    /// The monad and the result of a computation.
    fn computation(&mut self, node: NodeId) -> (NodeId, NodeId) {
        let (monad, result) = self.known.split(node);
        self.known.demand(monad, EXACT);
        (monad, result)
    }

    fn operation(
        &mut self,
        id: TermId,
        operation: &Operation,
        ty: TypeId,
        operands: &[TermId],
        expected: NodeId,
    ) {
        let class = match operation.class {
            Classes::NONE => 0,
            Classes::NUMBER => NUMBER,
            _ => CLASS,
        };
        let variables = [self.known.open(class), self.known.open(0), self.known.open(EXACT)];
        let mut result = self.shape(&operation.result, variables);
        match operation.result {
            _ if operation.is_monadic => result = self.known.parts(variables[2], result),
            // What `xP` holds is known as soon as the monad is.
            Shape::Reference(_) => self.known.settle(result),
            _ => {}
        }
        let parameters = operation.parameters.iter().filter(|shape| **shape != Shape::Unit);
        for shape in parameters.clone().skip(operands.len()).collect::<Vec<_>>().into_iter().rev() {
            let parameter = self.shape(shape, variables);
            result = self.known.parts(parameter, result);
        }
        self.known.unify(result, expected);
        for (&operand, shape) in operands.iter().zip(parameters) {
            let parameter = self.shape(shape, variables);
            self.check(operand, parameter);
        }
        if ty != TypeId::NONE {
            self.source(id, expected);
        }
    }

    fn shape(&mut self, shape: &Shape, variables @ [a, b, monad]: [NodeId; 3]) -> NodeId {
        let mut part = |shape| self.shape(shape, variables);
        let (first, second) = match shape {
            Shape::A => return a,
            Shape::B => return b,
            Shape::Rest => return monad,
            Shape::List(item) | Shape::Reference(item) => (part(item), KNOWN),
            Shape::Pair(first, second) | Shape::Arrow(first, second) => (part(first), part(second)),
            Shape::Computation(result) => (monad, part(result)),
            Shape::Function(parameter, result) => (part(parameter), part(&Shape::Computation(result))),
            Shape::Integer | Shape::Double | Shape::Bool | Shape::Char | Shape::Unit | Shape::Term => {
                return KNOWN;
            }
        };
        self.known.parts(first, second)
    }

    /// A mention, at the type `actual`, of something with a signature.
    fn instance(&mut self, id: TermId, binder: BinderId, actual: TypeId, expected: NodeId) {
        let Checked { program, typing, dialect, .. } = self.checked;
        let kind = program.definition_kind(binder);
        if kind == Some(DefinitionKind::Reference) || self.known.is_settled(expected) {
            return self.known.settle(expected);
        }
        let open = typing.quantified(binder).iter().map(|&variable| (variable, self.known.open(0)));
        let mut instance = Instance { seen: open.collect(), monad: KNOWN };
        if let BinderKind::Definition { id: definition, .. } = program[binder].kind
            && dialect.has(Layer::Stores)
        {
            let [x, y] =
                typing.states[definition].cells().map(|cell| self.copy(cell, TypeId::NONE, &mut instance));
            instance.monad = self.known.parts(x, y);
        }
        let (mut scheme, mut actual, mut expected_result) = (typing.binders[binder], actual, expected);
        for _ in 0..program.arity(binder).unwrap_or(0) {
            let (schemes, actuals, nodes) =
                (typing.types.split(scheme), typing.types.split(actual), self.known.split(expected_result));
            let parameter = self.copy(schemes.0, actuals.0, &mut instance);
            self.known.unify(parameter, nodes.0);
            (scheme, actual, expected_result) = (schemes.1, actuals.1, nodes.1);
        }
        let mut result = self.copy(scheme, actual, &mut instance);
        if kind != Some(DefinitionKind::Constant) {
            result = self.known.parts(instance.monad, result);
        }
        self.known.unify(result, expected_result);
        self.source(id, expected);
    }

    fn copy(&mut self, scheme: TypeId, actual: TypeId, instance: &mut Instance) -> NodeId {
        let table = &self.checked.typing.types;
        let (scheme, ty) = (table.root(scheme), table.head(scheme));
        if let Some(&node) = instance.seen.get(&scheme) {
            match ty {
                Head::Variable(classes) if classes.intersects(Classes::NUMBER) && actual != TypeId::NONE => {
                    self.known.demand(node, self.number(actual));
                }
                Head::Variable(classes) if classes.intersects(Classes::IN_HASKELL) => {
                    self.known.demand(node, CLASS)
                }
                _ => {}
            }
            return node;
        }
        let mut parts = Vec::new();
        for (index, &part) in table.arguments(scheme).iter().enumerate() {
            let actual = table.arguments(actual).get(index).copied().unwrap_or_default();
            parts.push(deeper(|| self.copy(part, actual, instance)));
        }
        let (first, second) = match (ty, &parts[..]) {
            (Head::Computation, &[result]) => (instance.monad, result),
            (Head::Function, &[parameter, result]) => (parameter, self.known.parts(instance.monad, result)),
            (_, &[content]) => (content, KNOWN),
            (_, &[first, second]) => (first, second),
            _ => (KNOWN, KNOWN),
        };
        let node = self.known.parts(first, second);
        instance.seen.insert(scheme, node);
        node
    }
}

/// One use of a polymorphic type.
struct Instance {
    seen: FxHashMap<TypeId, NodeId>,
    monad: NodeId,
}
