//! Which dialects `--runtime textbook` supports.

use crate::layers::presets::PRESETS;
use crate::layers::{Dialect, Layer};

#[derive(Debug)]
pub struct NotInTextbook {
    pub dialect: Dialect,
}

/// The names of the supported dialects.
pub fn dialects() -> impl Iterator<Item = &'static str> {
    let taught = PRESETS
        .iter()
        .filter(|preset| preset.textbook_run.is_some());
    taught.map(|preset| preset.names[0])
}

pub fn check(dialect: &Dialect) -> Result<(), NotInTextbook> {
    match dialect.preset() {
        Some(preset) if preset.textbook_run.is_some() => Ok(()),
        None if matches!(dialect.layers[..], [Layer::Own(_)]) => Ok(()),
        _ => Err(NotInTextbook {
            dialect: dialect.clone(),
        }),
    }
}
