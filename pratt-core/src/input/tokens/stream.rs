//! The cursor of a grammar that never looks past the next token.

use super::item::{sealed::Item, TokenItem};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::session::Session;
use crate::span::Span;
use alloc::vec::Vec;

/// [`Tokens`](super::Tokens) without its look ahead, which costs a test and a call at every token.
#[allow(missing_debug_implementations)]
pub struct Stream<T, I: Iterator, S> {
    pub(super) next: Option<I::Item>,
    pub(super) rest: I,
    /// Unused where spans count tokens.
    last: S,
    count: usize,
    /// What an error has read in its search for a closer. Nothing is consumed after that.
    beyond: Option<Vec<Option<I::Item>>>,
    pub(super) session: Session<T, S>,
}

impl<T, I: Iterator<Item: TokenItem<T, S>>, S: Span> Stream<T, I, S> {
    /// A cursor at the start of `tokens`, with the default limits.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let (mut rest, session) = (tokens.into_iter(), Session::looking_far());
        Self { next: rest.next(), rest, last: S::origin(), count: 0, beyond: None, session }
    }

    /// The span of `item`, which is `n` places ahead.
    #[inline]
    fn span(&self, item: &I::Item, n: usize) -> S {
        match I::Item::counted(self.count + n) {
            Some(span) => span,
            None => item.span().unwrap_or_else(|| self.last.at_end()),
        }
    }

    #[inline]
    pub(super) fn token<'i>(&self, item: &'i I::Item, n: usize) -> Option<(&'i T, S)> {
        Some((item.token()?, self.span(item, n)))
    }

    #[inline]
    pub(super) fn lexer_error(&self, item: &I::Item, n: usize) -> Option<Error<S>> {
        item.error(self.span(item, n))
    }

    /// Notes that the next item is being consumed, and says whether there is one. The caller then
    /// overwrites it in place: passing a large item around costs more than lexing it.
    #[inline(always)]
    pub(super) fn pass(&mut self) -> bool {
        let Some(item) = &self.next else { return false };
        if let Some(span) = item.span() {
            self.last = span;
        }
        self.count += 1;
        true
    }

    #[cold]
    fn read_beyond(&mut self, n: usize) {
        for at in self.beyond.as_ref().map_or(0, Vec::len)..n {
            if self.item(at).is_none() {
                return;
            }
            self.beyond.get_or_insert_with(Vec::new).push(self.rest.next());
        }
    }

    #[inline(always)]
    fn item(&self, n: usize) -> Option<&I::Item> {
        match n {
            0 => self.next.as_ref(),
            _ => self.beyond.as_ref()?.get(n - 1)?.as_ref(),
        }
    }
}

impl<T, I: Iterator<Item: TokenItem<T, S>>, S: Span> Cursor<S> for Stream<T, I, S> {
    type Token = T;

    #[inline]
    fn lookahead(&self, n: usize) -> Option<(&T, S)> {
        self.token(self.item(n)?, n)
    }

    #[inline]
    fn advance(&mut self) -> Option<T> {
        if !self.pass() {
            return None;
        }
        core::mem::replace(&mut self.next, self.rest.next())?.into_token()
    }

    #[inline]
    fn last_span(&self) -> S {
        match I::Item::counted(self.count.saturating_sub(1)) {
            Some(span) if self.count > 0 => span,
            _ => self.last.clone(),
        }
    }

    #[inline]
    fn session(&mut self) -> &mut Session<T, S> {
        &mut self.session
    }

    #[inline]
    fn consumed(&self) -> Option<usize> {
        Some(self.count)
    }

    #[inline]
    fn fill(&mut self, n: usize) {
        // Any look at `beyond` here would turn the parser's table lookups into jumps.
        if n > 0 {
            self.read_beyond(n);
        }
    }

    #[inline]
    fn discard(&mut self) {
        if self.pass() {
            self.next = self.rest.next();
        }
    }

    #[inline]
    fn invalid(&self, n: usize) -> Option<Error<S>> {
        self.lexer_error(self.item(n)?, n)
    }
}
