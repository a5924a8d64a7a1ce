//! The laws, each as the two sides of an equation.

use super::computation::{Argument, Computation, Continuation};
use super::pool::{Pool, Taking, Typed};
use super::small::Ground;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    LeftIdentity,
    RightIdentity,
    Associativity,
    LeftZero,
    RightZero,
    ChoiceAssociativity,
    Annihilation,
}

/// Two computations of one type that should be equal.
pub struct Case {
    pub left: Computation,
    pub right: Computation,
    pub gives: Ground,
}

/// For each unknown of a law, its index in a list of the pool.
pub type Picks = [usize; 3];

impl Law {
    pub const OF_MONAD: [Self; 3] = [Self::LeftIdentity, Self::RightIdentity, Self::Associativity];
    pub const OF_CHOICE: [Self; 4] = [
        Self::LeftZero,
        Self::RightZero,
        Self::ChoiceAssociativity,
        Self::Annihilation,
    ];

    pub fn equation(self) -> &'static str {
        match self {
            Self::LeftIdentity => "bind (return a) k = k a",
            Self::RightIdentity => "bind m return = m",
            Self::Associativity => r"bind (bind m f) g = bind m (\x -> bind (f x) g)",
            Self::LeftZero => "mplus mzero m = m",
            Self::RightZero => "mplus m mzero = m",
            Self::ChoiceAssociativity => "mplus (mplus x y) z = mplus x (mplus y z)",
            Self::Annihilation => "bind mzero k = mzero",
        }
    }

    /// How many candidates there are for each unknown.
    pub fn ranges(self, pool: &Pool) -> Picks {
        let [a, m, k] = [
            pool.values.len(),
            pool.computations.len(),
            pool.continuations.len(),
        ];
        match self {
            Self::LeftIdentity => [a, k, 1],
            Self::RightIdentity | Self::LeftZero | Self::RightZero => [m, 1, 1],
            Self::Associativity => [m, k, k],
            Self::ChoiceAssociativity => [m, m, m],
            Self::Annihilation => [k, 1, 1],
        }
    }

    /// The law for these `picks`, if they fit together.
    pub fn case(self, pool: &Pool, picks: Picks) -> Option<Case> {
        let computation = |unknown: usize| &pool.computations[picks[unknown]];
        let after = |unknown: usize, given: &Ground| {
            let Taking {
                continuation,
                takes,
            } = &pool.continuations[picks[unknown]];
            takes
                .as_ref()
                .is_none_or(|own| own == given)
                .then_some(continuation)
        };
        let (left, right, gives) = match self {
            Self::LeftIdentity => {
                let a = &pool.values[picks[0]];
                let k = after(1, &a.gives)?;
                let unit = Computation::Return(Argument::Value(a.item.clone()));
                let applied = Computation::Applied(k.item.clone(), a.item.clone());
                (unit.bind(k.item.clone()), applied, &k.gives)
            }
            Self::RightIdentity => {
                let Typed { item: m, gives } = computation(0);
                let unit = Continuation::naming(Computation::Return(Argument::Variable));
                (m.clone().bind(unit), m.clone(), gives)
            }
            Self::Associativity => {
                let m = computation(0);
                let f = after(1, &m.gives)?;
                let g = after(2, &f.gives)?;
                let both = Continuation {
                    is_naming: f.item.is_naming,
                    body: Computation::Bind(f.item.body.clone(), g.item.clone()).into(),
                };
                let in_turn = m.item.clone().bind(f.item.clone()).bind(g.item.clone());
                (in_turn, m.item.clone().bind(both), &g.gives)
            }
            Self::LeftZero => {
                let Typed { item: m, gives } = computation(0);
                (Computation::Zero.plus(m.clone()), m.clone(), gives)
            }
            Self::RightZero => {
                let Typed { item: m, gives } = computation(0);
                (m.clone().plus(Computation::Zero), m.clone(), gives)
            }
            Self::ChoiceAssociativity => {
                let [x, y, z] = [0, 1, 2].map(computation);
                (x.gives == y.gives && y.gives == z.gives).then_some(())?;
                let to_left = x.item.clone().plus(y.item.clone()).plus(z.item.clone());
                (
                    to_left,
                    x.item.clone().plus(y.item.clone().plus(z.item.clone())),
                    &x.gives,
                )
            }
            Self::Annihilation => {
                let k = &pool.continuations[picks[0]].continuation;
                (
                    Computation::Zero.bind(k.item.clone()),
                    Computation::Zero,
                    &k.gives,
                )
            }
        };
        let gives = gives.clone();
        Some(Case { left, right, gives })
    }
}
