//! Lua 5.4, from text to a tree with spans.
//!
//! Only syntax is checked. Labels, attributes, and whether `break` and `...` are in their place are
//! left to a compiler.

pub mod ast;
mod checks;
pub mod grammar;
mod literals;
pub mod print;
