//! Ties the knot of an untyped program: `Value` holds functions in the monad `Eval`, whose state
//! and answer are values again.

use super::{Glue, declaration};
use crate::dialect::{Layer, Named};
use crate::haskell::wrapped;

impl Glue<'_> {
    pub fn untyped(&self) -> String {
        let (dialect, monad) = (&self.checked.dialect, self.monad);
        if !self.checked.is_untyped() {
            return String::new();
        }
        let state = monad.state("Value", "Value");
        let other = match () {
            () if monad.has_state => "Reference",
            () if dialect.is(Named::Logic) => "Term",
            () => "()",
        };
        let function = if self.checked.dialect.has(Layer::ByName) {
            "Eval Value -> Eval Value"
        } else {
            "Value -> Eval Value"
        };
        let misuse = match () {
            () if dialect.has_messages() => "throw",
            () if dialect.can_fail() => "const mzero",
            () => "errorWithoutStackTrace",
        };
        let mut text = [
            wrapped(&format!("type Eval = {}", monad.applied(&self.answer("Value"), &state))),
            format!("type Value = Dynamic Closure {other}"),
            format!("instance Checked Eval where\n  misuse = {misuse}"),
            format!("newtype Closure = Closure ({function})\n\n"),
        ]
        .join("\n\n");
        text += &declaration("function", &format!("({function}) -> Value"), "= Function . Closure");
        text += &opener("Function", &format!("({function})"), "Function (Closure f)", "f");
        text += &declaration("showValue", "Value -> String", "= show");
        text += &declaration("writeValue", "Value -> Eval ()", "= write");
        if dialect.has(Layer::Stores) {
            let position = format!("(Pos {state} Value)");
            text += &format!("newtype Reference = Reference {position}\n\n");
            text += &declaration(
                "reference",
                &format!("Pos {state} Value -> Value"),
                "= Other \"<reference>\" . Reference",
            );
            text += &opener("Reference", &position, "Other _ (Reference p)", "p");
        }
        text
    }
}

/// The function that checks for one kind of value, and opens it.
fn opener(kind: &str, ty: &str, pattern: &str, inside: &str) -> String {
    format!(
        "as{kind} :: Value -> Eval {ty}\nas{kind} ({pattern}) = return {inside}\nas{kind} _ = misuse \"{kind} expected\"\n\n"
    )
}
