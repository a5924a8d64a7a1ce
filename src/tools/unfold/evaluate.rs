//! The evaluation half of normalisation by evaluation: from the layers' core to a `Value`.
//!
//! It covers only the Util that the `Shown` layers use. Their patterns are flat, their local
//! functions do not recurse, and a `case` on an unknown value names every constructor.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use smol_str::format_smolstr;

use super::term::Reader;
use super::value::{Branch, CONS, NIL, TUPLE, Value};
use crate::core::{
    BinderId, Case, Function, Literal, Node, NodeId, Pattern, PatternId, Program, Step,
};
use crate::haskell::tree::Name;
use crate::layers::builtin::Builtin;
use crate::layers::description::Shown;

/// How many recursive calls are unfolded, to see whether the recursion comes to an end.
const PATIENCE: usize = 8;

type Environment<'a> = Vec<(BinderId, Value<'a>)>;

/// A recursive operation of one layer, such as `bindChoices`. Inlining it would never end, so it
/// stays a named function.
#[derive(Clone)]
pub struct Helper<'a> {
    pub name: Name,
    /// The index of the helper's layer in the stack. The outermost is 0.
    pub position: usize,
    /// The constructor of `Operation` that the helper implements, such as `Bind`.
    pub operation: Name,
    pub arity: usize,
    pub value: Value<'a>,
}

#[derive(Clone)]
pub struct Evaluator<'a> {
    program: &'a Program,
    stack: &'a [Shown],
    helpers: Rc<RefCell<Vec<Helper<'a>>>>,
    /// The fuel that is left while `comes_to_an_end` tries a call, and `None` at other times.
    patience: Rc<Cell<Option<usize>>>,
    pub reader: Rc<Reader>,
}

impl<'a> Evaluator<'a> {
    pub fn new(program: &'a Program, stack: &'a [Shown]) -> Self {
        Self {
            program,
            stack,
            helpers: Rc::default(),
            patience: Rc::default(),
            reader: Rc::default(),
        }
    }

    pub fn helper(&self, name: &str) -> Option<Helper<'a>> {
        let helpers = self.helpers.borrow();
        helpers.iter().find(|helper| helper.name == name).cloned()
    }

    /// Breaks a cycle of `Rc`s, which would leak: each helper's closure holds the evaluator.
    pub fn finish(self) {
        self.helpers.take();
    }

    pub fn function(&self, function: &'a Function, scope: &Environment<'a>) -> Value<'a> {
        let hints = function.parameters.iter().map(|&own| self.hint(own));
        let this = self.clone();
        let scope = scope.clone();
        let call = move |arguments| this.call(function, &scope, arguments);
        Value::curried(hints.collect(), Vec::new(), Rc::new(call))
    }

    fn call(
        &self,
        function: &'a Function,
        scope: &Environment<'a>,
        given: Vec<Value<'a>>,
    ) -> Value<'a> {
        let unfold = || self.enter(function, scope, given.clone());
        match (self.helper_for(function, &given), given.last()) {
            (Some(helper), Some(Value::Data { fields, .. })) if !self.comes_to_an_end(unfold) => {
                Value::Global(helper).apply_all(fields.clone())
            }
            _ => unfold(),
        }
    }

    fn enter(
        &self,
        function: &Function,
        scope: &Environment<'a>,
        given: Vec<Value<'a>>,
    ) -> Value<'a> {
        let mut scope = scope.clone();
        scope.extend(function.parameters.iter().copied().zip(given));
        self.value(function.body, &scope)
    }

    /// The helper that stands for this call, if it is a layer's recursive operation.
    fn helper_for(&self, function: &'a Function, given: &[Value<'a>]) -> Option<Name> {
        let [inner, Value::Data { tag, fields }] = given else {
            return None;
        };
        let is_called = |part: &Shown| part.function == self.program[function.name].name;
        let position = self.stack.iter().position(is_called)?;
        let own_type = self.stack[position].own_type?;
        if !own_type.recursive.contains(&tag.as_str()) {
            return None;
        }
        let name = format_smolstr!("{}{}", tag.to_lowercase(), own_type.monad);
        if self.helper(&name).is_none() {
            let hints = if tag == "Bind" {
                ["m", "f"]
            } else {
                ["x", "y"]
            };
            let this = self.clone();
            let inner = inner.clone();
            let operation = tag.clone();
            let body = move |fields| {
                let given = vec![inner.clone(), Value::data(operation.clone(), fields)];
                this.enter(function, &Environment::new(), given)
            };
            self.helpers.borrow_mut().push(Helper {
                name: name.clone(),
                position,
                operation: tag.clone(),
                arity: fields.len(),
                value: Value::curried(hints.map(Name::new).into(), Vec::new(), Rc::new(body)),
            });
        }
        Some(name)
    }

    /// Whether a recursive call can be inlined completely before [`PATIENCE`] runs out.
    fn comes_to_an_end(&self, unfold: impl Fn() -> Value<'a>) -> bool {
        if let Some(left) = self.patience.get() {
            self.patience.set(Some(left.saturating_sub(1)));
            return left > 0;
        }
        self.patience.set(Some(PATIENCE));
        self.reader.read(&unfold());
        self.patience.take() != Some(0)
    }

    fn value(&self, id: NodeId, scope: &Environment<'a>) -> Value<'a> {
        let values = |ids: &[NodeId]| -> Vec<Value<'a>> {
            ids.iter().map(|&id| self.value(id, scope)).collect()
        };
        match &self.program[id] {
            Node::Literal(Literal::Unit) => Value::data(TUPLE, Vec::new()),
            Node::Literal(Literal::String(codes)) => {
                let text: String = codes.iter().copied().filter_map(char::from_u32).collect();
                Value::data(format!("{text:?}"), Vec::new())
            }
            Node::Variable(name) | Node::Function(name) => self.named(*name, scope),
            Node::Tuple { parts } => Value::data(TUPLE, values(parts)),
            Node::List { items } => values(items)
                .into_iter()
                .rfold(Value::data(NIL, Vec::new()), |rest, item| {
                    Value::data(CONS, vec![item, rest])
                }),
            Node::Construct {
                constructor,
                fields,
                ..
            } => construct(
                &self.program.constructors[*constructor].name,
                values(fields),
            ),
            Node::Lambda { parameter, body } => self.lambda(*parameter, *body, scope.clone()),
            Node::Builtin {
                builtin, arguments, ..
            } => match (builtin, &values(arguments)[..]) {
                (Builtin::Append, [left, right]) => left.clone().append(right.clone()),
                (Builtin::Prepend, both) => Value::data(CONS, both.to_vec()),
                (_, all) => Value::Global(builtin.operation().name.into()).apply_all(all.to_vec()),
            },
            Node::Call {
                callee, arguments, ..
            } => self.named(*callee, scope).apply_all(values(arguments)),
            Node::Apply {
                function,
                arguments,
            } => self.value(*function, scope).apply_all(values(arguments)),
            Node::Case(case) => self.choose(case, values(&case.subjects), scope),
            Node::Sequence { steps, result } => self.value(*result, &self.after(steps, scope)),
            _ => unreachable!("no shown meaning has this form"),
        }
    }

    fn named(&self, name: BinderId, scope: &Environment<'a>) -> Value<'a> {
        if let Some(id) = self.program.definition_of(name) {
            return self.function(&self.program.definitions[id].function, &Environment::new());
        }
        let found = scope.iter().rfind(|(own, _)| *own == name);
        found.expect("no local function recurses").1.clone()
    }

    fn lambda(&self, parameter: BinderId, body: NodeId, scope: Environment<'a>) -> Value<'a> {
        let this = self.clone();
        let body = move |argument| {
            let mut scope = scope.clone();
            scope.push((parameter, argument));
            this.value(body, &scope)
        };
        Value::Function {
            hint: self.hint(parameter),
            body: Rc::new(body),
        }
    }

    fn after(&self, steps: &'a [Step], scope: &Environment<'a>) -> Environment<'a> {
        let mut scope = scope.clone();
        for step in steps {
            match step {
                Step::Do(_) => {}
                Step::Val { name, value } => scope.push((*name, self.value(*value, &scope))),
                Step::Functions(group) => {
                    for &index in group.order.iter().flatten() {
                        let function = &group.functions[index];
                        scope.push((function.name, self.function(function, &scope)));
                    }
                }
            }
        }
        scope
    }

    /// Evaluates the first alternative that matches. An unknown subject gives a stuck `case`.
    fn choose(
        &self,
        case: &'a Case,
        subjects: Vec<Value<'a>>,
        outer: &Environment<'a>,
    ) -> Value<'a> {
        'alternatives: for alternative in &case.alternatives {
            let mut scope = outer.clone();
            for (column, &pattern) in alternative.patterns.iter().enumerate() {
                match (self.tag(pattern), &subjects[column]) {
                    (None, subject) => self.bind(pattern, subject, &mut scope),
                    (Some(wanted), Value::Data { tag, fields }) if wanted == *tag => {
                        let parts = self.program.patterns[pattern].children();
                        for (&part, field) in parts.iter().zip(fields) {
                            self.bind(part, field, &mut scope);
                        }
                    }
                    (Some(_), Value::Data { .. }) => continue 'alternatives,
                    (Some(_), _) => return self.split(case, &subjects, column, outer),
                }
            }
            return self.value(alternative.body, &scope);
        }
        unreachable!("some layer has a clause for each operation of the dialect")
    }

    fn split(
        &self,
        case: &'a Case,
        subjects: &[Value<'a>],
        column: usize,
        scope: &Environment<'a>,
    ) -> Value<'a> {
        let mut branches = Vec::new();
        for alternative in &case.alternatives {
            let pattern = alternative.patterns[column];
            let tag = self.tag(pattern).expect("it names every constructor");
            let parts = self.program.patterns[pattern].children();
            let hints = parts.iter().map(|&part| match self.program.patterns[part] {
                Pattern::Name(name) => self.hint(name),
                _ => "x".into(),
            });
            let this = self.clone();
            let subjects = subjects.to_vec();
            let scope = scope.clone();
            let known = tag.clone();
            let body = move |fields| {
                let mut subjects = subjects.clone();
                subjects[column] = Value::data(known.clone(), fields);
                this.choose(case, subjects, &scope)
            };
            branches.push(Branch {
                tag,
                hints: hints.collect(),
                body: Rc::new(body),
            });
        }
        subjects[column].clone().select(branches)
    }

    fn bind(&self, pattern: PatternId, value: &Value<'a>, scope: &mut Environment<'a>) {
        if let Pattern::Name(name) = self.program.patterns[pattern] {
            scope.push((name, value.clone()));
        }
    }

    /// The constructor that a pattern tests for. `None` if the pattern always matches.
    fn tag(&self, pattern: PatternId) -> Option<Name> {
        match &self.program.patterns[pattern] {
            Pattern::Wildcard | Pattern::Name(_) | Pattern::Literal(Literal::Unit) => None,
            Pattern::Tuple { .. } => Some(TUPLE.into()),
            Pattern::Constructor { constructor, .. } => {
                Some(self.program.constructors[*constructor].name.clone())
            }
            _ => unreachable!("no shown meaning has this pattern"),
        }
    }

    fn hint(&self, binder: BinderId) -> Name {
        let binder = &self.program[binder];
        if binder.is_generated || !binder.name.starts_with(char::is_lowercase) {
            "x".into()
        } else {
            binder.name.clone()
        }
    }
}

fn construct<'a>(name: &Name, fields: Vec<Value<'a>>) -> Value<'a> {
    match &fields[..] {
        [Value::Data { tag, .. }] if name == "Haskell" => {
            Value::Global(tag.trim_matches('"').into())
        }
        _ => Value::data(name.clone(), fields),
    }
}
