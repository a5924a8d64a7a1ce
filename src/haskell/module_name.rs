//! The name of the module.

#[derive(Debug)]
pub enum ModuleError {
    Invalid {
        name: String,
        valid: String,
    },
    /// The name clashes with a module that the output may import, such as `Prelude`.
    Imported {
        name: String,
    },
    NoMainExpression,
}

/// Checks the argument of `--module`.
pub fn parse(name: &str) -> Result<String, ModuleError> {
    let is_part = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_uppercase())
            && part.chars().all(|character| {
                character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
            })
    };
    if !name.split('.').all(is_part) {
        return Err(ModuleError::Invalid {
            name: name.to_owned(),
            valid: from_file(name),
        });
    }
    if super::link::is_imported(name) {
        return Err(ModuleError::Imported {
            name: name.to_owned(),
        });
    }
    Ok(name.to_owned())
}

/// The name from `--module`, else `Main` for a program, else a name made from that of the file.
pub fn choose(requested: Option<&str>, file: &str, has_main: bool) -> Result<String, ModuleError> {
    match requested {
        Some("Main") if !has_main => Err(ModuleError::NoMainExpression),
        Some(name) => Ok(name.to_owned()),
        None if has_main => Ok("Main".to_owned()),
        None => Ok(from_file(file)),
    }
}

/// `MyProgram` for `notes/my-program.util`.
fn from_file(file: &str) -> String {
    let stem = std::path::Path::new(file)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let words = stem
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let name: String = words
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    let is_free =
        name.starts_with(char::is_alphabetic) && name != "Main" && !super::link::is_imported(&name);
    if is_free {
        name
    } else {
        format!("Library{name}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_file_gives_a_valid_name() {
        let files = [
            "a/my-program.util",
            "2nd try.util",
            "main.util",
            "prelude.util",
            "階乗.util",
            "<stdin>",
        ];
        let names = [
            "MyProgram",
            "Library2ndTry",
            "LibraryMain",
            "LibraryPrelude",
            "Library",
            "Stdin",
        ];
        assert_eq!(files.map(from_file), names);
    }

    #[test]
    fn imported_modules_are_refused() {
        assert!(
            [
                "Prelude",
                "Control.Monad",
                "System.IO",
                "GHC.Exts",
                "Data.IntMap.Strict",
                "Util.ST",
                "lower",
                "A..B",
                ""
            ]
            .iter()
            .all(|name| parse(name).is_err())
        );
        assert!(
            ["Main", "Course.Week1", "Util"]
                .iter()
                .all(|name| parse(name).is_ok())
        );
    }
}
