//! The parts of a generated parser that do not depend on its table.
//!
//! They are free functions because a user's cursor may have inherent methods of the same names.

pub(crate) mod spans;
pub(crate) mod steps;

pub(crate) mod skipping;

pub(crate) mod actions;
pub(crate) mod blocks;
pub(crate) mod context;
pub(crate) mod functions;
pub(crate) mod guards;
pub(crate) mod nesting;
pub(crate) mod operators;
pub(crate) mod recovery;

pub(crate) mod advice;
pub(crate) mod suggestions;
