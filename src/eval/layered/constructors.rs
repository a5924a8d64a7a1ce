//! Lets Rust build and match the constructors of `monads.util` and `driver.util` by name.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;

use crate::core::Checked;
use crate::eval::value::{Tag, Value};

pub struct Constructors {
    tags: FxHashMap<SmolStr, Tag>,
    /// In the order of the constructors' ids.
    names: Vec<SmolStr>,
}

impl Constructors {
    pub fn of(meaning: &Checked) -> Self {
        let constructors = &meaning.program.constructors;
        Self {
            tags: constructors
                .iter()
                .map(|(id, own)| (own.name.clone(), Tag::of(id)))
                .collect(),
            names: constructors.values().map(|own| own.name.clone()).collect(),
        }
    }

    pub fn build(&self, name: &str, fields: impl IntoIterator<Item = Value>) -> Value {
        let mut fields: SmallVec<[Value; 3]> = fields.into_iter().collect();
        Value::construct(self.tags[name], &mut fields)
    }

    /// The name and the fields of the constructor that has made `value`.
    pub fn split<'v>(&self, value: &'v Value) -> (&str, &'v [Value]) {
        let constructor = value.tag().constructor();
        let name = constructor.map_or("", |id| &self.names[id.as_u32() as usize]);
        (name, value.parts())
    }
}
