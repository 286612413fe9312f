//! The cursor of a grammar that never looks past the next token.

use super::item::{sealed::Item, TokenItem};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::session::Session;
use core::ops::Range;

/// [`Tokens`](super::Tokens) without its look ahead, which costs a test and a call at every token.
#[allow(missing_debug_implementations)]
pub struct Stream<T, I: Iterator> {
    pub(super) next: Option<I::Item>,
    pub(super) rest: I,
    last: Range<usize>,
    pub(super) session: Session<T>,
}

impl<T, I: Iterator<Item: TokenItem<T>>> Stream<T, I> {
    /// A cursor at the start of `tokens`, with the default limits.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut rest = tokens.into_iter();
        Self { next: rest.next(), rest, last: 0..0, session: Session::new() }
    }

    /// The span of `item`, which is `n` places ahead.
    #[inline]
    fn span(&self, item: &I::Item, n: usize) -> Range<usize> {
        if I::Item::SPANNED {
            item.range()
        } else {
            self.last.end + n..self.last.end + n + 1
        }
    }

    #[inline]
    pub(super) fn token<'i>(&self, item: &'i I::Item, n: usize) -> Option<(&'i T, Range<usize>)> {
        Some((item.token().ok()?, self.span(item, n)))
    }

    #[inline]
    pub(super) fn lexer_error(&self, item: &I::Item, n: usize) -> Option<Error> {
        Some(Error::invalid_token(self.span(item, n), item.token().err()?))
    }

    /// Notes that the next item is being consumed, and says whether there is one. The caller then
    /// overwrites it in place: passing a large item around costs more than lexing it.
    #[inline(always)]
    pub(super) fn pass(&mut self) -> bool {
        match &self.next {
            Some(item) if I::Item::SPANNED => self.last = item.range(),
            Some(_) => self.last.end += 1,
            None => return false,
        }
        true
    }
}

impl<T, I: Iterator<Item: TokenItem<T>>> Cursor for Stream<T, I> {
    type Token = T;

    #[inline]
    fn lookahead(&self, n: usize) -> Option<(&T, Range<usize>)> {
        self.token(self.next.as_ref().filter(|_| n == 0)?, 0)
    }

    #[inline]
    fn advance(&mut self) -> Option<T> {
        if !self.pass() {
            return None;
        }
        core::mem::replace(&mut self.next, self.rest.next())?.into_token()
    }

    #[inline]
    fn last_span(&self) -> Range<usize> {
        if I::Item::SPANNED {
            self.last.clone()
        } else {
            self.last.end.saturating_sub(1)..self.last.end
        }
    }

    #[inline]
    fn session(&mut self) -> &mut Session<T> {
        &mut self.session
    }

    #[inline]
    fn discard(&mut self) {
        if self.pass() {
            self.next = self.rest.next();
        }
    }

    #[inline]
    fn invalid(&self, n: usize) -> Option<Error> {
        self.lexer_error(self.next.as_ref().filter(|_| n == 0)?, 0)
    }
}
