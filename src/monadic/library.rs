//! What the functions of Util's library are in Haskell. Each is plain Haskell, with no monad, unless
//! it is passed a function that has an effect.
//!
//! | Util                    | Haskell                              | which is             |
//! | ----------------------- | ------------------------------------ | -------------------- |
//! | `map (\x -> x + 1) xs`  | `return (map (\x -> x + 1) xs)`      | Prelude's            |
//! | `take 2 xs`             | `return (take 2 xs)`                 | the library's text   |
//! | `map f xs`              | `mapM f xs`                          | Prelude's            |
//! | `all f xs`              | `allM f xs`                          | the library's text   |
//!
//! A function that has no row here, such as `print`, is translated as the program's own are.

use Source::{Base, Text};

use crate::core::{BinderId, Checked, Head, Origin, TypeId};

/// Where the Haskell function comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// Haskell's package `base`. What is not in Prelude, `hs-runtime/Util/Library.hs` imports.
    Base,
    /// The translation of the text in `library.util`.
    Text,
}

#[derive(Clone, Copy)]
struct Function {
    name: &'static str,
    source: Source,
}

struct Row {
    name: &'static str,
    /// Where the plain function of the same name comes from, if there is one.
    plain: Option<Source>,
    /// The function to use if there are effects.
    monadic: Option<Function>,
    /// The name for the library's own text, where `monadic` would reorder the effects.
    curried: Option<&'static str>,
}

const fn plain(name: &'static str, source: Source) -> Row {
    Row {
        name,
        plain: Some(source),
        monadic: None,
        curried: None,
    }
}

const fn monadic(name: &'static str, source: Source) -> Option<Function> {
    Some(Function { name, source })
}

/// A function of `base` that takes a function, and its version for one with effects.
const fn higher_order(name: &'static str, with_effects: &'static str, source: Source) -> Row {
    Row {
        monadic: monadic(with_effects, source),
        ..plain(name, Base)
    }
}

static TABLE: &[Row] = &[
    higher_order("map", "mapM", Base),
    higher_order("filter", "filterM", Base),
    higher_order("foldl", "foldM", Base),
    // `f x (foldr f z xs)` runs `f x` before the rest of the fold, and `foldrM` would run it after.
    Row {
        curried: Some("foldrCurried"),
        ..higher_order("foldr", "foldrM", Base)
    },
    higher_order("zipWith", "zipWithM", Base),
    higher_order("concatMap", "concatMapM", Text),
    higher_order("takeWhile", "takeWhileM", Text),
    higher_order("dropWhile", "dropWhileM", Text),
    higher_order("span", "spanM", Text),
    higher_order("partition", "partitionM", Text),
    higher_order("flip", "flip", Base),
    higher_order("all", "allM", Text),
    higher_order("any", "anyM", Text),
    higher_order("sortOn", "sortOnM", Text),
    plain("sort", Base),
    plain("sum", Base),
    plain("product", Base),
    plain("maximum", Base),
    plain("minimum", Base),
    plain("elem", Base),
    plain("lookup", Base),
    plain("zip", Base),
    plain("concat", Base),
    plain("last", Base),
    plain("init", Base),
    plain("lines", Base),
    plain("unlines", Base),
    plain("unwords", Base),
    plain("isDigit", Base),
    plain("words", Base),
    plain("notElem", Base),
    plain("nub", Base),
    plain("isPrefixOf", Base),
    plain("unzip", Base),
    plain("intercalate", Base),
    plain("transpose", Base),
    plain("fromMaybe", Base),
    plain("isJust", Base),
    plain("const", Base),
    plain("id", Base),
    plain("even", Base),
    plain("odd", Base),
    plain("gcd", Base),
    // Those of `base` take an `Int`.
    plain("take", Text),
    plain("drop", Text),
    plain("splitAt", Text),
    plain("replicate", Text),
    // Those of `base` know all of Unicode, and Util's only ASCII.
    plain("isUpper", Text),
    plain("isLower", Text),
    plain("isAlpha", Text),
    plain("isSpace", Text),
    plain("toUpper", Text),
    plain("toLower", Text),
    // `base` has none of these.
    plain("parseInt", Text),
    plain("setAt", Text),
    plain("padLeft", Text),
    plain("padRight", Text),
    Row {
        name: GUARD,
        plain: None,
        monadic: monadic(GUARD, Base),
        curried: None,
    },
];

const GUARD: &str = "guard";

/// The Haskell function that stands for a function of the library, at one use.
#[derive(Clone, Copy, Debug)]
pub struct Counterpart {
    /// The index in `TABLE`. A term has no room for a pointer as well.
    row: u8,
    pub version: Version,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Plain,
    Monadic,
    /// For a function of two arguments that may have an effect after the first.
    Curried,
}

impl Counterpart {
    /// This version of a function, if the function is the library's and has that version.
    pub fn of(checked: &Checked, binder: BinderId, version: Version) -> Option<Self> {
        let row = row_of(checked, binder)?;
        let counterpart = Self { row, version };
        // The `guard` of `base` fails by the class `MonadPlus`, which only named dialects have.
        let dialect = &checked.dialect;
        let has_class =
            || dialect.named.is_some() && !dialect.keeps_message(dialect.failing_layer());
        (counterpart.listed()?.name != GUARD || has_class()).then_some(counterpart)
    }

    fn listed(self) -> Option<Function> {
        let row = &TABLE[usize::from(self.row)];
        match self.version {
            Version::Plain => Some(Function {
                name: row.name,
                source: row.plain?,
            }),
            Version::Monadic => row.monadic,
            Version::Curried => monadic(row.curried?, Text),
        }
    }

    pub fn name(self) -> &'static str {
        self.listed().map_or("", |function| function.name)
    }

    /// The function's name, if it is one of `base`.
    pub fn in_base(self) -> Option<&'static str> {
        let Function { name, source } = self.listed()?;
        (source == Base).then_some(name)
    }
}

fn row_of(checked: &Checked, binder: BinderId) -> Option<u8> {
    let program = &checked.program;
    let definition = &program.definitions[program.definition_of(binder)?];
    if definition.origin != Origin::Library {
        return None;
    }
    let index = TABLE
        .iter()
        .position(|row| program[binder].name == row.name)?;
    index.try_into().ok()
}

/// Every name of `base` that a counterpart has.
pub fn names_in_base() -> impl Iterator<Item = &'static str> {
    let plain = TABLE.iter().filter(|row| row.plain == Some(Base));
    let monadic = TABLE.iter().filter_map(|row| row.monadic);
    let monadic = monadic.filter(|function| function.source == Base);
    plain
        .map(|row| row.name)
        .chain(monadic.map(|function| function.name))
}

/// How many arguments the library passes to a parameter of this declared type: 2 to the `f` of
/// `foldl`, and 0 to a list.
pub fn arguments_taken(checked: &Checked, mut parameter: TypeId) -> usize {
    let types = &checked.typing.types;
    let mut count = 0;
    while types.head(parameter) == Head::Function {
        parameter = types.split(parameter).1;
        count += 1;
    }
    count
}
