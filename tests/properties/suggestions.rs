//! What `next_tokens` suggests, and what an error expects, against trying every token.

use crate::rows::Table;
use crate::{counting::spanned, inputs, reference, subject::Subject, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::{Error, ErrorKind, Expected};
use std::collections::BTreeSet;

for_each_table!(next_tokens_are_those_that_can_come_next, printable, and functions);
for_each_table!(an_error_expects_what_could_stand_there, printable, and functions);

/// The error in `input`, unless more tokens may mend it.
fn mistake(subject: &Subject, input: &str) -> Option<Error> {
    (subject.plain)(spanned(input)).err().filter(|error| !error.is_incomplete())
}

fn can_follow(subject: &Subject, start: &str) -> BTreeSet<char> {
    let tokens = BTreeSet::from_iter(subject.table.tokens()).into_iter();
    tokens.filter(|token| mistake(subject, &format!("{start}{token}")).is_none()).collect()
}

fn token_called(name: &str) -> char {
    name.parse().unwrap_or_else(|_| panic!("no token is called {name}"))
}

fn next_tokens_are_those_that_can_come_next(subject: &Subject, rng: &mut Rng) {
    for _ in 0..400 {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        let start = String::from_iter(input.chars().take(rng.usize(..=input.len())));
        let names = (subject.next_tokens)(spanned(&start));
        if let Some(error) = mistake(subject, &start) {
            assert_eq!(names, Err(error), "{start}");
            continue;
        }
        let names = names.unwrap_or_else(|error| panic!("{start}: {error}"));
        let mut suggested = Vec::from_iter(names.into_iter().map(token_called));
        suggested.sort_unstable();
        assert_eq!(suggested, Vec::from_iter(can_follow(subject, &start)), "after {start}");
    }
}

fn stands_for(table: &Table, expected: Expected, token: char) -> bool {
    match expected {
        Expected::Token(name) => token_called(name) == token,
        Expected::Expression => reference::starts(table, None, token),
        Expected::Operator => reference::continues(table, token),
        Expected::Rule(name) => {
            let rule = table.rules.iter().position(|rule| rule.title.as_deref() == Some(name));
            reference::starts(table, Some(rule.unwrap()), token)
        }
        _ => false,
    }
}

fn an_error_expects_what_could_stand_there(subject: &Subject, rng: &mut Rng) {
    use ErrorKind::{LeftoverInput, MissingOperand, Unclosed, UnexpectedToken};
    let mut checked = 0;
    while checked < 400 {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        let Err(error) = (subject.plain)(spanned(&input)) else { continue };
        if ![LeftoverInput, MissingOperand, Unclosed, UnexpectedToken].contains(&error.kind()) {
            continue;
        }
        let start = String::from_iter(input.chars().take(error.span().start));
        let (possible, case) = (can_follow(subject, &start), format!("{input}: {error}"));
        let covers = |expected: &Expected, token| stands_for(&subject.table, *expected, token);
        // The token that is there may begin a run that only the whole of it rules out.
        let found = error.found().map(token_called);
        for &token in possible.iter().filter(|token| Some(**token) != found) {
            let is_listed = error.expected().iter().any(|expected| covers(expected, token));
            assert!(is_listed, "{case} leaves out {token}");
        }
        let is_refused_earlier = |name| {
            let refusal = mistake(subject, &format!("{start}{name}"));
            refusal.is_some_and(|refusal| refusal.span().start < error.span().start)
        };
        for expected in error.expected() {
            let is_true = match expected {
                Expected::EndOfInput => (subject.plain)(spanned(&start)).is_ok(),
                // It completes an operator, which a binding rule then refuses as a whole.
                Expected::Token(name) if is_refused_earlier(name) => true,
                _ => possible.iter().any(|token| covers(expected, *token)),
            };
            assert!(is_true, "{case} cannot have {expected}");
        }
        checked += 1;
    }
}
