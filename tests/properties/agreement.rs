//! Every parser of a table gives the reference's tree or its refusal.

use crate::outcome::{Fault, Refusal};
use crate::{inputs, reference, subject::Subject, tables::for_each_table};
use fastrand::Rng;

const INPUTS: usize = 2000;

for_each_table!(same_tree_or_refusal);

fn same_tree_or_refusal(subject: &Subject, rng: &mut Rng) {
    let mut accepted = 0;
    for _ in 0..INPUTS {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        let expected = reference::parse(&subject.table, &input);
        accepted += usize::from(expected.is_ok());
        for (name, parser) in &subject.parsers {
            match (parser(&input), &expected) {
                (Err(Refusal(Fault::Syntax, got)), &Err(Refusal(Fault::Syntax, stuck))) => {
                    let latest = stuck + matched_part_of_a_run(subject, &input, stuck);
                    assert!((stuck..=latest).contains(&got), "{name}: {input} refused at {got}");
                }
                (got, _) => assert_eq!(got, expected, "{name}: {input}"),
            }
        }
    }
    assert!((INPUTS / 5..INPUTS * 4 / 5).contains(&accepted), "lopsided input: {accepted}");
}

/// The reference stops before a run that breaks off, and the crates blame the token that broke it.
fn matched_part_of_a_run(subject: &Subject, input: &str, at: usize) -> usize {
    let matched = |run: Vec<char>| {
        let pairs = run.iter().zip(input.chars().skip(at));
        pairs.take_while(|(a, b)| *a == b).count().min(run.len().saturating_sub(1))
    };
    subject.table.rows.iter().map(|row| matched(row.run())).max().unwrap()
}
