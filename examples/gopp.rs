//! Go++, Iskander Sharipov's dialect of Go expressions, translated straight to S-expressions.

mod common;

use logos::Logos;
use pratt_runtime::pratt_grammar;
use std::process::ExitCode;

#[rustfmt::skip]
#[derive(Logos, Debug)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'s str),
    #[regex("[0-9]+")] Number(&'s str),
    #[token("||")] Or,
    #[token("&&")] And,
    #[token("==")] Eq,
    #[token("!=")] Ne,
    #[token("+")]  Plus,
    #[token("-")]  Minus,
    #[token(">>")] Shr,
    #[token("<<")] Shl,
    #[token("*")]  Star,
    #[token("/")]  Slash,
    #[token("%")]  Percent,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token(",")]  Comma,
    #[token("(")]  LParen,
    #[token(")")]  RParen,
}

pratt_grammar! {
    grammar GoPlusPlus<'s> {
        type Token = Token<'s>;
        type Output = String;

        tokens {
            "||" = Or, "&&" = And, "==" = Eq, "!=" = Ne, "+" = Plus, "-" = Minus, ">>" = Shr,
            "<<" = Shl, "*" = Star, "/" = Slash, "%" = Percent, "++" = Increment, "--" = Decrement,
            "," = Comma, "(" = LParen, ")" = RParen, "a name" = Name(_), "a number" = Number(_),
        }

        atom  (Name(text) | Number(text))  => text.to_string();
        atom  "(" <e> ")"                  => e;

        infix <a> op <b> {
            left 10   "||"  => "||";
            left 20   "&&"  => "&&";
            left 30   "=="  => "==";
            left 30   "!="  => "!=";
            left 40   "+"   => "+";
            left 40   "-"   => "-";
            left 40   ">>"  => ">>";
            // A pair puts a right-associative operator on a left-associative level.
            (40, 39)  "<<"  => "<<";
            left 50   "*"   => "*";
            left 50   "/"   => "/";
            left 50   "%"   => "%";
        } => format!("({op} {a} {b})");

        prefix op <e> {
            60  "+"   => "+";
            60  "-"   => "-";
            60  "++"  => "++";
            60  "--"  => "--";
        } => format!("(prefix {op} {e})");

        postfix <e> op {
            70  "++"  => "++";
            70  "--"  => "--";
        } => format!("(postfix {op} {e})");

        postfix 80  <f> "(" <mut parts* sep ","> ")"  => {
            parts.insert(0, f);
            format!("(call {})", parts.join(" "))
        };
    }
}

fn main() -> ExitCode {
    let about = format!(
        "Prints a Go++ expression as an S-expression. The operators, loosest first:\n\n{}",
        GoPlusPlus::TABLE
    );
    let command = common::Command { name: "gopp", about: &about, options: &[] };
    command.run(|source, _| GoPlusPlus::parse(Token::lexer(source).spanned()))
}
