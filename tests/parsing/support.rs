//! Input and assertions that the modules share.

use pratt_runtime::Error;
use std::{fmt::Display, ops::Range};

pub type Word = &'static str;

/// The words of `source`, with their byte ranges.
pub fn words(source: Word) -> impl Iterator<Item = (Word, Range<usize>)> {
    source.split_whitespace().map(move |word| {
        let start = word.as_ptr() as usize - source.as_ptr() as usize;
        (word, start..start + word.len())
    })
}

/// The characters of `source` but white space, with their byte ranges.
pub fn characters(source: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    let visible = source.char_indices().filter(|(_, c)| !c.is_whitespace());
    visible.map(|(at, c)| (c, at..at + c.len_utf8()))
}

/// The result as text, or the error's span and message.
pub fn shown(result: Result<impl Display, Error>) -> String {
    match result {
        Ok(value) => value.to_string(),
        Err(error) => format!("{:?}: {error}", error.span()),
    }
}

/// Checks what `parse` makes of each input, as `shown` writes it.
#[track_caller]
pub fn check<T: Display>(mut parse: impl FnMut(Word) -> Result<T, Error>, cases: &[(Word, &str)]) {
    let got: Vec<_> = cases.iter().map(|&(input, _)| (input, shown(parse(input)))).collect();
    let wrong: Vec<_> = got.iter().zip(cases).filter(|(got, case)| got.1 != case.1).collect();
    assert!(wrong.is_empty(), "got, and expected: {wrong:#?}");
}

pub fn label_spans(error: &Error) -> Vec<Range<usize>> {
    error.labels().iter().map(|label| label.span.clone()).collect()
}

/// Runs `body` on a thread with the 2 MiB stack that the default limits are made for.
pub fn on_small_stack(body: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(body).unwrap().join().unwrap();
}
