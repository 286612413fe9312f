//! The oldest edition, in the crate and in a doctest.
//!
//! ```
//! #[derive(pratt_runtime::Pratt)]
//! enum Token {
//!     #[pratt(atom)]
//!     Num(u8),
//! }
//! pratt_runtime::pratt_grammar! {
//!     grammar Number { type Token = Token; type Output = u8; atom Num(n) => n; }
//! }
//! assert_eq!(Number::parse([Token::Num(1)]), Ok(1));
//! assert_eq!(Token::parse([Token::Num(1)]).unwrap().to_string(), "1");
//! ```

#![deny(warnings, rust_2018_idioms, rust_2021_compatibility)]

use pratt_runtime as runtime;

include!("../../../hygiene/rich/grammars.rs");
include!("../../../hygiene/rich/derived.rs");

/// Parses with both macros, and panics on a wrong result.
pub fn check() {
    check_grammars();
    check_derived();
}

#[test]
fn both_macros_work() {
    check();
}
