//! Joins the layers' Util files into one program, for the evaluator and for `utilc monads`.

use std::fmt::Display;

use super::each::Layer;

/// Util that defines every layer, and `stack t`: the layers with these function names, outermost
/// first, over the monad `t`. A search for answers stops after `wanted` of them. The caller adds
/// `handling t e handler`, by which `errors` starts a handler for the error `e`.
pub fn meanings(functions: impl DoubleEndedIterator<Item = impl Display>, wanted: usize) -> String {
    let mut text = [include_str!("monads.util"), include_str!("presets.util")].concat();
    text.extend(Layer::ALL.iter().map(|layer| layer.description().meaning));
    let stack = functions.rfold("t".to_owned(), |inner, outer| format!("{outer} ({inner})"));
    format!("{text}\nwanted = {wanted}\nstack t = {stack}\n")
}
