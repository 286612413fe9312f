//! Following a cursor that does not count its tokens.
//!
//! The parser counts what it consumes itself. The user's code may call `advance` unseen, so the
//! cursor is compared with how it looked before. No comparison can tell `a a` from `a` where both
//! have one span and one address, and there a loop gives the cursor the benefit of the doubt.

use crate::input::session::Session;
use crate::input::source::Source;
use crate::input::tracker::{Next, Sighting, Tracker};
use crate::span::Span;
use core::{any::Any, ops::Range};

/// What a stretch of unknown length counts as: enough to leave hints and echoes behind.
const UNSEEN_TOKENS: usize = 3;

/// How many rounds in a row a loop may go on with no sign of progress.
const PATIENCE: u16 = 4096;

/// Spans of other types need not be comparable.
fn offsets<S: Span>(span: &S) -> Option<Range<usize>> {
    (span as &dyn Any).downcast_ref().cloned()
}

/// Whether the parser has noted anything about the next token. Until then it must not ask for that
/// token, since the user's code may be about to switch the lexer's mode.
fn has_looked<T, S>(session: &Session<T, S>) -> bool {
    let here = session.tracker.counted;
    session.tracker.began_at == here
        || session.operand_ends.contains(&here)
        || session.hints.as_ref().is_some_and(|hints| hints.position >= here)
        || session.recovery.as_ref().is_some_and(|recovery| recovery.quiet_until > here)
}

fn look<S: Span>(input: &mut impl Source<S>) -> Next {
    input.load(0);
    let Some((token, span)) = input.token_at(0) else { return Next::default() };
    let (address, span) = (Some(core::ptr::from_ref(token) as usize), offsets(&span));
    let behind = offsets(&input.span_behind());
    let rises = behind.zip(span.as_ref()).is_some_and(|(a, b)| a != *b && a.end <= b.start);
    input.memory().tracker.spans_rise &= rises;
    let session = input.memory();
    let vocabulary = session.vocabularies[0].filter(|_| !session.tracker.spans_rise);
    let name = vocabulary.zip(input.token_at(0)).map(|(it, next)| (it.name)(next.0).into_text());
    Next { address, span, name }
}

/// Called wherever control passes between us and the user's code, which may have moved the cursor.
#[inline]
pub(crate) fn catch_up<S: Span>(input: &mut impl Source<S>) {
    if input.own_count().is_none() {
        compare(input);
    }
}

/// Counts the tokens that were consumed unseen, and remembers how the cursor looks.
fn compare<S: Span>(input: &mut impl Source<S>) {
    let behind = offsets(&input.span_behind());
    let tracker = &mut input.memory().tracker;
    let seen = tracker.sighting.take().filter(|seen| seen.counted == tracker.counted);
    let (is_elsewhere, mut next) = (seen.is_none(), None);
    let has_moved = seen.is_some_and(|seen| {
        seen.behind != behind || seen.next.is_some_and(|old| old != *next.insert(look(input)))
    });
    if has_moved {
        input.memory().tracker.counted += UNSEEN_TOKENS;
    }
    if next.is_none() && has_looked(input.memory()) {
        next = Some(look(input));
    }
    let tracker = &mut input.memory().tracker;
    if (has_moved || is_elsewhere) && tracker.doubtful_rounds < PATIENCE {
        tracker.doubtful_rounds = 0;
    }
    tracker.note_address(next.as_ref().and_then(|next| next.address));
    tracker.sighting = Some(Sighting { counted: tracker.counted, behind, next });
}

/// Notes that a hand-written function has succeeded, after [`catch_up`].
pub(crate) fn note_success<T, S>(session: &mut Session<T, S>) {
    let (spans, addresses) =
        (session.tracker.spans_rise, session.tracker.addresses_rise == Some(true));
    // Either can mislead: a macro repeats its spans, and a ring buffer its addresses. But while
    // recovering, each round too many would leave an element or an error behind.
    let is_sure = if session.is_recovering() { spans || addresses } else { spans && addresses };
    let tracker = &mut session.tracker;
    let next = tracker.sighting.as_ref().and_then(|seen| seen.next.as_ref());
    let has_token = next.is_some_and(|next| next.address.is_some());
    tracker.unsure_at = (has_token && !is_sure).then_some(tracker.counted);
}

/// Whether to take it that the latest function has moved the cursor, though nothing shows it.
#[cold]
pub(crate) fn presume_moved(tracker: &mut Tracker) -> bool {
    if tracker.unsure_at != Some(tracker.counted) || tracker.doubtful_rounds == PATIENCE {
        return false;
    }
    tracker.doubtful_rounds += 1;
    tracker.counted += UNSEEN_TOKENS;
    if let Some(seen) = &mut tracker.sighting {
        seen.counted = tracker.counted;
    }
    true
}
