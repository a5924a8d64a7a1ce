//! The catalogue's entries for a comparison of dialects.

use super::phrase::{Phrase, phrase};

/// Something that a comparison says, beside what the programs print.
pub enum Remark {
    Prints,
    PrintsNothing,
    CutShort,
    Refuses {
        message: String,
    },
    Stops {
        message: String,
    },
    OutOfSteps {
        steps: usize,
    },
    Summary {
        dialects: usize,
        results: usize,
        steps: usize,
    },
    Capped {
        tried: usize,
        orders: usize,
    },
}

impl From<Remark> for Phrase {
    fn from(remark: Remark) -> Self {
        match remark {
            Remark::Prints => phrase("compare-prints"),
            Remark::PrintsNothing => phrase("compare-prints-nothing"),
            Remark::CutShort => phrase("compare-cut-short"),
            Remark::Refuses { message } => phrase("compare-refuses").with("message", message),
            Remark::Stops { message } => phrase("compare-stops").with("message", message),
            Remark::OutOfSteps { steps } => phrase("compare-out-of-steps").with("steps", steps),
            Remark::Summary {
                dialects,
                results,
                steps,
            } => phrase("compare-summary")
                .with("dialects", dialects)
                .with("results", results)
                .with("steps", steps),
            Remark::Capped { tried, orders } => phrase("compare-capped")
                .with("tried", tried)
                .with("orders", orders),
        }
    }
}
