//! Patterns, and the forms that have them. No match fails, but many have alternatives to spare.

use super::generator::{Generator, KEYWORDS, Scope};
use super::world::Type;

/// The names that a pattern binds, with their types.
type Bound = Vec<(String, Type)>;

#[derive(Clone, Copy, PartialEq)]
enum Fit {
    Always,
    Sometimes,
}

/// The outermost part of a pattern, with a `#` for each inner pattern, and the types of those.
type Shape = (String, Vec<Type>);

fn enter(scope: &Scope, bound: &Bound) -> Scope {
    bound.iter().fold(scope.clone(), |scope, (name, ty)| {
        scope.with(name, Some(ty))
    })
}

/// Drops the brackets that a pattern needs only as a parameter or a field.
fn bare(pattern: &str) -> &str {
    pattern
        .strip_prefix("( ")
        .and_then(|rest| rest.strip_suffix(" )"))
        .unwrap_or(pattern)
}

impl Generator {
    /// Shapes that between them match every value of the type, if there are such.
    fn shapes(&self, ty: &Type) -> Vec<Shape> {
        let leaf = |text: &str| (text.to_owned(), Vec::new());
        match ty {
            Type::Unit => vec![leaf("()")],
            Type::Bool => vec![leaf("True"), leaf("False")],
            Type::List(item) => vec![
                leaf("[]"),
                ("( # : # )".to_owned(), vec![(**item).clone(), ty.clone()]),
            ],
            Type::Tuple(parts) => vec![(
                format!("({})", vec!["#"; parts.len()].join(", ")),
                parts.clone(),
            )],
            _ => self
                .constructors(ty)
                .into_iter()
                .map(|own| match own.fields.len() {
                    0 => leaf(own.name),
                    count => (
                        format!("( {}{} )", own.name, " #".repeat(count)),
                        own.fields,
                    ),
                })
                .collect(),
        }
    }

    fn pattern(&mut self, ty: &Type, fit: Fit, bound: &mut Bound, depth: usize) -> String {
        let mut shapes = self.shapes(ty);
        if fit == Fit::Sometimes {
            if let Type::List(item) = ty {
                shapes.extend(
                    ["[#]", "[#, #]"].map(|text| (text.to_owned(), vec![(**item).clone()])),
                );
            }
            let literal = match ty {
                Type::Integer | Type::Char => Some(self.simplest(ty, &Scope::default())),
                _ if *ty == Type::Char.list() => Some(self.simplest(ty, &Scope::default())),
                _ if ty.is_number() => Some(self.tape.pick(&["0", "2", "( -1 )"]).to_owned()),
                _ => None,
            };
            shapes.extend(literal.map(|text| (text, Vec::new())));
        } else if shapes.len() > 1 || self.has_misuses {
            shapes.clear();
        }
        if depth == 0 || shapes.is_empty() || self.tape.one_in(2 * depth) {
            return self.binder(ty, bound);
        }
        let shape = self.tape.pick(&shapes);
        self.fill_shape(&shape, fit, bound, depth - 1)
    }

    fn fill_shape(
        &mut self,
        (template, types): &Shape,
        fit: Fit,
        bound: &mut Bound,
        depth: usize,
    ) -> String {
        let mut pieces = template.split('#');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, ty) in pieces.zip(types.iter().cycle()) {
            text += &self.pattern(ty, fit, bound, depth);
            text += piece;
        }
        text
    }

    /// A name or `_`. A pattern cannot turn a keyword into a name.
    fn binder(&mut self, ty: &Type, bound: &mut Bound) -> String {
        let name = self.name();
        if KEYWORDS.contains(&name.as_str()) || bound.iter().any(|(own, _)| *own == name) {
            return "_".to_owned();
        }
        bound.push((name.clone(), ty.clone()));
        name
    }

    /// A pattern that every value of the type matches, and the scope after it.
    pub fn sure_pattern(&mut self, ty: &Type, scope: &Scope) -> (String, Scope) {
        let mut bound = Bound::new();
        let pattern = self.pattern(ty, Fit::Always, &mut bound, 3);
        (pattern, enter(scope, &bound))
    }

    /// `val pattern = ... in` or the same with `let`, and the scope after it.
    pub fn unpacking(&mut self, scope: &Scope, depth: usize) -> (String, Scope) {
        let ty = self.any_type(scope).with(self.subject(scope));
        let (pattern, inner) = self.sure_pattern(&ty, scope);
        let keyword = if pattern.starts_with('(') {
            self.tape.pick(&["val", "let"])
        } else {
            "val"
        };
        let value = self.expr(&ty, scope, depth);
        (format!("{keyword} {} = {value} in", bare(&pattern)), inner)
    }

    /// A type to take apart.
    fn subject(&mut self, scope: &Scope) -> Type {
        let declared = self.declared(scope, 1).filter(|_| self.tape.one_in(2));
        declared.unwrap_or_else(|| self.data(scope, 2))
    }

    pub fn case(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let subject = self.subject(scope);
        let anything: Shape = ("#".to_owned(), vec![subject.clone()]);
        let mut rows = vec![(anything.clone(), Fit::Sometimes); self.tape.below(3)];
        let mut closing = self.shapes(&subject);
        if closing.is_empty() || self.has_misuses || self.tape.one_in(3) {
            closing = vec![anything];
        }
        rows.extend(closing.into_iter().map(|shape| (shape, Fit::Always)));
        let mut text = format!("case {} of", self.expr(&subject, scope, depth));
        let (mut before, between) =
            self.tape
                .pick(&[(" ", " | "), (" | ", " | "), ("\n    ", "\n    ")]);
        for (shape, fit) in rows {
            let mut bound = Bound::new();
            let pattern = self.fill_shape(&shape, fit, &mut bound, 3);
            let own_depth = depth.saturating_sub(self.tape.below(2));
            let body = self.expr(ty, &enter(scope, &bound), own_depth);
            text += &format!("{before}{} -> {body}", bare(&pattern));
            before = between;
        }
        text
    }

    /// Clauses to stand before the one that has plain names, each from `head` to a separator.
    pub fn early_clauses(
        &mut self,
        head: &str,
        parameters: &[Type],
        result: &Type,
        scope: &Scope,
        depth: usize,
    ) -> String {
        let mut text = String::new();
        for _ in 0..self.tape.below(3) {
            let mut bound = Bound::new();
            let patterns: Vec<_> = parameters
                .iter()
                .map(|ty| self.pattern(ty, Fit::Sometimes, &mut bound, 3))
                .collect();
            let is_plain = |pattern: &String| {
                ["_", "()"].contains(&pattern.as_str())
                    || bound.iter().any(|(name, _)| name == pattern)
            };
            if !patterns.iter().all(is_plain) {
                let body = self.expr(result, &enter(scope, &bound), depth);
                text += &format!("{head} {} = {body};\n", patterns.join(" "));
            }
        }
        text
    }

    pub fn for_loop(&mut self, scope: &Scope, depth: usize) -> String {
        let item = if self.tape.one_in(2) {
            Type::Integer
        } else {
            self.subject(scope)
        };
        let items = if item == Type::Integer && !self.tape.one_in(3) {
            self.range(scope, depth.min(1))
        } else {
            self.expr(&item.clone().list(), scope, depth)
        };
        let (pattern, mut inner) = self.sure_pattern(&item, scope);
        inner.is_in_loop = true;
        inner.is_repeated = true;
        let ty = self.data(scope, 0);
        format!(
            "for {} in {items} do {}",
            bare(&pattern),
            self.block(&ty, &inner, depth)
        )
    }

    /// A range of at most three numbers, which may lie at the edge of a machine word.
    pub fn range(&mut self, scope: &Scope, depth: usize) -> String {
        let template = self.tape.pick(&[
            "[1..3]",
            "[1 .. # % 4]",
            "[# % 3 - 2 .. 0]",
            "[# % 2 .. # % 3]",
            "[9223372036854775806 .. 9223372036854775806 + # % 3]",
        ]);
        self.fill(template, &[&Type::Integer], scope, depth)
    }
}
