//! The Haskell runtime: its modules, embedded in the binary, and how they join a program.

mod link;
mod module;
mod prelude;
mod words;

pub use link::{Linkage, Linked, Request, link};

/// The modules under `hs-runtime/FOLDER`, each as its path there and its text.
macro_rules! embed {
    ($folder:literal: $($path:literal)*) => {
        &[$(($path, include_str!(concat!("../../hs-runtime/", $folder, "/", $path, ".hs")))),*]
    };
}

/// What `utilc runtime` writes.
pub const MODULES: &[(&str, &str)] = embed!("Util":
    "I" "ST" "MyIO" "Maybe" "List" "KST" "Either" "EST" "LST" "STL" "Logic"
    "Layer/Expressions" "Layer/Resumptions" "Layer/Stores" "Layer/Errors" "Layer/Nondeterminism"
    "Layer/Monoids" "Layer/Continuations" "Layer/Streams" "Layer"
    "Term" "Dynamic" "DynamicLogic" "Pair" "Pos" "Builtins" "Message" "Input" "Console" "Report"
);

/// What `utilc build` adds. A module here stands in for any of the same name above.
const TUNED: &[(&str, &str)] = embed!("Tuned": "MyIO" "KST" "Layer/Search" "Layer/Streams" "Pair" "Builtins" "Integer" "Double" "Console");

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn count_files(folder: &Path) -> usize {
        let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| if path.is_dir() { count_files(&path) } else { 1 }).sum()
    }

    #[test]
    fn every_module_is_embedded() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("hs-runtime");
        assert_eq!(count_files(&folder), MODULES.len() + TUNED.len());
    }
}
