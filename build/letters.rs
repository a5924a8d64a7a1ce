//! Writes the tables of the Unicode characters that an identifier may have, for `syntax::letters`.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

use regex_syntax::hir::{Class, HirKind};

/// The characters that start a variable, start a constructor, and continue either. `SMALL` and
/// `TAIL` stop at Unicode 12.1, the latest version that the oldest supported GHC reads.
const CLASSES: [(&str, &str); 3] = [
    ("SMALL", r"[[\p{Ll}\p{Lo}]&&\p{Age:12.1}]"),
    ("CAPITAL", r"[\p{Lu}\p{Lt}]"),
    ("TAIL", r"[[\p{L}\p{Mn}\p{Nd}_']&&\p{Age:12.1}]"),
];

pub fn write_tables(folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut tables = String::new();
    for (name, pattern) in CLASSES {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(pattern)?.into_kind()
        else {
            return Err(format!("{pattern} is not a class of characters").into());
        };
        let ranges: Vec<_> = class
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect();
        writeln!(tables, "const {name}: &[(char, char)] = &{ranges:?};")?;
    }
    Ok(std::fs::write(folder.join("letters.rs"), tables)?)
}
