//! The tools that are built on the compiler's stages. None does any input or output, so the command
//! line and the playground share them.

pub mod compare;
pub mod explain;
pub mod format;
pub mod ide;
pub mod unfold;
