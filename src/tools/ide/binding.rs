//! Finds the names that a file defines, each with its reach, and the names that it uses.
//!
//! This reads the `Expr` tree, since the core has lost clauses, labels and broken definitions. A
//! test holds it to the scopes of `check::lower`.

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbol::{Kind, Namespace, Symbol, SymbolId};
use crate::check::lower::PRIMITIVE_TYPES;
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::Word;
use crate::syntax::ast::{
    Data, Declaration, Expr, ExprId, Item, ItemKind, Local, Pattern, PatternId, Statement, Tree,
    Type,
};
use crate::syntax::source::{Sources, Span};
use crate::syntax::token::Token;

/// A name that is still to be tied to its symbol.
pub struct Use {
    pub span: Span,
    pub namespace: Namespace,
}

pub struct Bindings<'a> {
    pub symbols: PrimaryMap<SymbolId, Symbol>,
    pub uses: Vec<Use>,
    sources: &'a Sources,
    tree: &'a Tree,
    file: Span,
    /// The latest symbol of each name that reaches through the whole file.
    globals: FxHashMap<(Namespace, &'a str), SymbolId>,
}

impl<'a> Bindings<'a> {
    pub fn of(sources: &'a Sources, tree: &'a Tree, words: &[Word], file: Span) -> Self {
        let mut bindings = Self {
            symbols: PrimaryMap::new(),
            uses: Vec::new(),
            sources,
            tree,
            file,
            globals: FxHashMap::default(),
        };
        for (name, builtin) in Builtin::named() {
            bindings.add_global(name, Kind::Builtin(builtin), None, None);
        }
        for (name, _) in PRIMITIVE_TYPES {
            bindings.add_global(name, Kind::Type, None, None);
        }
        for tree in [crate::syntax::library(), tree] {
            bindings.tree = tree;
            for item in &tree.items {
                bindings.declare_item(item, words);
            }
        }
        for item in &tree.items {
            bindings.item(item, words);
        }
        bindings
    }

    fn add_global(&mut self, name: &'a str, kind: Kind, span: Option<Span>, item: Option<Span>) {
        let id = self.symbols.push(Symbol {
            name: name.into(),
            kind,
            span,
            reach: self.file,
            item,
        });
        self.globals.insert((kind.namespace(), name), id);
    }

    /// A name that its own text has defined already is one more clause of that definition.
    fn global(&mut self, span: Span, kind: Kind, item: Option<Span>) {
        let sources = self.sources;
        let name = sources.text(span);
        let is_in_same_text = |first| sources.is_in_library(first) == sources.is_in_library(span);
        match self.globals.get(&(kind.namespace(), name)) {
            Some(&id) if self.symbols[id].span.is_some_and(is_in_same_text) => {
                let whole = &mut self.symbols[id].item;
                *whole = whole.zip(item).map(|(first, last)| first.to(last));
                self.mention(span, kind.namespace());
            }
            _ => self.add_global(name, kind, Some(span), item),
        }
    }

    fn local(&mut self, span: Span, kind: Kind, reach: Span) {
        self.symbols.push(Symbol {
            name: self.sources.text(span).into(),
            kind,
            span: Some(span),
            reach,
            item: None,
        });
    }

    fn mention(&mut self, span: Span, namespace: Namespace) {
        if !self.sources.is_in_library(span) {
            self.uses.push(Use { span, namespace });
        }
    }

    fn declare_item(&mut self, item: &Item, words: &[Word]) {
        let whole = Some(item.span);
        match &item.kind {
            ItemKind::Definition(own) => self.global(own.name, self.kind_of(own), whole),
            ItemKind::Reference(own) => self.global(own.name, Kind::Reference, whole),
            ItemKind::Data(data) => {
                self.global(data.name, Kind::Type, whole);
                for constructor in &data.constructors {
                    self.global(constructor.name, Kind::Constructor, whole);
                }
            }
            ItemKind::Broken { .. } => {
                let words = within(words, item.span);
                for (index, word) in words.iter().enumerate() {
                    if let Some(kind) = seems_defined(words, index) {
                        self.global(word.span, kind, whole);
                    }
                }
            }
            ItemKind::Expression(_) => {}
        }
    }

    fn kind_of(&self, declaration: &Declaration) -> Kind {
        let body = &self.tree[self.tree.bare(declaration.body)];
        if declaration.parameters.is_empty() && !matches!(body, Expr::Lambda { .. }) {
            Kind::Value
        } else {
            Kind::Function
        }
    }

    fn item(&mut self, item: &Item, words: &[Word]) {
        match &item.kind {
            ItemKind::Definition(own) | ItemKind::Reference(own) => {
                self.under(&own.parameters, Kind::Parameter, own.body)
            }
            ItemKind::Expression(body) => self.expr(*body),
            ItemKind::Data(data) => self.data(data, item.span),
            ItemKind::Broken { .. } => self.broken(within(words, item.span), item.span),
        }
    }

    fn data(&mut self, data: &Data, whole: Span) {
        for &parameter in &data.parameters {
            self.local(parameter, Kind::TypeVariable, whole);
        }
        let mut pending = Vec::new();
        for constructor in &data.constructors {
            pending.extend_from_slice(&constructor.fields);
        }
        while let Some(ty) = pending.pop() {
            match &self.tree[ty] {
                Type::Variable { name } => self.mention(*name, Namespace::Types),
                Type::Named { name, arguments } => {
                    self.mention(*name, Namespace::Types);
                    pending.extend_from_slice(arguments);
                }
                Type::Tuple { parts } => pending.extend_from_slice(parts),
                Type::List { item } => pending.push(*item),
                Type::Function { parameter, result } => pending.extend([*parameter, *result]),
            }
        }
    }

    /// Without a tree, a name that is not known from outside is taken for a local one.
    fn broken(&mut self, words: &[Word], whole: Span) {
        let mut seen = FxHashSet::default();
        for (index, word) in words.iter().enumerate() {
            let is_name = matches!(word.token, Token::Name | Token::Constructor);
            if !is_name || seems_defined(words, index).is_some() {
                continue;
            }
            let before = words[..index].last().map(|word| word.token);
            let after = words.get(index + 1).map(|word| word.token);
            let kind = match (before, after) {
                _ if words[0].token == Token::Data => Kind::TypeVariable,
                (Some(Token::Goto), _) => Kind::Label,
                (Some(Token::Begin | Token::Semicolon), Some(Token::Colon)) => Kind::Label,
                (Some(Token::Elet | Token::Evar), _) => Kind::Dynamic,
                _ => Kind::Value,
            };
            let key = (kind.namespace(), self.sources.text(word.span));
            if kind == Kind::Dynamic && before == Some(Token::Elet) {
                self.global(word.span, kind, None);
            } else if word.token == Token::Name
                && kind != Kind::Dynamic
                && !self.globals.contains_key(&key)
                && seen.insert(key)
            {
                self.local(word.span, kind, whole);
            } else {
                self.mention(word.span, kind.namespace());
            }
        }
    }

    fn expr(&mut self, id: ExprId) {
        self.statement(id, self.tree.span(id).end);
    }

    /// What a `val` or a `let` at its start binds is known as far as `end`.
    fn statement(&mut self, id: ExprId, end: u32) {
        let tree = self.tree;
        deeper(|| match &tree[id] {
            Expr::Name | Expr::Constructor => self.mention(tree.span(id), Namespace::Values),
            Expr::Goto { label } => self.mention(*label, Namespace::Labels),
            Expr::Evar { name } => self.mention(*name, Namespace::Dynamics),
            Expr::Elet { name, value, body } => {
                self.global(*name, Kind::Dynamic, None);
                self.expr(*value);
                self.expr(*body);
            }
            Expr::Lambda { parameters, body } => self.under(parameters, Kind::Parameter, *body),
            Expr::For {
                pattern,
                list,
                body,
            } => {
                self.expr(*list);
                let reach = Span::new(tree.span(*list).end, tree.span(*body).end);
                self.pattern(*pattern, Kind::Value, reach);
                self.expr(*body);
            }
            Expr::Case {
                subject,
                alternatives,
            } => {
                self.expr(*subject);
                for alternative in alternatives {
                    self.under(&[alternative.pattern], Kind::Value, alternative.body);
                }
            }
            Expr::Block { statements } => self.block(statements, tree.span(id)),
            Expr::Val { local, body } => {
                self.val(local, end);
                self.statement(*body, end);
            }
            Expr::Let { locals, body } => {
                self.let_in(locals, end);
                self.statement(*body, end);
            }
            other => {
                for child in other.children() {
                    self.expr(child);
                }
            }
        })
    }

    /// A label is known in the whole block, and a `val` only up to the next label.
    fn block(&mut self, statements: &[Statement], whole: Span) {
        let mut end = whole.end;
        for statement in statements.iter().rev() {
            self.statement(statement.body, end);
            if let Some(label) = statement.label {
                self.local(label, Kind::Label, whole);
                end = label.start;
            }
        }
    }

    fn val(&mut self, local: &Local, end: u32) {
        let reach = Span::new(self.tree.span(local.value()).end, end);
        match local {
            Local::Named(own) => {
                self.under(&own.parameters, Kind::Parameter, own.body);
                self.local(own.name, self.kind_of(own), reach);
            }
            Local::Pattern { pattern, value } => {
                self.expr(*value);
                self.pattern(*pattern, Kind::Value, reach);
            }
        }
    }

    /// Functions that stand together know each other.
    fn let_in(&mut self, locals: &[Local], end: u32) {
        let mut group_start = None;
        let mut latest = None;
        for local in locals {
            match local {
                Local::Named(own) if self.kind_of(own) == Kind::Function => {
                    let start = *group_start.get_or_insert(own.name.start);
                    let name = self.sources.text(own.name);
                    if latest.replace(name) == Some(name) {
                        self.mention(own.name, Namespace::Values);
                    } else {
                        self.local(own.name, Kind::Function, Span::new(start, end));
                    }
                    self.under(&own.parameters, Kind::Parameter, own.body);
                }
                _ => {
                    group_start = None;
                    latest = None;
                    self.val(local, end);
                }
            }
        }
    }

    /// `body`, in which the names of `patterns` are known.
    fn under(&mut self, patterns: &[PatternId], kind: Kind, body: ExprId) {
        for &pattern in patterns {
            let reach = self.tree.pattern_span(pattern).to(self.tree.span(body));
            self.pattern(pattern, kind, reach);
        }
        self.expr(body);
    }

    fn pattern(&mut self, whole: PatternId, kind: Kind, reach: Span) {
        let mut pending = vec![whole];
        while let Some(id) = pending.pop() {
            match &self.tree[id] {
                Pattern::Name => self.local(self.tree.pattern_span(id), kind, reach),
                Pattern::Wildcard | Pattern::Literal(_) => {}
                Pattern::Parenthesised { inner } => pending.push(*inner),
                Pattern::Tuple { parts } | Pattern::List { items: parts } => pending.extend(parts),
                Pattern::Cons { head, tail } => pending.extend([head, tail]),
                Pattern::Constructor { name, fields } => {
                    self.mention(*name, Namespace::Values);
                    pending.extend(fields);
                }
            }
        }
    }
}

fn within(words: &[Word], span: Span) -> &[Word] {
    let first = words.partition_point(|word| word.span.start < span.start);
    let after = words.partition_point(|word| word.span.start < span.end);
    &words[first..after]
}

/// What the word at `index` of a broken item was meant to define for the whole file, if anything.
fn seems_defined(words: &[Word], index: usize) -> Option<Kind> {
    let before = words[..index].last().map(|word| word.token);
    match (words[0].token, before, words[index].token) {
        (Token::Data, Some(Token::Data), Token::Constructor) => Some(Kind::Type),
        (Token::Data, Some(Token::Equals | Token::Bar), Token::Constructor) => {
            Some(Kind::Constructor)
        }
        (Token::Ref, Some(Token::Ref), Token::Name) => Some(Kind::Reference),
        (_, None, Token::Name) => {
            let mut rest_of_line = words[1..].iter().take_while(|word| !word.starts_line);
            match rest_of_line.position(|word| word.token == Token::Equals)? {
                0 => Some(Kind::Value),
                _ => Some(Kind::Function),
            }
        }
        _ => None,
    }
}
