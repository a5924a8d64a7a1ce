//! The values of a running program. None is ever changed, so counting references frees them all.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::error::RunError;
use super::host::Host;

/// Every payload is one integer or pointer of a machine word. Rust then passes a value in two
/// registers, where with any other layout it copies it through memory, at half the speed.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Unit,
    False,
    True,
    Int(i64),
    Double(Bits),
    Char(u64),
    Nil,
    /// The empty list, where its type makes `show` write it as `""`.
    EmptyString,
    /// With its slot.
    Reference(usize),
    /// A logic variable, which is found only inside a `Term`.
    Variable(usize),
    /// Never one that fits an `Int`.
    Big(Rc<IBig>),
    Cons(Rc<Node>),
    Pair(Rc<Node>),
    Term(Rc<Value>),
    Closure(Rc<Closure>),
    Continuation(Rc<Frozen>),
}

#[derive(Clone, Copy)]
pub struct Bits(u64);

impl Bits {
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Double(Bits(number.to_bits()))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

/// A pair, or the head and the tail of a list.
pub struct Node {
    pub parts: [Value; 2],
}

/// A function with its first few arguments. The variables that a lambda captures are such arguments.
pub struct Closure {
    pub function: u32,
    pub held: SmallVec<[Value; 2]>,
}

/// A call that has been moved off the stack, so that it can be resumed any number of times.
pub struct Frozen {
    pub resume: u32,
    /// Its registers, and last the continuation that it returns to.
    values: SmallVec<[Value; 4]>,
}

thread_local! {
    static FROZEN_BYTES: Cell<usize> = const { Cell::new(0) };
}

impl Value {
    #[inline(always)]
    pub fn cons(head: Value, tail: Value) -> Self {
        Self::Cons(Rc::new(Node {
            parts: [head, tail],
        }))
    }

    pub fn pair(first: Value, second: Value) -> Self {
        Self::Pair(Rc::new(Node {
            parts: [first, second],
        }))
    }

    #[inline(never)]
    pub fn closure(function: u32, held: impl Iterator<Item = Value>) -> Self {
        Self::Closure(Rc::new(Closure {
            function,
            held: held.collect(),
        }))
    }

    pub fn list(items: impl DoubleEndedIterator<Item = Value>, end: Value) -> Self {
        items.rfold(end, |tail, head| Self::cons(head, tail))
    }

    pub fn string(characters: impl DoubleEndedIterator<Item = u32>) -> Self {
        Self::list(
            characters.map(|code| Self::Char(code.into())),
            Self::EmptyString,
        )
    }

    /// The same as `list`, for items that may fill the memory.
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

    /// The characters of a list that holds nothing else.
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

    pub fn as_bool(&self) -> Result<bool, RunError> {
        match self {
            Self::True | Self::False => Ok(matches!(self, Self::True)),
            _ => Err(RunError::misuse("Boolean expected")),
        }
    }

    pub fn as_char(&self) -> Result<u32, RunError> {
        if let Self::Char(code) = self {
            Ok(*code as u32)
        } else {
            Err(RunError::misuse("Character expected"))
        }
    }

    pub fn as_list(&self) -> Result<Items<'_>, RunError> {
        let is_list = matches!(self, Self::Cons(_) | Self::Nil | Self::EmptyString);
        if is_list {
            Ok(self.items())
        } else {
            Err(RunError::misuse("List expected"))
        }
    }

    pub fn as_pair(&self) -> Result<&[Value; 2], RunError> {
        if let Self::Pair(node) = self {
            Ok(&node.parts)
        } else {
            Err(RunError::misuse("Pair expected"))
        }
    }

    pub fn as_slot(&self) -> Result<usize, RunError> {
        if let Self::Reference(slot) = self {
            Ok(*slot)
        } else {
            Err(RunError::misuse("Reference expected"))
        }
    }

    pub fn as_term(&self) -> Result<&Value, RunError> {
        if let Self::Term(inside) = self {
            Ok(inside)
        } else {
            Err(RunError::misuse("Term expected"))
        }
    }

    #[inline(always)]
    fn is_counted(&self) -> bool {
        use Value::*;
        matches!(
            self,
            Big(_) | Cons(_) | Pair(_) | Term(_) | Closure(_) | Continuation(_)
        )
    }

    /// `clone`, with the commonest cases in line. The rest would make each use a jump table.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        match self {
            Self::Int(number) => Self::Int(*number),
            Self::Cons(node) => Self::Cons(node.clone()),
            other => other.copy_other(),
        }
    }

    #[inline(never)]
    fn copy_other(&self) -> Self {
        match self {
            Self::Continuation(call) => Self::Continuation(call.clone()),
            Self::Unit => Self::Unit,
            other => other.clone(),
        }
    }

    /// Assignment, without a call to the destructor where there is nothing to free.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        let old = mem::replace(self, value);
        if old.is_counted() {
            old.release()
        } else {
            mem::forget(old)
        }
    }

    #[inline(always)]
    fn release(self) {
        #[inline(never)]
        fn release_other(_: Value) {}
        match self {
            Self::Cons(node) => drop(node),
            other => release_other(other),
        }
    }

    /// The values inside, if nothing else refers to them.
    fn sole_parts(&mut self) -> Option<&mut [Value]> {
        Some(match self {
            Self::Cons(node) | Self::Pair(node) => &mut Rc::get_mut(node)?.parts,
            Self::Term(inside) => std::slice::from_mut(Rc::get_mut(inside)?),
            Self::Closure(closure) => &mut Rc::get_mut(closure)?.held,
            Self::Continuation(frozen) => &mut Rc::get_mut(frozen)?.values,
            _ => return None,
        })
    }
}

/// Fails if the memory has run out. `count` items of a list have been made.
#[inline(always)]
fn watch_memory(count: usize, host: &dyn Host) -> Result<(), RunError> {
    const LOOK_EVERY: usize = 1024;
    if count.is_multiple_of(LOOK_EVERY) && host.is_out_of_memory() {
        Err(RunError::OutOfMemory)
    } else {
        Ok(())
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
        let Value::Cons(node) = self.rest else {
            return None;
        };
        self.rest = &node.parts[1];
        Some(&node.parts[0])
    }
}

impl Frozen {
    /// A continuation, which has `()` for each register that is not live.
    #[inline(always)]
    pub fn continuation(
        resume: u32,
        registers: &[Value],
        is_live: impl Fn(usize) -> bool,
        caller: Value,
    ) -> Value {
        let living = |index: usize| match registers.get(index) {
            Some(register) if is_live(index) => register.copy(),
            _ => Value::Unit,
        };
        let mut values = match registers.len() {
            count @ ..4 => SmallVec::from_buf_and_len(
                [living(0), living(1), living(2), Value::Unit],
                count + 1,
            ),
            count => (0..count + 1).map(living).collect(),
        };
        values[registers.len()].set(caller);
        let call = Self { resume, values };
        FROZEN_BYTES.set(FROZEN_BYTES.get() + call.bytes());
        Value::Continuation(Rc::new(call))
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
        COUNTS
            + size_of::<Self>()
            + if self.values.spilled() {
                size_of_val(&*self.values)
            } else {
                0
            }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        dismantle(&mut self.parts);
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
        if value.sole_parts().is_some() {
            dismantle_sole(mem::take(value))
        } else {
            value.set(Value::Unit)
        }
    }
}

fn dismantle_sole(mut next: Value) {
    let mut others = Vec::new();
    loop {
        // A list of plain items needs no bookkeeping.
        while let Value::Cons(node) = &mut next
            && let Some(Node {
                parts: [head, tail],
            }) = Rc::get_mut(node)
            && !head.is_counted()
        {
            let tail = mem::take(tail);
            next.set(tail);
        }
        let mut parts = next
            .sole_parts()
            .unwrap_or_default()
            .iter_mut()
            .filter(|part| part.is_counted())
            .map(mem::take);
        let first = parts.next();
        others.extend(parts);
        let Some(part) = first.or_else(|| others.pop()) else {
            return;
        };
        next.set(part);
    }
}
