//! Printed trees parse back, and need each of their parentheses.

use crate::{counting::spanned, inputs, subject::Subject, tables::for_each_table};
use fastrand::Rng;
use pratt_runtime::Error;
use std::fmt::Debug;

for_each_table!(ready_made_trees_print_with_the_fewest_parentheses, printable);

fn ready_made_trees_print_with_the_fewest_parentheses(subject: &Subject, rng: &mut Rng) {
    let mut printed = 0;
    for _ in 0..400 {
        let depth = rng.u32(1..6);
        let input = inputs::sentence(&subject.table, rng, depth, 0.7);
        if let Ok(tree) = (subject.tree)(spanned(&input)) {
            let text = subject.compiled.print_tree(&tree);
            let text = text.unwrap_or_else(|error| panic!("{input}: {error}"));
            assert_minimal(&tree, &text, |text| (subject.tree)(spanned(&text.replace(' ', ""))));
            printed += 1;
        }
    }
}

/// `text` parses to `tree`, and does not once any one pair of parentheses is taken out.
pub fn assert_minimal<T: PartialEq + Debug>(
    tree: &T,
    text: &str,
    parse: impl Fn(&str) -> Result<T, Error>,
) {
    assert_eq!(parse(text).as_ref(), Ok(tree), "printed as {text}");
    let mut openers = Vec::new();
    for (at, c) in text.char_indices() {
        if c == '(' {
            openers.push(at);
        } else if c == ')' {
            let opener = openers.pop().unwrap();
            let without = [&text[..opener], &text[opener + 1..at], &text[at + 1..]].join(" ");
            assert_ne!(parse(&without).as_ref(), Ok(tree), "{text} could be {without}");
        }
    }
}
