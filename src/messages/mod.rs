//! Errors put into words.

pub mod run;
