//! Finds the spellings that a pattern matches too, as `Name` does `if`.
//!
//! Those stay out of the automaton. The scanner reads the name and looks it up, so a hundred
//! keywords add no state, and names keep their tight loop.

use super::automaton::Automaton;
use super::rules::{Lexer, Rule};
use crate::diagnostics::Result;

pub struct Keyword<'l> {
    pub kind: usize,
    pub spelling: &'l str,
    /// The kinds of the patterns that match it.
    pub hosts: Vec<usize>,
}

pub fn find(lexer: &Lexer) -> Result<Vec<Keyword<'_>>> {
    let patterns = Automaton::new(lexer, |kind| lexer.rules[kind].spelling().is_none())?;
    // A pattern that wins for endlessly many texts is sure to keep some that are no keywords.
    let loops = patterns.states.iter().enumerate();
    let loops = loops.filter(|(id, state)| state.cells.iter().any(|cell| cell.next == *id));
    let mut roomy: Vec<usize> = loops.filter_map(|(_, state)| state.sure_winner()).collect();
    roomy.retain(|&kind| lexer.rules[kind].is_plain_token());

    let is_candidate = |rule: &Rule| rule.is_plain_token() && rule.not_before.is_empty();
    let candidates = lexer.rules.iter().enumerate().filter(|(_, rule)| is_candidate(rule));
    let keywords = candidates.filter_map(|(kind, rule)| {
        // The lookup folds only ASCII.
        let spelling = rule.spelling().filter(|it| it.is_ascii() || !lexer.ignores_case)?;
        let host =
            |state: usize| patterns.states[state].sure_winner().filter(|it| roomy.contains(it));
        let hosts = patterns.states_after(lexer, spelling).into_iter().map(host);
        Some(Keyword { kind, spelling, hosts: hosts.collect::<Option<_>>()? })
    });
    Ok(keywords.collect())
}
