//! The heap object of a constructor, a closure or a frozen frame. The three share one type, so that
//! copying or dropping a value need not ask which it is.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use super::Value;
use super::spare::Spare;
use crate::eval::registers::Registers;

/// How many values fit in the record's own allocation.
const FEW: usize = 4;

#[derive(Default)]
pub struct Record {
    /// A constructor's `Tag`, a closure's function number, or a frozen frame's return address.
    pub label: u32,
    /// How many bytes this record adds to `frozen_bytes`. It is 0 except in a frozen frame.
    charge: u32,
    count: usize,
    /// `ManuallyDrop`, because `free::dismantle` frees these values itself.
    few: ManuallyDrop<[Value; FEW]>,
    /// Holds all the values in place of `few`, if there are more than `FEW`.
    many: Option<Box<[Value]>>,
}

thread_local! {
    static FROZEN_BYTES: Cell<usize> = const { Cell::new(0) };
    pub static RECORDS: Spare<Record> = const { Spare::new() };
}

/// The bytes that all frozen frames on this thread take. They count towards the limit on recursion.
pub fn frozen_bytes() -> usize {
    FROZEN_BYTES.get()
}

impl Record {
    /// A record that holds `value(0)`, ..., `value(count - 1)`.
    #[inline(always)]
    pub fn new(label: u32, count: usize, mut value: impl FnMut(usize) -> Value) -> Rc<Self> {
        let mut record = RECORDS.with(Spare::take).unwrap_or_default();
        let blank = Self::prepare(&mut record, label, count);
        for (index, place) in blank.values_mut().iter_mut().enumerate() {
            mem::forget(mem::replace(place, value(index)));
        }
        record
    }

    /// A frozen frame: a copy on the heap, which can be resumed any number of times. Its values are
    /// the `registers`, of which only the `live` ones are copied, and then the `caller`.
    #[inline(always)]
    pub fn frozen(resume: u32, registers: &[Value], live: &Registers, caller: Value) -> Value {
        let mut record = RECORDS.with(Spare::take).unwrap_or_default();
        let call = Self::prepare(&mut record, resume, registers.len() + 1);
        let spilled = call.many.as_ref().map_or(0, |many| size_of_val(&**many));
        call.charge = (2 * size_of::<usize>() + size_of::<Self>() + spilled) as u32;
        FROZEN_BYTES.set(FROZEN_BYTES.get() + call.charge as usize);
        let values = call.values_mut();
        mem::forget(mem::replace(&mut values[registers.len()], caller));
        for (index, (place, register)) in values.iter_mut().zip(registers).enumerate() {
            if live.contains(index) {
                mem::forget(mem::replace(place, register.clone()));
            }
        }
        Value::Continuation(record)
    }

    /// Makes room for `count` values in an empty record. Its old values hold no `Rc`, so they can
    /// be overwritten without a drop.
    #[inline(always)]
    fn prepare(record: &mut Rc<Self>, label: u32, count: usize) -> &mut Self {
        let record = Rc::get_mut(record).expect("nothing else has a new record");
        record.label = label;
        record.count = count;
        if count > FEW {
            record.many = Some(vec![Value::Unit; count].into());
        }
        record
    }

    #[inline(always)]
    pub fn values(&self) -> &[Value] {
        match self.few.get(..self.count) {
            Some(few) => few,
            None => self.many.as_deref().unwrap_or_default(),
        }
    }

    #[inline(always)]
    pub(super) fn values_mut(&mut self) -> &mut [Value] {
        match self.few.get_mut(..self.count) {
            Some(few) => few,
            None => self.many.as_deref_mut().unwrap_or_default(),
        }
    }

    /// Empties the record. Its values must have been released already.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        FROZEN_BYTES.set(FROZEN_BYTES.get() - self.charge as usize);
        self.charge = 0;
        self.count = 0;
        self.many = None;
    }

    /// The continuation that a frozen frame returns to, and the frame's registers.
    #[inline(always)]
    pub fn caller_and_registers(&self) -> (&Value, &[Value]) {
        self.values().split_last().expect("a call has a caller")
    }

    pub fn caller(&self) -> &Value {
        self.caller_and_registers().0
    }
}
