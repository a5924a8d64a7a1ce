//! Comments inside a definition reach the Haskell, and change nothing else.

use crate::samples::samples;
use crate::support::batch::Batch;
use crate::support::{Run, utilc};

const PROGRAM: &str = "\
f n = begin
  -- Inlined, so this passes to the next step.
  val m = n in
  -- The first effect.
  write m;
  -- A local function.
  let twice k = k * 2 in
  begin
    -- Does nothing.
    ();
    -- Inside a block.
    write (twice m)
  end;
  -- A pure choice.
  val sign = if m < 0 then
      -- Below zero.
      -1
    else
      -- Zero or above.
      1
  in
  while get xP < 3 do
    -- One round.
    if get xP == sign then
      -- Leaves.
      break
    else set xP (get xP + 1);
  val c = readChar () in
  -- Only gives it back.
  c
end
";

fn with_a_note_on_each_line(source: &str) -> String {
    let lines = source
        .lines()
        .enumerate()
        .map(|(index, line)| format!("-- note {index}\n{line}\n"));
    lines.collect()
}

fn notes(haskell: &str) -> Vec<&str> {
    let mut notes: Vec<_> = haskell
        .lines()
        .filter_map(|line| Some(line.split_once("-- note ")?.1))
        .collect();
    notes.sort_unstable();
    notes
}

#[test]
fn each_stands_above_its_step() {
    let outputs = [&[][..], &["--do"]].map(|flags| {
        utilc(&["-", "--runtime", "import"])
            .args(flags)
            .given(PROGRAM)
            .quietly()
    });
    insta::assert_snapshot!(format!("{PROGRAM}\n{}", outputs.join("\n")));
}

const PATTERNS: &str = "\
size [] = 0
-- A later clause.
size (x : rest) =
  -- Its body.
  case x of
    -- The first alternative.
    Nothing -> size rest
    -- The second.
    Just n ->
      let -- A local function.
          sign 0 = 0
          -- Its later clause.
          sign _ = 1
      in sign n + size rest
";

#[test]
fn one_above_a_pattern_stays_there() {
    let haskell = utilc(&["-", "--runtime", "import"])
        .given(PATTERNS)
        .quietly();
    insta::assert_snapshot!(format!("{PATTERNS}\n{haskell}"));
}

#[test]
fn the_simplifier_neither_minds_nor_loses_them() {
    for sample in samples() {
        let noted = with_a_note_on_each_line(&sample.source);
        let compile =
            |source: &str, flags: &[&str]| utilc(&["-"]).args(flags).given(source).quietly();
        let tree = ["--emit", "target"];
        assert_eq!(
            compile(&noted, &tree),
            compile(&sample.source, &tree),
            "{}",
            sample.name
        );
        let raw = compile(&noted, &["--no-simplify"]);
        assert!(!notes(&raw).is_empty(), "{}", sample.name);
        assert_eq!(notes(&compile(&noted, &[])), notes(&raw), "{}", sample.name);
    }
}

#[test]
fn ghc_reads_past_them() {
    let mut batch = Batch::new();
    let mut expected = Vec::new();
    for sample in samples() {
        for flags in [
            &["--runtime", "import"][..],
            &["--do", "--runtime", "import"],
        ] {
            batch.add(
                &with_a_note_on_each_line(&sample.source),
                flags,
                &sample.input,
            );
            expected.push(sample.output.clone());
        }
    }
    assert_eq!(batch.run(), expected);
}
