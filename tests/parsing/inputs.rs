//! The forms that input can take.

use crate::support::shown;
use logos::Logos;
use pratt_runtime::{Cursor, ErrorKind, Tokens, pratt_grammar};
use std::{cell::Cell, ops::Range};

#[derive(Logos, Clone, Debug)]
#[logos(skip " +")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Num(u8),
    #[token("+")]
    Plus,
}

use Token::{Num, Plus};

pratt_grammar! {
    /// Yields the sum and its span.
    grammar Sums(cx) {
        type Token = Token;
        type Output = (u8, Range<usize>);
        tokens { "+" = Plus }

        atom           Num(n)       => (n, cx.span());
        infix left 10  <a> "+" <b>  => (a.0 + b.0, cx.span());
    }
}

#[test]
fn without_ranges_spans_count_tokens() {
    let tokens = [Num(1), Plus, Num(2)];
    assert_eq!(Sums::parse(&tokens), Ok((3, 0..3)));
    assert_eq!(Sums::parse(&tokens[2..]), Ok((2, 0..1)));
    assert_eq!(Sums::parse(tokens.to_vec()), Ok((3, 0..3)));
    assert_eq!(Sums::parse(Token::lexer("  1 + 2")), Ok((3, 0..3)));
    assert_eq!(Sums::parse(&tokens[..2]).unwrap_err().span(), 2..2);
}

#[test]
fn with_ranges_spans_are_the_lexers() {
    let lexed: Vec<_> = Token::lexer("  1 + 20").spanned().collect();
    let pairs = [(Num(1), 2..3), (Plus, 4..5), (Num(20), 6..8)];
    assert_eq!(Sums::parse(&lexed), Ok((21, 2..8)));
    assert_eq!(Sums::parse(lexed), Ok((21, 2..8)));
    assert_eq!(Sums::parse(&pairs), Ok((21, 2..8)));
    assert_eq!(Sums::parse(pairs), Ok((21, 2..8)));
}

#[test]
fn a_lexer_error_is_a_parse_error_at_its_span() {
    for (source, span) in [("#", 0..1), ("1 + 999", 4..7), ("1 # 2", 2..3), ("1 + 2 #", 6..7)] {
        let error = Sums::parse(Token::lexer(source).spanned()).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span));
    }
    let error = Sums::parse([(Err::<Token, _>("stray quote"), 3..4)]).unwrap_err();
    assert_eq!(error.to_string(), "invalid token: stray quote; expected an expression");
}

#[test]
fn tokens_by_value_need_no_traits() {
    enum Bare {
        Text(String),
        Join,
    }
    pratt_grammar! {
        grammar Joins {
            type Token = Bare;
            type Output = String;

            atom           Text(text)    => text;
            infix left 10  <a> Join <b>  => a + &b;
        }
    }
    assert_eq!(
        shown(Joins::parse([Bare::Text("a".into()), Bare::Join, Bare::Text("b".into())])),
        "ab"
    );
}

#[test]
fn struct_tokens_are_matched_by_kind_and_may_borrow() {
    #[derive(Clone, Copy)]
    enum Sort {
        Name,
        Dot,
    }
    #[derive(Clone)]
    struct Lexeme<'s> {
        kind: Sort,
        text: &'s str,
    }
    pratt_grammar! {
        grammar Paths<'s> {
            type Token = Lexeme<'s>;
            type Kind = Sort;
            type Output = Vec<&'s str>;

            atom        name @ Name                 => vec![name.text];
            postfix 10  <mut path> Dot name @ Name  => { path.push(name.text); path };
        }
    }
    let source = String::from("a . b");
    let lexeme = |text| Lexeme { kind: if text == "." { Sort::Dot } else { Sort::Name }, text };
    assert_eq!(Paths::parse(source.split(' ').map(lexeme)), Ok(vec!["a", "b"]));
}

#[test]
fn input_is_streamed() {
    let read = Cell::new(0);
    let endless = [Num(1), Plus, Num(2)].into_iter().cycle().inspect(|_| read.set(read.get() + 1));
    assert_eq!(Sums::parse(endless).unwrap_err().span(), 3..4);
    assert!(read.get() <= 5, "read {} tokens", read.get());
}

#[test]
fn an_iterator_is_not_asked_again_after_its_end() {
    let mut items = [Some('a'), Some('b'), None, Some('c')].into_iter();
    let mut input = Tokens::new(std::iter::from_fn(|| items.next().flatten()));
    assert_eq!(input.peek_nth(5), None::<&char>);
    assert_eq!([(); 4].map(|()| input.advance()), [Some('a'), Some('b'), None, None]);
}

#[test]
fn peeking_any_distance_loses_no_token() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut input = Tokens::new(0..500_usize);
    for next in 0..500 {
        let ahead = rng.usize(0..20);
        assert_eq!(input.peek_nth(ahead).copied(), Some(next + ahead).filter(|n| *n < 500));
        assert_eq!((input.advance(), input.last_span()), (Some(next), next..next + 1));
    }
    assert!(input.at_end());
}

#[test]
fn numbers_match_negative_literals_and_open_ranges() {
    pratt_grammar! {
        grammar Codes {
            type Token = i32;
            type Output = i32;

            atom           n @ (..=-10 | 128..)  => n;
            atom           (-9..-1)              => 0;
            infix left 10  <a> -1 <b>            => a - b;
        }
    }
    assert_eq!(Codes::parse([128, -1, -10, -1, -2]), Ok(138));
    assert_eq!(Codes::parse([127]).unwrap_err().span(), 0..1);
}

#[test]
fn a_function_makes_progress_whatever_the_spans() {
    fn letter(input: &mut impl Cursor<Token = char>) -> Result<char, pratt_runtime::Error> {
        input.expect("a letter", char::is_ascii_alphabetic)
    }
    pratt_grammar! {
        grammar Quoted {
            type Token = char;
            type Output = String;

            atom  '<' <letters = letter*> '>'  => String::from_iter(letters);
        }
    }
    let spans: [fn(usize) -> std::ops::Range<usize>; 3] =
        [|_| 3..9, |_| 0..0, |at| 9 - at..10 - at];
    for span in spans {
        let tokens = "<aab>".char_indices().map(|(at, c)| (c, span(at)));
        assert_eq!(Quoted::parse(tokens).as_deref(), Ok("aab"));
    }
}
