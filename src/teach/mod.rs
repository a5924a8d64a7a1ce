//! The commands that show how a program is translated.

pub mod explain;
