//! What each builtin does. Operands are checked from left to right, as in `Util.Dynamic`.

use std::rc::Rc;

use super::Machine;
use crate::builtin::{Builtin, DIVISION_MESSAGE};
use crate::eval::code::Operands;
use crate::eval::order::compare;
use crate::eval::show::Shower;
use crate::eval::value::Value;
use crate::eval::{Fault, RunError, logic, number};

impl Machine<'_, '_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: Operands) -> Result<Value, Fault> {
        use Builtin::*;
        let (a, b) =
            (&self.stack[operands.left.index(self.base)], &self.stack[operands.right.index(self.base)]);
        let (dialect, is_untyped) = (&self.checked.dialect, self.checked.is_untyped());
        let shower = Shower { is_untyped };
        let term = |inside: Value| Value::Term(Rc::new(inside));
        let signals = self.signals;
        let string = |text: &str| {
            let characters = text.chars().map(|character| Value::Char(character.into()));
            Value::long_list(characters, Value::EmptyString, signals)
        };
        Ok(match builtin {
            Add | Subtract | Multiply => number::arithmetic(builtin, a, b)?,
            Div | Mod => number::division(builtin, a, b)?,
            Divide => match (number::as_double(a)?, number::as_double(b)?) {
                (_, 0.0) if dialect.can_fail() => return Err(Fault::Misuse(DIVISION_MESSAGE)),
                (a, b) => Value::from(a / b),
            },
            Power => number::power(a, b)?,
            Negate | Negative => number::negate(a)?,
            Abs => number::absolute(a)?,
            FromIntegral => Value::from(number::nearest(&number::as_integer(a)?)),
            Floor => number::floor(number::as_double(a)?),
            Sqrt => Value::from(number::as_double(a)?.sqrt()),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => {
                Value::from(compare(builtin, a, b, is_untyped)?)
            }
            Min | Max => if compare(AtMost, a, b, is_untyped)? == (builtin == Min) { a } else { b }.clone(),
            Not => Value::from(!a.as_bool()?),
            Ord => Value::Int(a.as_char()?.into()),
            Chr => match number::as_integer(a)? {
                code if let Ok(code @ ..=0x10ffff) = u64::try_from(&code) => Value::Char(code),
                code => return Err(Fault::Error(RunError::NoSuchCharacter { code })),
            },
            Show => string(&shower.show(a))?,

            Prepend => b.as_list().map(|_| Value::cons(a.clone(), b.clone()))?,
            Append => {
                let (items, _) = (a.as_list()?, b.as_list()?);
                Value::long_list(items.cloned(), b.clone(), signals)?
            }
            Head | Tail => {
                let mut items = a.as_list()?;
                let empty = || Fault::Error(RunError::EmptyList { operation: builtin.operation().name });
                let head = items.next().ok_or_else(empty)?;
                if builtin == Head { head } else { items.rest }.clone()
            }
            Null => Value::from(a.as_list()?.next().is_none()),
            Length => Value::Int(a.as_list()?.count() as i64),
            Reverse => match a.as_list()?.next() {
                None => a.clone(),
                Some(first) => {
                    let end = Value::nil(matches!(first, Value::Char(_)));
                    a.items().try_fold(end, |tail, head| {
                        signals.check().map(|()| Value::cons(head.clone(), tail))
                    })?
                }
            },
            Pair => Value::pair(a.clone(), b.clone()),
            Fst | Snd => a.as_pair()?[usize::from(builtin == Snd)].clone(),

            Get => self.stack[a.as_slot()?].clone(),
            Set => {
                let (slot, value) = (a.as_slot()?, b.clone());
                self.stack[slot] = value;
                Value::Unit
            }
            Write => self.console.write_with(|text| shower.write(a, 0, text)).map(|()| Value::Unit)?,
            WriteStr => {
                self.console.write_characters(a.characters().ok_or(Fault::Misuse("String expected"))?)?;
                Value::Unit
            }
            ReadChar => Value::Char(self.console.read_char()?.into()),
            ReadLine => string(&self.console.read_line()?)?,
            ReadInt => self.console.read_integer()?.into(),
            Eof => Value::from(self.console.peek()?.is_none()),
            Throw => return Err(Fault::Raised(dialect.catching_layer(), a.clone())),
            Fail => return Err(Fault::Raised(dialect.failing_layer(), a.clone())),

            Fresh => term(self.bindings.fresh()),
            Nil => term(Value::Nil),
            Cons => term(Value::cons(a.as_term()?.clone(), b.as_term()?.clone())),
            Term => term(logic::term_of(a)?),
            Unify if self.bindings.unify(a.as_term()?, b.as_term()?) => Value::Unit,
            Unify => return Err(Fault::FAILURE),

            XP | YP | GetX | GetY | SetX | SetY | Callcc => unreachable!("this has instructions of its own"),
            Tell | Pause => unreachable!("no dialect that the evaluator runs has this builtin"),
        })
    }
}
