//! The forms and builtins that need an effect.

use super::generator::{Generator, Scope};
use super::world::Type;

impl Generator {
    /// Something of any type that the dialect has.
    pub fn effect(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Option<String> {
        let own = self.own_operation(ty, scope, depth);
        own.or_else(|| (0..4).find_map(|_| self.try_effect(ty, scope, depth)))
    }

    /// Something that is done for its effect alone.
    pub fn action(&mut self, scope: &Scope, depth: usize) -> Option<String> {
        let own = self.own_operation(&Type::Unit, scope, depth);
        own.or_else(|| (0..6).find_map(|_| self.try_action(scope, depth)))
    }

    fn try_effect(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Option<String> {
        // A breadth-first search tries every combination of choices, so it must not meet many.
        if self.dialect.name == "logic" && scope.is_repeated && !self.tape.one_in(20) {
            return None;
        }
        if self.dialect.has("shifts") && *ty == Type::Integer && self.tape.one_in(2) {
            return Some(self.reset(scope, depth));
        }
        let catching = if self.dialect.has("errors") {
            "errors"
        } else {
            "nondeterminism"
        };
        let [catches, chooses] = [catching, "nondeterminism"].map(|layer| {
            self.dialect.has(layer) && (!self.dialect.delimits(layer) || *ty == self.answer)
        });
        let (data, eof) = (self.data(scope, 1), scope.builtin("eof"));
        Some(match self.tape.below(15) {
            12 if catches && self.dialect.has_messages() => self.named_handler(ty, scope, depth),
            13 | 14 if self.dialect.has("stores") => {
                self.with_cell(ty, [catches, chooses], scope, depth)
            }
            0 | 1 if catches => {
                let (risky, word) = (
                    self.fill("if # then #", &[&Type::Bool, ty], scope, depth),
                    self.raising(scope),
                );
                format!(
                    "try {risky} else {}",
                    self.fill(&format!("{word} # catch #"), &[&data, ty], scope, depth)
                )
            }
            2 if catches => self.fill("try # catch #", &[ty], scope, depth),
            3 if chooses && self.tape.one_in(3) => {
                self.call("oneOf [#, #]", &[ty], scope, depth)?
            }
            3 if chooses => self.fill("amb # or #", &[ty], scope, depth),
            4 if chooses && self.dialect.has("resumptions") => {
                self.fill("par # and #", &[ty], scope, depth.min(1))
            }
            4 if self.dialect.can_fail() && self.tape.one_in(3) => {
                let word = self.raising(scope);
                self.fill(
                    &format!("if # then # else {word} #"),
                    &[&Type::Bool, ty, &data],
                    scope,
                    depth,
                )
            }
            5 | 6 if self.dialect.has_jumps() => {
                let (name, jumping) = (self.name(), ty.clone().to(data));
                let receiver = format!(
                    "(\\{name} -> {})",
                    self.block(ty, &scope.with(&name, Some(&jumping)), depth)
                );
                self.tape
                    .pick(&["callcc @", "callcc @", "(\\c -> c) callcc @"])
                    .replace('@', &receiver)
            }
            7 if self.tape.one_in(2) => self.jump(scope, |this| this.expr(ty, scope, depth))?,
            8 | 9 => match self.reference(ty)?.as_str() {
                "xP" if self.tape.one_in(2) => "getX".to_owned(),
                "yP" if self.tape.one_in(2) => "getY".to_owned(),
                _ => format!(
                    "{} {}",
                    scope.builtin("get"),
                    self.expr(&Type::Reference(ty.clone().into()), scope, depth)
                ),
            },
            10 if self.dialect.has("streams") => match ty {
                Type::Bool => format!("{eof} ()"),
                Type::Char => format!("if {eof} () then '.' else readChar ()"),
                Type::Integer => {
                    format!("if {eof} () then 0 else if readM () == '1' then readInt () else 1")
                }
                _ if *ty == Type::Char.list() && self.tape.one_in(3) => "getContents ()".to_owned(),
                _ if *ty == Type::Char.list() => format!("if {eof} () then \"\" else readLine ()"),
                _ => return None,
            },
            11 if scope.dynamics > 0 => match self.tape.below(scope.dynamics) {
                index if self.dynamics[index].1 == *ty => {
                    format!("evar {}", self.dynamics[index].0)
                }
                index => format!(
                    "{} {}",
                    self.elet(index, scope, depth),
                    self.expr(ty, scope, depth)
                ),
            },
            _ => return None,
        })
    }

    fn try_action(&mut self, scope: &Scope, depth: usize) -> Option<String> {
        let (data, string, set) = (self.data(scope, 2), Type::Char.list(), scope.builtin("set"));
        let has_stores = self.dialect.has("stores");
        Some(match self.tape.below(20) {
            0..3 if self.dialect.has("streams") => self.fill(
                &format!("{} #", scope.builtin("write")),
                &[&data],
                scope,
                depth,
            ),
            3 if self.dialect.has("streams") => self.fill("writeStr #", &[&string], scope, depth),
            4 if self.dialect.has("monoids") => self.fill("tell #", &[&string], scope, depth),
            5 if self.dialect.has("resumptions") => "pause ()".to_owned(),
            4 | 5 | 15 if self.dialect.name == "logic" && !scope.is_repeated => {
                self.fill("amb # === # or ()", &[&Type::Term], scope, depth)
            }
            6..9 if has_stores => match self.tape.pick(&self.references) {
                (name, ty) if name == "xP" && self.tape.one_in(2) => {
                    self.fill("setX #", &[&ty], scope, depth)
                }
                (name, ty) if name == "yP" && self.tape.one_in(2) => {
                    self.fill("setY #", &[&ty], scope, depth)
                }
                (_, ty) => self.fill(
                    &format!("{set} # #"),
                    &[&Type::Reference(ty.clone().into()), &ty],
                    scope,
                    depth,
                ),
            },
            9 | 10 if has_stores && depth > 0 => {
                let inner = Scope {
                    is_in_loop: true,
                    ..scope.clone()
                };
                let (has_fuel, spend, body) = (
                    self.has_fuel(scope),
                    self.spend(scope),
                    self.block(&data, &inner, depth),
                );
                if self.dialect.has_jumps() && self.tape.one_in(4) {
                    format!(
                        "while True do begin (if {has_fuel} then {spend} else break); {body} end"
                    )
                } else if self.tape.one_in(4) {
                    format!(
                        "while {has_fuel} && begin {spend}; {} end do {body}",
                        self.expr(&Type::Bool, &inner, depth)
                    )
                } else {
                    format!("while {has_fuel} do begin {spend}; {body} end")
                }
            }
            11 | 12 => {
                let jump = self.jump(scope, |_| "()".to_owned())?;
                let otherwise = self.tape.pick(&[" else ()", ""]);
                format!(
                    "if {} then {jump}{otherwise}",
                    self.expr(&Type::Bool, scope, depth)
                )
            }
            13 => self.use_hook(scope, depth)?,
            14 if scope.dynamics > 0 && self.dialect.has("streams") => {
                format!("{} (evar x)", scope.builtin("write"))
            }
            16 if depth > 0 && self.is_keyword("for") => self.for_loop(scope, depth - 1),
            17 if depth > 0 => {
                let condition = self.expr(&Type::Bool, scope, depth - 1);
                format!(
                    "if {condition} then begin {}; () end",
                    self.statement(scope, depth)
                )
            }
            18 if self.dialect.has("streams") => match self.tape.below(2) {
                0 => self.call("print #", &[&data], scope, depth)?,
                _ => self.call("writeLine #", &[&string], scope, depth)?,
            },
            19 if self.dialect.can_fail() && self.tape.one_in(3) => {
                self.call("guard (# || #)", &[&Type::Bool], scope, depth)?
            }
            _ => return None,
        })
    }

    /// A `try` whose handler is sure to look at the message.
    fn named_handler(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let (name, data) = (self.name(), self.data(scope, 1));
        let inner = scope.with(&name, Some(&Type::Char.list()));
        let risky = self.fill(
            "if # then throw # else #",
            &[&Type::Bool, &data, ty],
            scope,
            depth,
        );
        let shown = match self.dialect.has("streams") {
            true => format!("writeStr {name}; #"),
            false => format!("if length {name} % 2 == 0 then # else #"),
        };
        let handler = self.fill(&shown, &[ty], &inner, depth);
        format!("try {risky} catch {name} -> begin {handler} end")
    }

    /// Makes a cell and writes to it, in a branch that may be undone if the dialect has one.
    fn with_cell(
        &mut self,
        ty: &Type,
        [catches, chooses]: [bool; 2],
        scope: &Scope,
        depth: usize,
    ) -> String {
        let name = format!("cell{}", self.unique());
        let first = self.expr(ty, scope, depth);
        let inner = scope.with(&name, Some(&Type::Reference(ty.clone().into())));
        let (get, set) = (scope.builtin("get"), scope.builtin("set"));
        let body = match self.tape.below(3) {
            0 if catches => format!(
                "try begin {set} {name} #; ref 'x'; throw () end catch {get} (ref ({get} {name}))"
            ),
            1 if chooses => format!("amb begin {set} {name} #; {get} {name} end or {get} {name}"),
            _ => format!("begin {set} {name} #; #; {get} {name} end"),
        };
        format!(
            "val {name} = ref {first} in {}",
            self.fill(&body, &[ty], &inner, depth)
        )
    }

    /// Each `shift` is plainly inside its `reset`, and every `reset` gives an Integer.
    fn reset(&mut self, scope: &Scope, depth: usize) -> String {
        let integer = Type::Integer;
        let name = self.name();
        let inner = scope.with(&name, Some(&integer.clone().to(integer.clone())));
        let body = self
            .tape
            .pick(&["#", "@ #", "@ # + @ 1", "@ (@ #) - shift (\\_ -> 3)"]);
        let body = self.fill(&body.replace('@', &name), &[&integer], &inner, depth.min(1));
        let before = self.fill("#", &[&integer], scope, depth);
        let after = self.fill("#", &[&integer], scope, depth);
        let inside = format!("{before} + shift (\\{name} -> {body}) - {after}");
        if self.dialect.can_fail() && self.tape.one_in(3) {
            format!("reset (try {inside} catch 7)")
        } else {
            format!("reset ({inside})")
        }
    }

    /// Keeps a function or a continuation in a reference, or calls the one that is there.
    fn use_hook(&mut self, scope: &Scope, depth: usize) -> Option<String> {
        let (hook, get, set) = (self.hook?, scope.builtin("get"), scope.builtin("set"));
        Some(match self.tape.below(3) {
            0 if self.dialect.has_jumps() => {
                format!("callcc (\\again -> begin {set} {hook} again; 0 end) + 1")
            }
            // A declared reference has one type, which no variable of a function may be tied to.
            1 if scope.variables.is_empty() => {
                format!(
                    "{set} {hook} {}",
                    self.expr(&Type::Integer.to(Type::Integer), scope, depth)
                )
            }
            _ => format!(
                "if {} then begin {}; {get} {hook} 1 end else 0",
                self.has_fuel(scope),
                self.spend(scope)
            ),
        })
    }

    fn jump(
        &mut self,
        scope: &Scope,
        otherwise: impl FnOnce(&mut Self) -> String,
    ) -> Option<String> {
        if scope.is_in_loop
            && self.dialect.has_jumps()
            && (scope.labels.is_empty() || self.tape.one_in(2))
        {
            return Some(self.tape.pick(&["break", "continue"]).to_owned());
        }
        match scope
            .labels
            .get(self.tape.below(scope.labels.len().max(1)))?
        {
            (label, true) => Some(format!("goto {label}")),
            _ if !self.dialect.has("stores") => None,
            (label, _) => Some(format!(
                "(if {} then begin {}; goto {label} end else {})",
                self.has_fuel(scope),
                self.spend(scope),
                otherwise(self)
            )),
        }
    }

    fn has_fuel(&mut self, scope: &Scope) -> String {
        format!(
            "{} {} < {}",
            scope.builtin("get"),
            self.fuel,
            2 + self.tape.below(5)
        )
    }

    fn spend(&self, scope: &Scope) -> String {
        format!(
            "{} {fuel} ({} {fuel} + 1)",
            scope.builtin("set"),
            scope.builtin("get"),
            fuel = self.fuel
        )
    }

    fn raising(&mut self, scope: &Scope) -> String {
        if self.tape.one_in(3) {
            scope.builtin("fail")
        } else {
            "throw".to_owned()
        }
    }

    pub fn reference(&mut self, content: &Type) -> Option<String> {
        let fitting: Vec<_> = self
            .references
            .iter()
            .filter(|(_, ty)| ty == content)
            .map(|(name, _)| name.clone())
            .collect();
        (!fitting.is_empty()).then(|| self.tape.pick(&fitting))
    }

    /// `elet name = ... in`. The expression uses no name that could lead back to this one.
    pub fn elet(&mut self, index: usize, scope: &Scope, depth: usize) -> String {
        let ((name, ty), mut inner) = (
            self.dynamics[index].clone(),
            Scope {
                dynamics: index,
                ..Scope::default()
            },
        );
        inner = scope
            .entries
            .iter()
            .fold(inner, |inner, entry| inner.with(&entry.name, None));
        let hook = self.hook.take();
        let value = self.expr(&ty, &inner, depth);
        self.hook = hook;
        format!("elet {name} = {value} in")
    }
}
