//! Making lists, and going through them.

use std::iter;
use std::rc::Rc;

use super::Value;
use crate::eval::error::RunError;
use crate::eval::host::Host;

impl Value {
    pub fn list(items: impl DoubleEndedIterator<Item = Value>, end: Value) -> Self {
        items.rfold(end, |tail, head| Self::cons(head, tail))
    }

    pub fn string(characters: impl DoubleEndedIterator<Item = u32>) -> Self {
        Self::list(
            characters.map(|code| Self::Char(code.into())),
            Self::EmptyString,
        )
    }

    /// Builds a list that may be huge, such as a range. It fails if the memory runs out on the way.
    pub fn long_list(
        items: impl Iterator<Item = Value>,
        end: Value,
        host: &dyn Host,
    ) -> Result<Self, RunError> {
        let mut list = Self::Unit;
        let mut hole = &mut list;
        for (count, item) in items.enumerate() {
            watch_memory(count, host)?;
            hole.set(Self::cons(item, Self::Unit));
            let Self::Cons(node) = hole else {
                unreachable!("the node has just been made")
            };
            hole = &mut Rc::get_mut(node)
                .expect("nothing else has the new node")
                .parts[1];
        }
        hole.set(end);
        Ok(list)
    }

    /// The items of this list, last first.
    pub fn reversed(&self, host: &dyn Host) -> Result<Self, RunError> {
        let Some(first) = self.as_list()?.next() else {
            return Ok(self.clone());
        };
        let mut list = Self::nil(matches!(first, Self::Char(_)));
        for (count, item) in self.items().enumerate() {
            watch_memory(count, host)?;
            list = Self::cons(item.clone(), list);
        }
        Ok(list)
    }

    /// The integers from `first` to `last`.
    pub fn range(first: &Value, last: &Value, host: &dyn Host) -> Result<Self, RunError> {
        if let (&Self::Int(first), &Self::Int(last)) = (first, last) {
            return Self::long_list((first..=last).map(Self::Int), Self::Nil, host);
        }
        let first = first.as_integer()?;
        let last = last.as_integer()?;
        let upwards = iter::successors(Some(first), |number| Some(number + 1));
        let items = upwards.take_while(|number| *number <= last).map(Self::from);
        Self::long_list(items, Self::Nil, host)
    }

    pub fn item_at(&self, index: &Value) -> Result<&Value, RunError> {
        let mut items = self.as_list()?;
        let index = index.as_integer()?;
        let item = usize::try_from(&index)
            .ok()
            .and_then(|index| items.nth(index));
        item.ok_or_else(|| RunError::IndexOutside {
            index,
            length: self.items().count(),
        })
    }

    pub fn nil(is_string: bool) -> Self {
        if is_string {
            Self::EmptyString
        } else {
            Self::Nil
        }
    }

    pub fn items(&self) -> Items<'_> {
        Items { rest: self }
    }

    /// The character codes of a string. `None` if the value is not a list of characters.
    pub fn characters(&self) -> Option<impl Iterator<Item = u32>> {
        let code = |item: &Value| {
            if let Self::Char(code) = item {
                Some(*code as u32)
            } else {
                None
            }
        };
        let mut items = self.items();
        let is_string = items.all(|item| code(item).is_some())
            && matches!(items.rest, Self::Nil | Self::EmptyString);
        is_string.then(|| self.items().filter_map(code))
    }
}

/// Fails if the memory has run out. It asks the host only now and then, by the `count` of items.
#[inline(always)]
fn watch_memory(count: usize, host: &dyn Host) -> Result<(), RunError> {
    const LOOK_EVERY: usize = 1024;
    if count.is_multiple_of(LOOK_EVERY) && host.is_out_of_memory() {
        Err(RunError::OutOfMemory)
    } else {
        Ok(())
    }
}

/// An iterator over the items of a list.
pub struct Items<'a> {
    /// The part of the list that has not been visited. In a logic term it may end in a variable.
    pub rest: &'a Value,
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a Value;

    fn next(&mut self) -> Option<&'a Value> {
        let Value::Cons(node) = self.rest else {
            return None;
        };
        self.rest = &node.parts[1];
        Some(&node.parts[0])
    }
}
