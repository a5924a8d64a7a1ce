//! What `utilc monads` prints.

use super::builtin::Builtin;
use super::dialect::Dialect;
use super::each::Layer;
use super::needs::Need;
use super::presets::{Named, PRESETS};

/// Each keyword that has an effect, with the effects that it needs.
const FORMS: [(&str, &[Need]); 9] = [
    ("try", &[Need::Failure]),
    ("amb", &[Need::Choice]),
    ("break", &[Need::Continuations]),
    ("continue", &[Need::Continuations]),
    ("goto", &[Need::Continuations]),
    ("par", &[Need::Pauses, Need::Choice]),
    ("elet", &[Need::Expressions]),
    ("evar", &[Need::Expressions]),
    ("ref", &[Need::Stores]),
];

/// Every dialect and layer.
pub fn overview() -> String {
    let mut text = "Dialects:\n".to_owned();
    for preset in PRESETS {
        text += &row(preset.names, preset.summary);
    }
    text += "\nLayers:\n";
    for layer in Layer::ALL {
        text += &row(layer.description().names, layer.description().summary);
    }
    text + "\n`--monad a,b,c` stacks layers, outermost first. The environment layers come first, then\n\
        `resumptions`, and `streams` comes last. Only the environment layers, `stores` and `errors` go\n\
        before `shifts`, and `continuations2` right after it.\n\
        `utilc monads NAME` describes a dialect or a stack, and `utilc monads NAME bind` unfolds an\n\
        operation. A program may also declare a monad of its own, whose name is then a layer: see\n\
        `utilc laws` and docs/monads.md.\n"
}

fn row(names: &[&str], summary: &str) -> String {
    let others = if names.len() > 1 {
        format!(" (also {})", names[1..].join(", "))
    } else {
        String::new()
    };
    format!("  {:<18}{summary}{others}\n", names[0])
}

impl Dialect {
    /// The text of `utilc monads DIALECT`: the type of a computation, and the operations on offer.
    pub fn describe(&self) -> String {
        let lines: Vec<String> = self
            .operations()
            .chunks(10)
            .map(|names| names.join(" "))
            .collect();
        let operations = if lines.is_empty() {
            "only the pure builtins".to_owned()
        } else {
            lines.join("\n             ")
        };
        let passing = if self.is_by_name() {
            "arguments    by name\n"
        } else {
            ""
        };
        let mut runtime = String::new();
        for difference in self.runtime_differences() {
            runtime += &format!("in Haskell   {difference}\n");
        }
        format!(
            "dialect      {self}\ncomputation  {}\n{runtime}{passing}operations   {operations}\n",
            self.computation()
        )
    }

    /// How the runtime's monad differs from `Self::computation`. A mere `newtype` does not count.
    fn runtime_differences(&self) -> Vec<&'static str> {
        match self.named {
            Some(Named::MyIo) => {
                vec!["it passes continuations; `--runtime textbook` has this type"]
            }
            Some(Named::Stl) => vec!["it passes continuations; `unSTL` gives Sto -> ([a], Sto)"],
            Some(Named::Logic) => vec!["it passes continuations"],
            Some(_) => Vec::new(),
            None => {
                let differences = self.layers.iter().filter_map(|layer| match layer {
                    Layer::Nondeterminism if self.inside(*layer).is_empty() => {
                        Some("the list is a `ChoiceT` over `Identity`")
                    }
                    Layer::Nondeterminism => Some("the stream of answers is a `ChoiceT`"),
                    Layer::Resumptions => Some("the recursive type is a `PauseT`"),
                    Layer::Monoids => Some("the log is a `Log`, which becomes a String at the end"),
                    Layer::Streams => Some("input and output are a state over `IO`"),
                    _ => None,
                });
                differences.collect()
            }
        }
    }

    fn operations(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        // These two are written with keywords, and so are among the `FORMS`.
        let is_named = |builtin: &&Builtin| !matches!(builtin, Builtin::NewRef | Builtin::Caught);
        for row in Builtin::ALL
            .iter()
            .filter(is_named)
            .map(|builtin| builtin.row())
        {
            if row.need.is_some_and(|need| self.offers(need)) {
                names.push(row.names[0]);
            }
        }
        for (keyword, needs) in FORMS {
            if needs.iter().all(|&need| self.offers(need)) {
                names.push(keyword);
            }
        }
        names
    }
}
