//! Spaces for a grammar over text, whose scanner tells exactly where they are needed.
//!
//! The text is written from right to left, so that each token is tried with all that follows it:
//! `.` `.` `.` and the opener of a comment come out right too.

use super::error::PrintError;
use super::vocabulary::{Answer, Class};
use super::words::Word;
use crate::table::Scanner;
use alloc::{string::String, vec, vec::Vec};

/// How much of what follows a token is tried first, so that a comment with no end is not searched
/// to the end of the text each time.
const GLANCE: usize = 64;

/// The scanner, as it reads one word.
struct Reader<'a> {
    scanner: Scanner,
    word: &'a str,
    class: &'a Class,
    /// The contextual kinds that the parser tries there.
    contextual: Vec<usize>,
    /// The spellings that it tries before those.
    extending: Vec<&'static str>,
}

impl Reader<'_> {
    /// Whether `text`, which starts with the word, is read so.
    fn reads(&self, text: &str) -> bool {
        let near = (self.word.len() + GLANCE..text.len()).find(|&at| text.is_char_boundary(at));
        near.map_or(true, |near| self.reads_in(&text[..near])) && self.reads_in(text)
    }

    fn reads_in(&self, text: &str) -> bool {
        if self.class.names.is_empty() {
            return self.splits(text);
        }
        let is_own = |name| self.class.names.iter().any(|(own, _)| *own == name);
        let is_extended = self.extending.iter().any(|longer| text.starts_with(longer));
        let contextual = if is_extended { &[][..] } else { &self.contextual };
        (self.scanner.first_token)(text, contextual).is_some_and(|(kind, span)| {
            let mut names = self.scanner.names_of(kind, self.word).peekable();
            span == (0..self.word.len()) && (names.peek().is_none() || names.any(is_own))
        })
    }

    /// Whether a token starts `text`, and it or a later one ends with the word.
    fn splits(&self, text: &str) -> bool {
        let mut at = 0;
        while at < self.word.len() {
            match text.get(at..).and_then(|rest| (self.scanner.first_token)(rest, &[])) {
                Some((_, span)) if !span.is_empty() && (at > 0 || span.start == 0) => {
                    at += span.end
                }
                _ => return false,
            }
        }
        at == self.word.len()
    }

    /// Whether only a hand-written function can read the word.
    fn is_foreign(&self) -> bool {
        self.class.names.is_empty() && !self.splits(self.word)
    }

    fn skips_first_byte(&self, text: &str) -> bool {
        let token = || (self.scanner.first_token)(text, &self.contextual);
        self.is_foreign() || token().is_some_and(|(_, span)| span.start == 1)
    }
}

fn readers<'a>(scanner: Scanner, words: &[Word<'a>]) -> Vec<Reader<'a>> {
    let mut kinds = vec![(Vec::new(), Vec::new()); words.len()];
    if scanner.names.iter().any(|lexed| lexed.is_contextual) {
        for (at, run) in
            words.iter().enumerate().flat_map(|(at, it)| it.sought.iter().map(move |run| (at, run)))
        {
            for ((item, word), (kinds, extending)) in
                run.iter().zip(&words[at..]).zip(&mut kinds[at..])
            {
                kinds.extend(scanner.lexed(item).filter(|it| it.is_contextual).map(|it| it.kind));
                extending.extend(scanner.extending(item));
                if word.class.fits(item) == Answer::No {
                    break;
                }
            }
        }
    }
    let reader = |(word, (contextual, extending)): (&Word<'a>, _)| Reader {
        scanner,
        word: word.text,
        class: word.class,
        contextual,
        extending,
    };
    words.iter().zip(kinds).map(reader).collect()
}

/// `is_apart` tells where a space is wanted, needed or not, by the index of the word after it.
pub(super) fn join(
    scanner: Scanner,
    words: &[Word<'_>],
    is_apart: impl Fn(usize) -> bool,
) -> Result<String, PrintError> {
    let readers = readers(scanner, words);
    let mut text = Backwards::new(words.iter().map(|word| word.text.len() + 1).sum());
    for (at, reader) in readers.iter().enumerate().rev() {
        let (next, is_foreign) = (readers.get(at + 1), reader.is_foreign());
        let gaps: &[&str] = match next {
            None => &[""],
            Some(_) if is_foreign || is_apart(at + 1) => &[" ", "\n", "\t", ""],
            Some(_) => &["", " ", "\n", "\t"],
        };
        let is_placed = |gap: &&str| {
            let written = text.prepend(gap);
            let is_skipped = gap.is_empty() || next.is_some_and(|it| it.skips_first_byte(written));
            let written = text.prepend(reader.word);
            let is_sound = is_skipped && (is_foreign || reader.reads(written));
            if !is_sound {
                text.take_back(reader.word.len() + gap.len());
            }
            is_sound
        };
        if !gaps.iter().any(is_placed) {
            let first = reader.word.into();
            return Err(match next {
                Some(next) => PrintError::NoSpace { first, second: next.word.into() },
                None => PrintError::NoRow { form: first },
            });
        }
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
