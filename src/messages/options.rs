//! The catalogue's entries for a wrong dialect or module name, and for a source that is too large.

use super::diagnostic::{Diagnostic, did_you_mean, error};
use super::phrase::{all_of, clip, code, phrase};
use crate::haskell::module_name::ModuleError;
use crate::haskell::textbook::{self, NotInTextbook};
use crate::layers::DialectError;
use crate::support::limits::{self, SourceTooLarge};

impl From<DialectError> for Diagnostic {
    fn from(fault: DialectError) -> Self {
        let list = phrase("list-dialects");
        match fault {
            DialectError::MissingName => error("missing-dialect-name").with("advice", list),
            DialectError::UnknownDialect { name, meant } => error("unknown-dialect")
                .with("name", clip(&name))
                .with("advice", meant.as_deref().map_or(list, did_you_mean)),
            DialectError::UnknownLayer { name, meant } => error("unknown-layer")
                .with("name", clip(&name))
                .with("advice", meant.as_deref().map_or(list, did_you_mean)),
            DialectError::DialectInStack { name, stack } => error("dialect-in-stack")
                .with("name", name)
                .with("count", stack.layers.len())
                .with("layers", stack.to_string()),
            DialectError::LayerTwice { name } => error("layer-twice").with("layer", name),
            DialectError::RivalLayers { first, second } => error("rival-layers")
                .with("first", first.name())
                .with("second", second.name()),
            DialectError::StreamsNotLast { nearest } => {
                error("streams-not-last").with("stack", nearest.to_string())
            }
            DialectError::OuterLayerNotFirst { nearest } => {
                error("outer-layer-not-first").with("stack", nearest.to_string())
            }
            DialectError::OutsideShifts { layer, nearest } => error("outside-shifts")
                .with("layer", nearest.name_of(layer))
                .with("stack", nearest.to_string()),
            DialectError::JumpsApartFromShifts { nearest } => {
                error("jumps-apart-from-shifts").with("stack", nearest.to_string())
            }
        }
    }
}

impl From<ModuleError> for Diagnostic {
    fn from(fault: ModuleError) -> Self {
        match fault {
            ModuleError::Invalid { name, valid } => error("invalid-module-name")
                .with("name", clip(&name))
                .with("valid", valid),
            ModuleError::Imported { name } => error("imported-module-name").with("name", name),
            ModuleError::NoMainExpression => error("module-without-main").help(".help"),
        }
    }
}

impl From<NotInTextbook> for Diagnostic {
    fn from(fault: NotInTextbook) -> Self {
        error("not-in-textbook")
            .with("dialect", fault.dialect.to_string())
            .with("dialects", all_of(textbook::dialects().map(code)))
            .help(".help")
    }
}

impl From<SourceTooLarge> for Diagnostic {
    fn from(_: SourceTooLarge) -> Self {
        error("source-too-large").with("limit", limits::SOURCE_BYTES >> 20)
    }
}
