#![no_main]

#[path = "../../examples/javascript/mod.rs"]
mod javascript;

use javascript::{checks::Undecided, grammar::JavaScript};
use pratt_runtime::ErrorKind::{DepthLimit, HeightLimit, StackLimit};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let strict = JavaScript::parse_with(source, &mut Undecided::default());
    if let Ok(tree) = &strict {
        let line = tree.to_string();
        match JavaScript::parse_with(&line, &mut Undecided::default()) {
            Ok(again) => assert_eq!(again.to_string(), line, "the printed line has another tree"),
            // The parentheses that it has gained count towards the limits.
            Err(error) if matches!(error.kind(), DepthLimit | HeightLimit | StackLimit) => {}
            Err(error) => panic!("{line} is refused: {error}"),
        }
    }
    let recovered = JavaScript::parse_recovering_with(source, &mut Undecided::default());
    pratt_fuzz::check(source, strict, recovered, ToString::to_string);
});
