//! The forms that can have any type.

use super::generator::{Entry, Generator, Scope};
use super::world::Type;

impl Generator {
    /// An atom, or something in parentheses.
    pub fn expr(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let Some(below) = depth.checked_sub(1).filter(|_| self.tape.0.len() > 0) else {
            return if self.tape.one_in(3) {
                self.simplest(ty, scope)
            } else {
                self.mention(ty, scope, 0)
            };
        };
        let text = match self.tape.below(30) {
            0..6 => return self.mention(ty, scope, depth),
            6..12 => self.operation(ty, scope, below),
            12..17 => self
                .effect(ty, scope, below)
                .unwrap_or_else(|| self.operation(ty, scope, below)),
            17 => format!(
                "if {} then {} else {}",
                self.expr(&Type::Bool, scope, below),
                self.expr(ty, scope, below),
                self.expr(ty, scope, below)
            ),
            18 | 19 => self.binding(scope, below, |this, scope| this.expr(ty, scope, below)),
            20 => self.block(ty, scope, below),
            21 => {
                let argument = self.any_type(scope);
                format!(
                    "{}{}{}",
                    self.expr(&argument.clone().to(ty.clone()), scope, below),
                    self.tape.pick(&[" ", " ", " $ "]),
                    self.expr(&argument, scope, below)
                )
            }
            22 => match self.any_type(scope) {
                other if self.tape.one_in(2) => {
                    format!("fst {}", self.expr(&ty.clone().with(other), scope, below))
                }
                other => format!("snd {}", self.expr(&other.with(ty.clone()), scope, below)),
            },
            23..26 if self.is_keyword("case") => self.case(ty, scope, below),
            23..28 => self
                .library_call(ty, scope, below)
                .unwrap_or_else(|| self.operation(ty, scope, below)),
            28 if self.tape.one_in(2) => {
                self.fill("[#, #] !! (# % 2)", &[ty, ty, &Type::Integer], scope, below)
            }
            28 => self.fill("(# : #) !! 0", &[ty, &ty.clone().list()], scope, below),
            _ => {
                let (list, otherwise) = (
                    self.expr(&ty.clone().list(), scope, below),
                    self.expr(ty, scope, below),
                );
                let name = format!("items{}", self.unique());
                format!("val {name} = {list} in if null {name} then {otherwise} else head {name}")
            }
        };
        format!("({text})")
    }

    /// A name in scope, with the arguments that it takes to have the type.
    pub fn mention(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let mut meanings = vec![ty.clone(), self.data(scope, 1), Type::Double, Type::Char];
        // There, a polymorphic function may make a term of its argument.
        meanings.retain(|meaning| self.dialect.name != "logic" || meaning.can_be_a_term());
        let fitting: Vec<_> = scope
            .entries
            .iter()
            .flat_map(|entry| uses(entry, &meanings, ty))
            .collect();
        let fitting: Vec<_> = fitting
            .into_iter()
            .filter(|(_, arguments)| depth > 0 || arguments.is_empty())
            .collect();
        if fitting.is_empty() {
            return if depth == 0 {
                self.simplest(ty, scope)
            } else {
                format!("({})", self.operation(ty, scope, depth - 1))
            };
        }
        let (entry, arguments) = self.tape.pick(&fitting);
        let arguments: Vec<_> = entry
            .count
            .iter()
            .cloned()
            .chain(arguments.iter().map(|ty| self.expr(ty, scope, depth - 1)))
            .collect();
        if arguments.is_empty() {
            entry.name.clone()
        } else {
            format!("({} {})", entry.name, arguments.join(" "))
        }
    }

    fn binding(
        &mut self,
        scope: &Scope,
        depth: usize,
        body: impl FnOnce(&mut Self, &Scope) -> String,
    ) -> String {
        if self.tape.one_in(5) {
            let (opening, inner) = self.unpacking(scope, depth);
            return format!("{opening} {}", body(self, &inner));
        }
        let (name, ty) = (self.name(), self.any_type(scope));
        let (keyword, definitions, inner) = match self.tape.below(4) {
            0 | 1 => (
                "val",
                format!("{name} = {}", self.expr(&ty, scope, depth)),
                scope.with(&name, Some(&ty)),
            ),
            2 => (
                "let",
                format!(
                    "{name} = {}",
                    self.expr(&ty, &scope.with(&name, None), depth)
                ),
                scope.with(&name, Some(&ty)),
            ),
            _ => {
                let (mut names, mut inner) = (vec![name, self.name()], scope.clone());
                names.truncate(if names[0] != names[1] && self.tape.one_in(3) {
                    2
                } else {
                    1
                });
                (
                    self.tape.pick(&["let", "letrec"]),
                    self.functions(&names, &mut inner, depth.max(1)).join("; "),
                    inner,
                )
            }
        };
        format!("{keyword} {definitions} in {}", body(self, &inner))
    }

    pub fn block(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let count = if self.dialect.has_jumps() && self.tape.one_in(3) {
            1 + self.tape.below(2)
        } else {
            0
        };
        let labels: Vec<String> = (0..count)
            .map(|_| format!("{}{}", self.tape.pick(&["l", "done'", "次"]), self.unique()))
            .collect();
        let mut segments = Vec::new();
        for index in usize::from(count > 0 && self.tape.one_in(3))..=count {
            let mut inner = scope.clone();
            inner.labels.extend(
                labels
                    .iter()
                    .enumerate()
                    .map(|(own, label)| (label.clone(), own >= index)),
            );
            let label = index
                .checked_sub(1)
                .map_or(String::new(), |own| format!("{}: ", labels[own]));
            let length = self.tape.below(if count == 0 { 4 } else { 2 }) + usize::from(count == 0);
            segments.push(
                label + &self.statements((index == count).then_some(ty), &inner, depth, length),
            );
        }
        format!("begin {} end", segments.join(";\n  "))
    }

    /// `length` statements, and then one that has the type, if there is one.
    fn statements(
        &mut self,
        last: Option<&Type>,
        scope: &Scope,
        depth: usize,
        length: usize,
    ) -> String {
        match (length, last) {
            (0, Some(ty)) => self.expr(ty, scope, depth),
            (0, None) => self.statement(scope, depth),
            _ if self.tape.one_in(3) => {
                self.binding(scope, depth.saturating_sub(1), |this, scope| {
                    this.statements(last, scope, depth, length - 1)
                })
            }
            _ => format!(
                "{};\n  {}",
                self.statement(scope, depth),
                self.statements(last, scope, depth, length - 1)
            ),
        }
    }

    pub fn statement(&mut self, scope: &Scope, depth: usize) -> String {
        let (ty, below) = (self.data(scope, 1), depth.saturating_sub(1));
        let effect = if self.tape.one_in(4) {
            None
        } else {
            self.action(scope, below)
        };
        effect.map_or_else(|| self.expr(&ty, scope, below), |text| format!("({text})"))
    }
}

/// The ways to get `wanted` from a name: the types of the arguments to give it.
fn uses<'e>(entry: &'e Entry, meanings: &[Type], wanted: &Type) -> Vec<(&'e Entry, Vec<Type>)> {
    let types: Vec<Type> = match (&entry.ty, &entry.variable) {
        (Some(ty), Some(variable)) => {
            let fits = |meaning: &&Type| {
                if variable.is_number() {
                    meaning.is_number()
                } else {
                    meaning.is_data()
                }
            };
            meanings
                .iter()
                .filter(fits)
                .map(|meaning| ty.rewrite(&|part| (part == variable).then(|| meaning.clone())))
                .collect()
        }
        (ty, _) => ty.iter().cloned().collect(),
    };
    let arguments = |mut ty: Type| {
        let mut arguments = Vec::new();
        while ty != *wanted {
            let Type::Function(parameter, result) = ty else {
                return None;
            };
            arguments.push(*parameter);
            ty = *result;
        }
        Some((entry, arguments))
    };
    types.into_iter().filter_map(arguments).collect()
}
