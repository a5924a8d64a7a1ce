//! The mutually recursive types of an untyped program: a `Value` may be a function in the monad
//! `Eval`, and the state and the answer of `Eval` hold `Value`s.

use super::base::{Glue, Paragraph, data, function, paragraph, synonym};
use crate::haskell::tree::{
    Clause, Constructor, DataKeyword, Declaration, Expr, Pattern, Scheme, Type,
};
use crate::monadic::operations::WRITE_UNESCAPED;

fn value() -> Type {
    Type::constant("Value")
}

fn eval(result: Type) -> Type {
    Type::named("Eval", [result])
}

impl Glue<'_> {
    pub(super) fn untyped(&self) -> Vec<Paragraph> {
        let state = self.monad.state(value(), value());
        let monad = self.monad.applied(self.answer(value()), state.clone());
        let values = Type::named("Dynamic", [Type::constant("Closure"), self.other_values()]);
        let mut paragraphs = vec![
            vec![synonym("Eval", Vec::new(), monad)],
            vec![synonym("Value", Vec::new(), values)],
            vec![self.checked_instance()],
        ];
        let write = if self.checked.is_unescaped {
            WRITE_UNESCAPED.name
        } else {
            "write"
        };
        paragraphs.extend(self.functions());
        paragraphs.push(function(
            "showValue",
            value().to(Type::constant("String")),
            &[],
            Expr::name("show"),
        ));
        paragraphs.push(function(
            "writeValue",
            value().to(eval(Type::tuple([]))),
            &[],
            Expr::name(write),
        ));
        if self.monad.has_state {
            paragraphs.extend(references(state));
        }
        paragraphs
    }

    /// The type of the values that only some dialects have.
    fn other_values(&self) -> Type {
        if self.monad.has_state {
            Type::constant("Reference")
        } else if self.dialect().has_logic() {
            Type::constant("Term")
        } else {
            Type::tuple([])
        }
    }

    /// `instance Checked Eval`. Its `misuse` says what a type error does at run time.
    fn checked_instance(&self) -> Declaration {
        let misuse = if self.dialect().has_messages() {
            Expr::name("throw")
        } else if self.dialect().can_fail() {
            Expr::call("const", [Expr::name("mzero")])
        } else {
            Expr::name("errorWithoutStackTrace")
        };
        let methods = vec![Declaration::equation("misuse", [], misuse)].into();
        Declaration::Instance {
            head: Scheme::from(Type::named("Checked", [Type::constant("Eval")])).into(),
            methods,
        }
    }

    fn functions(&self) -> [Paragraph; 3] {
        let parameter = if self.dialect().is_by_name() {
            eval(value())
        } else {
            value()
        };
        let content = parameter.to(eval(value()));
        let wrapper = Expr::name("Function").after(Expr::name("Closure"));
        let pattern = Pattern::constructor(
            "Function",
            [Pattern::constructor("Closure", [Pattern::variable("f")])],
        );
        [
            newtype("Closure", content.clone()),
            function("function", content.clone().to(value()), &[], wrapper),
            opener("Function", content, pattern, "f"),
        ]
    }
}

fn references(state: Type) -> [Paragraph; 3] {
    let content = Type::named("Pos", [state, value()]);
    let wrapper =
        Expr::call("Other", [Expr::literal("\"<reference>\"")]).after(Expr::name("Reference"));
    let inside = Pattern::constructor("Reference", [Pattern::variable("p")]);
    [
        newtype("Reference", content.clone()),
        function("reference", content.clone().to(value()), &[], wrapper),
        opener(
            "Reference",
            content,
            Pattern::constructor("Other", [Pattern::Wildcard, inside]),
            "p",
        ),
    ]
}

fn newtype(name: &str, content: Type) -> Paragraph {
    let constructor = Constructor::Plain {
        name: name.into(),
        fields: vec![content],
    };
    paragraph(data(DataKeyword::Newtype, Vec::new(), constructor))
}

/// A checked projection such as `asFunction`. It returns the variable `inside` if the value matches
/// `pattern`, and otherwise calls `misuse "Function expected"`.
fn opener(kind: &str, content: Type, pattern: Pattern, inside: &str) -> Paragraph {
    let name = format!("as{kind}");
    let complaint = Expr::literal(format!("\"{kind} expected\""));
    let clauses = vec![
        Clause {
            comments: Vec::new(),
            parameters: vec![pattern],
            body: Expr::call("return", [Expr::name(inside)]),
        },
        Clause {
            comments: Vec::new(),
            parameters: vec![Pattern::Wildcard],
            body: Expr::call("misuse", [complaint]),
        },
    ];
    vec![
        Declaration::signature(&name, value().to(eval(content))),
        Declaration::Function {
            name: name.into(),
            clauses: clauses.into(),
        },
    ]
}
