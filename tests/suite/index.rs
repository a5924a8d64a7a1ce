//! The build script's index of the runtime.

#[allow(dead_code)]
#[path = "../../build"]
mod build {
    pub mod index;
    pub mod mentions;
    pub mod module;
    mod tokens;
}

use build::index::entry;
use build::mentions::Role;
use build::module::{Module, Name};

const CRAMPED: &str = "\
{-# LANGUAGE RankNTypes #-}
-- | Shapes.
module Util.Shape (Shape (..), area, (<+>)) where
import Data.Monoid (Sum (Sum),
  getSum)
-- | A shape.
data Shape = Int !Int | Box {side :: Double, name :: Maybe String} deriving (Show)
area :: Shape -> Int
{-# INLINE area #-}
area (Int n) = n -- of \"no\" interest

{- a {- nested -}
comment -}
area _ = size

  where size = fromEnum (Just 'x' /= Nothing) :: Int
        other = Int 1
(<+>) :: Shape -> Shape -> Shape
a <+> _ | area a < (maxBound :: Word) = a
instance Eq Shape where
  a == b = area a == area b

  {-# INLINE compare #-}
  compare = undefined
";

fn texts<'a>(names: &[Name<'a>]) -> Vec<&'a str> {
    names.iter().map(|name| name.text).collect()
}

#[test]
fn declarations_follow_the_layout_and_not_blank_lines() {
    let module = Module::read(CRAMPED).unwrap();
    assert_eq!(module.pragmas, ["{-# LANGUAGE RankNTypes #-}"]);
    assert_eq!(module.description, ["Shapes."]);
    assert_eq!(
        texts(&module.exports),
        ["Shape", "Int", "Box", "side", "name", "area", "<+>"]
    );
    let imported: Vec<_> = module.imports[0]
        .names
        .iter()
        .map(|own| (own.name.text, own.parent))
        .collect();
    assert_eq!(
        imported,
        [("Sum", None), ("Sum", Some("Sum")), ("getSum", None)]
    );
    let [shape, area, plus, instance] = &module.declarations[..] else {
        panic!()
    };
    assert!(CRAMPED[shape.start..shape.end].starts_with("-- | A shape.\ndata"));
    assert!(CRAMPED[area.start..area.end].ends_with("other = Int 1"));
    assert_eq!(texts(&plus.defines), ["<+>"]);
    assert_eq!(texts(&instance.subjects), ["Eq", "Shape"]);
}

#[test]
fn a_name_has_its_role_from_where_it_stands() {
    use Role::{Method, Type, Value};
    let module = Module::read(CRAMPED).unwrap();
    let roles = |word: &str| -> Vec<Role> {
        let mentions = module
            .declarations
            .iter()
            .flat_map(|declaration| &declaration.mentions);
        mentions
            .filter(|mention| mention.token.text == word)
            .map(|mention| mention.role)
            .collect()
    };
    assert_eq!(roles("Int"), [Value, Type, Type, Value, Type, Value]);
    assert_eq!(roles("compare"), [Method, Method]);
    assert_eq!(
        [roles("Show"), roles("Just"), roles("side")],
        [[Type], [Value], [Value]]
    );
    assert_eq!(
        [roles("no"), roles("nested"), roles("x"), roles("INLINE")].concat(),
        []
    );
}

#[test]
fn line_ends_make_no_difference() {
    let index = entry("Util.Shape", CRAMPED).unwrap();
    for end in ["\r\n", "\r"] {
        assert_eq!(
            entry("Util.Shape", &CRAMPED.replace('\n', end)).unwrap(),
            index
        );
    }
}

#[test]
fn a_module_that_cannot_be_indexed_is_refused() {
    for (text, reason) in [
        (
            "module Util.A where",
            "line 1: the module must list its exports",
        ),
        ("module Util.B () where", "must be named Util.A"),
        ("x :: Int", "header of the module is missing"),
        (
            "module Util.A () where\nx = 1",
            "line 2: a value must have its signature",
        ),
        (
            "module Util.A () where\nimport Data.List",
            "must list its names",
        ),
        (
            "module Util.A () where\nimport Data.Monoid (Sum (..))",
            "must list its constructors",
        ),
        ("module Util.A (T (..)) where", "not declared here"),
        ("module Util.A () where\n{- x", "a comment does not end"),
        (
            "module Util.A () where\nx :: String\nx = \"a",
            "does not end",
        ),
    ] {
        let error = entry("Util.A", text).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}
