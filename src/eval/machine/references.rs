//! Reads and writes references: the declared ones, which are slots, and the cells of `ref e`.
//!
//! Where no write is ever undone, a cell holds its own value, and is freed once nothing reaches it.
//! Elsewhere the values are in a persistent [`Heap`]. That is in a slot, and so whatever saves and
//! restores `xP` does the same for the cells.

use std::cell::RefCell;
use std::rc::Rc;

use super::Machine;
use crate::eval::error::RunError;
use crate::eval::value::{Cell, Heap, Value};

impl Machine {
    pub(super) fn new_cell(&mut self, value: Value) -> Value {
        let number = self.cells_made() + 1;
        self.stack[self.compiler.count_slot()] = Value::Int(number as i64);
        let cell = Cell {
            number,
            content: RefCell::default(),
        };
        self.write_cell(&cell, value);
        Value::Cell(Rc::new(cell))
    }

    pub(super) fn cells_made(&self) -> usize {
        match self.stack[self.compiler.count_slot()] {
            Value::Int(count) => count as usize,
            _ => 0,
        }
    }

    pub(super) fn read(&self, reference: &Value) -> Result<Value, RunError> {
        Ok(match reference {
            Value::Cell(cell) if self.rules.undoes_writes => Heap(self.heap()).read(cell.number),
            Value::Cell(cell) => cell.content.borrow().clone(),
            _ => self.stack[reference.as_slot()?].clone(),
        })
    }

    pub(super) fn write(&mut self, reference: &Value, value: Value) -> Result<(), RunError> {
        match reference {
            Value::Cell(cell) => self.write_cell(cell, value),
            _ => self.stack[reference.as_slot()?].set(value),
        }
        Ok(())
    }

    fn write_cell(&mut self, cell: &Cell, value: Value) {
        if self.rules.undoes_writes {
            let heap = Heap(self.heap()).written(cell.number, value);
            self.stack[self.compiler.heap_slot()].set(heap);
        } else {
            cell.content.replace(value).release();
        }
    }

    pub(super) fn heap(&self) -> &Value {
        &self.stack[self.compiler.heap_slot()]
    }
}
