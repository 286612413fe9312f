//! Which tokens of a row open and close something. Errors point back at the opener, and recovery
//! skips from opener to closer.

use crate::model::{Choice, Grammar, Item, Row, TokenPattern};

/// Two items of a row.
#[derive(Clone, Copy)]
pub struct Pair {
    pub opener: usize,
    pub closer: usize,
    /// False for keywords and for symbols such as `|`, which may have other uses.
    pub is_punctuation: bool,
}

/// The kind of bracket that `token` is named after, and whether it opens, if the name tells.
fn punctuation(token: &TokenPattern) -> Option<(char, Option<bool>)> {
    const WORDS: [(&str, char); 4] =
        [("paren", '('), ("brack", '['), ("brace", '{'), ("curly", '{')];
    let name = token.only_name().filter(|_| !token.varies())?.to_lowercase();
    let by_symbol = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(open, close)| {
        let opens = name.ends_with(open);
        (opens != name.starts_with(close)).then_some((open, Some(opens)))
    });
    by_symbol.or_else(|| Some((WORDS.iter().find(|(word, _)| name.contains(word))?.1, None)))
}

/// Whether `token` ends or parts things, and so closes no bracket.
fn is_terminator(token: &TokenPattern) -> bool {
    const NAMES: &str = "; . , : \n semi semicolon dot period comma colon newline eol eof";
    token.varies() || token.choices.iter().any(|choice| is_named(choice, NAMES))
}

/// Spaces part the `names`.
pub(super) fn is_named(choice: &Choice, names: &str) -> bool {
    let name = choice.name.to_lowercase();
    names.split(' ').any(|known| name.trim_start_matches("a ") == known)
}

/// Inner pairs come first.
pub fn pairs(row: &Row) -> Vec<Pair> {
    let (mut pairs, mut open) = (Vec::new(), Vec::<(usize, char)>::new());
    for (index, item) in row.items.iter().enumerate() {
        let Some((kind, opens)) = item.token().and_then(punctuation) else { continue };
        match open.last() {
            Some(&(opener, own)) if own == kind && opens != Some(true) => {
                pairs.push(Pair { opener, closer: index, is_punctuation: true });
                open.pop();
            }
            _ if opens != Some(false) => open.push((index, kind)),
            _ => {}
        }
    }
    let (run, closer) = (row.run().len(), row.items.len().saturating_sub(1));
    let is_paired = |index| pairs.iter().any(|pair| pair.opener == index || pair.closer == index);
    let opener = open.first().map(|(index, _)| *index).filter(|index| *index < run).unwrap_or(0);
    let encloses = row.brackets().is_some_and(|(_, last)| !is_terminator(last));
    if encloses && !is_paired(opener) && !is_paired(closer) {
        pairs.push(Pair { opener, closer, is_punctuation: false });
    }
    pairs
}

/// The innermost pair that is open when item `index` is due.
pub fn around(row: &Row, index: usize) -> Option<Pair> {
    let is_begun = index >= row.run().len();
    pairs(row).into_iter().find(|pair| is_begun && pair.opener < index && index <= pair.closer)
}

/// The token that an error at item `index` points back at.
pub fn anchor(row: &Row, index: usize) -> Option<usize> {
    let run = row.run().len();
    around(row, index).map(|pair| pair.opener).or((run > 0 && index >= run).then_some(0))
}

/// An opener and its closer.
pub type Bracket<'g> = (&'g TokenPattern, &'g TokenPattern);

fn tokens(row: &Row, pair: Pair) -> Option<Bracket<'_>> {
    row.items[pair.opener].token().zip(row.items[pair.closer].token())
}

/// Every pair of the grammar whose two tokens differ, and whether it is punctuation.
pub fn all(grammar: &Grammar) -> Vec<(Bracket<'_>, bool)> {
    let mut all: Vec<(Bracket<'_>, bool)> = Vec::new();
    for row in &grammar.rows {
        for pair in pairs(row) {
            let Some((opener, closer)) = tokens(row, pair) else { continue };
            let is_known = all.iter().any(|((a, b), _)| a.same(opener) && b.same(closer));
            if !is_known && !opener.overlaps(closer) && !opener.varies() {
                all.push(((opener, closer), pair.is_punctuation));
            }
        }
    }
    all
}

/// The pairs by which depth can be counted: those whose tokens have no other use, as `<` may.
pub(super) fn sure(grammar: &Grammar) -> Vec<Bracket<'_>> {
    let mut sure = all(grammar);
    loop {
        let depth = |token: &TokenPattern| {
            let opens = sure.iter().any(|((opener, _), _)| opener.overlaps(token));
            let closes = sure.iter().any(|((_, closer), _)| closer.overlaps(token));
            i32::from(opens) - i32::from(closes && !opens)
        };
        let is_lopsided = |row: &&Row| {
            let tokens = row.items.iter().filter_map(Item::own_token).filter(|it| !it.varies());
            let mut depths = tokens.map(depth);
            depths.try_fold(0, |sum, step| Some(sum + step).filter(|sum| *sum >= 0)) != Some(0)
        };
        let items = grammar.rows.iter().filter(is_lopsided).flat_map(|row| &row.items);
        let suspects: Vec<_> =
            items.filter_map(Item::own_token).filter(|it| !it.varies()).collect();
        let count = sure.len();
        sure.retain(|((opener, closer), is_punctuation)| {
            *is_punctuation || !suspects.iter().any(|it| it.overlaps(opener) || it.overlaps(closer))
        });
        if sure.len() == count {
            return sure.into_iter().map(|(bracket, _)| bracket).collect();
        }
    }
}

/// Whether one of `sure` is open at item `index`.
pub fn is_inside(sure: &[Bracket<'_>], row: &Row, index: usize) -> bool {
    let open = pairs(row).into_iter().filter(|pair| pair.opener < index && index < pair.closer);
    let mut open = open.filter_map(|pair| tokens(row, pair));
    open.any(|(opener, closer)| sure.iter().any(|(a, b)| a.same(opener) && b.same(closer)))
}
