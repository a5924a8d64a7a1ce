//! Generates the parser from `grammar/util.lalrpop`, and the index of `hs-runtime`.

mod build {
    pub mod index;
    mod mentions;
    mod module;
    mod tokens;
}

use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    letters::write_tables(std::env::var("OUT_DIR")?)?;
    println!("cargo::rerun-if-changed=grammar");
    println!("cargo::rerun-if-changed=hs-runtime");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(out.join("runtime_index.rs"), build::index::index(Path::new("hs-runtime"))?)?;
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(out).process()
}

#[path = "build/letters.rs"]
mod letters;
