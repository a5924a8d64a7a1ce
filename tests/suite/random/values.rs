//! The literals and pure builtins of each type.

use super::generator::{Generator, Scope};
use super::world::Type;

#[rustfmt::skip]
const INTEGERS: [&str; 14] = [
    "1", "0", "2", "3", "7", "(-1)", "(-5)", "0x1F", "0o17", "100", "4611686018427387904", "9223372036854775807",
    "(-9223372036854775808)", "123456789012345678901234567890",
];
const DOUBLES: [&str; 10] = [
    "0.5",
    "2",
    "0",
    "0.1",
    "(-2.5)",
    "1e23",
    "1.0e-3",
    "12345678.9",
    "1e308",
    "5e-324",
];
const CHARACTERS: [&str; 8] = [
    "'a'", "'H'", "'1'", "'\\n'", "'\\''", "'\"'", "'λ'", "'\\SO'",
];
const STRINGS: [&str; 6] = [
    "\"\"",
    "\"ab\"",
    "\"\\1234\\&5\"",
    "\"値\\n\"",
    "\"-- {- \\\"\"",
    "[]",
];

impl Generator {
    /// A constant, wherever the type has one.
    pub fn simplest(&mut self, ty: &Type, scope: &Scope) -> String {
        match ty {
            Type::Integer => self.tape.pick(&INTEGERS).to_owned(),
            Type::Double => self.tape.pick(&DOUBLES).to_owned(),
            Type::Bool => self.tape.pick(&["True", "False"]).to_owned(),
            Type::Char => self.tape.pick(&CHARACTERS).to_owned(),
            Type::Unit => "()".to_owned(),
            Type::Term => self
                .tape
                .pick(&["(fresh ())", "(nil ())", "(term 1)"])
                .to_owned(),
            Type::List(item) if **item == Type::Char => self.tape.pick(&STRINGS).to_owned(),
            Type::List(item) => format!(
                "[{}]",
                (0..self.tape.below(3))
                    .map(|_| self.simplest(item, scope))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            Type::Tuple(parts) => {
                let parts: Vec<_> = parts
                    .iter()
                    .map(|part| self.simplest(part, scope))
                    .collect();
                format!("({})", parts.join(", "))
            }
            Type::Declared { .. } => self.simplest_constructed(ty, scope),
            Type::Parameter(_) => unreachable!("a parameter occurs only in a declaration"),
            Type::Function(..) => format!("({})", self.operation(ty, scope, 0)),
            Type::Reference(content) => self.reference(content).unwrap(),
            Type::Variable {
                is_number: true, ..
            } => self.tape.pick(&INTEGERS[..10]).to_owned(),
            Type::Variable { id, .. } => format!("p{id}"),
        }
    }

    /// Fills each `#` of a template with an expression of the next type.
    pub fn fill(&mut self, template: &str, types: &[&Type], scope: &Scope, depth: usize) -> String {
        let mut pieces = template.split('#');
        let first = pieces.next().unwrap().to_owned();
        pieces
            .zip(types.iter().cycle())
            .fold(first, |text, (piece, ty)| {
                text + &self.operand(ty, scope, depth) + piece
            })
    }

    /// In some untyped programs it is now and then a misuse.
    fn operand(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        if self.has_misuses && self.tape.one_in(25) {
            return self
                .tape
                .pick(&[
                    "1", "1.5", "True", "'c'", "()", "[1]", "\"\"", "(1, 2)", "not",
                ])
                .to_owned();
        }
        self.expr(ty, scope, depth)
    }

    pub fn operation(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        use Type::*;
        let (data, any, string) = (self.data(scope, 1), self.any_type(scope), Char.list());
        let (items, terms) = (any.list(), Term.list().with(data.clone()));
        let [show, div, modulo] = ["show", "div", "mod"].map(|name| scope.builtin(name));
        let divisor = if self.dialect.can_fail() {
            "#"
        } else {
            "(abs # + 1)"
        };
        let divisions = [
            format!("# // {divisor}"),
            format!("# % {divisor}"),
            format!("{div} # (-3)"),
            format!("{modulo} # {divisor}"),
        ];
        let show = format!("{show} #");
        let tuple = format!("({})", vec!["#"; ty.parts().len()].join(", "));
        let mut choices: Vec<(&str, Vec<&Type>)> = Vec::new();
        let mut offer = |templates: &[_], types: &[_]| {
            choices.extend(templates.iter().map(|&template| (template, types.to_vec())))
        };
        if ty.is_number() {
            offer(
                &[
                    "# + #",
                    "# - #",
                    "# * 3",
                    "-#",
                    "negate #",
                    "abs #",
                    "# - (# - #)",
                    "2 * (# + #)",
                ],
                &[ty],
            );
            offer(&["max (-9) (min 9 #) ^ (# % 25)"], &[ty, &Integer]);
        }
        match ty {
            Integer => {
                offer(&divisions.each_ref().map(String::as_str), &[ty]);
                offer(&["# * # % 340282366920938463463374607431768211297"], &[ty]);
                offer(&["length #"], &[&items]);
                offer(&["ord #"], &[&Char]);
                offer(
                    &[
                        "floor (min 1e30 (abs #))",
                        "floor (min (max # (-7.5)) 7.5)",
                        "round (min 1e30 (abs #))",
                        "ceiling (min 1e30 (abs #))",
                        "truncate (-(min 1e30 (abs #)))",
                    ],
                    &[&Double],
                );
            }
            Double => {
                offer(&["# / #", "# * #", "sqrt #"], &[ty]);
                offer(&["fromIntegral #"], &[&Integer]);
            }
            Bool => {
                offer(
                    &[
                        "# == #", "# /= #", "# != #", "# < #", "# <= #", "# > #", "# >= #",
                    ],
                    &[&data],
                );
                offer(&["# && #", "# || #", "not #", "# || # && #"], &[ty]);
                offer(&["null #"], &[&items]);
            }
            Char => offer(&["chr (# % 1000)"], &[&Integer]),
            Term => {
                offer(&["cons # #", "fresh ()"], &[ty]);
                if data.can_be_a_term() {
                    offer(&["term #"], &[&data]);
                    offer(&["term #"], &[&terms]);
                }
            }
            List(item) if **item == Integer && self.tape.one_in(3) => {
                return self.range(scope, depth);
            }
            List(item) => {
                offer(&["[#, #]", "[#]"], &[item]);
                offer(&["# : #", "tail (# : #)"], &[item, ty]);
                offer(&["# ++ #", "reverse #"], &[ty]);
                if *ty == string {
                    offer(&["showFixed (# % 5 - 1) #"], &[&Integer, &Double]);
                }
                offer(
                    &[show.as_str(); 3][..if *ty == string { 3 } else { 0 }],
                    &[&data],
                );
            }
            Tuple(parts) if parts.len() == 2 => {
                offer(&["(#, #)", "(#, #)", "pair # #"], &ty.parts())
            }
            Reference(content) => offer(&["ref #"], &[content]),
            Tuple(_) => offer(&[tuple.as_str(); 3], &ty.parts()),
            Declared { .. } if !self.tape.one_in(5) => return self.construction(ty, scope, depth),
            Function(parameter, result) => return self.function(parameter, result, scope, depth),
            _ => {}
        }
        if ty.is_data() {
            offer(&["min # #", "max # #"], &[ty]);
        }
        if choices.is_empty() {
            return self.simplest(ty, scope);
        }
        let (template, types) = self.tape.pick(&choices);
        self.fill(template, &types, scope, depth)
    }

    /// A section, an operator in parentheses or a composition.
    pub fn point_free(
        &mut self,
        parameter: &Type,
        result: &Type,
        scope: &Scope,
        depth: usize,
    ) -> String {
        let between = self.data(scope, 1);
        let (first, second) = (
            parameter.clone().to(between.clone()),
            between.to(result.clone()),
        );
        let whole = parameter.clone().to(result.clone());
        let mut choices = vec![("# . #", vec![&second, &first]), ("(# $)", vec![&whole])];
        let mut offer = |templates: &[&'static str], operand| {
            choices.extend(templates.iter().map(|&template| (template, vec![operand])))
        };
        let shorter = result.parts().first().copied().unwrap_or(result);
        match result {
            _ if parameter == result && result.is_number() => offer(
                &[
                    "(+ #)",
                    "(# -)",
                    "(# *) . negate",
                    "(`max` #)",
                    "abs . (+ #) . negate",
                ],
                result,
            ),
            Type::Bool if parameter.is_data() => {
                offer(&["(< #)", "(# ==)", "not . (>= #)"], parameter)
            }
            Type::List(_) if parameter == result => {
                offer(&["(++ #)", "reverse . (# ++)"], result);
                offer(&["(# :)"], shorter);
            }
            Type::List(item) if **item == *parameter => offer(&["(: #)"; 2], result),
            Type::Function(a, b) if parameter.is_number() && **a == *parameter && a == b => {
                offer(&["(+)", "(-)"], parameter)
            }
            _ => {}
        }
        let (template, types) = self.tape.pick(&choices);
        self.fill(template, &types, scope, depth)
    }

    fn function(&mut self, parameter: &Type, result: &Type, scope: &Scope, depth: usize) -> String {
        if self.tape.one_in(3) {
            return self.point_free(parameter, result, scope, depth);
        }
        let is_builtin = self.tape.one_in(2);
        if is_builtin
            && let Some(partial) =
                self.constructed(result, std::slice::from_ref(parameter), scope, depth)
        {
            return partial;
        }
        match (parameter, result) {
            (_, Type::List(item)) if is_builtin && parameter.is_data() && **item == Type::Char => {
                scope.builtin("show")
            }
            (_, Type::Unit) if is_builtin && parameter.is_data() && self.dialect.has("streams") => {
                scope.builtin("write")
            }
            (Type::List(_), Type::Integer) if is_builtin => "length".to_owned(),
            _ if is_builtin && parameter == result && result.is_number() => {
                self.tape.pick(&["abs", "negate", "max 2"]).to_owned()
            }
            (Type::Unit, _) if is_builtin => format!("\\() -> {}", self.expr(result, scope, depth)),
            _ if self.tape.one_in(2) => {
                let (pattern, inner) = self.sure_pattern(parameter, scope);
                format!("\\{pattern} -> {}", self.expr(result, &inner, depth))
            }
            _ => {
                let name = self.name();
                format!(
                    "\\{name} -> {}",
                    self.expr(result, &scope.with(&name, Some(parameter)), depth)
                )
            }
        }
    }
}
