//! Recovery agrees with the strict parser, and ends in linearly many steps.

use crate::counting::{Counting, spanned};
use crate::subject::{Luck, Subject};
use crate::{inputs, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::{Cursor, ErrorKind};

for_each_table!(agrees_with_the_strict_parser);
for_each_table!(agrees_when_actions_fail: runs mixfix adjacent restricted statements functions);
for_each_table!(reads_any_tokens_in_linear_time);


fn agrees_with_the_strict_parser(subject: &Subject, rng: &mut Rng) {
    for _ in 0..700 {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        for parser in &subject.recovering {
            let (shape, errors) = (parser.counted)(&mut Counting::new(&input), Luck::GOOD);
            assert!(shape.is_well_nested(), "{input}: {shape:?}");
            match (subject.plain)(spanned(&input)) {
                Ok(strict) => assert_eq!((shape, errors), (strict, vec![]), "{input}"),
                Err(strict) => {
                    let first = errors.first().map(|first| (first.span(), first.to_string()));
                    assert_eq!(first, Some((strict.span(), strict.to_string())), "{input}");
                }
            }
        }
    }
}

fn agrees_when_actions_fail(subject: &Subject, rng: &mut Rng) {
    for _ in 0..500 {
        let (input, luck) = (inputs::perhaps_damaged(&subject.table, rng), Luck::any(rng));
        for parser in &subject.recovering {
            let mut cursor = Counting::new(&input);
            (parser.counted)(&mut cursor, luck.clone());
            assert!(cursor.at_end(), "{input} with {luck:?}");
            let (shape, errors) = (parser.streamed)(spanned(&input), luck.clone());
            assert!(shape.is_well_nested(), "{input} with {luck:?}: {shape:?}");
            match (parser.strict)(spanned(&input), luck.clone()) {
                Ok(strict) => assert_eq!((shape, errors), (strict, vec![]), "{input}"),
                // Where junk ends a rule's list, only a strict parse runs the rule's action first.
                Err(strict) if strict.kind() == pratt_runtime::ErrorKind::Custom => {
                    assert!(!errors.is_empty(), "{input} with {luck:?}");
                }
                Err(strict) => assert_eq!(errors.first(), Some(&strict), "{input} with {luck:?}"),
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
