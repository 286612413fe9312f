//! What recovery makes of each kind of mistake.

use crate::support::characters;
use pratt_runtime::{Cursor, Error, ErrorKind, ErrorKind::*, pratt_grammar};

fn digit(input: &mut impl Cursor<Token = char>) -> Result<char, Error> {
    input.expect("a digit", char::is_ascii_digit)
}

pratt_grammar! {
    grammar Lenient {
        type Token = char;
        type Output = String;
        forbid 6 with 7;
        recover <parts> => format!("<{}>", parts.join(" "));

        atom               c @ ('a'..='z')                   => c.into();
        atom               '(' <e> ')'                       => e;
        atom               '{' <entries: entry* sep ','> '}' => format!("{{{}}}", entries.join(","));
        infix right    5   <c> '?' <a> ':' <b>               => format!("({c}?{a}:{b})");
        infix left     6   <a> '|' <b>                       => format!("({a}|{b})");
        infix left     7   <a> '&' <b>                       => format!("({a}&{b})");
        prefix strict  8   '~' <a>                           => format!("(~{a})");
        infix none     9   <a> '=' <b>                       => format!("({a}={b})");
        infix left     10  <a> '+' <b>                       => format!("({a}+{b})");
        infix left     20  <_> '/' <_>                       => Err("no division")?;
        postfix        30  <f> '[' <xs* sep ','> ']'         => format!("{f}[{}]", xs.join(","));
        postfix        30  <a> '.' <d = digit>               => format!("{a}.{d}");

        rule entry { <key> ':' <value> => format!("{key}:{value}"); }
    }
}

/// `#` is a lexer error.
#[track_caller]
fn recovers(source: &str, tree: &str, kinds: &[ErrorKind]) {
    let lex = || characters(source).map(|(c, span)| (if c == '#' { Err(()) } else { Ok(c) }, span));
    let (value, errors) = Lenient::parse_recovering(lex());
    let found: Vec<_> = errors.iter().map(Error::kind).collect();
    assert_eq!((value.as_str(), &found[..]), (tree, kinds), "{errors:#?}");
    assert_eq!(Lenient::parse(lex()).as_ref().err(), errors.first());
}

#[test]
fn a_missing_operand_becomes_an_error_node() {
    recovers("", "<>", &[MissingOperand]);
    recovers("a + + b", "((a+<>)+b)", &[MissingOperand]);
    recovers("f[a, , b]", "f[a,<>,b]", &[MissingOperand]);
    recovers("a ? : b", "(a?<>:b)", &[MissingOperand]);
}

#[test]
fn a_missing_closer_is_reported_once() {
    recovers("((a + b", "(a+b)", &[Unclosed]);
    recovers("f[(a, b] + c", "(f[a,b]+c)", &[Unclosed]);
}

#[test]
fn a_missing_separator_or_operator_keeps_both_operands() {
    recovers("f[a b, c]", "f[a,b,c]", &[UnexpectedToken]);
    recovers("a b + c", "<a (b+c)>", &[LeftoverInput]);
}

#[test]
fn junk_and_lexer_errors_are_skipped() {
    recovers("f[c, $ $, a + b]", "f[c,<>,(a+b)]", &[MissingOperand]);
    recovers("f[c, ##, a + b]", "f[c,<>,(a+b)]", &[InvalidToken]);
    recovers("f[$, a]", "f[<>,a]", &[MissingOperand]);
    recovers("a + b) + c", "((a+b)+c)", &[LeftoverInput]);
}

#[test]
fn a_refusal_by_the_binding_rules_still_builds_its_node() {
    recovers("a = b = c", "((a=b)=c)", &[NonAssociative]);
    recovers("a & b | c", "((a&b)|c)", &[Forbidden]);
    recovers("a + ~b", "(a+(~b))", &[StrictPrefix]);
}

#[test]
fn a_failed_action_becomes_an_error_node() {
    recovers("f[a / b, c + d / e]", "f[<>,(c+<>)]", &[Custom, Custom]);
}

#[test]
fn mistakes_inside_helper_rules() {
    recovers("{a: , b: c + d, e: f +}", "{a:<>,b:(c+d),e:(f+<>)}", &[MissingOperand; 2]);
    recovers("{a, b: c} + d", "({a:<>,b:c}+d)", &[UnexpectedToken]);
}

#[test]
fn mistakes_inside_hand_written_functions() {
    recovers("f[a., b.1 + c, d.]", "f[<a>,(b.1+c),<d>]", &[UnexpectedToken; 2]);
}
