//! Going on after an error: what to report, what to skip and where to stop.
//!
//! Each function here hands the error back unless the session is recovering, so one generated
//! parser serves both modes, and its first error is the same in both.

use super::steps::{at_end, is, nth, peek};
use crate::error::{Error, ErrorKind};
use crate::input::cursor::Cursor;
use alloc::vec::Vec;

/// An error within this many tokens of a repair is taken for the repair's echo.
const ECHO_TOKENS: usize = 2;

/// How far recovery looks for closers. The bound keeps its time linear.
const CLOSER_LOOKAHEAD: usize = 128;

type Test<T> = fn(&T) -> bool;

/// 1 for a token that opens a bracket, -1 for one that closes it, 0 for the rest.
type Brackets<T> = fn(&T) -> i8;

pub(crate) struct Recovery<T> {
    pub(crate) errors: Vec<Error>,
    /// Tests for the tokens that enclosing rows can use. Each stands once, so that the length
    /// depends on the grammar and not on the input.
    awaited: Vec<Test<T>>,
    /// The same, for each open bracket in turn.
    awaited_inside: Vec<Test<T>>,
    bracket: Option<Bracket<T>>,
    /// Errors that start before this are echoes.
    quiet_until: usize,
    /// Where the latest lexer error ends.
    invalid_until: Option<usize>,
}

/// The innermost open bracket.
struct Bracket<T> {
    depth_of: Brackets<T>,
    /// How many brackets are open, this one included.
    open: usize,
    /// Where its part of `awaited_inside` starts.
    first_test: usize,
}

impl<T> Default for Recovery<T> {
    fn default() -> Self {
        Self {
            errors: Vec::new(),
            awaited: Vec::new(),
            awaited_inside: Vec::new(),
            bracket: None,
            quiet_until: 0,
            invalid_until: None,
        }
    }
}

impl<T> Recovery<T> {
    fn first_test_inside(&self) -> usize {
        self.bracket.as_ref().map_or(0, |bracket| bracket.first_test)
    }

    /// Returns the lengths to go back to.
    #[cold]
    fn await_tokens(&mut self, test: Test<T>) -> (usize, usize) {
        let before = (self.awaited.len(), self.awaited_inside.len());
        let first_inside = self.first_test_inside();
        for (tests, first) in [(&mut self.awaited, 0), (&mut self.awaited_inside, first_inside)] {
            // Equal addresses mean equal code; a copy at another address only costs a slot.
            if !tests[first..].iter().any(|known| *known as usize == test as usize) {
                tests.push(test);
            }
        }
        before
    }
}

#[inline]
fn recovery<C: Cursor>(input: &mut C) -> Option<&mut Recovery<C::Token>> {
    input.session().recovery.as_deref_mut()
}

/// Runs a whole recovering parse. `give_up` makes the result if a limit ends it.
pub fn recover_all<C: Cursor, S: ?Sized, T>(
    input: &mut C,
    state: &mut S,
    parse: impl FnOnce(&mut C, &mut S) -> Result<T, Error>,
    give_up: impl FnOnce(&mut C, &mut S) -> T,
) -> (T, Vec<Error>) {
    input.session().start_recovering();
    let result = parse(input, state);
    let mut errors = input.session().finish_recovering();
    let value = result.unwrap_or_else(|error| {
        errors.push(error);
        while !at_end(input) {
            input.discard();
        }
        give_up(input, state)
    });
    (value, errors)
}

#[cold]
pub fn report(input: &mut impl Cursor, error: Error) -> Result<(), Error> {
    let Some(recovery) = recovery(input).filter(|_| !error.is_limit()) else {
        return Err(error);
    };
    let (kind, span) = (error.kind(), error.span());
    let is_new = if kind == ErrorKind::InvalidToken {
        // The lexer's errors are never echoes of the parser's, but a run of them is one mistake.
        let previous = recovery.invalid_until.replace(span.end);
        previous.map_or(true, |end| span.start > end)
    } else {
        span.start >= recovery.quiet_until
    };
    if is_new {
        recovery.errors.push(error);
    }
    recovery.quiet_until = recovery.quiet_until.max(span.start.saturating_add(1));
    // After these nothing is repaired, so only errors about the same stretch are echoes.
    use ErrorKind::{Custom, Forbidden, NonAssociative, StrictPrefix};
    if !matches!(kind, Custom | NonAssociative | Forbidden | StrictPrefix) {
        settle(input);
    }
    Ok(())
}

/// Reports `result`'s error, for a refusal after which the node can still be built.
#[inline]
pub fn tolerate(result: Result<(), Error>, input: &mut impl Cursor) -> Result<(), Error> {
    result.or_else(|error| report(input, error))
}

/// Marks the end of a repair.
fn settle(input: &mut impl Cursor) {
    input.fill(ECHO_TOKENS);
    let last = (0..=ECHO_TOKENS).rev().find_map(|n| input.lookahead(n));
    let quiet_until = last.map_or(input.last_span().end, |(_, span)| span.start);
    if let Some(recovery) = recovery(input) {
        recovery.quiet_until = recovery.quiet_until.max(quiet_until.saturating_add(1));
    }
}

/// Runs `body` with `test` among the awaited tokens.
#[inline(always)]
pub fn awaiting<C: Cursor, V>(
    input: &mut C,
    test: Test<C::Token>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let before = recovery(input).map(|recovery| recovery.await_tokens(test));
    let value = body(input);
    if let (Some((all, inside)), Some(recovery)) = (before, recovery(input)) {
        recovery.awaited.truncate(all);
        recovery.awaited_inside.truncate(inside);
    }
    value
}

/// [`awaiting`], for a hole between brackets.
#[inline(always)]
pub fn bracketed<C: Cursor, V>(
    input: &mut C,
    depth_of: Brackets<C::Token>,
    test: Test<C::Token>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let outer = recovery(input).and_then(|recovery| {
        let open = recovery.bracket.as_ref().map_or(0, |outer| outer.open) + 1;
        let first_test = recovery.awaited_inside.len();
        recovery.bracket.replace(Bracket { depth_of, open, first_test })
    });
    let value = awaiting(input, test, body);
    if let Some(recovery) = recovery(input) {
        recovery.bracket = outer;
    }
    value
}

/// From `start` to the last consumed token. If none was consumed, it is empty and right after the
/// last one, so that it lies inside its parent's span.
pub fn error_span(input: &impl Cursor, start: usize) -> core::ops::Range<usize> {
    let end = input.last_span().end;
    start.min(end)..end
}

/// Whether the next token must not be skipped: the input has ended, or an enclosing row can use it.
///
/// Rows outside the innermost bracket only count if a closer may be missing. In `f(a[x y, z], u)`,
/// the comma after `y` is not the call's.
pub fn stuck(input: &mut impl Cursor) -> bool {
    let first = recovery(input).map_or(0, |recovery| recovery.first_test_inside());
    at_end(input)
        || passes_any(input, |recovery| &recovery.awaited_inside[first..])
        || (passes_any(input, |recovery| &recovery.awaited) && !closers_lie_ahead(input))
}

fn passes_any<C: Cursor>(
    input: &mut C,
    tests: impl Fn(&Recovery<C::Token>) -> &[Test<C::Token>],
) -> bool {
    let mut index = 0;
    while let Some(test) = recovery(input).and_then(|recovery| tests(recovery).get(index).copied())
    {
        if is(input, 0, test) {
            return true;
        }
        index += 1;
    }
    false
}

/// Whether every open bracket is closed after the next token.
fn closers_lie_ahead(input: &mut impl Cursor) -> bool {
    let bracket = recovery(input).and_then(|recovery| recovery.bracket.as_ref());
    let Some(&Bracket { depth_of, mut open, .. }) = bracket else { return false };
    for n in 0..CLOSER_LOOKAHEAD {
        input.fill(n);
        match nth(input, n).map(depth_of) {
            Some(..0) if n == 0 => return false,
            Some(change) => open = open.saturating_add_signed(change.into()),
            None if input.invalid(n).is_none() => return false,
            None => {}
        }
        if open == 0 {
            return true;
        }
    }
    false
}

/// Reports a token that stands where a row's next part should, and says whether to work on it.
/// `strayed` keeps a part that never comes from being reported twice.
#[cold]
pub fn stray(error: Error, input: &mut impl Cursor, strayed: &mut bool) -> Result<bool, Error> {
    let stuck = stuck(input);
    if *strayed && stuck {
        settle(input);
    } else {
        report(input, error)?;
    }
    *strayed = true;
    Ok(!stuck)
}

/// Skips one token, which an error has covered.
pub fn skip(input: &mut impl Cursor) {
    input.fill(0);
    if let Some(error) = input.invalid(0) {
        // Only a session that is not recovering hands it back, and that skips nothing.
        let _ = report(input, error);
    }
    input.discard();
    settle(input);
}

/// Skips one token or, if it opens a bracket, through its closer.
pub fn skip_tree<C: Cursor>(input: &mut C, brackets: Brackets<C::Token>) {
    let mut depth = 0isize;
    while !at_end(input) {
        depth += isize::from(peek(input).map_or(0, brackets));
        skip(input);
        if depth <= 0 {
            return;
        }
    }
}

/// Reports `error`, and skips to a token that passes `test` or that an enclosing row can use. Says
/// whether it is the former.
#[cold]
pub fn skip_to<C: Cursor>(
    error: Error,
    input: &mut C,
    brackets: Brackets<C::Token>,
    test: Test<C::Token>,
) -> Result<bool, Error> {
    report(input, error)?;
    while !is(input, 0, test) {
        if stuck(input) {
            return Ok(false);
        }
        skip_tree(input, brackets);
    }
    Ok(true)
}

/// Gives up on a row: reports `error`, and skips through the row's closer. The error comes back,
/// for a helper rule to pass on; reporting it again does nothing.
#[cold]
pub fn abandon<C: Cursor>(
    error: Error,
    input: &mut C,
    brackets: Brackets<C::Token>,
    closer: Option<Test<C::Token>>,
) -> Result<Error, Error> {
    let echo = Error::new(ErrorKind::UnexpectedToken, error.span(), alloc::format!("{error}"), "");
    match closer {
        Some(closer) => {
            if skip_to(error, input, brackets, closer)? {
                skip(input);
            }
        }
        None => report(input, error)?,
    }
    Ok(echo)
}
