//! Input on which a careless scanner recurses, allocates or takes quadratic time. A quadratic pass
//! over these would take hours.

use crate::scanning::{Kinds, cut};
use crate::support::on_small_stack;
use allocation_counter::measure;
use pratt_runtime::{Cursor, Text, pratt_grammar};

const COPIES: usize = 100_000;

pratt_grammar! {
    grammar Open {
        type Output = usize;

        lexer {
            skip r" +";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            Rounds = r"(a{21})+b";
            contextual Regex = r"/([^/\[]|\[[^\]]*\])+/";
            "*", "[";
        }

        atom  "a" | "/" | "*" | "[" | Rounds | Regex  => 1;

        rule all { <xs*> => xs.len(); }
        start all;
    }
}

fn count(mut input: Text<'_>) -> usize {
    std::iter::from_fn(|| input.advance()).count()
}

#[test]
fn comments_that_never_end_are_read_once() {
    let text = "/* ".repeat(COPIES);
    let counts = measure(|| assert_eq!(count(Open::lex(&text)), 2 * COPIES));
    assert_eq!(counts.count_total, 0);
    assert!(cut(Kinds::lex(&text)).unwrap_err().is_incomplete());
}

#[test]
fn many_ways_to_fail_at_once_are_each_read_once() {
    let text = "a".repeat(COPIES / 4);
    assert_eq!(count(Open::lex(&text)), COPIES / 4);
    assert_eq!(count(Open::lex(&(text + "b"))), COPIES / 4 % 21 + 1);
}

#[test]
fn contextual_tokens_that_never_end_are_read_once() {
    assert_eq!(Open::parse(&"/[".repeat(COPIES)), Ok(2 * COPIES));
}

fn to_the_closer(_: &str, rest: &str) -> Result<usize, ()> {
    rest.find("*)").map(|at| at + 2).ok_or(())
}

pratt_grammar! {
    grammar Remarks {
        lexer { skip " +"; skip r"\(\*" then to_the_closer; contextual Section = r"\([*+]"; }

        atom           "x" | Section;
        infix left 10  <a> "," <b>;
    }
}

#[test]
fn a_comment_whose_function_finds_no_end_is_no_contextual_token() {
    assert_eq!(Remarks::parse("(+, (* x, *) x").unwrap().to_string(), "(, (+ x)");
    for text in ["(*".into(), "x, (*".into(), "(*,".repeat(COPIES) + "x"] {
        assert_eq!(Remarks::parse(&text).unwrap_err().to_string(), "this comment never ends");
        assert_eq!(Remarks::parse_recovering(&text).1.len(), 1);
    }
}

#[test]
fn a_long_token_needs_no_stack() {
    on_small_stack(|| {
        let text = format!("\"{}\"{}", "\\n".repeat(COPIES), "# comment\n".repeat(COPIES));
        assert_eq!(count(Kinds::lex(&text)), 1);
    });
}

#[test]
fn parsing_text_allocates_nothing() {
    let counts = measure(|| assert_eq!(crate::features::Calc::parse("(10 + 2) * -3.5"), Ok(-42.0)));
    assert_eq!(counts.count_total, 0);
}
