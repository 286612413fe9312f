//! The cursor over an iterator.

#[allow(missing_docs)]
mod fallible;
mod item;
pub(super) mod peeked;
mod stream;

pub use fallible::{keep_cause, Fallible};
pub use item::TokenItem;
pub use stream::Stream;

use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::limits::Limits;
use crate::input::session::Session;
use crate::span::Span;
use core::{fmt, iter::Map, ops::Range};
use fallible::Lexed;
use item::sealed::Item;
use peeked::Peeked;

/// The [`Cursor`] for what `parse` takes. It streams any iterator of [`TokenItem`]s, reading only as
/// far ahead as the grammar peeks.
///
/// Make one yourself to set limits, or to parse several expressions from one input:
///
/// ```
/// # use pratt_runtime::{ErrorKind, Limits, Tokens, pratt_grammar};
/// # pratt_grammar! { grammar Parens { type Token = char; atom 'x'; atom '(' <e> ')'; } }
/// let mut input = Tokens::new("(((x)))".chars()).with_limits(Limits::DEFAULT.with_depth(2));
/// assert_eq!(Parens::parse_all(&mut input).unwrap_err().kind(), ErrorKind::DepthLimit);
/// ```
pub struct Tokens<T, I: Iterator, S = Range<usize>> {
    stream: Stream<T, I, S>,
    ahead: Ahead<I::Item>,
}

/// The items after the next one that have been peeked.
struct Ahead<I> {
    /// How many there are, plus `ENDED` once peeking has seen the iterator end. While it is zero,
    /// advancing reads straight from the iterator.
    backlog: usize,
    /// Most peeking stops here, so it has a slot that is cheaper than `later`.
    second: Option<I>,
    later: Option<Peeked<I>>,
}

const ENDED: usize = 1 << (usize::BITS - 1);

impl<I> Ahead<I> {
    /// Moves the second item, if there is one, to `next`.
    #[inline(never)]
    fn pop_into(&mut self, next: &mut Option<I>) {
        *next = self.second.take();
        if self.backlog != ENDED {
            self.backlog -= 1;
        }
        if self.backlog & !ENDED > 0 {
            self.second = self.later.as_mut().and_then(Peeked::pop);
        }
    }

    #[inline(never)]
    fn fill(&mut self, n: usize, rest: &mut impl Iterator<Item = I>) {
        while self.backlog < n.min(ENDED) {
            let Some(item) = rest.next() else {
                self.backlog |= ENDED;
                return;
            };
            match self.backlog {
                0 => self.second = Some(item),
                held => self.later.get_or_insert_with(Peeked::new).push(held - 1, item),
            }
            self.backlog += 1;
        }
    }
}

impl<T, I: Iterator<Item: TokenItem<T, S>>, S: Span> Tokens<T, I, S> {
    /// A cursor at the start of `tokens`, with the default limits.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self { stream: Stream::new(tokens), ahead: Ahead { backlog: 0, second: None, later: None } }
    }

    /// Sets the limits.
    #[must_use]
    #[inline]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.stream.session.limits = limits;
        self
    }

    #[inline]
    fn item(&self, n: usize) -> Option<&I::Item> {
        match n {
            0 => self.stream.next.as_ref(),
            1 => self.ahead.second.as_ref(),
            _ => self.ahead.later.as_ref()?.get(n - 2),
        }
    }

    #[inline(always)]
    fn load_next(&mut self) {
        if self.ahead.backlog == 0 {
            self.stream.next = self.stream.rest.next();
        } else {
            self.ahead.pop_into(&mut self.stream.next);
        }
    }
}

impl<T, I: Iterator, J: TokenItem<T, S>, S: Span>
    Tokens<T, Map<I, fn(I::Item) -> Lexed<T, J, S>>, S>
{
    /// [`new`](Self::new), for a lexer whose errors `E` should be kept whole, as `type LexerError`
    /// keeps them. Drop the cursor before you take one out with [`Error::downcast`].
    #[inline]
    pub fn fallible<E>(tokens: impl IntoIterator<IntoIter = I>) -> Self
    where
        I::Item: Fallible<T, S, E, Sound = J>,
        E: fmt::Display + Send + Sync + 'static,
    {
        let keep: fn(_) -> _ = |item| keep_cause(item, |error, span| Error::at(span, error));
        Self::new(tokens.into_iter().map(keep))
    }
}

impl<T, I: Iterator<Item: TokenItem<T, S>>, S: Span> Cursor<S> for Tokens<T, I, S> {
    type Token = T;

    #[inline]
    fn lookahead(&self, n: usize) -> Option<(&T, S)> {
        self.stream.token(self.item(n)?, n)
    }

    #[inline]
    fn advance(&mut self) -> Option<T> {
        if !self.stream.pass() {
            return None;
        }
        let item = self.stream.next.take();
        self.load_next();
        item?.into_token()
    }

    #[inline]
    fn last_span(&self) -> S {
        self.stream.last_span()
    }

    #[inline]
    fn consumed(&self) -> Option<usize> {
        self.stream.consumed()
    }

    #[inline]
    fn session(&mut self) -> &mut Session<T, S> {
        &mut self.stream.session
    }

    #[inline]
    fn fill(&mut self, n: usize) {
        if self.ahead.backlog < n && self.stream.next.is_some() {
            self.ahead.fill(n, &mut self.stream.rest);
        }
    }

    #[inline]
    fn discard(&mut self) {
        if self.stream.pass() {
            self.load_next();
        }
    }

    #[inline]
    fn invalid(&self, n: usize) -> Option<Error<S>> {
        self.stream.lexer_error(self.item(n)?, n)
    }
}

impl<T, I: Iterator, S> fmt::Debug for Tokens<T, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("session", &self.stream.session).finish_non_exhaustive()
    }
}
