//! What stands above the declarations of a module.

use super::Name;

pub struct Header {
    /// Whole lines, such as `{-# LANGUAGE RankNTypes #-}`.
    pub pragmas: Vec<&'static str>,
    pub name: Name,
    /// The export list. If it is empty, everything is exported.
    pub exports: Vec<Name>,
    pub imports: Vec<Import>,
}

pub struct Import {
    pub module: &'static str,
    pub names: Imported,
}

pub enum Imported {
    Listed(Vec<Item>),
    /// `import M hiding (a, b)`
    Hiding(Vec<Name>),
    Qualified {
        alias: &'static str,
    },
}

/// A name in an import, with the constructors or methods that come with it.
pub struct Item {
    pub name: Name,
    pub members: Vec<Name>,
}
