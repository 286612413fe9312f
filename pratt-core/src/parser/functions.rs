//! Calling the hand-written functions that fill holes.

use crate::binding::Flags;
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::tracking::{self, note_success};
use crate::span::Span;

/// Calls a function that can take only the cursor. Unlike [`Hole`], it tells a closure its types.
#[inline]
pub fn call<S: Span, C: Cursor<S>, T>(
    function: impl FnOnce(&mut C) -> Result<T, Error<S>>,
    input: &mut C,
) -> Result<T, Error<S>> {
    around(input, function)
}

/// Calls a function that may also take the state, the flags, or both.
#[inline]
pub fn call_with<S: Span, C: Cursor<S>, State: ?Sized, T, E, Arity>(
    function: impl Hole<C, State, T, E, Arity>,
    input: &mut C,
    state: &mut State,
    flags: Flags,
) -> Result<T, E> {
    around(input, |input| function.fill(input, state, flags))
}

#[inline]
fn around<S: Span, C: Cursor<S>, T, E>(
    input: &mut C,
    function: impl FnOnce(&mut C) -> Result<T, E>,
) -> Result<T, E> {
    tracking::catch_up(input);
    let result = function(input);
    tracking::catch_up(input);
    if input.consumed().is_none() && result.is_ok() {
        note_success(input.session());
    }
    result
}

/// `Arity` is inferred, and keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "this function does not fit a hole",
    note = "it takes `&mut impl Cursor`, then optionally `&mut State` and `Flags`, and returns a `Result` with `pratt_runtime::Error` or the grammar's `type Error`"
)]
pub trait Hole<C, State: ?Sized, T, E, Arity> {
    fn fill(self, input: &mut C, state: &mut State, flags: Flags) -> Result<T, E>;
}

macro_rules! holes {
    ($($arity:literal: |$state:pat_param, $flags:pat_param| ($($argument:ident: $type:ty),*);)*) => {$(
        impl<C, State: ?Sized, T, E, F> Hole<C, State, T, E, [(); $arity]> for F
        where
            F: FnOnce(&mut C $(, $type)*) -> Result<T, E>,
        {
            #[inline]
            fn fill(self, input: &mut C, $state: &mut State, $flags: Flags) -> Result<T, E> {
                self(input $(, $argument)*)
            }
        }
    )*};
}

holes! {
    0: |_, _|         ();
    1: |state, _|     (state: &mut State);
    2: |_, flags|     (flags: Flags);
    3: |state, flags| (state: &mut State, flags: Flags);
}
