//! Lets `layers/each/own.util` call the block of a monad that the program declares.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::constructors::Constructors;
use crate::core::{DefinitionId, Method};
use crate::eval::machine::Machine;
use crate::eval::value::Value;
use crate::layers::{Dialect, Form, Layer, MonadId};

/// The Util for the first argument of `own`, which describes the monad. Other layers take none.
pub fn argument(dialect: &Dialect, layer: Layer) -> String {
    let Layer::Own(own) = layer else {
        return String::new();
    };
    let flags = [
        own.form != Form::Value,
        own.has_choice,
        own.has_run,
        dialect.depth_of(layer) > 0,
    ];
    let flags = flags.map(|flag| if flag { "True" } else { "False" });
    format!("(Own {} {})", own.id.index(), flags.join(" "))
}

/// The methods that have been called so far, as function values.
#[derive(Default)]
pub struct Methods(FxHashMap<DefinitionId, Value>);

impl Methods {
    /// Gets the program's machine ready for the task `Call callee arguments`.
    pub fn call(
        &mut self,
        callee: &Value,
        arguments: &Value,
        constructors: &Constructors,
        program: &mut Machine,
    ) {
        let function = match constructors.split(callee) {
            (name, &[Value::Int(monad)]) => self.get(MonadId::new(monad as usize), name, program),
            (_, closure) => closure[0].clone(),
        };
        let argument = |argument| match constructors.split(argument) {
            ("Unary", [function]) => program.callback(function.clone(), 1),
            ("Binary", [function]) => program.callback(function.clone(), 2),
            (_, plain) => plain[0].clone(),
        };
        let arguments = arguments.items().map(argument).collect();
        program.call_with_all(function, arguments);
    }

    fn get(&mut self, monad: MonadId, callee: &str, program: &mut Machine) -> Value {
        let method = match callee {
            "ReturnOf" => Method::Return,
            "BindOf" => Method::Bind,
            "ZeroOf" => Method::Mzero,
            "PlusOf" => Method::Mplus,
            _ => Method::Run,
        };
        let id = program.checked.program.monads[monad].method(method);
        let id = id.expect("the layer calls only the methods that there are");
        self.0
            .entry(id)
            .or_insert_with(|| program.export(id))
            .clone()
    }
}
