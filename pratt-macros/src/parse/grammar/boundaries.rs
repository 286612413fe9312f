//! The words that start a statement, by which its start is found where a `;` is missing.

use crate::parse::input::{as_group, find, flatten, is_punct, is_word, starts_with};
use proc_macro2::{Delimiter, Ident, TokenTree};

pub const POSITIONS: [&str; 4] = ["atom", "prefix", "infix", "postfix"];
pub const BRACED: [&str; 5] = ["tokens", "lexer", "levels", "flags", "rule"];
const OTHERS: [&str; 6] = ["type", "forbid", "start", "recover", "wrap", "exhaustive"];

pub fn keywords() -> impl Iterator<Item = &'static str> {
    POSITIONS.into_iter().chain(BRACED).chain(OTHERS)
}

pub fn is_braces(token: &TokenTree) -> bool {
    as_group(token, Delimiter::Brace).is_some()
}

pub fn is_one_of(token: &TokenTree, words: &[&str]) -> bool {
    words.iter().any(|word| is_word(token, word))
}

/// How many of `tokens` are a visibility. A `$vis` fragment is one token, even if it is empty.
pub fn visibility_length(tokens: &[TokenTree]) -> usize {
    match tokens {
        [word, rest @ ..] if is_word(word, "pub") => {
            1 + usize::from(
                rest.first().and_then(|it| as_group(it, Delimiter::Parenthesis)).is_some(),
            )
        }
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::None => {
            let inside = flatten(group.stream());
            usize::from(visibility_length(&inside) == inside.len())
        }
        _ => 0,
    }
}

/// Where the first statement in `tokens` ends, if no `;` says so.
pub fn early_end(tokens: &[TokenTree]) -> Option<usize> {
    if is_one_of(tokens.first()?, &BRACED) {
        let in_time = |index: &usize| find(&tokens[..*index], "=>").is_none();
        if let Some(index) = tokens.iter().position(is_braces).filter(in_time) {
            return Some(index + 1);
        }
    }
    let arrow = find(tokens, "=>");
    let guard = tokens.iter().position(|token| is_word(token, "if"));
    let head = arrow.into_iter().chain(guard).min().unwrap_or(tokens.len());
    let in_head = (1..head).find(|&index| {
        starts_row(tokens, index)
            || starts_declaration(tokens, index)
            || is_one_of(&tokens[index], &BRACED) && tokens.get(index + 1).is_some_and(is_braces)
    });
    // Any word can be a name in an action, so it takes more to tell that a statement starts there.
    let in_action = || {
        let action = arrow? + 2;
        let next_arrow = find(&tokens[action..], "=>").map(|offset| action + offset);
        let mut before_it = action + 1..next_arrow.unwrap_or(tokens.len());
        // While `a.` is being typed, the next row's first word reads as a field.
        let is_position = |&index: &usize| is_one_of(&tokens[index], &POSITIONS);
        let row = before_it.clone().rev().find(|&index| starts_row(tokens, index));
        let row = row.or_else(|| before_it.clone().rev().find(is_position));
        let declares =
            |&index: &usize| starts_declaration(tokens, index) || starts_wrap(&tokens[index..]);
        before_it.find(declares).or(next_arrow.and(row))
    };
    let mut end = in_head.or_else(in_action)?;
    let has_visibility =
        |length: &usize| *length < end && visibility_length(&tokens[end - length..end]) == *length;
    end -= [2, 1].into_iter().find(has_visibility).unwrap_or(0);
    while end > 2 && is_punct(&tokens[end - 2], '#') {
        end -= 2;
    }
    Some(end)
}

/// Where the action of the first row in a rule or a block ends, if a second row follows and no `;`.
pub fn early_end_of_row(tokens: &[TokenTree]) -> Option<usize> {
    let action = find(tokens, "=>")? + 2;
    let next_arrow = action + find(&tokens[action..], "=>")?;
    (action + 1..next_arrow).find(|&index| !may_continue(&tokens[index - 1], &tokens[index..]))
}

/// Whether an expression is likely to go on from `last` with `rest`, as `a.` does not with `"+"`.
fn may_continue(last: &TokenTree, rest: &[TokenTree]) -> bool {
    let is_name = |token: &TokenTree| syn::parse2::<Ident>(token.clone().into()).is_ok();
    let starts_hole = matches!(rest, [open, TokenTree::Ident(_), next, ..]
        if is_punct(open, '<') && (is_punct(next, '>') || is_punct(next, ':')));
    match last {
        TokenTree::Punct(punct) if punct.as_char() == '.' => {
            let next = rest[0].to_string();
            !(starts_hole || next.starts_with(|c: char| c.is_uppercase() || c == '"' || c == '\''))
        }
        TokenTree::Punct(punct) if punct.as_char() != '?' => true,
        TokenTree::Ident(_) if !is_name(last) => true,
        _ => !(starts_hole || is_name(&rest[0]) || matches!(rest[0], TokenTree::Literal(_))),
    }
}

/// Whether the word at `index` is a position, and not the name of a hole, a rule or a flag.
fn starts_row(tokens: &[TokenTree], index: usize) -> bool {
    let (before, word, after) = (&tokens[index - 1], &tokens[index], tokens.get(index + 1));
    let is_any = |token, symbols: &str| symbols.chars().any(|symbol| is_punct(token, symbol));
    is_one_of(word, &POSITIONS)
        && !is_any(before, ".:<")
        && !is_one_of(before, &["mut", "with", "without", "unless", "in"])
        && after.is_some_and(|after| !is_any(after, "@=>,") && !is_word(after, "if"))
}

/// Whether `tokens` have two words at `index` that no Rust expression and no shape has.
fn starts_declaration(tokens: &[TokenTree], index: usize) -> bool {
    let [keyword, TokenTree::Ident(name), next, ..] = &tokens[index..] else { return false };
    is_word(keyword, "type")
        || is_word(keyword, "forbid") && is_word(next, "with")
        || is_word(keyword, "rule")
            && name != "else"
            && (is_braces(next) || is_word(next, "as") || starts_with(&tokens[index + 2..], "->"))
}

/// No Rust expression has `wrap <kind:`, though a shape may.
fn starts_wrap(tokens: &[TokenTree]) -> bool {
    let [keyword, open, TokenTree::Ident(_), rest @ ..] = tokens else { return false };
    is_word(keyword, "wrap")
        && is_punct(open, '<')
        && starts_with(rest, ":")
        && !starts_with(rest, "::")
}
