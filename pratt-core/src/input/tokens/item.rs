//! The forms that the items of an input may take.

use crate::error::{cause::debug_text, Error};
use crate::span::Span;
use core::fmt::Debug;
use core::ops::Range;

/// An item of the input to `parse`: a token `T` in one of these forms, with a span `S`.
///
/// | Item | As from |
/// |---|---|
/// | `T`, `&T` | `str::chars`, a `Vec`, a slice |
/// | `(T, S)` | a lexer with spans |
/// | `(Result<T, E>, S)`, `Result<T, E>` | logos, with and without `spanned()` |
/// | `Result<(T, S), E>` | a hand-written lexer that can fail |
/// | `&(T, S)`, `&(Result<T, E>, S)` | a slice of those |
/// | `(P, T, P)`, `Result<(P, T, P), E>` | a lexer for LALRPOP; the span is a `Range<P>` |
///
/// Without spans of their own, tokens are counted. Borrowed tokens must be `Clone`, and are cloned
/// only where a row binds them. A lexer's error must be `Debug`, unless `type LexerError` names it.
/// The trait is sealed: for any other input, implement [`Cursor`](crate::Cursor).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an input item for a grammar whose tokens are `{T}`",
    note = "items can be `Token`, `&Token` (if it is `Clone`), `(Token, Span)`, `(Result<Token, E>, Span)` or `(start, Token, end)`",
    note = "the span is `{S}`; for another, add `type Span = …;` to the grammar"
)]
pub trait TokenItem<T, S = Range<usize>>: sealed::Item<T, S> {}

pub(super) mod sealed {
    use crate::error::Error;

    pub trait Item<T, S> {
        fn token(&self) -> Option<&T>;
        fn into_token(self) -> Option<T>;
        /// `None` if it has no span of its own.
        fn span(&self) -> Option<S>;
        /// The span of the token at `index`, if all spans of this form count tokens.
        fn counted(index: usize) -> Option<S>;
        fn error(&self, span: S) -> Option<Error<S>>;
    }
}

macro_rules! token_items {
    ($([$($bounds:tt)*] $form:ty, $span_type:ty, |$item:ident| $token:expr, $owned:expr, $span:expr, $counted:expr;)*) => {$(
        impl<$($bounds)*> TokenItem<T, $span_type> for $form {}

        impl<$($bounds)*> sealed::Item<T, $span_type> for $form {
            #[inline]
            fn token(&self) -> Option<&T> {
                let $item = self;
                let token: Result<&T, &dyn Debug> = $token;
                token.ok()
            }

            #[inline]
            fn into_token(self) -> Option<T> {
                let $item = self;
                $owned
            }

            #[inline]
            fn span(&self) -> Option<$span_type> {
                let $item = self;
                let _ = $item;
                $span
            }

            #[inline]
            fn counted(index: usize) -> Option<$span_type> {
                $counted(index)
            }

            #[inline]
            fn error(&self, span: $span_type) -> Option<Error<$span_type>> {
                let $item = self;
                let token: Result<&T, &dyn Debug> = $token;
                Some(Error::unreadable(span, &debug_text(token.err()?), None))
            }
        }
    )*};
}

#[inline]
fn lexed<T, E: Debug>(result: &Result<T, E>) -> Result<&T, &dyn Debug> {
    result.as_ref().map_err(|error| error as _)
}

#[inline]
fn by_index(index: usize) -> Option<Range<usize>> {
    Some(index..index + 1)
}

#[inline]
fn by_item<S>(_: usize) -> Option<S> {
    None
}

#[inline]
fn between<P: Clone, T>((start, _, end): &(P, T, P)) -> Range<P> {
    start.clone()..end.clone()
}

token_items! {
    [T]                           T,                    Range<usize>, |i| Ok(i),       Some(i),                     None,              by_index;
    [T: Clone]                    &T,                   Range<usize>, |i| Ok(*i),      Some(i.clone()),             None,              by_index;
    [T, E: Debug]                 Result<T, E>,         Range<usize>, |i| lexed(i),    i.ok(),                      None,              by_index;
    [T, S: Span]                  (T, S),               S,            |i| Ok(&i.0),    Some(i.0),                   Some(i.1.clone()), by_item;
    [T: Clone, S: Span]           &(T, S),              S,            |i| Ok(&i.0),    Some(i.0.clone()),           Some(i.1.clone()), by_item;
    [T, E: Debug, S: Span]        (Result<T, E>, S),    S,            |i| lexed(&i.0), i.0.ok(),                    Some(i.1.clone()), by_item;
    [T: Clone, E: Debug, S: Span] &(Result<T, E>, S),   S,            |i| lexed(&i.0), i.0.as_ref().ok().cloned(),  Some(i.1.clone()), by_item;
    [T, P: Clone]                 (P, T, P),            Range<P>,     |i| Ok(&i.1),    Some(i.1),                   Some(between(i)),  by_item;
    [T: Clone, P: Clone]          &(P, T, P),           Range<P>,     |i| Ok(&i.1),    Some(i.1.clone()),           Some(between(i)),  by_item;
    [T, E: Debug, P: Clone]       Result<(P, T, P), E>, Range<P>,     |i| lexed(i).map(|t| &t.1), Some(i.ok()?.1),  i.as_ref().ok().map(between), by_item;
    [T, E: Debug, S: Span]        Result<(T, S), E>,    S,            |i| lexed(i).map(|t| &t.0), Some(i.ok()?.0),  Some(i.as_ref().ok()?.1.clone()), by_item;
}
