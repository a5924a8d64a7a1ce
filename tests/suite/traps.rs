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
        "begin setX 1; throw 1 end",
    ] {
        assert_eq!(remarks(source), "", "{source}");
    }
}
