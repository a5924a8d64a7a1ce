//! Generates the parser from `grammar/util.lalrpop`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    letters::write_tables(std::env::var("OUT_DIR")?)?;
    println!("cargo::rerun-if-changed=grammar");
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(std::env::var("OUT_DIR")?).process()
}

#[path = "build/letters.rs"]
mod letters;
