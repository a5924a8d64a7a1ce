//! Trees as indented S-expressions, for `--emit`.

use pretty::{Arena, DocAllocator, DocBuilder};

pub type Sexpr<'a> = DocBuilder<'a, Arena<'a>>;

/// Deeper nodes are not indented further, which keeps the size of the text linear.
const INDENTED_DEPTH: usize = 40;

/// `(head children...)`, on one line if it fits, and else with each child on its own line.
pub fn node<'a>(
    arena: &'a Arena<'a>,
    depth: usize,
    head: String,
    children: Vec<Sexpr<'a>>,
) -> Sexpr<'a> {
    if children.is_empty() && !head.contains(' ') {
        return arena.text(head);
    }
    let children = arena.concat(children.into_iter().map(|child| arena.line().append(child)));
    let indent = if depth < INDENTED_DEPTH { 2 } else { 0 };
    let close = if depth % INDENTED_DEPTH == INDENTED_DEPTH - 1 {
        arena.line_()
    } else {
        arena.nil()
    };
    arena
        .text(format!("({head}"))
        .append(children.append(close).nest(indent))
        .append(")")
        .group()
}

pub fn render(outline: Sexpr) -> String {
    format!("{}\n", outline.pretty(100))
}
