//! The things that a name can stand for, as the compiler declares them.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::check::lower::{NameKind, NameObserver, Namespace, PRIMITIVE_TYPES};
use crate::layers::builtin::Builtin;
use crate::support::ids::id;
use crate::syntax::source::{Sources, Span};

id!(SymbolId);

pub struct Symbol {
    pub name: SmolStr,
    pub kind: NameKind,
    /// The span of the name in its first definition. `None` for a builtin.
    pub span: Option<Span>,
    /// The symbol's scope. Another symbol of the same name may shadow it there.
    pub reach: Span,
    /// The span of the whole definition, for a top-level symbol.
    pub item: Option<Span>,
}

impl Symbol {
    /// The span of the defining name, unless the symbol is built in or comes from the library.
    pub fn own_span(&self, sources: &Sources) -> Option<Span> {
        self.span.filter(|&span| !sources.is_in_library(span))
    }
}

/// A name that the compiler looked up.
pub struct Use {
    pub span: Span,
    pub namespace: Namespace,
    pub declaration: Option<Span>,
}

/// Observes name resolution, and keeps a symbol for each name that is declared.
pub struct SymbolTable<'a> {
    pub symbols: PrimaryMap<SymbolId, Symbol>,
    pub uses: Vec<Use>,
    pub sources: &'a Sources,
    file: Span,
    /// The latest symbol of each name that is known in the whole file.
    globals: FxHashMap<(Namespace, &'a str), SymbolId>,
    /// The symbols of each open scope, innermost last.
    scopes: Vec<Vec<SymbolId>>,
    /// The local symbols, by the span of their names.
    locals: FxHashMap<Span, SymbolId>,
}

impl<'a> SymbolTable<'a> {
    pub fn new(sources: &'a Sources, file: Span) -> Self {
        let mut table = Self {
            symbols: PrimaryMap::new(),
            uses: Vec::new(),
            sources,
            file,
            globals: FxHashMap::default(),
            scopes: Vec::new(),
            locals: FxHashMap::default(),
        };
        for (name, builtin) in Builtin::named() {
            table.add_global(name, NameKind::Builtin(builtin), None);
        }
        for (name, _) in PRIMITIVE_TYPES {
            table.add_global(name, NameKind::Type, None);
        }
        table
    }

    /// The symbol that the name at `span` has at the top level.
    pub fn global(&self, namespace: Namespace, span: Span) -> Option<SymbolId> {
        self.globals
            .get(&(namespace, self.sources.text(span)))
            .copied()
    }

    pub fn add_local(&mut self, span: Span, kind: NameKind, reach: Span) -> SymbolId {
        self.symbols.push(Symbol {
            name: self.sources.text(span).into(),
            kind,
            span: Some(span),
            reach,
            item: None,
        })
    }

    /// Declares a top-level name. If the program has declared it already, as with a second `elet d`
    /// or a clause that an error has cut off from its function, this records a use.
    pub fn declare_global(&mut self, span: Span, kind: NameKind) {
        let earlier = self.global(kind.namespace(), span);
        match earlier.and_then(|id| self.symbols[id].own_span(self.sources)) {
            Some(first) => self.used(span, kind.namespace(), Some(first)),
            None => self.add_global(self.sources.text(span), kind, Some(span)),
        }
    }

    fn add_global(&mut self, name: &'a str, kind: NameKind, span: Option<Span>) {
        let id = self.symbols.push(Symbol {
            name: name.into(),
            kind,
            span,
            reach: self.file,
            // `Index` widens this from the name to the whole definition.
            item: span.filter(|_| kind != NameKind::Dynamic),
        });
        self.globals.insert((kind.namespace(), name), id);
    }
}

impl NameObserver for SymbolTable<'_> {
    fn declared(&mut self, span: Span, kind: NameKind, from: u32) {
        if let Some(&id) = self.locals.get(&span) {
            if self.scopes.is_empty() {
                self.symbols[id].reach = self.file;
                self.globals
                    .insert((kind.namespace(), self.sources.text(span)), id);
            }
        } else if self.scopes.is_empty() || kind == NameKind::Dynamic {
            self.declare_global(span, kind);
        } else if !self.sources.is_in_library(span) {
            let id = self.add_local(span, kind, Span::new(from, self.file.end));
            self.locals.insert(span, id);
            self.scopes.last_mut().expect("a scope is open").push(id);
        }
    }

    fn used(&mut self, span: Span, namespace: Namespace, declaration: Option<Span>) {
        if !self.sources.is_in_library(span) {
            self.uses.push(Use {
                span,
                namespace,
                declaration,
            });
        }
    }

    fn scope_opened(&mut self) {
        self.scopes.push(Vec::new());
    }

    fn parameters_ended(&mut self) {
        for &id in self.scopes.last().into_iter().flatten() {
            let symbol = &mut self.symbols[id];
            symbol.kind = NameKind::Parameter;
            symbol.reach.start = symbol.span.map_or(0, |own| own.start);
        }
    }

    fn scope_closed(&mut self, extent: Span) {
        for id in self.scopes.pop().into_iter().flatten() {
            let reach = &mut self.symbols[id].reach;
            *reach = Span::new(reach.start.max(extent.start), extent.end);
        }
    }
}
