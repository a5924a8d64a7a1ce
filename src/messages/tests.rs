//! Tests that the catalogues agree with the code, and that quick fixes mend their programs.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_bundle::FluentResource;

use super::catalogue::Language;
use crate::pipeline::analyse;
use crate::support::schedule::InTurn;
use crate::syntax::source::{Role, Sources};

/// The text of every file that names entries of the catalogue.
fn wording_files() -> Vec<String> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let outside = ["cli/wording.rs", "cli/usage.rs", "cli/repl/wording.rs"];
    let mut paths = Vec::from(outside.map(|path| source.join(path)));
    for entry in fs::read_dir(source.join("messages")).unwrap() {
        paths.push(entry.unwrap().path());
    }
    paths.retain(|path| !path.ends_with("tests.rs"));
    paths
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect()
}

/// Each `id` and `id.attribute` that the code names. An attribute belongs to the latest
/// `error(...)`, `warning(...)` or `note(...)` above it.
fn ids_in_code() -> BTreeSet<String> {
    let mut ids = BTreeSet::new();
    for text in wording_files() {
        let code: String = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with("//"))
            .collect();
        let pieces: Vec<&str> = code.split('"').collect();
        let mut title = "";
        for pair in pieces.chunks_exact(2) {
            let before = pair[0];
            let literal = pair[1];
            if ["error(", "warning(", "note("]
                .iter()
                .any(|call| before.ends_with(call))
            {
                title = literal;
                ids.insert(title.to_owned());
            } else if before.ends_with("phrase(") {
                ids.insert(literal.to_owned());
            } else if literal
                .strip_prefix('.')
                .is_some_and(|name| name.starts_with(char::is_lowercase))
            {
                ids.insert(format!("{title}{literal}"));
            }
        }
    }
    ids
}

/// Each `id` and `id.attribute` of a catalogue, with the arguments that it shows.
fn entries(language: Language) -> BTreeMap<String, BTreeSet<&'static str>> {
    let mut entries = BTreeMap::new();
    let mut entry = "";
    let mut id = String::new();
    let lines = language.catalogue().text.lines();
    for line in lines.filter(|line| !line.starts_with('#')) {
        let name = line.split_whitespace().next().unwrap_or_default();
        let is_entry = line.starts_with(|first: char| first.is_ascii_lowercase());
        if is_entry {
            entry = name;
        }
        if is_entry || name.starts_with('.') {
            id = format!("{entry}{}", if is_entry { "" } else { name });
            let earlier = entries.insert(id.clone(), BTreeSet::new());
            assert_eq!(earlier, None, "{language:?} has this twice: {line}");
        }
        for after in line.split("{ $").skip(1) {
            let (argument, rest) = after.split_once(' ').unwrap();
            if !rest.starts_with("->") {
                entries.get_mut(&id).unwrap().insert(argument);
            }
        }
    }
    entries
}

#[test]
fn catalogues_show_the_same_arguments() {
    let english = entries(Language::English);
    for language in Language::ALL {
        for (id, arguments) in entries(language) {
            assert_eq!(english.get(&id), Some(&arguments), "{id} of {language:?}");
        }
    }
}

#[test]
fn catalogues_are_well_formed() {
    for language in Language::ALL {
        let parsed = FluentResource::try_new(language.catalogue().text.to_owned());
        assert_eq!(parsed.err().map(|(_, errors)| errors), None, "{language:?}");
    }
}

#[test]
fn catalogues_have_the_entries_that_the_code_names_and_no_others() {
    let used = ids_in_code();
    for language in Language::ALL {
        let defined = BTreeSet::from_iter(entries(language).into_keys());
        let missing: Vec<_> = used.difference(&defined).collect();
        let unused: Vec<_> = defined.difference(&used).collect();
        assert!(missing.is_empty(), "{language:?} lacks {missing:?}");
        assert!(unused.is_empty(), "nothing uses {unused:?} of {language:?}");
    }
}

#[test]
fn catalogues_use_only_arguments_that_the_code_gives() {
    let code: String = wording_files().concat().split_whitespace().collect();
    for language in Language::ALL {
        for after in language.catalogue().text.split("{ $").skip(1) {
            let name = after.split(' ').next().unwrap();
            let is_given = name == "interface" || code.contains(&format!(".with(\"{name}\""));
            assert!(is_given, "{language:?} uses ${name}");
        }
    }
}

#[test]
fn fixes_mend_their_programs() {
    let cases = [
        ("lenght [1]", "length [1]"),
        ("1 ＋ 2", "1 + 2"),
        (
            "ｌｅｎｇｔｈ　\"全角、ＯＫ\"　＋　１ -- ＯＫ",
            "length \"全角、ＯＫ\" + 1 -- ＯＫ",
        ),
        (
            "ｉｆ　Ｔｒｕｅ　ｔｈｅｎ　’Ａ’　ｅｌｓｅ　'Ｂ'",
            "if True then 'Ａ' else 'Ｂ'",
        ),
        ("（１、　「あ、い」）", "(1, \"あ、い\")"),
        ("1 ≦ 2", "1 <= 2"),
        ("val total = 1 in Total", "val total = 1 in total"),
        ("if 1 = 2 then 3 else 4", "if 1 == 2 then 3 else 4"),
        ("1 // no divisor, sadly", "1 -- no divisor, sadly"),
        ("// one more\n1", "-- one more\n1"),
        (
            "begin\n  write 1\n  write 2\nend",
            "begin\n  write 1;\n  write 2\nend",
        ),
        (
            "begin write 1 while False do () end",
            "begin write 1; while False do () end",
        ),
        (
            "begin goto finsh; finish: 1 end",
            "begin goto finish; finish: 1 end",
        ),
        ("{-# MONAD mybe #-} 1", "{-# MONAD maybe #-} 1"),
        (
            "{-# MONAD streams,stores #-} 1",
            "{-# MONAD stores,streams #-} 1",
        ),
    ];
    let diagnose = |text: &str| {
        let mut sources = Sources::default();
        let start = sources.add("case.util", text, Role::File).start as usize;
        (
            start,
            analyse(&sources, &Default::default(), &InTurn).diagnostics,
        )
    };
    for (wrong, right) in cases {
        let (start, diagnostics) = diagnose(wrong);
        let [fix] = &diagnostics[0].fixes[..] else {
            panic!("{wrong}: {diagnostics:?}")
        };
        let mut mended = wrong.to_owned();
        let place = fix.span.range();
        mended.replace_range(place.start - start..place.end - start, &fix.replacement);
        assert_eq!(mended, right);
        assert!(diagnose(right).1.is_empty(), "{right}");
    }
}
