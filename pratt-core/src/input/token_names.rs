//! Names and text for tokens, from the table where it has them and from the token otherwise.

use alloc::{borrow::Cow, format, string::String, string::ToString};
use core::fmt::{Debug, Display};

/// What one grammar calls a token.
#[derive(Debug)]
pub enum Name {
    /// The table mentions the token.
    Known(Cow<'static, str>),
    /// It does not; this is what `Display` or `Debug` says.
    Guessed(Option<String>),
}

/// The names of the tokens that open and close each kind of bracket.
pub type Brackets = &'static [(&'static str, &'static str)];

/// What errors need to know of one grammar's tokens.
pub(crate) struct Vocabulary<T> {
    pub(crate) name: fn(&T) -> Name,
    pub(crate) brackets: &'static Brackets,
}

impl<T> Clone for Vocabulary<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Vocabulary<T> {}

impl Name {
    pub const fn known(name: &'static str) -> Self {
        Self::Known(Cow::Borrowed(name))
    }

    /// A run-time operator goes by its text.
    pub fn spelled(text: Option<String>, otherwise: &'static str) -> Self {
        Self::Known(text.map_or(Cow::Borrowed(otherwise), Cow::Owned))
    }

    pub(crate) fn into_text(self) -> Cow<'static, str> {
        match self {
            Self::Known(name) => name,
            Self::Guessed(guess) => guess.map_or(Cow::Borrowed("an unknown token"), Cow::Owned),
        }
    }
}

/// `(&&&Shown(value)).pratt_text()` uses `Display` if the value has it, else `Debug`, else nothing.
/// Method lookup picks among the three traits where the macro is expanded and the type is known.
#[derive(Debug)]
pub struct Shown<'a, T>(pub &'a T);

/// The traits behind [`Shown`], for a glob import.
pub mod text {
    use super::{format, Debug, Display, Shown, String, ToString};

    pub trait PrattTextByDisplay {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T: Display> PrattTextByDisplay for &&Shown<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            Some(self.0.to_string())
        }
    }

    pub trait PrattTextByDebug {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T: Debug> PrattTextByDebug for &Shown<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            Some(format!("{:?}", self.0))
        }
    }

    pub trait PrattTextByNothing {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T> PrattTextByNothing for Shown<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            None
        }
    }
}
