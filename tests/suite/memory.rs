//! Loops that carry data run in constant memory once compiled. Each has a cap, which a few bytes
//! kept from every round would exceed.

use crate::support::{Folder, Run};

/// Loops that are the same in every dialect. `loops n` gives `True`.
const LOOPS: &str = "
    id x = x
    pairs n p = if n == 0 then p else pairs (n - 1) (snd p, (fst p + snd p) % 1000)
    items n xs = if n == 0 then xs else items (n - 1) [head (tail xs), head xs + 1]
    conses n xs = if n == 0 then xs else conses (n - 1) (head xs + 1 : tail xs)
    joins n xs = if n == 0 then xs else joins (n - 1) (reverse (tail xs ++ [head xs]) ++ [])
    shows n s = if n == 0 then s else shows (n - 1) (show [head s])
    adder = \\a -> \\b -> a + b
    closures n f = if n == 0 then f 0 else closures (n - 1) (id adder (f 0 + 1))
    calls n x = if n == 0 then x else calls (id (n - 1)) (fst (id (x + 1, ())))
    upto n xs = if n == 0 then xs else upto (n - 1) (n : xs)
    lengths n = if n == 0 then 0 else length (upto 3000 []) + lengths (n - 1)
    loops n = [fst (pairs n (0, 0)), head (items n [0, 0]) * 2, head (conses n [0]), length (joins n [1, 1]),
               length (shows n \"a\"), closures n id, calls n 0, lengths 3000] == [0, n, n, 2, 4, n, n, 9000000]
";

const ROUNDS: &str = "3000000";

/// What a built program prints, with 64 MiB for its data.
fn built(source: &str, flags: &[&str]) -> String {
    let folder = Folder::with("p.util", source.replace("ROUNDS", ROUNDS));
    let built = folder
        .utilc(&["build", "p.util", "-o", "p"])
        .args(flags)
        .run();
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    folder
        .command("sh", &["-c", "ulimit -d 65536 && exec ./p"])
        .run()
        .quietly()
}

fn with_loops(main: &str) -> String {
    format!("{LOOPS}\n    {main}")
}

#[test]
fn values_hold_no_unfinished_work() {
    for (flags, answer) in [
        (&["--monad", "i"][..], "True\n"),
        (&["--monad", "list"], "[True]\n"),
        (&["--monad", "either", "--untyped"], "Right True\n"),
    ] {
        assert_eq!(
            built(&with_loops("loops ROUNDS"), flags),
            answer,
            "{flags:?}"
        );
    }
}

#[test]
fn a_reference_holds_no_unfinished_work() {
    let source = "
        ref p = (0, [0])
        begin
          while fst (get p) < ROUNDS do set p (fst (get p) + 1, [head (snd (get p)) + 2]);
          get p
        end";
    assert_eq!(built(source, &["--monad", "myio"]), "(3000000,[6000000])\n");
    assert_eq!(
        built(source, &["--monad", "lst"]),
        "[(3000000,[6000000])]\n"
    );
}

#[test]
fn data_holds_no_unfinished_work() {
    let source = "
        data Point = Point Integer (Maybe Integer) (Integer, Integer, Integer)
        step (Right (Point x (Just y) (a, b, c))) = Right (Point (x + 1) (Just (y + 2)) (b, c, a + 1))
        step other = other
        ref p = Right (Point 0 (Just 0) (0, 0, 0))
        begin for _ in [1 .. ROUNDS] do set p (step (get p)); get p end";
    let point = "Right (Point 3000000 (Just 6000000) (1000000,1000000,1000000))";
    for (flags, answer) in [
        (&["--monad", "myio"][..], format!("{point}\n")),
        (&["--monad", "lst"], format!("[{point}]\n")),
        (&["--monad", "myio", "--untyped"], format!("{point}\n")),
    ] {
        assert_eq!(built(source, flags), answer, "{flags:?}");
    }
}

#[test]
fn an_empty_log_takes_no_room() {
    let source = "
        go n = if n == 0 then tell \"b\" else begin try tell \"\" catch (); go (n - 1) end
        begin tell \"a\"; go ROUNDS end";
    assert_eq!(
        built(source, &["--monad", "monoids,errors"]),
        "Right ((),\"ab\")\n"
    );
}

/// What the plain output prints in GHC's interpreter, with 2 MiB of stack and 120 MiB of heap.
fn interpreted(source: &str, flags: &[&str]) -> String {
    let folder = Folder::with("p.util", source);
    assert_eq!(
        folder
            .utilc(&["p.util", "-o", "Main.hs"])
            .args(flags)
            .run()
            .status,
        Some(0)
    );
    let arguments = [
        "-ignore-dot-ghci",
        "+RTS",
        "-K2m",
        "-M120m",
        "-RTS",
        "-e",
        "main",
        "Main.hs",
    ];
    folder.command("ghc", &arguments).run().quietly()
}

#[test]
fn an_interpreted_loop_keeps_no_trail_of_choices() {
    let source = "begin while getX < 300000 do setX (amb fail 0 or getX + 1); getX end";
    for dialect in ["lst", "stl", "stores,nondeterminism"] {
        assert_eq!(
            interpreted(source, &["--monad", dialect]),
            "[300000]\n",
            "{dialect}"
        );
    }
}

#[test]
fn lst_looks_no_further_than_it_is_asked() {
    let source = "never n = never n\nval x = amb 1 or never 0 in begin setX x; getX + 1 end";
    assert_eq!(
        interpreted(source, &["--monad", "lst", "--take", "1"]),
        "[2]\n"
    );
}

/// A loop that kept its rounds would need several times the heap that it is given.
#[test]
fn an_interpreted_range_keeps_no_rounds() {
    let quiet = "begin for i in [1 .. 2000000] do setX i; getX end";
    let loud = "for _ in [1 .. 2000000] do writeStr \"\"";
    for (source, dialect, answer) in [
        (quiet, "st", "2000000\n"),
        (quiet, "errors,stores", "Right 2000000\n"),
        (loud, "myio", ""),
        (loud, "kst", ""),
        (loud, "stores,streams", ""),
    ] {
        assert_eq!(
            interpreted(source, &["--monad", dialect]),
            answer,
            "{dialect}"
        );
    }
}
