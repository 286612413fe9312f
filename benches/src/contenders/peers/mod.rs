//! Other libraries.

pub mod chumsky;
pub mod chumsky_over_text;
pub mod lalrpop;
pub mod nom_language;
pub mod peg;
pub mod peg_over_text;
pub mod pest;
pub mod pratt;
pub mod winnow;
pub mod winnow_over_text;
