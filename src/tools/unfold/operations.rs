//! The operations that can be unfolded: their names, their types, and what each asks of the layers.

use crate::layers::terms::Type::{self, Function, Named, State, Variable, Whole};
use crate::layers::terms::{A, B, BRANCHING, STRING, UNIT};
use crate::layers::{Dialect, Layer, Need};

pub const BIND: Type = Function(&[Whole(&A), Function(&[A], &Whole(&B))], &Whole(&B));
const RETURN: Type = Function(&[A], &Whole(&A));
const POSITION: Type = Named("Pos", &[State, A]);
const GET: Type = Function(&[POSITION], &Whole(&A));
const SET: Type = Function(&[POSITION, A], &Whole(&UNIT));
const WRITE: Type = Function(&[A], &Whole(&UNIT));
const TELL: Type = Function(&[STRING], &Whole(&UNIT));
const THROW: Type = Function(&[STRING], &Whole(&A));
const JUMP: Type = Function(&[A], &Whole(&B));
const CALLCC: Type = Function(&[Function(&[JUMP], &Whole(&A))], &Whole(&A));
const DELIMITED: Type = Whole(&Type::Reset);
const RESET: Type = Function(&[DELIMITED], &DELIMITED);
const REST: Type = Function(&[A], &DELIMITED);
const SHIFT: Type = Function(&[Function(&[REST], &DELIMITED)], &Whole(&A));
const BOUND: Type = Whole(&Variable("v"));
const ELET: Type = Function(&[STRING, BOUND, Whole(&A)], &Whole(&A));
const EVAR: Type = Function(&[STRING], &BOUND);
const TERM: Type = Named("Term", &[]);
const UNIFY: Type = Function(&[TERM, TERM], &Whole(&UNIT));

pub struct Operation {
    pub name: &'static str,
    pub parameters: Vec<&'static str>,
    /// An `Operation` of `layers/monads.util`.
    pub request: &'static str,
    pub ty: Type,
    /// The type variable that is also the answer of the continuations, if one has to be.
    pub answer: Option<&'static str>,
}

impl Operation {
    /// `head` is the name, and then the parameters.
    fn new(head: &'static str, request: &'static str, ty: Type) -> Self {
        let mut words = head.split(' ');
        Self {
            name: words.next().unwrap_or_default(),
            parameters: words.collect(),
            request,
            ty,
            answer: None,
        }
    }

    fn answering(self, answer: Option<&'static str>) -> Self {
        Self { answer, ..self }
    }
}

pub fn of(dialect: &Dialect) -> Vec<Operation> {
    let new = Operation::new;
    let branching = |head, request, layer| {
        new(head, request, BRANCHING).answering(dialect.delimits(layer).then_some("a"))
    };
    let (throw, catch) = match dialect.catching_layer() {
        Layer::Errors => ("Throw e", "Catch x y"),
        _ => ("Fail", "Amb x y"),
    };
    let fail = if dialect.has_choice() { "Fail" } else { throw };
    let read_char = r"Scan (\i -> (head i, tail i))";
    let eof = r"Scan (\i -> (null i, i))";
    let read_line = r#"Scan (haskell "scanLine")"#;
    let read_int = r#"Scan (haskell "scanInt")"#;

    let mut all = vec![
        new("return a", "Return a", RETURN),
        new("bind m f", "Bind m f", BIND),
    ];
    if dialect.has_references() {
        all.push(new("get p", "Get p", GET));
        all.push(new("set p v", "Set p v", SET));
    }
    if dialect.has_streams() {
        all.push(new("write a", "Write (show a)", WRITE));
        all.push(new("writeStr text", "Write text", TELL));
        all.push(new("readChar", read_char, Whole(&Named("Char", &[]))));
        all.push(new("readLine", read_line, Whole(&STRING)));
        all.push(new("readInt", read_int, Whole(&Named("Integer", &[]))));
        all.push(new("eof", eof, Whole(&Named("Bool", &[]))));
    }
    if dialect.can_fail() {
        all.push(new("throw e", throw, THROW));
        all.push(branching("catch x y", catch, dialect.catching_layer()));
        all.push(new("fail e", fail, THROW));
    }
    if dialect.has_choice() {
        all.push(branching("amb x y", "Amb x y", Layer::Nondeterminism));
    }
    if dialect.has_continuations() {
        all.push(new("callcc f", "Callcc f", CALLCC));
    }
    if dialect.offers(Need::Shifts) {
        all.push(new("reset m", "Reset m", RESET).answering(Some("b")));
        all.push(new("shift f", "Shift f", SHIFT).answering(Some("b")));
    }
    if dialect.offers(Need::Log) {
        all.push(new("tell text", "Tell text", TELL));
    }
    if dialect.offers(Need::Pauses) {
        all.push(new("pause", "Pause", Whole(&UNIT)));
    }
    if dialect.offers(Need::Pauses) && dialect.has_choice() {
        all.push(branching("par x y", "Par x y", Layer::Nondeterminism));
    }
    if dialect.has_expressions() {
        all.push(new("elet name m body", "Elet name m body", ELET));
        all.push(new("evar name", "Evar name", EVAR));
    }
    if dialect.has_logic() {
        all.push(new("fresh", "Fresh", Whole(&TERM)));
        all.push(new("=== x y", "Unify x y", UNIFY));
    }
    all
}

/// The operation that a word of Util is, or is made of.
pub fn behind(word: &str) -> Option<&'static str> {
    match word {
        "try" => Some("catch"),
        ">>=" | "let" | "val" => Some("bind"),
        "break" | "continue" | "goto" => Some("callcc"),
        "getX" | "getY" => Some("get"),
        "setX" | "setY" => Some("set"),
        _ => None,
    }
}
