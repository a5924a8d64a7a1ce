//! Reports the methods that a monad must have and lacks.

use super::Lowering;
use super::monads::Member;
use crate::check::errors::CheckError;
use crate::check::monads::{MonadError, Named};
use crate::check::types::roles::Roles;
use crate::core::Method;
use crate::layers::MonadId;
use crate::support::spelling::nearest;

impl Lowering<'_> {
    pub(super) fn check_methods(&mut self, id: MonadId, members: &[Member], roles: &Roles) {
        let own = members.iter().filter(|member| member.monad == id);
        let names: Vec<Named> = own.map(|member| self.named_by(member.id)).collect();
        let find = |name: &str| names.iter().find(|own| own.name == name).cloned();
        for method in Method::ALL {
            let monad = &self.program.monads[id];
            let is_required = match method {
                Method::Return | Method::Bind => true,
                Method::Mzero => find(Method::Mplus.name()).is_some(),
                Method::Mplus => find(Method::Mzero.name()).is_some(),
                Method::Run => monad.state.is_some(),
            };
            if !is_required || find(method.name()).is_some() || !self.has_sound_type(id) {
                continue;
            }
            let all = || names.iter().map(|own| own.name.as_str());
            let others = all().filter(|name| Method::named(name).is_none());
            let misspelt = nearest(method.name(), others);
            let renamed = all().find(|name| is_other_name(method, name));
            self.report(CheckError::Monad(MonadError::MissingMethod {
                monad: Named {
                    name: monad.name.clone(),
                    span: monad.span,
                },
                method,
                needed: roles.needed(&self.program, id, method),
                instead: renamed.or(misspelt).and_then(find),
            }));
        }
    }
}

/// Whether `name` is what a book or Haskell calls `method`, such as `unit` or `runState`.
fn is_other_name(method: Method, name: &str) -> bool {
    match method {
        Method::Return => matches!(name, "unit" | "pure" | "ret"),
        Method::Bind => matches!(name, "andThen" | "flatMap"),
        Method::Mzero => matches!(name, "empty" | "zero"),
        Method::Mplus => name == "plus",
        Method::Run => name.starts_with("run") || name.starts_with("eval"),
    }
}
