//! The commands that show what a program means, and how it is translated.

pub mod compare;
pub mod explain;
pub mod unfold;
