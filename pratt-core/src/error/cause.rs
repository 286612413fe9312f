//! The user's own error inside ours.

use alloc::{boxed::Box, format, string::String};
use core::any::Any;
use core::error::Error;
use core::fmt::Debug;
use core::num::{ParseFloatError, ParseIntError, TryFromIntError};

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

type Value = dyn Any + Send + Sync;

#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub(crate) struct Cause {
    value: Shared<Value>,
    source: fn(&Value) -> Option<&(dyn Error + 'static)>,
}

fn as_error<E: Error + 'static>(value: &Value) -> Option<&(dyn Error + 'static)> {
    Some(value.downcast_ref::<E>()?)
}

/// Generic code cannot ask whether a type is an `Error`, so where no `type Error` names it, only
/// the types that `?` most often meets are recognized.
fn as_common_error(value: &Value) -> Option<&(dyn Error + 'static)> {
    let boxed = value.downcast_ref::<Box<dyn Error + Send + Sync>>();
    (boxed.map(|error| &**error as _))
        .or_else(|| as_error::<ParseIntError>(value))
        .or_else(|| as_error::<ParseFloatError>(value))
        .or_else(|| as_error::<TryFromIntError>(value))
}

impl Cause {
    pub(crate) fn new(value: Box<Value>) -> Self {
        Self { value: value.into(), source: as_common_error }
    }

    pub(crate) fn known_as<E: Error + 'static>(self) -> Self {
        if self.value.is::<E>() {
            Self { source: as_error::<E>, ..self }
        } else {
            self
        }
    }

    pub(crate) fn get<E: Any>(&self) -> Option<&E> {
        self.value.downcast_ref()
    }

    pub(crate) fn source(&self) -> Option<&(dyn Error + 'static)> {
        (self.source)(&*self.value)
    }

    pub(crate) fn into_inner<E: Any + Send + Sync>(self) -> Result<E, Self> {
        let Self { value, source } = self;
        let value = value.downcast::<E>().map_err(|value| Self { value, source })?;
        #[cfg(target_has_atomic = "ptr")]
        return Shared::try_unwrap(value).map_err(|value| Self { value, source });
        #[cfg(not(target_has_atomic = "ptr"))]
        Ok(*value)
    }
}

/// What `Debug` says of a lexer's error: nothing for `()`, and a string as it reads.
pub(crate) fn debug_text(reason: &dyn Debug) -> String {
    let text = format!("{reason:?}");
    let Some(quoted) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return if text == "()" { String::new() } else { text };
    };
    // Other escapes stay, so that the message stays on one line.
    let mut chars = quoted.chars().peekable();
    let mut plain = String::new();
    while let Some(c) = chars.next() {
        plain.push(chars.next_if(|next| c == '\\' && matches!(next, '"' | '\\')).unwrap_or(c));
    }
    plain
}
