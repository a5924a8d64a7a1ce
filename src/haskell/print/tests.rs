//! The layout of each form, from trees built by hand.

use pretty::Arena;

use super::levels::{ARGUMENT, OPEN};
use super::short::{LAST_COLUMN, short_text};
use super::{Printer, declarations, render};
use crate::haskell::tree::{
    Alternative, Branch, Clause, Constructor, Data, DataKeyword, Declaration, Expr, Fixity,
    Grouping, Notation, Pattern, Statement, Type,
};

fn name(text: &str) -> Expr {
    Expr::name(text)
}

fn variable(text: &str) -> Pattern {
    Pattern::variable(text)
}

fn block(notation: Notation, statements: Vec<Statement>, last: Expr) -> Expr {
    Expr::Block {
        notation,
        statements: statements.into(),
        last: last.into(),
    }
}

fn case(subject: Expr, alternatives: Vec<(Pattern, Expr)>) -> Expr {
    let alternatives = alternatives.into_iter().map(|(pattern, body)| Alternative {
        comments: Vec::new(),
        pattern,
        body,
    });
    Expr::Case {
        subject: subject.into(),
        alternatives: alternatives.collect(),
    }
}

fn comment(text: &str) -> Statement {
    Statement::Comment(text.to_owned())
}

fn equation(body: Expr) -> String {
    declarations(&[Declaration::equation("f", [], body)])
}

#[test]
fn data_takes_a_line_for_each_constructor_only_if_it_must() {
    let data = |first: &str| {
        let itself = Type::named("Rope", [Type::variable("a")]);
        let fields = vec![Type::Strict(itself.into()), Type::list(Type::variable("a"))];
        let constructors = vec![
            Constructor::Plain {
                name: first.into(),
                fields: Vec::new(),
            },
            Constructor::Plain {
                name: "Knot".into(),
                fields,
            },
        ];
        let data = Data {
            keyword: DataKeyword::Data,
            name: "Rope".into(),
            parameters: vec!["a".into()],
            constructors,
            deriving: vec!["Eq".into(), "Show".into()],
        };
        declarations(&[Declaration::Data(data.into())])
    };
    assert_eq!(
        data("End"),
        "data Rope a = End | Knot !(Rope a) [a] deriving (Eq, Show)"
    );
    let long = "E".repeat(60);
    assert_eq!(
        data(&long),
        format!("data Rope a\n  = {long}\n  | Knot !(Rope a) [a]\n  deriving (Eq, Show)")
    );
}

#[test]
fn clauses_have_parentheses_only_where_patterns_need_them() {
    let just = Pattern::constructor("Just", [Pattern::Literal("-1".into())]);
    let cons = Pattern::Cons {
        heads: vec![just, variable("y")].into(),
        tail: Pattern::Wildcard.into(),
    };
    let pair =
        Pattern::Tuple(vec![variable("a"), Pattern::List(vec![variable("b")].into())].into());
    let range = Expr::Range {
        from: name("a").into(),
        to: Expr::call("abs", [name("b")]).into(),
    };
    let clauses = vec![
        Clause {
            comments: Vec::new(),
            parameters: vec![cons, pair],
            body: range,
        },
        Clause {
            comments: Vec::new(),
            parameters: vec![Pattern::Wildcard, Pattern::Wildcard],
            body: Expr::List(Vec::new().into()),
        },
    ];
    let text = declarations(&[Declaration::Function {
        name: "f".into(),
        clauses: clauses.into(),
    }]);
    assert_eq!(
        text,
        "f (Just (-1) : y : _) (a, [b]) = [a .. abs b]\nf _ _ = []"
    );
}

fn case_among_statements(notation: Notation) -> String {
    let twice = block(notation, vec![Statement::Run(name("beep"))], name("beep"));
    let alternatives = vec![
        (Pattern::Literal("0".into()), twice),
        (Pattern::Wildcard, name("rest")),
    ];
    let statements = vec![
        Statement::Bind {
            pattern: variable("n"),
            action: name("ask"),
        },
        comment(" Choose."),
        Statement::Run(case(name("n"), alternatives)),
    ];
    equation(block(
        notation,
        statements,
        case(name("n"), vec![(variable("m"), name("stop"))]),
    ))
}

#[test]
fn a_case_in_bind_notation_is_closed_before_what_follows() {
    let expected = "\
f =
  ask >>= \\n ->
  -- Choose.
  (case n of
     0 -> beep >> beep
     _ -> rest) >>
  case n of
    m -> stop";
    assert_eq!(case_among_statements(Notation::Bind), expected);
}

#[test]
fn a_case_in_do_notation_is_closed_by_layout() {
    let expected = "\
f = do
  n <- ask
  -- Choose.
  case n of
    0 -> do
      beep
      beep
    _ -> rest
  case n of
    m -> stop";
    assert_eq!(case_among_statements(Notation::Do), expected);
}

#[test]
fn a_comment_ends_its_line_wherever_it_stands() {
    let noted = |text: &str| name(text).under(vec![format!("> {text}\n")]);
    let branch = |setup, body| Branch {
        setup,
        notation: Notation::Bind,
        condition: name("c"),
        body,
    };
    let branches = vec![
        branch(vec![], noted("a")),
        branch(vec![comment("")], name("b")),
    ];
    let choice = name("d").infix(
        "mplus",
        Fixity {
            precedence: 9,
            grouping: Grouping::Bracketed,
        },
        noted("e"),
    );
    let conditional = Expr::If {
        branches: branches.into(),
        otherwise: choice.into(),
    };
    let text = equation(Expr::call("g", [conditional, noted("h")]));
    let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
    let expected = [
        "f =",
        "  g",
        "    (if c then",
        "       -- > a",
        "       a",
        "     --",
        "     else if c then b",
        "     else",
        "       d",
        "         -- > e",
        "         `mplus` e)",
        "    (-- > h",
        "     h)",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_deep_tree_is_copied_printed_and_dropped() {
    const DEPTH: usize = 20_000;
    let mut expr = name("x");
    for _ in 0..DEPTH {
        expr = case(
            name("x"),
            vec![(Pattern::Wildcard, Expr::call("g", [expr]))],
        );
    }
    let text = equation(expr.clone());
    assert_eq!(text.matches("case x of").count(), DEPTH);
    assert!(text.lines().all(|line| line.len() <= super::WIDTH));
}

#[test]
fn a_short_expression_is_the_text_that_its_document_gives() {
    let mut exprs = vec![name("x"), name("+"), Expr::literal("-1")];
    for _ in 0..2 {
        for (left, right) in exprs
            .clone()
            .into_iter()
            .zip(exprs.clone().into_iter().rev())
        {
            exprs.push(Expr::call("f", [left.clone(), right.clone()]));
            for (operator, precedence, grouping) in [
                ("==", 4, Grouping::Alone),
                (":", 5, Grouping::Right),
                ("-", 6, Grouping::Left),
                ("div", 7, Grouping::Left),
            ] {
                let fixity = Fixity {
                    precedence,
                    grouping,
                };
                exprs.push(left.clone().infix(operator, fixity, right.clone()));
            }
        }
    }
    for expr in &exprs {
        for level in OPEN..=ARGUMENT {
            let arena = Arena::new();
            let without_shortcut = Printer::new(&arena).indented(LAST_COLUMN);
            let expected = render(without_shortcut.expr(expr, level));
            assert_eq!(short_text(expr, level, 0), Some(expected));
        }
    }
}
