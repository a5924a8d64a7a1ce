//! The Haskell runtime: its modules, embedded in the binary, and how they join a program.

mod link;
mod module;
mod prelude;
mod words;

use std::sync::LazyLock;

pub use link::{Linkage, Linked, Request, link};

/// Modules, each as its path in its folder and its text.
type Modules = LazyLock<Vec<(&'static str, String)>>;

/// Some of the modules under `hs-runtime/FOLDER`.
macro_rules! embed {
    ($folder:literal: $($path:literal)*) => {
        LazyLock::new(|| vec![$(
            embedded($path, include_str!(concat!("../../hs-runtime/", $folder, "/", $path, ".hs")))
        ),*])
    };
}

/// What `utilc runtime` writes.
pub static MODULES: Modules = embed!("Util":
    "I" "ST" "MyIO" "Maybe" "List" "KST" "Either" "EST" "LST" "STL" "Logic"
    "Layer/Expressions" "Layer/Resumptions" "Layer/Stores" "Layer/Errors" "Layer/Nondeterminism"
    "Layer/Monoids" "Layer/Continuations" "Layer/Streams" "Layer" "Log" "Each"
    "Term" "Dynamic" "DynamicLogic" "Pair" "Pos" "Builtins" "Message" "Input" "Console" "Handles" "Report"
);

/// What `utilc build` adds. A module here stands in for any of the same name above.
static TUNED: Modules = embed!("Tuned":
    "MyIO" "KST" "Layer/Search" "Layer/Streams" "Log" "Pair" "Builtins" "Integer" "Double" "Console"
);

/// A checkout may have CRLF line ends, and all that reads a module expects LF.
fn embedded(path: &'static str, text: &str) -> (&'static str, String) {
    (path, text.replace("\r\n", "\n"))
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn count_files(folder: &Path) -> usize {
        let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| if path.is_dir() { count_files(&path) } else { 1 }).sum()
    }

    #[test]
    fn a_checkout_with_crlf_gives_the_same_modules() {
        for (path, text) in MODULES.iter().chain(TUNED.iter()) {
            let (_, from_crlf) = embedded(path, &text.replace('\n', "\r\n"));
            assert_eq!(&from_crlf, text);
            assert!(module::Module::parse(&from_crlf).name.ends_with(&path.replace('/', ".")));
        }
    }

    #[test]
    fn every_module_is_embedded() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("hs-runtime");
        assert_eq!(count_files(&folder), MODULES.len() + TUNED.len());
    }
}
