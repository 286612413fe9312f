//! Text as input. One scanner serves every grammar, and reads the tables that the macro writes.

mod automaton;
mod dead_ends;
mod keywords;
mod lexeme;
mod milestones;
mod rule;
mod shortcuts;
mod twins;

mod lexer;

mod faults;

mod cursor;
mod embedding;
mod rereading;

pub use automaton::Automaton;
pub use cursor::{begin, lex, Text};
pub use embedding::reading;
pub use keywords::{slots, Keyword, Keywords};
pub use lexeme::Lexeme;
pub use lexer::{refused, Lexer};
pub use rereading::{could_be, passes_as, soften, trying};
pub use rule::{extend, refusal, Rule};
pub use shortcuts::{row, Shortcuts};
