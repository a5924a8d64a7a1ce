//! Programs that would go wrong in silence, and the warnings and notes that prevent it.

use crate::support::{Run, utilc};

#[test]
fn no_number_of_warnings_hides_an_error() {
    let warnings = "write;".repeat(200);
    for (fault, words) in [
        ("1 + True", "Bool"),
        ("nope", "`nope`"),
        ("break", "`break`"),
        ("goto l", "`l`"),
    ] {
        let source = format!("f () = begin {warnings} 1 end\nbegin {warnings} {fault} end");
        for command in [&["-"][..], &["run", "-"]] {
            let ran = utilc(command).given(&source).refused(1, words);
            assert_eq!(ran.stdout, "");
        }
    }
    let mains = "f = 1;\n  2;\n".repeat(60);
    utilc(&["-"]).given(mains + "nope").refused(1, "error");
}

fn remarks(source: &str) -> String {
    let ran = utilc(&["check", "-"]).given(source);
    assert_eq!(ran.status, Some(0), "{source}\n{}", ran.stderr);
    ran.stderr
}

#[test]
fn a_computation_that_repeats_its_effect_is_named() {
    for source in [
        "n = readInt ()\nn * n",
        "n = readInt ()\nwhile n > 0 do ()",
        "n = readInt ()\nf x = n + x\nf (f 1)",
        "n = readInt ()\nf x = if x > n then x else f (x + 1)\nf 1",
        "ask () = readInt ()\nn = ask () + 1\n(n, n)",
        "n = amb 1 or 2\n(\\f -> f (f 1)) (\\x -> x + n)",
        "n = fresh ()\nn === n",
    ] {
        assert!(remarks(source).contains("val n = ... in"), "{source}");
    }
}

#[test]
fn a_computation_that_only_calls_itself_is_named() {
    for source in [
        "x = x + 1",
        "x = 1 : x",
        "x = y * 2\ny = abs x",
        "x = begin write 1; x end",
    ] {
        assert!(
            remarks(source).contains("`x` can only call itself"),
            "{source}"
        );
    }
}

#[test]
fn an_indented_where_is_named() {
    for source in [
        "y = 1\nf x = y + x\n  where y = 2",
        "let f x = x\n  where y = 2 in f 1",
    ] {
        assert!(
            remarks(source).contains("a function named `where`"),
            "{source}"
        );
    }
}

#[test]
fn a_statement_that_is_indented_under_a_form_is_named() {
    for (statements, keyword) in [
        ("for n in [1] do\n  write n;\n  write 2", "for"),
        ("while False do write 1;\n  write 2", "while"),
        ("\tif True then\n\t\twrite 1;\n\t\twrite 2", "if"),
        ("if True then\n  write 0\nelse\n  write 1;\n  write 2", "if"),
        (
            "case 1 of\n  0 -> ()\n  _ ->\n    write 1;\n    write 2",
            "case",
        ),
        ("try\n  throw 0\ncatch\n  write 1;\n  write 2", "try"),
        ("val 値 = 1 in if 値 > 1 then\n  write 1;\n  write 2", "if"),
        (
            "while False do\n  if True then\n    write 1;\n    write 2",
            "if",
        ),
        (
            "while False do\n  if True then begin\n    write 1\n  end;\n  write 2",
            "while",
        ),
    ] {
        let said = remarks(&format!("begin\n{statements}\nend"));
        let title = format!("indented under the `{keyword}`");
        assert_eq!(said.matches(&title).count(), 1, "{statements}\n{said}");
    }
}

#[test]
fn an_else_under_the_wrong_if_is_named() {
    for source in [
        "if True then if False then write 1\nelse write 2",
        "if True\n  then if False\n    then write 1\n  else write 2",
        "f a = if a then\n  for n in [1] do\n    if a then write 1\nelse write 2",
        "if False then ()\nelse if True then\n  if False then write 1\nelse write 2",
    ] {
        assert!(remarks(source).contains("belongs to another"), "{source}");
    }
}

#[test]
fn what_is_worked_out_and_dropped_is_named() {
    for (source, words) in [
        ("while False do try throw 1 catch print", "never called"),
        (
            "{-# UNTYPED #-} begin if True then try 1 // 0 catch \\e -> 0; 1 end",
            "never called",
        ),
        (
            "f found = begin if True then val found = True in (); found end",
            "does not assign",
        ),
        (
            "limit = 1\nbegin let limit = limit + 1 in () end",
            "does not assign",
        ),
        (
            "val n = 0 in begin n <- readInt (); n end",
            "assigns nothing",
        ),
    ] {
        assert!(remarks(source).contains(words), "{source}");
    }
}

#[test]
fn another_meaning_gets_one_line() {
    for (source, chosen, other) in [
        ("try 1 catch 2", "maybe", "list"),
        (
            "try write 1 catch ()",
            "errors,streams",
            "nondeterminism,streams",
        ),
        ("amb setX 1 or ()", "stl", "lst"),
        (
            "amb setX 1 or write 1",
            "nondeterminism,stores,streams",
            "stores,nondeterminism,streams",
        ),
        (
            "try setX (1 // 0) catch ()",
            "errors,stores",
            "stores,errors",
        ),
    ] {
        let note = remarks(source);
        let has_both =
            note.contains(&format!("`{chosen}`")) && note.contains(&format!("`--monad {other}`"));
        assert!(has_both && note.lines().count() == 1, "{note}");
        utilc(&["check", "-", "--monad", chosen])
            .given(source)
            .quietly();
        utilc(&["check", "-", "--monad", other])
            .given(source)
            .quietly();
    }
}

#[test]
fn what_is_no_trap_gets_no_remark() {
    for source in [
        "limit = 2 ^ 10\nlimit + limit",
        "n = readInt ()\nf x = n + x\nf 1",
        "say = write\nbegin say 1; say 2 end",
        "{-# UNTYPED #-} store = set xP\nbegin store 1; store 2 end",
        "oops = throw 1\nif True then oops else oops",
        "x = if 1 > 2 then x else 0",
        "x = begin if 1 > 2 then throw 1 else (); x end",
        "where x = x\n1",
        "f x = x\n  where x = x\nwhere 1",
        "try 1 // 0 catch 2",
        "amb getX or 1",
        "begin if True then write 1;\n      write 2 end",
        "begin write 0; while False do write 1;\n      write 2 end",
        "begin\n    if True then write 1;\n\twrite 2\nend",
        "begin\n  if True then begin write 1 end;\n    write 2\nend",
        "if True then\n  if False then write 1\n  else write 2",
        "if True then\n  begin if False then write 1 end\nelse write 2",
        "(try throw 1 catch \\n -> n) 2",
        "val unused = 1 in val sum = 2 in 3",
        "begin 1 < -2; 1 <-2 end",
        "begin setX 1; throw 1 end",
    ] {
        assert_eq!(remarks(source), "", "{source}");
    }
}

#[test]
fn a_function_with_a_cell_that_is_made_anew_is_named() {
    let counter = "counter () = val c = ref 0 in \\() -> get c\n";
    let said = remarks(&format!("{counter}next = counter ()\nnext () + next ()"));
    assert!(
        said.contains("warning: ") && said.contains("`next`"),
        "{said}"
    );
    for harmless in [
        "make = counter\nmake () () + make () ()",
        "box = \\x -> ref x\nget (box 1) + get (box 2)",
    ] {
        assert_eq!(remarks(&format!("{counter}{harmless}")), "");
    }
}
