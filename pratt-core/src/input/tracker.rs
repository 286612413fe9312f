//! What is known of a cursor that does not count its tokens.

use alloc::borrow::Cow;
use core::ops::Range;

pub(crate) struct Tracker {
    /// The position.
    pub(crate) counted: usize,
    /// The latest position at which a row or a round of a loop began.
    pub(crate) began_at: usize,
    /// The position at which a function has succeeded, and may or may not have moved.
    pub(super) unsure_at: Option<usize>,
    pub(super) doubtful_rounds: u16,
    /// Whether each span that was seen lay behind the one before it.
    pub(super) spans_rise: bool,
    /// The same for the addresses of tokens, as in a slice. `None` until two have been seen.
    pub(super) addresses_rise: Option<bool>,
    pub(super) address: Option<usize>,
    pub(super) sighting: Option<Sighting>,
}

pub(super) struct Sighting {
    pub(super) counted: usize,
    pub(super) behind: Option<Range<usize>>,
    /// `None` if nobody has asked for that token yet.
    pub(super) next: Option<Next>,
}

/// It is the default at the end of the input.
#[derive(Default, PartialEq)]
pub(super) struct Next {
    pub(super) address: Option<usize>,
    pub(super) span: Option<Range<usize>>,
    /// Only where spans do not tell tokens apart.
    pub(super) name: Option<Cow<'static, str>>,
}

impl Tracker {
    pub(crate) const fn new() -> Self {
        Self {
            counted: 0,
            began_at: 0,
            unsure_at: None,
            doubtful_rounds: 0,
            spans_rise: true,
            addresses_rise: None,
            address: None,
            sighting: None,
        }
    }

    pub(super) fn note_address(&mut self, address: Option<usize>) {
        if let Some((old, new)) = self.address.zip(address).filter(|(a, b)| a != b) {
            self.addresses_rise = Some(self.addresses_rise != Some(false) && old < new);
        }
        self.address = address.or(self.address);
    }
}
