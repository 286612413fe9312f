//! Python 3.11's expressions, from text to a tree with spans.
//!
//! A run of string literals is one opaque atom, so the fields of an f-string are not parsed. As in
//! `eval`, the expression may be indented.

pub mod ast;
mod checks;
pub mod grammar;
pub mod lexer;
mod literals;
pub mod print;
