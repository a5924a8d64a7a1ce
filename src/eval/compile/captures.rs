//! Finds what each lambda, and each `let` of functions, takes from the code around it.

use rustc_hash::FxHashMap;

use crate::limits::deeper;
use crate::syntax::ast::{BinderId, Expr, ExprId, Program};

/// Something that lives in a register.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Variable(BinderId),
    /// For a `let` of functions, what they share. For a loop or a labelled block, its continuation.
    Form(ExprId),
}

#[derive(Default)]
pub struct Captures {
    /// For each lambda and each `let` of functions, the names that it takes and the position of each.
    taken: FxHashMap<ExprId, FxHashMap<Name, u32>>,
    /// For each local function, its `let` and its index there.
    pub homes: FxHashMap<BinderId, (ExprId, usize)>,
}

impl Captures {
    pub fn of(program: &Program) -> Self {
        let mut finder =
            Finder { program, found: Self::default(), open: Vec::new(), depths: FxHashMap::default() };
        program.definitions.iter().for_each(|definition| finder.expr(definition.function.body));
        finder.found
    }

    pub fn names(&self, form: ExprId) -> Vec<Name> {
        let mut names: Vec<_> = self.taken.get(&form).into_iter().flatten().collect();
        names.sort_by_key(|&(_, position)| position);
        names.into_iter().map(|(&name, _)| name).collect()
    }

    pub fn position(&self, form: ExprId, name: Name) -> u32 {
        self.taken[&form][&name]
    }
}

/// The parameters and body of a function, with those of the lambdas that it starts with.
pub fn uncurried(program: &Program, parameters: &[BinderId], mut body: ExprId) -> (Vec<BinderId>, ExprId) {
    let mut parameters = parameters.to_vec();
    while let Expr::Lambda(parameter, inner) = program[body] {
        parameters.push(parameter);
        body = inner;
    }
    (parameters, body)
}

struct Finder<'a> {
    program: &'a Program<'a>,
    found: Captures,
    /// The lambdas and `let`s whose code is being read, outermost first.
    open: Vec<ExprId>,
    /// How many were open where each name was bound. The parameters of a definition have no entry.
    depths: FxHashMap<Name, usize>,
}

impl Finder<'_> {
    fn expr(&mut self, id: ExprId) {
        let program = self.program;
        match &program[id] {
            Expr::Variable(binder) if program.definition_index(*binder).is_some() => {}
            Expr::Variable(binder) => match self.found.homes.get(binder) {
                Some(&(form, _)) => self.mention(Name::Form(form)),
                None => self.mention(Name::Variable(*binder)),
            },
            Expr::Jump(_, form) => self.mention(Name::Form(*form)),
            Expr::Lambda(..) => self.function(id, &[], id),
            Expr::Functions(functions, body) => {
                self.bind(Name::Form(id));
                self.found
                    .homes
                    .extend(functions.iter().enumerate().map(|(index, own)| (own.name, (id, index))));
                functions.iter().for_each(|function| self.function(id, &function.parameters, function.body));
                deeper(|| self.expr(*body));
            }
            other => {
                match *other {
                    Expr::Val(binder, ..) => self.bind(Name::Variable(binder)),
                    Expr::While(..) | Expr::Labelled(_) => self.bind(Name::Form(id)),
                    _ => {}
                }
                other.for_each_child(|child| deeper(|| self.expr(child)));
            }
        }
    }

    fn function(&mut self, form: ExprId, parameters: &[BinderId], body: ExprId) {
        let (parameters, body) = uncurried(self.program, parameters, body);
        self.open.push(form);
        parameters.into_iter().for_each(|parameter| self.bind(Name::Variable(parameter)));
        deeper(|| self.expr(body));
        self.open.pop();
    }

    fn bind(&mut self, name: Name) {
        self.depths.insert(name, self.open.len());
    }

    fn mention(&mut self, name: Name) {
        for &form in self.open[self.depths.get(&name).copied().unwrap_or(0)..].iter().rev() {
            let taken = self.found.taken.entry(form).or_default();
            if name == Name::Form(form) || taken.contains_key(&name) {
                return;
            }
            taken.insert(name, taken.len() as u32);
        }
    }
}
