//! Other libraries.

pub mod chumsky;
pub mod lalrpop;
pub mod nom_language;
pub mod peg;
pub mod pest;
pub mod pratt;
pub mod winnow;
