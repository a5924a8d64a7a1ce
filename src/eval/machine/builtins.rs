//! What each builtin does. Operands are checked from left to right, as in `Util.Dynamic` of the
//! Haskell runtime, so that both report the same error.

use std::rc::Rc;

use super::Machine;
use crate::eval::code::Operands;
use crate::eval::error::RunError;
use crate::eval::host::Host;
use crate::eval::interruption::Interruption;
use crate::eval::show::Shower;
use crate::eval::value::Value;
use crate::eval::{decimal, logic, number};
use crate::layers::builtin::{Builtin, DIVISION_MESSAGE};

impl Machine {
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        operands: Operands,
        host: &mut dyn Host,
    ) -> Result<Value, Interruption> {
        use Builtin::*;
        let a = &self.stack[operands.left.index(self.base)];
        let b = &self.stack[operands.right.index(self.base)];
        let rules = self.rules;
        let shower = Shower::for_output(&self.checked);
        let term = |inside: Value| Value::Term(Rc::new(inside));
        let string = |text: &str, host: &dyn Host| {
            let characters = text.chars().map(|character| Value::Char(character.into()));
            Value::long_list(characters, Value::EmptyString, host)
        };
        Ok(match builtin {
            Add | Subtract | Multiply => number::arithmetic(builtin, a, b)?,
            Div | Mod => number::division(builtin, a, b)?,
            Divide => match (number::as_double(a)?, number::as_double(b)?) {
                (_, 0.0) if self.throws_misuse() => {
                    return Err(RunError::misuse(DIVISION_MESSAGE).into());
                }
                (a, b) => Value::from(a / b),
            },
            Power => number::power(a, b)?,
            Negate | Negative => number::negate(a)?,
            Abs => number::absolute(a)?,
            FromIntegral => Value::from(number::nearest(&a.as_integer()?)),
            Floor => number::floor(number::as_double(a)?),
            Ceiling => number::floor(number::as_double(a)?.ceil()),
            Round => number::floor(number::as_double(a)?.round_ties_even()),
            Truncate => number::floor(number::as_double(a)?.trunc()),
            DoublePower => Value::from(number::as_double(a)?.powf(number::as_double(b)?)),
            Sqrt => Value::from(number::as_double(a)?.sqrt()),
            Exp => Value::from(number::as_double(a)?.exp()),
            Log => Value::from(number::as_double(a)?.ln()),
            Sin => Value::from(number::as_double(a)?.sin()),
            Cos => Value::from(number::as_double(a)?.cos()),
            Atan => Value::from(number::as_double(a)?.atan()),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => {
                Value::from(self.comparer().compare(builtin, a, b)?)
            }
            Min | Max => if self.comparer().compare(AtMost, a, b)? == (builtin == Min) {
                a
            } else {
                b
            }
            .clone(),
            Not => Value::from(!a.as_bool()?),
            Ord => Value::Int(a.as_char()?.into()),
            Chr => match a.as_integer()? {
                code if let Ok(code @ ..=0x10ffff) = u64::try_from(&code) => Value::Char(code),
                code => return Err(Interruption::Error(RunError::NoSuchCharacter { code })),
            },
            Show => string(&shower.show(a), host)?,
            ShowFixed => {
                let places = a.as_integer()?;
                let text = decimal::fixed(&places, number::as_double(b)?);
                let characters = text.map(|character| Value::Char(character.into()));
                Value::long_list(characters, Value::EmptyString, host)?
            }

            Prepend => b.as_list().map(|_| Value::cons(a.clone(), b.clone()))?,
            Append => {
                let items = a.as_list()?;
                b.as_list()?;
                Value::long_list(items.cloned(), b.clone(), host)?
            }
            Head | Tail => {
                let mut items = a.as_list()?;
                let empty = || {
                    Interruption::Error(RunError::EmptyList {
                        operation: builtin.operation().name,
                    })
                };
                let head = items.next().ok_or_else(empty)?;
                if builtin == Head { head } else { items.rest }.clone()
            }
            Null => Value::from(a.as_list()?.next().is_none()),
            Length => Value::Int(a.as_list()?.count() as i64),
            Index => a.item_at(b)?.clone(),
            Range => Value::range(a, b, host)?,
            Reverse => a.reversed(host)?,
            Pair => Value::pair(a.clone(), b.clone()),
            Fst | Snd => a.as_pair()?[usize::from(builtin == Snd)].clone(),

            NewRef => self.new_cell(a.clone()),
            Get => self.read(a)?,
            Set => {
                self.write(&a.clone(), b.clone())?;
                Value::Unit
            }
            Write => {
                self.output
                    .write_shown(host, |text| shower.write(a, 0, text));
                Value::Unit
            }
            WriteStr => {
                let characters = a
                    .characters()
                    .ok_or_else(|| RunError::misuse("String expected"))?;
                self.output.write_characters(host, characters)?;
                Value::Unit
            }
            Tell => {
                let characters = a
                    .characters()
                    .ok_or_else(|| RunError::misuse("String expected"))?;
                self.log.extend(characters);
                Value::Unit
            }
            ReadChar => Value::Char(self.input.read_char()?.into()),
            ReadLine => string(&self.input.read_line()?, host)?,
            ReadInt => self.input.read_integer()?.into(),
            ReadRest => string(&self.input.read_rest()?, host)?,
            Eof => Value::from(self.input.is_at_end()?),
            Error => {
                let codes = a
                    .characters()
                    .ok_or_else(|| RunError::misuse("String expected"))?;
                let character = |code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
                let message = codes.map(character).collect();
                return Err(RunError::Called { message }.into());
            }
            Throw => return Err(Interruption::raised(rules.catching.route, a.clone())),
            Caught if shower.is_own_message(&self.thrown) => self.thrown.clone(),
            Caught => string(&shower.show(&self.thrown), host)?,
            Fail => return Err(Interruption::raised(rules.choosing.route, a.clone())),

            Fresh => term(self.bindings.fresh()),
            Nil => term(Value::Nil),
            Cons => term(Value::cons(a.as_term()?.clone(), b.as_term()?.clone())),
            Term => term(logic::term_of(a)?),
            Unify if self.bindings.unify(a.as_term()?, b.as_term()?) => Value::Unit,
            Unify => return Err(Interruption::Failure),

            XP | YP | GetX | GetY | SetX | SetY | Callcc | Reset | Shift | Pause | Pi => {
                unreachable!("this has instructions of its own")
            }
        })
    }
}
