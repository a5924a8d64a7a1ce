//! Prints the tokens and the tree, for `--emit tokens` and `--emit ast`.

use std::fmt::Write;

use pretty::{Arena, DocAllocator};

use super::ast::{Declaration, Expr, ExprId, ItemKind, Local, PatternId, Tree};
use super::bad_words;
use super::errors::SyntaxError;
use super::scan::Scanner;
use super::token::Token;
use crate::support::limits::deeper;
use crate::support::sexpr::{self, Sexpr};
use crate::syntax::source::{Sources, Span};

/// One line for each token: its place, kind and text.
pub fn tokens(sources: &Sources) -> Result<String, SyntaxError> {
    let mut out = String::new();
    for part in sources.parts() {
        let (mut line, mut column, mut offset) = (1, 1, part.span.start);
        for word in Scanner::new(sources, part.span) {
            if matches!(word.token, Token::Invalid | Token::Reserved) {
                return Err(bad_words::diagnose(sources, word));
            }
            for character in sources.text(Span::new(offset, word.span.start)).chars() {
                (line, column) = if character == '\n' {
                    (line + 1, 1)
                } else {
                    (line, column + 1)
                };
            }
            offset = word.span.start;
            let (place, kind) = (format!("{line}:{column}"), format!("{:?}", word.token));
            _ = writeln!(out, "{place:<8}{kind:<14}{}", sources.text(word.span));
        }
    }
    Ok(out)
}

/// One S-expression for each item.
pub fn ast(sources: &Sources, tree: &Tree) -> String {
    let mut out = String::new();
    for item in &tree.items {
        let arena = Arena::new();
        let dump = Dump {
            arena: &arena,
            sources,
            tree,
        };
        out += &sexpr::render(match &item.kind {
            ItemKind::Definition(declaration) => dump.declaration("Define", declaration, 0),
            ItemKind::Reference(declaration) => dump.declaration("Reference", declaration, 0),
            ItemKind::Expression(body) => dump.expr(*body, 0),
            ItemKind::Data(data) => {
                let head = dump.head(&dump.head("Data", &[data.name]), &data.parameters);
                let constructors = data
                    .constructors
                    .iter()
                    .map(|own| arena.text(sources.text(own.name)));
                sexpr::node(&arena, 0, head, constructors.collect())
            }
            ItemKind::Monad(monad) => {
                let head = dump.head("Monad", &[monad.name, monad.variable]);
                let definitions = monad.definitions.iter();
                let definitions = definitions.map(|own| dump.declaration("Define", own, 1));
                sexpr::node(&arena, 0, head, definitions.collect())
            }
            ItemKind::Signature(signature) => sexpr::node(
                &arena,
                0,
                dump.head("Signature", &[signature.name]),
                Vec::new(),
            ),
            ItemKind::Broken { .. } => arena.text("Broken"),
        });
    }
    out
}

struct Dump<'a> {
    arena: &'a Arena<'a>,
    sources: &'a Sources,
    tree: &'a Tree,
}

impl<'a> Dump<'a> {
    /// `kind`, and then the text of each of `words`.
    fn head(&self, kind: &str, words: &[Span]) -> String {
        let texts = words.iter().map(|&word| self.sources.text(word));
        [kind]
            .into_iter()
            .chain(texts)
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn with_patterns(&self, kind: &str, patterns: &[PatternId]) -> String {
        let spans: Vec<Span> = patterns
            .iter()
            .map(|&pattern| self.tree.pattern_span(pattern))
            .collect();
        self.head(kind, &spans).replace('\n', " ")
    }

    fn matching(&self, pattern: PatternId, body: ExprId, depth: usize) -> Sexpr<'a> {
        sexpr::node(
            self.arena,
            depth,
            self.with_patterns("Match", &[pattern]),
            vec![self.expr(body, depth + 1)],
        )
    }

    fn declaration(&self, kind: &str, declaration: &Declaration, depth: usize) -> Sexpr<'a> {
        let head = self.with_patterns(
            &self.head(kind, &[declaration.name]),
            &declaration.parameters,
        );
        sexpr::node(
            self.arena,
            depth,
            head,
            vec![self.expr(declaration.body, depth + 1)],
        )
    }

    fn expr(&self, id: ExprId, depth: usize) -> Sexpr<'a> {
        let expr = &self.tree[id];
        let child = |child: ExprId| deeper(|| self.expr(child, depth + 1));
        let declared = |local: &Local| {
            deeper(|| match local {
                Local::Named(declaration) => self.declaration("Define", declaration, depth + 1),
                Local::Pattern { pattern, value } => self.matching(*pattern, *value, depth + 1),
            })
        };
        let children = match expr {
            Expr::Val { local, body } => vec![declared(local), child(*body)],
            Expr::Let { locals, body } => {
                locals.iter().map(declared).chain([child(*body)]).collect()
            }
            Expr::Case {
                subject,
                alternatives,
            } => {
                let matches = alternatives
                    .iter()
                    .map(|own| deeper(|| self.matching(own.pattern, own.body, depth + 1)));
                [child(*subject)].into_iter().chain(matches).collect()
            }
            Expr::Block { statements } => {
                let label = |name: Span| self.arena.text(format!("{}:", self.sources.text(name)));
                let pieces = statements
                    .iter()
                    .map(|own| own.label.map(label).into_iter().chain([child(own.body)]));
                pieces.flatten().collect()
            }
            _ => expr.children().into_iter().map(child).collect(),
        };
        let head = match expr {
            Expr::Parenthesised { .. } => "Parenthesised".to_owned(),
            Expr::Tuple { .. } => "Tuple".to_owned(),
            Expr::List { .. } => "List".to_owned(),
            Expr::Apply { .. } => "Apply".to_owned(),
            Expr::Negate { .. } => "Negate".to_owned(),
            Expr::Binary { operator, .. } => self.sources.text(operator.span).to_owned(),
            Expr::Section { left, operator, .. } => {
                let kind = if left.is_some() {
                    "LeftSection"
                } else {
                    "Section"
                };
                self.head(kind, &[operator.span])
            }
            Expr::Lambda { parameters, .. } => self.with_patterns("Lambda", parameters),
            Expr::For { pattern, .. } => self.with_patterns("For", &[*pattern]),
            Expr::Handler { name, .. } => self.head("Handler", name.as_slice()),
            Expr::Ref { .. } => "Ref".to_owned(),
            Expr::Range { .. } => "Range".to_owned(),
            Expr::Case { .. } => "Case".to_owned(),
            Expr::Form { keyword, .. } => format!("{keyword:?}"),
            Expr::Block { .. } => "Block".to_owned(),
            Expr::Val { .. } => "Val".to_owned(),
            Expr::Let { .. } => "Let".to_owned(),
            Expr::Elet { name, .. } => self.head("Elet", &[*name]),
            Expr::Evar { name } => self.head("Evar", &[*name]),
            Expr::Goto { label } => self.head("Goto", &[*label]),
            Expr::Literal(_)
            | Expr::BadLiteral
            | Expr::Name
            | Expr::Constructor
            | Expr::Break
            | Expr::Continue => {
                let lines: Vec<&str> = self.sources.text(self.tree.span(id)).lines().collect();
                return self.arena.text(lines.join(" "));
            }
        };
        sexpr::node(self.arena, depth, head, children)
    }
}
