//! A level groups one way, and `forbid` has operators to keep apart.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{Associativity, Fixity, Grammar, Origin, Position, Row};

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

/// No operand stands between two postfix operators, so `forbid` would never apply.
pub fn forbid_applies(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let postfix_only = |level: u16| {
        let on_level = |row: &&Row| {
            row.fixity().map_or(row.run_time_power().is_some(), |own| {
                own.powers().0 == level || own.powers().1 == level
            })
        };
        let mut rows = grammar.rows.iter().filter(on_level);
        rows.clone().all(|row| row.position == Position::Postfix).then(|| rows.next())?
    };
    for &(a, b) in &grammar.forbidden {
        if let (Some(row), Some(_)) = (postfix_only(a), postfix_only(b)) {
            let (a, b) = (grammar.level_name(a), grammar.level_name(b));
            let message =
                format!("`forbid {a} with {b}` has no effect: both levels have only postfix rows");
            diagnostics.report(
                Mistake::new(row.spot, message)
                    .help("remove it, and let the row's action refuse such a left operand"),
            );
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
