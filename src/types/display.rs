//! Types in Util's own words.

use super::{Table, Type, TypeId, Typing};
use crate::builtin::{Cell, Classes};
use crate::limits::deeper;
use crate::syntax::ast::{DefinitionKind, Program};

/// The classes that a signature shows, each with any stronger one that makes it needless.
const SHOWN_CLASSES: [(Classes, &str, Classes); 5] = [
    (Classes::NUMBER, "Num", Classes::NONE),
    (Classes::EQUALITY, "Eq", Classes::ORDER),
    (Classes::ORDER, "Ord", Classes::NONE),
    (Classes::SHOW, "Show", Classes::NONE),
    (Classes::LOGICAL, "Logical", Classes::NONE),
];

/// The start of a signature, such as `(Num a, Ord a) => `, for these named variables.
pub fn context<'a>(variables: impl Iterator<Item = (&'a str, Classes)>) -> String {
    let mut constraints = Vec::new();
    for (name, classes) in variables {
        let shown = SHOWN_CLASSES
            .iter()
            .filter(|(class, _, stronger)| classes.overlaps(*class) && !classes.overlaps(*stronger));
        constraints.extend(shown.map(|(_, class, _)| format!("{class} {name}")));
    }
    match constraints.as_slice() {
        [] => String::new(),
        [only] => format!("{only} => "),
        _ => format!("({}) => ", constraints.join(", ")),
    }
}

/// `a` to `q`, then `a1` and so on. Later letters are kept for the monad's own parameters.
pub fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 17) as u8);
    if index < 17 { letter.into() } else { format!("{letter}{}", index / 17) }
}

/// Writes types, giving each variable the same name throughout.
pub struct TypeWriter<'a> {
    table: &'a Table,
    /// In a signature, the variables that are not defaulted. In a message none is.
    quantified: Option<&'a [TypeId]>,
    variables: Vec<(TypeId, String, Classes)>,
}

impl<'a> TypeWriter<'a> {
    /// Messages write a variable that must be a number as `number`, and cut long types short.
    pub fn for_message(table: &'a Table) -> Self {
        Self { table, quantified: None, variables: Vec::new() }
    }

    pub fn show(&mut self, ty: TypeId) -> String {
        let mut out = String::new();
        self.write(ty, 0, &mut out);
        out
    }

    fn show_argument(&mut self, ty: TypeId) -> String {
        let mut out = String::new();
        self.write(ty, 2, &mut out);
        out
    }

    /// `level` is 1 to the left of an arrow and 2 after `Ref`.
    fn write(&mut self, id: TypeId, level: u8, out: &mut String) {
        const LONGEST_IN_MESSAGE: usize = 100;
        if self.quantified.is_none() && out.len() > LONGEST_IN_MESSAGE {
            return out.push_str("...");
        }
        let id = self.table.root(id);
        let ty = self.table.get(id);
        let ty = if self.quantified.is_some_and(|variables| !variables.contains(&id)) {
            ty.defaulted()
        } else {
            ty
        };
        let (open, parts, close): (&str, &[(TypeId, u8, &str)], &str) = match ty {
            Type::Variable { classes, .. } => return self.variable(id, classes, out),
            Type::List(item) if self.table.get(item) == Type::Char => ("String", &[], ""),
            Type::List(item) => ("[", &[(item, 0, "")], "]"),
            Type::Pair(first, second) => ("(", &[(first, 0, ", "), (second, 0, "")], ")"),
            Type::Function(from, to) if level > 0 => ("(", &[(from, 1, " -> "), (to, 0, "")], ")"),
            Type::Function(from, to) => ("", &[(from, 1, " -> "), (to, 0, "")], ""),
            Type::Reference(content) if level > 1 => ("(Ref ", &[(content, 2, "")], ")"),
            Type::Reference(content) => ("Ref ", &[(content, 2, "")], ""),
            Type::Unit => ("()", &[], ""),
            Type::Integer | Type::Double | Type::Bool | Type::Char | Type::Term => {
                return out.push_str(&format!("{ty:?}"));
            }
        };
        out.push_str(open);
        for &(part, level, after) in parts {
            deeper(|| self.write(part, level, out));
            out.push_str(after);
        }
        out.push_str(close);
    }

    fn variable(&mut self, id: TypeId, classes: Classes, out: &mut String) {
        if self.quantified.is_none() && classes.overlaps(Classes::NUMBER) {
            return out.push_str("number");
        }
        let index = self.variables.iter().position(|(known, ..)| *known == id).unwrap_or_else(|| {
            self.variables.push((id, variable_name(self.variables.len()), classes));
            self.variables.len() - 1
        });
        out.push_str(&self.variables[index].1);
    }
}

/// The type of a top-level definition, and what it needs `xP` and `yP` to hold.
pub fn signature(program: &Program, typing: &Typing, definition: usize) -> String {
    let name = program.definitions[definition].function.name;
    let table = &typing.table;
    let mut writer = TypeWriter { table, quantified: Some(typing.quantified(name)), variables: Vec::new() };
    let ty = writer.show(typing.of_binder(name));
    let mut cells = Vec::new();
    let state = typing.state(definition);
    let is_shared = table.root(state.of(Cell::X)) == table.root(state.of(Cell::Y));
    for (cell, cell_name) in [(Cell::X, "xP"), (Cell::Y, "yP")] {
        let held = table.root(state.of(cell));
        let is_free = matches!(table.get(held), Type::Variable { classes: Classes::STORABLE, .. })
            && !is_shared
            && !writer.variables.iter().any(|(known, ..)| *known == held);
        if !is_free && program.definition_kind(name) != Some(DefinitionKind::Reference) {
            cells.push(format!("{cell_name} :: Ref {}", writer.show_argument(held)));
        }
    }
    let context = context(writer.variables.iter().map(|(_, name, classes)| (name.as_str(), *classes)));
    let with = if cells.is_empty() { String::new() } else { format!("  with {}", cells.join(", ")) };
    format!("{context}{ty}{with}")
}
