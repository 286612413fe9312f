#![no_main]

#[path = "../../examples/sql"]
mod sql {
    pub mod ast;
    pub mod grammar;
    pub mod lexer;
    mod print;
}

use sql::{grammar::Sql, lexer::tokens};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = Sql::parse(tokens(source));
    let recovered = Sql::parse_recovering(tokens(source));
    pratt_fuzz::check(source, strict, recovered, ToString::to_string);
});
