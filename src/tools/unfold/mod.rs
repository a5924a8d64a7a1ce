//! `utilc monads DIALECT OPERATION`: the definition of an operation, with every layer inlined.
//!
//! The method is normalisation by evaluation. The layers are Util functions, and `evaluate` applies
//! them to an operation whose arguments are unknown variables. Util functions become Rust closures
//! (`value`), so running them does the beta reductions. A step that needs an unknown variable is
//! stuck, and stays in the result. `term` then reads the result back as a term in normal form.
//! For `bind` in `stores,errors`, the clauses of both layers become one function:
//!
//! ```text
//! bind m f = \s -> case m s of Right (a, now) -> f a now; Left e -> Left e
//! ```
//!
//! `spell` and `types` write the Haskell. `support.hs` has the few definitions that no layer gives.

mod evaluate;
mod spell;
mod term;
mod types;
mod value;

use evaluate::Evaluator;
use term::{Term, Variable};
use types::Types;
use value::Value;

use crate::haskell::print;
use crate::haskell::tree::{Declaration, Name, Scheme};
use crate::layers::builtin::Builtin;
use crate::layers::description::{LayerOperation, Shown};
use crate::layers::terms::{BRANCHING, SEQUENCING};
use crate::layers::{Dialect, Layer, meanings};
use crate::pipeline;
use crate::support::spelling;

/// The dialect has no such operation to unfold.
#[derive(Debug)]
pub struct NoSuchOperation {
    pub name: String,
    pub dialect: Dialect,
    pub offered: Vec<&'static str>,
    pub meant: Option<&'static str>,
}

/// A function in normal form.
struct Equation {
    name: Name,
    parameters: Vec<Variable>,
    body: Term,
}

/// A Haskell module that defines the operation, and the types that it needs.
pub fn unfold(dialect: &Dialect, name: &str) -> Result<String, NoSuchOperation> {
    let operation = find(dialect, name)?;
    let stack = dialect.shown();
    let general = Types::new(&stack);
    let mut declarations = general.declarations();
    let answer = answer_variable(dialect, operation.name);
    let types = match answer {
        None => general.clone(),
        Some(given) if dialect.has_recursive_answer() => {
            let (types, answer) = general.answering_recursively(given);
            declarations.push(answer);
            types
        }
        Some(given) => general.answering(given),
    };

    let checked = pipeline::layers(&source(&stack, operation));
    let program = &checked.program;
    let root = program.own_definitions().next_back();
    let root = &program.definitions[root.expect("the source ends with it")].function;
    let evaluator = Evaluator::new(program, &stack);
    let equations = equations(&evaluator, operation, evaluator.function(root, &Vec::new()));

    let mut paragraphs = vec![print::declarations(&declarations)];
    for Equation {
        name,
        parameters,
        body,
    } in &equations
    {
        let scheme = match evaluator.helper(name) {
            None => Some(scheme(&types, operation)),
            Some(helper) if helper.operation == "Bind" => {
                Some(general.signature(&SEQUENCING, helper.position).into())
            }
            // A delimited helper's type depends on the layers around it, so GHC infers it.
            Some(helper) if answer.is_some() && helper.operation != "Amb" => None,
            Some(helper) => Some(general.signature(&BRANCHING, helper.position).into()),
        };
        let mut lines = Vec::from_iter(scheme.map(|own| Declaration::signature(name.clone(), own)));
        lines.push(spell::equation(name, parameters, body));
        paragraphs.push(print::declarations(&lines));
    }
    evaluator.finish();
    add_support(&mut paragraphs);
    if matches!(operation.name, "return" | "fail") {
        paragraphs.insert(0, format!("import Prelude hiding ({})", operation.name));
    }
    Ok(paragraphs.join("\n\n") + "\n")
}

fn find(dialect: &Dialect, name: &str) -> Result<&'static LayerOperation, NoSuchOperation> {
    let builtin = Builtin::named().find(|&(own, _)| own == name);
    let usual = builtin.map_or(name, |(_, builtin)| builtin.row().names[0]);
    let all = dialect.shown_operations();
    if let Some(found) = all.iter().find(|own| own.name == usual) {
        return Ok(found);
    }
    let offered: Vec<&str> = all.iter().map(|own| own.name).collect();
    let meant = operation_behind(name).filter(|meant| offered.contains(meant));
    match meant {
        Some(same) if matches!(name, "try" | ">>=") => find(dialect, same),
        _ => Err(NoSuchOperation {
            name: name.to_owned(),
            dialect: dialect.clone(),
            meant: meant.or_else(|| spelling::nearest(name, offered.iter().copied())),
            offered,
        }),
    }
}

/// The operation behind a keyword or a builtin: `goto` is made of `callcc`.
fn operation_behind(word: &str) -> Option<&'static str> {
    match word {
        "try" => Some("catch"),
        ">>=" | "let" | "val" => Some("bind"),
        "break" | "continue" | "goto" => Some("callcc"),
        "getX" | "getY" => Some("get"),
        "setX" | "setY" => Some("set"),
        _ => None,
    }
}

/// The type variable that must equal the answer type of the continuations. There is one if the
/// operation runs a computation to its end, as `reset` does.
fn answer_variable(dialect: &Dialect, operation: &str) -> Option<&'static str> {
    match operation {
        "reset" | "shift" => Some("b"),
        "catch" if dialect.delimits(dialect.catching_layer()) => Some("a"),
        "amb" | "par" if dialect.delimits(Layer::Nondeterminism) => Some("a"),
        _ => None,
    }
}

/// The Util to evaluate: the layers, and then `unfolded () m f = stack identity (Bind m f)` or the
/// like. The `()` makes `unfolded` a function even if the operation has no parameters.
fn source(stack: &[Shown], operation: &LayerOperation) -> String {
    format!(
        "{}\nhandling _ _ handler = handler\nunfolded () {} = stack identity ({})\n",
        meanings(stack.iter().map(|part| part.function), 0),
        operation.parameters.join(" "),
        operation.request.expect("a shown operation has a request")
    )
}

fn scheme(types: &Types, operation: &LayerOperation) -> Scheme {
    let scheme = |ty| Scheme::from(types.signature(ty, 0));
    match (&operation.unfolded_ty, operation.showable) {
        (Some(plainer), _) => scheme(plainer),
        (None, Some(variable)) => scheme(&operation.ty).given("Show", variable),
        (None, None) => scheme(&operation.ty),
    }
}

/// The equation of the operation, and then one for each recursive helper that it reaches.
fn equations<'a>(
    evaluator: &Evaluator<'a>,
    operation: &LayerOperation,
    root: Value<'a>,
) -> Vec<Equation> {
    let root = root.apply(Value::data(value::TUPLE, Vec::new()));
    let arity = operation.parameters.len();
    let mut first = equation(evaluator, operation.name, root, arity);

    // If the operation only calls a helper, show the helper under the operation's name.
    let (head, arguments) = first.body.spine();
    let mut passed = arguments.iter().zip(&first.parameters);
    let mut alias = None;
    if let Term::Global(name) = head
        && arguments.len() == arity
        && passed.all(|(argument, parameter)| argument.is(parameter))
        && let Some(helper) = evaluator.helper(name).filter(|own| own.position == 0)
    {
        first = equation(evaluator, operation.name, helper.value, arity);
        alias = Some(helper.name);
    }

    let mut equations = vec![first];
    let mut next = 0;
    while let Some(current) = equations.get_mut(next) {
        if let Some(alias) = &alias {
            current.body.rename(alias, operation.name);
        }
        let mut reached = Vec::new();
        current.body.walk(&mut |term| {
            if let Term::Global(name) = term {
                reached.extend(evaluator.helper(name));
            }
        });
        for helper in reached {
            if equations.iter().all(|own| own.name != helper.name) {
                equations.push(equation(
                    evaluator,
                    &helper.name,
                    helper.value,
                    helper.arity,
                ));
            }
        }
        next += 1;
    }
    equations
}

fn equation(evaluator: &Evaluator, name: &str, mut value: Value, arity: usize) -> Equation {
    let mut parameters = Vec::new();
    while parameters.len() < arity
        && let Value::Function { hint, body } = &value
    {
        let parameter = evaluator.reader.variable(hint);
        value = body(Value::Variable(parameter.id));
        parameters.push(parameter);
    }
    Equation {
        name: name.into(),
        parameters,
        body: evaluator.reader.read(&value),
    }
}

/// Adds the paragraphs of `support.hs` that are mentioned: types to the first, functions at the end.
fn add_support(paragraphs: &mut Vec<String>) {
    for paragraph in include_str!("support.hs").trim_end().split("\n\n") {
        let words: Vec<&str> = paragraph.split(' ').take(2).collect();
        let is_type = matches!(words[0], "type" | "data");
        let name = if is_type { words[1] } else { words[0] };
        let is_gap = |character: char| !character.is_alphanumeric();
        let mut mentioned = paragraphs.iter().flat_map(|text| text.split(is_gap));
        if !mentioned.any(|word| word == name) {
            continue;
        }
        if is_type {
            paragraphs[0] += &format!("\n{paragraph}");
        } else {
            paragraphs.push(paragraph.to_owned());
        }
    }
}
