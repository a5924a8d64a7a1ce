//! Writes a program from a tape of decisions.
//!
//! Every program is well typed, ends, and has no run-time error. Each jump back spends fuel, which
//! is a reference that only ever grows, and each recursion counts down.

use super::data::Declaration;
use super::library::LibraryCall;
use super::world::{Dialect, Tape, Type};

#[derive(Clone, Debug)]
pub struct Program {
    pub source: String,
    /// A stack that must print the same as the program's named dialect.
    pub stack: Option<&'static str>,
    pub library_calls: Vec<LibraryCall>,
}

/// Names that could be confused with one another, with Haskell's words or with the runtime's.
#[rustfmt::skip]
const NAMES: [&str; 48] = [
    "a", "b", "x", "y", "f", "k", "x'", "x1", "値", "é", "return", "case", "of", "where", "data", "forall", "mplus",
    "mzero", "abort", "lift", "unKST", "map", "id", "fmap", "report", "plus", "function", "block", "store", "take",
    "initialState", "runM", "show", "get", "set", "write", "div", "mod", "fail", "eof", "for", "sum", "foldl", "print",
    "mapM", "allM", "forM_", "forRange",
];

/// Each is a keyword in some programs, and a name in others.
pub const KEYWORDS: [&str; 4] = ["case", "of", "data", "for"];

/// What a name in scope is good for.
#[derive(Clone)]
pub struct Entry {
    pub name: String,
    /// `None` if it only hides others.
    pub ty: Option<Type>,
    pub variable: Option<Type>,
    /// What a recursive function is given first, to count down from.
    pub count: Option<String>,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub entries: Vec<Entry>,
    pub variables: Vec<Type>,
    pub is_in_loop: bool,
    /// Whether this is in a function, or in something else that may run many times.
    pub is_repeated: bool,
    /// Each with whether it lies ahead.
    pub labels: Vec<(String, bool)>,
    /// How many of the names of `elet` may be used.
    pub dynamics: usize,
}

impl Scope {
    pub fn with(&self, name: &str, ty: Option<&Type>) -> Self {
        self.and(Entry {
            name: name.to_owned(),
            ty: ty.cloned(),
            variable: None,
            count: None,
        })
    }

    pub fn and(&self, entry: Entry) -> Self {
        let mut scope = self.clone();
        scope.entries.retain(|own| own.name != entry.name);
        scope.entries.push(entry);
        scope
    }

    pub fn binds(&self, name: &str) -> bool {
        self.entries.iter().any(|entry| entry.name == name)
    }

    /// A spelling of a builtin that nothing hides.
    pub fn builtin(&self, name: &str) -> String {
        match name {
            _ if !self.binds(name) => name.to_owned(),
            "show" => "toString".to_owned(),
            "div" => "(\\a b -> a // b)".to_owned(),
            "mod" => "(\\a b -> a % b)".to_owned(),
            _ => format!("{name}M"),
        }
    }
}

pub struct Generator {
    pub tape: Tape,
    pub dialect: Dialect,
    is_untyped: bool,
    /// Whether some values are of the wrong kind. Those would fail a match that has no catch-all.
    pub has_misuses: bool,
    /// The keywords that this program takes as names.
    own_words: &'static [&'static str],
    pub declarations: Vec<Declaration>,
    pub has_library_maybe: bool,
    pub answer: Type,
    /// The references that hold data, each with the type of that.
    pub references: Vec<(String, Type)>,
    /// A reference that holds a function from and to integers.
    pub hook: Option<&'static str>,
    pub fuel: &'static str,
    pub dynamics: Vec<(&'static str, Type)>,
    /// The calls that have been written, of which some may not end up in the program.
    pub library_calls: Vec<LibraryCall>,
    serial: usize,
}

/// Whether the programs declare monads of their own.
#[derive(Clone, Copy, PartialEq)]
pub enum Monads {
    BuiltIn,
    Own,
}

pub fn program(tape: Vec<u16>, monads: Monads) -> Program {
    let mut tape = Tape(tape.into_iter());
    let is_unnamed = std::env::var_os("UTILC_RANDOM_UNNAMED").is_some();
    let mut dialect = Dialect::new(&mut tape, is_unnamed || monads == Monads::Own);
    let is_untyped = tape.one_in(4) && monads == Monads::BuiltIn;
    if monads == Monads::Own {
        // Without this, few stacks would have one monad alone, or only what the machine runs itself.
        if tape.one_in(4) {
            dialect
                .layers
                .retain(|layer| matches!(*layer, "stores" | "streams") && tape.one_in(2));
        }
        dialect.add_monads(&mut tape);
    }
    let has_misuses = is_untyped && dialect.can_fail() && tape.one_in(2);
    let own_words = match tape.below(12) {
        8 => &KEYWORDS[..],
        9 => &["case", "of"],
        10 => &["data"],
        11 => &["for"],
        _ => &[],
    };
    let (references, dynamics) = Default::default();
    let mut generator = Generator {
        tape,
        dialect,
        is_untyped,
        has_misuses,
        own_words,
        declarations: Vec::new(),
        has_library_maybe: false,
        answer: Type::Unit,
        references,
        hook: None,
        fuel: "yP",
        dynamics,
        library_calls: Vec::new(),
        serial: 0,
    };
    let source = generator.items().join(";\n");
    let mut library_calls = generator.library_calls;
    library_calls.retain(|call| source.contains(&call.text));
    Program {
        source,
        library_calls,
        stack: generator.dialect.stack,
    }
}

impl Generator {
    fn items(&mut self) -> Vec<String> {
        let mut scope = Scope::default();
        let mut items = self.declare_types();
        items.extend(self.dialect.declarations());
        self.answer = self.data(&scope, 2);
        if self.dialect.name == "logic" {
            self.answer = self.answer.clone().with(Type::Term);
        }
        let mut names: Vec<String> = Vec::new();
        for _ in 0..self.tape.below(6) {
            let name = self.name();
            scope = scope.with(&name, None);
            names.extend((!names.contains(&name)).then_some(name));
        }
        items.extend(self.declare_references(&mut names, &scope));
        if self.dialect.has("exp-environments") {
            let second = if self.is_keyword("case") {
                "type"
            } else {
                "case"
            };
            self.dynamics = vec![("x", self.data(&scope, 1)), (second, self.data(&scope, 1))];
        }
        scope.dynamics = self.dynamics.len();
        while !names.is_empty() {
            let count = if names.len() > 1 && self.tape.one_in(4) {
                2
            } else {
                1
            };
            let group = names.split_off(names.len() - count);
            if count == 1 && self.tape.one_in(4) {
                let (ty, depth) = (self.data(&scope, 2), self.tape.below(3));
                items.push(format!("{} = {}", group[0], self.expr(&ty, &scope, depth)));
                scope = scope.with(&group[0], Some(&ty));
            } else {
                items.extend(self.functions(&group, &mut scope, 3));
            }
        }
        let turn = self.tape.below(items.len().max(1));
        items.rotate_left(turn);
        let mut main = self.block(&self.answer.clone(), &scope, 4);
        for index in (0..self.dynamics.len()).rev() {
            main = format!("{} {main}", self.elet(index, &scope, 1));
        }
        items.push(main);
        let pragma = if self.is_untyped {
            "{-# UNTYPED #-}\n"
        } else {
            ""
        };
        items[0] = format!(
            "{{-# MONAD {} #-}}\n{pragma}{}",
            self.dialect.name, items[0]
        );
        items
    }

    fn declare_references(&mut self, names: &mut Vec<String>, scope: &Scope) -> Vec<String> {
        let mut items = Vec::new();
        if !self.dialect.has("stores") {
            return items;
        }
        let mut ty = self.data(scope, 2);
        if self.is_untyped || !self.has_zero(&ty) {
            ty = Type::Integer;
        }
        self.references.push(("xP".to_owned(), ty));
        if self.tape.one_in(2) {
            (self.fuel, self.hook) = ("fuel", Some("hook"));
            items.extend([
                "ref fuel = 0".to_owned(),
                "ref hook = \\n -> n + 1".to_owned(),
            ]);
            self.references.push(("yP".to_owned(), Type::Integer));
            if let Some(name) = names.pop() {
                let ty = self.data(scope, 2);
                items.push(format!("ref {name} = {}", self.simplest(&ty, scope)));
                // A local variable may hide it, so the rest of the program goes by another name.
                items.push(format!("declared = {name}"));
                self.references.push(("declared".to_owned(), ty));
            }
        }
        items
    }

    pub fn name(&mut self) -> String {
        let names = match self.tape.below(8) {
            0..4 => &NAMES[..4],
            4 if !self.own_words.is_empty() => self.own_words,
            _ => &NAMES,
        };
        let name = self.tape.pick(names);
        if self.is_keyword(name) { "z" } else { name }.to_owned()
    }

    pub fn is_keyword(&self, word: &str) -> bool {
        KEYWORDS.contains(&word) && !self.own_words.contains(&word)
    }

    pub fn unique(&mut self) -> usize {
        self.serial += 1;
        self.serial
    }

    /// A type that can be shown and compared.
    pub fn data(&mut self, scope: &Scope, depth: usize) -> Type {
        match self.tape.below(if depth == 0 { 9 } else { 16 }) {
            0..3 => Type::Integer,
            3 => Type::Double,
            4 => Type::Bool,
            5 => Type::Char,
            6 => Type::Unit,
            7 | 8 if !scope.variables.is_empty() => self.tape.pick(&scope.variables),
            7 | 8 => Type::Char.list(),
            9 | 10 => self.data(scope, depth - 1).list(),
            11..14 => self
                .declared(scope, depth - 1)
                .filter(Type::is_data)
                .unwrap_or(Type::Integer),
            14 => {
                let count = self.tape.pick(&[3, 3, 3, 3, 4, 5, 6, 7]);
                Type::Tuple((0..count).map(|_| self.data(scope, 0)).collect())
            }
            _ => self
                .data(scope, depth - 1)
                .with(self.data(scope, depth - 1)),
        }
    }

    pub fn any_type(&mut self, scope: &Scope) -> Type {
        match self.tape.below(12) {
            6 => self.declared(scope, 0).unwrap_or(Type::Integer),
            7 | 8 if self.dialect.name == "logic" => Type::Term,
            8 if !self.references.is_empty() => {
                Type::Reference(self.tape.pick(&self.references).1.into())
            }
            9 | 10 => self.data(scope, 1).to(self.any_type(scope)),
            11 if self.tape.one_in(2) => self.any_type(scope).to(self.data(scope, 1)).list(),
            _ => self.data(scope, 1),
        }
    }

    /// Defines functions that may be polymorphic and may call each other, and adds them to `scope`.
    pub fn functions(&mut self, names: &[String], scope: &mut Scope, depth: usize) -> Vec<String> {
        let mut inner = names
            .iter()
            .fold(scope.clone(), |inner, name| inner.with(name, None));
        let (id, is_recursive) = (self.unique(), names.len() > 1 || self.tape.one_in(3));
        let variable = self.tape.one_in(2).then(|| Type::Variable {
            id,
            is_number: self.tape.one_in(2),
        });
        inner.is_repeated = true;
        inner.variables.extend(variable.clone());
        let mut parameters: Vec<(String, Type)> = variable
            .iter()
            .map(|ty| (format!("p{id}"), ty.clone()))
            .collect();
        for _ in parameters.len()..1 + self.tape.below(3) {
            let (name, ty) = (self.name(), self.any_type(&inner));
            let is_taken = parameters.iter().any(|(own, _)| *own == name);
            parameters.push((if is_taken { "_".to_owned() } else { name }, ty));
        }
        let result = if self.tape.one_in(2) {
            variable.clone()
        } else {
            None
        }
        .unwrap_or_else(|| self.any_type(&inner));
        let ty = parameters
            .iter()
            .rfold(result.clone(), |result, (_, ty)| ty.clone().to(result));
        let entry = |name: &String, variable, count| Entry {
            name: name.clone(),
            ty: Some(ty.clone()),
            variable,
            count,
        };
        let enter = |scope: Scope| {
            parameters
                .iter()
                .filter(|(name, _)| name != "_")
                .fold(scope, |scope, (name, ty)| scope.with(name, Some(ty)))
        };
        let again = names.iter().fold(inner.clone(), |again, name| {
            again.and(entry(name, None, Some(format!("(n{id} - 1)"))))
        });
        let written: String = parameters
            .iter()
            .map(|(name, _)| format!(" {name}"))
            .collect();
        let define = |name: &String| {
            let body = self.expr(
                &result,
                &enter(inner.clone()),
                depth - usize::from(is_recursive),
            );
            match () {
                () if is_recursive && self.tape.one_in(2) => {
                    let step = self.mention(&result, &enter(again.clone()), depth);
                    format!("{name} 0{written} = {body};\n{name} n{id}{written} = {step}")
                }
                () if is_recursive => {
                    format!(
                        "{name} n{id}{written} = if n{id} < 1 then {body} else {}",
                        self.mention(&result, &enter(again.clone()), depth)
                    )
                }
                () if self.tape.one_in(4) => format!("{name} = \\{written} -> {body}"),
                () => {
                    let mut head = name.clone();
                    let mut types: Vec<_> = parameters.iter().map(|(_, ty)| ty.clone()).collect();
                    let mut early = inner.clone();
                    if variable.is_some() {
                        head += &format!(" p{id}");
                        early = early.with(&format!("p{id}"), Some(&types.remove(0)));
                    }
                    let clauses = self.early_clauses(&head, &types, &result, &early, depth - 1);
                    format!("{clauses}{name}{written} = {body}")
                }
            }
        };
        let definitions = names.iter().map(define).collect();
        for name in names {
            *scope = scope.and(entry(
                name,
                variable.clone(),
                is_recursive.then(|| (1 + self.tape.below(2)).to_string()),
            ));
        }
        definitions
    }
}
