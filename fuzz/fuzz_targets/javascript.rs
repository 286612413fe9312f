#![no_main]

#[path = "../../examples/javascript/mod.rs"]
mod javascript;

use javascript::{grammar::JavaScript, print, state::State};
use pratt_runtime::{Error, ErrorKind};

fn printed(source: &str) -> Result<String, Error> {
    let mut state = State::default();
    JavaScript::parse_with(source, &mut state).map(|root| print::line(&state.tree, root))
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = printed(source);
    if let Ok(line) = &strict {
        match printed(line) {
            Ok(again) => assert_eq!(again, *line, "the printed line has another tree"),
            // The parentheses that it has gained count towards the limits.
            Err(error) if matches!(error.kind(), ErrorKind::DepthLimit | ErrorKind::StackLimit) => {
            }
            Err(error) => panic!("{line} is refused: {error}"),
        }
    }
    let mut state = State::default();
    let (root, errors) = JavaScript::parse_recovering_with(source, &mut state);
    pratt_fuzz::check(source, strict, (print::line(&state.tree, root), errors), String::clone);
});
