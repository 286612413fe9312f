//! Spans never steer a parse.

use crate::counting::{Counting, Spanned, spanned};
use crate::subject::{Luck, Recovered, Subject};
use crate::{inputs, outcome::Shape, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::Error;

for_each_table!(any_spans_give_the_same_values_and_errors);

fn with_odd_spans(input: &str, rng: &mut Rng) -> Spanned {
    let kind = rng.u8(0..6);
    let mut span = |at: usize| match kind {
        0 => 7..12,
        1 => 0..0,
        2 => at / 3..at / 3,
        3 => 9999 - at..10_000 - at,
        4 => usize::MAX - at..at,
        _ => rng.usize(0..8)..rng.usize(0..8),
    };
    input.chars().enumerate().map(|(at, c)| (c, span(at))).collect()
}

/// All that an error says, but where.
fn wording(error: &Error) -> String {
    let labels = Vec::from_iter(error.labels().iter().map(|label| &label.text));
    let details = (error.expected(), error.found(), error.help(), error.is_incomplete());
    format!("{:?}: {error} {labels:?} {details:?}", error.kind())
}

fn strict(result: Result<Shape, Error>) -> Result<Shape, String> {
    result.map(|shape| shape.without_spans()).map_err(|error| wording(&error))
}

fn recovered((shape, errors): Recovered) -> (Shape, Vec<String>) {
    (shape.without_spans(), errors.iter().map(wording).collect())
}

fn any_spans_give_the_same_values_and_errors(subject: &Subject, rng: &mut Rng) {
    for _ in 0..150 {
        let (input, luck) = (inputs::perhaps_damaged(&subject.table, rng), Luck::any(rng));
        let both = [with_odd_spans(&input, rng), spanned(&input)];
        let case = format!("{input} at {:?} with {luck:?}", both[0]);
        for parser in &subject.recovering {
            // The cursor with a budget goes first, since a stream would hang.
            let counted = |tokens| (parser.counted)(&mut Counting::of(tokens), luck.clone());
            let [odd, usual] = both.clone().map(counted).map(recovered);
            assert_eq!(odd, usual, "{case}");
            let streamed = |tokens| (parser.streamed)(tokens, luck.clone());
            let [odd, usual] = both.clone().map(streamed).map(recovered);
            assert_eq!(odd, usual, "{case}");
            let [odd, usual] =
                both.clone().map(|tokens| strict((parser.strict)(tokens, luck.clone())));
            assert_eq!(odd, usual, "{case}");
        }
        let [odd, usual] = both.map(subject.plain).map(strict);
        assert_eq!(odd, usual, "{case}");
    }
}
