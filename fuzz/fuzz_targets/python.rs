#![no_main]

#[path = "../../examples/python/mod.rs"]
mod python;

use python::{grammar::Python, lexer::Lexer, print::s_expression};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = Python::parse(Lexer::new(source));
    let recovered = Python::parse_recovering(Lexer::new(source));
    pratt_fuzz::check(source, strict, recovered, |tree| s_expression(tree, true));
});
