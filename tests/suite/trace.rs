//! `utilc run --trace`.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::support::{Run, project, utilc};

const UNDO: &str = "begin try begin setX 1; throw \"no\" end catch (); get xP end";

fn events(program: &str, dialect: &str) -> (Vec<Json>, String) {
    let flags = ["run", "--trace", "--message-format", "json", "--monad"];
    let ran = utilc(&flags).args([dialect, "-e", program]).run();
    assert_eq!(ran.status, Some(0), "{ran:#?}");
    let lines = ran
        .stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    (lines.collect(), ran.stdout)
}

#[test]
fn each_kind_of_effect() {
    let cases = [
        ("stores,errors", UNDO),
        ("errors,stores", UNDO),
        ("maybe", "try 1 // 0 catch 2"),
        (
            "list",
            "val n = amb 1 or (amb 2 or 3) in if n == 2 then fail () else n",
        ),
        ("list", "oneOf [10, 20]"),
        ("lst", "begin amb set xP 5 or (); get xP end"),
        (
            "myio",
            "begin write (readInt ()); writeStr (readLine ()); eof () end",
        ),
        (
            "kst",
            "begin for n in [1, 2] do if n == 1 then continue else break; goto out; 1; out: 2 end",
        ),
        ("kst", "1 + callcc (\\k -> length (map k [5]))"),
        (
            "monoids,continuations2",
            "callcc (\\k -> begin tell \"lost\"; k 5 end)",
        ),
        ("resumptions,nondeterminism", "par pause () and ()"),
        ("shifts", "1 + reset (2 * shift (\\k -> k (k 5)))"),
        ("exp-environments", "elet n = 1 in evar n"),
        (
            "logic",
            "val x = fresh () in begin amb x === term 1 or term 1 === term 2; x end",
        ),
        ("st", "begin set xP 1; head [] end"),
    ];
    let mut text = String::new();
    for (dialect, program) in cases {
        let ran = utilc(&["run", "--trace", "--monad", dialect, "-e", program]).given("7 up\n");
        text += &format!("--- {dialect}: {program}\n{}{}\n", ran.stderr, ran.stdout);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn as_json_and_in_colour() {
    let traced = |flags: &[&str]| {
        utilc(&["run", "--trace", "-e", "amb setX 1 or ()", "--monad", "lst"])
            .args(flags)
            .run()
            .stderr
    };
    let text = traced(&["--message-format", "json"]) + &traced(&["--color", "always"]);
    insta::assert_snapshot!(text.replace('\x1b', "ESC"));
}

#[test]
fn replaying_the_writes_gives_the_final_references() {
    let program = "\
        let add p n = set p (get p + n) in begin
          add xP 1;
          try begin add yP 10; throw 0 end catch add xP 100;
          amb add xP 1000 or amb begin add yP 2000; fail () end or add yP 4000;
          (get xP, get yP)
        end";
    // Each has the number of writes that it undoes.
    let stacks = [
        ("errors,nondeterminism,stores", 0),
        ("nondeterminism,errors,stores", 0),
        ("stores,errors,nondeterminism", 3),
        ("errors,stores,nondeterminism", 2),
        ("nondeterminism,stores,errors", 1),
        ("resumptions,stores,nondeterminism,errors", 3),
    ];
    for (stack, undoings) in stacks {
        let (events, output) = events(program, stack);
        let mut references = BTreeMap::from([("xP", "0"), ("yP", "0")]);
        let mut results = 0;
        for event in &events {
            let text = |key: &str| event[key].as_str().unwrap();
            match text("event") {
                "set" => _ = references.insert(text("name"), text("value")),
                "undo" => assert_eq!(
                    references.insert(text("name"), text("value")),
                    Some(text("lost"))
                ),
                "result" => {
                    let pair = format!("({},{})", references["xP"], references["yP"]);
                    assert!(output.contains(&pair), "{stack}: {pair} in {output}");
                    results += 1;
                }
                _ => {}
            }
            assert_eq!(
                event["references"],
                serde_json::json!(references),
                "{stack}"
            );
        }
        let undone = events.iter().filter(|event| event["event"] == "undo");
        assert_eq!((results, undone.count()), (2, undoings), "{stack}");
    }
}

#[test]
fn choices_make_the_same_tree_on_either_route() {
    for dialect in ["list", "stores,nondeterminism"] {
        let (events, _) = events("(amb 1 or 2) + (amb 10 or 20)", dialect);
        let choices = events.iter().filter(|event| event["event"] == "choose");
        let parents: Vec<_> = choices
            .map(|event| event["parent"].as_u64().unwrap())
            .collect();
        assert_eq!(parents, [0, 1, 1, 0, 4, 4], "{dialect}");
    }
}

#[test]
fn standard_output_does_not_change() {
    for name in [
        "average",
        "bank",
        "by-name",
        "coroutines",
        "dynamic-scope",
        "early-exit",
        "family",
        "generator",
        "race",
        "retry",
        "rollback",
    ] {
        let file = |extension: &str| project(&format!("samples/{name}.{extension}"));
        let input = std::fs::read(file("in")).unwrap_or_default();
        let ran = utilc(&["run", "--trace"]).arg(file("util")).given(input);
        assert_eq!(ran.stdout, std::fs::read_to_string(file("out")).unwrap());
    }
}

#[cfg(unix)]
#[test]
fn an_endless_trace_streams_in_order_with_the_output() {
    use crate::support::{UTILC, command};
    let script = "\"$0\" run --trace -e 'while True do write 7' 2>&1 | head -n 5";
    let lines = command("sh", &["-c", script, UTILC]).run().quietly();
    let last_words: Vec<_> = lines
        .lines()
        .map(|line| line.split("  ").last().unwrap().trim())
        .collect();
    assert_eq!(
        last_words,
        ["the program starts", "writes 7", "7", "writes 7", "7"]
    );
}

#[test]
fn a_choice_of_an_item_has_its_value_in_any_stack() {
    for dialect in ["list", "stores,nondeterminism", "logic"] {
        let (events, _) = events("oneOf \"ab\"", dialect);
        let choices = events.iter().filter(|event| event["event"] == "choose");
        let items: Vec<_> = choices
            .filter_map(|event| event["value"].as_str())
            .collect();
        assert_eq!(items, ["'a'", "'b'"], "{dialect}");
    }
}

#[test]
fn a_long_value_is_shown_by_its_start() {
    let numbers = format!("[{}...", &"7,".repeat(30)[..59]);
    let letters = format!("\"{}...", "a".repeat(59));
    for (value, shown) in [
        ("replicate 5000 7", &numbers),
        ("replicate 5000 'a'", &letters),
        (
            "val x = fresh () in begin x === term 7; replicate 5000 x end",
            &numbers,
        ),
    ] {
        let (events, _) = events(value, "logic");
        assert_eq!(events.last().unwrap()["value"], shown.as_str(), "{value}");
    }
}

#[test]
fn an_event_lists_only_the_cell_that_it_touches() {
    let program = "val a = ref 1 in begin try begin set a 2; ref 'x'; throw () end catch (); get (ref (get a)) end";
    for dialect in ["est", "stores,errors"] {
        let (events, _) = events(program, dialect);
        let told: Vec<String> = events
            .iter()
            .filter(|event| event["references"] != serde_json::json!({}))
            .map(|event| format!("{} {}", event["event"], event["references"]).replace('"', ""))
            .collect();
        let expected = [
            "ref {ref 1:1}",
            "set {ref 1:2}",
            "ref {ref 2:'x'}",
            "undo {ref 1:1}",
            "get {ref 1:1}",
            "ref {ref 2:1}",
            "get {ref 2:1}",
        ];
        assert_eq!(told, expected, "{dialect}");
    }
}
