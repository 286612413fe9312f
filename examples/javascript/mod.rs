//! ECMAScript 2022's expressions, from text to a tree with spans.
//!
//! They are read as at the top of a module, so in strict mode and with `await`. The bodies of
//! functions, methods and classes are refused, and so is what is valid only there: `yield`, `super`,
//! `new.target` and private names. The inside of a regular expression is not checked.

pub mod ast;
mod checks;
pub mod grammar;
mod literals;
mod patterns;
pub mod print;
pub mod state;
