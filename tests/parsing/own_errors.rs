//! The user's errors, from actions, functions and the lexer, come back by value.

use pratt_runtime::{Cursor, Error, ErrorKind, Tokens, pratt_grammar};
use std::{error::Error as _, fmt, ops::Range};

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
enum Mine {
    Unreadable(char),
    Zero,
    NoDigit,
}

impl fmt::Display for Mine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

impl std::error::Error for Mine {}

fn lex(source: &str) -> impl Iterator<Item = (Result<char, Mine>, Range<usize>)> {
    let read = |c: char| if c.is_ascii() { Ok(c) } else { Err(Mine::Unreadable(c)) };
    source.chars().map(read).zip((0..).map(|at| at..at + 1))
}

fn digit(input: &mut impl Cursor<Token = char>) -> Result<u32, Mine> {
    input.expect_map("a digit", |c| c.to_digit(10)).map_err(|_| Mine::NoDigit)
}

fn letter(input: &mut impl Cursor<Token = char>) -> Result<char, Error> {
    input.expect("a letter", char::is_ascii_lowercase)
}

pratt_grammar! {
    grammar Divide(cx) {
        type Token = char;
        type Output = u32;
        type Error = Mine;
        type LexerError = Mine;
        recover => 1;

        atom           d @ ('0'..='9')    => d as u32 - '0' as u32;
        atom           '#' <d = digit>    => d;
        atom           '@' <c = letter>   => c as u32;
        infix left 10  <a> '/' <b>        => a.checked_div(b).ok_or(Mine::Zero)?;
        infix left 10  <a> '%' <b> in at  => a.checked_rem(b).unwrap_or_else(|| { cx.report_at(at, Mine::Zero); a });
    }
}

fn taken_apart(error: Error) -> (ErrorKind, Range<usize>, Option<Mine>) {
    (error.kind(), error.span(), error.downcast().ok())
}

#[test]
fn each_source_of_errors_gives_its_own_back() {
    use ErrorKind::{Custom, InvalidToken, UnexpectedToken};
    let fail = |source| taken_apart(Divide::parse(lex(source)).unwrap_err());
    assert_eq!(Divide::parse(lex("8/#2")), Ok(4));
    assert_eq!(fail("8/0"), (Custom, 0..3, Some(Mine::Zero)));
    assert_eq!(fail("8%0"), (Custom, 2..3, Some(Mine::Zero)));
    assert_eq!(fail("8/#x"), (Custom, 3..4, Some(Mine::NoDigit)));
    assert_eq!(fail("8/é"), (InvalidToken, 2..3, Some(Mine::Unreadable('é'))));
    assert_eq!(fail("8é"), (InvalidToken, 1..2, Some(Mine::Unreadable('é'))));
    assert_eq!(fail("@é"), (InvalidToken, 1..2, Some(Mine::Unreadable('é'))));
    assert_eq!(fail("@1"), (UnexpectedToken, 1..2, None));
}

#[test]
fn so_does_recovery() {
    let (_, errors) = Divide::parse_recovering(lex("8/0/1/é/1/1/#/1/1%0"));
    let own = Vec::from_iter(errors.into_iter().map(|error| error.downcast().ok()));
    let expected = [Mine::Zero, Mine::Unreadable('é'), Mine::NoDigit, Mine::Zero];
    assert_eq!(own, expected.map(Some));
}

#[test]
fn the_error_is_the_source_of_ours() {
    for source in ["8/0", "#x", "é"] {
        let error = Divide::parse(lex(source)).unwrap_err();
        assert!(error.source().is_some_and(|cause| cause.is::<Mine>()), "{source}");
    }
}

#[test]
fn a_downcast_that_fails_loses_nothing() {
    let error = Divide::parse(lex("8/0")).unwrap_err().downcast::<String>().unwrap_err();
    let copy = error.clone();
    let error = error.downcast::<Mine>().unwrap_err();
    drop(copy);
    assert_eq!(error.downcast(), Ok(Mine::Zero));
}

#[test]
fn every_form_of_item_keeps_the_lexers_error() {
    let cause = Some(Mine::Unreadable('é'));
    let bare = Divide::parse(lex("8/é").map(|(token, _)| token));
    let paired = Divide::parse(lex("8/é").map(|(token, at)| token.map(|c| (c, at))));
    let triple = Divide::parse(lex("8/é").map(|(token, at)| token.map(|c| (at.start, c, at.end))));
    for (result, span) in [(bare, 2..3), (paired, 2..2), (triple, 2..2)] {
        let (_, at, own) = taken_apart(result.unwrap_err());
        assert_eq!((at, &own), (span, &cause));
    }
}

#[test]
fn a_cursor_can_keep_it_too() {
    let mut input = Tokens::fallible(lex("8/2;é"));
    assert_eq!(Divide::parse_from(&mut input), Ok(4));
    input.expect(";", |c| *c == ';').unwrap();
    let error = Divide::parse_from(&mut input).unwrap_err();
    assert_eq!(error.downcast_ref(), Some(&Mine::Unreadable('é')));
    drop(input);
    assert_eq!(error.downcast(), Ok(Mine::Unreadable('é')));
}

pratt_grammar! {
    grammar Plain {
        type Token = char;
        type LexerError = Mine;

        atom           '0'..='9';
        infix left 10  <a> '/' <b>;
    }
}

#[test]
fn the_ready_made_tree_takes_a_lexers_error() {
    let (tree, mut errors) = Plain::parse_recovering(lex("8/é2"));
    assert_eq!(tree.to_string(), "(/ 8 2)");
    let error = errors.pop().unwrap();
    assert_eq!(error.to_string(), "invalid token: Unreadable('é'); expected an expression");
    assert_eq!((errors.len(), error.downcast()), (0, Ok(Mine::Unreadable('é'))));
}
