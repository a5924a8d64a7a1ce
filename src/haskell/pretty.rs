//! Prints terms, with no more parentheses than Haskell needs. `chains` prints binds, `let` and `if`.

use cranelift_entity::EntityRef;

use pretty::{Arena, DocAllocator, DocBuilder};

use super::literal::{self, Digits};
use super::names::{Globals, Locals};
use super::types::{Place, TypeWriter};
use crate::builtin::{Associativity, Builtin, Operation};
use crate::core::{BinderId, Checked, Head};
use crate::limits::deeper;
use crate::monadic::{Annotation, Constant, Tag, Target, Term, TermId, VariableId};
use crate::simplify::Notation;

pub const WIDTH: usize = 100;

/// Deeper code is not indented further, which keeps the size of the output linear.
pub const DEEPEST_INDENT: usize = 64;

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// How tightly the context of a term binds. The levels between these are Haskell's precedences.
pub type Level = u8;
/// Nothing follows, so a lambda, `let` or `if` needs no parentheses.
pub const OPEN: Level = 0;
pub const LEFT_OF_BIND: Level = 2;
const APPLICATION: Level = 10;
pub const ARGUMENT: Level = 11;

pub struct Printer<'a> {
    pub arena: &'a Arena<'a>,
    pub checked: &'a Checked,
    pub target: &'a Target<'a>,
    pub globals: &'a Globals<'a>,
    pub locals: &'a Locals,
    pub types: TypeWriter<'a>,
    pub notation: Notation,
    /// Whether to write `>>` for `>>= \_ ->`.
    pub is_simplified: bool,
    /// Whether values are computed where Util computes them, not where they are first needed.
    pub is_strict: bool,
    /// The indentation of the current term.
    pub indent: usize,
    pub needs_flat_do: bool,
}

impl<'a> Printer<'a> {
    /// A signature, and an equation with `parameters` lambdas moved to its left side.
    pub fn function(
        &mut self,
        name: &str,
        binder: BinderId,
        value: TermId,
        parameters: usize,
    ) -> [Doc<'a>; 2] {
        self.types.enter(binder);
        let equation = self.equation(name.to_owned(), value, parameters, true);
        let ty = self.types.leave();
        [self.signature(name, &ty), equation]
    }

    pub fn signature(&self, name: &str, ty: &str) -> Doc<'a> {
        let line = format!("{name} :: {ty}");
        if self.indent + line.len() <= WIDTH {
            return self.text(line);
        }
        let pieces = ty
            .split_inclusive(['>', ','])
            .map(|piece| self.arena.line().append(piece.trim().to_owned()).group());
        self.text(format!("{name} ::")).append(self.arena.concat(pieces).nest(4))
    }

    pub fn equation(
        &mut self,
        mut left: String,
        mut value: TermId,
        parameters: usize,
        is_tall: bool,
    ) -> Doc<'a> {
        for _ in 0..parameters {
            if let Term::Lambda { parameter: variable, body, .. } = self.target.get(value) {
                left.extend([" ", self.bang(variable)]);
                self.locals.write(self.target, variable, &mut left);
                value = body;
            }
        }
        left.push_str(" =");
        self.introduce(left, value, is_tall)
    }

    /// Text that ends in `=`, `->` or the like, and then a term, on the same line if it fits.
    /// In a tall place each statement of a chain has a line to itself.
    pub fn introduce(&mut self, mut opening: String, mut id: TermId, is_tall: bool) -> Doc<'a> {
        while let Term::Lambda { parameter: variable, body, .. } = self.target.get(id)
            && opening.len() < WIDTH / 2
        {
            opening.push(' ');
            self.write_lambda(variable, &mut opening);
            id = body;
        }
        if self.is_do_block(id) {
            opening.push(' ');
            return self.text(opening).append(self.chain(id, is_tall));
        }
        let body = self.nested(2, |this| this.arena.line().append(this.body(id, is_tall)));
        self.text(opening).append(body.group())
    }

    /// What goes before a parameter or a `let` to have it evaluated at once, if it should be.
    pub fn bang(&self, variable: VariableId) -> &'static str {
        if self.is_strict && !self.target[variable].is_computation { "!" } else { "" }
    }

    pub fn write_lambda(&self, variable: VariableId, out: &mut String) {
        out.push('\\');
        if self.target[variable].uses > 0 && !self.bang(variable).is_empty() {
            out.push_str(" !");
        }
        self.locals.write(self.target, variable, out);
        out.push_str(" ->");
    }

    pub fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    pub fn name(&self, variable: VariableId) -> String {
        let mut name = String::new();
        self.locals.write(self.target, variable, &mut name);
        name
    }

    pub fn nested(&mut self, by: usize, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let by = if self.indent < DEEPEST_INDENT { by } else { 0 };
        self.indent += by;
        let doc = deeper(|| inside(self));
        self.indent -= by;
        doc.nest(by as isize)
    }

    pub fn parenthesised(&mut self, is_needed: bool, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        if !is_needed {
            return inside(self);
        }
        // Where indentation has stopped, a long run of brackets needs somewhere to break.
        let gap = if self.indent < DEEPEST_INDENT { self.arena.nil() } else { self.arena.softline_() };
        self.text("(").append(self.nested(1, inside)).append(gap).append(")")
    }

    pub fn term(&mut self, id: TermId, level: Level) -> Doc<'a> {
        let term = self.target.get(id);
        let Term::Annotated { term: id, ty } = term else { return self.plain(term, id, level) };
        let term = self.target.get(id);
        let typing = &self.checked.typing;
        let ty = match term {
            Term::Constant { constant, ty } if typing.types.head(ty) == Head::Double => {
                return self.constant(constant, Digits::AsFraction, level);
            }
            Term::List { items, ty } if items.len == 0 && typing.types.is_string(ty) => {
                return self.text("\"\"");
            }
            _ => match ty {
                Annotation::Value { ty } => self.types.value(ty, Place::Top),
                Annotation::Computation { ty } => self.types.computation(ty, Place::Top),
                Annotation::Function { ty, arity } => self.types.function(ty, arity as usize),
            },
        };
        self.parenthesised(true, |this| {
            let annotation = this.arena.line().append(format!(":: {ty}")).group();
            this.plain(term, id, LEFT_OF_BIND).append(annotation)
        })
    }

    fn plain(&mut self, term: Term, id: TermId, level: Level) -> Doc<'a> {
        if self.is_strict
            && let Some(doc) = self.strict_form(term, level)
        {
            return doc;
        }
        let target = self.target;
        match term {
            Term::Constant { constant, ty } => {
                self.constant(constant, Digits::at(self.checked.typing.types.head(ty)), level)
            }
            Term::Variable { variable } | Term::Local { variable, .. } => self.text(self.name(variable)),
            Term::Global { binder, .. } => self.text(self.globals.of(self.checked, binder)),
            Term::Operation { operation, .. } => self.text(operation.name),
            Term::Dynamic { name } => self.text(self.globals.dynamics[name.index()].as_str()),
            Term::Wrap { tag: Tag::Unit, .. } => self.text("Unit"),
            Term::Wrap { tag, value: inside } => self.call(self.text(tag.names().0), &[inside], level),
            Term::Unwrap { tag, value: inside } => self.call(self.text(tag.names().1), &[inside], level),
            Term::Return { value } => self.call(self.text("return"), &[value], level),
            Term::Annotated { .. } => self.term(id, level),
            Term::Tuple { parts } => self.bracket("(", target.operands(parts), ")"),
            Term::List { items, .. } => self.bracket("[", target.operands(items), "]"),
            Term::Apply { function, operands } => {
                match (target.operation(function), target.operands(operands)) {
                    (Some(operation), &[operand]) if operation == Builtin::Negative.operation() => self
                        .parenthesised(level > 6, |this| {
                            this.text("-").append(deeper(|| this.term(operand, 7)))
                        }),
                    (Some(&Operation { fixity: Some((precedence, associativity)), .. }), &[_, _]) => self
                        .parenthesised(level > precedence, |this| {
                            this.operators(id, precedence, associativity)
                        }),
                    (_, operands) => {
                        let function = deeper(|| self.term(function, APPLICATION));
                        self.call(function, operands, level)
                    }
                }
            }
            Term::Lambda { parameter: variable, body, .. } => {
                self.parenthesised(level > OPEN, |this| this.lambda(variable, body))
            }
            Term::If { .. } | Term::Let { .. } | Term::LetRec { .. } | Term::Bind { .. } => {
                self.parenthesised(level > OPEN, |this| this.body(id, false).group())
            }
        }
    }

    fn constant(&self, constant: Constant, digits: Digits, level: Level) -> Doc<'a> {
        let text = literal::constant(&self.checked.program, constant, digits);
        self.text(if level > 6 && text.starts_with('-') { format!("({text})") } else { text })
    }

    fn lambda(&mut self, variable: VariableId, body: TermId) -> Doc<'a> {
        let mut opening = String::new();
        self.write_lambda(variable, &mut opening);
        self.introduce(opening, body, false)
    }

    fn call(&mut self, function: Doc<'a>, arguments: &[TermId], level: Level) -> Doc<'a> {
        self.parenthesised(level > APPLICATION, |this| {
            let last = arguments[arguments.len() - 1];
            let are_others_words = arguments[..arguments.len() - 1].iter().all(|&other| this.is_word(other));
            let hanging = match this.target.get(last) {
                Term::Lambda { parameter: variable, body, .. } if are_others_words => Some((variable, body)),
                _ => None,
            };
            let before = &arguments[..arguments.len() - usize::from(hanging.is_some())];
            let arguments = this.nested(2, |this| {
                let arena = this.arena;
                arena.concat(
                    before.iter().map(|&argument| arena.line().append(this.term(argument, ARGUMENT)).group()),
                )
            });
            match hanging {
                // A lambda at the end starts on the line of the call, and its body hangs below.
                Some((variable, body)) => function
                    .append(arguments)
                    .append(" (")
                    .append(deeper(|| this.lambda(variable, body)))
                    .append(")"),
                None => function.append(arguments),
            }
        })
    }

    pub fn is_word(&self, id: TermId) -> bool {
        self.target.children(self.target.get(id)).next().is_none()
    }

    pub fn bracket(&mut self, open: &'static str, items: &[TermId], close: &'static str) -> Doc<'a> {
        let arena = self.arena;
        let inside = self.nested(1, |this| {
            arena.concat(items.iter().enumerate().map(|(index, &item)| {
                let gap = if index > 0 { arena.line() } else { arena.nil() };
                let end = if index + 1 < items.len() { "," } else { "" };
                gap.append(this.term(item, OPEN)).append(end).group()
            }))
        });
        let gap = if self.indent < DEEPEST_INDENT { arena.nil() } else { arena.softline_() };
        self.text(open).append(gap.clone()).append(inside).append(gap).append(close)
    }

    /// The operator and operands of `id`, if it is an operation of this precedence.
    fn operation_at(&self, id: TermId, precedence: Level) -> Option<(&'static Operation, TermId, TermId)> {
        let Term::Apply { function, operands } = self.target.get(id) else { return None };
        let operation = self
            .target
            .operation(function)
            .filter(|op| op.fixity.is_some_and(|(own, _)| own == precedence))?;
        let &[left, right] = self.target.operands(operands) else { return None };
        Some((operation, left, right))
    }

    /// A run of operators of one precedence, filled into lines. It is one group, however long.
    fn operators(&mut self, id: TermId, precedence: Level, associativity: Associativity) -> Doc<'a> {
        let is_branching = precedence == 9;
        let (mut operands, mut operators, mut rest) = (Vec::new(), Vec::new(), id);
        let leans_left = associativity == Associativity::Left && !is_branching;
        while let Some((operation, left, right)) = self.operation_at(rest, precedence)
            && (operators.is_empty() || associativity != Associativity::None)
        {
            operators.push(operation.name);
            operands.push(if leans_left { right } else { left });
            rest = if leans_left { left } else { right };
        }
        operands.push(rest);
        if leans_left {
            operands.reverse();
            operators.reverse();
        }
        // Only a negation can stand first without parentheses at the same precedence.
        let first = deeper(|| self.term(operands[0], precedence + u8::from(!leans_left)));
        let (arena, count) = (self.arena, operators.len());
        let others = self.nested(2, |this| {
            arena.concat(operators.iter().zip(&operands[1..]).enumerate().map(|(index, (name, &operand))| {
                let quote = if name.starts_with(char::is_alphabetic) { "`" } else { "" };
                // `mplus` and its kin lean left in Haskell, and these lean right.
                let open = if is_branching && index + 1 < count { "(" } else { "" };
                let piece = arena
                    .line()
                    .append(format!("{quote}{name}{quote} {open}"))
                    .append(this.term(operand, precedence + 1));
                if is_branching { piece } else { piece.group() }
            }))
        });
        let closers = (1..count).filter(|_| is_branching).map(|_| arena.softline_().append(")"));
        first.append(others).append(arena.concat(closers).nest(2)).group()
    }
}
