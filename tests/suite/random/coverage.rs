//! Checks, without GHC, that the random programs are accepted and have every form between them.

use regex::Regex;

use super::library::{Arguments, LibraryCall};
use super::programs;
use crate::support::{Run, library_functions, utilc};

/// Each form, with an expression that finds it in the way that the generator writes it.
#[rustfmt::skip]
const FORMS: &[(&str, &str)] = &[
    ("a type with parameters", r"(?m)^data \p{Lu}\S* a s ="),
    ("a recursive type", r"(?m)^data Tree .*= .*\| .*\(Tree a"),
    ("a function in a field", r"(?m)^data \p{Lu}.* -> "),
    ("a type that Prelude has", r"(?m)^data (Maybe|IO|Int) "),
    ("a type that the runtime has", r"(?m)^data (ST|KST|Value) "),
    ("a constructor that Prelude has", r"(?m)^data \p{Lu}.*\| (Just|LT)"),
    ("a deriving clause", r" deriving "),
    ("a partly applied constructor", r"val partial\d+ = \p{Lu}\S* [^i]"),
    ("data in a declared reference", r"(?m)^ref \S+ = \(\p{Lu}"),
    ("data in xP", r"setX \(\p{Lu}"),
    ("alternatives with bars", r" \| \p{Lu}\S* \w+ -> "),
    ("alternatives in a column", r" of\n    \S"),
    ("a nested pattern", r"(\||\n   ) \p{Lu}\S* \( "),
    ("a list pattern", r"(\||\n   ) \[\w+, \w+\] -> "),
    ("an integer pattern", r"(\||\n   ) \d+ -> "),
    ("a negative pattern", r"(\||\n   ) -1 -> "),
    ("a character pattern", r"(\||\n   ) '.' -> "),
    ("a string pattern", r#"(\||\n   ) "ab" -> "#),
    ("clauses that count down", r"(?m)^\S+ 0 [^=]*= "),
    ("a clause with a constructor", r"(?m)^\p{Ll}\S* \( \p{Lu}[^=>]* = "),
    ("clauses in a let", r"let \S+ 0 [^=]*= "),
    ("a pattern in a val", r"val \(\w+, "),
    ("a pattern in a let", r"let \(\w+, "),
    ("a pattern in a lambda", r"\\\(\w+, "),
    ("a pattern in a for", r"\(for \(\w+, "),
    ("a tuple of seven", r"\((\w+, ){6}\w+\)"),
    ("a range", r"\(\[1 \.\. "),
    ("a loop over a range", r"\(for \w+ in \[1 ?\.\."),
    ("a jump out of a for", r"\(for \w+ in [^;]* do begin [^;]*(break|continue)"),
    ("a while True", r"while True do"),
    ("an index", r" !! "),
    ("an if without else", r"; \(\) end\)"),
    ("a function with an effect for the library", r"\((map|filter|fold.) \(\\\w+ -> [^;]{0,40}(write|set|amb|throw|callcc)"),
    ("a shift in a reset", r"reset \(.* \+ shift "),
    ("a handler with a name", r" catch \S+ -> "),
    ("a cell in a try", r"val cell\d+ = ref .* in try "),
    ("a cell in an amb", r"val cell\d+ = ref .* in amb "),
    ("a right section", r"\(\+ \S"),
    ("a left section", r" -\)"),
    ("backticks", r"\(`max` "),
    ("a composition", r"\) \. \("),
    ("a dollar", r" \$ "),
    ("`case` as a name", r"val case = "),
    ("`of` as a name", r"val of = "),
    ("`data` as a name", r"val data = "),
    ("`for` as a name", r"val for = "),
    ("a name of the library as the program's own", r"(?m)^(map|take|sum|foldl) [^=]*= "),
];

#[test]
fn the_programs_have_every_form() {
    let sources: Vec<_> = programs(900)
        .into_iter()
        .map(|program| program.source)
        .collect();
    let occurs = |form: &str, among: &str| {
        let form = Regex::new(form).unwrap();
        sources
            .iter()
            .any(|source| source.contains(among) && form.is_match(source))
    };
    let mut missing: Vec<_> = library_functions()
        .into_iter()
        .filter(|name| !occurs(&format!(r"\({name} "), ""))
        .collect();
    missing.extend(
        FORMS
            .iter()
            .filter(|(_, form)| !occurs(form, ""))
            .map(|(name, _)| name),
    );
    let untyped = [
        r"(?m)^data \p{Lu}",
        r" of\n",
        r"\(for \w+ in ",
        " !! ",
        r"\(foldr ",
    ];
    missing.extend(
        untyped
            .iter()
            .filter(|form| !occurs(form, "{-# UNTYPED #-}")),
    );
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn each_function_of_the_library_gets_pure_and_effectful_arguments() {
    let calls: Vec<LibraryCall> = programs(5000)
        .into_iter()
        .flat_map(|program| program.library_calls)
        .collect();
    let mut missing = Vec::new();
    for name in library_functions() {
        for arguments in [Arguments::Pure, Arguments::Effectful] {
            let is_it = |call: &LibraryCall| {
                call.arguments == arguments
                    && call
                        .text
                        .trim_start_matches("toString (")
                        .starts_with(&format!("{name} "))
            };
            if !calls.iter().any(is_it) {
                missing.push((name, arguments));
            }
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn the_programs_reach_each_counterpart_in_haskell() {
    let mut missing = vec![
        "mapM",
        "filterM",
        "foldM",
        "foldrM",
        "foldrCurried",
        "zipWithM",
        "concatMapM",
        "takeWhileM",
        "dropWhileM",
        "allM",
        "anyM",
        "sortOnM",
        "spanM",
        "partitionM",
        "forM_",
        "forRange",
    ];
    for program in programs(5000) {
        let is_own = |name: &str| program.source.contains(name);
        let options = utilc::Options::default();
        let haskell = utilc::compile(&program.source, &options).unwrap();
        let own = haskell.split("\nmain ::").next().unwrap();
        missing.retain(|name| is_own(name) || !own.contains(&format!(" {name} ")));
        if missing.is_empty() {
            return;
        }
    }
    panic!("{missing:?}");
}

#[test]
fn the_programs_are_accepted() {
    let mut refusals = Vec::new();
    for program in programs(200) {
        let ran = utilc(&["check", "-"]).given(&program.source);
        if ran.status != Some(0) {
            refusals.push(format!("{}\n{}", program.source, ran.stderr));
        }
    }
    refusals.sort_by_key(String::len);
    assert!(
        refusals.is_empty(),
        "{} are refused, among them:\n{}",
        refusals.len(),
        refusals[0]
    );
}

#[test]
fn cells_are_made_with_stores_outside_and_inside_each_other_layer() {
    let stacks: Vec<String> = programs(5000)
        .into_iter()
        .filter(|program| program.source.contains(" = ref "))
        .map(|program| program.source.split(' ').nth(2).unwrap().to_owned())
        .collect();
    let has_order = |outer: &str, inner: &str| {
        stacks.iter().any(|stack| {
            let mut inside = stack.split(',').skip_while(|layer| *layer != outer);
            inside.any(|layer| layer == inner)
        })
    };
    for layer in [
        "errors",
        "nondeterminism",
        "continuations",
        "continuations2",
        "monoids",
        "shifts",
    ] {
        assert!(
            has_order("stores", layer) && has_order(layer, "stores"),
            "{layer}"
        );
    }
}

#[test]
fn the_inferred_types_can_be_pasted_back_as_signatures() {
    let hides_type =
        Regex::new(r"data (Maybe|Either|Integer|Double|Bool|Char|String|Term|Ref) ").unwrap();
    let mut pasted = 0;
    for program in programs(150) {
        if hides_type.is_match(&program.source) {
            continue;
        }
        let types = |source: &str| utilc(&["check", "-", "--types"]).given(source);
        let listing = types(&program.source).stdout;
        let source = format!("{};\n{listing}", program.source);
        let again = types(&source);
        assert_eq!(again.stdout, listing, "{source}\n{}", again.stderr);
        pasted += 1;
    }
    assert!(pasted > 100);
}
