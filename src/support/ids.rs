//! Trees are tables whose rows refer to each other by number. So a deep tree is freed without
//! recursion, and a later stage can keep what it finds in a table of its own.

/// Declares a type for the numbers of one table's rows.
macro_rules! id {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);
        cranelift_entity::entity_impl!($name);
    };
}

pub(crate) use id;
