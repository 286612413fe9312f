//! Turns a `lexer` block, and the spellings of the rows, into the tables of the runtime's scanner.
//!
//! Characters fall into the classes of an `alphabet`. The rules become an `nfa` over those, and
//! that an `automaton`, which decides what every text means. `keywords` and `shortcuts` find the
//! cases that the scanner can decide sooner.

mod alphabet;
mod automaton;
mod check;
mod expansion;
mod keywords;
mod nfa;
pub mod pattern;
pub mod rules;
mod shortcuts;
mod tables;
#[cfg(test)]
mod tests;

use crate::diagnostics::{Diagnostics, Result};
use automaton::Automaton;
use proc_macro2::TokenStream;
use rules::Lexer;
use tables::Tables;

/// An expression for the runtime's `Lexer`. After a mistake, that only has to compile.
pub fn compile(lexer: &Lexer, diagnostics: &mut Diagnostics) -> TokenStream {
    let tables = checked_tables(lexer, diagnostics);
    match diagnostics.keep(tables) {
        Some(tables) => expansion::lexer(lexer, &tables),
        None => expansion::stand_in(lexer),
    }
}

fn checked_tables(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Result<Tables> {
    check::skips_spare_spellings(lexer, diagnostics)?;
    let keywords = keywords::find(lexer)?;
    let automaton = Automaton::new(lexer, |kind| keywords.iter().all(|word| word.kind != kind))?;
    check::every_pattern_wins(lexer, &automaton, diagnostics);
    Ok(Tables::new(lexer, &automaton, &keywords))
}
