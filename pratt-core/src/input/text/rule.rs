//! What the scanner knows of each kind of token, besides how it is spelled.

use super::automaton::DEAD;
use crate::error::Error;

/// The function after `then`. Its error has no span yet.
pub type Then = fn(&str, &str) -> Result<usize, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Spelling,
    Pattern,
    Skip,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub(super) name: &'static str,
    pub(super) form: Form,
    pub(super) then: Option<Then>,
    /// Whether some of its matches are keywords.
    pub(super) has_keywords: bool,
    /// The state where a contextual rule starts.
    pub(super) own_start: u16,
}

impl Rule {
    pub const fn pattern(name: &'static str) -> Self {
        Self { name, form: Form::Pattern, then: None, has_keywords: false, own_start: DEAD }
    }

    pub const fn spelling(name: &'static str) -> Self {
        Self { form: Form::Spelling, ..Self::pattern(name) }
    }

    pub const fn skip(name: &'static str) -> Self {
        Self { form: Form::Skip, ..Self::pattern(name) }
    }

    pub const fn then(self, then: Then) -> Self {
        Self { then: Some(then), ..self }
    }

    pub const fn with_keywords(self) -> Self {
        Self { has_keywords: true, ..self }
    }

    pub const fn contextual(self, own_start: u16) -> Self {
        Self { own_start, ..self }
    }

    pub(super) fn is_contextual_spelling(&self, text: &str) -> bool {
        self.own_start != DEAD && self.form == Form::Spelling && self.name == text
    }
}

/// Calls the function after `then`, so that rustc says what is wrong with its signature.
#[inline]
pub fn extend<'s, E>(
    function: impl FnOnce(&'s str, &'s str) -> Result<usize, E>,
    matched: &'s str,
    rest: &'s str,
) -> Result<usize, E> {
    function(matched, rest)
}

/// `(&&Refusal(&error)).pratt_converter()` keeps the error of such a function whole if it can, and
/// else what `Debug` says of it.
pub mod refusal {
    use crate::error::{cause::debug_text, Error};
    use core::fmt::{Debug, Display};

    #[derive(Debug)]
    pub struct Refusal<'e, E>(pub &'e E);

    pub trait PrattKeepWhole<E> {
        fn pratt_converter(&self) -> fn(E) -> Error;
    }

    impl<E: Display + Send + Sync + 'static> PrattKeepWhole<E> for &Refusal<'_, E> {
        fn pratt_converter(&self) -> fn(E) -> Error {
            |error| Error::custom(0..0, error)
        }
    }

    pub trait PrattKeepText<E> {
        fn pratt_converter(&self) -> fn(E) -> Error;
    }

    impl<E: Debug> PrattKeepText<E> for Refusal<'_, E> {
        fn pratt_converter(&self) -> fn(E) -> Error {
            |error| Error::custom(0..0, debug_text(&error))
        }
    }
}
