//! The catalogue's entries for the test of a monad's laws.

use super::catalogue::Audience;
use super::diagnostic::{Diagnostic, warning};
use super::phrase::{Phrase, clip, phrase};
use crate::laws::{Counterexample, Finding, Law, Report, Side, Verdict};

impl Report {
    /// A warning for each monad law that fails alone, or over a layer if the stack has one inside.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let findings = self.findings.iter();
        let monad_laws = findings.filter(|finding| Law::OF_MONAD.contains(&finding.law));
        monad_laws.filter_map(|finding| self.warning(finding))
    }

    fn warning(&self, finding: &Finding) -> Option<Diagnostic> {
        let broken = match (&finding.alone, &finding.as_layer, &self.inner) {
            (Verdict::Fails(example), ..) => warning("broken-law")
                .label(self.span, ".law")
                .with_example(example)
                .help(".help"),
            (_, Some(Verdict::Fails(example)), Some(inner)) => warning("broken-law-as-layer")
                .with("inner", clip(inner))
                .label(self.span, ".law")
                .with_example(example)
                .help(".help"),
            _ => return None,
        };
        let broken = broken
            .with("name", clip(&self.name))
            .with("law", name_of(finding.law))
            .with("equation", finding.law.equation());
        Some(broken)
    }

    /// What `utilc laws` prints for the monad.
    pub fn page(&self, audience: Audience) -> String {
        let mut page = format!("monad {}\n", self.name);
        for finding in &self.findings {
            let law = audience.say(&name_of(finding.law));
            page += &format!("  {law}: {}\n", finding.law.equation());
            let as_layer = finding
                .as_layer
                .as_ref()
                .map(|own| (phrase("laws-as-layer"), own));
            for (setting, verdict) in [(phrase("laws-alone"), &finding.alone)]
                .into_iter()
                .chain(as_layer)
            {
                let (line, example) = match verdict {
                    Verdict::Holds { cases } => (phrase("laws-holds").with("cases", *cases), None),
                    Verdict::Fails(example) => (phrase("laws-fails"), Some(sides(example))),
                };
                page += &format!("    {}\n", audience.say(&line.with("setting", setting)));
                for side in example.into_iter().flatten() {
                    page += &format!("      {}\n", audience.say(&side));
                }
            }
        }
        page
    }
}

/// The line that ends the output of `utilc laws`, which has tested `count` monads.
pub fn closing(count: usize) -> Phrase {
    match count {
        0 => phrase("laws-no-monad"),
        _ => phrase("laws-no-proof"),
    }
}

impl Diagnostic {
    fn with_example(self, example: &Counterexample) -> Self {
        let [left, right] = sides(example);
        self.help(left).help(right)
    }
}

fn sides(Counterexample { left, right }: &Counterexample) -> [Phrase; 2] {
    let shows_logs = !left.log.is_empty() || !right.log.is_empty();
    [left, right].map(|side: &Side| {
        let sentence = match shows_logs {
            true => phrase("side-with-log").with("log", side.log.as_str()),
            false => phrase("side-of-law"),
        };
        sentence
            .with("expression", side.expression.as_str())
            .with("result", side.result.as_str())
    })
}

fn name_of(law: Law) -> Phrase {
    match law {
        Law::LeftIdentity => phrase("monad-law-left-identity"),
        Law::RightIdentity => phrase("monad-law-right-identity"),
        Law::Associativity => phrase("monad-law-associativity"),
        Law::LeftZero => phrase("monad-law-left-zero"),
        Law::RightZero => phrase("monad-law-right-zero"),
        Law::ChoiceAssociativity => phrase("monad-law-choice"),
        Law::Annihilation => phrase("monad-law-annihilation"),
    }
}
