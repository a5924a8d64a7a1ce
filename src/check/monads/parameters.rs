//! Prepares the parameters of each export for the back ends.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::core::{
    Alternative, BinderId, Checked, DefinitionId, Export, Function, Head, Literal, Matching,
    Method, Node, NodeId, Pattern, PatternId, Program, Role,
};
use crate::syntax::source::Span;

/// Takes the lambda that every clause ends in as a parameter of the whole definition:
/// `f [] = \y -> a; f _ = \z -> b` becomes `f x = \y -> case x of [] -> a | _ -> b`.
pub fn merge_lambdas_of_clauses(program: &mut Program, id: DefinitionId) {
    let body = program.definitions[id].function.body;
    let Node::Case(case) = &program[body] else {
        return;
    };
    let lambda = |clause: &Alternative| match program[clause.body] {
        Node::Lambda { parameter, body } => Some((parameter, body)),
        _ => None,
    };
    let lambdas: Option<Vec<_>> = case.alternatives.iter().map(lambda).collect();
    let Some(lambdas) = lambdas.filter(|_| case.written == Matching::Clauses) else {
        return;
    };
    let named = lambdas.iter().find(|(own, _)| program[*own].name != "_");
    let (parameter, _) = *named.unwrap_or(&lambdas[0]);
    // The first clause's lambda moves out, around the `Case`.
    let outer = case.alternatives[0].body;
    for (index, (own, inner)) in lambdas.into_iter().enumerate() {
        replace_uses(program, inner, own, || Node::Variable(parameter));
        if let Node::Case(case) = &mut program.nodes[body] {
            case.alternatives[index].body = inner;
        }
    }
    program.nodes[outer] = Node::Lambda { parameter, body };
    program.definitions[id].function.body = outer;
}

/// Has a parameter renamed if a later one, or a clause, has its name. The two `n`s of `f n = \n -> e`
/// cannot stand in one equation.
pub fn rename_repeated(program: &mut Program, parameters: &[BinderId], body: NodeId) {
    let in_clauses = names_bound_by_clauses(program, body).into_iter();
    let mut taken: FxHashSet<SmolStr> = in_clauses.map(|own| program[own].name.clone()).collect();
    for &parameter in parameters.iter().rev() {
        let binder = &mut program.binders[parameter];
        if binder.name != "_" && binder.name != "()" && !taken.insert(binder.name.clone()) {
            binder.is_generated = true;
        }
    }
}

/// For use once the types are known.
pub fn prepare_exports(checked: &mut Checked) {
    for monad in checked.program.monads.keys() {
        for Export { role, definition } in checked.program.monads[monad].exports.clone() {
            let function = checked.program.definitions[definition].function.clone();
            name_unmatched_parameters(&mut checked.program, &function);
            if role == Role::Method(Method::Mplus) && checked.program.monads[monad].state.is_none()
            {
                delay_second(checked, &function);
            }
        }
    }
}

/// Stops clauses from matching a parameter that they all only name, as `bind [] _` and
/// `bind (a : rest) k` do the second. Its uses then name the parameter itself.
fn name_unmatched_parameters(program: &mut Program, function: &Function) {
    let body = function.body;
    let columns = match &program[body] {
        Node::Case(case) if case.written == Matching::Clauses => case.subjects.len(),
        _ => 0,
    };
    for column in (0..columns).rev() {
        let Some((parameter, patterns)) = remove_column(program, body, column) else {
            continue;
        };
        let mut names = Vec::new();
        let mut others = names_bound_by_clauses(program, body);
        others.extend(&function.parameters);
        for &pattern in &patterns {
            if let Pattern::Name(name) = program.patterns[pattern] {
                names.push(name);
            }
        }
        // A parameter that no clause names is printed as its pattern.
        let is_unit = matches!(program.patterns[patterns[0]], Pattern::Literal(_));
        let name = match names.first() {
            Some(&first) => program[first].name.clone(),
            None if is_unit => "()".into(),
            None => "_".into(),
        };
        if names.is_empty() || others.iter().all(|&other| program[other].name != name) {
            program.binders[parameter].name = name;
            program.binders[parameter].is_generated = false;
        }
        for name in names {
            replace_uses(program, body, name, || Node::Variable(parameter));
        }
    }
}

/// Removes a column of the `Case` at `body`, if it has only names, `_` and `()`. Gives its subject
/// and its patterns.
fn remove_column(
    program: &mut Program,
    body: NodeId,
    column: usize,
) -> Option<(BinderId, Vec<PatternId>)> {
    let Node::Case(case) = &mut program.nodes[body] else {
        return None;
    };
    let takes_all = |clause: &Alternative| {
        let pattern = &program.patterns[clause.patterns[column]];
        pattern.is_plain() || matches!(pattern, Pattern::Literal(Literal::Unit))
    };
    if case.subjects.len() == 1 || !case.alternatives.iter().all(takes_all) {
        return None;
    }
    let clauses = case.alternatives.iter_mut();
    let patterns = clauses
        .map(|clause| clause.patterns.remove(column))
        .collect();
    let subject = case.subjects.remove(column);
    let Node::Variable(parameter) = program[subject] else {
        unreachable!("clauses match the parameters of their function");
    };
    Some((parameter, patterns))
}

/// The names in the patterns of the `Case` at `body`.
fn names_bound_by_clauses(program: &Program, body: NodeId) -> Vec<BinderId> {
    let mut names = Vec::new();
    let mut pending = Vec::new();
    if let Node::Case(case) = &program[body] {
        pending.extend(case.alternatives.iter().flat_map(|own| &own.patterns));
    }
    while let Some(pattern) = pending.pop() {
        if let Pattern::Name(name) = program.patterns[pattern] {
            names.push(name);
        }
        pending.extend(program.patterns[pattern].children());
    }
    names
}

/// Makes the second parameter of `mplus` a thunk, which runs each time it is mentioned.
fn delay_second(checked: &mut Checked, mplus: &Function) {
    let second = mplus.parameters[1];
    replace_uses(&mut checked.program, mplus.body, second, || {
        Node::Force(second)
    });
    let typing = &mut checked.typing;
    let value = [typing.binders[second]];
    typing.binders[second] = typing.types.add(Head::Computation, &value, Span::default());
}

fn replace_uses(program: &mut Program, root: NodeId, variable: BinderId, by: impl Fn() -> Node) {
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        pending.extend(program[id].children());
        if matches!(program[id], Node::Variable(used) if used == variable) {
            program.nodes[id] = by();
        }
    }
}
