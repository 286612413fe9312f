//! Every parser of a table gives the reference's tree or its refusal.

use crate::outcome::Fault::{AfterStrict, Syntax};
use crate::outcome::Refusal;
use crate::{inputs, reference, subject::Subject, tables::for_each_table};
use fastrand::Rng;

const INPUTS: usize = 2000;

for_each_table!(same_tree_or_refusal);

fn same_tree_or_refusal(subject: &Subject, rng: &mut Rng) {
    let mut accepted = 0;
    for _ in 0..INPUTS {
        let input = inputs::perhaps_damaged(&subject.table, rng);
        let (expected, furthest) = reference::parse(&subject.table, &input);
        accepted += usize::from(expected.is_ok());
        for (name, parser) in &subject.parsers {
            match (parser(&input), &expected) {
                // The reference stops before a run that breaks off, and the crates blame the token
                // that broke it.
                (Err(Refusal(Syntax, got)), &Err(Refusal(Syntax | AfterStrict, stuck)))
                    if stuck < got && got <= furthest => {}
                // Or they see from its first token that a strict row refuses it.
                (Err(Refusal(AfterStrict, got)), &Err(Refusal(Syntax, stuck)))
                    if stuck == got && got < furthest => {}
                (got, _) => assert_eq!(got, expected, "{name}: {input}"),
            }
        }
    }
    assert!((INPUTS / 5..INPUTS * 4 / 5).contains(&accepted), "lopsided input: {accepted}");
}
