//! From text to a rowan tree that keeps every byte, in the manner of rust-analyzer.
//!
//! The parser builds no tree. It sees no white space and no comments, and writes a flat list of
//! events. The sink replays that list over all of the tokens.

#[path = "grammar.rs"]
mod grammar;
#[path = "kind.rs"]
mod kind;
#[path = "parser.rs"]
mod parser;
#[path = "sink.rs"]
mod sink;

pub use kind::{Kind, SyntaxNode};

use logos::Logos;
use pratt_runtime::Error;
use std::ops::Range;

type Token = (Kind, Range<usize>);

/// A tree whose text is `text`, and every error in it.
pub fn parse(text: &str) -> (SyntaxNode, Vec<Error>) {
    let lexer = Kind::lexer(text).spanned();
    let tokens: Vec<_> = lexer.map(|(kind, span)| (kind.unwrap_or(Kind::Unknown), span)).collect();
    let significant: Vec<_> =
        tokens.iter().filter(|(kind, _)| !kind.is_trivia()).cloned().collect();
    let (events, errors) = grammar::source_file(&significant);
    (sink::build(events, text, &tokens), errors)
}
