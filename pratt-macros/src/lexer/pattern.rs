//! Reads patterns with regex-syntax, and refuses those that cannot describe a token.

use crate::diagnostics::{Mistake, Result, Spot};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// Inclusive ranges of code points, in order.
pub type Characters = Vec<(u32, u32)>;

fn parse(text: &str, spot: Spot) -> Result<Hir> {
    let hir = regex_syntax::parse(text).map_err(|error| {
        let (fault, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), Some(error.span())),
            other => (other.to_string(), None),
        };
        let part = span.and_then(|span| text.get(span.start.offset..span.end.offset));
        let place = part.filter(|part| !part.is_empty()).map(|part| format!(" at `{part}`"));
        let help = match fault.contains("look-around") {
            true => "to look at the next character, write `not before r\"…\"` after the pattern",
            false => "patterns have the `regex` crate's syntax, where `\\` makes a symbol plain",
        };
        let message = format!("this pattern is wrong{}: {fault}", place.unwrap_or_default());
        Mistake::new(spot, message).help(help)
    })?;
    if !hir.properties().look_set().is_empty() {
        return Err(Mistake::new(spot, "a token's pattern cannot hold `^`, `$` or `\\b`").help(
            "it always starts where the token does; \
             to look at the next character, write `not before r\"…\"` after it",
        ));
    }
    Ok(hir)
}

pub fn token(text: &str, spot: Spot) -> Result<Hir> {
    let hir = parse(text, spot)?;
    if matches_empty(&hir) {
        return Err(Mistake::new(spot, "this pattern can match nothing, which is no token")
            .help("make it take at least one character, as with `+` in place of `*`"));
    }
    Ok(hir)
}

/// The pattern after `not before`.
pub fn one_character(text: &str, spot: Spot) -> Result<Characters> {
    as_characters(&parse(text, spot)?).ok_or_else(|| {
        Mistake::new(spot, "`not before` looks at one character")
            .help("write a character or a class, such as `r\"[0-9]\"`")
    })
}

fn as_characters(hir: &Hir) -> Option<Characters> {
    match hir.kind() {
        HirKind::Class(class) => Some(characters(class)),
        HirKind::Literal(literal) => match String::from_utf8_lossy(&literal.0).parse::<char>() {
            Ok(c) => Some(vec![(c.into(), c.into())]),
            Err(_) => None,
        },
        HirKind::Capture(group) => as_characters(&group.sub),
        HirKind::Alternation(all) => {
            let mut ranges = all.iter().map(as_characters).collect::<Option<Vec<_>>>()?.concat();
            ranges.sort_unstable();
            Some(ranges)
        }
        _ => None,
    }
}

pub fn characters(class: &Class) -> Characters {
    match class {
        Class::Unicode(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        Class::Bytes(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
    }
}

pub fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(all) => all.iter().all(matches_empty),
        HirKind::Alternation(all) => all.iter().any(matches_empty),
    }
}

/// Whether it holds a repetition such as `*?`.
pub fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(each) if !each.greedy && Some(each.min) != each.max)
        || hir.kind().subs().iter().any(is_lazy)
}

/// An ASCII letter has only its ASCII twin: the Kelvin sign is no way to write a keyword.
pub fn in_any_case(c: char) -> Vec<char> {
    if c.is_ascii() {
        let mut both = vec![c.to_ascii_uppercase(), c.to_ascii_lowercase()];
        both.dedup();
        return both;
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    class.iter().flat_map(|range| range.start()..=range.end()).collect()
}
