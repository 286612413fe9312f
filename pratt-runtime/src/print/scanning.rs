//! Spaces for a grammar over text, whose scanner tells exactly where they are needed.
//!
//! The text is written from right to left, so that each token is tried with all that follows it:
//! `.` `.` `.` and the opener of a comment come out right too.

use super::error::PrintError;
use crate::table::FirstToken;
use alloc::string::String;

/// How much of what follows a token is tried first, so that a comment with no end is not searched
/// to the end of the text each time.
const GLANCE: usize = 64;

/// The scanner, as it reads one word.
#[derive(Clone, Copy)]
struct Reader {
    first_token: FirstToken,
    is_contextual: bool,
}

impl Reader {
    /// `None` for a text that only a hand-written function can read.
    fn of(first_token: FirstToken, word: &str) -> Option<Self> {
        let [plain, contextual] =
            [false, true].map(|is_contextual| Self { first_token, is_contextual });
        let is_whole =
            |reader: &Self| first_token(word, reader.is_contextual) == Some(0..word.len());
        [plain, contextual]
            .into_iter()
            .find(is_whole)
            .or(Some(plain).filter(|it| it.splits(word, word.len())))
    }

    /// Whether a token starts `text`, and it or a later one ends at `end`.
    fn splits(self, text: &str, end: usize) -> bool {
        let mut at = 0;
        while at < end {
            match text.get(at..).and_then(|rest| (self.first_token)(rest, self.is_contextual)) {
                Some(token) if !token.is_empty() && (at > 0 || token.start == 0) => at += token.end,
                _ => return false,
            }
        }
        at == end
    }

    fn reads(self, text: &str, length: usize) -> bool {
        let near = (length + GLANCE..text.len()).find(|&at| text.is_char_boundary(at));
        near.map_or(true, |near| self.splits(&text[..near], length)) && self.splits(text, length)
    }

    fn skips_first_byte(self, text: &str) -> bool {
        (self.first_token)(text, self.is_contextual).is_some_and(|token| token.start == 1)
    }
}

/// `is_apart` tells where a space is wanted, needed or not, by the index of the word after it.
pub(super) fn join(
    first_token: FirstToken,
    words: &[&str],
    is_apart: impl Fn(usize) -> bool,
) -> Result<String, PrintError> {
    let mut text = Backwards::new(words.iter().map(|word| word.len() + 1).sum());
    let mut next: Option<Reader> = None;
    for (at, word) in words.iter().enumerate().rev() {
        let reader = Reader::of(first_token, word);
        let Some(second) = words.get(at + 1) else {
            text.prepend(word);
            next = reader;
            continue;
        };
        let gaps = match reader.is_none() || is_apart(at + 1) {
            true => [" ", "\n", "\t", ""],
            false => ["", " ", "\n", "\t"],
        };
        let mut is_placed = |gap: &&str| {
            let written = text.prepend(gap);
            let is_skipped = gap.is_empty() || next.map_or(true, |it| it.skips_first_byte(written));
            let written = text.prepend(word);
            let is_sound = is_skipped && reader.map_or(true, |it| it.reads(written, word.len()));
            if !is_sound {
                text.take_back(word.len() + gap.len());
            }
            is_sound
        };
        if !gaps.iter().any(&mut is_placed) {
            return Err(PrintError::NoSpace { first: (*word).into(), second: (*second).into() });
        }
        next = reader;
    }
    Ok(text.buffer.split_off(text.start))
}

/// A text that grows at its front, into room that holds spaces.
struct Backwards {
    buffer: String,
    start: usize,
}

impl Backwards {
    fn new(room: usize) -> Self {
        Self { buffer: " ".repeat(room), start: room }
    }

    /// Returns the text so far.
    fn prepend(&mut self, more: &str) -> &str {
        self.buffer.replace_range(self.start - more.len()..self.start, more);
        self.start -= more.len();
        &self.buffer[self.start..]
    }

    fn take_back(&mut self, length: usize) {
        self.buffer.replace_range(self.start..self.start + length, &" ".repeat(length));
        self.start += length;
    }
}
