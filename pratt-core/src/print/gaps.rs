//! Where a space reads well, between the parts of one node.

use super::leads::run_of;
use super::vocabulary::{Symbol, Vocabulary};
use crate::binding::{Fixity, Position};
use crate::table::Row;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    /// A space that is only there to read well.
    Space,
    /// A space that a guard may look for.
    Apart,
    /// No space, unless the two tokens might become one.
    Tight,
    /// No space, unless they would: the row's guard may ask that its tokens touch.
    Touching,
}

pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '"' | '\'' | '`')
}

/// The gap between each two neighbouring symbols of a node.
pub(super) fn gaps(
    row: &Row,
    fixity: Option<Fixity>,
    symbols: &[Symbol],
    touching: &[usize],
    vocabulary: &Vocabulary,
) -> Vec<Gap> {
    let position = fixity.map(Fixity::position);
    let first = usize::from(matches!(position, Some(Position::Infix | Position::Postfix)));
    let run = first..first + run_of(row.items.get(first..).unwrap_or_default()).len();
    let name = |at: usize| symbols[at].name();
    let is_sign = |at: usize| name(at).starts_with(|c| !is_word(c));
    let is_value =
        |at: usize| symbols[at] != Symbol::Operand && vocabulary.spelling(name(at)).is_none();
    let gap = |before: usize, after: usize| {
        if touching.binary_search(&after).is_ok() && is_sign(before) && is_sign(after) {
            return Gap::Touching;
        }
        let tight = match (name(before), name(after), position) {
            ("(" | "[" | "{", _, _) | (_, ")" | "]" | "}" | "," | ";", _) => true,
            (_, "(" | "[", None | Some(Position::Postfix)) => before == 0 || is_value(before),
            (_, _, Some(Position::Prefix)) => symbols.len() == 2 && is_sign(before),
            (_, _, Some(Position::Postfix))
                if run.contains(&after) || (before == first && is_value(after)) =>
            {
                is_sign(first) && (before == 0 || is_sign(before))
            }
            _ => false,
        };
        match tight {
            true => Gap::Tight,
            false if row.guarded && (after == run.start || after == run.end) => Gap::Apart,
            false => Gap::Space,
        }
    };
    (1..symbols.len()).map(|after| gap(after - 1, after)).collect()
}
