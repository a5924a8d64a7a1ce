//! Small helpers that any stage may use, and that use no stage.

pub mod ids;
pub mod limits;
pub mod parts;
pub mod schedule;
pub mod sexpr;
pub mod spelling;
pub mod union_find;
