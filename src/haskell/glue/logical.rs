//! Instances of the class `Logical`, which let `runLogic` find the logic terms inside an answer.
//! They are generated for the program's data types, and for tuples longer than a pair.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::base::{Glue, Paragraph};
use crate::core::display::variable_name;
use crate::core::{DataId, Head};
use crate::haskell::names::data::{constructor_name, type_name};
use crate::haskell::tree::{Clause, Declaration, Expr, Name, Pattern, Scheme, Type};

/// A type that the runtime has no instance for.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Container {
    Tuple { size: usize },
    Data(DataId),
}

/// One constructor, with a variable for each field. For a tuple, `constructor` is `None`.
struct Form {
    constructor: Option<Name>,
    fields: Vec<String>,
}

impl Glue<'_> {
    pub(super) fn logical_instances(&self) -> Vec<Paragraph> {
        let containers = self.containers().into_iter();
        containers.map(|own| vec![self.instance(own)]).collect()
    }

    /// The data types and long tuples that occur in the type of the program's answer.
    fn containers(&self) -> BTreeSet<Container> {
        let typing = &self.checked.typing;
        let mut found = BTreeSet::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![typing.answer];
        while let Some(ty) = pending.pop() {
            if !seen.insert(typing.types.root(ty)) {
                continue;
            }
            let arguments = typing.types.arguments(ty);
            pending.extend(arguments);
            match typing.types.head(ty) {
                Head::Tuple if arguments.len() > 2 => {
                    found.insert(Container::Tuple {
                        size: arguments.len(),
                    });
                }
                Head::Data(id) => {
                    found.insert(Container::Data(id));
                    for &constructor in &self.checked.program.data_types[id].constructors {
                        pending.extend(&typing.fields[constructor]);
                    }
                }
                _ => {}
            }
        }
        found
    }

    fn instance(&self, container: Container) -> Declaration {
        let program = &self.checked.program;
        match container {
            Container::Tuple { size } => {
                let parts = variables(size);
                let ty = Type::tuple(parts.iter().map(Type::variable));
                let form = Form {
                    constructor: None,
                    fields: parts.clone(),
                };
                instance(ty, &parts, &[form])
            }
            Container::Data(id) => {
                let data = &program.data_types[id];
                let parameters = variables(data.parameters.len());
                let ty = Type::named(
                    type_name(program, id),
                    parameters.iter().map(Type::variable),
                );
                let mut forms = Vec::new();
                for &constructor in &data.constructors {
                    forms.push(Form {
                        constructor: Some(constructor_name(program, constructor)),
                        fields: variables(program.constructors[constructor].fields.len()),
                    });
                }
                instance(ty, &parameters, &forms)
            }
        }
    }
}

fn variables(count: usize) -> Vec<String> {
    (0..count).map(variable_name).collect()
}

fn instance(ty: Type, parameters: &[String], forms: &[Form]) -> Declaration {
    let mut head = Scheme::from(Type::named("Logical", [ty]));
    for parameter in parameters {
        head = head.given("Logical", parameter);
    }
    let method = |name: &str, clause: fn(&Form) -> Clause| Declaration::Function {
        name: name.into(),
        clauses: forms.iter().map(clause).collect(),
    };
    let methods = vec![
        method("term", Form::term),
        method("mapTerms", Form::map_terms),
    ];
    Declaration::Instance {
        head: head.into(),
        methods: methods.into(),
    }
}

impl Form {
    fn pattern(&self) -> Pattern {
        let fields = self.fields.iter().map(Pattern::variable);
        match &self.constructor {
            Some(name) => Pattern::constructor(name.clone(), fields),
            None => Pattern::Tuple(fields.collect()),
        }
    }

    /// `term (Node a b) = term [term a, term b]`. It serves only to number the variables.
    fn term(&self) -> Clause {
        let terms = self
            .fields
            .iter()
            .map(|field| Expr::call("term", [Expr::name(field)]));
        let inside = if self.fields.is_empty() {
            Expr::tuple([])
        } else {
            Expr::List(terms.collect())
        };
        Clause {
            comments: Vec::new(),
            parameters: vec![self.pattern()],
            body: Expr::call("term", [inside]),
        }
    }

    /// `mapTerms to (Node a b) = Node (mapTerms to a) (mapTerms to b)`
    fn map_terms(&self) -> Clause {
        let changed = |field| Expr::call("mapTerms", [Expr::name("to"), Expr::name(field)]);
        let fields = self.fields.iter().map(changed);
        let body = match &self.constructor {
            Some(name) => Expr::call(name.clone(), fields),
            None => Expr::tuple(fields),
        };
        Clause {
            comments: Vec::new(),
            parameters: vec![Pattern::variable("to"), self.pattern()],
            body,
        }
    }
}
