//! Every diagnostic of both macros, as rustc prints it.
//!
//! `TRYBUILD=overwrite cargo test --test compile_errors` rewrites the `.stderr` files.

mod accepted;

#[test]
fn bad_grammars_are_refused() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/cases/*.rs");
}
