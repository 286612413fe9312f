//! What the front end makes of spellings that no expansion tells apart.

use crate::diagnostics::Diagnostics;
use crate::model::{Filler, Grammar};
use crate::parse::grammar::{parse, Parsed};

fn read(body: &str) -> Grammar {
    let text = format!("grammar G {{ type Token = Token; {body} }}");
    let mut diagnostics = Diagnostics::default();
    let parsed = parse(text.parse().unwrap(), &mut diagnostics);
    assert_eq!(diagnostics.into_errors().to_string(), "", "{body}");
    let Parsed::Grammar(grammar) = parsed else { panic!("no grammar in {body}") };
    *grammar
}

fn may_overlap(a: &str, b: &str) -> bool {
    let grammar = read(&format!("atom ({a}); atom ({b});"));
    let [a, b] = [0, 1].map(|row| &grammar.rows[row].run()[0].choices[0]);
    assert_eq!(a.may_overlap(b), b.may_overlap(a));
    a.may_overlap(b)
}

#[test]
fn patterns_that_are_spelt_differently_may_match_one_token() {
    for (a, b) in [
        ("O(Add)", "O(Op::Add)"),
        ("O(Plus)", "O(Op::Add)"),
        ("Plus", "Alias::Plus"),
        ("Plus", "Token::PLUS"),
        ("chars::ZERO", "'0'..='9'"),
        ("Char(ZERO)", "Char('0')"),
        ("Int(0..=MAX)", "Int(7)"),
        ("T![+]", "Plus"),
        ("O(T![+])", "O(T![plus])"),
        ("Int(0x10)", "Int(16)"),
        ("Float(1.0)", "Float(1.00)"),
        (r#""a""#, r#"r"a""#),
        (r#"Word("a" | "b")"#, r#"Word("\x62")"#),
        ("Pair(1, ..)", "Pair(.., 2)"),
        ("Pair(1, _)", "Pair { 1: 2, .. }"),
        ("At { x: 1, y: 2 }", "At { y: 2, x: 1 }"),
        ("Int(n @ 1..)", "Int(..5)"),
        ("_", "Plus"),
    ] {
        assert!(may_overlap(a, b), "{a} and {b}");
    }
}

#[test]
fn ordinary_patterns_are_known_to_be_apart() {
    for (a, b) in [
        ("Plus", "Minus"),
        ("Plus", "Num(n)"),
        ("Plus", "Token::Minus"),
        ("Op(Op::Add)", "Op(Op::Sub)"),
        ("Op(Add)", "Op(Sub)"),
        ("Op(ADD)", "Num(_)"),
        ("'a'..='z'", "'+'"),
        (r#""a""#, r#""b""#),
        (r#"Word("a" | "b")"#, r#"Word("c")"#),
        ("Int(-1)", "Int(0..)"),
        ("Flag(true)", "Flag(false)"),
        ("At { x: 1, y }", "At { y: 2, x: 3 }"),
        ("('a', _)", "('b', 1)"),
    ] {
        assert!(!may_overlap(a, b), "{a} and {b}");
    }
}

fn are_one_rule(a: &str, b: &str) -> bool {
    let grammar = read(&format!("atom A <x: {a}?> <y: {b}?>;"));
    let fillers: Vec<&Filler> = grammar.rows.last().unwrap().holes().map(|it| &it.filler).collect();
    fillers[0] == fillers[1]
}

#[test]
fn shapes_are_one_rule_where_they_bind_the_same_places() {
    assert!(are_one_rule("(Else <e>)", "(Else <mut other>)"));
    assert!(are_one_rule("Name(n)", "(Name(m))"));
    assert!(are_one_rule("(A <b: (B <c>)?>)", "(A <c: (B <b>)?>)"));
    assert!(are_one_rule("(A | B)", "B | A"));
    assert!(!are_one_rule("(Else <e>)", "(Else <_>)"));
    assert!(!are_one_rule("(Else <e>)", "(Else in at <e>)"));
    assert!(!are_one_rule("Name(n)", "n @ Name(_)"));
    assert!(!are_one_rule("Pair(a, _)", "Pair(_, a)"));
    assert!(!are_one_rule("At { x, .. }", "At { y, .. }"));
}

#[test]
fn a_shape_is_shown_as_it_is_written() {
    let shape = r#"(When Kind::Name(n) <c: 10* sep Comma> t @ ('a'..='z' | '_'))"#;
    assert_eq!(read(&format!("atom A <arms: {shape}+>;")).rules[0].spelling, shape);
}

#[test]
fn strict_and_none_are_read_in_every_position() {
    let grammar = read(
        "levels { Low, High }
         atom strict High Nil; atom strict 5 (A | B); prefix strict none Low Minus <a>;
         postfix strict none High <a> Bang; infix strict (7, 6) <a> Dots <b>;
         infix <a> in left op in at <b> { strict none Low Less; }",
    );
    let found: Vec<_> = grammar.rows.iter().map(|row| (row.strict, row.is_none)).collect();
    let strict = [Some(20), Some(5), None, Some(20), Some(6), Some(10)];
    let none = [false, false, true, true, false, false];
    assert_eq!(found, Vec::from_iter(strict.into_iter().zip(none)));
}
