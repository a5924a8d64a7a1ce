//! Reads the files of `tests/cases`. A case is
//!
//! ```text
//! === what it shows | flags
//! the program
//! --- input
//! what it reads
//! --- output
//! what it prints
//! ```
//!
//! where all but the first line and the program may be left out.

pub struct Case {
    pub title: String,
    pub flags: Vec<String>,
    pub source: String,
    pub input: String,
    /// Without its last line end.
    pub output: String,
}

impl Case {
    pub fn flags(&self) -> Vec<&str> {
        self.flags.iter().map(String::as_str).collect()
    }
}

pub fn read(name: &str) -> Vec<Case> {
    let text = std::fs::read_to_string(super::project(&format!("tests/cases/{name}.txt"))).unwrap();
    let cases = format!("\n{text}").replace("\r\n", "\n");
    let cases = cases.split("\n=== ").skip(1).map(|case| {
        let (heading, rest) = case.split_once('\n').unwrap_or((case, ""));
        let (title, flags) = heading.split_once(" | ").unwrap_or((heading, ""));
        let (rest, output) = rest.split_once("\n--- output\n").unwrap_or((rest, ""));
        let (source, input) = rest.split_once("\n--- input\n").unwrap_or((rest, ""));
        Case {
            title: title.to_owned(),
            flags: flags.split_whitespace().map(str::to_owned).collect(),
            source: source.trim_end().to_owned(),
            input: input.to_owned(),
            output: output.trim_end_matches('\n').to_owned(),
        }
    });
    cases.collect()
}
