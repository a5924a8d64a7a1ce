//! The builtins and operators: one table, which every stage reads.

use super::needs::Need;
use super::terms::{Code, code};
pub use crate::syntax::token::Associativity;

/// The type of a parameter or result, with `A` and `B` as its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    A,
    B,
    /// The one type that every `reset` of the program has.
    R,
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    Term,
    List(&'static Shape),
    Pair(&'static Shape, &'static Shape),
    Function(&'static Shape, &'static Shape),
    Reference(&'static Shape),
    /// `M a`: an operand that is passed without being run, as the branches of `mplus` are.
    Computation(&'static Shape),
    /// A pure Haskell function `a -> b`, whereas a `Function` becomes `a -> M b`.
    Arrow(&'static Shape, &'static Shape),
    /// The answer type of a continuation in `kst`: what the rest of the program gives.
    Rest,
}

/// How many of `A` and `B` it takes to write `shapes`, or `least` if that is more.
const fn variables(shapes: &[Shape], least: u8) -> u8 {
    use Shape::*;
    let [first, rest @ ..] = shapes else {
        return least;
    };
    let least = match *first {
        A if least == 0 => 1,
        B => 2,
        List(part) | Reference(part) | Computation(part) => variables(&[*part], least),
        Pair(one, other) | Function(one, other) | Arrow(one, other) => {
            variables(&[*one, *other], least)
        }
        _ => least,
    };
    variables(rest, least)
}

bitflags::bitflags! {
    /// A set of constraints on a type variable, like Haskell's type classes.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Classes: u8 {
        const NUMBER = 1;
        const ORDER = 1 << 1;
        const EQUALITY = 1 << 2;
        const SHOW = 1 << 3;
        /// The type's values can become logic terms, by `term v`.
        const LOGICAL = 1 << 4;
        /// The type's values can be stored in `xP` and `yP`.
        const STORABLE = 1 << 5;
        /// The type's values can be printed as the program's answer.
        const ANSWER = 1 << 6;
        /// The type has a zero, such as `0` or `[]`, for `xP` and `yP` to start at.
        const ZERO = 1 << 7;
    }
}

impl Classes {
    pub const NONE: Self = Self::empty();

    /// The constraints that are type classes in the generated Haskell too.
    pub const IN_HASKELL: Self = Self::all()
        .difference(Self::IN_STATE)
        .difference(Self::ANSWER);

    /// The constraints on the type of the value in `xP` or `yP`.
    pub const IN_STATE: Self = Self::STORABLE.union(Self::ZERO);
}

/// A function of Haskell's Prelude or of the runtime.
#[derive(Debug, PartialEq, Eq)]
pub struct Operation {
    pub name: &'static str,
    pub parameters: &'static [Shape],
    pub result: Shape,
    /// How many variables its type has: none, `A`, or `A` and `B`.
    pub variables: u8,
    /// The constraints on `A`, such as `SHOW` for `write`.
    pub class: Classes,
    /// Whether the Haskell function returns a computation, `M result`, and not a plain value.
    pub is_monadic: bool,
    /// The precedence and associativity in Haskell, if the function is written infix.
    pub fixity: Option<(u8, Associativity)>,
}

impl Operation {
    pub const fn pure(name: &'static str, parameters: &'static [Shape], result: Shape) -> Self {
        Self {
            name,
            parameters,
            result,
            variables: variables(parameters, variables(&[result], 0)),
            class: Classes::NONE,
            is_monadic: false,
            fixity: None,
        }
    }

    pub const fn monadic(name: &'static str, parameters: &'static [Shape], result: Shape) -> Self {
        Self {
            is_monadic: true,
            ..Self::pure(name, parameters, result)
        }
    }

    pub const fn of(self, class: Classes) -> Self {
        Self { class, ..self }
    }

    pub const fn infix(self, precedence: u8, associativity: Associativity) -> Self {
        Self {
            fixity: Some((precedence, associativity)),
            ..self
        }
    }
}

/// One builtin's entry in the table.
pub struct Row {
    /// The builtin's spellings in Util, such as `//` and `div`.
    pub names: &'static [&'static str],
    /// The builtin's type, and the Haskell function that it becomes.
    pub operation: Operation,
    /// The effect that the dialect must offer: `get` needs stores.
    pub need: Option<Need>,
    /// The Haskell definition to generate if the dialect's runtime module does not export the name.
    pub definition: Option<Definition>,
}

/// A builtin defined by the operations of a layer, such as `write a = writeStr (show a)`.
pub struct Definition {
    pub parameters: &'static [&'static str],
    pub body: Code,
}

macro_rules! builtins {
    ($($builtin:ident $($name:literal)+ = $operation:expr $(, needs $need:ident)? $(, is $($parameter:ident)* => $body:tt)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin { $($builtin),* }

        impl Builtin {
            pub const ALL: &[Builtin] = &[$(Builtin::$builtin),*];
        }

        static TABLE: [Row; Builtin::ALL.len()] = {
            use Associativity::{Left, None as Neither, Right};
            use Shape::*;
            const STRING: Shape = List(&Char);
            [$(Row {
                names: &[$($name),+],
                operation: $operation,
                need: builtins!(@need $($need)?),
                definition: builtins!(@is $($($parameter)* => $body)?),
            }),*]
        };
    };
    (@need) => { None };
    (@need $need:ident) => { Some(Need::$need) };
    (@is) => { None };
    (@is $($parameter:ident)* => $body:tt) => {
        Some(Definition { parameters: &[$(stringify!($parameter)),*], body: code!($body) })
    };
}

use Operation as Op;

builtins! {
    Add          "+"       = Op::pure("+", &[A, A], A).of(Classes::NUMBER).infix(6, Left);
    Subtract     "-"       = Op::pure("-", &[A, A], A).of(Classes::NUMBER).infix(6, Left);
    Multiply     "*"       = Op::pure("*", &[A, A], A).of(Classes::NUMBER).infix(7, Left);
    Negative     "-"       = Op::pure("-", &[A], A).of(Classes::NUMBER);
    Divide       "/"       = Op::pure("/", &[Double, Double], Double).infix(7, Left);
    Div     "//" "div"     = Op::pure("div", &[Integer, Integer], Integer).infix(7, Left);
    Mod      "%" "mod"     = Op::pure("mod", &[Integer, Integer], Integer).infix(7, Left);
    Power        "^"       = Op::pure("^", &[A, Integer], A).of(Classes::NUMBER).infix(8, Right);
    DoublePower  "**"      = Op::pure("**", &[Double, Double], Double).infix(8, Right);
    Prepend      ":"       = Op::pure(":", &[A, List(&A)], List(&A)).infix(5, Right);
    Append       "++"      = Op::pure("++", &[List(&A), List(&A)], List(&A)).infix(5, Right);
    Index        "!!"      = Op::pure("!!", &[List(&A), Integer], A).infix(9, Left);
    Range        ".."      = Op::pure("enumFromTo", &[Integer, Integer], List(&Integer));
    Equal        "=="      = Op::pure("==", &[A, A], Bool).of(Classes::EQUALITY).infix(4, Neither);
    Unequal      "/=" "!=" = Op::pure("/=", &[A, A], Bool).of(Classes::EQUALITY).infix(4, Neither);
    Less         "<"       = Op::pure("<", &[A, A], Bool).of(Classes::ORDER).infix(4, Neither);
    AtMost       "<="      = Op::pure("<=", &[A, A], Bool).of(Classes::ORDER).infix(4, Neither);
    Greater      ">"       = Op::pure(">", &[A, A], Bool).of(Classes::ORDER).infix(4, Neither);
    AtLeast      ">="      = Op::pure(">=", &[A, A], Bool).of(Classes::ORDER).infix(4, Neither);

    Not          "not"          = Op::pure("not", &[Bool], Bool);
    Negate       "negate"       = Op::pure("negate", &[A], A).of(Classes::NUMBER);
    Abs          "abs"          = Op::pure("abs", &[A], A).of(Classes::NUMBER);
    Min          "min"          = Op::pure("min", &[A, A], A).of(Classes::ORDER);
    Max          "max"          = Op::pure("max", &[A, A], A).of(Classes::ORDER);
    FromIntegral "fromIntegral" = Op::pure("fromIntegral", &[Integer], Double);
    Floor        "floor"        = Op::pure("floor", &[Double], Integer);
    Ceiling      "ceiling"      = Op::pure("ceiling", &[Double], Integer);
    Round        "round"        = Op::pure("round", &[Double], Integer);
    Truncate     "truncate"     = Op::pure("truncate", &[Double], Integer);
    Sqrt         "sqrt"         = Op::pure("sqrt", &[Double], Double);
    Exp          "exp"          = Op::pure("exp", &[Double], Double);
    Log          "log"          = Op::pure("log", &[Double], Double);
    Sin          "sin"          = Op::pure("sin", &[Double], Double);
    Cos          "cos"          = Op::pure("cos", &[Double], Double);
    Atan         "atan"         = Op::pure("atan", &[Double], Double);
    Pi           "pi"           = Op::pure("pi", &[], Double);
    ShowFixed    "showFixed"    = Op::pure("showFixed", &[Integer, Double], STRING);
    Ord          "ord"          = Op::pure("ord", &[Char], Integer);
    Chr          "chr"          = Op::pure("chr", &[Integer], Char);
    Show   "show" "toString"    = Op::pure("show", &[A], STRING).of(Classes::SHOW);
    Head         "head"         = Op::pure("head", &[List(&A)], A);
    Tail         "tail"         = Op::pure("tail", &[List(&A)], List(&A));
    Null         "null"         = Op::pure("null", &[List(&A)], Bool);
    Length       "length"       = Op::pure("length", &[List(&A)], Integer);
    Reverse      "reverse"      = Op::pure("reverse", &[List(&A)], List(&A));
    Pair         "pair"         = Op::pure("(,)", &[A, B], Pair(&A, &B));
    Fst          "fst"          = Op::pure("fst", &[Pair(&A, &B)], A);
    Snd          "snd"          = Op::pure("snd", &[Pair(&A, &B)], B);

    // It needs no layer, since it stops the whole program and no `try` catches it.
    Error "error" = Op::monadic("error", &[STRING], B);

    // In these six, `A` is the type that the current definition gives to `xP` or `yP`.
    XP   "xP"   = Op::pure("xP", &[], Reference(&A)), needs Stores;
    YP   "yP"   = Op::pure("yP", &[], Reference(&A)), needs Stores;
    GetX "getX" = Op::monadic("get", &[], A), needs Stores;
    GetY "getY" = Op::monadic("get", &[], A), needs Stores;
    SetX "setX" = Op::monadic("set", &[A], Unit), needs Stores;
    SetY "setY" = Op::monadic("set", &[A], Unit), needs Stores;

    // `Caught` has no name. It is the message that a handler `x -> b` gives to its `x`.
    NewRef   "ref"              = Op::monadic("newRef", &[A], Reference(&A)), needs Stores;
    Get      "get" "getM"       = Op::monadic("get", &[Reference(&A)], A), needs Stores;
    Set      "set" "setM"       = Op::monadic("set", &[Reference(&A), A], Unit), needs Stores;
    Write    "write" "writeM"   = Op::monadic("write", &[A], Unit).of(Classes::SHOW), needs Streams, is a => (writeStr (show a));
    WriteStr "writeStr"         = Op::monadic("writeStr", &[STRING], Unit), needs Streams;
    ReadChar "readChar" "readM" = Op::monadic("readChar", &[Unit], Char), needs Streams, is => (scanning scanChar);
    ReadLine "readLine"         = Op::monadic("readLine", &[Unit], STRING), needs Streams, is => (scanning scanLine);
    ReadInt  "readInt"          = Op::monadic("readInt", &[Unit], Integer), needs Streams, is => (scanning scanInt);
    ReadRest "getContents"      = Op::monadic("getContents", &[Unit], STRING), needs Streams, is => (scanning scanRest);
    Eof      "eof" "eofM"       = Op::monadic("eof", &[Unit], Bool), needs Streams, is => (scanning scanEnd);
    Throw    "throw"            = Op::monadic("throw", &[A], B).of(Classes::SHOW), needs Raising;
    Fail     "fail" "failM"     = Op::monadic("throw", &[A], B).of(Classes::SHOW), needs Failure;
    Caught   "->"               = Op::pure("caught", &[], STRING), needs Messages;
    Callcc   "callcc"           = Op::monadic("callcc", &[Function(&Function(&A, &B), &A)], A), needs Continuations;
    Reset    "reset"            = Op::monadic("reset", &[Computation(&R)], R), needs Shifts;
    Shift    "shift"            = Op::monadic("shift", &[Function(&Function(&A, &R), &R)], A), needs Shifts;
    Tell     "tell"             = Op::monadic("tell", &[STRING], Unit), needs Log;
    Pause    "pause"            = Op::monadic("pause", &[Unit], Unit), needs Pauses;

    Fresh "fresh" = Op::monadic("fresh", &[Unit], Term), needs Logic;
    Cons  "cons"  = Op::pure("cons", &[Term, Term], Term), needs Logic;
    Nil   "nil"   = Op::pure("nil", &[Unit], Term), needs Logic;
    Term  "term"  = Op::pure("term", &[A], Term).of(Classes::LOGICAL), needs Logic;
    Unify "==="   = Op::monadic("===", &[Term, Term], Unit).infix(4, Neither), needs Logic;
}

/// One of the two references that every program with stores has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    X,
    Y,
}

impl Builtin {
    pub fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    pub fn operation(self) -> &'static Operation {
        &self.row().operation
    }

    pub fn arity(self) -> usize {
        self.operation().parameters.len()
    }

    /// Every builtin that is written as a name, under each of its names.
    pub fn named() -> impl Iterator<Item = (&'static str, Builtin)> {
        Self::ALL
            .iter()
            .flat_map(|&builtin| builtin.row().names.iter().map(move |&name| (name, builtin)))
            .filter(|(name, _)| name.starts_with(char::is_alphabetic))
    }

    /// The builtin for a binary operator, such as `Add` for `+`.
    pub fn for_sign(sign: &str) -> Option<Builtin> {
        Self::ALL
            .iter()
            .copied()
            .find(|builtin| builtin.row().names.contains(&sign))
    }

    /// The reference that this builtin is, or works on.
    pub fn cell(self) -> Option<Cell> {
        match self {
            Self::XP | Self::GetX | Self::SetX => Some(Cell::X),
            Self::YP | Self::GetY | Self::SetY => Some(Cell::Y),
            _ => None,
        }
    }

    pub fn is_division(self) -> bool {
        matches!(self, Self::Divide | Self::Div | Self::Mod)
    }
}

/// The message that a division by zero throws.
pub const DIVISION_MESSAGE: &str = "Division by 0";
