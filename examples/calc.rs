//! `f64` arithmetic, evaluated as it is parsed, with no tree.

mod common;

use logos::Logos;
use pratt_runtime::pratt_grammar;
use std::process::ExitCode;

#[derive(Logos, Debug)]
#[logos(skip r"\s+")]
enum Token {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Num(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
}

pratt_grammar! {
    grammar Calc {
        type Token = Token;
        type Output = f64;

        tokens {
            "+" = Plus, "-" = Minus, "*" = Star, "/" = Slash, "^" = Caret,
            "(" = LParen, ")" = RParen, "a number" = Num(_),
        }

        atom            Num(n)       => n;
        atom            "(" <e> ")"  => e;
        infix left  10  <a> "+" <b>  => a + b;
        infix left  10  <a> "-" <b>  => a - b;
        infix left  20  <a> "*" <b>  => a * b;
        infix left  20  <a> "/" <b>  => a / b;
        prefix      30  "-" <a>      => -a;
        infix right 40  <a> "^" <b>  => a.powf(b);
    }
}

fn main() -> ExitCode {
    let about = format!("Evaluates arithmetic. The operators, loosest first:\n\n{}", Calc::TABLE);
    let command = common::Command { name: "calc", about: &about, options: &[] };
    command.run(|source, _| Ok(Calc::parse(Token::lexer(source).spanned())?.to_string()))
}
