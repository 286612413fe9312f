#![no_main]

#[path = "../../examples/lua/mod.rs"]
mod lua;

use lua::{grammar::Lua, print::one_line};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = Lua::parse(source);
    if let Ok(chunk) = &strict {
        let line = one_line(chunk);
        match Lua::parse(&line) {
            Ok(again) => assert_eq!(one_line(&again), line, "the printed chunk is another"),
            // Parentheses make a long chain deep.
            Err(error) => assert!(error.is_limit(), "the printed chunk is refused: {error}"),
        }
    }
    pratt_fuzz::check(source, strict, Lua::parse_recovering(source), |chunk| one_line(chunk));
});
