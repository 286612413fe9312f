//! Generated code trips no lint, and has no `allow` that a `forbid` would refuse.

#![forbid(unsafe_code, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![forbid(dead_code, unused_variables, unused_mut, unused_imports, unused_assignments)]
#![forbid(unused_parens, unused_braces, unreachable_code, unreachable_patterns, unreachable_pub)]
#![forbid(non_snake_case, non_camel_case_types, irrefutable_let_patterns, unused_results)]
#![forbid(non_upper_case_globals, elided_lifetimes_in_paths, trivial_casts, unused_lifetimes)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(warnings, unused_qualifications)]

pratt_runtime::pratt_grammar! {
    /// A public grammar, which the lints for exported items see.
    pub grammar Exported {
        type Token = Public;
        type Output = u8;
        levels { Sum }
        flags { bare }
        recover => 0;

        atom            Digit(d)                  => d;
        infix left Sum  <a> Plus <b> unless bare  => a + b;
    }
}

/// A public derive.
#[derive(pratt_runtime::Pratt, Clone, Copy, Debug)]
#[pratt(levels(Sum))]
pub enum Public {
    /// A digit.
    #[pratt(atom)]
    Digit(u8),
    /// Addition.
    #[pratt(infix(left, Sum))]
    Plus,
}

use pratt_runtime as runtime;

include!("../../../hygiene/rich/grammars.rs");
include!("../../../hygiene/rich/derived.rs");
include!("../../../hygiene/rich/text.rs");

/// Parses with both macros, and panics on a wrong result.
pub fn check() {
    check_grammars();
    check_derived();
    check_text();
}

#[test]
fn both_macros_work() {
    check();
}
