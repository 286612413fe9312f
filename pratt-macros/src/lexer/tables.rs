//! The numbers of the runtime's `Lexer`, laid out as it reads them.

use super::automaton::{Automaton, DEAD};
use super::keywords::Keyword;
use super::rules::Lexer;
use super::shortcuts::Shortcuts;

pub struct Tables {
    pub shortcuts: Shortcuts,
    pub ascii: Vec<u8>,
    pub wide: Vec<u8>,
    pub width: usize,
    pub cells: Vec<u8>,
    pub leaders: Vec<u8>,
    pub start: u16,
    pub endless: u16,
    /// Each keyword's spelling and kind.
    pub keywords: Vec<(String, usize)>,
    /// The kinds of the patterns that match a keyword.
    pub hosts: Vec<usize>,
    /// For each kind, the state where it starts if it is contextual.
    pub own_starts: Vec<Option<u16>>,
    pub begins_contextual: Vec<u8>,
}

/// Two bytes for each value, the low one first.
fn words(values: impl IntoIterator<Item = usize>) -> Vec<u8> {
    values.into_iter().flat_map(|value| (value as u16).to_le_bytes()).collect()
}

impl Tables {
    pub fn new(lexer: &Lexer, automaton: &Automaton, keywords: &[Keyword<'_>]) -> Self {
        let Automaton { alphabet, states, contextual, .. } = automaton;
        let hosts: Vec<usize> = keywords.iter().flat_map(|word| word.hosts.clone()).collect();
        let wide = alphabet.stretches.iter().filter(|(first, _)| *first >= 0x80);
        let wide = wide.flat_map(|&(first, class)| [first as usize, first as usize >> 16, class]);
        let cells = states.iter().flat_map(|state| &state.cells);
        let cells = cells.flat_map(|cell| [cell.next, cell.winner.map_or(0, |kind| kind + 1)]);
        let own_start = |kind| Some(contextual.iter().find(|(own, _)| *own == kind)?.1 as u16);
        let begins_contextual = |byte: u8| {
            let begins = |&(_, start): &(usize, usize)| automaton.cell(start, byte).next != DEAD;
            u8::from(!byte.is_ascii() || contextual.iter().any(begins))
        };
        Self {
            shortcuts: Shortcuts::new(lexer, automaton, &hosts),
            ascii: (0..0x80u8).map(|c| alphabet.class(c) as u8).collect(),
            wide: words(wide),
            width: alphabet.width(),
            cells: words(cells),
            leaders: words(states.iter().map(|it| it.contenders.first().copied().unwrap_or(0))),
            start: automaton.start as u16,
            endless: automaton.endless as u16,
            keywords: keywords.iter().map(|word| (word.spelling.into(), word.kind)).collect(),
            hosts,
            own_starts: (0..lexer.rules.len()).map(own_start).collect(),
            begins_contextual: (0..=u8::MAX).map(begins_contextual).collect(),
        }
    }
}
