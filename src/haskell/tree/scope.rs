//! The top-level names in a declaration: those that it defines, and those that it mentions.

use super::{
    Constructor, Data, Declaration, Expr, Name, Pattern, Scheme, Space, Statement, Symbol, Type,
};
use crate::support::limits::deeper;

impl Declaration {
    /// The functions, types, constructors and fields that it defines.
    pub fn defines(&self) -> Vec<Name> {
        let mut names = Vec::new();
        match self {
            Self::Comment(_) | Self::Signature { .. } | Self::Instance { .. } => {}
            Self::Function { name, .. }
            | Self::Synonym { name, .. }
            | Self::PatternSynonym { name, .. } => names.push(name.clone()),
            Self::Binding { pattern, .. } => variables(pattern, &mut names),
            Self::Data(data) => {
                names.push(data.name.clone());
                for constructor in &data.constructors {
                    let (Constructor::Plain { name, .. } | Constructor::Record { name, .. }) =
                        constructor;
                    names.push(name.clone());
                    if let Constructor::Record { fields, .. } = constructor {
                        names.extend(fields.iter().map(|field| field.name.clone()));
                    }
                }
            }
        }
        names
    }

    /// The names that the declaration defines, each with its namespace.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = self
            .defines()
            .into_iter()
            .map(|name| Symbol::new(name, Space::Value))
            .collect();
        if let Self::Data(_) | Self::Synonym { .. } = self {
            symbols[0].space = Space::Type;
        }
        symbols
    }

    /// Lets `change` alter each name that stands for something at the top level, the declaration's
    /// own included. Local variables, type variables and the methods being defined stay.
    pub fn visit(&mut self, change: &mut dyn FnMut(&mut Name, Space)) {
        Walk {
            change,
            reach: Reach::All,
            locals: Vec::new(),
        }
        .declaration(self);
    }

    /// As `visit`, for types, classes and constructors alone.
    pub fn visit_capitalised(&mut self, change: &mut dyn FnMut(&mut Name, Space)) {
        Walk {
            change,
            reach: Reach::Capitalised,
            locals: Vec::new(),
        }
        .declaration(self);
    }
}

impl Pattern {
    /// Whether this pattern binds a name that `outer` binds too.
    pub fn shadows(&self, outer: &Self) -> bool {
        let (mut own, mut others) = (Vec::new(), Vec::new());
        variables(self, &mut own);
        variables(outer, &mut others);
        own.iter().any(|name| others.contains(name))
    }
}

fn variables(pattern: &Pattern, names: &mut Vec<Name>) {
    deeper(|| match pattern {
        Pattern::Wildcard | Pattern::Literal(_) => {}
        Pattern::Variable(name) => names.push(name.clone()),
        Pattern::Strict(inside) => variables(inside, names),
        Pattern::Constructor { fields: parts, .. }
        | Pattern::Tuple(parts)
        | Pattern::List(parts) => {
            for part in parts.iter() {
                variables(part, names);
            }
        }
        Pattern::Cons { heads, tail } => {
            for part in heads.iter().chain([&**tail]) {
                variables(part, names);
            }
        }
    });
}

enum Reach {
    All,
    Capitalised,
}

struct Walk<'a> {
    change: &'a mut dyn FnMut(&mut Name, Space),
    reach: Reach,
    /// The local variables in scope.
    locals: Vec<Name>,
}

impl Walk<'_> {
    fn name(&mut self, name: &mut Name) {
        let is_reached = match self.reach {
            Reach::All => !self.locals.contains(name),
            Reach::Capitalised => name.starts_with(char::is_uppercase),
        };
        if is_reached {
            (self.change)(name, Space::Value);
        }
    }

    fn type_name(&mut self, name: &mut Name) {
        (self.change)(name, Space::Type);
    }

    /// Runs `inside` in a new scope, so that the variables that it binds are forgotten afterwards.
    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        deeper(|| inside(self));
        self.locals.truncate(outer);
    }

    fn declaration(&mut self, declaration: &mut Declaration) {
        match declaration {
            Declaration::Comment(_) => {}
            Declaration::Signature { name, scheme } => {
                self.name(name);
                self.scheme(scheme);
            }
            Declaration::Function { name, clauses } => {
                self.name(name);
                for clause in clauses.iter_mut() {
                    self.under(&mut clause.parameters, &mut clause.body);
                }
            }
            Declaration::Binding { pattern, value } => {
                self.pattern(pattern);
                self.expr(value);
            }
            Declaration::Data(data) => self.data(data),
            Declaration::Synonym { name, ty, .. } => {
                self.type_name(name);
                self.ty(ty);
            }
            Declaration::PatternSynonym { name, meaning, .. } => {
                self.name(name);
                self.scope(|this| this.bind(meaning));
            }
            Declaration::Instance { head, methods } => {
                self.scheme(head);
                for method in methods.iter_mut() {
                    self.method(method);
                }
            }
        }
    }

    fn method(&mut self, method: &mut Declaration) {
        match method {
            Declaration::Signature { scheme, .. } => self.scheme(scheme),
            Declaration::Function { clauses, .. } => {
                for clause in clauses.iter_mut() {
                    self.under(&mut clause.parameters, &mut clause.body);
                }
            }
            _ => {}
        }
    }

    fn scheme(&mut self, scheme: &mut Scheme) {
        for constraint in &mut scheme.context {
            self.type_name(&mut constraint.class);
        }
        self.ty(&mut scheme.ty);
    }

    fn data(&mut self, data: &mut Data) {
        self.type_name(&mut data.name);
        for constructor in &mut data.constructors {
            match constructor {
                Constructor::Plain { name, fields } => {
                    self.name(name);
                    self.types(fields);
                }
                Constructor::Record { name, fields } => {
                    self.name(name);
                    for field in fields {
                        self.name(&mut field.name);
                        self.ty(&mut field.content);
                    }
                }
            }
        }
        for class in &mut data.deriving {
            self.type_name(class);
        }
    }

    fn types(&mut self, types: &mut [Type]) {
        for ty in types {
            self.ty(ty);
        }
    }

    fn ty(&mut self, ty: &mut Type) {
        deeper(|| match ty {
            Type::Variable(_) => {}
            Type::Named { name, arguments } => {
                self.type_name(name);
                self.types(arguments);
            }
            Type::List(inside) | Type::Strict(inside) | Type::Fix { body: inside, .. } => {
                self.ty(inside)
            }
            Type::Tuple(parts) => self.types(parts),
            Type::Function { parameter, result } => {
                self.ty(parameter);
                self.ty(result);
            }
        });
    }

    fn patterns(&mut self, patterns: &mut [Pattern]) {
        for pattern in patterns {
            self.pattern(pattern);
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        deeper(|| match pattern {
            Pattern::Wildcard | Pattern::Literal(_) => {}
            Pattern::Variable(name) => self.name(name),
            Pattern::Constructor { name, fields } => {
                self.name(name);
                self.patterns(fields);
            }
            Pattern::Tuple(parts) | Pattern::List(parts) => self.patterns(parts),
            Pattern::Cons { heads, tail } => {
                self.patterns(heads);
                self.pattern(tail);
            }
            Pattern::Strict(inside) => self.pattern(inside),
        });
    }

    fn bind(&mut self, pattern: &mut Pattern) {
        variables(pattern, &mut self.locals);
        self.pattern(pattern);
    }

    fn under(&mut self, patterns: &mut [Pattern], body: &mut Expr) {
        self.scope(|this| {
            for pattern in patterns {
                this.bind(pattern);
            }
            this.expr(body);
        });
    }

    fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            match statement {
                Statement::Comment(_) => {}
                Statement::Run(action) => self.expr(action),
                Statement::Bind { pattern, action } => {
                    self.expr(action);
                    self.bind(pattern);
                }
                Statement::Let(declarations) => {
                    self.locals
                        .extend(declarations.iter().flat_map(Declaration::defines));
                    for declaration in declarations.iter_mut() {
                        self.declaration(declaration);
                    }
                }
            }
        }
    }

    fn exprs(&mut self, exprs: &mut [Expr]) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.scope(|this| match expr {
            Expr::Name(name) => this.name(name),
            Expr::Literal(_) => {}
            Expr::Apply {
                function,
                arguments,
            } => {
                this.expr(function);
                this.exprs(arguments);
            }
            Expr::Negate(body) | Expr::Commented { body, .. } => this.expr(body),
            Expr::Section {
                operator, operand, ..
            } => {
                this.name(operator);
                this.expr(operand);
            }
            Expr::Operators { first, rest, .. } => {
                this.expr(first);
                for operand in rest.iter_mut() {
                    this.name(&mut operand.operator);
                    this.expr(&mut operand.value);
                }
            }
            Expr::Lambda { parameters, body } => this.under(parameters, body),
            Expr::Tuple(parts) | Expr::List(parts) => this.exprs(parts),
            Expr::Loop { head, step } => {
                this.expr(head);
                this.expr(step);
            }
            Expr::Range { from, to } => {
                this.expr(from);
                this.expr(to);
            }
            Expr::Record { base, fields } => {
                this.expr(base);
                for field in fields.iter_mut() {
                    this.name(&mut field.name);
                    this.expr(&mut field.content);
                }
            }
            Expr::Annotated { value, ty } => {
                this.expr(value);
                this.ty(ty);
            }
            Expr::If {
                branches,
                otherwise,
            } => {
                for branch in branches.iter_mut() {
                    this.statements(&mut branch.setup);
                    this.expr(&mut branch.condition);
                    this.expr(&mut branch.body);
                }
                this.expr(otherwise);
            }
            Expr::Case {
                subject,
                alternatives,
            } => {
                this.expr(subject);
                for alternative in alternatives.iter_mut() {
                    this.under(
                        std::slice::from_mut(&mut alternative.pattern),
                        &mut alternative.body,
                    );
                }
            }
            Expr::Block {
                statements, last, ..
            } => {
                this.statements(statements);
                this.expr(last);
            }
        });
    }
}
