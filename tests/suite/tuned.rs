//! The fast paths of `utilc build` and of the evaluator, against the plain runtime.

use crate::programs::runtime_words;
use crate::support::batch::{Batch, build, evaluate};

/// Checks that the three agree, and gives what they print. The evaluator may not decline.
fn agreed(source: &str, flags: &[&str], input: &str) -> String {
    let mut batch = Batch::new();
    batch.add(source, flags, input);
    let plain = batch.run().remove(0);
    assert!(!plain.ends_with("<error>"), "{flags:?}\n{source}");
    assert!(
        build(source, flags, input) == plain,
        "built: {flags:?}\n{source}"
    );
    assert!(
        evaluate(source, flags, input) == plain,
        "evaluated: {flags:?}\n{source}"
    );
    plain
}

#[test]
fn integers_at_the_edges_of_64_bits() {
    let source = "
        prime = 1000000007
        read () = if eof () then [] else readInt () : read ()
        each f xs = if null xs then () else begin f (head xs); each f (tail xs) end
        both a b = begin
          write [a + b, a - b, a * b, a + b - b, min a b, max a b];
          write [a == b, a /= b, a < b, a <= b, a > b, a >= b, a + 1 - 1 == b];
          if b == 0 then () else write [a // b, a % b];
          writeStr \"\\n\"
        end
        one a = begin
          write [-a, abs a, a ^ 3, a + 1, a - 1, 2 * a, a // 2, a % 1000003, a // 1, a % (-7), floor (fromIntegral a)];
          write [a // 7, a % 7, a // prime, a % prime, a // 4611686018427387903, a % 4611686018427387903, a % 1];
          write [a // 4611686018427387904, a % 18446744073709551616, a * 0, 0 - a, a - 4611686018427387904];
          write (fromIntegral a, [a == -9223372036854775808, a < 9223372036854775808])
        end
        val all = read () in each (\\a -> begin one a; each (both a) all end) all";
    let edges = [
        0,
        1 << 30,
        1 << 31,
        3_037_000_500,
        1 << 32,
        1 << 53,
        // Its reciprocal makes the quotient of the number below this one too large.
        1_000_000_007 * 4_000_000_000,
        1 << 62,
        1 << 63,
        1 << 64,
        1_i128 << 100,
    ];
    let numbers = edges
        .into_iter()
        .flat_map(|edge| [edge - 1, edge, edge + 1])
        .flat_map(|number| [number, -number]);
    let input = numbers
        .map(|number| number.to_string())
        .collect::<Vec<_>>()
        .join(" ");
    assert_eq!(agreed(source, &[], &input).lines().count(), 66 * 66);
}

#[test]
fn functions_without_effects_mix_with_the_rest() {
    let source = "
        data Shape = Dot | Box Integer Double
        even 0 = True
        even n = odd (n - 1)
        odd n = n /= 0 && even (n - 1)
        area Dot = 0.0
        area (Box n x) = fromIntegral n * x
        triangle n = let go i sum = if i > n then sum else go (i + 1) (sum + i) in go 1 0
        idle n = begin for i in [1 .. n] do triangle i; while False do (); n end
        between low high x = low <= x && x <= high
        noisy n = begin write n; triangle n end
        relay n = if n == 0 then 0 else relay (n - 1) + noisy n
        (relay 2, filter (between 2 3) [1, 2, 3, 4], map area [Dot, Box 2 1.5], even 7, idle 3)";
    for dialect in ["myio", "kst", "stores,errors,continuations,streams"] {
        let printed = agreed(source, &["--monad", dialect], "");
        assert!(printed.starts_with("12\n"), "{printed}");
        assert!(printed.contains("(4,[2,3],[0.0,3.0],False,3)"), "{printed}");
    }
}

#[test]
fn a_function_that_is_passed_on_is_the_one_that_is_called() {
    let source = "
        times f n x = if n == 0 then x else times f (n - 1) (f x)
        turns f g n = if n == 0 then [] else f n : turns g f (n - 1)
        doubles f n = if n == 0 then f 0 else doubles f 0 + doubles (\\x -> f (f x)) (n - 1)
        each f [] = []
        each f (x : rest) = f x : each f rest
        (times (\\x -> x * 2) 5 1, turns abs negate 3, doubles (\\x -> x + 1) 3, each abs [-1, 2])";
    assert_eq!(agreed(source, &[], ""), "(32,[3,-2,1],15,[1,2])\n");
}

#[test]
fn doubles_show_the_same() {
    let source = "
        begin
          while get xP < 2200 do begin
            val x = if get xP < 1100 then 0.5 ^ get xP else 2 ^ (get xP - 1100) in
            write [x, x * 1.1, -x / 3, 10 ^ (get xP % 310), 0.1 ^ (get xP % 330)];
            set xP (get xP + 1)
          end
        end";
    assert!(agreed(source, &[], "").starts_with("[1.0,1.1,-0.3333333333333333,1.0,1.0][0.5,"));
}

#[test]
fn the_optimiser_changes_no_double() {
    let source = "val x = negate (fromIntegral getX) in [1 / (x + 0), 1 / (0.0 * (-1)), 1.1 ^ 4, 1e308 * 10 - 1e308 * 10, x / 1e400]";
    assert_eq!(
        agreed(source, &[], ""),
        "[Infinity,-Infinity,1.4641000000000004,NaN,-0.0]\n"
    );
}

#[test]
fn a_large_literal_is_the_nearest_double_at_any_type() {
    let source =
        "n = 18446744073709551615\nm = -9007199254740995\n[n + 0.0, m + 0.0, fromIntegral n]";
    assert_eq!(
        build(source, &[], ""),
        "[1.8446744073709552e19,-9.007199254740996e15,1.8446744073709552e19]\n"
    );
}

#[test]
fn strict_constructors_build_the_same_values() {
    let source = "f n = ((n + 1 : n : [n * 2]) ++ [n - 1, 0] ++ [], (show (n, -n), reverse (tail [n, n + 2, 9])))\nf 3";
    for flags in [&["--do"][..], &["--untyped", "--no-simplify"]] {
        assert_eq!(
            agreed(source, flags, ""),
            "([4,3,6,2,0],(\"(3,-3)\",[9,5]))\n"
        );
    }
}

#[test]
fn output_of_any_width_crosses_the_end_of_a_buffer() {
    let source =
        "begin while get xP < 20000 do begin writeStr \"aé値𝄞\"; set xP (get xP + 1) end; 7 end";
    assert_eq!(
        agreed(source, &["--monad", "kst"], ""),
        "aé値𝄞".repeat(20000) + "\n7\n"
    );
}

#[test]
fn a_program_may_take_any_name_of_the_tuned_runtime() {
    let definitions: String = runtime_words()
        .iter()
        .map(|word| format!("{word} = ()\n"))
        .collect();
    let main = "begin setX 2; writeM (getX ^ 70 // 3) end";
    for flags in [
        &["--monad", "myio"][..],
        &["--monad", "kst", "--untyped"],
        &["--monad", "errors,nondeterminism,stores,streams"],
    ] {
        assert_eq!(
            agreed(&format!("{definitions}{main}"), flags, ""),
            "393530540239137101141"
        );
    }
}

#[test]
fn error_as_a_statement_stops_a_program_that_has_no_effects() {
    let checked = "checked n = begin if n < 0 then error \"negative\"; n end";
    let given = |number: i32| format!("{checked}\nchecked ({number})");
    for flags in [&[][..], &["--untyped"], &["--do"]] {
        assert_eq!(agreed(&given(1), flags, ""), "1\n");
        let mut batch = Batch::new();
        batch.add(&given(-1), flags, "");
        assert_eq!(batch.run(), ["<error>"], "{flags:?}");
        assert_eq!(build(&given(-1), flags, ""), "<error>", "{flags:?}");
    }
}
