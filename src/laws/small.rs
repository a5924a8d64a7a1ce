//! A few small values of each type, always the same ones, as in SmallCheck.

use crate::core::{Checked, Head, TypeId};
use crate::eval::probe::{Tag, Value};

/// How deeply a type may nest, and how many parts its values may have in all.
const DEPTH: usize = 8;
const PARTS: usize = 2000;

/// How many constructors may be around each other in a value.
const CONSTRUCTORS: usize = 3;

/// A type with no variables.
#[derive(Clone, PartialEq)]
pub struct Ground {
    pub head: Head,
    pub arguments: Vec<Ground>,
}

impl Ground {
    pub fn plain(head: Head) -> Self {
        Self {
            head,
            arguments: Vec::new(),
        }
    }

    /// `ty`, with each variable as `known` has it, or else as `Integer`. `None` if it is too deep.
    pub fn of(checked: &Checked, ty: TypeId, known: &[(TypeId, Ground)]) -> Option<Self> {
        Self::within(checked, ty, known, DEPTH)
    }

    fn within(
        checked: &Checked,
        ty: TypeId,
        known: &[(TypeId, Ground)],
        depth: usize,
    ) -> Option<Self> {
        let types = &checked.typing.types;
        if let Head::Variable(_) = types.head(ty) {
            let found = known
                .iter()
                .find(|(own, _)| types.root(*own) == types.root(ty));
            return Some(found.map_or(Self::plain(Head::Integer), |(_, ground)| ground.clone()));
        }
        let inner = depth.checked_sub(1)?;
        let arguments = types.arguments(ty).iter();
        Some(Self {
            head: types.head(ty),
            arguments: arguments
                .map(|&part| Self::within(checked, part, known, inner))
                .collect::<Option<_>>()?,
        })
    }

    /// Its small values, the most telling first. A function has none.
    pub fn values(&self, checked: &Checked) -> Vec<Value> {
        let mut maker = Maker {
            checked,
            parts_left: PARTS,
        };
        maker.values(self, CONSTRUCTORS)
    }
}

struct Maker<'a> {
    checked: &'a Checked,
    parts_left: usize,
}

impl Maker<'_> {
    fn values(&mut self, ty: &Ground, constructors: usize) -> Vec<Value> {
        if self.parts_left == 0 {
            return Vec::new();
        }
        self.parts_left -= 1;
        match ty.head {
            Head::Integer => [1, 2, 0, -1].map(Value::Int).into(),
            Head::Double => [0.5, 0.25, 1.0, 0.0].map(Value::from).into(),
            Head::Bool => vec![Value::True, Value::False],
            Head::Char => ['a', 'b'].map(|letter| Value::Char(letter.into())).into(),
            Head::Unit => vec![Value::Unit],
            Head::List => {
                let items = self.values(&ty.arguments[0], constructors);
                let nil = Value::nil(ty.arguments[0].head == Head::Char);
                let list = |items: &[Value]| Value::list(items.iter().cloned(), nil.clone());
                let mut lists: Vec<Value> = items.chunks(1).take(2).map(list).collect();
                lists.push(nil.clone());
                lists.extend(items.get(..2).map(list));
                lists
            }
            Head::Tuple => self.built(Tag::tuple(ty.arguments.len()), &ty.arguments, constructors),
            Head::Data(_) if constructors > 0 => self.data(ty, constructors - 1),
            _ => Vec::new(),
        }
    }

    /// The first value of each constructor, then the second of each, and so on.
    fn data(&mut self, ty: &Ground, constructors: usize) -> Vec<Value> {
        let Checked {
            program, typing, ..
        } = self.checked;
        let Head::Data(data) = ty.head else {
            return Vec::new();
        };
        let parameters = typing.data_parameters[data].iter().copied();
        let known: Vec<_> = parameters.zip(ty.arguments.iter().cloned()).collect();
        let mut rows = Vec::new();
        for &constructor in &program.data_types[data].constructors {
            let fields = typing.fields[constructor].iter();
            let fields: Option<Vec<Ground>> = fields
                .map(|&field| Ground::of(self.checked, field, &known))
                .collect();
            rows.extend(
                fields.map(|fields| self.built(Tag::of(constructor), &fields, constructors)),
            );
        }
        let longest = rows.iter().map(Vec::len).max().unwrap_or(0);
        let column = |index| {
            rows.iter()
                .filter_map(move |row: &Vec<Value>| row.get(index).cloned())
        };
        (0..longest).flat_map(column).take(8).collect()
    }

    fn built(&mut self, tag: Tag, fields: &[Ground], constructors: usize) -> Vec<Value> {
        let choices: Vec<_> = fields
            .iter()
            .map(|field| self.values(field, constructors))
            .collect();
        let rows = diagonal(&choices).into_iter();
        rows.map(|mut row| Value::construct(tag, &mut row))
            .collect()
    }
}

/// Rows with one of each of the `choices`. Each column starts one further on, so that two fields of
/// one type differ: `(1, 2)` shows a swap, and `(1, 1)` does not.
pub fn diagonal(choices: &[Vec<Value>]) -> Vec<Vec<Value>> {
    if choices.iter().any(Vec::is_empty) {
        return Vec::new();
    }
    let longest = choices.iter().map(Vec::len).max().unwrap_or(1);
    let row = |index: usize| {
        choices
            .iter()
            .enumerate()
            .map(|(column, own)| own[(index + column) % own.len()].clone())
            .collect()
    };
    (0..longest).map(row).collect()
}
