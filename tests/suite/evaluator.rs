//! What `utilc run` makes of input as people save it, of numbers that GHC 9.0 rounds wrongly, and
//! of data and matches at their largest.

use crate::support::{Run, utilc};

#[test]
fn a_big_integer_becomes_the_nearest_double() {
    for use_of_n in [
        "n + 0.0",
        "fromIntegral n",
        "(\\x -> x / 1) n",
        "0.0 - fst (-n, 0)",
    ] {
        let source = format!("n = 18446744073709551615\n{use_of_n}");
        assert_eq!(
            utilc(&["run", "-"]).given(source).quietly(),
            "1.8446744073709552e19\n",
            "{use_of_n}"
        );
    }
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    let run = |source, input| utilc(&["run", "-e", source]).given(input).quietly();
    assert_eq!(
        run("readInt () + readInt ()", "\u{feff}+5\r\n-2\r\n"),
        "3\n"
    );
    assert_eq!(run("readLine ()", "\u{feff}\u{feff}a"), "\"\\65279a\"\n");
    assert_eq!(run("eof ()", "\u{feff}"), "True\n");
}

/// The ways to run a program that take its input from `utilc`.
const RUNNERS: [&[&str]; 3] = [&["run"], &["run", "--ghc"], &["compare"]];

#[test]
fn input_in_utf16_is_read() {
    let source = "begin write (readInt () + 1); writeStr (readLine ()) end";
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let text = format!("\u{feff}{}41値😀\r\n", " ".repeat(50_000));
        let input: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
        for runner in RUNNERS {
            let output = utilc(runner).args(["-e", source]).given(&input).quietly();
            assert!(output.contains("42値😀"), "{runner:?}: {output}");
        }
    }
}

#[test]
fn input_that_is_not_utf8_gets_one_warning() {
    let source = "begin write (ord (readChar ())); while not (eof ()) do readLine () end";
    let lines = "日本語\n".repeat(20_000);
    for input in [&encoding_rs::SHIFT_JIS.encode(&lines).0[..], b"\xff"] {
        for runner in RUNNERS {
            let ran = utilc(runner).args(["-e", source]).given(input);
            assert!(ran.status == Some(0) && ran.stdout.contains("65533"));
            assert_eq!(ran.stderr.matches("not UTF-8").count(), 1, "{ran:?}");
        }
    }
}

#[test]
fn deep_data_is_shown_compared_and_freed() {
    for grown in ["N t L", "N L t"] {
        let source = format!(
            "data T = L | N T T\n\
             grow 0 t = t\n\
             grow n t = grow (n - 1) ({grown})\n\
             val t = grow 200000 L in begin print (t < {grown}); t end"
        );
        let output = utilc(&["run", "-"]).given(source).quietly();
        assert!(output.starts_with("True\nN "));
        assert_eq!(output.matches('L').count(), 200_001);
    }
}

#[test]
fn a_call_in_an_alternative_is_a_tail_call() {
    let source = "down n = case Just n of Just 0 -> 7 | Just m -> (id down) (m - 1) | Nothing -> 0\n\
                  down 200000";
    let ran = utilc(&["run", "-", "--stack-limit", "1"]).given(source);
    assert_eq!(ran.quietly(), "7\n");
}

/// Each clause asks for two arguments of its own, so a whole tree would double with each.
#[test]
fn a_match_with_an_exponential_tree_takes_the_first_clause_that_fits() {
    const CLAUSES: usize = 40;
    let arguments = |chosen: &[usize], other: &str| {
        let word = |index| {
            if chosen.contains(&index) {
                "True"
            } else {
                other
            }
        };
        (0..2 * CLAUSES).map(word).collect::<Vec<_>>().join(" ")
    };
    let mut source = String::new();
    for n in 0..CLAUSES {
        source += &format!("f {} = {n}\n", arguments(&[n, n + CLAUSES], "_"));
    }
    source += &format!("f {} = 99\n", arguments(&[], "_"));
    let calls = [&[0, 40][..], &[0, 39, 79], &[7, 30, 47, 70], &[1, 42], &[]]
        .map(|chosen| format!("f {}", arguments(chosen, "False")));
    source += &format!("[{}]", calls.join(", "));
    let ran = utilc(&["run", "-"]).given(source);
    assert_eq!(ran.stdout, "[0,39,7,99,99]\n", "{}", ran.stderr);
}

#[test]
fn a_failed_match_shows_only_the_start_of_a_huge_value() {
    let source = "data T = L | N T T\nval L = foldl (\\t _ -> N t t) L [1 .. 100] in 0";
    utilc(&["run", "-"])
        .given(source)
        .refused(1, "no pattern matches `N (N (N");
}
