//! Where tokens come from, and what a parse remembers.
//!
//! `Cursor`'s provided methods and the steps of generated code share the modules below. Those read
//! through `Source`, so that none of them needs `Cursor` in turn.

pub(crate) mod limits;
#[allow(missing_docs)]
pub(crate) mod token_names;

#[allow(missing_docs)]
pub(crate) mod hints;
pub(crate) mod recovered;
pub(crate) mod session;
pub(crate) mod tracker;

pub(crate) mod source;
pub(crate) mod tracking;

pub(crate) mod mismatch;
pub(crate) mod nesting;
pub(crate) mod reporting;

pub(crate) mod cursor;
#[cfg(feature = "lexer")]
#[allow(missing_docs)]
pub(crate) mod text;
pub(crate) mod tokens;
