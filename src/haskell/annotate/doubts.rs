//! An optimisation, which a reader may skip: a quick test, which often shows that a definition has
//! no ambiguous type. Such a definition is spared the whole pass.

use super::{add_annotations, is_default_number, is_number};
use crate::core::{BinderId, Checked, Literal, Node, TypeId};
use crate::monadic::{BindingKind, Constant, Target, Term};

/// Whether the definition of `name` has a term that could need an annotation or a signature.
/// The terms that were simplified away count too, which does no harm.
pub fn may_have_any(checked: &Checked, name: BinderId, target: &Target) -> bool {
    let Checked {
        program, typing, ..
    } = checked;
    let rigid = typing.quantified(name);
    let is_polymorphic = |binder| !typing.quantified(binder).is_empty();
    target.terms.values().any(|&term| {
        match term {
        Term::Constant {
            constant: Constant::Literal(literal),
            ty,
        } => {
            matches!(program[literal], Node::Literal(Literal::Integer(_)))
                && !is_default_number(checked, ty, |variable| rigid.contains(variable))
        }
        // A `while True` loses its `return ()`, and may then need its type written.
        Term::Constant { constant: Constant::Bool(truth), .. } => truth,
        Term::Global { binder, .. } => is_polymorphic(binder),
        Term::LetRec { bindings, .. } => target.bindings(bindings).iter().any(|binding| {
            matches!(binding.kind, BindingKind::Function { binder, .. } if is_polymorphic(binder))
        }),
        Term::Operation { ty, .. } | Term::Lambda { ty, .. } => ty != TypeId::NONE,
        Term::Construct { construction, .. } => {
            let constructor = target.constructions[construction].constructor;
            let data = program.constructors[constructor].data;
            !typing.data_parameters[data].is_empty() || program.data_types[data].has_function
        }
        Term::List { .. } | Term::Library { .. } => true,
        Term::Let { variable, .. } => !is_number(checked, &target[variable]),
        Term::Case { choices, .. } => target[choices].as_binding().is_some(),
        Term::Constant { .. }
        | Term::Variable { .. }
        | Term::Local { .. }
        | Term::Dynamic { .. }
        | Term::Tuple { .. }
        | Term::Apply { .. }
        | Term::If { .. }
        | Term::Return { .. }
        | Term::Bind { .. }
        | Term::Wrap { .. }
        | Term::Unwrap { .. }
        | Term::Annotated { .. } => false,
    }
    })
}

/// Whether the whole pass would indeed change nothing. A debug build asks this of every definition
/// that is spared, so each test and each random program checks `may_have_any`.
pub fn are_rightly_none(checked: &Checked, name: BinderId, target: &Target) -> bool {
    let mut copy = target.clone();
    add_annotations(checked, name, &mut copy);
    copy.annotations.is_empty() && !copy.variables.values().any(|own| own.needs_signature)
}
