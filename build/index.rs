//! Writes the index of `hs-runtime` as a Rust expression. Its types are in
//! `src/haskell/link/index.rs`.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use super::module::{Declaration, Import, Listed, Module, Name};

/// The index of the modules under `folder`.
pub fn index(folder: &Path) -> Result<String, Box<dyn Error>> {
    let mut files = haskell_files(folder)?;
    // The tuned modules are for `utilc build`. The playground has no GHC, and need not download them.
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        files.retain(|path| !path.starts_with(folder.join("Tuned")));
    }
    let mut modules = Vec::new();
    for path in files {
        let parts = path.strip_prefix(folder)?.with_extension("");
        let parts: Vec<_> = parts.iter().map(|part| part.to_string_lossy()).collect();
        let entry = entry(&parts.join("."), &fs::read_to_string(&path)?);
        modules.push(entry.map_err(|reason| format!("cannot index {}: {reason}", path.display()))?);
    }
    Ok(slice(&modules, String::clone))
}

fn haskell_files(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(haskell_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// The index of one module. It is an error if the module's header does not say `expected_name`.
pub fn entry(expected_name: &str, text: &str) -> Result<String, String> {
    let text = &text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let module = Module::read(text)?;
    if module.name != expected_name {
        return Err(format!("the module must be named {expected_name}"));
    }
    Ok(format!(
        "Module {{ name: {expected_name:?}, text: {text:?}, pragmas: &{:?}, description: &{:?},\n\
         exports: {}, imports: {}, declarations: {} }}",
        module.pragmas,
        module.description,
        slice(&module.exports, name),
        slice(&module.imports, import),
        slice(&module.declarations, declaration),
    ))
}

fn name(name: &Name) -> String {
    format!(
        "Symbol {{ name: Name::new_static({:?}), space: Space::{:?} }}",
        name.text, name.role
    )
}

fn import(import: &Import) -> String {
    let Import {
        module,
        qualifier,
        names,
    } = import;
    let listed = |own: &Listed| {
        format!(
            "Listed {{ symbol: {}, parent: {:?} }}",
            name(&own.name),
            own.parent
        )
    };
    format!(
        "Import {{ module: {module:?}, qualifier: {qualifier:?}, names: {} }}",
        slice(names, listed)
    )
}

fn declaration(declaration: &Declaration) -> String {
    let mentions = slice(&declaration.mentions, |mention| {
        let start = mention.token.start;
        let length = mention.token.text.len();
        format!(
            "Mention {{ start: {start}, length: {length}, role: Role::{:?} }}",
            mention.role
        )
    });
    format!(
        "Declaration {{ range: {}..{}, defines: {}, subjects: {}, mentions: {mentions} }}",
        declaration.start,
        declaration.end,
        slice(&declaration.defines, name),
        slice(&declaration.subjects, name),
    )
}

fn slice<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    let items: Vec<String> = items.iter().map(write).collect();
    format!("&[{}]", items.join(",\n"))
}
