//! A program's own monad in each tool, and the tests of its laws. What such programs print is in
//! `tests/cases/monads.txt`.

use crate::support::batch::Batch;
use crate::support::{Folder, Run, dialect_of, project, utilc};

const WRITER: &str = "monad Writer a = (a, String) begin
  return a = (a, \"\")
  bind (a, earlier) k = val (b, later) = k a in (b, earlier ++ later)
  note text = ((), text)
end
";

fn after_writer(main: &str) -> Folder {
    Folder::with("p.util", format!("{WRITER}{main}\n"))
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(project(&format!("samples/{name}.util"))).unwrap()
}

#[test]
fn the_automatic_place() {
    for (main, dialect) in [
        ("1", "Writer"),
        ("try print getX catch ()", "Writer,errors,stores,streams"),
        ("reset (shift (\\k -> 1))", "shifts,Writer"),
    ] {
        assert_eq!(dialect_of(&format!("{WRITER}{main}"), &[]), dialect);
    }
}

#[test]
fn the_second_type_of_the_exercise_is_caught_out() {
    let source = sample("exercise-stl");
    let ran = utilc(&["run", "-"]).given(&source);
    let ran = ran.refused(0, "warning: `STL` breaks the law of associativity");
    assert_eq!(ran.stderr.matches("warning: ").count(), 1);
    let output = std::fs::read_to_string(project("samples/exercise-stl.out")).unwrap();
    assert_eq!(ran.stdout, output);

    let laws = utilc(&["laws", "-"]).given(&source);
    assert_eq!(laws.status, Some(1));
    insta::assert_snapshot!(laws.stdout);
}

#[test]
fn a_failure_as_a_layer_counts_only_if_a_layer_is_inside() {
    let source = sample("exercise-lst");
    let report = utilc(&["laws", "-"]).given(&source).quietly();
    assert!(report.contains("as a layer over a log: fails"), "{report}");
    let stacked = utilc(&["laws", "-", "--monad", "LST,streams"]).given(&source);
    assert_eq!(stacked.status, Some(1));

    // Two monads of choice share no stack, so neither is inside the other.
    let rivals = source.split("\nbegin").next().unwrap();
    let rivals = format!("{rivals}{}", rivals.replace("LST", "Other"));
    assert!(
        utilc(&["laws", "-"])
            .given(rivals)
            .quietly()
            .contains("monad Other")
    );
}

#[test]
fn no_monad_keeps_the_test_of_its_laws_from_ending() {
    for log in [
        "forever 0",
        "grown [1]",
        "[2 ^ (2 ^ 40)]",
        "[1 .. 10 ^ 12]",
        "[head []]",
    ] {
        let source = format!(
            "monad Wild a = (a, [Integer]) begin
               return a = (a, {log})
               bind (a, _) k = k a
               forever n = forever (n + 1)
               grown xs = grown (xs ++ xs)
             end"
        );
        assert_eq!(utilc(&["check", "-"]).given(&source).quietly(), "");
        let report = utilc(&["laws", "-"]).given(&source).quietly();
        assert!(report.contains("no case could be run"), "{report}");
    }
}

#[test]
fn a_trace_has_the_operations_and_nothing_from_the_block() {
    for stack in ["Writer", "errors,Writer"] {
        let ran = after_writer("begin note \"a\"; note \"b\" end")
            .utilc(&["run", "p.util", "--trace", "--message-format", "json"])
            .args(["--monad", stack])
            .run();
        let events: Vec<serde_json::Value> = ran
            .stderr
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        let kinds: Vec<_> = events.iter().map(|event| &event["event"]).collect();
        assert_eq!(kinds, ["start", "operation", "operation", "result"]);
        assert_eq!(events[2]["call"], "note \"b\"");
        assert_eq!(events[2]["line"], 6);
    }
}

#[test]
fn a_trace_does_not_guess_which_choice_fails() {
    let program = "val n = amb 1 or 2 in guard (n == 2)";
    let source = sample("exercise-lst").replace("amb store 1 or store 2", program);
    let trace = utilc(&["run", "-", "--trace"]).given(source).stderr;
    assert!(trace.contains("choice 2: the second branch"), "{trace}");
    assert!(
        trace.contains("fails") && !trace.contains("gives up"),
        "{trace}"
    );
}

#[test]
fn the_prompt_keeps_a_monad_and_replaces_it() {
    let reversed = WRITER.replace("earlier ++ later)", "later ++ earlier)\n");
    let program = "begin note \"a\"; note \"b\" end\n";
    let input = format!("{WRITER}{program}:type note\n{reversed}{program}");
    assert_eq!(
        utilc(&["repl"]).given(input).quietly(),
        "((),\"ab\")\nnote :: String -> ()\n((),\"ba\")\n"
    );
}

#[test]
fn explain_shows_the_block_and_the_program() {
    let folder = after_writer("begin note \"a\"; 1 + 2 end");
    insta::assert_snapshot!(folder.utilc(&["explain", "p.util"]).run().quietly());
}

#[test]
fn the_formatter_keeps_the_comments_of_a_block() {
    let source = "monad  Box a=[a] begin -- first\n return a=[a] ; -- second\n\n -- third\n bind m k=concatMap k m\n -- last\n end\n";
    insta::assert_snapshot!(utilc(&["fmt"]).given(source).quietly());
}

#[test]
fn the_textbook_runtime_takes_one_monad_alone() {
    let mut batch = Batch::new();
    batch.add(&sample("calculator"), &["--runtime", "textbook"], "");
    assert_eq!(batch.run(), ["Just (19,\"?\")\n"]);
    after_writer("print 1")
        .utilc(&["p.util", "--runtime", "textbook"])
        .run()
        .refused(1, "one monad of your own");
}

#[test]
fn a_library_exports_its_monad() {
    let folder = after_writer("twice text = begin note text; note text end");
    folder.utilc(&["p.util", "-o", "P.hs"]).run().quietly();
    let ghc = ["-v0", "-e", "unWriter (twice \"a\" >> note \"b\")", "P.hs"];
    assert_eq!(
        folder.command("ghc", &ghc).run().quietly(),
        "((),\"aab\")\n"
    );
}

#[test]
fn the_list_of_monads_says_where_to_look() {
    utilc(&["monads", "Writer"])
        .run()
        .refused(2, "utilc laws FILE");
}
