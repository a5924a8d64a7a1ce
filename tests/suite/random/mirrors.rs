//! Monads that are written to mirror `stores`, `errors` and `monoids` must agree with those layers,
//! in any stack. A program here uses only what both offer: one number as its state, and text for
//! its errors.

use super::world::Tape;
use super::{from_tapes, setting};
use crate::support::batch::{Batch, evaluate};

const STORES: &str = "
monad Stores a = Integer -> (a, Integer) begin
  return a s = (a, s)
  bind m k s = val (a, now) = m s in k a now
  getX s = (s, s)
  setX n _ = ((), n)
  run m = fst (m 0)
end";

const MONOIDS: &str = "
monad Monoids a = (a, String) begin
  return a = (a, \"\")
  bind (a, earlier) k = val (b, later) = k a in (b, earlier ++ later)
  tell text = ((), text)
end";

/// Without its `end`, since `CATCHING` may follow.
const ERRORS: &str = "
monad Errors a = Either String a begin
  return = Right
  bind (Left e) _ = Left e
  bind (Right a) k = k a
  throw e = Left e";

/// `try` needs `mplus`, which a stack with `nondeterminism` cannot have.
const CATCHING: &str = "
  mzero = Left \"\"
  mplus (Left _) y = y
  mplus x _ = x";

/// One program, in built-in layers and with some of them mirrored.
#[derive(Debug)]
struct Twins {
    built_in: String,
    mirrored: String,
}

struct Writer {
    tape: Tape,
    layers: Vec<&'static str>,
    has_try: bool,
    jumps: usize,
}

fn twins(tape: Vec<u16>) -> Twins {
    let mut tape = Tape(tape.into_iter());
    let mut layers = vec![tape.pick(&["stores", "errors", "monoids"])];
    let jumps = tape.pick(&["continuations2", "continuations"]);
    for layer in ["stores", "errors", "monoids", "nondeterminism", jumps] {
        if !layers.contains(&layer) && !tape.one_in(3) {
            layers.insert(tape.below(layers.len() + 1), layer);
        }
    }
    layers.extend(tape.one_in(2).then_some("streams"));

    let has_try = !layers.contains(&"nondeterminism");
    let mut declarations = String::new();
    let mut names = layers.clone();
    for (place, name) in names.iter_mut().enumerate() {
        let (own, text) = match *name {
            _ if tape.one_in(4) => continue,
            "stores" if !layers[place..].contains(&"continuations") => {
                ("Stores", STORES.to_owned())
            }
            "monoids" => ("Monoids", MONOIDS.to_owned()),
            "errors" if has_try => ("Errors", format!("{ERRORS}{CATCHING}\nend")),
            "errors" => ("Errors", format!("{ERRORS}\nend")),
            _ => continue,
        };
        *name = own;
        declarations += &text;
    }
    let stack = layers.join(",");
    let mut writer = Writer {
        tape,
        layers,
        has_try,
        jumps: 0,
    };
    let main = writer.number(5);
    Twins {
        built_in: format!("{{-# MONAD {stack} #-}}\n{main} + 0 // 1\n"),
        mirrored: format!(
            "{{-# MONAD {} #-}}{declarations}\n{main} + 0 // 1\n",
            names.join(",")
        ),
    }
}

impl Writer {
    /// An expression that gives an Integer.
    fn number(&mut self, depth: usize) -> String {
        let digit = self.tape.below(10);
        let has = |layer| self.layers.contains(&layer);
        let has_jumps = has("continuations") || has("continuations2");
        let form = match self.tape.below(12) {
            _ if depth == 0 => "D",
            0 if has("stores") => "(getX + #)",
            1 | 2 if has("stores") => "begin setX (# // 1); # end",
            3 | 4 if has("monoids") => "begin tell (show #); # end",
            5 if has("errors") => "(if even # then # else throw \"D\")",
            6 if has("errors") && self.has_try => "(try # catch #)",
            6 | 7 if has("nondeterminism") && depth < 4 => "(amb # or #)",
            8 if has("streams") => "begin write #; # end",
            9 if has_jumps => {
                self.jumps += 1;
                let body = self.number(depth - 1);
                self.jumps -= 1;
                return format!("(callcc (\\k{} -> {body}))", self.jumps);
            }
            10 if self.jumps > 0 => &format!("(k{} #)", self.tape.below(self.jumps)),
            _ => "(# - #)",
        };
        let form = form.replace('D', &digit.to_string());
        let mut pieces = form.split('#');
        let first = pieces.next().unwrap().to_owned();
        pieces.fold(first, |text, piece| text + &self.number(depth - 1) + piece)
    }
}

#[test]
fn mirrors_agree_with_the_built_in_layers() {
    let all = from_tapes(setting("UTILC_RANDOM_PROGRAMS", 120), twins);
    let mut batch = Batch::new();
    for Twins { mirrored, .. } in &all {
        batch.add(mirrored, &["--runtime", "import"], "");
    }
    for (Twins { built_in, mirrored }, by_ghc) in all.iter().zip(batch.run()) {
        let expected = evaluate(built_in, &[], "");
        assert!(!expected.ends_with("<error>"), "{built_in}");
        assert_eq!(evaluate(mirrored, &[], ""), expected, "{mirrored}");
        assert_eq!(by_ghc, expected, "{mirrored}");
    }
    for mirror in ["monad Stores", "monad Errors", "monad Monoids", "mplus"] {
        assert!(
            all.iter().any(|twins| twins.mirrored.contains(mirror)),
            "{mirror}"
        );
    }
}
