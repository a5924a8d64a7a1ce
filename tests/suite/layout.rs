//! The invariants of docs/architecture.md that can be read off the imports.

use std::collections::{BTreeMap, BTreeSet};

use regex::Regex;

use crate::support::project;

/// The code of each module of `src`, by its path, without comments and unit tests.
fn modules() -> BTreeMap<String, String> {
    let unwanted = Regex::new(r"//.*|(?s:#\[cfg\(test\)\]\nmod tests \{.*)").unwrap();
    let mut modules = BTreeMap::new();
    let mut pending = vec![(project("src"), "crate".to_owned())];
    while let Some((folder, parent)) = pending.pop() {
        for path in folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let module = match name {
                "mod" | "lib" => parent.clone(),
                _ => format!("{parent}::{name}"),
            };
            if path.is_dir() {
                pending.push((path, module));
            } else if path.extension().is_some_and(|own| own == "rs") && name != "tests" {
                let text = std::fs::read_to_string(&path).unwrap();
                modules.insert(module, unwanted.replace_all(&text, "").into_owned());
            }
        }
    }
    modules
}

/// Each module or folder, with those beside it that it imports from.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let modules = modules();
    let mention = Regex::new(r"\b(crate|super)((?:::\w+)*)(?:::\{([^}]*)\})?").unwrap();
    let mut imports: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (module, code) in &modules {
        let from: Vec<&str> = module.split("::").collect();
        for found in mention.captures_iter(code) {
            let root = if &found[1] == "super" {
                from[..from.len() - 1].join("::")
            } else {
                "crate".to_owned()
            };
            for item in found.get(3).map_or("", |list| list.as_str()).split(',') {
                let path = format!("{root}{}::{}", &found[2], item.trim());
                let to: Vec<&str> = path.split("::").collect();
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                if let (Some(from), Some(to)) = (from.get(..=shared), to.get(..=shared))
                    && modules.contains_key(&to.join("::"))
                {
                    imports
                        .entry(from.join("::"))
                        .or_default()
                        .insert(to.join("::"));
                }
            }
        }
    }
    imports
}

/// All that `start` imports from, directly or not.
fn reached<'a>(
    imports: &'a BTreeMap<String, BTreeSet<String>>,
    start: &'a str,
) -> BTreeSet<&'a str> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(module) = pending.pop() {
        let next = imports.get(module).into_iter().flatten();
        pending.extend(next.map(String::as_str).filter(|&own| reached.insert(own)));
    }
    reached
}

#[test]
fn imports_go_in_no_circle() {
    let imports = imports();
    assert!(imports["crate::haskell::data"].contains("crate::haskell::types"));
    for module in imports.keys() {
        assert!(
            !reached(&imports, module).contains(module.as_str()),
            "{module}"
        );
    }
}

#[test]
fn the_evaluator_shares_only_the_core_with_the_translation() {
    let expected = [
        "crate::core",
        "crate::layers",
        "crate::support",
        "crate::syntax",
    ];
    assert_eq!(reached(&imports(), "crate::eval"), expected.into());
}

#[test]
fn only_the_command_line_touches_the_world() {
    let outside =
        Regex::new(r"\b(fs|thread|env|net)::|process::[^E]|\bstd(in|out|err)\(|print(ln)?!")
            .unwrap();
    for (module, code) in modules() {
        assert!(
            module.starts_with("crate::cli") || !outside.is_match(&code),
            "{module}"
        );
    }
}
