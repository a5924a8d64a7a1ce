//! `utilc repl`, with its input from a pipe or a file.

use crate::support::{Folder, Ran, Run, utilc};

fn repl(input: impl AsRef<[u8]>) -> Ran {
    utilc(&["repl"]).given(input)
}

#[test]
fn unfinished_input_at_the_end_is_reported() {
    for input in [
        "1\n(2 +",
        "1\nbegin 2;\n3\n",
        "1\r\n(2 +\r\n",
        "1\n{- open\n",
    ] {
        assert_eq!(repl(input).refused(0, "error: ").stdout, "1\n", "{input:?}");
    }
}

#[test]
fn a_bad_byte_costs_only_its_own_input() {
    let ran = repl(b"1\nbegin writeStr \"\xff\";\n2 end\n3\n").refused(0, "not UTF-8");
    assert_eq!(
        (ran.stdout.as_str(), ran.stderr.matches("error:").count()),
        ("1\n3\n", 1)
    );
}

#[test]
fn input_may_be_saved_on_windows() {
    assert_eq!(
        repl("\u{feff}:type 'a'\r\n(1 +\r\n2)\r\n").quietly(),
        "'a' :: Char\n3\n"
    );
}

#[test]
fn a_pragma_holds_from_there_on() {
    assert_eq!(
        repl("{-# MONAD list #-}\n1\n").quietly(),
        "The dialect is list.\n[1]\n"
    );
    assert_eq!(
        repl("{-# MONAD list #-} 1\n{-# MONAD maybe #-} 2\n3\n").quietly(),
        "[1]\nJust 2\nJust 3\n"
    );
    assert!(
        repl("{-# UNTYPED #-}\n[1, True]\n")
            .quietly()
            .ends_with("untyped.\n[1,True]\n")
    );
    assert_eq!(
        repl("{-# MONAD nope #-}\n1\n")
            .refused(0, "does not name a dialect")
            .stdout,
        "1\n"
    );
    let overridden = utilc(&["repl", "--monad", "maybe"]).given("{-# MONAD list #-}\n1\n");
    assert_eq!(overridden.quietly(), "The dialect is maybe.\nJust 1\n");
}

#[test]
fn a_program_takes_only_the_lines_that_it_reads() {
    assert_eq!(
        repl("eof ()\n1 + 1\neof ()\n").quietly(),
        "False\n2\nTrue\n"
    );
    assert_eq!(
        repl("(readLine (), eof ())\nmine\n(1 +\n1)\n").quietly(),
        "(\"mine\",False)\n2\n"
    );
    assert_eq!(repl("readInt ()\n5 6\n7\n").quietly(), "5\n7\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_ends_the_prompt_with_status_1() {
    for input in [
        "1",
        "writeStr \"x\"",
        ":help",
        ":type 1",
        ":monad",
        ":browse",
        ":explain 1",
        "quit",
    ] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let ran = utilc(&["repl"])
            .stdout(full)
            .given(format!("{input}\n{input}\n"));
        assert_eq!(
            ran.refused(1, "no space left")
                .stderr
                .matches("error:")
                .count(),
            1,
            "{input}"
        );
    }
}

#[test]
fn browse_lists_definitions_that_do_not_fit_together() {
    let input =
        ":browse\nflag () = setX True\ncount () = setX 1.5\nn = 1\nnext () = n + 1\nn = 'n'\n:b\n";
    assert_eq!(
        repl(input).quietly(),
        "Nothing is defined yet.\ncount :: () -> ()  with xP :: Ref Double\n\
         flag :: () -> ()  with xP :: Ref Bool\nn :: Char\n\
         next -- has an error, which `:type next` shows\n"
    );
}

#[test]
fn explain_agrees_with_the_command() {
    let folder = Folder::with(
        "lib.util",
        "double n = n * 2\nquadruple n = double (double n)\n",
    );
    let expected = folder
        .utilc(&["explain", "lib.util", "--only", "quadruple"])
        .run()
        .quietly();
    assert_eq!(
        folder
            .utilc(&["repl", "lib.util"])
            .given(":explain quadruple")
            .quietly(),
        expected
    );
    assert!(repl(":e 1 + 2").quietly().contains("return (1 + 2)"));
}

#[test]
fn reload_needs_a_file() {
    let folder = Folder::with("lib.util", "one = 1");
    folder
        .utilc(&["repl", "lib.util"])
        .given(":clear\n:reload\n")
        .refused(0, "no file to reload");
}

#[test]
#[cfg(unix)]
fn commands() {
    let folder = Folder::with(
        "lib.util",
        "double n = n * 2\nquadruple n = double (double n)\nwrite 0\n",
    );
    folder.write(
        "pragma.util",
        "{-# MONAD list #-}\n{-# UNTYPED #-}\none = 1\n",
    );
    let lines: Vec<&str> = COMMANDS.lines().collect();
    let script = format!("exec '{}' repl 2>&1", crate::support::UTILC);
    let replies = |count: usize| {
        folder
            .command("sh", &["-c", &script])
            .given(lines[..count].join("\n"))
            .quietly()
    };
    let all: Vec<String> = (0..=lines.len()).map(replies).collect();
    let dialogue = lines
        .iter()
        .zip(all.windows(2))
        .map(|(line, pair)| format!("> {line}\n{}", &pair[1][pair[0].len()..]));
    insta::assert_snapshot!(dialogue.collect::<String>());
}

#[cfg(unix)]
const COMMANDS: &str = r":help
:load lib.util
quadruple 1
double n = n + n + 1
quadruple 1
double n = nope
quadruple 1
:type quadruple
:t \f -> f 1.5
:type 1 + True
:haskell quadruple
:haskell amb 1 or 2
ref count = 5
coin = amb 0 or 1
get count
coin
:monad
:monad list
get count
:clear
coin
:monad stores,errors
1 // 0
:load pragma.util
one + 0.5
:monad auto
head []
x = 2; x * x
x
-- a comment
quit
:lod
:load
:load missing.util
:monad nope
:quit
1";

#[test]
fn a_declared_type_is_kept_and_can_be_declared_anew() {
    let input = "data Light = Red | Green\nRed < Green\n:type Red\n\
                 data Light = Green | Red | Dim Integer\n(Red < Green, Dim 1)\n:type Dim\n";
    assert_eq!(
        repl(input).quietly(),
        "True\nRed :: Light\n(False,Dim 1)\nDim :: Integer -> Light\n"
    );
    let dropped = repl("data T = A | B\ndata T = A\nB\nA\n");
    assert_eq!(dropped.refused(0, "`B`").stdout, "A\n");
}

#[test]
fn browse_lists_types_before_definitions() {
    assert_eq!(
        repl("wrap x = Box x\n:clear\ndata Box a = Box a\nwrap x = Box x\n:browse\n").stdout,
        "data Box a = Box a\nwrap :: a -> Box a\n"
    );
}

#[test]
fn the_clauses_of_a_function_are_one_input() {
    let input =
        "size [] = 0; size (_ : xs) = 1 + size xs\nsize \"abc\"\nsize _ = 7\nsize \"abc\"\n";
    assert_eq!(repl(input).refused(0, "is replaced").stdout, "3\n7\n");
}

#[test]
fn a_case_or_an_if_without_else_waits_for_an_empty_line() {
    let input = "case Just 1 of\n  Nothing -> 0\n  Just n -> n\n\nif False then 1\nelse 2\n\
                 if True then print 3\n\ncase 4 of n -> n";
    assert_eq!(repl(input).quietly(), "1\n2\n3\n4\n");
}

#[test]
fn a_keyword_that_was_taken_as_a_name_stays_one() {
    let input = "for n in [1 .. 2] do print n\nfor = 5\nfor + 1\n:clear\nfor n in [7] do print n\n";
    assert_eq!(repl(input).quietly(), "1\n2\n6\n7\n");
}

#[test]
fn the_library_has_types_and_can_be_hidden() {
    assert_eq!(
        repl(":type map\n:type Just\nsum xs = 0\nsum [1]\nproduct [2, 3]\n").quietly(),
        "map :: (a -> b) -> [a] -> [b]\nJust :: a -> Maybe a\n0\n6\n"
    );
}

#[test]
fn a_definition_is_warned_of_only_when_it_is_entered() {
    let ran = repl("open (Just x) = x\nopen (Just 1)\nopen (Just 2)\n");
    assert_eq!(ran.stdout, "1\n2\n");
    assert_eq!(ran.stderr.matches("warning:").count(), 1);
}

#[test]
fn a_clause_on_a_line_of_its_own_is_said_to_replace() {
    let ran = repl("f 0 = 1\nf n = 2\nf 0\n")
        .refused(0, "on the same line and after a `;`")
        .refused(0, "the earlier `f` is replaced");
    assert_eq!(ran.stdout, "2\n");
    let mended = "g n = 1\ng n = 2\ng 0 = 1; g n = 2\ng 0\n";
    assert_eq!(repl(mended).quietly(), "1\n");
}

#[test]
fn a_signature_waits_for_its_definition_and_goes_with_it() {
    let input = "n :: Double\nn = 1\nn\nn = 'a'\nn\nplus a b = a + b\n1 `plus` 2\n";
    assert_eq!(repl(input).quietly(), "1.0\n'a'\n3\n");
}
