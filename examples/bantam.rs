//! Bantam, Bob Nystrom's teaching language: struct tokens, named levels and an AST.

mod common;

use logos::Logos;
use pratt_runtime::{Error, pratt_grammar};
use std::{fmt, ops::Range, process::ExitCode};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Kind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[token("=")] Assign,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token(",")] Comma,
    #[token("(")] LParen,
    #[token(")")] RParen,
}

struct Token<'s> {
    kind: Kind,
    text: &'s str,
}

fn tokens(source: &str) -> impl Iterator<Item = (Result<Token<'_>, ()>, Range<usize>)> {
    let lexer = Kind::lexer(source).spanned();
    lexer.map(|(kind, span)| (kind.map(|kind| Token { kind, text: &source[span.clone()] }), span))
}

enum Expr<'s> {
    Name(&'s str),
    Assign(&'s str, Box<Self>),
    Conditional(Box<[Self; 3]>),
    Binary(&'s str, Box<[Self; 2]>),
    Prefix(&'s str, Box<Self>),
    Postfix(Box<Self>, &'s str),
    Call(Box<Self>, Vec<Self>),
}

pratt_grammar! {
    grammar Bantam<'s>(cx) {
        type Token = Token<'s>;
        type Kind = Kind;
        type Output = Expr<'s>;

        tokens {
            "=" = Assign, "?" = Question, ":" = Colon, "+" = Plus, "-" = Minus, "*" = Star,
            "/" = Slash, "^" = Caret, "~" = Tilde, "!" = Bang, "," = Comma, "(" = LParen,
            ")" = RParen, "a name" = Name,
        }
        levels { Assignment, Conditional, Sum, Product, Exponent, Prefix, Postfix, Call }
        exhaustive;

        atom             name @ Name                  => Expr::Name(name.text);
        atom             "(" <e> ")"                  => e;
        postfix Postfix  <e> op @ "!"                 => Expr::Postfix(Box::new(e), op.text);
        postfix Call     <f> "(" <args* sep ","> ")"  => Expr::Call(Box::new(f), args);

        infix right Conditional  <c> "?" <a> ":" <b>   => Expr::Conditional(Box::new([c, a, b]));
        infix right Assignment   <target> "=" <value>  => match target {
            Expr::Name(name) => Expr::Assign(name, Box::new(value)),
            _ => Err(Error::custom(cx.operator_span(), "the left side of `=` must be a name"))?,
        };

        infix <a> op <b> {
            left  Sum       "+";
            left  Sum       "-";
            left  Product   "*";
            left  Product   "/";
            right Exponent  "^";
        } => Expr::Binary(op.text, Box::new([a, b]));

        prefix Prefix  op @ ("+" | "-" | "~" | "!") <e>  => Expr::Prefix(op.text, Box::new(e));
    }
}

/// The height limit is what keeps this recursion within the stack.
impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut put = |parts: &[&dyn fmt::Display]| parts.iter().try_for_each(|part| part.fmt(f));
        match self {
            Self::Name(name) => put(&[name]),
            Self::Assign(name, value) => put(&[&"(", name, &" = ", value, &")"]),
            Self::Conditional(e) => put(&[&"(", &e[0], &" ? ", &e[1], &" : ", &e[2], &")"]),
            Self::Binary(op, e) => put(&[&"(", &e[0], &" ", op, &" ", &e[1], &")"]),
            Self::Prefix(op, e) => put(&[&"(", op, e, &")"]),
            Self::Postfix(e, op) => put(&[&"(", e, op, &")"]),
            Self::Call(callee, arguments) => {
                put(&[callee, &"("])?;
                for (index, argument) in arguments.iter().enumerate() {
                    put(&[&if index == 0 { "" } else { ", " }, argument])?;
                }
                put(&[&")"])
            }
        }
    }
}

fn main() -> ExitCode {
    let about = format!(
        "Prints a Bantam expression fully parenthesized. The operators, loosest first:\n\n{}",
        Bantam::TABLE
    );
    let command = common::Command { name: "bantam", about: &about, options: &[] };
    command.run(|source, _| Ok(Bantam::parse(tokens(source))?.to_string()))
}
