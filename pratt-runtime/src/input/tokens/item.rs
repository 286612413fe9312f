//! The forms that the items of an input may take.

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
/// implement [`Cursor`](crate::Cursor).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an input item for a grammar whose tokens are `{T}`",
    note = "items can be `Token`, `&Token` (if it is `Clone`), `(Token, Range<usize>)` or `(Result<Token, E>, Range<usize>)`"
)]
pub trait TokenItem<T>: sealed::Item<T> {}

pub(super) mod sealed {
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
