//! Prints a monad that the program declares: its `newtype`, its instances and its definitions.

use super::assemble::Assembly;
use super::definition::print_definition;
use super::lower::Lowered;
use super::names::MonadNames;
use super::names::spelling::{is_keyword, primed};
use super::printed::Printed;
use super::setting::Setting;
use super::tree::{
    Constructor, Data, DataKeyword, Declaration, Expr, Name, Notation, Pattern, Scheme, Space,
    Statement, Symbol, Type, borrowed,
};
use super::types::{INNER, Over, TypeWriter};
use crate::core::{CommentLine, DefinitionId, Method, Origin, Role};
use crate::layers::MonadId;

pub struct MonadPrinter<'a> {
    pub setting: &'a Setting<'a>,
    pub assembly: &'a Assembly<'a>,
    pub id: MonadId,
    pub tree: &'a dyn Fn(DefinitionId) -> Lowered,
    pub printed: &'a mut Printed,
}

impl MonadPrinter<'_> {
    pub fn print(mut self) {
        let checked = self.setting.checked;
        let monad = &checked.program.monads[self.id];
        self.printed.add_comments(&monad.comments);
        self.newtype();

        let defined_as = |name, other| Declaration::equation(name, [], Expr::name(borrowed(other)));
        self.instance("Functor", vec![defined_as("fmap", "liftM")]);
        let mut applicative = self.method(Method::Return);
        applicative.push(defined_as("<*>", "ap"));
        self.instance("Applicative", applicative);
        let bind = self.method(Method::Bind);
        self.instance("Monad", bind);
        if monad.method(Method::Mplus).is_some() {
            let mut alternative = self.method(Method::Mzero);
            alternative.extend(self.method(Method::Mplus));
            self.instance("Alternative", alternative);
            self.instance("MonadPlus", Vec::new());
        }
        if checked.dialect.innermost_monad() != Some(self.id) {
            self.lift();
        }
        self.definitions();
    }

    fn names(&self) -> &MonadNames {
        self.setting.globals.monad(self.id)
    }

    fn is_plain(&self) -> bool {
        self.setting.monad.plain == Some(self.id)
    }

    /// `Writer`, or `Writer m` for a transformer.
    fn applied(&self) -> Type {
        let inner = (!self.is_plain()).then(|| Type::variable(INNER));
        Type::named(self.names().wrapper(), inner)
    }

    fn add(&mut self, mut declarations: Vec<Declaration>) {
        self.assembly
            .respell(&mut declarations, &mut self.printed.borrowed_capitals);
        self.printed.add_paragraph(&declarations);
    }

    /// The `newtype`, and the function that takes it off.
    fn newtype(&mut self) {
        let checked = self.setting.checked;
        let types = &checked.typing.monads[self.id];
        let written = checked.program.monads[self.id].variable.to_string();
        let variable = Name::from(primed(written, |name| is_keyword(name) || name == INNER));
        let mut writer = TypeWriter::new(checked, &self.setting.monad, Over::Any);
        writer.is_plain = self.is_plain();
        writer.is_generic = true;
        writer.set_parameter(types.variable, Type::Variable(variable.clone()));
        let state = types.state.map(|state| writer.value(state));
        let content = Type::function(state, writer.computation(types.result));

        let (wrapper, unwrap) = (self.names().wrapper(), self.names().unwrap.clone());
        let inner = (!self.is_plain()).then_some(INNER.into());
        self.add(vec![Declaration::Data(Box::new(Data {
            keyword: DataKeyword::Newtype,
            name: wrapper.clone(),
            parameters: inner.into_iter().chain([variable.clone()]).collect(),
            constructors: vec![Constructor::Plain {
                name: wrapper.clone(),
                fields: vec![content.clone()],
            }],
            deriving: Vec::new(),
        }))]);
        let wrapped = Pattern::constructor(wrapper, [Pattern::variable("m")]);
        self.add(vec![
            Declaration::signature(
                &unwrap,
                self.applied().of(Type::Variable(variable)).to(content),
            ),
            Declaration::equation(&unwrap, [wrapped], Expr::name("m")),
        ]);
    }

    /// The equations of a method, under the comments that it has in the source.
    fn method(&mut self, method: Method) -> Vec<Declaration> {
        let program = &self.setting.checked.program;
        let id = program.monads[self.id].method(method);
        let id = id.expect("a sound monad has its methods");
        let mut declarations = Vec::new();
        for line in &program.definitions[id].comments {
            if let CommentLine::Text(text) = line {
                declarations.push(Declaration::Comment(text.to_string()));
            }
        }
        let mut lowered = (self.tree)(id);
        let is_signature = |own: &Declaration| matches!(own, Declaration::Signature { .. });
        self.printed.needs_instance_signatures |= lowered.declarations.iter().any(is_signature);
        declarations.append(&mut lowered.declarations);
        self.printed.add(lowered);
        declarations
    }

    fn instance(&mut self, class: &'static str, methods: Vec<Declaration>) {
        let mut head = Scheme::from(Type::named(class, [self.applied()]));
        if !self.is_plain() {
            head = head.given("Monad", INNER);
        }
        self.instance_with_head(head, methods);
    }

    fn instance_with_head(&mut self, head: Scheme, methods: Vec<Declaration>) {
        // A method must be imported to be defined.
        let names = methods.iter().flat_map(Declaration::defines);
        let symbols = names.map(|name| Symbol::new(name, Space::Value));
        self.printed.borrowed_capitals.extend(symbols);
        self.add(vec![Declaration::Instance {
            head: head.into(),
            methods: methods.into(),
        }]);
    }

    /// `lift m = L (\s -> m >>= \a -> unL (return a) s)`, with no `s` if there is no state.
    fn lift(&mut self) {
        let has_state = self.setting.checked.program.monads[self.id].state.is_some();
        let names = self.names();
        let unit = Expr::call(borrowed("return"), [Expr::name("a")]);
        let state = has_state.then(|| Expr::name("s"));
        let run = Statement::Bind {
            pattern: Pattern::variable("a"),
            action: Expr::name("m"),
        };
        let mut body = Expr::Block {
            notation: Notation::Bind,
            statements: vec![run].into(),
            last: Expr::call(&names.unwrap, [unit].into_iter().chain(state)).into(),
        };
        if has_state {
            body = Expr::lambda(Pattern::variable("s"), body);
        }
        let body = Expr::call(names.wrapper(), [body]);
        let head = Type::named("MonadTrans", [Type::named(names.wrapper(), [])]);
        let lift = Declaration::equation("lift", [Pattern::variable("m")], body);
        self.instance_with_head(head.into(), vec![lift]);
    }

    /// The rest of the block, in the order of the source. An operation is followed by its
    /// forwarder and by its lifted form, where it has them.
    fn definitions(&mut self) {
        let program = &self.setting.checked.program;
        let monad = &program.monads[self.id];
        let mut ids: Vec<DefinitionId> = program.definitions.keys().collect();
        ids.retain(|&id| {
            let definition = &program.definitions[id];
            let is_in_instance = program.export(id).is_some_and(
                |(_, export)| matches!(export.role, Role::Method(method) if method != Method::Run),
            );
            definition.origin != Origin::Library
                && monad.whole.contains(definition.span.start)
                && self.setting.globals.is_written(id)
                && !is_in_instance
        });
        ids.sort_unstable_by_key(|&id| (program.definitions[id].span.start, id));
        for id in ids {
            print_definition(
                self.setting,
                self.assembly,
                id,
                (self.tree)(id),
                self.printed,
            );
        }
    }
}
