//! Each question, asked where a `^` stands in a small program.

use super::{Document, Position, Unit};
use crate::core::Node;
use crate::syntax::source::Span;

fn at(marked: &str) -> (Document, u32) {
    let document = Document::new("a.util", &marked.replace('^', ""), &Default::default());
    let offset = document.span.start + marked.find('^').unwrap() as u32;
    (document, offset)
}

/// The program after the renaming, or the code of the refusal.
fn renamed(marked: &str, new: &str) -> String {
    let (document, offset) = at(marked);
    let mut text = document.text().to_owned();
    match document.rename(offset, new) {
        Err(refusal) => return refusal.code().to_owned(),
        Ok(places) => {
            for place in places.iter().rev() {
                let start = (place.start - document.span.start) as usize;
                text.replace_range(start..start + place.range().len(), new);
            }
        }
    }
    text
}

#[test]
fn names_mean_what_the_compiler_takes_them_for() {
    let mut compared = 0;
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let samples = root.join("samples").read_dir().unwrap();
    let paths = samples.map(|entry| entry.unwrap().path());
    for path in paths.chain([root.join("library/library.util")]) {
        if path.extension().is_none_or(|own| own != "util") {
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let document = Document::new("a.util", &text, &Default::default());
        let program = &document.analysis.checked.as_ref().unwrap().program;
        for (id, node) in &program.nodes {
            let span = program.span(id);
            if let Node::Variable(own) | Node::Global(own) | Node::Function(own) | Node::Run(own) =
                *node
                && !document.sources.is_in_library(span)
                && !program[own].is_generated
                && document.sources.text(span) == program[own].name
            {
                let mention = document.index.mention_at(span.start).unwrap();
                let found = document.index.symbols[mention.symbol].span;
                assert_eq!(found, Some(program[own].span), "{path:?}: {span:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn each_kind_of_name_has_a_signature() {
    for (marked, signature) in [
        ("^twice f x = f (f x)", "twice :: (a -> a) -> a -> a"),
        ("second a b = ^b + 1", "b :: Num b => b"),
        ("val ^n = 1 in n", "n :: Integer"),
        ("let ^same x = x in same 1", "same :: a -> a"),
        ("case Just 'a' of Just ^c -> c | _ -> 'b'", "c :: Char"),
        ("data T k = ^N k [T k]", "N :: k -> [T k] -> T k"),
        ("data T = A | B ^T", "data T = A | B T"),
        ("^Just 1", "Just :: a -> Maybe a"),
        ("^write 1", "write :: Show a => a -> ()"),
        ("[1]^++[2]", "(++) :: [a] -> [a] -> [a]"),
        ("^map", "map :: (a -> b) -> [a] -> [b]"),
        ("begin goto ^out; out: 1 end", "out:"),
        ("elet d = 'x' in evar ^d", "d :: Char"),
        ("ref ^r = True\nget r", "r :: Ref Bool"),
        ("{-# MONAD name #-}\nf ^x = not x", "x :: Bool"),
        ("{-# UNTYPED #-}\nf ^x = x x", "x :: Value"),
        ("bad = (1 +\nf x = not x\n^f True", "f :: Bool -> Bool"),
        ("f x = not x\nbad = ^f (1 +", "f :: Bool -> Bool"),
        ("^bad x = not x + 1", "bad"),
        ("^bad x = x x", "bad"),
    ] {
        let (document, offset) = at(marked);
        let hover = document.hover(offset).expect(marked);
        assert_eq!(hover.signature, signature, "{marked}");
    }
}

#[test]
fn a_definition_has_its_comment_and_its_haskell() {
    let (document, offset) = at("-- A title.\n\n-- Twice\n-- over.\nf n = n * 2\n^f 1");
    let hover = document.hover(offset).unwrap();
    assert_eq!(hover.comment.unwrap(), "Twice\nover.");
    assert!(hover.haskell.unwrap().contains("f n = return (n * 2)"));

    let (document, offset) = at("f n = n * 2\n^f oops");
    assert_eq!(document.hover(offset).unwrap().haskell, None);

    let (document, offset) = at("^map");
    let comment = document.hover(offset).unwrap().comment;
    assert_eq!(comment.unwrap(), "Changes each item.");
}

#[test]
fn renaming_follows_the_scopes() {
    for (marked, new, expected) in [
        ("f ^x = (\\x -> x) x", "y", "f y = (\\x -> x) y"),
        (
            "f :: a -> b -> a\n^f x y = x `f` y",
            "g",
            "g :: a -> b -> a\ng x y = x `g` y",
        ),
        (
            "f :: Eq ^a => a -> a\nf a = a",
            "t",
            "f :: Eq t => t -> t\nf a = a",
        ),
        (
            "f e = try e catch ^e -> e",
            "why",
            "f e = try e catch why -> why",
        ),
        ("f 0 = 1\n^f n = f 0", "g", "g 0 = 1\ng n = g 0"),
        ("f x = val ^x = x in x", "y", "f x = val y = x in y"),
        ("f x = for ^x in x do x", "y", "f x = for y in x do y"),
        (
            "let a n = ^b n; b n = a n in a",
            "c",
            "let a n = c n; c n = a n in a",
        ),
        (
            "begin val ^x = 1 in x; x end",
            "y",
            "begin val y = 1 in y; y end",
        ),
        (
            "f l = begin goto ^l; l: l end",
            "m",
            "f l = begin goto m; m: l end",
        ),
        (
            "data T = ^T T\nf (T t) = t",
            "U",
            "data T = U T\nf (U t) = t",
        ),
        ("data ^T a = T (T a)", "U", "data U a = T (U a)"),
        (
            "f = evar ^d\nelet d = 1 in f",
            "e",
            "f = evar e\nelet e = 1 in f",
        ),
        ("^f x = x\nbad = f (1 +", "g", "g x = x\nbad = g (1 +"),
        ("^f 0 = (1 +\nf n = f 0", "g", "g 0 = (1 +\ng n = g 0"),
        (
            "f ^x = let g 0 = x; g 1 2 = x in g",
            "y",
            "f y = let g 0 = y; g 1 2 = y in g",
        ),
        (
            "{-# UNTYPED #-}\ndata ^T a = C (T a)",
            "U",
            "{-# UNTYPED #-}\ndata U a = C (U a)",
        ),
        (
            "data T = ^A | B (\nf A = A",
            "C",
            "data T = C | B (\nf C = C",
        ),
        ("f ^x = x", "値", "f 値 = 値"),
        ("f ^x y = x + y", "y", "rename-changes-meaning"),
        ("f ^x = \\y -> x", "y", "rename-changes-meaning"),
        ("^f x = length x", "length", "rename-changes-meaning"),
        ("^f 0 = 1\ng n = 2", "g", "rename-changes-meaning"),
        (
            "f ^x = case x of\n  1 -> case x of 2 -> 3\n                 _ -> 4",
            "longer",
            "rename-changes-meaning",
        ),
        ("^main = 1", "start", "rename-changes-meaning"),
        ("f ^x = x", "while", "rename-not-a-name"),
        ("f ^x = x", "a b", "rename-not-a-name"),
        ("f ^x = x", "", "rename-not-a-name"),
        ("f ^x = x", "X", "rename-wrong-case"),
        ("^map", "each", "rename-not-own"),
        ("^1", "one", "rename-no-name"),
    ] {
        assert_eq!(renamed(marked, new), expected, "{marked}");
    }
}

#[test]
fn completion_offers_what_is_known_there() {
    for (marked, offered, withheld) in [
        ("f one = 1\ng two = t^", "two f map while Just", "one t"),
        ("f one = 1\ng two = max ^", "two", "one"),
        ("f one = 1\ng two = (1 + tw^", "two f", "one tw"),
        ("f one = 1\n^", "f", "one"),
        ("f x = begin top: x; goto ^ end", "top", "x while"),
        ("f x = elet depth = 1 in evar d^", "depth", "x"),
        ("data T a = A ^", "T a Integer Maybe", "map Just"),
        ("f x = 1 -- a^", "", "x f"),
        ("f x = \"a^", "", "x f"),
    ] {
        let (document, offset) = at(marked);
        let completions = document.completions(offset);
        let has = |word: &str| completions.iter().any(|own| own.word == word);
        assert!(offered.split_whitespace().all(has), "{marked}");
        assert!(!withheld.split_whitespace().any(has), "{marked}");
    }
}

#[test]
fn every_question_has_an_answer_as_a_program_is_typed() {
    let text =
        "\u{feff}-- 木😀\r\ndata T a = L | N a\r\nf (N 値) = begin l: \"😀\"; goto l end {- -}";
    for (end, _) in text.char_indices() {
        let document = Document::new("a.util", &text[..end], &Default::default());
        let Span { start, end } = document.span;
        for (inside, _) in document.text().char_indices() {
            let offset = start + inside as u32;
            document.hover(offset);
            for unit in [Unit::Utf8, Unit::Utf16, Unit::Utf32] {
                let position = document.position(offset, unit);
                assert_eq!(document.offset(position, unit), offset);
            }
        }
        document.completions(end);
        document.outline();
        let highlights = document.highlights();
        assert!(highlights.is_sorted_by(|(a, _), (b, _)| a.end <= b.start));
        let far = Position { line: 9, column: 9 };
        assert_eq!(document.offset(far, Unit::Utf16), end);
    }
}

#[test]
fn a_monad_has_a_scope_of_its_own() {
    let block =
        "monad Box a = [a] begin return a = [a]; bind m k = concatMap k m; both a = [a, a] end";
    assert_eq!(
        renamed(&format!("{block}\n^both 1"), "twice"),
        format!("{block}\nboth 1").replace("both", "twice")
    );
    let (document, offset) = at(&format!("{block}\n^both 1"));
    let haskell = document.hover(offset).unwrap().haskell.unwrap();
    assert!(haskell.contains("both :: a -> Box a"), "{haskell}");

    // A method has its meaning by its name.
    let marked = block.replace("bind", "^bind");
    assert!(!renamed(&marked, "andThen").contains("andThen"));
}
