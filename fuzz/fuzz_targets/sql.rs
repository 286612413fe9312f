#![no_main]

#[path = "../../examples/sql"]
mod sql {
    pub mod ast;
    pub mod grammar;
    mod print;
}

use sql::grammar::Sql;

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = Sql::parse(source);
    let recovered = Sql::parse_recovering(source);
    pratt_fuzz::check(source, strict, recovered, ToString::to_string);
});
