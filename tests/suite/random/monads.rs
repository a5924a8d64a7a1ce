//! Monads of the program's own, for the random programs. Each is lawful over any layer.

use super::generator::{Generator, Scope};
use super::world::{Dialect, Tape, Type};

/// A program may take `case`, `data` and `Just` as names of its own, so these do without them.
const DECLARATIONS: [(&str, &str); 7] = [
    (
        "Writer",
        "monad Writer a = (a, [String]) begin
           return a = (a, []);
           bind (a, earlier) k = val (b, later) = k a in (b, earlier ++ later);
           jot x = ((), take 2 [show x])
         end",
    ),
    (
        "State",
        "monad State m = Integer -> (m, Integer) begin
           return a = \\s -> (a, s);
           bind m k s = val (a, now) = m s in k a now;
           peek s = (s, s);
           poke n = bind peek (\\old _ -> ((), old % 3 + n));
           run m = m 10
         end",
    ),
    (
        "Tree",
        "monad Tree a = (Double, String) -> a begin
           return = const;
           bind m k around = k (m around) around;
           scale (factor, _) = factor;
           run m = [m (0.5, \"\")]
         end",
    ),
    (
        "M",
        "monad M a = ([a], String) begin
           return a = ([a], \"\");
           bind ([], why) _ = ([], why);
           bind (a : _, _) k = k a;
           halt why = ([], why)
         end",
    ),
    (
        "Cost",
        "monad Cost a = (a -> Integer) -> Integer begin
           return a rest = rest a;
           bind m k rest = m (\\a -> k a rest);
           pay n rest = n + rest ();
           run m = m (\\_ -> 0)
         end",
    ),
    (
        "Option",
        "monad Option a = [a] begin
           return a = [a];
           bind m k = concatMap k m;
           mzero = [];
           mplus [] y = y;
           mplus x _ = x;
           either a b = mplus (return a) (return b)
         end",
    ),
    (
        "Parser",
        "monad Parser a = String -> [(a, String)] begin
           return a text = [(a, text)];
           bind m k text = concatMap (\\(a, rest) -> k a rest) (m text);
           mzero _ = [];
           mplus x y text = val found = x text in if null found then y text else found;
           next [] = [('.', [])];
           next (c : rest) = [(c, rest)];
           run m = map fst (m \"abc\")
         end",
    ),
];

impl Dialect {
    /// Puts one or more of the monads into the stack, each in any place that is allowed.
    pub fn add_monads(&mut self, tape: &mut Tape) {
        let mut names = self.layers.clone();
        let choice = names.iter().position(|name| *name == "nondeterminism");
        if let Some(place) = choice.filter(|_| tape.one_in(2)) {
            let is_delimited = names[place..].contains(&"continuations");
            names[place] = tape.pick(&["Option", "Parser"][..2 - usize::from(is_delimited)]);
        }
        let forced = tape.below(5);
        for (index, (name, _)) in DECLARATIONS[..5].iter().enumerate() {
            if index == forced || tape.one_in(6) {
                let first = names
                    .iter()
                    .rposition(|outer| must_be_outside(outer, name, &names));
                let first = first.map_or(0, |last| last + 1);
                let last = names.len() - usize::from(names.contains(&"streams"));
                names.insert(first + tape.below(last - first + 1), name);
            }
        }
        self.name = names.join(",");
        self.stack = None;
        self.monads = names;
        self.monads
            .retain(|name| name.starts_with(char::is_uppercase));
    }

    /// The declarations of the stack's monads, and of one that may not be in it.
    pub fn declarations(&self) -> Vec<String> {
        let is_wanted =
            |name| self.monads.contains(name) || (*name == "M" && !self.monads.is_empty());
        let wanted = DECLARATIONS.iter().filter(|(name, _)| is_wanted(name));
        wanted.map(|(_, text)| (*text).to_owned()).collect()
    }
}

fn must_be_outside(layer: &str, monad: &str, stack: &[&str]) -> bool {
    match layer {
        "shifts" | "resumptions" => true,
        "continuations2" => monad == "Cost" || stack.contains(&"shifts"),
        "continuations" => !matches!(monad, "Writer" | "M"),
        _ => layer.ends_with("environments"),
    }
}

impl Generator {
    /// An operation of one of the stack's monads that gives a `ty`.
    pub fn own_operation(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Option<String> {
        if self.dialect.monads.is_empty() || self.tape.one_in(2) {
            return None;
        }
        let data = self.data(scope, 2);
        Some(match (self.tape.pick(&self.dialect.monads), ty) {
            ("Writer", Type::Unit) => self.fill("jot #", &[&data], scope, depth),
            ("State", Type::Unit) => self.fill("poke #", &[&Type::Integer], scope, depth),
            ("Cost", Type::Unit) => self.fill(
                "(\\paying -> paying #) pay",
                &[&Type::Integer],
                scope,
                depth,
            ),
            ("State", Type::Integer) => "peek".to_owned(),
            ("Tree", Type::Double) => "scale".to_owned(),
            ("Parser", Type::Char) => "next".to_owned(),
            ("Option", _) => self.fill("either # #", &[ty], scope, depth),
            ("M", _) if self.tape.one_in(4) => self.fill(
                "if # then # else halt \"stop\"",
                &[&Type::Bool, ty],
                scope,
                depth,
            ),
            _ => return None,
        })
    }
}
