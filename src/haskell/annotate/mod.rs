//! Tells GHC the types that it could not work out, by putting `Annotated` into a `Target`.
//!
//! Simplifying can remove the code that decided a type, and Haskell leaves open some types that
//! Util settles. No rule that looks at one term can tell where: in `let xs = [] in write xs >> m`,
//! the `[]` needs a type unless `m`, however long, happens to decide it. A local rule would have to
//! annotate uses of `[]`, `throw`, `abort` and polymorphic functions that are fine as they are.
//!
//! So this pass follows how types flow through the final term, as GHC will. It checks nothing, and
//! tracks only whether each type is determined. Where one is not, and it matters, the innermost
//! term that introduced the type is annotated.

mod doubts;
mod knowledge;
mod library;
mod matching;
mod signatures;

use cranelift_entity::SecondaryMap;
use knowledge::{Demands, KNOWN, Knowledge, Slot, Slots};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{BinderId, Checked, DefinitionId, Head, Literal, Node, TypeId};
use crate::monadic::{
    Annotation, Binding, BindingKind, Constant, Construction, Target, Term, TermId, Variable,
    VariableId,
};
use crate::support::limits::deeper;

/// Annotates the translation of the definition `id`, which will have a signature.
pub fn annotate(checked: &Checked, id: DefinitionId, target: &mut Target) {
    if checked.is_untyped() {
        // All values have one type, so only the monad of a named computation can be ambiguous.
        for variable in target.variables.values_mut() {
            variable.needs_signature = variable.is_computation;
        }
        return;
    }
    // The signature of a monad's operation decides every type in it.
    if checked.program.reflected(id).is_some() {
        return;
    }
    let name = checked.program.definitions[id].function.name;
    if doubts::may_have_any(checked, name, target) {
        add_annotations(checked, name, target);
    } else {
        debug_assert!(doubts::are_rightly_none(checked, name, target));
    }
}

fn add_annotations(checked: &Checked, name: BinderId, target: &mut Target) {
    let mut variables = SecondaryMap::with_default(KNOWN);
    variables.resize(target.variables.len());
    let mut flow = Flow {
        checked,
        target,
        known: Knowledge::new(target.terms.len()),
        variables,
        functions: FxHashMap::default(),
        rigid: checked.typing.quantified(name).iter().copied().collect(),
        candidates: Vec::new(),
        open_lets: Vec::new(),
        open_subjects: Vec::new(),
    };
    flow.expect(target.root, KNOWN);

    let Flow {
        mut known,
        candidates,
        open_lets,
        open_subjects,
        ..
    } = flow;
    for variable in open_lets {
        target[variable].needs_signature = true;
    }
    for Candidate { place, slot, ty } in candidates {
        if known.is_in_doubt(slot) {
            known.settle(slot);
            add_annotation(target, place, ty);
        }
    }
    for (place, ty) in open_subjects {
        add_annotation(target, place, ty);
    }
}

fn add_annotation(target: &mut Target, place: TermId, ty: Annotation) {
    let term = target.relocate(place);
    let ty = target.annotations.push(ty);
    target[place] = Term::Annotated { term, ty };
}

/// Whether GHC's default for a number is the type `ty`.
fn is_default_number(checked: &Checked, ty: TypeId, is_rigid: impl Fn(&TypeId) -> bool) -> bool {
    let types = &checked.typing.types;
    match types.head(ty) {
        head @ Head::Variable(_) => head.defaulted() == Head::Integer && !is_rigid(&types.root(ty)),
        head => head == Head::Integer,
    }
}

/// Whether a variable holds a number. The monomorphism restriction keeps it to one type, so its
/// `let` needs no signature.
fn is_number(checked: &Checked, variable: &Variable) -> bool {
    let head = checked.typing.types.head(variable.ty).defaulted();
    !variable.is_computation && matches!(head, Head::Integer | Head::Double)
}

struct Flow<'a, 's> {
    checked: &'a Checked,
    target: &'a Target<'s>,
    known: Knowledge,
    variables: SecondaryMap<VariableId, Slot>,
    /// The binder in the core of each local function, by which its type is found.
    functions: FxHashMap<VariableId, BinderId>,
    /// The rigid type variables: those that the enclosing signatures bind.
    rigid: FxHashSet<TypeId>,
    /// The terms to annotate if their types stay ambiguous, innermost first.
    candidates: Vec<Candidate>,
    /// The variables whose `let` GHC might generalise.
    open_lets: Vec<VariableId>,
    /// The values that a `let` pattern takes apart and GHC might generalise.
    open_subjects: Vec<(TermId, Annotation)>,
}

/// A term that can be annotated.
struct Candidate {
    place: TermId,
    slot: Slot,
    ty: Annotation,
}

impl Flow<'_, '_> {
    /// Infers types for the term at `id`, given that it has the type `expected`.
    fn expect(&mut self, id: TermId, expected: Slot) {
        deeper(|| {
            let mut next = Some(id);
            while let Some(id) = next {
                next = self.term(id, expected);
            }
        });
    }

    fn offer(&mut self, place: TermId, slot: Slot, ty: Annotation) {
        if !self.known.is_settled(slot) {
            self.candidates.push(Candidate { place, slot, ty });
        }
    }

    /// Infers types for one term. Returns the rest of its chain, such as the body of a `let`, which
    /// has the same type. The caller loops, since a chain may be very long.
    fn term(&mut self, id: TermId, expected: Slot) -> Option<TermId> {
        let target = self.target;
        match target.get(id) {
            Term::Constant {
                constant: Constant::Literal(literal),
                ty,
            } if matches!(
                self.checked.program[literal],
                Node::Literal(Literal::Integer(_))
            ) =>
            {
                self.known.demand(expected, self.number(ty));
                self.offer(id, expected, Annotation::Value { ty });
            }
            Term::Constant {
                constant: Constant::Zero | Constant::One,
                ..
            }
            | Term::Wrap { .. }
            | Term::Unwrap { .. } => {}
            Term::Constant { .. } | Term::Dynamic { .. } | Term::Annotated { .. } => {
                self.known.settle(expected)
            }
            Term::Variable { variable } => self.known.unify(self.variables[variable], expected),
            Term::Global { binder, ty } => self.mention(id, binder, ty, expected),
            Term::Library {
                counterpart,
                binder,
                ty,
            } => self.counterpart(counterpart, binder, ty, expected),
            Term::Local { variable, ty } => {
                self.mention(id, self.functions[&variable], ty, expected)
            }
            Term::Operation { operation, ty } => self.operation(id, operation, ty, &[], expected),
            Term::Apply { function, operands } => {
                let operands = target.operands(operands);
                match target.get(function) {
                    Term::Operation { operation, ty } => {
                        self.operation(id, operation, ty, operands, expected)
                    }
                    _ => self.application(function, operands, expected),
                }
            }
            Term::Tuple { parts } => {
                let parts = target.operands(parts);
                for (&part, slot) in parts
                    .iter()
                    .zip(self.known.arguments(expected, parts.len()))
                {
                    self.expect(part, slot);
                }
            }
            Term::Construct {
                construction,
                fields,
            } => self.construct(
                id,
                target.constructions[construction],
                target.operands(fields),
                expected,
            ),
            Term::Case { subjects, choices } => {
                self.case(target.operands(subjects), &target[choices], expected)
            }
            Term::List { items, ty } => {
                let content = self.known.items(expected);
                for &item in target.operands(items) {
                    self.expect(item, content);
                }
                self.offer(id, expected, Annotation::Value { ty });
            }
            Term::Lambda {
                parameter,
                body,
                ty,
            } => {
                let (argument, result) = self.known.split(expected);
                self.variables[parameter] = argument;
                self.expect(body, result);
                if ty != TypeId::NONE {
                    self.offer(id, expected, Annotation::Value { ty });
                }
            }
            Term::If { condition, yes, no } => {
                self.expect(condition, KNOWN);
                self.expect(yes, expected);
                return Some(no);
            }
            Term::Let {
                variable,
                value,
                body,
            } => {
                self.definition(variable, value);
                return Some(body);
            }
            Term::LetRec { bindings, body } => {
                self.bindings(target.bindings(bindings));
                return Some(body);
            }
            Term::Return { value } => {
                let (_, result) = self.computation(expected);
                self.expect(value, result);
            }
            Term::Bind { first, next } => {
                let (monad, _) = self.computation(expected);
                let value = self.known.open();
                let computation = self.known.build(&[monad, value]);
                self.expect(first, computation);
                if let Term::Lambda {
                    parameter,
                    body,
                    ty: TypeId::NONE,
                } = target.get(next)
                {
                    self.variables[parameter] = value;
                    return Some(body);
                }
                let function = self.known.build(&[value, expected]);
                self.expect(next, function);
            }
        }
        None
    }

    /// Infers types for a constructor, which lacks its last fields after eta, as in `map Just xs`.
    fn construct(
        &mut self,
        id: TermId,
        construction: Construction,
        given: &[TermId],
        expected: Slot,
    ) {
        let Construction { constructor, ty } = construction;
        let whole = self.known.open();
        let slots = self.fields(constructor, whole);
        let missing = &slots[given.len()..];
        let function = self.known.function(missing, whole);
        self.known.unify(function, expected);
        for (&field, &slot) in given.iter().zip(&slots) {
            self.expect(field, slot);
        }
        if missing.is_empty() {
            self.offer(id, expected, Annotation::Value { ty });
        }
    }

    fn application(&mut self, function: TermId, operands: &[TermId], expected: Slot) {
        let parameters: Slots = operands.iter().map(|_| self.known.open()).collect();
        let ty = self.known.function(&parameters, expected);
        self.expect(function, ty);
        for (&operand, parameter) in operands.iter().zip(parameters) {
            self.expect(operand, parameter);
        }
    }

    fn definition(&mut self, variable: VariableId, value: TermId) {
        let slot = self.known.open();
        self.expect(value, slot);
        self.variables[variable] = slot;
        if !is_number(self.checked, &self.target[variable]) && !self.known.is_known(slot) {
            self.known.settle(slot);
            self.open_lets.push(variable);
        }
    }

    /// Infers types for a recursive `let`. A function of the source has a signature, but the type
    /// of a loop or a label must be inferred.
    fn bindings(&mut self, bindings: &[Binding]) {
        for binding in bindings {
            if let BindingKind::Function { binder, .. } = binding.kind {
                self.functions.insert(binding.name, binder);
                self.rigid.extend(self.checked.typing.quantified(binder));
            } else {
                self.variables[binding.name] = self.known.open();
            }
        }
        for binding in bindings {
            let mut slot = self.variables[binding.name];
            if binding.kind == BindingKind::InsideKst {
                let (continuation, rest) = self.known.split(slot);
                let (value, answer) = self.known.split(continuation);
                self.known.unify(answer, rest);
                slot = self.known.build(&[rest, value]);
            }
            self.expect(binding.value, slot);
            // A `while True` has lost the `return ()` that decided its type.
            if self.target[binding.name].is_generated && binding.kind != BindingKind::Loop {
                let unit = Annotation::Computation { ty: TypeId::NONE };
                self.offer(binding.value, slot, unit);
            }
        }
    }

    /// The demand of a number of type `ty`: `NUMBER` if GHC's default is right, else `EXACT`.
    fn number(&self, ty: TypeId) -> Demands {
        if is_default_number(self.checked, ty, |variable| self.rigid.contains(variable)) {
            Demands::NUMBER
        } else {
            Demands::EXACT
        }
    }

    /// Splits the type of a computation into its monad, which cannot be defaulted, and its result.
    fn computation(&mut self, slot: Slot) -> (Slot, Slot) {
        let (monad, result) = self.known.split(slot);
        self.known.demand(monad, Demands::EXACT);
        (monad, result)
    }
}
