//! Declared types, and the values that their constructors make.

use super::generator::{Generator, Scope};
use super::world::Type;

/// Most of these mean something to Prelude or to the runtime.
#[rustfmt::skip]
const TYPE_NAMES: [&str; 20] = [
    "Tree", "T'", "Größe", "Maybe", "Either", "Ordering", "IO", "Int", "Word", "Show", "Monad", "I", "ST", "KST", "M",
    "Value", "Pos", "Store", "Main", "Zero",
];
#[rustfmt::skip]
const CONSTRUCTOR_NAMES: [&str; 24] = [
    "Leaf", "Node", "A", "B'", "Ä1", "Tree", "Just", "Nothing", "Left", "Right", "LT", "EQ", "I", "ST", "KST", "M",
    "Store", "Function", "Pair", "List", "Var", "Cons", "Nil", "Done",
];

#[derive(Clone)]
pub struct Constructor {
    pub name: &'static str,
    pub fields: Vec<Type>,
}

#[derive(Clone)]
pub struct Declaration {
    name: &'static str,
    parameters: usize,
    /// The first does not hold the type itself.
    constructors: Vec<Constructor>,
}

impl Declaration {
    fn applied(&self, arguments: Vec<Type>) -> Type {
        let mut fields = self.constructors.iter().flat_map(|own| &own.fields);
        Type::Declared {
            name: self.name,
            arguments,
            has_function: !fields.all(Type::is_data),
        }
    }

    fn shares_a_name_with(&self, other: &Self) -> bool {
        self.name == other.name || self.constructors.iter().any(|own| other.has(own.name))
    }

    fn has(&self, constructor: &str) -> bool {
        self.constructors.iter().any(|own| own.name == constructor)
    }

    fn written(&self) -> String {
        let head = self.applied((0..self.parameters).map(Type::Parameter).collect());
        let alternative = |Constructor { name, fields }: &Constructor| {
            fields.iter().fold(name.to_string(), |text, field| {
                format!("{text} {}", written(field))
            })
        };
        let alternatives: Vec<_> = self.constructors.iter().map(alternative).collect();
        format!(
            "data {} = {}",
            written(&head).trim_matches(['(', ')']),
            alternatives.join(" | ")
        )
    }
}

fn written(ty: &Type) -> String {
    let parts: Vec<_> = ty.parts().into_iter().map(written).collect();
    match ty {
        Type::Unit => "()".to_owned(),
        Type::List(item) if **item == Type::Char => "String".to_owned(),
        Type::List(_) => format!("[{}]", parts[0]),
        Type::Tuple(_) => format!("({})", parts.join(", ")),
        Type::Function(..) => format!("({})", parts.join(" -> ")),
        Type::Declared { name, .. } if parts.is_empty() => name.to_string(),
        Type::Declared { name, .. } => format!("({name} {})", parts.join(" ")),
        Type::Parameter(index) => ["a", "s"][*index].to_owned(),
        basic => format!("{basic:?}"),
    }
}

fn library_types() -> [Declaration; 2] {
    let constructor = |name, parameter: Option<usize>| Constructor {
        name,
        fields: parameter.into_iter().map(Type::Parameter).collect(),
    };
    [
        Declaration {
            name: "Maybe",
            parameters: 1,
            constructors: vec![constructor("Nothing", None), constructor("Just", Some(0))],
        },
        Declaration {
            name: "Either",
            parameters: 2,
            constructors: vec![constructor("Left", Some(0)), constructor("Right", Some(1))],
        },
    ]
}

impl Generator {
    /// Declares some types, and takes on those of the library whose names are still free.
    pub fn declare_types(&mut self) -> Vec<String> {
        let mut items = Vec::new();
        let count = if self.is_keyword("data") {
            self.tape.below(4)
        } else {
            0
        };
        for _ in 0..count {
            let declaration = self.declaration();
            let text =
                declaration.written() + self.tape.pick(&["", "", "", " deriving (Eq, Show)"]);
            if self.adopt(declaration) {
                items.push(text);
            }
        }
        let [maybe, either] = library_types();
        self.has_library_maybe = self.adopt(maybe);
        self.adopt(either);
        items
    }

    /// Whether its names were free.
    fn adopt(&mut self, new: Declaration) -> bool {
        let is_free = !self
            .declarations
            .iter()
            .any(|old| old.shares_a_name_with(&new));
        self.declarations.extend(is_free.then_some(new));
        is_free
    }

    fn declaration(&mut self) -> Declaration {
        let mut declaration = Declaration {
            name: self.tape.pick(&TYPE_NAMES),
            parameters: self.tape.below(3),
            constructors: Vec::new(),
        };
        let scope = Scope {
            variables: (0..declaration.parameters).map(Type::Parameter).collect(),
            ..Scope::default()
        };
        let itself = declaration.applied(scope.variables.clone());
        for index in 0..=self.tape.below(4) {
            let name = self.tape.pick(&CONSTRUCTOR_NAMES);
            let inner = (index > 0).then_some(&itself);
            let fields = (0..self.tape.below(3 + index.min(1)))
                .map(|_| self.field(inner, &scope))
                .collect();
            if !declaration.has(name) {
                declaration.constructors.push(Constructor { name, fields });
            }
        }
        declaration
    }

    /// No function in a field takes the type itself, as that would allow endless self-application.
    fn field(&mut self, itself: Option<&Type>, scope: &Scope) -> Type {
        match (self.tape.below(14), itself) {
            (0..3, _) if !scope.variables.is_empty() => self.tape.pick(&scope.variables),
            (3 | 4, Some(itself)) => itself.clone(),
            (5, Some(itself)) => itself.clone().list(),
            (6, _) => self.data(scope, 0).to(self.field(itself, scope)),
            (7, _) => self.declared(scope, 0).unwrap_or(Type::Bool),
            _ => self.data(scope, 1),
        }
    }

    /// One of the declared types, which may have a function inside.
    pub fn declared(&mut self, scope: &Scope, depth: usize) -> Option<Type> {
        let index = self.tape.below(self.declarations.len().max(1));
        let declaration = self.declarations.get(index)?.clone();
        let arguments = (0..declaration.parameters).map(|_| self.data(scope, depth));
        Some(declaration.applied(arguments.collect()))
    }

    /// The constructors of a type, with the fields that they have in it. Other types have none.
    pub fn constructors(&self, ty: &Type) -> Vec<Constructor> {
        let Type::Declared {
            name, arguments, ..
        } = ty
        else {
            return Vec::new();
        };
        let declaration = self
            .declarations
            .iter()
            .find(|own| own.name == *name)
            .unwrap();
        let mut constructors = declaration.constructors.clone();
        for field in constructors.iter_mut().flat_map(|own| &mut own.fields) {
            // A type's mention of itself was made before all its fields were known.
            *field = field.rewrite(&|part| match part {
                Type::Parameter(index) => Some(arguments[*index].clone()),
                Type::Declared { name: own, .. } if own == name => Some(ty.clone()),
                _ => None,
            });
        }
        constructors
    }

    /// Whether `xP` can hold it.
    pub fn has_zero(&self, ty: &Type) -> bool {
        match ty {
            Type::Declared { .. } => self.constructors(ty)[0].fields.is_empty(),
            Type::Tuple(parts) => parts.iter().all(|part| self.has_zero(part)),
            _ => true,
        }
    }

    /// A value of a declared type that holds no other of that type.
    pub fn simplest_constructed(&mut self, ty: &Type, scope: &Scope) -> String {
        let mut constructors = self.constructors(ty);
        constructors.retain(|own| {
            !own.fields
                .iter()
                .any(|field| field.contains(&|part| part == ty))
        });
        let Constructor { name, fields } = self.tape.pick(&constructors);
        let fields: String = fields
            .iter()
            .map(|field| format!(" {}", self.simplest(field, scope)))
            .collect();
        format!("({name}{fields})")
    }

    /// A call of a constructor, which now and then gets its last field later than the others.
    pub fn construction(&mut self, ty: &Type, scope: &Scope, depth: usize) -> String {
        let constructor = self.tape.pick(&self.constructors(ty));
        match constructor.fields.last() {
            Some(last) if self.tape.one_in(4) => {
                let partial = self
                    .constructed(ty, std::slice::from_ref(last), scope, depth)
                    .unwrap();
                let name = format!("partial{}", self.unique());
                format!(
                    "val {name} = {partial} in {name} {}",
                    self.expr(last, scope, depth)
                )
            }
            _ => self.constructed(ty, &[], scope, depth).unwrap(),
        }
    }

    /// A constructor with all its fields, or with all but `awaited`, which must be the last.
    pub fn constructed(
        &mut self,
        ty: &Type,
        awaited: &[Type],
        scope: &Scope,
        depth: usize,
    ) -> Option<String> {
        let mut constructors = self.constructors(ty);
        constructors.retain(|own| own.fields.ends_with(awaited));
        let Constructor { name, fields } =
            constructors.get(self.tape.below(constructors.len().max(1)))?;
        let given: Vec<_> = fields[..fields.len() - awaited.len()].iter().collect();
        Some(self.fill(
            &format!("{name}{}", " #".repeat(given.len())),
            &given,
            scope,
            depth,
        ))
    }
}
