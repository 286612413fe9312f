//! One enum is the lexer, the parser and the printer.

mod common;

use logos::Logos;
use pratt_runtime::{Error, Pratt};
use std::process::ExitCode;

#[rustfmt::skip]
#[derive(Logos, Pratt, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex("[0-9]+")]                  #[pratt(atom, name = "an integer")]  Integer(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]  #[pratt(atom, name = "a name")]      Name(&'s str),
    #[token("+")]                       #[pratt(infix(2, 3))]                Plus,
    #[token("-")]                       #[pratt(infix(2, 3))]                Minus,
    #[token("*")]                       #[pratt(infix(4, 5))]                Star,
    #[token("/")]                       #[pratt(infix(4, 5))]                Slash,
    #[token("^")]                       #[pratt(infix(7, 6))]                Caret,
    #[token("(")]                       #[pratt(group(RParen))]              LParen,
    #[token(")")]                                                            RParen,
}

fn main() -> ExitCode {
    let about = format!(
        "Prints an expression's tree as an S-expression, or as the last option says.\n\
         The operators, loosest first:\n\n{}",
        Token::TABLE
    );
    let options = &[
        ("--tree", "draw the tree"),
        ("--dot", "write the tree for Graphviz"),
        ("--print", "print infix text with the fewest parentheses"),
    ];
    common::Command { name: "derive", about: &about, options }.run(|source, options| {
        let tree = Token::parse(Token::lexer(source).spanned())?;
        let text = match options.last().map(String::as_str) {
            Some("--tree") => tree.drawing().to_string(),
            Some("--dot") => tree.graphviz().to_string(),
            Some("--print") => Token::TABLE
                .print_tree(&tree)
                .map_err(|error| Error::custom(tree.root().span(), error))?,
            _ => tree.to_string(),
        };
        Ok(text.trim_end().to_string())
    })
}
