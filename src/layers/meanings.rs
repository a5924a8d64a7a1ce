//! Joins the layers' Util files into one program, for the evaluator and for `utilc monads`.

use super::each::Layer;

/// Util that defines every layer, and `stack t`: the layers with these function names, outermost
/// first, over the monad `t`. A search for answers stops after `wanted` of them.
pub fn meanings<'a>(functions: impl DoubleEndedIterator<Item = &'a str>, wanted: usize) -> String {
    let mut text = [include_str!("monads.util"), include_str!("presets.util")].concat();
    text.extend(Layer::ALL.iter().map(|layer| layer.description().meaning));
    let stack = functions.rfold("t".to_owned(), |inner, outer| format!("{outer} ({inner})"));
    format!("{text}\nwanted = {wanted}\nstack t = {stack}\n")
}
