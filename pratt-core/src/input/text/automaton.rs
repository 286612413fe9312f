//! The automaton that reads any token. The macro builds its tables.

pub(super) const DEAD: u16 = 0;
/// The class of the end of the text.
const END: usize = 0;

/// Its byte tables hold numbers of two bytes, the low one first.
#[derive(Debug)]
pub struct Automaton {
    /// The class of each ASCII character.
    pub ascii: [u8; 128],
    /// For each stretch of other characters: the two halves of its first, and its class.
    pub wide: &'static [u8],
    /// How many classes there are.
    pub width: usize,
    /// For each state and class: the next state, and one more than the kind that wins before such
    /// a character.
    pub cells: &'static [u8],
    /// For each state, the kind of the strongest rule that is still in the running.
    pub leaders: &'static [u8],
    pub start: u16,
    /// From the states in `1..=endless`, any amount of text can be read without a match.
    pub endless: u16,
}

/// What one pass from the start of a token has found.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// The kind of the longest match.
    pub(super) winner: Option<usize>,
    /// Where that match ends, or where the pass began.
    pub(super) end: usize,
    /// Where the pass stopped, and in what state.
    pub(super) stop: usize,
    pub(super) state: u16,
}

#[inline]
fn word(table: &[u8], index: usize) -> u16 {
    let bytes = &table[2 * index..2 * index + 2];
    u16::from_le_bytes([bytes[0], bytes[1]])
}

impl Automaton {
    /// The class of the character at `at`, and its length.
    #[inline]
    pub(super) fn class_at(&self, source: &str, at: usize) -> (usize, usize) {
        match source.as_bytes().get(at) {
            Some(&byte) if byte.is_ascii() => (self.ascii[usize::from(byte)].into(), 1),
            Some(_) => self.wide_class_at(source, at),
            None => (END, 0),
        }
    }

    fn wide_class_at(&self, source: &str, at: usize) -> (usize, usize) {
        let Some(c) = source[at..].chars().next() else { return (END, 0) };
        let field = |stretch: usize, n: usize| word(self.wide, 3 * stretch + n);
        let (mut low, mut high) = (0, self.wide.len() / 6);
        while high - low > 1 {
            let middle = (low + high) / 2;
            if u32::from(field(middle, 0)) | u32::from(field(middle, 1)) << 16 <= c.into() {
                low = middle;
            } else {
                high = middle;
            }
        }
        (field(low, 2).into(), c.len_utf8())
    }

    /// The state after a character of `class`, and the kind that wins before it.
    #[inline]
    pub(super) fn cell(&self, state: u16, class: usize) -> (u16, Option<usize>) {
        let place = 4 * (usize::from(state) * self.width + class);
        let cell = &self.cells[place..place + 4];
        (word(cell, 0), usize::from(word(cell, 1)).checked_sub(1))
    }

    pub(super) fn leader(&self, state: u16) -> usize {
        word(self.leaders, state.into()).into()
    }

    /// Whether a token would be whole in `state`, if the text ended there.
    pub(super) fn is_whole(&self, state: u16) -> bool {
        self.cell(state, END).1.is_some()
    }

    pub(super) fn is_endless(&self, state: u16) -> bool {
        state != DEAD && state <= self.endless
    }

    /// Reads from `from` until no rule goes on.
    #[inline]
    pub(super) fn read(&self, source: &str, from: usize, start: u16) -> Reading {
        let mut reading = Reading { winner: None, end: from, stop: from, state: start };
        loop {
            let (class, length) = self.class_at(source, reading.stop);
            let cell @ (next, winner) = self.cell(reading.state, class);
            if next == reading.state && next != DEAD && length == 1 {
                // Within a comment or a string, no lookup has to wait for the one before.
                let stays = |byte: &&u8| {
                    self.ascii
                        .get(usize::from(**byte))
                        .is_some_and(|&class| self.cell(next, class.into()) == cell)
                };
                reading.stop +=
                    source.as_bytes()[reading.stop + 1..].iter().take_while(stays).count();
            }
            if winner.is_some() {
                (reading.winner, reading.end) = (winner, reading.stop);
            }
            if next == DEAD {
                return reading;
            }
            (reading.state, reading.stop) = (next, reading.stop + length);
        }
    }

    /// The same, or until `gives_up` at a place and a state.
    pub(super) fn read_until(
        &self,
        source: &str,
        from: usize,
        start: u16,
        mut gives_up: impl FnMut(usize, u16) -> bool,
    ) -> Reading {
        let mut reading = Reading { winner: None, end: from, stop: from, state: start };
        while !gives_up(reading.stop, reading.state) {
            let (class, length) = self.class_at(source, reading.stop);
            let (next, winner) = self.cell(reading.state, class);
            if winner.is_some() {
                (reading.winner, reading.end) = (winner, reading.stop);
            }
            if next == DEAD {
                break;
            }
            (reading.state, reading.stop) = (next, reading.stop + length);
        }
        reading
    }
}
