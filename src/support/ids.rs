//! Trees are stored in arenas: tables whose rows refer to each other by id. So a deep tree is freed
//! without recursion, and a later stage can keep facts about the nodes in a table of its own.

/// Declares the id type of one table, so that ids of different tables cannot be mixed up.
macro_rules! id {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);
        cranelift_entity::entity_impl!($name);
    };
}

pub(crate) use id;
