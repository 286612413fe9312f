//! Writing the words, with spaces where they read well and wherever two tokens would
//! otherwise become one.

use super::error::PrintError;
use super::forks::first_item;
use super::gaps::{is_word, Gap};
use super::leads::run_of;
use super::scanning;
use super::vocabulary::{all_rows, Vocabulary};
use super::words::Word;
use crate::table::{Item, Table};
use alloc::{string::String, vec::Vec};

fn is_delimiter(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';')
}

/// The text of `words`.
pub(super) fn join(
    table: &Table,
    vocabulary: &Vocabulary,
    words: &[Word<'_>],
) -> Result<String, PrintError> {
    let guarded = all_rows(table).filter(|row| row.guarded);
    let runs: Vec<_> = guarded.map(|row| run_of(&row.items[first_item(row)..])).collect();
    // Where a guard may look at the gap before word `at`, that gap is as people write it.
    let is_apart = |at: usize| {
        let (before, after) = (words[at - 1].text, words[at].text);
        let spells = |item: &Item, text: &str| item.tokens().any(|token| token == (text, false));
        let mut items = runs.iter().copied().flatten();
        let mut neighbours = runs.iter().flat_map(|run| run.windows(2));
        match words[at].gap {
            Gap::Space => items.any(|item| spells(item, before) || spells(item, after)),
            Gap::Apart => true,
            Gap::Tight => {
                !after.starts_with(is_word)
                    && !before.ends_with(is_word)
                    && neighbours.any(|pair| spells(&pair[0], before) && spells(&pair[1], after))
            }
            Gap::Touching => false,
        }
    };
    if let Some(scanner) = table.scanner {
        return scanning::join(scanner, words, is_apart);
    }
    let mut text = String::new();
    for (at, word) in words.iter().enumerate() {
        let needs_space = || match word.gap {
            Gap::Space | Gap::Apart => true,
            Gap::Tight => is_apart(at) || might_glue(&text, word.text, vocabulary),
            Gap::Touching => spells_another(&text, &words[at..], vocabulary),
        };
        if at > 0 && needs_space() {
            text.push(' ');
        }
        text.push_str(word.text);
    }
    Ok(text)
}

/// The rest of each spelling whose beginning ends `text`.
fn rests<'a>(text: &'a str, vocabulary: &'a Vocabulary) -> impl Iterator<Item = &'static str> + 'a {
    let splits = |spelling: &&'static str| {
        let spelling = *spelling;
        spelling.char_indices().skip(1).map(move |(at, _)| spelling.split_at(at))
    };
    let halves = vocabulary.spellings.iter().flat_map(splits);
    halves.filter(move |(head, _)| text.ends_with(head)).map(|(_, rest)| rest)
}

/// Whether a token of the table would lie across the end of `text` and the start of `words`.
fn spells_another(text: &str, words: &[Word<'_>], vocabulary: &Vocabulary) -> bool {
    rests(text, vocabulary).any(|rest| {
        let touching = words.iter().take_while(|word| word.gap == Gap::Touching);
        touching.flat_map(|word| word.text.bytes()).take(rest.len()).eq(rest.bytes())
    })
}

/// The lexer is unknown, so this errs toward a space.
fn might_glue(text: &str, token: &str, vocabulary: &Vocabulary) -> bool {
    let (Some(a), Some(b)) = (text.chars().next_back(), token.chars().next()) else {
        return false;
    };
    let same_class = is_word(a) == is_word(b) && !is_delimiter(a) && !is_delimiter(b);
    let ends_in_number = || {
        let word = text.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
        word.is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()))
    };
    let makes_a_float = (b == '.' && ends_in_number()) || (a == '.' && b.is_ascii_digit());
    same_class
        || makes_a_float
        || rests(text, vocabulary).any(|rest| token.starts_with(rest) || rest.starts_with(token))
}
