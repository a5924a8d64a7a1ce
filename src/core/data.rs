//! Algebraic data types, which a program declares with `data`, and its signatures.

use smol_str::SmolStr;

use super::types::{DataId, Head};
use crate::layers::builtin::{Cell, Classes};
use crate::support::ids::id;
use crate::syntax::source::Span;

id!(ConstructorId);
id!(AppliedId);

pub struct DataType {
    pub name: SmolStr,
    pub parameters: Vec<SmolStr>,
    /// In the order of the declaration, which is also how `<` orders their values.
    pub constructors: Vec<ConstructorId>,
    /// Whether a field holds a function or a reference, directly or inside another declared type.
    pub has_function: bool,
    pub origin: Origin,
    /// Where its name is declared.
    pub span: Span,
    /// The source comments above the declaration.
    pub comments: Vec<CommentLine>,
}

pub struct Constructor {
    pub name: SmolStr,
    pub data: DataId,
    pub fields: Vec<FieldType>,
    pub span: Span,
}

/// `name :: Num a => a -> a`, as the program gives it.
pub struct Signature {
    /// The type variables, which a `FieldType::Parameter` counts, each with its constraints.
    pub variables: Vec<(SmolStr, Classes)>,
    pub ty: FieldType,
    /// The types that a `with` clause gives to `xP` and `yP`.
    pub state: Vec<(Cell, FieldType)>,
    /// All that follows the `::`.
    pub span: Span,
}

/// The type of a field or of a signature, as it is declared.
#[derive(Clone, Copy)]
pub enum FieldType {
    /// A parameter of the declared type, by its position.
    Parameter(usize),
    /// A type constructor with its arguments, such as `[a]` or `Integer`.
    Applied(AppliedId),
    /// The program is untyped, or the type has been reported as wrong.
    Any,
}

pub struct Applied {
    pub head: Head,
    pub arguments: Vec<FieldType>,
}

/// Who wrote a declaration.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Program,
    /// The library's types are `Maybe` and `Either`.
    Library,
    /// The compiler has made it for a monad: a forwarder, or an operation as the program sees it.
    Derived,
}

#[derive(Clone, PartialEq)]
pub enum CommentLine {
    /// The text of a comment line, without `--`, `{-` or `-}`.
    Text(Box<str>),
    Blank,
}
