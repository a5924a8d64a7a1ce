//! Lowers `Expr` to the core, by name resolution and desugaring. Ties each name to its binder and
//! each jump to its target, and collects the effects that the program uses.

mod blocks;
mod calls;
mod comments;
mod data;
mod definitions;
mod exports;
mod forms;
mod library;
mod methods;
mod monads;
mod names;
mod observer;
mod offers;
mod operators;
mod patterns;
mod scope;
mod signatures;
mod written_types;

pub use comments::Reader as CommentReader;
pub use observer::{NameKind, NameObserver, Namespace};
use rustc_hash::FxHashMap;
use scope::{Groups, Mark, Scope};
pub use written_types::PRIMITIVE_TYPES;

use crate::check::errors::{CheckError, Effect};
use crate::check::language::Language;
use crate::core::{BinderId, DynamicId, Node, NodeId, Program};
use crate::layers::builtin::Builtin;
use crate::layers::{Dialect, MonadId, Need, Needs};
use crate::syntax::ast::Tree;
use crate::syntax::source::{Sources, Span};

/// What a program needs of its dialect.
#[derive(Default)]
pub struct Effects {
    pub needs: Needs,
    /// Each definition's first use of each effect.
    pub uses: Vec<Effect>,
}

/// Lowers a program. A faulty expression is reported and replaced by a placeholder of any type
/// (`BinderKind::Assumed`), so that the rest can still be checked.
pub fn lower(
    sources: &Sources,
    tree: &Tree,
    language: &Language,
    errors: &mut Vec<CheckError>,
    observer: &mut dyn NameObserver,
) -> (Program, Effects) {
    let mut lowering = Lowering {
        sources,
        tree,
        errors,
        observer,
        offset: 0,
        program: Program::default(),
        effects: Effects::default(),
        names: Scope::default(),
        labels: Scope::default(),
        groups: Groups::default(),
        dynamics: FxHashMap::default(),
        innermost_loop: None,
        function_depth: 0,
        definition: Current::default(),
        comments: comments::Reader::new(sources, &tree.comments),
        unknowns: 0,
        capitals: data::Capitals::default(),
        library_capitals: data::Capitals::default(),
        library: library::Library::default(),
        block: None,
        offers: Vec::new(),
        accepted: FxHashMap::default(),
        is_untyped: language.is_untyped,
        is_by_name: language.dialect.as_ref().is_some_and(Dialect::is_by_name),
    };
    lowering.program.nodes.reserve(tree.size());
    lowering.program.spans.reserve(tree.size());
    for (name, builtin) in Builtin::named() {
        lowering.names.bind(name, Referent::Builtin(builtin));
    }
    lowering.top_level(language.dialect.as_ref());
    (lowering.program, lowering.effects)
}

#[derive(Clone, Copy)]
enum Referent {
    Builtin(Builtin),
    Binder(BinderId),
}

struct Lowering<'a> {
    sources: &'a Sources,
    /// The program's tree, or the library's while that is being read.
    tree: &'a Tree,
    errors: &'a mut Vec<CheckError>,
    observer: &'a mut dyn NameObserver,
    /// The end of the last lowered expression. For the observer, a new name's scope starts here.
    offset: u32,
    program: Program,
    effects: Effects,
    names: Scope<'a, Referent>,
    labels: Scope<'a, blocks::Destination>,
    groups: Groups,
    dynamics: FxHashMap<&'a str, DynamicId>,
    innermost_loop: Option<blocks::Destination>,
    /// How many functions enclose the current expression.
    function_depth: usize,
    definition: Current,
    comments: comments::Reader<'a>,
    /// How many names and labels could not be found.
    unknowns: usize,
    capitals: data::Capitals<'a>,
    library_capitals: data::Capitals<'a>,
    library: library::Library,
    /// The monad whose block is being lowered.
    block: Option<MonadId>,
    offers: Vec<offers::Offer>,
    /// The offers of the monads in the stack, by the binder that the program sees.
    accepted: FxHashMap<BinderId, offers::Offer>,
    /// In an untyped program, the field types in `data` declarations are not checked.
    is_untyped: bool,
    /// Under call by name, a parameter stands for a computation and not for a value.
    is_by_name: bool,
}

/// The state of the top-level definition that is being lowered.
#[derive(Default)]
struct Current {
    name: BinderId,
    span: Span,
    needs: Needs,
    /// The names of the `val`s whose values are being lowered, to explain `val x = x + 1`.
    defining: Vec<Span>,
    /// The labels that a `goto` names.
    targeted: rustc_hash::FxHashSet<BinderId>,
    /// The uses of undefined names so far. They are reported at the end of the definition.
    unknown: Vec<names::Unknown>,
}

impl<'a> Lowering<'a> {
    fn text(&self, span: Span) -> &'a str {
        self.sources.text(span)
    }

    fn add(&mut self, node: Node, span: Span) -> NodeId {
        if matches!(node, Node::Case(_)) {
            self.program.cases.push(self.program.nodes.next_key());
        }
        self.program.add(node, span)
    }

    fn open_scope(&mut self) -> Mark {
        self.observer.scope_opened();
        self.names.mark()
    }

    /// Ends a scope that covers `extent` of the source. `outer` is the result of `open_scope`.
    fn close_scope(&mut self, outer: Mark, extent: Span) {
        self.observer.scope_closed(extent);
        self.names.restore(outer);
    }

    fn report(&mut self, error: CheckError) {
        self.errors.push(error);
    }

    /// Records that `word`, at `span`, needs an effect. Only the first use in a definition is kept.
    fn need(&mut self, need: Need, span: Span, word: &str) {
        if !self.definition.needs.contains(need.into()) {
            self.definition.needs.insert(need.into());
            self.effects.needs.insert(need.into());
            self.effects.uses.push(Effect {
                need,
                span,
                word: word.to_owned(),
            });
        }
    }

    /// Records that the `keyword` at the start of `form`, such as `amb`, needs an effect.
    fn keyword_needs(&mut self, need: Need, form: Span, keyword: &str) {
        self.need(
            need,
            Span::new(form.start, form.start + keyword.len() as u32),
            keyword,
        );
    }
}
