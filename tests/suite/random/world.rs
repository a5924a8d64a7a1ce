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
    Pair(Box<Type>, Box<Type>),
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
        Self::Pair(self.into(), second.into())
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

    /// Whether it can be shown and compared.
    pub fn is_data(&self) -> bool {
        match self {
            Self::Term | Self::Function(..) | Self::Reference(_) => false,
            Self::List(item) => item.is_data(),
            Self::Pair(first, second) => first.is_data() && second.is_data(),
            _ => true,
        }
    }

    pub fn replace(&self, variable: &Self, meaning: &Self) -> Self {
        let part = |part: &Self| part.replace(variable, meaning);
        match self {
            _ if self == variable => meaning.clone(),
            Self::List(item) => part(item).list(),
            Self::Pair(first, second) => part(first).with(part(second)),
            Self::Function(parameter, result) => part(parameter).to(part(result)),
            other => other.clone(),
        }
    }
}

pub struct Dialect {
    pub name: String,
    layers: Vec<&'static str>,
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
    pub fn new(tape: &mut Tape) -> Self {
        let mut some = |layers: &[&'static str], odds| -> Vec<_> {
            layers
                .iter()
                .copied()
                .filter(|_| !tape.one_in(odds))
                .collect()
        };
        let evaluated = some(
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
        let layers = match tape.below(8) {
            0..3 => {
                let (name, layers, is_equivalent) = if tape.one_in(5) {
                    NAMED[5]
                } else {
                    tape.pick(&NAMED)
                };
                return Self {
                    name: name.to_owned(),
                    layers: layers.split(',').collect(),
                    stack: is_equivalent.then_some(layers),
                };
            }
            3..6 => evaluated,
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
            stack: None,
        }
    }

    pub fn has(&self, layer: &str) -> bool {
        self.layers.contains(&layer)
    }

    pub fn has_jumps(&self) -> bool {
        self.has("continuations") || self.has("continuations2")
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
