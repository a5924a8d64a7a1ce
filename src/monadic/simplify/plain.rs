//! Takes the monad out of a definition that has no effects, which leaves plain Haskell.
//!
//! Such a definition means the same in any monad. So it is read in the identity monad, where
//! `return a` is `a` and `m >>= k` is `k m`. Beta reduction then does the rest:
//!
//! ```text
//! twice f x = f x >>= \_x -> f _x      (\_x -> f _x) (f x)      f (f x)
//! ```

use super::{Law, Observer, Simplifier};
use crate::monadic::Term;

impl<O: Observer> Simplifier<'_, '_, O> {
    pub(super) fn identity_monad(&mut self) {
        let root = self.target.root;
        self.rewrite(Law::IdentityMonad, root, |this| {
            let target = &mut *this.target;
            target.is_plain = true;
            for id in target.terms.keys() {
                match target[id] {
                    Term::Return { value } => {
                        target.move_comments(value, id);
                        target[id] = target[value];
                    }
                    Term::Bind { first, next } => target[id] = target.apply(next, &[first]),
                    _ => {}
                }
            }
            target[root]
        });
    }
}
