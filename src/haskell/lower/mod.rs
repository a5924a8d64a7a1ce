//! From the `Target` of one definition to a Haskell tree.
//!
//! This pass chooses the notation, spells the names and the types, and gives `utilc build` its
//! strict form.

mod blocks;
mod exports;
mod inner_loop;
mod literal;
mod matching;
mod point_free;
mod strict;
mod terms;
mod untyped;

use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use super::link::Linkage;
use super::names::{Globals, Locals, Numbering};
use super::setting::Setting;
use super::tree::{Declaration, Expr, Field, Name, Notation, Pattern};
use super::types::{Over, TypeWriter};
use crate::core::{BinderId, Checked, CommentLine, DefinitionId, DefinitionKind};
use crate::layers::{Dialect, MonadId};
use crate::monadic::simplify::{self, Evaluation};
use crate::monadic::{Target, Term, TermId, VariableId};

pub struct Lowered {
    /// A signature and its equations. Empty for a reference whose initial value is a constant.
    pub declarations: Vec<Declaration>,
    /// For a reference, its field in `initialState`.
    pub start: Option<Field<Expr>>,
    /// The names that the definition uses from Prelude and the runtime.
    pub borrowed: Vec<&'static str>,
    pub needs_scoped_variables: bool,
    /// Whether a `do` block is indented no further than the one around it, which GHC allows only
    /// with `NondecreasingIndentation`.
    pub needs_flat_do: bool,
    /// Whether GHC may warn of an alternative that is never taken.
    pub may_overlap: bool,
}

pub fn definition(
    setting: &Setting,
    id: DefinitionId,
    target: &Target,
    locals: &Locals,
) -> Lowered {
    let definition = &setting.checked.program.definitions[id];
    let function = &definition.function;
    let name = setting.globals.definition(id);
    let field = |value| Field::new(format!("_{name}"), value);
    let mut lowering = Lowering::new(setting, id, target, locals);
    let mut declarations = Vec::new();
    let mut start = None;
    let comments = lowering.comments(target.root);
    if let Some((monad, export)) = setting.checked.program.export(id) {
        declarations = lowering.export(monad, export, comments);
    } else if definition.kind != DefinitionKind::Reference {
        let [signature, equations] = lowering.function(
            name.into(),
            function.name,
            target.root,
            function.written,
            comments,
        );
        declarations.extend([
            signature,
            lowering.with_inner_loop(function.name, equations),
        ]);
    } else if let Some(lambda) = setting.globals.start(id) {
        declarations.extend(lowering.function(
            lambda.into(),
            function.name,
            target.root,
            function.written,
            comments,
        ));
        start = Some(field(Expr::name(lambda)));
    } else {
        start = Some(field(lowering.expr(target.root)));
    }
    let mut borrowed = locals.borrowed.clone();
    borrowed.extend(lowering.has_fish.then_some(point_free::FISH));
    Lowered {
        declarations,
        start,
        borrowed,
        needs_scoped_variables: lowering.types.needs_scoped_variables,
        needs_flat_do: lowering.needs_flat_do,
        may_overlap: lowering.may_overlap,
    }
}

/// Lowers one subterm of a definition, without its comments, for `utilc explain`.
pub fn excerpt(
    setting: &Setting,
    id: DefinitionId,
    target: &Target,
    locals: &Locals,
    part: TermId,
) -> Expr {
    let mut lowering = Lowering::new(setting, id, target, locals);
    lowering.has_comments = false;
    lowering.may_be_point_free = false;
    lowering.expr(part)
}

struct Lowering<'a> {
    checked: &'a Checked,
    dialect: &'a Dialect,
    /// The monad whose block the definition is in.
    block: Option<MonadId>,
    globals: &'a Globals<'a>,
    pure: &'a EntitySet<DefinitionId>,
    target: &'a Target<'a>,
    locals: &'a Locals,
    numbering: Numbering,
    types: TypeWriter<'a>,
    notation: Notation,
    evaluation: Evaluation,
    /// Whether to write `>>` for `>>= \_ ->`.
    has_then: bool,
    /// Whether `get` and `set` are methods of a class.
    has_state_class: bool,
    /// Whether sections and compositions are written as such. The laws work on their lambdas.
    may_be_point_free: bool,
    /// Whether `<=<` has been written, which needs an import.
    has_fish: bool,
    has_comments: bool,
    needs_flat_do: bool,
    may_overlap: bool,
    /// The variables whose values GHC may know something of, from a `let` or a match.
    examined: FxHashSet<VariableId>,
    /// The functions of the library whose results have been matched.
    examined_calls: FxHashSet<BinderId>,
}

impl<'a> Lowering<'a> {
    fn new(
        setting: &'a Setting<'a>,
        id: DefinitionId,
        target: &'a Target<'a>,
        locals: &'a Locals,
    ) -> Self {
        let Setting {
            checked,
            style,
            monad,
            globals,
            pure,
            in_any_state,
        } = setting;
        let evaluation = style.evaluation();
        let is_textbook = style.linkage == Linkage::Textbook;
        let notation = match style.usable_notation() {
            _ if pure.contains(id) => Notation::Bind,
            // A loop over Prelude's bind of lists grows with each round, so a built program avoids it.
            _ if evaluation == Evaluation::Strict && checked.dialect.is_list() => Notation::OwnBind,
            simplify::Notation::Bind => Notation::Bind,
            simplify::Notation::Do => Notation::Do,
        };
        let state = match in_any_state.contains(id) {
            true => Over::Any,
            false => Over::Typed(checked.typing.states[id]),
        };
        let mut types = TypeWriter::new(checked, monad, state);
        types.is_pure = pure.contains(id);
        types.is_plain = target.is_plain;
        let block = checked.program.definitions[id].block;
        types.is_generic = block.is_some();
        Self {
            checked,
            dialect: checked.dialect_of(id),
            block,
            globals,
            pure,
            target,
            locals,
            numbering: Numbering::default(),
            types,
            notation,
            evaluation,
            has_then: style.is_simplified && !is_textbook,
            has_state_class: is_textbook && monad.has_state,
            may_be_point_free: style.is_simplified && evaluation != Evaluation::Strict,
            has_fish: false,
            has_comments: true,
            needs_flat_do: false,
            may_overlap: false,
            examined: FxHashSet::default(),
            examined_calls: FxHashSet::default(),
        }
    }

    /// Lowers a function to its signature and its equations.
    fn function(
        &mut self,
        name: Name,
        binder: BinderId,
        value: TermId,
        written: usize,
        comments: Vec<String>,
    ) -> [Declaration; 2] {
        let ty = self.types.enter(binder);
        let equations = self.equations(name.clone(), value, written, comments);
        let scheme = self.types.leave(ty);
        [Declaration::signature(name, scheme), equations]
    }

    /// Lowers a function to equations. Its first `written` lambdas become parameters, so that
    /// `f = \x -> e` is `f x = e`. The `comments` go at the start of the first body.
    fn equations(
        &mut self,
        name: Name,
        value: TermId,
        written: usize,
        mut comments: Vec<String>,
    ) -> Declaration {
        let (parameters, body) = self.parameters(value, written, &mut comments);
        let clauses = self.clauses(&parameters, body, comments).into();
        Declaration::Function { name, clauses }
    }

    /// The variables of the first `written` lambdas, and their body, whose comments are added.
    fn parameters(
        &self,
        mut value: TermId,
        written: usize,
        comments: &mut Vec<String>,
    ) -> (Vec<VariableId>, TermId) {
        let mut parameters = Vec::with_capacity(written);
        while parameters.len() < written
            && let Term::Lambda {
                parameter, body, ..
            } = self.target.get(value)
        {
            parameters.push(parameter);
            value = body;
            comments.extend(self.comments(value));
        }
        (parameters, value)
    }

    /// The lines of the comments above a term.
    fn comments(&self, id: TermId) -> Vec<String> {
        match self.target.comments(id) {
            [] => Vec::new(),
            comments => self.lines(comments.iter().copied()),
        }
    }

    fn lines(&self, comments: impl IntoIterator<Item = &'a CommentLine>) -> Vec<String> {
        let mut lines = Vec::new();
        for line in comments {
            if let CommentLine::Text(text) = line
                && self.has_comments
            {
                lines.push(text.to_string());
            }
        }
        lines
    }

    fn name(&mut self, variable: VariableId) -> Name {
        self.locals
            .spelling(self.target, variable, &mut self.numbering)
    }

    fn pattern(&mut self, variable: VariableId) -> Pattern {
        let name = self.name(variable);
        match name.as_str() {
            "_" => Pattern::Wildcard,
            "()" => Pattern::Tuple(Vec::new().into()),
            _ => Pattern::Variable(name),
        }
    }

    /// The pattern of a parameter or a `let`, with a bang, `!x`, if evaluation is strict.
    fn evaluated(&mut self, variable: VariableId) -> Pattern {
        let pattern = self.pattern(variable);
        if self.evaluation == Evaluation::Strict && !self.target[variable].is_computation {
            return Pattern::Strict(pattern.into());
        }
        pattern
    }

    /// The pattern of a lambda's parameter. An unused parameter gets no bang.
    fn parameter(&mut self, variable: VariableId) -> Pattern {
        if self.target[variable].uses > 0 {
            self.evaluated(variable)
        } else {
            self.pattern(variable)
        }
    }
}
