//! The values of a running program. None is ever changed, so counting references frees them all.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use dashu_int::IBig;

use super::Fault;

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Unit,
    Bool(bool),
    Int(i64),
    Double(f64),
    Char(u32),
    /// The empty list. Of its type, `show` needs to know only this much.
    Nil {
        is_string: bool,
    },
    /// With its slot.
    Reference(u32),
    /// A logic variable, which is found only inside a `Term`.
    Variable(u32),
    /// Never one that fits an `Int`.
    Big(Rc<IBig>),
    Cons(Rc<Node>),
    Pair(Rc<Node>),
    Term(Rc<Value>),
    Closure(Rc<Closure>),
    Continuation(Rc<Frozen>),
}

pub struct Node(pub [Value; 2]);

/// A function with its first few arguments. The variables that a lambda captures are such arguments.
pub struct Closure {
    pub function: u32,
    pub held: Box<[Value]>,
}

/// A call that has been moved off the stack, so that it can be resumed any number of times.
pub struct Frozen {
    pub resume: u32,
    /// Its registers, and last the continuation that it returns to.
    values: Box<[Value]>,
}

thread_local! {
    static FROZEN_BYTES: Cell<usize> = const { Cell::new(0) };
}

impl Value {
    pub fn cons(head: Value, tail: Value) -> Self {
        Self::Cons(Rc::new(Node([head, tail])))
    }

    pub fn pair(first: Value, second: Value) -> Self {
        Self::Pair(Rc::new(Node([first, second])))
    }

    pub fn closure(function: u32, held: Box<[Value]>) -> Self {
        Self::Closure(Rc::new(Closure { function, held }))
    }

    pub fn list(items: impl DoubleEndedIterator<Item = Value>, end: Value) -> Self {
        items.rfold(end, |tail, head| Self::cons(head, tail))
    }

    pub fn string(characters: impl DoubleEndedIterator<Item = u32>) -> Self {
        Self::list(characters.map(Self::Char), Self::Nil { is_string: true })
    }

    pub fn items(&self) -> Items<'_> {
        Items { rest: self }
    }

    /// The characters of a list that holds nothing else.
    pub fn characters(&self) -> Option<impl Iterator<Item = u32>> {
        let code = |item: &Value| if let Self::Char(code) = item { Some(*code) } else { None };
        let mut items = self.items();
        let is_string = items.all(|item| code(item).is_some()) && matches!(items.rest, Self::Nil { .. });
        is_string.then(|| self.items().filter_map(code))
    }

    pub fn as_bool(&self) -> Result<bool, Fault> {
        if let Self::Bool(truth) = self { Ok(*truth) } else { Err(Fault::Misuse("Boolean expected")) }
    }

    pub fn as_char(&self) -> Result<u32, Fault> {
        if let Self::Char(code) = self { Ok(*code) } else { Err(Fault::Misuse("Character expected")) }
    }

    pub fn as_list(&self) -> Result<Items<'_>, Fault> {
        let is_list = matches!(self, Self::Cons(_) | Self::Nil { .. });
        if is_list { Ok(self.items()) } else { Err(Fault::Misuse("List expected")) }
    }

    pub fn as_pair(&self) -> Result<&[Value; 2], Fault> {
        if let Self::Pair(node) = self { Ok(&node.0) } else { Err(Fault::Misuse("Pair expected")) }
    }

    pub fn as_slot(&self) -> Result<usize, Fault> {
        if let Self::Reference(slot) = self {
            Ok(*slot as usize)
        } else {
            Err(Fault::Misuse("Reference expected"))
        }
    }

    pub fn as_term(&self) -> Result<&Value, Fault> {
        if let Self::Term(inside) = self { Ok(inside) } else { Err(Fault::Misuse("Term expected")) }
    }

    #[inline(always)]
    fn is_counted(&self) -> bool {
        use Value::*;
        matches!(self, Big(_) | Cons(_) | Pair(_) | Term(_) | Closure(_) | Continuation(_))
    }

    /// Assignment, without a call to the destructor where there is nothing to free.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        if self.is_counted() {
            self.release();
        }
        mem::forget(mem::replace(self, value));
    }

    #[inline(never)]
    fn release(&mut self) {
        *self = Self::Unit;
    }

    /// The values inside, if nothing else refers to them.
    fn sole_parts(&mut self) -> Option<&mut [Value]> {
        Some(match self {
            Self::Cons(node) | Self::Pair(node) => &mut Rc::get_mut(node)?.0,
            Self::Term(inside) => std::slice::from_mut(Rc::get_mut(inside)?),
            Self::Closure(closure) => &mut Rc::get_mut(closure)?.held,
            Self::Continuation(frozen) => &mut Rc::get_mut(frozen)?.values,
            _ => return None,
        })
    }
}

/// The items of a list.
pub struct Items<'a> {
    /// Once the items have run out, this is what ends the list.
    pub rest: &'a Value,
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a Value;

    fn next(&mut self) -> Option<&'a Value> {
        let Value::Cons(node) = self.rest else { return None };
        self.rest = &node.0[1];
        Some(&node.0[0])
    }
}

impl Frozen {
    pub fn continuation(resume: u32, registers: impl Iterator<Item = Value>, caller: Value) -> Value {
        let frozen = Self { resume, values: registers.chain([caller]).collect() };
        FROZEN_BYTES.set(FROZEN_BYTES.get() + frozen.bytes());
        Value::Continuation(Rc::new(frozen))
    }

    pub fn registers(&self) -> &[Value] {
        &self.values[..self.values.len() - 1]
    }

    pub fn caller(&self) -> &Value {
        &self.values[self.values.len() - 1]
    }

    /// The memory that all frozen calls take, which counts as recursion.
    pub fn total_bytes() -> usize {
        FROZEN_BYTES.get()
    }

    fn bytes(&self) -> usize {
        const COUNTS: usize = 2 * size_of::<usize>();
        COUNTS + size_of::<Self>() + size_of_val(&*self.values)
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        dismantle(&mut self.0);
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        dismantle(&mut self.held);
    }
}

impl Drop for Frozen {
    fn drop(&mut self) {
        FROZEN_BYTES.set(FROZEN_BYTES.get() - self.bytes());
        dismantle(&mut self.values);
    }
}

/// Frees values without recursion: each is emptied before it is dropped.
#[inline(always)]
fn dismantle(values: &mut [Value]) {
    for value in values.iter_mut().filter(|value| value.is_counted()) {
        if value.sole_parts().is_some() { dismantle_whole(mem::take(value)) } else { value.release() }
    }
}

fn dismantle_whole(first: Value) {
    let (mut next, mut others) = (Some(first), Vec::new());
    while let Some(mut value) = next.take().or_else(|| others.pop()) {
        for part in value.sole_parts().unwrap_or_default().iter_mut().filter(|part| part.is_counted()) {
            if let Some(earlier) = next.replace(mem::take(part)) {
                others.push(earlier);
            }
        }
    }
}
