//! Reaches the runtime only through another crate's re-export.

#![cfg(test)]
#![deny(warnings)]

use facade::parsing as runtime;

include!("../../../hygiene/rich/grammars.rs");

#[test]
fn the_table_macro_needs_no_path() {
    check_grammars();
    facade::doubling!(Doubling);
    assert_eq!(Doubling::parse([facade::Token::Twice, facade::Token::Num(2)]), Ok(4));
}

#[test]
fn the_derive_takes_a_path() {
    #[derive(runtime::Pratt)]
    #[pratt(crate = facade::parsing)]
    enum Only {
        #[pratt(atom)]
        One,
    }
    assert_eq!(Only::parse([Only::One]).unwrap().to_string(), "One");
}
