//! Call by value and call by name. Variables are Haskell's own, so neither changes the monad.

use crate::layers::description::{Description, Haskell, Rank};
use crate::layers::needs::Needs;
use crate::layers::terms::Type::{Inner, Value};

pub const BY_VALUE: Description = Description {
    names: &["environments", "cbv-environments"],
    summary: "call by value, as without it",
    rank: Rank::Environment,
    rivals: &[],
    automatic_place: None,
    meets: Needs::empty(),
    computation: Inner(&Value),
    innermost: None,
    meaning: "",
    function: None,
    shown: None,
    haskell: Haskell::Absent,
    operations: &[],
};

/// Call by name has no Util definition: the pass `check::by_name` rewrites the program instead.
pub const BY_NAME: Description = Description {
    names: &["cbn-environments"],
    summary: "call by name",
    rivals: &["environments"],
    ..BY_VALUE
};
