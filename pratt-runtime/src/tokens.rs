//! The cursor over an iterator, and the forms that its items may take.

use crate::{Cursor, Error, Limits, Session};
use alloc::collections::VecDeque;
use core::{fmt, ops::Range};

/// An item of the input to `parse`: a token `T` in one of these forms.
///
/// | Item | As from |
/// |---|---|
/// | `T`, `&T` | `str::chars`, a `Vec`, a slice |
/// | `(T, Range<usize>)` | a lexer with spans |
/// | `(Result<T, E>, Range<usize>)`, `Result<T, E>` | logos, with and without `spanned()` |
/// | `&(T, Range<usize>)`, `&(Result<T, E>, Range<usize>)` | a slice of those |
///
/// Without ranges, spans count tokens. Borrowed tokens must be `Clone`, and are cloned only where
/// a row binds them. A lexer's error must be `Debug`. The trait is sealed: for any other input,
/// implement [`Cursor`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an input item for a grammar whose tokens are `{T}`",
    note = "items can be `Token`, `&Token` (if it is `Clone`), `(Token, Range<usize>)` or `(Result<Token, E>, Range<usize>)`"
)]
pub trait TokenItem<T>: sealed::Item<T> {}

mod sealed {
    use core::{fmt::Debug, ops::Range};

    pub trait Item<T> {
        const SPANNED: bool;
        fn token(&self) -> Result<&T, &dyn Debug>;
        fn into_token(self) -> Option<T>;
        fn range(&self) -> Range<usize>;
    }
}

macro_rules! token_items {
    ($([$($bounds:tt)*] $form:ty, |$item:ident| $token:expr, $owned:expr, $spanned:literal, $range:expr;)*) => {$(
        impl<$($bounds)*> TokenItem<T> for $form {}

        impl<$($bounds)*> sealed::Item<T> for $form {
            const SPANNED: bool = $spanned;

            #[inline]
            fn token(&self) -> Result<&T, &dyn fmt::Debug> {
                let $item = self;
                $token
            }

            #[inline]
            fn into_token(self) -> Option<T> {
                let $item = self;
                $owned
            }

            #[inline]
            fn range(&self) -> Range<usize> {
                let $item = self;
                let _ = $item;
                $range
            }
        }
    )*};
}

#[inline]
fn lexed<T, E: fmt::Debug>(result: &Result<T, E>) -> Result<&T, &dyn fmt::Debug> {
    result.as_ref().map_err(|error| error as _)
}

token_items! {
    [T]                       T,                             |i| Ok(i),       Some(i),                     false, 0..0;
    [T: Clone]                &T,                            |i| Ok(*i),      Some(i.clone()),             false, 0..0;
    [T, E: fmt::Debug]        Result<T, E>,                  |i| lexed(i),    i.ok(),                      false, 0..0;
    [T]                       (T, Range<usize>),             |i| Ok(&i.0),    Some(i.0),                   true,  i.1.clone();
    [T: Clone]                &(T, Range<usize>),            |i| Ok(&i.0),    Some(i.0.clone()),           true,  i.1.clone();
    [T, E: fmt::Debug]        (Result<T, E>, Range<usize>),  |i| lexed(&i.0), i.0.ok(),                    true,  i.1.clone();
    [T: Clone, E: fmt::Debug] &(Result<T, E>, Range<usize>), |i| lexed(&i.0), i.0.as_ref().ok().cloned(),  true,  i.1.clone();
}

/// How many tokens after the second can be peeked without allocating.
const INLINE: usize = 8;

/// The items after the second that have been peeked.
struct Peeked<I> {
    ring: [Option<I>; INLINE],
    first: usize,
    spill: VecDeque<I>,
}

impl<I> Peeked<I> {
    fn new() -> Self {
        Self { ring: [const { None }; INLINE], first: 0, spill: VecDeque::new() }
    }

    fn get(&self, n: usize) -> Option<&I> {
        match n.checked_sub(INLINE) {
            None => self.ring[(self.first + n) % INLINE].as_ref(),
            Some(spilled) => self.spill.get(spilled),
        }
    }

    /// Adds `item` behind the `held` ones.
    fn push(&mut self, held: usize, item: I) {
        if held < INLINE {
            self.ring[(self.first + held) % INLINE] = Some(item);
        } else {
            self.spill.push_back(item);
        }
    }

    fn pop(&mut self) -> Option<I> {
        let item = core::mem::replace(&mut self.ring[self.first], self.spill.pop_front());
        self.first = (self.first + 1) % INLINE;
        item
    }
}

/// The [`Cursor`] that `parse` uses. It streams any iterator of [`TokenItem`]s, reading only as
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
pub struct Tokens<T, I: Iterator> {
    next: Option<I::Item>,
    /// Most peeking stops here, so it has a slot that is cheaper than `peeked`.
    second: Option<I::Item>,
    rest: I,
    /// How many items `second` and `peeked` hold, plus `ENDED` once peeking has seen the iterator end. While
    /// it is zero, advancing reads straight from the iterator.
    backlog: usize,
    peeked: Option<Peeked<I::Item>>,
    last: Range<usize>,
    session: Session<T>,
}

const ENDED: usize = 1 << (usize::BITS - 1);

impl<T, I: Iterator<Item: TokenItem<T>>> Tokens<T, I> {
    /// A cursor at the start of `tokens`, with the default limits.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut rest = tokens.into_iter();
        Self {
            next: rest.next(),
            second: None,
            rest,
            backlog: 0,
            peeked: None,
            last: 0..0,
            session: Session::new(),
        }
    }

    /// Sets the limits.
    #[must_use]
    #[inline]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.session.limits = limits;
        self
    }

    #[inline]
    fn item(&self, n: usize) -> Option<(&I::Item, Range<usize>)> {
        use sealed::Item;
        let item = match (n, &self.peeked) {
            (0, _) => self.next.as_ref()?,
            (1, _) => self.second.as_ref()?,
            (_, None) => return None,
            (_, Some(peeked)) => peeked.get(n - 2)?,
        };
        if I::Item::SPANNED {
            Some((item, item.range()))
        } else {
            Some((item, self.last.end + n..self.last.end + n + 1))
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<I::Item> {
        use sealed::Item;
        let item = self.next.as_ref()?;
        if I::Item::SPANNED {
            self.last = item.range();
        } else {
            self.last.end += 1;
        }
        let following = match self.backlog {
            0 => self.rest.next(),
            _ => self.pop_peeked(),
        };
        core::mem::replace(&mut self.next, following)
    }

    #[inline(never)]
    fn pop_peeked(&mut self) -> Option<I::Item> {
        let item = self.second.take()?;
        self.backlog -= 1;
        if self.backlog & !ENDED > 0 {
            self.second = self.peeked.as_mut().and_then(Peeked::pop);
        }
        Some(item)
    }

    #[inline(never)]
    fn peek_ahead(&mut self, n: usize) {
        while self.backlog < n.min(ENDED) {
            let Some(item) = self.rest.next() else {
                self.backlog |= ENDED;
                return;
            };
            match self.backlog {
                0 => self.second = Some(item),
                held => self.peeked.get_or_insert_with(Peeked::new).push(held - 1, item),
            }
            self.backlog += 1;
        }
    }
}

impl<T, I: Iterator<Item: TokenItem<T>>> Cursor for Tokens<T, I> {
    type Token = T;

    #[inline]
    fn lookahead(&self, n: usize) -> Option<(&T, Range<usize>)> {
        let (item, span) = self.item(n)?;
        Some((sealed::Item::token(item).ok()?, span))
    }

    #[inline]
    fn advance(&mut self) -> Option<T> {
        sealed::Item::into_token(self.pop()?)
    }

    #[inline]
    fn last_span(&self) -> Range<usize> {
        if <I::Item as sealed::Item<T>>::SPANNED {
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
    fn fill(&mut self, n: usize) {
        if self.backlog < n && self.next.is_some() {
            self.peek_ahead(n);
        }
    }

    #[inline]
    fn discard(&mut self) {
        self.pop();
    }

    #[inline]
    fn invalid(&self, n: usize) -> Option<Error> {
        let (item, span) = self.item(n)?;
        Some(Error::invalid_token(span, sealed::Item::token(item).err()?))
    }
}

impl<T, I: Iterator> fmt::Debug for Tokens<T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("position", &self.last.end)
            .field("session", &self.session)
            .finish_non_exhaustive()
    }
}
