//! A program may give its types and constructors any names. These tests need GHC.

use std::collections::BTreeSet;
use std::process::Command;

use super::index::MODULES;
use super::{Linkage, files};
use crate::check::LanguageOptions;
use crate::haskell::assemble::Assembly;
use crate::haskell::tree::{
    Constructor, Data, DataKeyword, Declaration, Expr, Space, Symbol, Type, own,
};
use crate::haskell::{Printed, Setting, Style, textbook};
use crate::pipeline;
use crate::support::schedule::InTurn;
use crate::syntax::source::Sources;

const STACK: &str =
    "exp-environments,resumptions,stores,monoids,continuations,nondeterminism,errors,streams";

const PROGRAMS: [(&str, &str); 7] = [
    ("i", "same x = x == x\nsame \"a\""),
    ("either", "try throw 1.5 catch True"),
    ("lst", "amb length [1] or getX"),
    ("logic", "val x = fresh () in begin x === term 'a'; x end"),
    ("myio", "ref r = True\nbegin write (get r); readInt () end"),
    (
        "kst",
        "ref r = \\x -> x + 1\nbegin while True do break; write (get r 1) end",
    ),
    (
        STACK,
        "ref r = 1\nbegin while True do break; tell \"a\"; elet x = get r in try (par evar x and readInt ()) catch 2 end",
    ),
];

/// The capitalised names of the runtime and the glue, and two of Prelude that neither uses.
fn capitals() -> BTreeSet<String> {
    let glue = [
        "M",
        "State",
        "Env",
        "Answer",
        "Eval",
        "Value",
        "Closure",
        "Reference",
        "Word",
        "Foldable",
    ];
    let mut names = BTreeSet::from(glue.map(str::to_owned));
    for module in MODULES {
        for mention in module
            .declarations
            .iter()
            .flat_map(|declaration| declaration.mentions)
        {
            let name = &module.text[mention.range()];
            if name.starts_with(char::is_uppercase) && !name.contains('.') {
                names.insert(name.to_owned());
            }
        }
    }
    names
}

/// A `data` declaration with one constructor.
struct Declared {
    ty: String,
    constructor: String,
}

impl Declared {
    /// Takes `name` for the type, for the constructor or for both, as `turn` decides.
    fn new(name: &str, turn: usize) -> Self {
        let spelt = |is_spared| match is_spared {
            true => format!("Spare{name}"),
            false => name.to_owned(),
        };
        Self {
            ty: spelt(turn % 3 == 1),
            constructor: spelt(turn % 3 == 2),
        }
    }

    fn symbols(&self) -> [Symbol; 2] {
        [
            Symbol::new(&self.ty, Space::Type),
            Symbol::new(&self.constructor, Space::Value),
        ]
    }

    /// The declaration, and a use of both its names.
    fn with_use(&self) -> Vec<Declaration> {
        let Self { ty, constructor } = self;
        let data = Data {
            keyword: DataKeyword::Data,
            name: own(ty),
            parameters: Vec::new(),
            constructors: vec![Constructor::Plain {
                name: own(constructor),
                fields: Vec::new(),
            }],
            deriving: vec!["Show".into()],
        };
        vec![
            Declaration::Data(data.into()),
            Declaration::signature(format!("my{ty}"), Type::named(own(ty), [])),
            Declaration::equation(format!("my{ty}"), [], Expr::name(own(constructor))),
        ]
    }
}

/// The module of a program that also declares these names.
fn module(
    name: &str,
    source: &str,
    language: &LanguageOptions,
    linkage: Linkage,
    names: &[Declared],
) -> String {
    let sources = Sources::of_file("test.util", source);
    let checked = pipeline::analyse(&sources, language, &InTurn)
        .into_sound()
        .expect(source);
    let style = Style {
        linkage,
        ..Style::default()
    };
    let target = |id| pipeline::translate(&checked, id, style, &mut ());
    let mut setting = Setting::new(&checked, style, &InTurn, target);
    setting.globals.capitalised = names.iter().flat_map(Declared::symbols).collect();
    let assembly = Assembly::new(&setting);
    let mut printed = Printed::default();
    let mut paragraphs: Vec<_> = names.iter().map(Declared::with_use).collect();
    for id in checked.program.definitions.keys() {
        let mut tree = pipeline::tree(&setting, id, target(id));
        paragraphs.push(assembly.position(id));
        paragraphs.push(std::mem::take(&mut tree.declarations));
        printed.add(tree);
    }
    for mut declarations in paragraphs {
        assembly.respell(&mut declarations, &mut printed.borrowed_capitals);
        printed.add_paragraph(&declarations);
    }
    assembly.module(name, vec![printed])
}

#[test]
fn a_program_may_take_any_capitalised_name() {
    let folder = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    for (path, text) in files() {
        write(&path, text);
    }
    let all: Vec<String> = capitals().into_iter().collect();
    let mut modules = Vec::new();
    for (dialect, source) in PROGRAMS {
        for linkage in [
            Linkage::Inline,
            Linkage::Import,
            Linkage::Tuned,
            Linkage::Textbook,
        ] {
            if linkage == Linkage::Textbook && !textbook::dialects().any(|name| name == dialect) {
                continue;
            }
            for is_untyped in [false, true] {
                let language = LanguageOptions {
                    dialect: dialect.parse().ok(),
                    is_untyped,
                    is_unescaped: false,
                };
                // Some modules omit every third name, so that some clash while their neighbours do not.
                let kept = all
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| index % 3 != modules.len() % 5);
                let names: Vec<Declared> = kept
                    .map(|(index, name)| Declared::new(name, index / 3 + modules.len()))
                    .collect();
                let name = format!("P{}", modules.len());
                let text = module(&name, source, &language, linkage, &names);
                assert!(names.iter().all(|Declared { ty, constructor }| {
                    text.contains(&format!("\ndata {ty} = {constructor} deriving"))
                }));
                write(&format!("{name}.hs"), &text);
                modules.push(name);
            }
        }
    }
    let mut ghc = Command::new("ghc");
    let output = ghc
        .current_dir(&folder)
        .args(["-v0", "-fno-code", "-fkeep-going"])
        .args(modules)
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && complaints.is_empty(),
        "{}\n{complaints}",
        folder.keep().display()
    );
}
