//! Very long and very deep programs, each under a cap on memory.

// Only Linux holds a process to `ulimit -d`.
#[cfg(target_os = "linux")]
mod without_memory;

use crate::support::{Folder, Ran, Run, UTILC};

const LONG: usize = 100_000;
const DEEP: usize = 9_000;
const GIB: usize = 1 << 10;

fn capped(mebibytes: usize, arguments: &[&str], source: &str) -> Ran {
    let script = format!("ulimit -d {} && exec \"$0\" \"$@\" p.util", mebibytes << 10);
    Folder::with("p.util", source)
        .command("sh", &["-c", &script, UTILC])
        .args(arguments)
        .run()
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Checks that a program runs, and compiles to a module in proportion to its own text.
#[track_caller]
fn works(source: &str, output: impl ToString) {
    assert_eq!(
        capped(4 * GIB, &["run"], source).quietly().trim_end(),
        output.to_string()
    );
    for flags in [&[][..], &["--do", "--untyped"]] {
        let haskell = capped(4 * GIB, flags, source).quietly();
        assert!(haskell.contains("\nprogram =") && haskell.contains("\nmain ="));
        assert!(
            haskell.len() < 20_000 + 150 * source.len(),
            "{flags:?}: {} bytes",
            haskell.len()
        );
    }
}

#[test]
fn many_statements() {
    works(
        &format!("begin {} get xP end", "set xP (get xP + 1);\n".repeat(LONG)),
        LONG,
    );
    works(
        &format!(
            "begin {} end",
            repeat(LONG, |n| format!("l{n}: goto l{};\n", n + 1)) + &format!("l{LONG}: 7")
        ),
        7,
    );
}

#[test]
fn many_items() {
    works(&format!("length [{}0]", "1, ".repeat(LONG)), LONG + 1);
    works(&format!("length [{}0]", "getX, ".repeat(LONG)), LONG + 1);
}

#[test]
fn many_operands() {
    works(&format!("{}0", "1 + ".repeat(LONG)), LONG);
    works(&format!("length ({}[])", "1 : ".repeat(LONG)), LONG);
    works(&format!("{}False", "True && ".repeat(LONG)), "False");
}

#[test]
fn many_vals() {
    works(
        &format!("val x = 0 in {}x", "val x = x + 1 in\n".repeat(LONG)),
        LONG,
    );
}

#[test]
fn many_else_ifs() {
    works(
        &format!(
            "f n = {}0\nf {}",
            repeat(LONG, |n| format!("if n == {n} then {n} else\n  ")),
            LONG - 1
        ),
        LONG - 1,
    );
}

#[test]
fn many_definitions() {
    works(
        &format!(
            "f0 n = n\n{}f{DEEP} 0",
            repeat(DEEP, |n| format!("f{} n = f{n} n + 1\n", n + 1))
        ),
        DEEP,
    );
}

#[test]
fn deep_nesting() {
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(DEEP), close.repeat(DEEP))
    };
    works(&nest("(1 + ", "0", ")"), DEEP);
    works(&nest("begin set xP 1; ", "2", "; 3 end"), 3);
    works(&nest("if True then ", "1", " else 0"), 1);
    works(&nest("try ", "1 // 1", " catch 0"), "Just 1");
    works(&nest("while False do ", "()", ""), "()");
    works(&format!("length {}", nest("[", "", "]")), 1);
    works(
        &format!("({}) {}", nest("\\x -> ", "x", ""), "1 ".repeat(DEEP)),
        1,
    );
}

#[test]
fn deep_patterns() {
    let nest = |core: &str| format!("{}{core}{}", "(S ".repeat(DEEP), ")".repeat(DEEP));
    works(
        &format!(
            "data N = Z | S N\nf {} = 1\nf _ = 0\nf {}",
            nest("Z"),
            nest("Z")
        ),
        1,
    );
    works(
        &format!(
            "case [1 .. {DEEP}] of {}[x] -> x | _ -> 0",
            "_ : ".repeat(DEEP - 1)
        ),
        DEEP,
    );
    works(
        &format!(
            "case [1 .. {DEEP}] of [{}x] -> x | _ -> 0",
            "_, ".repeat(DEEP - 1)
        ),
        DEEP,
    );
    works(
        &format!(
            "{}1{}",
            "case getX of 0 -> (".repeat(DEEP / 2),
            ") | _ -> 0".repeat(DEEP / 2)
        ),
        1,
    );
}

#[test]
fn many_clauses() {
    let clauses = repeat(DEEP, |n| format!("f {n} = {}\n", n + 1));
    works(&format!("{clauses}f _ = 0\nf {}", DEEP - 1), DEEP);
    let constructors = repeat(DEEP, |n| format!(" | C{n}"));
    let alternatives = repeat(DEEP, |n| format!("  C{n} -> {n}\n"));
    works(
        &format!("data T = C{constructors}\nf t = case t of\n  C -> 0\n{alternatives}f C77"),
        77,
    );
}

/// The clauses say that of eleven pigeons in ten holes, one has no hole or two share one. That is
/// always so, but it takes very long to show.
#[test]
fn a_match_too_large_to_check_gets_a_note_and_works() {
    const HOLES: usize = 10;
    const PLACES: usize = (HOLES + 1) * HOLES;
    let clause = |places: &[usize], value: &str, result: usize| {
        let patterns = repeat(PLACES, |place| {
            format!(" {}", if places.contains(&place) { value } else { "_" })
        });
        format!("f{patterns} = {result}\n")
    };
    let mut source = String::new();
    for place in 0..PLACES {
        for rival in (place + HOLES..PLACES).step_by(HOLES) {
            source += &clause(&[place, rival], "True", 2);
        }
    }
    for first in (0..PLACES).step_by(HOLES) {
        source += &clause(&Vec::from_iter(first..first + HOLES), "False", 0);
    }
    source += &format!("f{}", " True".repeat(PLACES));
    let ran = capped(4 * GIB, &["run"], &source);
    assert_eq!((ran.status, ran.stdout.as_str()), (Some(0), "2\n"));
    assert!(
        ran.stderr.starts_with("note: ") && ran.stderr.contains("too large"),
        "{}",
        ran.stderr
    );
    assert_eq!(capped(4 * GIB, &[], &source).status, Some(0));
}

#[test]
fn every_command_takes_a_long_program() {
    let source = format!("begin {} 0 end", "write (get xP + 1);\n".repeat(LONG / 10));
    for command in [
        &["check", "--types"][..],
        &["explain"],
        &["explain", "--all"],
        &["--no-simplify"],
        &["--emit", "ast"],
        &["--emit", "target"],
    ] {
        let length = capped(4 * GIB, command, &source).quietly().len();
        assert!(
            (1..200 * source.len()).contains(&length),
            "{command:?}: {length}"
        );
    }
}

#[test]
fn past_a_limit_comes_a_refusal() {
    for command in [
        &[][..],
        &["run"],
        &["explain"],
        &["check"],
        &["build", "-o", "never"],
    ] {
        for opener in ["(", "[", "begin ", "if ", "\\x -> "] {
            capped(4 * GIB, command, &opener.repeat(LONG)).refused(1, "more than 10000 deep");
        }
        let doubling = format!(
            "f0 x = (x, x)\n{}1",
            repeat(40, |n| format!("f{} x = f{n} (f{n} x)\n", n + 1))
        );
        capped(4 * GIB, command, &doubling).refused(1, "this type is too large");
    }
    capped(4 * GIB, &[], &" ".repeat((64 << 20) + 1)).refused(1, "limit of 64 MiB");
}

#[test]
fn recursion_is_deep_but_not_endless() {
    let sum = "sum n = if n == 0 then 0 else n + sum (n - 1)\nsum 1000000";
    assert_eq!(capped(4 * GIB, &["run"], sum).quietly(), "500000500000\n");
    capped(4 * GIB, &["run", "--stack-limit", "1"], sum).refused(1, "limit of 1 MiB");
    capped(
        4 * GIB,
        &["run"],
        "f a b c d e f' g = 1 + f a b c d e f' g\nf 1 2 3 4 5 6 7",
    )
    .refused(1, "limit of 1024 MiB");
    capped(
        4 * GIB,
        &["run", "--stack-limit", "20"],
        "f () = 1 + callcc (\\k -> f ())\nf ()",
    )
    .refused(1, "limit of 20 MiB");
}

#[test]
fn loops_run_in_constant_memory() {
    let loops = [
        "begin while get xP < 6000000 do set xP (get xP + length (reverse (show (2 ^ 60)))); 0 end",
        "begin for n in [1 .. 6000000] do set xP n; 0 end",
        "go n = if n == 0 then 0 else go (n - 1)\ngo 3000000",
        "go n = if n == 0 then 0 else callcc (\\k -> go (n - 1))\ngo 1000000",
        "go k n = if n > 0 then val next = callcc (\\c -> \\x -> begin c (\\y -> y); x end) in go (if n == 1 then abs else next) (n - 1) else k 0\ngo abs 500000",
    ];
    for source in loops {
        assert_eq!(
            capped(160, &["run", "--stack-limit", "1"], source).quietly(),
            "0\n",
            "{source}"
        );
    }
}

#[test]
fn loops_and_recursion_keep_their_limits_in_any_stack() {
    let run = |stack, source: &str| {
        capped(
            160,
            &["run", "--stack-limit", "1", "--monad", stack],
            source,
        )
    };
    for (stack, statement, answer) in [
        ("stores,errors", "try throw 1 catch ()", "Right 0\n"),
        ("monoids,stores,continuations2", "continue", "(0,\"\")\n"),
        ("resumptions,stores", "pause ()", "0\n"),
        ("stores,nondeterminism", "amb fail () or ()", "[0]\n"),
    ] {
        let source =
            format!("begin for n in [1 .. 15000] do begin set xP n; {statement} end; 0 end");
        assert_eq!(run(stack, &source).quietly(), answer, "{stack}");
    }
    let retrying = "go n = try (if n == 0 then 0 else throw n) catch go (n - 1)\ngo 15000";
    assert_eq!(run("stores,errors", retrying).quietly(), "Right 0\n");
    run("stores,errors", "go n = try 1 + go n catch 0\ngo 0").refused(1, "--stack-limit");
}

#[test]
fn a_callcc_loop_runs_in_constant_memory_in_any_function() {
    let round = "if n > 0 then val next = callcc (\\c -> \\x -> begin c (\\y -> y); x end) in go (if n == 1 then abs else next) (n - 1) else k 0";
    let vals = repeat(200, |n| format!("val v{n} = n + {n} in "));
    let wide = format!("go old n = {vals}val k = fst (old, 0) in {round}\ngo abs 5000");
    let jumps = repeat(50, |n| format!("l{}: goto l{n}; ", n + 1));
    let winding = format!(
        "go k n = val m = n + 0 in begin goto l50; l0: write (m - n); goto done; {jumps}done: {round} end\ngo abs 20000"
    );
    for source in [wide, winding] {
        assert!(
            capped(160, &["run", "--stack-limit", "1"], &source)
                .quietly()
                .ends_with("0\n")
        );
    }
}

#[test]
fn each_of_a_long_run_of_vals_may_make_a_choice() {
    let count = LONG / 5;
    let vals = repeat(count, |n| match n % 3 {
        _ if n == 17 => "val v17 = amb 17 or 18 in\n".to_owned(),
        0 => format!("val v{n} = amb {n} or fail () in\n"),
        1 => format!("val w = v{} in val v{n} = w + 1 in\n", n - 1),
        _ => format!("let next k = v{} + k in val v{n} = next 2 in\n", n - 2),
    });
    let sum = repeat(count, |n| format!(" + v{n} * {n}"));
    let squares: usize = (0..count).map(|n| n * n).sum();
    assert_eq!(
        capped(
            GIB,
            &["run", "--stack-limit", "16"],
            &format!("{vals}0{sum}")
        )
        .quietly(),
        format!("[{squares},{}]\n", squares + 17)
    );
}

#[test]
fn a_loop_of_shifts_runs_in_constant_memory() {
    for source in [
        "go n = if n == 0 then 0 else go (shift (\\k -> k (n - 1)))\nreset (go 50000)",
        "go n = if n == 0 then 0 else reset (go (n - 1))\ngo 200000",
    ] {
        assert_eq!(
            capped(160, &["run", "--stack-limit", "1"], source).quietly(),
            "0\n"
        );
    }
    let endless = "go n = 1 + reset (go n)\ngo 0";
    capped(160, &["run", "--stack-limit", "1"], endless).refused(1, "--stack-limit");
}

#[test]
fn a_loop_of_shifts_runs_in_constant_memory_in_any_stack() {
    let source = "go n = if n == 0 then 0 else reset (go (shift (\\k -> k (n - 1))))\n\
                  reset begin for n in [1 .. 100000] do shift (\\k -> k ()); go 20000 end";
    for (stack, answer) in [
        ("errors,shifts", "Right 0\n"),
        ("stores,shifts", "0\n"),
        ("shifts,continuations2", "0\n"),
    ] {
        let ran = capped(64, &["run", "--monad", stack], source);
        assert_eq!(ran.quietly(), answer, "{stack}");
    }
}

#[test]
fn a_continuation_keeps_what_it_needs_of_many_registers() {
    let count = LONG / 5;
    let vals = repeat(count, |n| format!("val v{n} = get xP + {n} in\n"));
    let steps = repeat(count, |n| {
        format!("if v{n} > 0 then set yP (get yP + v{n}) else ();\n")
    });
    let source = format!(
        "{vals}begin while get xP < 2 do begin set xP (callcc (\\k -> k (get xP + 1)));\n{steps}() end; get yP end"
    );
    assert_eq!(
        capped(4 * GIB, &["run"], &source).quietly(),
        format!("{}\n", count * (count - 1))
    );
}

#[test]
fn long_chains_are_shown_compared_and_freed_without_recursion() {
    let chain = |link: &str, start: &str, end: &str| {
        let source = format!(
            "grow n x = if n == 0 then x else grow (n - 1) ({link})\nval x = grow 300000 {start} in {end}"
        );
        capped(4 * GIB, &["run", "--untyped"], &source).quietly()
    };
    assert_eq!(
        chain("n : x", "[]", "(x == x, length (x ++ reverse x))"),
        "(True,600000)\n"
    );
    assert_eq!(
        chain("[x]", "[]", "(x <= x, length (show x))"),
        "(True,600002)\n"
    );
    assert_eq!(
        chain("Just x", "Nothing", "(x <= x, length (show x))"),
        "(True,2100005)\n"
    );
    assert_eq!(chain("(x, x)", "0", "1"), "1\n");
    assert_eq!(chain("\\y -> x y", "negate", "x 1"), "-1\n");
    assert_eq!(
        chain("val k = callcc (\\k -> k) in (k, x)", "0", "1"),
        "1\n"
    );
    assert_eq!(
        chain("cons x (nil ())", "(fresh ())", "begin x === x; 1 end"),
        "[1]\n"
    );
}

#[test]
fn cells_that_nothing_reaches_are_freed() {
    let source =
        "begin for n in [1 .. 3000000] do val c = ref [n] in setX (head (get c)); getX end";
    let run = |source| capped(128, &["run", "--monad", "st"], source).quietly();
    assert_eq!(run(source), "3000000\n");
    let chain = "{-# UNTYPED #-}\nbegin for _ in [1 .. 300000] do setX (ref getX); setX 0; 1 end";
    assert_eq!(run(chain), "1\n");
}

#[test]
fn deep_operators() {
    works(&format!("{}1", "negate $ ".repeat(DEEP)), 1);
    works(&format!("({}abs) 1", "negate . ".repeat(DEEP)), 1);
    works(&format!("1{}", " `max` 2".repeat(DEEP)), 2);
    capped(GIB, &["run"], &format!("{}1", "negate $ ".repeat(LONG))).refused(1, "error: ");
}

const STATE: &str = "
monad State a = Integer -> (a, Integer) begin
  return a s = (a, s)
  bind m k s = val (a, now) = m s in k a now
  load s = (s, s)
  store new _ = ((), new)
  run m = fst (m 0)
end
";

#[test]
fn many_operations_of_an_own_monad() {
    let statements = "store (load + 1);\n".repeat(LONG);
    let nested = "(load + ".repeat(DEEP) + "1" + &")".repeat(DEEP);
    for (main, answer) in [(format!("begin {statements} load end"), LONG), (nested, 1)] {
        let source = format!("{STATE}{main}");
        let output = capped(4 * GIB, &["run"], &source).quietly();
        assert_eq!(output, format!("{answer}\n"));
        assert!(
            capped(4 * GIB, &[], &source)
                .quietly()
                .contains("\nprogram =")
        );
    }
}

#[test]
fn a_loop_over_an_own_state_keeps_no_rounds() {
    for (stack, rounds) in [
        ("State", 200_000),
        ("State,streams", 200_000),
        ("lifting1,State", 20_000),
    ] {
        let source = format!("{STATE}begin while load < {rounds} do store (load + 1); load end");
        let arguments = ["run", "--stack-limit", "1", "--monad", stack];
        let answer = capped(4 * GIB, &arguments, &source).quietly();
        assert_eq!(answer, format!("{rounds}\n"));
    }
}
