//! `utilc laws`: tests the laws of each monad that a program declares.

use std::rc::Rc;

use super::args::Source;
use super::session::{Outcome, Reported, Session};
use crate::check::check;
use crate::laws;
use crate::messages::{self, Analysis};
use crate::syntax::parse;

pub fn laws(session: &mut Session, source: &Source) -> Outcome {
    session.load(source)?;
    let sources = &session.sources;
    let language = source.reading.language();
    let mut analysis = Analysis::from(check(sources, &parse(sources), &language, &mut ()));
    // Each monad is tested by itself, so they need not fit in one stack.
    let is_about_stack = |code| matches!(code, "shared-operation" | "second-choice");
    let diagnostics = &mut analysis.diagnostics;
    let clashes = diagnostics.extract_if(.., |own| is_about_stack(own.code()));
    let has_no_stack = clashes.count() > 0;
    let mut reports = laws::full(&Rc::new(session.accept(analysis)?));
    if has_no_stack {
        reports.iter_mut().for_each(|report| report.inner = None);
    }
    let mut pages: Vec<String> = reports
        .iter()
        .map(|own| own.page(session.audience))
        .collect();
    pages.push(
        session
            .audience
            .say(&messages::laws::closing(reports.len()))
            + "\n",
    );
    session.print(pages.join("\n"))?;
    match reports.iter().any(|own| own.warnings().next().is_some()) {
        true => Err(Reported),
        false => Ok(()),
    }
}
