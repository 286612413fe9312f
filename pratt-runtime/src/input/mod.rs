//! Where tokens come from, and what a parse remembers.

pub(crate) mod cursor;
pub(crate) mod hints;
pub(crate) mod limits;
pub(crate) mod session;
#[allow(missing_docs)]
pub(crate) mod token_names;
pub(crate) mod tokens;
