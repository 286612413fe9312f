//! Refuses rules that others leave no chance.

use super::automaton::{Automaton, DEAD};
use super::rules::{Lexer, Role, Source};
use crate::diagnostics::{Diagnostics, Mistake, Result};

/// `"--"` beside `skip r"--.*"` would be a token only at the end of a line.
pub fn skips_spare_spellings(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Result<()> {
    let skips = Automaton::new(lexer, |kind| lexer.rules[kind].role == Role::Skip)?;
    let eats = |&id: &usize| {
        let state = &skips.states[id];
        // `"/"` only begins `//.*`, but after `"/*"` a comment takes whatever follows.
        let takes_anything = [' ', 'a'].iter().all(|&c| skips.cell(id, c).next != DEAD);
        takes_anything || state.cells.iter().any(|cell| cell.winner.is_some() && cell.next != DEAD)
    };
    for rule in &lexer.rules {
        let states = rule.spelling().map(|spelling| skips.states_after(lexer, spelling));
        let Some(state) = states.into_iter().flatten().find(eats) else { continue };
        let skip = &lexer.rules[skips.states[state].contenders[0]];
        diagnostics.report(
            Mistake::new(rule.spot, format!("`skip` would eat {}", rule.mention()))
                .help("take it out of the pattern that is skipped, or spell it another way")
                .note(skip.spot, "this is the pattern"),
        );
    }
    Ok(())
}

pub fn every_pattern_wins(lexer: &Lexer, automaton: &Automaton, diagnostics: &mut Diagnostics) {
    let mut wins = vec![false; lexer.rules.len()];
    let cells = automaton.states.iter().flat_map(|state| &state.cells);
    cells.filter_map(|cell| cell.winner).for_each(|kind| wins[kind] = true);
    for (kind, rule) in lexer.rules.iter().enumerate() {
        if wins[kind] || !matches!(rule.source, Source::Pattern(_)) {
            continue;
        }
        // The last state that it reaches is one where it would have matched.
        let mut own = automaton.states.iter().rev().filter(|it| it.contenders.contains(&kind));
        let rival = own.find_map(|state| state.cells[0].winner).map(|kind| &lexer.rules[kind]);
        let Some(rival) = rival else {
            let mistake = Mistake::new(rule.spot, "this pattern can never win: no text matches it");
            diagnostics.report(mistake.help("remove it"));
            continue;
        };
        let help = match rival.spelling() {
            Some(_) => "a spelling beats a pattern of the same length: use only one of them",
            None => "the earlier of two patterns wins a tie: put the narrower one first",
        };
        let message = "this pattern can never win: others match all that it does";
        let note = format!("{} wins in its place", rival.mention());
        diagnostics.report(Mistake::new(rule.spot, message).help(help).note(rival.spot, note));
    }
}
