//! A level groups one way, and `forbid` has operators to keep apart.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{Associativity, Fixity, Forbid, Grammar, Origin, Position, Row};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let infixes = || {
        grammar.rows.iter().filter_map(|row| match row.fixity()? {
            Fixity::Infix(associativity, level) => Some((row, associativity, level)),
            _ => None,
        })
    };
    for (row, own, level) in infixes() {
        let first = infixes().find(|(.., each)| *each == level);
        let Some((first, other, _)) = first.filter(|(_, other, _)| *other != own) else { continue };
        let (name, other) = (grammar.level_name(level), other.keyword());
        let message =
            format!("level {name} is `{other}`, so this row cannot be `{}`", own.keyword());
        let mistake = Mistake::new(row.spot, message).help(help(grammar, own, level));
        diagnostics
            .report(mistake.note(first.spot, format!("this row makes level {name} `{other}`")));
    }
}

/// `forbid` applies where an operand stands between a prefix or infix operator of one level and an
/// infix or postfix operator of the other.
pub fn forbid_applies(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let rows_on = |level: u16| {
        grammar.rows.iter().filter(move |row| match row.fixity().map(Fixity::powers) {
            Some((left, right)) => left == level || right == level,
            None => row.run_time_power().is_some(),
        })
    };
    let meet = |first: u16, second: u16| {
        let power = |row: &Row| row.fixity().map(Fixity::powers);
        let waits =
            |row: &Row| row.position.is_open() && power(row).map_or(true, |it| it.1 == first);
        let takes = |row: &Row| row.left.is_some() && power(row).map_or(true, |it| it.0 == second);
        rows_on(first).any(waits) && rows_on(second).any(takes)
    };
    for &Forbid { levels: (a, b), spot } in &grammar.forbidden {
        if meet(a, b) || meet(b, a) {
            continue;
        }
        let only = |position| {
            let is_only = |level| rows_on(level).map(|row| row.position == position).min();
            [a, b].map(is_only) == [Some(true); 2]
        };
        let (first, second) = (grammar.level_name(a), grammar.level_name(b));
        let mistake = |reason: String, help: String| {
            let message = format!("`forbid {first} with {second}` has no effect: {reason}");
            Mistake::new(spot, message).help(help)
        };
        let position = [Position::Prefix, Position::Postfix].into_iter().find(|it| only(*it));
        if let Some(position) = position {
            let (keyword, looser) = (position.keyword(), grammar.level_name(a.min(b)));
            let word = if a == b { "none" } else { "strict" };
            let spelling = match grammar.origin {
                Origin::Macro => format!("{keyword} {word} {looser}"),
                Origin::Derive => format!("{keyword}({word}, {looser})"),
            };
            let mistake = mistake(
                format!("no operand stands between two {keyword} operators"),
                format!("remove it, and write `{spelling}` on the rows of level {looser}"),
            );
            match position {
                Position::Postfix => diagnostics.report(mistake),
                _ => diagnostics.warn(mistake),
            }
        } else {
            let reason = match [a, b].into_iter().find(|level| rows_on(*level).next().is_none()) {
                Some(level) => format!("no operator has level {}", grammar.level_name(level)),
                None => "no operand stands between these two powers".into(),
            };
            let help =
                "remove it, or name one operator's right power and the next one's left power";
            diagnostics.warn(mistake(reason, help.into()));
        }
    }
}

fn help(grammar: &Grammar, own: Associativity, level: u16) -> String {
    // A pair gives a tie away, so a right power must not be a looser operator's left power.
    let is_free = |power: &u16| {
        grammar.rows.iter().filter_map(Row::fixity).all(|each| each.powers().0 != *power)
    };
    let right = match own {
        Associativity::Left => level.checked_add(1),
        Associativity::Right => level.checked_sub(1).filter(is_free).or(Some(level)),
        Associativity::None => None,
    };
    let (name, own) = (grammar.level_name(level), own.keyword());
    let pair = right.map(|right| match grammar.origin {
        Origin::Macro => format!(", or write the pair `({name}, {right})` for `{own} {name}`"),
        Origin::Derive => format!(", or write the pair `{name}, {right}` for `{own}, {name}`"),
    });
    format!("give it a level of its own{}", pair.unwrap_or_default())
}
