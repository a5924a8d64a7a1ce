//! The build script. It generates the parser from `grammar/util.lalrpop`, the tables of letters,
//! and the index of `hs-runtime`, which lets the linker pick out single Haskell declarations.

mod build {
    pub mod index;
    pub mod letters;
    mod mentions;
    mod module;
    mod tokens;
}

use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    println!("cargo::rerun-if-changed=hs-runtime");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(
        out.join("runtime_index.rs"),
        build::index::index(Path::new("hs-runtime"))?,
    )?;
    build::letters::write_tables(&out)?;
    lalrpop::Configuration::new()
        .set_in_dir("grammar")
        .set_out_dir(out)
        .process()
}
