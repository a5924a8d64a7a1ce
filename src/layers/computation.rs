//! The type of a computation in a dialect, with all its layers unfolded.

use super::dialect::Dialect;
use super::each::Layer;
use super::terms::Type;
use crate::support::limits::deeper;
use crate::syntax::written;

/// Unfolding can multiply the lengths of the declared monads' types. Past this, it is left undone.
const LONGEST_PRODUCT: usize = 10_000_000;

impl Dialect {
    /// `Sto -> Either String (a, Sto)` for `stores,errors`.
    pub fn computation(&self) -> String {
        let value = written::Type::variable("a");
        let lengths = self.declared.iter().map(|monad| monad.ty.to_string().len());
        let computation = match self.preset().and_then(|preset| preset.computation) {
            Some(ty) => self.fill(&ty, &value, &[]),
            None if lengths.fold(1, usize::saturating_mul) > LONGEST_PRODUCT => {
                written::Type::named("M", [value])
            }
            None => self.unfold(&self.layers, value),
        };
        computation.to_string()
    }

    /// The type of a computation of `value` in these layers.
    fn unfold(&self, layers: &[Layer], value: written::Type) -> written::Type {
        let Some((&layer, inner)) = layers.split_first() else {
            return value;
        };
        if let Some(monad) = self.declaration_of(layer) {
            return self.giving(&monad.ty, &value, inner);
        }
        let description = layer.description();
        let simpler = description.innermost.filter(|_| inner.is_empty());
        let computation = simpler.map_or(description.computation, |own| own.computation);
        self.fill(&computation, &value, inner)
    }

    /// Fills in the placeholders of a layer's type, with the names that the lecture notes use.
    fn fill(&self, ty: &Type, value: &written::Type, inner: &[Layer]) -> written::Type {
        let part = |ty: &Type| self.fill(ty, value, inner);
        let word = written::Type::constant;
        match *ty {
            Type::Value => value.clone(),
            Type::State => word("Sto"),
            // `shifts` and an inner `continuations2` have different answer types: `q` and `r`.
            Type::Answer if inner.contains(&Layer::Continuations2) => word("q"),
            Type::Answer => word("r"),
            Type::Reset => word("R"),
            Type::Environment => word("EEnv"),
            Type::InnerMonad => word("T"),
            Type::Inner(given) => self.unfold(inner, part(given)),
            Type::Whole(given) => word("M").of(part(given)),
            _ => ty.written(part),
        }
    }

    /// The type of a declared monad over `inner`: `S -> R` becomes `S -> T R`, and `R` becomes `T R`.
    fn giving(&self, ty: &written::Type, value: &written::Type, inner: &[Layer]) -> written::Type {
        match ty {
            written::Type::Function { .. } => self.translated(ty, value, inner),
            _ => self.unfold(inner, self.translated(ty, value, inner)),
        }
    }

    /// `ty` with `value` for its variable. Each function in it gives a computation of `inner`.
    fn translated(
        &self,
        ty: &written::Type,
        value: &written::Type,
        inner: &[Layer],
    ) -> written::Type {
        use written::Type::{Function, List, Named, Tuple};
        let part = |ty: &written::Type| deeper(|| self.translated(ty, value, inner));
        match ty {
            Named { name, arguments } => {
                written::Type::named(name.clone(), arguments.iter().map(part))
            }
            List(item) => written::Type::list(part(item)),
            Tuple(parts) => written::Type::tuple(parts.iter().map(part)),
            Function { parameter, result } => part(parameter).to(self.unfold(inner, part(result))),
            _ => value.clone(),
        }
    }
}
