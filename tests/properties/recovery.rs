//! Recovery agrees with the strict parser, and ends in linearly many steps.

use crate::counting::{Counting, spanned};
use crate::subject::{Luck, Recovering, Subject};
use crate::{inputs, outcome::Shape, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::{Cursor, Error, ErrorKind};
use std::collections::HashSet;

for_each_table!(agrees_with_the_strict_parser);
for_each_table!(agrees_when_actions_fail);
for_each_table!(reads_any_tokens_in_linear_time);
for_each_table! {
    two_separate_mistakes_give_two_errors:
    extremes ties forbidding runs mixfix adjacent restricted overlapping ruled functions restraints
    strict_shapes inner_shapes
}

/// Returns the value, or the first error.
fn recover(parser: &Recovering, input: &str, luck: &Luck) -> Result<Shape, Error> {
    let case = format!("{input} with {luck:?}");
    // The cursor with a budget goes first, since a stream would hang.
    let mut cursor = Counting::new(input);
    let (counted, _) = (parser.counted)(&mut cursor, luck.clone());
    assert!(cursor.at_end(), "{case}");
    let (shape, errors) = (parser.streamed)(spanned(input), luck.clone());
    assert_eq!(shape, counted, "{case}");
    assert!(shape.is_well_nested(), "{case}: {shape:?}");
    let result = errors.into_iter().next().map_or(Ok(shape), Err);
    assert_eq!(result, (parser.strict)(spanned(input), luck.clone()), "{case}");
    result
}

fn agrees_with_the_strict_parser(subject: &Subject, rng: &mut Rng) {
    let gist = |error: Error| (error.span(), HashSet::<_>::from_iter(error.expected().to_vec()));
    for _ in 0..400 {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        let plain = (subject.plain)(spanned(&input)).map_err(gist);
        for parser in &subject.recovering {
            assert_eq!(recover(parser, &input, &Luck::GOOD).map_err(gist), plain, "{input}");
        }
    }
}

fn agrees_when_actions_fail(subject: &Subject, rng: &mut Rng) {
    let mut failed = 0;
    for _ in 0..400 {
        let (input, luck) = (inputs::perhaps_damaged(&subject.table, rng), Luck::any(rng));
        let result = recover(&subject.recovering[0], &input, &luck);
        failed += usize::from(result.is_err_and(|error| error.kind() == ErrorKind::Custom));
    }
    assert!(failed > 20, "only {failed} met a failing action");
}

fn reads_any_tokens_in_linear_time(subject: &Subject, rng: &mut Rng) {
    for round in 0..60 {
        // Short soups that repeat find the patterns that a long soup would seldom keep up.
        let (length, repeats) = if round % 3 == 0 { (300, 1) } else { (rng.usize(1..5), 100) };
        let soup: String = (0..length).map(|_| inputs::token(&subject.table, rng)).collect();
        let input = soup.repeat(repeats);
        for parser in &subject.recovering {
            let mut cursor = Counting::new(&input);
            let luck = if round % 2 == 0 { Luck::GOOD } else { Luck::any(rng) };
            let (_, errors) = (parser.counted)(&mut cursor, luck);
            assert!(cursor.at_end() || errors.last().is_some_and(|e| e.is_limit()), "{input}");
            let mistakes = errors.iter().filter(|error| error.kind() != ErrorKind::Custom);
            assert!(mistakes.count() <= input.chars().count() + 1, "{input}");
        }
    }
}

fn two_separate_mistakes_give_two_errors(subject: &Subject, rng: &mut Rng) {
    let is_binary = |row: &&crate::rows::Row| row.follows_operand() && row.items.len() == 2;
    let binary = subject.table.rows.iter().filter(is_binary).find(|row| row.run().len() == 1);
    let operator = binary.unwrap().run()[0];
    let mut with_one_bad_atom = || loop {
        let mut text = inputs::sentence(&subject.table, rng, 3, 0.3);
        let atoms: Vec<usize> = text.match_indices(['a', 'b']).map(|(at, _)| at).collect();
        if let (Ok(_), Some(at)) = ((subject.tree)(spanned(&text)), rng.choice(atoms)) {
            text.replace_range(at..=at, "¤");
            break text;
        }
    };
    let mut exact = 0;
    for _ in 0..200 {
        let input = format!("({}){operator}({})", with_one_bad_atom(), with_one_bad_atom());
        for parser in &subject.recovering {
            let (_, errors) = (parser.counted)(&mut Counting::new(&input), Luck::GOOD);
            let blamed = errors.iter().filter(|error| error.found() == Some("¤"));
            assert_eq!(blamed.count(), 2, "{input}: {errors:#?}");
            exact += usize::from(errors.len() == 2);
        }
    }
    // Without its atom, an expression can read as another that a binding rule refuses.
    assert!(exact >= 180 * subject.recovering.len(), "only {exact} had no further error");
}
