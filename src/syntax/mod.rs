//! From text to the `Expr` tree.

pub mod ast;
mod build;
mod comments;
pub mod dump;
pub mod errors;
mod layout;
pub mod literal;
mod scan;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/util.rs"
);

use ast::{BinderKind, Definition, DefinitionKind, Expr, ExprId, Function, Program};
use build::{Builder, Item};
use lalrpop_util::ParseError;
use layout::Layout;
use token::Token;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Part, Role, Sources, Span};

/// What could be read of a program.
pub struct Parsed<'s> {
    pub program: Program<'s>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the text stops in the middle of something, so that more of it might mend it.
    pub is_unfinished: bool,
    /// Whether reading was given up before the end, so that later stages have nothing to go on.
    pub is_abandoned: bool,
}

/// Parses every item that it can, and reports the others.
pub fn parse(sources: &Sources) -> Parsed<'_> {
    let mut parser = Parser {
        sources,
        ast: Builder::new(sources),
        closing: None,
        broken_items: 0,
        is_unfinished: false,
        is_abandoned: false,
    };
    let has_override = sources.parts().iter().any(|part| part.role != Role::File);
    for part in sources.parts() {
        parser.closing = None;
        parser.part(part, has_override);
    }
    if !has_override {
        parser.adopt_main();
    }
    let Parser { ast: Builder { program, mut diagnostics, .. }, is_unfinished, is_abandoned, .. } = parser;
    if program.definitions.is_empty() && diagnostics.is_empty() {
        diagnostics
            .extend(sources.parts().last().filter(|part| part.role != Role::Subject).map(errors::empty));
    }
    Parsed { program, diagnostics, is_unfinished, is_abandoned }
}

struct Parser<'s> {
    sources: &'s Sources,
    ast: Builder<'s>,
    /// The closing expression of the part being read.
    closing: Option<Span>,
    broken_items: usize,
    is_unfinished: bool,
    is_abandoned: bool,
}

impl<'s> Parser<'s> {
    fn part(&mut self, part: &Part, has_override: bool) {
        let mut layout = Layout::new(self.sources, part.span);
        if part.role == Role::Main && layout.is_finished() {
            self.ast.diagnostics.push(errors::empty(part));
        }
        while let Some(first) = layout.start_item() {
            let comments = comments::lines(self.sources, &layout.scanner.comments, first.span.start);
            match grammar::ItemParser::new().parse(&mut self.ast, &mut layout) {
                Ok(item) => {
                    if let Some(closing) = self.closing.take() {
                        let is_main = matches!(item, Item::Main(_));
                        self.ast.diagnostics.push(errors::after_main(first.span, closing, is_main));
                    }
                    let last = layout.recent[0].map_or(first.span, |word| word.span);
                    let role = if part.role == Role::File && has_override { Role::Kept } else { part.role };
                    if layout.is_under_definition && part.role != Role::Kept {
                        self.ast.diagnostics.push(errors::indented_main(first.span));
                    }
                    self.item(item, first.span.to(last), comments, role);
                }
                Err(error) => {
                    self.is_unfinished = layout.is_finished()
                        && match error {
                            ParseError::User { .. } => layout.recent[0]
                                .is_some_and(|word| self.sources.text(word.span).starts_with("{-")),
                            _ => matches!(error, ParseError::UnrecognizedEof { .. }),
                        };
                    self.ast.diagnostics.push(errors::syntax(self.sources, &layout, first, error));
                    self.excuse(first.token, first.span);
                    self.broken_items += 1;
                    self.is_abandoned = layout.is_too_deep() || self.broken_items > limits::ERRORS;
                    if self.is_abandoned {
                        return;
                    }
                    layout.skip_item();
                }
            }
        }
        for &pragma in layout.scanner.pragmas.iter().filter(|_| part.role != Role::Kept) {
            self.ast.diagnostics.extend(comments::apply_pragma(self.sources, pragma, &mut self.ast.program));
        }
    }

    /// Remembers the name that a broken item was meant to define.
    fn excuse(&mut self, first: Token, span: Span) {
        let rest = Span::new(span.end, self.sources.part_at(span.end).span.end);
        let name = match first {
            Token::Defined | Token::Name => Some(span),
            Token::Ref | Token::Val | Token::Let => {
                scan::Scanner::new(self.sources, rest).next().map(|w| w.span)
            }
            _ => None,
        };
        self.ast.program.excused.extend(name.map(|span| self.sources.text(span)));
    }

    fn item(&mut self, item: Item, span: Span, comments: Vec<Option<&'s str>>, role: Role) {
        let program = &self.ast.program;
        let (function, kind) = match item {
            Item::Definition(function) | Item::Reference(function)
                if self.sources.is_withdrawn(program[function.name].span) =>
            {
                self.ast.program.excused.push(self.ast.program[function.name].name);
                return;
            }
            Item::Definition(function) => {
                let kind = match program.open(&function).0.len() {
                    0 if program.is_constant(function.body) => DefinitionKind::Constant,
                    0 => DefinitionKind::Computation,
                    arity => DefinitionKind::Function(arity as u32),
                };
                (function, kind)
            }
            Item::Reference(function) => {
                let is_value = program.is_constant(function.body)
                    || matches!(program[function.body], Expr::Lambda(..) | Expr::Error);
                if !function.parameters.is_empty() || !is_value {
                    let error = errors::reference_start(&program[function.name], program.span(function.body));
                    self.ast.diagnostics.push(error);
                    self.ast.program.excused.push(self.ast.program[function.name].name);
                    return;
                }
                (function, DefinitionKind::Reference)
            }
            Item::Main(body) => {
                self.closing = Some(program.span(body));
                match role {
                    Role::Kept => return,
                    Role::Subject => {}
                    Role::File | Role::Main => self.ast.program.main = Some(program.definitions.len()),
                }
                (self.nameless(body), DefinitionKind::Computation)
            }
        };
        self.ast.classify(function.name, BinderKind::Definition(self.ast.program.definitions.len() as u32));
        self.ast.program.definitions.push(Definition { function, kind, span, comments });
    }

    fn nameless(&mut self, body: ExprId) -> Function {
        let span = self.ast.program.span(body);
        Function { name: self.ast.binder("", span.start, span.end), parameters: Box::default(), body }
    }

    /// Makes a definition named `main` the main expression.
    fn adopt_main(&mut self) {
        let program = &mut self.ast.program;
        let is_main =
            |d: &Definition| d.kind != DefinitionKind::Reference && program[d.function.name].name == "main";
        let Some(index) = program.definitions.iter().position(is_main) else { return };
        let name = |index: usize| program[program.definitions[index].function.name].span;
        match program.main {
            Some(closing) => self.ast.diagnostics.push(errors::two_mains(name(closing), name(index))),
            None if matches!(program.definitions[index].kind, DefinitionKind::Function(_)) => {
                self.ast.diagnostics.push(errors::main_with_parameters(name(index)));
            }
            None => {
                program.definitions[index].kind = DefinitionKind::Computation;
                program.main = Some(index);
            }
        }
    }
}
