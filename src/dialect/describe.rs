//! What `utilc monads` prints.

use super::{Dialect, LAYERS, Layer, NAMED, Named, Need};
use crate::builtin::Builtin;

/// The keyword forms, with all that each needs.
const FORMS: [(&str, &[Need]); 8] = [
    ("try", &[Need::Failure]),
    ("amb", &[Need::Choice]),
    ("break", &[Need::Continuations]),
    ("continue", &[Need::Continuations]),
    ("goto", &[Need::Continuations]),
    ("par", &[Need::Pauses, Need::Choice]),
    ("elet", &[Need::Expressions]),
    ("evar", &[Need::Expressions]),
];

/// Every dialect and layer.
pub fn overview() -> String {
    let row = |names: &[&str], summary: &str| {
        let others =
            if names.len() > 1 { format!(" (also {})", names[1..].join(", ")) } else { String::new() };
        format!("  {:<18}{summary}{others}\n", names[0])
    };
    format!(
        "Dialects:\n{}\nLayers:\n{}\n\
         `--monad a,b,c` stacks layers, outermost first. The environment layers come first, then\n\
         `resumptions`, and `streams` comes last. `utilc monads NAME` describes a dialect or a stack.\n",
        NAMED.iter().map(|named| row(named.names, named.summary)).collect::<String>(),
        LAYERS.iter().map(|layer| row(layer.names, layer.summary)).collect::<String>(),
    )
}

impl Dialect {
    /// Its unfolded computation type, and the operations on offer.
    pub fn describe(&self) -> String {
        let builtins = Builtin::ALL.iter().map(|builtin| builtin.row());
        let builtins =
            builtins.filter(|row| row.need.is_some_and(|need| self.offers(need))).map(|row| row.names[0]);
        let forms =
            FORMS.iter().filter(|(_, needs)| needs.iter().all(|&need| self.offers(need))).map(|form| form.0);
        let mut operations: Vec<&str> = builtins.chain(forms).collect();
        operations.extend(self.has(Layer::Stores).then_some("ref"));
        let lines: Vec<String> = operations.chunks(10).map(|names| names.join(" ")).collect();
        let operations = if lines.is_empty() {
            "only the pure builtins".to_owned()
        } else {
            lines.join("\n             ")
        };
        let passing = if self.has(Layer::ByName) { "arguments    by name\n" } else { "" };
        format!(
            "dialect      {self}\ncomputation  {}\n{passing}operations   {operations}\n",
            self.computation()
        )
    }

    fn computation(&self) -> String {
        let named = match self.named {
            Some(Named::MyIo) => "(Sto, Input, Output) -> (a, (Sto, Input, Output))",
            Some(Named::Kst) => "(a -> (Sto, Input, Output) -> r) -> (Sto, Input, Output) -> r",
            Some(Named::Maybe) => "Maybe a",
            Some(Named::Est) => "Sto -> Maybe (a, Sto)",
            Some(Named::Stl) => "Sto -> ([a], Sto)",
            Some(Named::Logic) => "Bindings -> Tree (a, Bindings)",
            _ => return unfold(&self.layers, "a".to_owned()),
        };
        named.to_owned()
    }
}

/// The type of a computation of `value` in these layers.
fn unfold(layers: &[Layer], value: String) -> String {
    let Some((layer, inner)) = layers.split_first() else { return value };
    let argument =
        if value.len() == 1 || value.starts_with(['(', '[']) { value.clone() } else { format!("({value})") };
    match layer {
        Layer::ByValue | Layer::ByName => unfold(inner, value),
        Layer::Expressions => format!("EEnv -> {}", unfold(inner, value)),
        Layer::Resumptions => format!("fix X. {}", unfold(inner, format!("Either {argument} X"))),
        Layer::Stores => format!("Sto -> {}", unfold(inner, format!("({value}, Sto)"))),
        Layer::Errors => unfold(inner, format!("Either String {argument}")),
        Layer::Nondeterminism if inner.is_empty() => format!("[{value}]"),
        Layer::Nondeterminism => format!("fix L. {}", unfold(inner, format!("Maybe ({value}, L)"))),
        Layer::Monoids => unfold(inner, format!("({value}, String)")),
        Layer::Continuations | Layer::Delimited => {
            let rest = unfold(inner, "r".to_owned());
            format!("({value} -> {rest}) -> {rest}")
        }
        Layer::Streams => format!("Input -> ({value}, Input, Output)"),
    }
}
