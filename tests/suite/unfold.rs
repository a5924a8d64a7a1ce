//! `utilc monads DIALECT OPERATION`: GHC accepts what it prints, and that computes what `run` does.

use regex::Regex;

use crate::support::{Folder, Run, utilc};

const INPUT: &str = "12 -3 x\r\nsecond\nthird\n4 5 6 7 8 9 1 2 3 4 5 6 7 8 9\n";
const NAMED: [&str; 11] = [
    "i", "st", "myio", "maybe", "list", "kst", "either", "est", "lst", "stl", "logic",
];

fn unfolded(dialect: &str, operation: &str) -> String {
    utilc(&["monads", dialect, operation]).run().quietly()
}

/// The names in the error for an operation that no dialect has.
fn operations(dialect: &str) -> Vec<String> {
    let refusal = utilc(&["monads", dialect, "?"]).run().refused(1, "it has");
    let list = refusal.stderr.split_once("it has").unwrap().1;
    list.split('`').skip(1).step_by(2).map(Into::into).collect()
}

fn page(cases: &[(&str, &str)]) -> String {
    let each = cases.iter().map(|(dialect, operation)| {
        format!("-- {dialect} {operation}\n{}", unfolded(dialect, operation))
    });
    each.collect::<Vec<_>>().join("\n")
}

#[test]
fn the_figures_of_the_thesis() {
    insta::assert_snapshot!(page(&[
        ("environments,continuations,nondeterminism", "amb"),
        ("environments,continuations2,nondeterminism", "amb"),
        ("environments,nondeterminism,continuations", "amb"),
        ("cbn-environments,exp-environments", "evar"),
        ("cbn-environments,exp-environments", "elet"),
    ]));
}

#[test]
fn each_kind_of_layer() {
    insta::assert_snapshot!(page(&[
        ("stores,errors", "catch"),
        ("errors,stores", "try"),
        ("errors,stores", "bind"),
        ("monoids,nondeterminism", "bind"),
        ("stores,streams", "write"),
        ("resumptions,nondeterminism", "par"),
        ("resumptions,nondeterminism,stores", "get"),
        ("stores,shifts", "shift"),
        ("stl", "bind"),
        ("kst", "set"),
        ("maybe", "return"),
    ]));
}

#[test]
fn a_missing_operation_is_answered_with_those_there_are() {
    let refusal = |dialect, operation| utilc(&["monads", dialect, operation]).run();
    refusal("st", "amb").refused(1, "it has `return`, `bind`, `get` and `set`");
    refusal("kst", "calcc").refused(1, "did you mean `callcc`");
    refusal("kst", "break").refused(1, "did you mean `callcc`");
    refusal("st", "let").refused(1, "figure 1.20 of Espinosa's thesis is `bind`");
    refusal("resumptions", "par").refused(1, "has no operation `par`");
}

struct Dice(u64);

impl Dice {
    fn new() -> Self {
        Self(setting("UTILC_RANDOM_SEED", 1))
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn stack(&mut self) -> String {
        loop {
            let mut free = vec!["stores", "errors", "nondeterminism", "monoids", "shifts"];
            free.extend(["lifting1", "lifting2"]);
            free.push(["continuations", "continuations2"][self.below(2)]);
            let mut layers = vec!["exp-environments", "resumptions"];
            while !free.is_empty() {
                layers.push(free.swap_remove(self.below(free.len())));
            }
            layers.push("streams");
            layers.retain(|_| self.below(2) == 0);
            let stack = layers.join(",");
            if utilc(&["monads", &stack]).run().status == Some(0) {
                return stack;
            }
        }
    }

    /// A program that gives a number, in Util and in Haskell.
    fn program(&mut self, operations: &[String], depth: usize) -> (String, String) {
        let number = self.below(9) + 1;
        if depth == 0 {
            return (
                number.to_string(),
                format!("(return ({number} :: Integer))"),
            );
        }
        let operation = &operations[self.below(operations.len())];
        let (_, util, haskell) = FORMS.iter().find(|form| form.0 == operation).unwrap();
        let first = self.program(operations, depth - 1);
        let second = self.program(operations, depth - 1);
        let fill = |form: &str, first: &str, second: &str| {
            let form = form.replace('#', &number.to_string());
            format!("({})", form.replace('@', first).replace('~', second))
        };
        (
            fill(util, &first.0, &second.0),
            fill(haskell, &first.1, &second.1),
        )
    }
}

/// A use of each operation. `@` and `~` are smaller programs, and `#` is a digit.
#[rustfmt::skip]
const FORMS: &[(&str, &str, &str)] = &[
    ("return", "@ - ~", r"bind @ (\a -> bind ~ (\b -> return (a - b)))"),
    ("bind", "@ + ~", "plus @ ~"),
    ("get", "@ + get xP", "plus @ (get xP)"),
    ("set", "begin set xP (@ + #); ~ + get xP end", r"next (bind @ (\a -> set xP (a + #))) (plus ~ (get xP))"),
    ("write", "begin write @; ~ end", "next (bind @ write) ~"),
    ("writeStr", r#"begin writeStr "w#"; @ end"#, r#"next (writeStr "w#") @"#),
    ("readChar", "begin write (readChar ()); @ end", "next (bind readChar write) @"),
    ("readLine", "begin write (readLine ()); @ end", "next (bind readLine write) @"),
    ("readInt", "readInt () + @", "plus readInt @"),
    ("eof", "begin write (eof ()); @ end", "next (bind eof write) @"),
    ("throw", r#"try @ + throw "t#" catch ~"#, r#"catch (plus @ (throw "t#")) ~"#),
    ("catch", "try @ catch ~", "catch @ ~"),
    ("fail", r#"if @ > # then fail "f#" else ~"#, r#"bind @ (\a -> if a > # then fail "f#" else ~)"#),
    ("amb", "amb @ or ~", "amb @ ~"),
    ("callcc", r"callcc (\k -> if @ > # then 1 + k # else ~)", r"callcc (\k -> bind @ (\a -> if a > # then plus (return 1) (k #) else ~))"),
    ("reset", "1 + reset @", "plus (return 1) (reset @)"),
    ("shift", r"reset (shift (\k -> k (k @)) + ~)", r"reset (plus (shift (\k -> bind (bind @ k) k)) ~)"),
    ("tell", r#"begin tell "l#"; @ end"#, r#"next (tell "l#") @"#),
    ("pause", "begin pause (); @ end", "next pause @"),
    ("par", "par @ and #", "par @ (return #)"),
    ("elet", "elet n = @ in evar n + evar n", r#"elet "n" @ (plus (evar "n") (evar "n"))"#),
    ("evar", "elet n = # in elet m = evar n in elet n = @ in evar m", r#"elet "n" (return #) (elet "m" (evar "n") (elet "n" @ (evar "m")))"#),
];

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

fn stacks(dice: &mut Dice) -> Vec<String> {
    let count = setting("UTILC_RANDOM_STACKS", 20);
    (0..count).map(|_| dice.stack()).collect()
}

#[test]
fn ghc_accepts_every_operation() {
    let mut dialects = stacks(&mut Dice::new());
    dialects.extend(NAMED.map(String::from));
    dialects.push("resumptions,nondeterminism,continuations,stores,errors".into());
    dialects.push("errors,stores,shifts,continuations2,nondeterminism".into());
    let folder = Folder::new();
    let mut files = Vec::new();
    for dialect in &dialects {
        for operation in operations(dialect) {
            let name = format!("M{}_{}", files.len(), dialect.replace([',', '-'], "_"));
            let text = unfolded(dialect, &operation);
            let file = format!("{name}.hs");
            folder.write(&file, format!("module {name} where\n{text}"));
            files.push(file);
        }
    }
    let flags = ["-v0", "-XHaskell2010", "-fno-code", "-fkeep-going"];
    folder.command("ghc", &flags).args(files).run().quietly();
}

/// Puts unfolded modules together, with each declaration once.
fn merged(modules: &[String]) -> String {
    let text = modules.concat().replace("\n ", "\0 ");
    let mut seen = Vec::new();
    let mut merged = String::new();
    for declaration in text.lines().filter(|line| !line.starts_with("import")) {
        if !seen.contains(&declaration) {
            seen.push(declaration);
            merged += &format!("{}\n", declaration.replace('\0', "\n"));
        }
    }
    merged
}

/// `return` and `bind` of a stack, with `mark` after their names, and without types.
fn monad(layers: &[&str], mark: usize) -> String {
    let dialect = if layers.is_empty() {
        "i".into()
    } else {
        layers.join(",")
    };
    let text = merged(&["return", "bind"].map(|operation| unfolded(&dialect, operation)));
    let types = Regex::new(r"(?m)^(type|data|newtype|\w+ ::).*\n( .*\n)*").unwrap();
    let names = Regex::new(r"\b(return|bind|amb)(Choices)?\b").unwrap();
    let functions = types.replace_all(&text, "");
    names
        .replace_all(&functions, format!("${{0}}{mark}"))
        .into_owned()
}

/// Defines `printed m`, which takes off one layer after the other, and is what `run` prints.
fn runner(layers: &[&str]) -> String {
    let mut text = String::new();
    let mut run = "m".to_owned();
    let mut present = "id".to_owned();
    for (index, &layer) in layers.iter().enumerate() {
        let inner = &layers[index + 1..];
        let (unit, bind) = (format!("return{index}"), format!("bind{index}"));
        text += &monad(inner, index);
        match layer {
            "exp-environments" => run = format!("({run} (EEnv []))"),
            "stores" => {
                run = format!("({run} (0 :: Integer))");
                present = format!("({present} . fst)");
            }
            "errors" => present = format!("(fmap {present})"),
            "monoids" => present = format!(r"(\(a, w) -> ({present} a, w))"),
            "lifting1" => run = format!("({run} ())"),
            "lifting2" => present = format!("({present} . ($ ()))"),
            "continuations" | "continuations2" | "shifts" => run = format!("({run} {unit})"),
            "resumptions" => {
                text += &format!(
                    "drain m = {bind} m (\\p -> case p of {{ Done a -> {unit} a; Paused r -> drain r }})\n"
                );
                run = format!("(drain {run})");
            }
            "nondeterminism" => {
                if !inner.is_empty() {
                    text += &format!(
                        "gather l m = {bind} m (\\s -> case s of {{ End -> {unit} l; Next a r -> gather (l ++ [a]) r }})\n"
                    );
                    run = format!("(gather [] {run})");
                }
                present = format!("(map {present})");
            }
            _ => {}
        }
    }
    let printed = if layers.contains(&"streams") {
        format!("case {run} {INPUT:?} of (a, _, o) -> unlines (lines o) ++ show ({present} a)")
    } else {
        format!("show ({present} {run})")
    };
    format!("{text}printed m = {printed}\n")
}

fn runner_of(dialect: &str) -> String {
    let with_io = |m| {
        format!("case {m} (0, {INPUT:?}, \"\") of (a, (_, _, o)) -> unlines (lines o) ++ show a")
    };
    let printed = match dialect {
        "stl" => return runner(&["nondeterminism", "stores"]),
        "i" | "maybe" | "list" | "either" => "show m".into(),
        "st" => "show (fst (m 0))".into(),
        "est" | "lst" => "show (fmap fst (m 0))".into(),
        "myio" => with_io("m"),
        "kst" => with_io("m (,)"),
        _ => return runner(&dialect.split(',').collect::<Vec<_>>()),
    };
    format!("printed m = {printed}\n")
}

#[test]
fn programs_of_unfolded_operations_print_what_run_prints() {
    let mut dice = Dice(Dice::new().0 + 1000);
    let folder = Folder::new();
    let mut main = String::new();
    let mut cases = Vec::new();
    let mut dialects = stacks(&mut dice);
    // The order of the answers of `logic` is up to its runner, which is no operation.
    dialects.extend(
        NAMED
            .into_iter()
            .filter(|&own| own != "logic")
            .map(String::from),
    );
    for (index, stack) in dialects.iter().enumerate() {
        let mut operations = operations(stack);
        let modules: Vec<String> = operations.iter().map(|own| unfolded(stack, own)).collect();
        // Such an answer fixes the type of the whole run, which `runner` changes as it goes.
        if modules.concat().contains("newtype Answer") {
            continue;
        }
        // After `getContents` any other read would stop the program.
        operations.retain(|name| name != "getContents");
        let mut results = Vec::new();
        for _ in 0..6 {
            let (util, haskell) = dice.program(&operations, 3);
            let ran = utilc(&["run", "--monad", stack, "-e", &util]).given(INPUT);
            if ran.status == Some(0) {
                results.push(format!("printed {haskell}"));
                cases.push((format!("{stack}: {util}"), ran.stdout));
            } else {
                ran.refused(1, "input");
            }
        }
        let text = format!(
            "module S{index} where\nimport Prelude hiding (return, fail)\n{}{}\
             xP s = (s, id)\nnext m n = bind m (const n)\n\
             plus m n = bind m (\\a -> bind n (\\b -> return (a + b :: Integer)))\n\
             results :: [String]\nresults = [{}]\n",
            merged(&modules),
            runner_of(stack),
            results.join(", ")
        );
        folder.write(&format!("S{index}.hs"), text);
        main = format!("import qualified S{index}\n{main} ++ S{index}.results");
    }
    let main = main.replacen(" ++", "main = mapM_ print $", 1);
    folder.write("Main.hs", main);
    let printed = folder.command("runghc", &["Main.hs"]).run().quietly();
    assert!(cases.len() >= 20 && printed.lines().count() == cases.len());
    for (line, (case, expected)) in printed.lines().zip(cases) {
        let expected = format!("{:?}", expected.trim_end()).replace("\\'", "'");
        assert_eq!(line, expected, "{case}");
    }
}
