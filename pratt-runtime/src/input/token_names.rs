//! Names and text for tokens, from the table where it has them and from the token otherwise.

use crate::input::cursor::Cursor;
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

pub(crate) type Namer<T> = fn(&T) -> Name;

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

/// The name of the token `n` places ahead, by the outermost grammar that knows it.
pub(crate) fn name_at<C: Cursor>(input: &mut C, n: usize) -> Option<String> {
    input.fill(n);
    let namers = input.session().namers;
    let (token, _) = input.lookahead(n)?;
    let names = namers.into_iter().flatten().map(|namer| namer(token));
    let best = names.min_by_key(|name| matches!(name, Name::Guessed(_)));
    Some(best.unwrap_or(Name::Guessed(None)).into_text().into_owned())
}

/// `(&&&Text(value)).pratt_text()` uses `Display` if the value has it, else `Debug`, else nothing.
/// Method lookup picks among the three traits where the macro is expanded and the type is known.
#[derive(Debug)]
pub struct Text<'a, T>(pub &'a T);

/// The traits behind [`Text`], for a glob import.
pub mod text {
    use super::{format, Debug, Display, String, Text, ToString};

    pub trait PrattTextByDisplay {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T: Display> PrattTextByDisplay for &&Text<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            Some(self.0.to_string())
        }
    }

    pub trait PrattTextByDebug {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T: Debug> PrattTextByDebug for &Text<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            Some(format!("{:?}", self.0))
        }
    }

    pub trait PrattTextByNothing {
        fn pratt_text(&self) -> Option<String>;
    }

    impl<T> PrattTextByNothing for Text<'_, T> {
        fn pratt_text(&self) -> Option<String> {
            None
        }
    }
}
