//! Recovery agrees with the strict parser, and ends in linearly many steps.

use crate::{counting::Counting, inputs, subject::Subject, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::Cursor;

for_each_table!(agrees_with_the_strict_parser);
for_each_table!(reads_any_tokens_in_linear_time);
for_each_table!(two_separate_mistakes_give_two_errors);

fn agrees_with_the_strict_parser(subject: &Subject, rng: &mut Rng) {
    for _ in 0..1000 {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        for parser in &subject.recovering {
            let (shape, errors) = (parser.recover)(&mut Counting::new(&input));
            assert!(shape.is_well_nested(), "{input}: {shape:?}");
            match (parser.strict)(&input) {
                Ok(strict) => assert_eq!((shape, errors), (strict, vec![]), "{input}"),
                Err(strict) => assert_eq!(errors.first(), Some(&strict), "{input}"),
            }
        }
    }
}

fn reads_any_tokens_in_linear_time(subject: &Subject, rng: &mut Rng) {
    for round in 0..60 {
        // Short soups that repeat find the patterns that a long soup would seldom keep up.
        let (length, repeats) = if round % 3 == 0 { (300, 1) } else { (rng.usize(1..5), 100) };
        let soup: String = (0..length).map(|_| inputs::token(&subject.table, rng)).collect();
        let input = soup.repeat(repeats);
        for parser in &subject.recovering {
            let mut cursor = Counting::new(&input);
            let (_, errors) = (parser.recover)(&mut cursor);
            assert!(cursor.at_end() || errors.last().is_some_and(|e| e.is_limit()), "{input}");
            assert!(errors.len() <= input.chars().count() + 1, "{input}");
        }
    }
}

fn two_separate_mistakes_give_two_errors(subject: &Subject, rng: &mut Rng) {
    let is_binary = |row: &&crate::rows::Row| row.follows_operand() && row.items.len() == 2;
    let binary = subject.table.rows.iter().filter(is_binary).find(|row| row.run().len() == 1);
    let operator = binary.unwrap().run()[0];
    let mut with_one_bad_atom = || loop {
        let mut text = inputs::expression(&subject.table, rng, 3, 0.3);
        let atoms: Vec<usize> = text.match_indices(['a', 'b']).map(|(at, _)| at).collect();
        if let (Ok(_), Some(at)) = ((subject.tree)(&text), rng.choice(atoms)) {
            text.replace_range(at..=at, "¤");
            break text;
        }
    };
    let mut exact = 0;
    for _ in 0..200 {
        let input = format!("({}){operator}({})", with_one_bad_atom(), with_one_bad_atom());
        for parser in &subject.recovering {
            let (_, errors) = (parser.recover)(&mut Counting::new(&input));
            let blamed = errors.iter().filter(|error| error.found() == Some("¤"));
            assert_eq!(blamed.count(), 2, "{input}: {errors:#?}");
            exact += usize::from(errors.len() == 2);
        }
    }
    // Without its atom, an expression can read as another that a binding rule refuses.
    assert!(exact >= 180 * subject.recovering.len(), "only {exact} had no further error");
}
