//! Reads the commonest tokens without the automaton: space, names, numbers, short symbols and
//! strings with no escape.
//!
//! A token's first byte picks a row, and the row says what each later byte does. A symbol is thus
//! one lookup, and a name a loop in which no step waits for the one before. The macro derives the
//! rows from the automaton, so both always agree.

use core::ops::Range;

/// The first byte of nothing but skipped text.
const SPACE: u8 = 0xFE;

/// In a row, a byte that belongs to the token and changes nothing.
const GOES_ON: u16 = 0xFFFF;
/// In any other cell, these bits stand below the token's kind.
const TAKES_THE_BYTE: u16 = 1;
const IS_SURE: u16 = 2;
const MAY_BE_KEYWORD: u16 = 4;
const KIND_SHIFT: u16 = 3;

/// No UTF-8 has this byte, so it stands for the end of the text.
const END_BYTE: u8 = 0xFF;

#[derive(Debug)]
pub struct Shortcuts {
    /// For each first byte: `SPACE`, or the number of its row if it has one.
    pub openers: [u8; 256],
    pub rows: &'static [[u16; 256]],
}

/// A row from the byte string that the macro writes for it, low bytes first.
pub const fn row(bytes: &[u8; 512]) -> [u16; 256] {
    let (mut cells, mut index) = ([0; 256], 0);
    while index < cells.len() {
        cells[index] = u16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]]);
        index += 1;
    }
    cells
}

/// What the shortcuts make of the text ahead.
pub(super) struct Glimpse {
    pub(super) cell: u16,
    /// It starts behind any space, even where no token is found.
    pub(super) span: Range<usize>,
}

impl Glimpse {
    #[inline(always)]
    pub(super) fn kind(&self) -> usize {
        usize::from(self.cell) >> KIND_SHIFT
    }

    #[inline(always)]
    pub(super) fn is_sure(&self) -> bool {
        self.cell & IS_SURE != 0
    }

    #[inline(always)]
    pub(super) fn may_be_keyword(&self) -> bool {
        self.cell & MAY_BE_KEYWORD != 0
    }
}

impl Shortcuts {
    /// They leave everything to the automaton.
    pub(super) const NONE: Self = Self { openers: [0; 256], rows: &[] };

    #[inline(always)]
    pub(super) fn read(&self, bytes: &[u8], mut start: usize) -> Glimpse {
        let Some(row) = self.skip_space(bytes, &mut start) else {
            return Glimpse { cell: 0, span: start..start };
        };
        let mut end = start + 1;
        let cell = loop {
            let Some(&byte) = bytes.get(end) else { break row[usize::from(END_BYTE)] };
            match row[usize::from(byte)] {
                GOES_ON => end += 1,
                cell => break cell,
            }
        };
        Glimpse { cell, span: start..end + usize::from(cell & TAKES_THE_BYTE) }
    }

    /// Gives the row of the first byte that is no space.
    #[inline(always)]
    fn skip_space(&self, bytes: &[u8], at: &mut usize) -> Option<&[u16; 256]> {
        loop {
            match self.openers[usize::from(*bytes.get(*at)?)] {
                SPACE => *at += 1,
                row => return self.rows.get(usize::from(row)),
            }
        }
    }
}
