//! Small helpers that know nothing of Util, and that any stage may use.

pub mod ids;
pub mod limits;
pub mod parts;
pub mod schedule;
pub mod sexpr;
pub mod spelling;
