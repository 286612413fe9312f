//! Tells keywords from the names that they look like.

/// A spelling and its kind.
pub type Keyword = (&'static str, usize);

#[derive(Debug)]
pub struct Keywords {
    pub words: &'static [Keyword],
    /// A hash table of places in `words`, counted from 1. Its length is a power of two.
    pub slots: &'static [u16],
    pub ignores_case: bool,
}

/// The same in any letter case. `word` is not empty.
#[inline]
const fn hash(word: &[u8]) -> usize {
    let length = word.len();
    let sample = u32::from_le_bytes([word[0], word[length / 2], word[length - 1], 0]) | 0x20_2020;
    ((sample | (length as u32) << 24) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_shr(40)
        as usize
}

pub const fn slots<const N: usize>(words: &[Keyword]) -> [u16; N] {
    let mut slots = [0; N];
    let mut index = 0;
    while index < words.len() {
        let mut slot = hash(words[index].0.as_bytes());
        while slots[slot % N] != 0 {
            slot += 1;
        }
        index += 1;
        slots[slot % N] = index as u16;
    }
    slots
}

impl Keywords {
    /// The kind of `word`, which is `otherwise` unless it is a keyword.
    #[inline]
    pub(super) fn kind_of(&self, word: &[u8], otherwise: usize) -> usize {
        let slot = hash(word);
        match self.at(slot) {
            0 => otherwise,
            _ => self.search(slot, word).unwrap_or(otherwise),
        }
    }

    #[inline]
    fn at(&self, slot: usize) -> u16 {
        self.slots[slot & (self.slots.len() - 1)]
    }

    fn search(&self, mut slot: usize, word: &[u8]) -> Option<usize> {
        let is_same = |(a, b): (u8, &u8)| a == *b || self.ignores_case && a.eq_ignore_ascii_case(b);
        loop {
            let (spelling, kind) = self.words[usize::from(self.at(slot).checked_sub(1)?)];
            if spelling.len() == word.len() && spelling.bytes().zip(word).all(is_same) {
                return Some(kind);
            }
            slot += 1;
        }
    }
}
