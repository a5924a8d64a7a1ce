//! The choices that shape a whole program: its dialect, and the types that it uses.

/// A supply of decisions. Once it has run out, each is the first and simplest.
pub struct Tape(pub std::vec::IntoIter<u16>);

impl Tape {
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    Term,
    List(Box<Type>),
    Tuple(Vec<Type>),
    Declared {
        name: &'static str,
        arguments: Vec<Type>,
        has_function: bool,
    },
    /// A parameter of the type that is being declared.
    Parameter(usize),
    Function(Box<Type>, Box<Type>),
    Reference(Box<Type>),
    /// The variable of a polymorphic function, whose parameter `p<id>` has it as its type.
    Variable {
        id: usize,
        is_number: bool,
    },
}

impl Type {
    pub fn list(self) -> Self {
        Self::List(self.into())
    }

    pub fn with(self, second: Self) -> Self {
        Self::Tuple(vec![self, second])
    }

    pub fn to(self, result: Self) -> Self {
        Self::Function(self.into(), result.into())
    }

    pub fn is_number(&self) -> bool {
        matches!(
            self,
            Self::Integer
                | Self::Double
                | Self::Variable {
                    is_number: true,
                    ..
                }
        )
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::List(part) | Self::Reference(part) => vec![part],
            Self::Function(parameter, result) => vec![parameter, result],
            Self::Tuple(parts)
            | Self::Declared {
                arguments: parts, ..
            } => parts.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn contains(&self, is_wanted: &impl Fn(&Self) -> bool) -> bool {
        is_wanted(self) || self.parts().iter().any(|part| part.contains(is_wanted))
    }

    /// Whether it can be shown and compared.
    pub fn is_data(&self) -> bool {
        !self.contains(&|part| {
            matches!(
                part,
                Self::Term
                    | Self::Function(..)
                    | Self::Reference(_)
                    | Self::Declared {
                        has_function: true,
                        ..
                    }
            )
        })
    }

    pub fn can_be_a_term(&self) -> bool {
        !self.contains(&|part| matches!(part, Self::Declared { .. }) || part.parts().len() > 2)
    }

    /// Replaces the outermost parts for which `rule` has something.
    pub fn rewrite(&self, rule: &impl Fn(&Self) -> Option<Self>) -> Self {
        let each = |parts: &[Self]| parts.iter().map(|part| part.rewrite(rule)).collect();
        rule(self).unwrap_or_else(|| match self {
            Self::List(item) => item.rewrite(rule).list(),
            Self::Tuple(parts) => Self::Tuple(each(parts)),
            Self::Function(parameter, result) => parameter.rewrite(rule).to(result.rewrite(rule)),
            Self::Declared {
                name,
                arguments,
                has_function,
            } => Self::Declared {
                name,
                arguments: each(arguments),
                has_function: *has_function,
            },
            other => other.clone(),
        })
    }
}

pub struct Dialect {
    pub name: String,
    /// A monad with `mplus` counts as `nondeterminism` here, and the other `monads` are left out.
    pub layers: Vec<&'static str>,
    pub monads: Vec<&'static str>,
    /// For a named dialect, a stack that must print the same.
    pub stack: Option<&'static str>,
}

/// Each with its layers, and whether the stack of those is equivalent.
const NAMED: [(&str, &str, bool); 11] = [
    ("i", "environments", true),
    ("st", "stores", true),
    ("myio", "stores,streams", true),
    ("maybe", "errors", false),
    ("list", "nondeterminism", true),
    ("kst", "continuations2,stores,streams", true),
    ("either", "errors", true),
    ("est", "stores,errors", false),
    ("lst", "stores,nondeterminism", true),
    ("stl", "nondeterminism,stores", true),
    ("logic", "nondeterminism", false),
];

impl Dialect {
    pub fn new(tape: &mut Tape, is_always_a_stack: bool) -> Self {
        let mut some = |layers: &[&'static str], odds| -> Vec<_> {
            layers
                .iter()
                .copied()
                .filter(|_| !tape.one_in(odds))
                .collect()
        };
        let built_in = some(
            &[
                "errors",
                "continuations2",
                "nondeterminism",
                "stores",
                "streams",
            ],
            4,
        );
        let mut free = some(
            &[
                "errors",
                "continuations2",
                "nondeterminism",
                "stores",
                "monoids",
            ],
            3,
        );
        let kind = if is_always_a_stack {
            3 + tape.below(5)
        } else {
            tape.below(8)
        };
        let layers = match kind {
            0..3 => {
                let (name, layers, is_equivalent) = if tape.one_in(5) {
                    NAMED[5]
                } else {
                    tape.pick(&NAMED)
                };
                return Self {
                    name: name.to_owned(),
                    layers: layers.split(',').collect(),
                    monads: Vec::new(),
                    stack: is_equivalent.then_some(layers),
                };
            }
            3 => built_in,
            4 => with_shifts(free, tape),
            _ => {
                let mut layers: Vec<_> = ["cbn-environments", "exp-environments", "resumptions"]
                    .into_iter()
                    .filter(|_| tape.one_in(3))
                    .collect();
                while !free.is_empty() {
                    let layer = free.remove(tape.below(free.len()));
                    layers.push(if layer == "continuations2" && tape.one_in(2) {
                        "continuations"
                    } else {
                        layer
                    });
                }
                for lifting in ["lifting1", "lifting2"] {
                    layers.extend(tape.one_in(8).then_some(lifting));
                }
                layers.extend(tape.one_in(2).then_some("streams"));
                layers
            }
        };
        Self {
            name: if layers.is_empty() {
                "environments".to_owned()
            } else {
                layers.join(",")
            },
            layers,
            monads: Vec::new(),
            stack: None,
        }
    }

    pub fn has(&self, layer: &str) -> bool {
        self.layers.contains(&layer)
    }

    pub fn has_jumps(&self) -> bool {
        self.has("continuations") || self.has("continuations2")
    }

    pub fn has_messages(&self) -> bool {
        self.has("errors") && !matches!(self.name.as_str(), "maybe" | "est")
    }

    pub fn can_fail(&self) -> bool {
        self.has("errors") || self.has("nondeterminism")
    }

    /// Whether a choice in `layer` must have the type of the answer.
    pub fn delimits(&self, layer: &str) -> bool {
        self.layers
            .iter()
            .skip_while(|own| **own != "continuations")
            .any(|own| *own == layer)
    }
}

/// A random order of `shifts` and these layers, of those that are allowed.
fn with_shifts(mut free: Vec<&'static str>, tape: &mut Tape) -> Vec<&'static str> {
    let mut outer: Vec<_> = ["cbn-environments", "exp-environments"]
        .into_iter()
        .filter(|_| tape.one_in(4))
        .collect();
    let mut inner = vec!["shifts"];
    while !free.is_empty() {
        match free.remove(tape.below(free.len())) {
            layer @ ("stores" | "errors") if tape.one_in(2) => outer.push(layer),
            "continuations2" => inner.insert(1, "continuations2"),
            layer => inner.push(layer),
        }
    }
    inner.extend(tape.one_in(2).then_some("streams"));
    [outer, inner].concat()
}
