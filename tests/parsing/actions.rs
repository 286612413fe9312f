//! What actions and guards see, and how they fail.

use crate::support::{Word, characters, check, shown};
use pratt_runtime::{Error, ErrorKind, pratt_grammar};
use std::{fmt, num::ParseIntError, ops::Range};

#[test]
fn actions_run_once_each_from_the_inside_out_and_see_their_spans() {
    pratt_grammar! {
        grammar Logged(cx) {
            type Token = char;
            type Output = ();
            type State = Vec<[Range<usize>; 2]>;

            atom           'a'..='z'          => ();
            atom           '(' <_> ')'        => ();
            infix left 10  <_> '<' '=' <_>    => cx.state.push([cx.span(), cx.operator_span()]);
            prefix     20  '-' <_>            => cx.state.push([cx.span(), cx.operator_span()]);
            postfix    30  <_> '[' <_?> ']'   => cx.state.push([cx.span(), cx.operator_span()]);
        }
    }
    let (source, mut log) = (" (a) < = - (b [ ]) ", Vec::new());
    Logged::parse_with(characters(source), &mut log).unwrap();
    let texts: Vec<_> = log.into_iter().map(|spans| spans.map(|span| &source[span])).collect();
    assert_eq!(texts, [["b [ ]", "["], ["- (b [ ])", "-"], ["(a) < = - (b [ ])", "< ="]]);
}

#[test]
fn each_entry_of_a_prefix_block_keeps_its_value_name_span_and_power() {
    pratt_grammar! {
        grammar Signs(cx) {
            type Token = char;
            type Output = String;

            atom           c @ ('a'..='z')  => c.into();
            infix left 10  <a> '*' <b>      => format!("({a} * {b})");

            prefix op <a> {
                20  '-'  => "neg";
                20  '~'  => "flip";
                20  '&'  => Err("no references")?;
                5   '!'  => "not";
                5   '#'  => "size";
            } => format!("({op} {:?} {:?} {a})", cx.operator_span(), cx.span());
        }
    }
    check(
        |source| Signs::parse(source.chars()),
        &[
            ("~-a*b", "((flip 0..1 0..3 (neg 1..2 1..3 a)) * b)"),
            ("#!a*b", "(size 0..1 0..5 (not 1..2 1..5 (a * b)))"),
            ("-&a", "1..3: no references"),
            ("-~", "2..2: expected an expression after `~`, found the end of the input"),
            ("#*", "1..2: expected an expression after `#`, found `*`"),
        ],
    );
}

#[derive(Debug, PartialEq)]
enum Fault {
    NotADigit,
    Overflow,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::NotADigit
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[test]
fn a_failure_converts_to_the_grammars_error_type() {
    pratt_grammar! {
        grammar Bytes {
            type Token = char;
            type Output = u8;
            type Error = Fault;

            atom           c @ ('0'..='z')  => c.to_string().parse()?;
            atom           '(' <e> ')'      => e;
            atom           '!'              => return Err(Fault::Overflow);
            infix <a> op <b> {
                left 10  '*'  => u8::checked_mul;
            } => op(a, b).ok_or(Fault::Overflow)?;
        }
    }
    for (source, span, fault) in [
        ("2*x", 2..3, Fault::NotADigit),
        ("2*((9*9)*9)", 3..10, Fault::Overflow),
        ("(!)", 1..2, Fault::Overflow),
    ] {
        let error = Bytes::parse(source.chars()).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Custom, span));
        assert_eq!(error.downcast_ref(), Some(&fault));
    }
}

#[test]
fn an_action_can_choose_its_errors_span_and_help() {
    pratt_grammar! {
        grammar Picky(cx) {
            type Token = char;
            type Output = u8;

            atom           '1'          => 1;
            infix left 10  <_> '/' <_>  =>
                Err(Error::custom(cx.operator_span(), "no division").with_help("multiply"))?;
        }
    }
    let error = Picky::parse("1/1".chars()).unwrap_err();
    assert_eq!((error.span(), error.help()), (1..2, Some("multiply")));
}

#[test]
fn guards_see_the_state_the_bindings_and_the_neighbours() {
    pratt_grammar! {
        grammar Guarded(cx) {
            type Token = char;
            type Output = String;
            type State = Word;

            atom           c @ ('a'..='z') if cx.state.contains(*c)      => format!("known {c}");
            atom           c @ ('a'..='z')                               => c.into();
            postfix    30  <a> '%' if cx.token_after().is_none()         => format!("({a} percent)");
            postfix    30  <f> '[' <i> ']' if cx.gap_before().is_empty() => format!("({f} at {i})");
            infix left 20  <a> '*' <b> if cx.gap_after().is_empty()      => format!("({a} tight {b})");
            infix left 20  <a> '*' <b>                                   => format!("({a} loose {b})");
        }
    }
    check(
        |source| Guarded::parse_with(characters(source), &mut "k"),
        &[
            ("k * a *b", "((known k loose a) tight b)"),
            ("a[b]%", "((a at b) percent)"),
            ("a% *b", "1..2: expected an operator or the end of the input, found `%`"),
            ("a [b]", "2..3: expected an operator or the end of the input, found `[`"),
        ],
    );
}

#[test]
fn an_action_can_change_what_later_guards_see() {
    pratt_grammar! {
        grammar Once(cx) {
            type Token = char;
            type Output = u8;
            type State = bool;

            atom           '1' if !*cx.state  => { *cx.state = true; 1 };
            atom           '1'                => 0;
            infix left 10  <a> '+' <b>        => a + b;
        }
    }
    assert_eq!(shown(Once::parse_with("1+1+1".chars(), &mut false)), "1");
}

#[test]
fn a_grammar_can_be_generic() {
    pratt_grammar! {
        grammar Totals<N> where N: From<u8> + std::ops::Add<Output = N> {
            type Token = char;
            type Output = N;

            atom           '1'          => N::from(1);
            infix left 10  <a> '+' <b>  => a + b;
        }
    }
    assert_eq!(Totals::<f32>::parse("1+1".chars()), Ok(2.0));
    assert_eq!(Totals::<u64>::parse("1+1+1".chars()), Ok(3));
}

#[test]
fn the_state_can_be_a_slice_or_a_trait_object() {
    pratt_grammar! {
        grammar Slots(cx) {
            type Token = usize;
            type Output = u8;
            type State = [u8];
            recover => 0;

            atom  at @ _  if *at < cx.state.len()  => cx.state[at];
        }
    }
    pratt_grammar! {
        grammar Asking<'s>(cx) {
            type Token = char;
            type Output = u8;
            type State = dyn FnMut(char) -> u8 + 's;

            atom  c @ _  => (cx.state)(c);
        }
    }
    assert_eq!(Slots::parse_recovering_with([1], &mut [5, 7]), (7, Vec::new()));
    let mut asked = String::new();
    let mut answer = |c| {
        asked.push(c);
        1
    };
    assert_eq!(Asking::parse_with(['x'], &mut answer), Ok(1));
    assert_eq!(asked, "x");
}
