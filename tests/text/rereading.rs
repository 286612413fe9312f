//! Input on which the parser takes long tokens back, again and again. A quadratic pass over these
//! would take hours.

use allocation_counter::measure;
use pratt_runtime::{Limits, pratt_grammar};

const COPIES: usize = 100_000;

pratt_grammar! {
    grammar Angles {
        type Output = usize;

        lexer {
            skip " +";
            Run    = ">+";
            Rounds = "(a{7})+";
            Str    = "'[^;]*;";
            contextual ">";
            contextual "a";
            contextual "'";
            contextual Refused = "=+";
        }

        atom  ">" | "a" | "'" | "="     => 1;
        atom  Refused(t) if t.is_empty() => 0;
        atom  "!" Run | Rounds | Str    => 0;

        rule all { <xs*> => xs.iter().sum(); }
        start all;
    }
}

#[test]
fn a_long_token_that_a_contextual_one_replaces_is_read_once() {
    assert_eq!(Angles::parse(&">".repeat(COPIES)), Ok(COPIES));
    assert_eq!(Angles::parse(&("'".repeat(COPIES) + "=")), Ok(COPIES + 1));
}

#[test]
fn so_are_tokens_that_end_in_different_places() {
    assert_eq!(Angles::parse(&"a".repeat(COPIES)), Ok(COPIES));
}

#[test]
fn a_long_contextual_token_that_a_guard_refuses_is_read_once() {
    assert_eq!(Angles::parse(&"=".repeat(COPIES)), Ok(COPIES));
}

pratt_grammar! {
    grammar Peeking(cx) {
        type Output = usize;
        lexer { contextual Regex = "/[^;]*;"; }

        atom          "1" | Regex                      => 0;
        postfix 1     <a> "/" if !cx.starts_operand(0) => a + 1;
        infix left 1  <a> "/" <b>                      => a + b;
    }
}

#[test]
fn what_a_guard_reads_in_vain_is_read_once() {
    let text = format!("1{}", "/".repeat(COPIES));
    let mut input = Peeking::lex(&text).with_limits(Limits::NONE);
    assert_eq!(Peeking::parse_all(&mut input), Ok(COPIES));
}

pratt_grammar! {
    grammar Digit {
        type Output = usize;
        lexer { skip "#.*"; skip "%.."; Digit = "[0-9]"; Word = "[a-z][a-z0-9]*"; }

        atom  Digit | Word  => 1;
    }
}

pratt_grammar! {
    grammar Bit {
        type Output = usize;
        lexer { Bit = "[01]"; Open = r"<[^>]*>"; "<"; }

        atom  Bit | Open  => 1;
    }
}

pratt_grammar! {
    grammar Host {
        type Output = usize;
        lexer { skip " "; }

        atom  ("x" | "#" | "%") <n = Digit::parse_from>  => n;
        atom  "<" <n = Bit::parse_from>                  => n;

        rule all { <xs*> => xs.iter().sum(); }
        start all;
    }
}

#[test]
fn what_another_grammar_peeks_is_read_once() {
    assert_eq!(Host::parse(&"x1".repeat(COPIES)), Ok(COPIES));
    assert_eq!(Host::parse(&"<1x1".repeat(COPIES)), Ok(2 * COPIES));
}

#[test]
fn so_is_what_it_skips_in_one_piece_or_in_many() {
    assert_eq!(Host::parse(&"#1".repeat(COPIES)), Ok(COPIES));
    assert_eq!(Host::parse(&"%1x1%1".repeat(COPIES)), Ok(3 * COPIES));
}

pratt_grammar! {
    grammar Mixed<'s> {
        type Output = Vec<(usize, &'s str)>;

        lexer {
            skip r"\s";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            Run    = ">+";
            Rounds = "(é{3})+b?";
            Name   = "[a-z]+";
            Str    = r#""[^"]*""#;
            contextual ">";
            contextual Path = "[a-z]+(/[a-z]+)*!";
        }

        atom  ">"  => vec![];
        atom  t @ (Run | Rounds | Name | Str | Path | "if" | "é" | "/" | "*")  => vec![(t.kind, t.text)];

        rule all { <xs*> => xs.concat(); }
        start all;
    }
}

#[test]
fn a_text_reads_the_same_after_much_has_been_taken_back() {
    const PIECES: [&str; 11] = [" ", "é", "b", "if", "a/", "a!", "/*", "*/", "\"", ">", "\u{A0}"];
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut accepted = 0;
    for _ in 0..300 {
        let mut piece = |_| {
            let copies = [1, 2, random.usize(..90)][random.usize(..3)];
            random.choice(PIECES).unwrap().repeat(copies)
        };
        let text: String = (0..12).map(&mut piece).collect();
        let longer = ">".repeat(400) + &text;
        let message = |error: pratt_runtime::Error| (error.span().len(), error.to_string());
        let tokens = Mixed::parse(&text).map_err(message);
        assert_eq!(Mixed::parse(&longer).map_err(message), tokens, "{text:?}");
        accepted += usize::from(tokens.is_ok());
    }
    assert!(accepted > 100, "{accepted}");
}

pratt_grammar! {
    grammar Closers {
        type Output = usize;
        lexer { Run = ">+"; contextual ">"; }

        atom       "#" | Run  => 0;
        postfix 1  <a> ">"    => a + 1;
    }
}

#[test]
fn taking_back_a_few_tokens_allocates_nothing() {
    let text = format!("#{}", ">".repeat(64));
    assert_eq!(measure(|| assert_eq!(Closers::parse(&text), Ok(64))).count_total, 0);
}
