//! Calls of the library.

use super::generator::{Generator, Scope};
use super::world::Type::{self, *};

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
        if ty.is_data() {
            offer(&["maximum (# : #)", "minimum (# : #)"], &[ty, &list(ty)]);
        }
        if ty.is_number() {
            offer(&["sum #", "product #"], &[&list(ty)]);
        }
        match ty {
            Integer => offer(&["gcd # #"], &[ty]),
            Char => offer(&["toUpper #", "toLower #"], &[ty]),
            Bool => {
                offer(&["all # #", "any # #"], &[&function(&data, ty), &items]);
                offer(&["elem # #"], &[&data, &items]);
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
                offer(&["sortOn # #"], &[&function(item, &data), ty]);
                offer(
                    &["take (# % 4 - 1) #", "drop (# % 4 - 1) #"],
                    &[&Integer, ty],
                );
                offer(&["replicate (# % 3) #"], &[&Integer, item]);
                offer(&["init (# : #)"], &[item, ty]);
                offer(&["concat #"], &[&list(ty)]);
                if item.is_data() {
                    offer(&["sort #"], &[ty]);
                }
                match &**item {
                    Tuple(parts) if parts.len() == 2 => {
                        offer(&["zip # #"; 8], &[&list(&parts[0]), &list(&parts[1])])
                    }
                    Char => {
                        offer(&["unlines #", "unwords #"], &[&list(ty)]);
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
        Some(self.fill(template, types, &inner, depth))
    }
}
