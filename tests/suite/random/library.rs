//! Calls of the library.

use super::generator::{Generator, Scope};
use super::world::Type::{self, *};

/// The kind of arguments that a call has, which decides what it becomes in Haskell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arguments {
    Any,
    /// Small expressions and lambdas that seldom have an effect.
    Pure,
    /// Each has an effect. A function has it when it is called.
    Effectful,
}

#[derive(Clone, Debug)]
pub struct LibraryCall {
    pub arguments: Arguments,
    pub text: String,
}

impl Generator {
    /// A call that has the type. A function that it is given may have any effect.
    pub fn library_call(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Option<String> {
        let data = self.data(scope, 1);
        let mut calls: Vec<(&str, Vec<Type>)> = Vec::new();
        let mut offer = |templates: &[&'static str], types: &[&Type]| {
            let types: Vec<Type> = types.iter().copied().cloned().collect();
            calls.extend(templates.iter().map(|&template| (template, types.clone())));
        };
        let list = |item: &Type| item.clone().list();
        let function = |parameter: &Type, result: &Type| parameter.clone().to(result.clone());
        let table = |value: &Type| data.clone().with(value.clone()).list();
        let (items, string) = (list(&data), Char.list());
        offer(
            &["foldl # # #"],
            &[&function(ty, &function(&data, ty)), ty, &items],
        );
        offer(
            &["foldr # # #"],
            &[&function(&data, &function(ty, ty)), ty, &items],
        );
        offer(&["last (# : #)", "id #"], &[ty, &list(ty)]);
        offer(&["const # #"], &[ty, &data]);
        offer(
            &["flip # # #"],
            &[&function(&data, &function(&Char, ty)), &Char, &data],
        );
        if ty.is_data() {
            offer(&["maximum (# : #)", "minimum (# : #)"], &[ty, &list(ty)]);
        }
        if ty.is_number() {
            offer(&["sum #", "product #"], &[&list(ty)]);
        }
        match ty {
            Integer => {
                offer(&["gcd # #"], &[ty]);
                offer(&["fromMaybe # (parseInt (toString #))"], &[ty, &data]);
            }
            Char => offer(&["toUpper #", "toLower #"], &[ty]),
            Bool => {
                offer(&["all # #", "any # #"], &[&function(&data, ty), &items]);
                offer(&["elem # #", "notElem # #"], &[&data, &items]);
                offer(&["isPrefixOf # #"], &[&items]);
                offer(&["isJust (parseInt (toString #))"], &[&data]);
                offer(&["isUpper #", "isLower #"], &[&Char]);
                offer(&["even #", "odd #"], &[&Integer]);
                offer(&["isDigit #", "isAlpha #", "isSpace #"], &[&Char]);
            }
            List(item) => {
                let making = function(&data, item);
                offer(&["map # #", "map # #"], &[&making, &items]);
                offer(
                    &["zipWith # # #"],
                    &[&function(&data, &making), &items, &items],
                );
                offer(&["concatMap # #"], &[&function(&data, ty), &items]);
                offer(
                    &["filter # #", "takeWhile # #", "dropWhile # #"],
                    &[&function(item, &Bool), ty],
                );
                // The order in which a sort leaves NaNs is not fixed, so none may be a key.
                for key in [Integer, string.clone()] {
                    offer(&["sortOn # #"], &[&function(item, &key), ty]);
                }
                offer(
                    &["take (# % 4 - 1) #", "drop (# % 4 - 1) #"],
                    &[&Integer, ty],
                );
                offer(&["replicate (# % 3) #"], &[&Integer, item]);
                offer(&["init (# : #)"], &[item, ty]);
                offer(&["concat #"], &[&list(ty)]);
                offer(&["intercalate # #"], &[ty, &list(ty)]);
                offer(&["setAt 0 # (# : #)"], &[item, item, ty]);
                if matches!(**item, List(_)) {
                    offer(&["transpose #"; 4], &[ty]);
                }
                if item.is_data() {
                    offer(&["nub #"], &[ty]);
                    offer(&["sort (filter (\\x -> x == x) #)"], &[ty]);
                }
                match &**item {
                    Tuple(parts) if parts.len() == 2 => {
                        offer(&["zip # #"; 8], &[&list(&parts[0]), &list(&parts[1])])
                    }
                    Char => {
                        offer(&["unlines #", "unwords #"], &[&list(ty)]);
                        offer(
                            &["padLeft (# % 6) #", "padRight (# % 6) #"],
                            &[&Integer, ty],
                        );
                        offer(&["toString (splitAt (# % 4 - 1) #)"], &[&Integer, &items]);
                        offer(&["toString (unzip #)"], &[&table(&Integer)]);
                        offer(
                            &["toString (span # #)", "toString (partition # #)"],
                            &[&function(&data, &Bool), &items],
                        );
                        // These give the library's `Maybe`, even where the program has its own.
                        offer(&["toString (lookup # #)"], &[&data, &table(&Integer)]);
                        offer(&["toString (parseInt (toString #))"], &[&data]);
                    }
                    _ if **item == string => offer(&["lines #", "words #"].repeat(4), &[item]),
                    _ => {}
                }
            }
            Declared {
                name: "Maybe",
                arguments,
                ..
            } if self.has_library_maybe => {
                offer(&["lookup # #"; 4], &[&data, &table(&arguments[0])]);
            }
            _ => {}
        }
        let (template, types) = self.tape.pick(&calls);
        self.call(template, &types.iter().collect::<Vec<_>>(), scope, depth)
    }

    /// Fills a template that starts with a name from the library, unless the program hides that.
    pub fn call(
        &mut self,
        template: &str,
        types: &[&Type],
        scope: &Scope,
        depth: usize,
    ) -> Option<String> {
        let name = template.split(' ').next().unwrap();
        if self.has_misuses || scope.binds(name) {
            return None;
        }
        let inner = Scope {
            is_repeated: true,
            ..scope.clone()
        };
        let arguments = self
            .tape
            .pick(&[Arguments::Any, Arguments::Pure, Arguments::Effectful]);
        let mut pieces = template.split('#');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, ty) in pieces.zip(types.iter().cycle()) {
            text += &match arguments {
                Arguments::Any => self.expr(ty, &inner, depth),
                Arguments::Pure => self.pure_argument(ty, &inner),
                Arguments::Effectful => self.effectful_argument(ty, &inner, depth)?,
            };
            text += piece;
        }
        self.library_calls.push(LibraryCall {
            arguments,
            text: text.clone(),
        });
        Some(text)
    }

    fn pure_argument(&mut self, ty: &Type, scope: &Scope) -> String {
        match ty {
            Function(parameter, result) => {
                let named = library_values(parameter, result);
                if !named.is_empty() && self.tape.one_in(2) {
                    return self.tape.pick(&named).to_owned();
                }
                if self.tape.one_in(3) {
                    return format!("({})", self.point_free(parameter, result, scope, 0));
                }
                let (pattern, inner) = self.sure_pattern(parameter, scope);
                format!("(\\{pattern} -> {})", self.pure_argument(result, &inner))
            }
            _ if self.tape.one_in(2) => self.mention(ty, scope, 0),
            _ => format!("({})", self.operation(ty, scope, 0)),
        }
    }

    /// `None` if the dialect has no effect to offer.
    fn effectful_argument(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Option<String> {
        let Function(parameter, result) = ty else {
            return self.after_action(scope, |this| Some(this.expr(ty, scope, depth.min(1))));
        };
        let (pattern, inner) = self.sure_pattern(parameter, scope);
        let rest = |this: &mut Self| this.effectful_argument(result, &inner, depth);
        // A function of two arguments may also have an effect between them.
        let body = match **result {
            Function(..) if self.tape.one_in(3) => self.after_action(&inner, rest)?,
            _ => rest(self)?,
        };
        Some(format!("(\\{pattern} -> {body})"))
    }

    fn after_action(
        &mut self,
        scope: &Scope,
        rest: impl FnOnce(&mut Self) -> Option<String>,
    ) -> Option<String> {
        let action = self.action(scope, 0)?;
        Some(format!("(begin ({action}); {} end)", rest(self)?))
    }
}

/// The functions of the library, whole or partly applied, that have the type `parameter -> result`.
fn library_values(parameter: &Type, result: &Type) -> Vec<&'static str> {
    match (parameter, result) {
        (Integer, Bool) => vec!["even", "odd"],
        (Integer, Integer) => vec!["(gcd 6)"],
        (Integer, _) if *result == Integer.to(Integer) => vec!["gcd", "max"],
        (Char, Bool) => vec!["isDigit", "isAlpha", "isSpace"],
        (Char, Char) => vec!["toUpper", "toLower"],
        (List(item), _) if **item == *result && result.is_number() => vec!["product"],
        (List(_), _) if parameter == result => vec!["(drop 1)", "(filter (\\_ -> True))"],
        _ => Vec::new(),
    }
}
