//! Finds the ASCII tokens that the scanner can read without stepping through the automaton.
//!
//! The numbers here are those of the runtime's `Shortcuts`.

use super::alphabet::END;
use super::automaton::{Automaton, Cell, DEAD};
use super::rules::{Lexer, Role};

const SPACE: u8 = 0xFE;
const NO_ROW: u8 = 0xFF;

const UNKNOWN: u16 = 0;
const GOES_ON: u16 = 0xFFFF;
const TAKES_THE_BYTE: u16 = 1;
const IS_SURE: u16 = 2;
const MAY_BE_KEYWORD: u16 = 4;
const KIND_SHIFT: u16 = 3;

/// No UTF-8 has this byte, so it stands for the end of the text.
const END_BYTE: u8 = 0xFF;

pub struct Shortcuts {
    /// For each first byte: `SPACE`, `NO_ROW`, or its row.
    pub openers: Vec<u8>,
    /// What each later byte does to the token.
    pub rows: Vec<Vec<u16>>,
}

struct Finder<'a> {
    lexer: &'a Lexer,
    automaton: &'a Automaton,
    /// The class of each byte that is a whole character, or the end.
    classes: Vec<Option<usize>>,
}

impl Shortcuts {
    pub fn new(lexer: &Lexer, automaton: &Automaton, hosts: &[usize]) -> Self {
        let class = |byte: u8| match byte {
            END_BYTE => Some(END),
            _ => byte.is_ascii().then(|| automaton.alphabet.class(byte)),
        };
        let finder = Finder { lexer, automaton, classes: (0..=u8::MAX).map(class).collect() };
        let mut rows = Vec::new();
        let opener = |byte: u8| match automaton.cell(automaton.start, byte).next {
            state if !byte.is_ascii() || state == DEAD => NO_ROW,
            state if finder.is_space(state) => SPACE,
            state => finder.row(state, hosts).map_or(NO_ROW, |row| place_in(&mut rows, row) as u8),
        };
        Self { openers: (0..=u8::MAX).map(opener).collect(), rows }
    }
}

fn place_in<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|each| *each == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

impl Finder<'_> {
    fn cells(&self, state: usize) -> &[Cell] {
        &self.automaton.states[state].cells
    }

    /// Whether skipping one byte and starting again comes to the same as the longest match.
    fn is_space(&self, state: usize) -> bool {
        let winner = self.automaton.states[state].sure_winner().map(|it| &self.lexer.rules[it]);
        let mut both = self.cells(state).iter().zip(self.cells(self.automaton.start));
        winner.is_some_and(|rule| rule.role == Role::Skip && rule.then.is_none())
            && both.all(|(own, fresh)| own.next == DEAD || own.next == state && fresh.next == state)
    }

    /// The row for the state after a token's first byte. That may differ from the state that loops,
    /// as after the `r` that could begin `r"…"`.
    fn row(&self, first: usize, hosts: &[usize]) -> Option<Vec<u16>> {
        let looping = self.commonest_loop(first);
        let states = [first, looping.map_or(first, |cell| cell.next)];
        let effect = |class: usize| match states.map(|state| self.cells(state)[class]) {
            [one, other] if one != other => None,
            [cell, _] if Some(cell) == looping => Some(GOES_ON),
            [cell, _] => self.ending(cell, hosts),
        };
        let goes_on = |class| effect(class) == Some(GOES_ON);
        let wide =
            self.automaton.alphabet.wide_classes().into_iter().all(goes_on).then_some(GOES_ON);
        let cells = self.classes.iter().map(|class| class.map_or(wide, effect).unwrap_or(UNKNOWN));
        let row: Vec<u16> = cells.collect();
        row.iter().any(|cell| ![UNKNOWN, GOES_ON].contains(cell)).then_some(row)
    }

    /// The cell by which the most bytes lead from `first` into a state that they then stay in.
    ///
    /// Its winner is the same all along. Otherwise a long run could end as one short token, and be
    /// read again for the next.
    fn commonest_loop(&self, first: usize) -> Option<Cell> {
        let stays = |&class: &usize| {
            let cell = self.cells(first)[class];
            (cell.next != DEAD && self.cells(cell.next)[class] == cell).then_some(cell)
        };
        let loops: Vec<Cell> = self.classes.iter().flatten().filter_map(stays).collect();
        loops.iter().copied().max_by_key(|cell| loops.iter().filter(|other| *other == cell).count())
    }

    /// The token, if the byte of `cell` is either its last or cannot belong to it.
    fn ending(&self, cell: Cell, hosts: &[usize]) -> Option<u16> {
        let after = &self.automaton.states[cell.next];
        let (kind, length) = match cell.next {
            DEAD => (cell.winner?, 0),
            _ => (after.sure_winner().filter(|_| after.is_final())?, TAKES_THE_BYTE),
        };
        let certainty = if hosts.contains(&kind) { MAY_BE_KEYWORD } else { IS_SURE };
        let shifted = u16::try_from(kind << KIND_SHIFT).ok()?;
        self.lexer.rules[kind].is_plain_token().then_some(shifted | certainty | length)
    }
}
