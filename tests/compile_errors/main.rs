//! Every diagnostic of both macros, as rustc prints it.
//!
//! `TRYBUILD=overwrite cargo test --test compile_errors` rewrites the `.stderr` files.

mod accepted;
mod helped;

#[test]
fn bad_grammars_are_refused() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/compile_errors/cases/*.rs");
    cases.compile_fail("tests/compile_errors/helped.rs");
}

#[test]
fn each_correction_is_one_that_the_help_spells() {
    let (source, messages) = (include_str!("helped.rs"), include_str!("helped.stderr"));
    // Those of rustc are not indented.
    let helps: Vec<_> =
        messages.lines().filter_map(|it| Some(it.split_once("  help: ")?.1)).collect();
    let grammars: Vec<_> = source.split("pratt_grammar! {").skip(1).collect();
    assert_eq!(helps.len(), grammars.len());
    for (help, grammar) in helps.into_iter().zip(grammars) {
        let corrected: String = grammar.lines().filter(|it| it.contains("#[cfg(test)]")).collect();
        let is_written = |code: &str| code.split('…').all(|part| corrected.contains(part.trim()));
        let mut quoted = help.split('`').skip(1).step_by(2).filter(|code| code.len() > 3);
        assert!(quoted.any(is_written), "{help}\n{corrected}");
    }
}
