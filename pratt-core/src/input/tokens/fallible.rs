//! Input whose lexer errors are kept whole. Generic code can only rely on the bounds that it asks
//! for, so this takes a declaration: `type LexerError`.

use super::item::{sealed::Item, TokenItem};
use crate::error::Error;
use crate::span::Span;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

/// An item that may hold a lexer's error `E`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an input item for a grammar whose lexer fails with `{E}`",
    note = "with `type LexerError`, items can be `(Result<Token, E>, Span)`, `Result<(Token, Span), E>`, `Result<(start, Token, end), E>` or `Result<Token, E>`"
)]
pub trait Fallible<T, S, E> {
    /// The same form, with no error.
    type Sound: TokenItem<T, S>;

    /// An error comes with its span, if the item has one for it.
    fn split(self) -> Result<Self::Sound, (E, Option<S>)>;
}

impl<T, S: Span, E> Fallible<T, S, E> for (Result<T, E>, S) {
    type Sound = (T, S);

    #[inline]
    fn split(self) -> Result<(T, S), (E, Option<S>)> {
        match self.0 {
            Ok(token) => Ok((token, self.1)),
            Err(error) => Err((error, Some(self.1))),
        }
    }
}

macro_rules! results {
    ($([$($bounds:tt)*] $sound:ty, $span:ty;)*) => {$(
        impl<T, E, $($bounds)*> Fallible<T, $span, E> for Result<$sound, E> {
            type Sound = Result<$sound, Infallible>;

            #[inline]
            fn split(self) -> Result<Self::Sound, (E, Option<$span>)> {
                self.map(Ok).map_err(|error| (error, None))
            }
        }
    )*};
}

results! {
    []         T,         Range<usize>;
    [S: Span]  (T, S),    S;
    [P: Clone] (P, T, P), Range<P>;
}

/// An item whose lexer error has been made one of ours, and whether that has its own span.
#[allow(missing_debug_implementations)]
pub struct Lexed<T, I, S>(Result<I, (Error<S>, bool)>, PhantomData<fn() -> T>);

/// `convert` makes one of our errors of the lexer's.
#[inline]
pub fn keep_cause<T, S: Span, E, I: Fallible<T, S, E>>(
    item: I,
    convert: impl FnOnce(E, S) -> Error<S>,
) -> Lexed<T, I::Sound, S> {
    Lexed(
        item.split().map_err(|(error, span)| {
            let has_span = span.is_some();
            (convert(error, span.unwrap_or_else(S::origin)).into_lexer_error(), has_span)
        }),
        PhantomData,
    )
}

impl<T, S: Span, I: TokenItem<T, S>> TokenItem<T, S> for Lexed<T, I, S> where Self: Item<T, S> {}

impl<T, S: Span, I: Item<T, S>> Item<T, S> for Lexed<T, I, S> {
    #[inline]
    fn token(&self) -> Option<&T> {
        self.0.as_ref().ok()?.token()
    }

    #[inline]
    fn into_token(self) -> Option<T> {
        self.0.ok()?.into_token()
    }

    #[inline]
    fn span(&self) -> Option<S> {
        match &self.0 {
            Ok(item) => item.span(),
            Err((error, has_span)) => has_span.then(|| error.span()),
        }
    }

    #[inline]
    fn counted(index: usize) -> Option<S> {
        I::counted(index)
    }

    fn error(&self, span: S) -> Option<Error<S>> {
        Some(self.0.as_ref().err()?.0.repeated_at(span))
    }
}
