//! A stack's monad `M` and its runner `runM`. Both are folds over the layers, in whatever order.

use super::base::{Glue, Paragraph, data, function, paragraph, synonym, wrap};
use crate::haskell::tree::{Constructor, DataKeyword, Declaration, Expr, Field, Type};
use crate::layers::Layer;
use crate::layers::description::{Haskell, Runner, Transformer};

fn settling(transformer: &Transformer) -> Runner {
    transformer.settle.unwrap_or(transformer.run)
}

impl Glue<'_> {
    pub(super) fn stack(&self) -> Vec<Paragraph> {
        let dialect = self.dialect();
        let monad = synonym("M", self.monad.parameters(), self.monad_of(&dialect.layers));
        let mut paragraphs = vec![vec![Declaration::Comment(format!("| {dialect}")), monad]];
        if let Some(layer) = dialect.delimiting_layer() {
            let content = self.after(dialect.outside(layer), settling, self.result());
            paragraphs.push(self.answer_newtype(content));
        }
        if dialect.has(Layer::Shifts) {
            paragraphs.push(self.answer_newtype(self.reset_or_end()));
        }
        if dialect.has_expressions() {
            paragraphs.push(self.empty_environment());
        }
        paragraphs.push(self.runner());
        paragraphs.extend(dialect.own_layers().flat_map(|own| self.passing_on(own.id)));
        paragraphs
    }

    /// The type of the main expression. A delimited `amb` or `try` must have this type too.
    pub(super) fn result(&self) -> Type {
        self.general(self.checked.typing.answer)
    }

    /// The type that `value` becomes once `layers` are taken off, each with the runner that `way`
    /// picks: `errors` turns `a` into `Either String a`.
    fn after(&self, layers: &[Layer], way: fn(&Transformer) -> Runner, mut value: Type) -> Type {
        for &layer in layers {
            if let Some(transformer) = layer.transformer() {
                value = self.ty(&way(transformer).gives, &value, layer);
            }
        }
        value
    }

    /// The answer type `r` of the continuations, in a program whose result has the type `value`.
    pub(super) fn answer(&self, value: Type) -> Type {
        let dialect = self.dialect();
        let outside = dialect
            .answering_layer()
            .map_or(&[][..], |layer| dialect.outside(layer));
        self.after(outside, |transformer| transformer.run, value)
    }

    /// The answer type of `shifts`: an `Either` of a `reset`'s result and the program's result.
    fn reset_or_end(&self) -> Type {
        let outside = self.dialect().outside(Layer::Shifts);
        let reset = self.after(outside, settling, self.general(self.checked.typing.reset));
        let end = self.after(outside, |transformer| transformer.run, self.result());
        Type::named("Either", [reset, end])
    }

    /// `newtype Answer`, the answer type of delimited continuations. It may be recursive.
    fn answer_newtype(&self, content: Type) -> Paragraph {
        let fields = vec![Field::new("unAnswer", content)];
        let constructor = Constructor::Record {
            name: "Answer".into(),
            fields,
        };
        paragraph(data(
            DataKeyword::Newtype,
            self.monad.parameters(),
            constructor,
        ))
    }

    fn runner(&self) -> Paragraph {
        let dialect = self.dialect();
        let types = &self.checked.typing.monads;
        let has_special_run = dialect
            .own_layers()
            .any(|own| types[own.id].wrapped.is_none());
        let value = if dialect.fixes_answer() || has_special_run {
            self.result()
        } else {
            Type::variable("a")
        };
        let mut body = self.take_off_layers(Expr::name("m"));
        let mut ty = self.after(
            &dialect.layers,
            |transformer| transformer.run,
            value.clone(),
        );
        match dialect
            .layers
            .last()
            .map(|layer| &layer.description().haskell)
        {
            Some(Haskell::Base { monad, .. }) => ty = Type::constant(monad).of(ty),
            _ if self.monad.plain.is_some() => {}
            _ => body = Expr::call("runIdentity", [body]),
        }
        let mut parameters = vec!["m"];
        if self.monad.has_state {
            parameters.push("s");
            ty = Type::variable("s").to(ty);
        }
        let computation = self
            .monad
            .applied(self.answer(value.clone()), Type::variable("s"))
            .of(value);
        function("runM", computation.to(ty), &parameters, body)
    }

    /// The body of `runM`, such as `runExceptT (evalStateT m s)`. Layers outside a delimiting layer
    /// use `settle` and later `finish`, because `Answer` must hold their state.
    pub(super) fn take_off_layers(&self, mut body: Expr) -> Expr {
        let dialect = self.dialect();
        let wanted = self.take.map_or(Expr::name("maxBound"), |count| {
            Expr::literal(count.to_string())
        });
        let mut delimiter = dialect.delimiting_layer();
        let mut finishers = Vec::new();
        for &layer in &dialect.layers {
            let Some(transformer) = layer.transformer() else {
                continue;
            };
            let run = if delimiter.is_some() {
                settling(transformer)
            } else {
                transformer.run
            };
            body = self.code(layer, &run.code, &[("m", body), ("wanted", wanted.clone())]);
            if delimiter.take_if(|own| *own == layer).is_some() && !finishers.is_empty() {
                body = Expr::call("fmap", [wrap(Expr::name("id"), finishers.clone()), body]);
            }
            finishers.extend(transformer.finish.map(|code| self.code(layer, &code, &[])));
        }
        body
    }
}
