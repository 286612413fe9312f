//! Both macros work wherever a user puts them. What needs a crate of its own is in `tests/crates`.

#![deny(warnings)]

mod attributes;
mod generics;
mod names;
mod surroundings;
mod written_by_macros;
