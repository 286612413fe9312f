//! What must hold for any text in any grammar that recovers. From the repository's root:
//!
//! ```sh
//! cargo +nightly fuzz run -s none javascript -- -dict=fuzz/dictionaries/javascript.dict -max_total_time=600 -timeout=10
//! cargo +nightly fuzz run -s none lua -- -dict=fuzz/dictionaries/lua.dict -max_total_time=600 -timeout=10
//! cargo +nightly fuzz run -s none python -- -dict=fuzz/dictionaries/python.dict -max_total_time=600 -timeout=10
//! cargo +nightly fuzz run -s none sql -- -dict=fuzz/dictionaries/sql.dict -max_total_time=600 -timeout=10
//! ```
//!
//! `-s none` leaves out the address sanitizer, which only slows code that has no `unsafe`.

use pratt_runtime::{Error, ErrorKind};

/// Checks a strict and a recovering parse of `source` against each other. `show` must tell
/// different trees apart.
pub fn check<T>(
    source: &str,
    strict: Result<T, Error>,
    (recovered, errors): (T, Vec<Error>),
    show: impl Fn(&T) -> String,
) {
    for label in errors.iter().flat_map(Error::labels) {
        assert!(source.get(label.span.clone()).is_some(), "{label:?} is not in the source");
    }
    // Rendering takes time in the length of the source, so the errors in between are left out.
    for error in errors.first().into_iter().chain(errors.last()) {
        assert!(!error.render(source).to_string().is_empty());
    }
    let recovered = show(&recovered);

    // The two entry points need not use the same number of bytes of stack.
    let mut first_errors = strict.as_ref().err().into_iter().chain(errors.first());
    if first_errors.any(|error| error.kind() == ErrorKind::StackLimit) {
        return;
    }
    match strict {
        Ok(tree) => {
            assert_eq!(errors, [], "valid input has errors");
            assert_eq!(recovered, show(&tree), "valid input has another tree");
        }
        Err(error) => assert_eq!(errors.first(), Some(&error), "the first error differs"),
    }
}
