//! Chooses the fewest parentheses.
//!
//! Whether a node can stand bare depends on what waits on its left and what follows on its right,
//! either of which may come from far up the tree. Parentheses on an ancestor cut that off, so a
//! node has only a few possible settings. Costing each of them, children first, finds the minimum.

use super::form::Piece;
use super::layout::{agrees, leading_tokens, starts, Follower, Layout, Layouts, Slot};
use super::matching::Symbol;
use super::{FlatNode, PrintError};
use crate::binding::{Operator, Pending, Winner};
use alloc::{vec, vec::Vec};
use core::ops::Range;

const IMPOSSIBLE: usize = usize::MAX;

/// The slots that supply a node's left and right neighbours, and the flags in force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Setting {
    left: Option<usize>,
    right: Option<usize>,
    flags: u32,
}

impl Setting {
    fn of_operand(self, index: usize, slot: &Slot) -> Self {
        Self {
            left: if slot.pending.is_some() { Some(index) } else { self.left },
            right: if slot.follower.is_some() { Some(index) } else { self.right },
            flags: slot.flags.apply(self.flags),
        }
    }
}

#[derive(Clone, Copy)]
struct Plan {
    setting: Setting,
    pairs: usize,
    parenthesized: bool,
}

struct Planner<'a> {
    layouts: &'a Layouts<'a>,
    nodes: &'a [FlatNode],
    plans: Vec<Plan>,
    /// For each node, where its plans are.
    ranges: Vec<Range<usize>>,
}

/// For each node, whether it gets parentheses.
pub(super) fn choose(layouts: &Layouts<'_>, nodes: &[FlatNode]) -> Result<Vec<bool>, PrintError> {
    let mut planner = Planner { layouts, nodes, plans: Vec::new(), ranges: Vec::new() };
    planner.list_settings();
    planner.cost_settings();
    if planner.plans[0].pairs == IMPOSSIBLE {
        return Err(PrintError::NoParentheses);
    }
    let mut settings = vec![Setting::default(); nodes.len()];
    let mut parenthesized = vec![false; nodes.len()];
    for node in 0..nodes.len() {
        parenthesized[node] =
            planner.plan(node, settings[node]).is_some_and(|plan| plan.parenthesized);
        let inside = if parenthesized[node] { Setting::default() } else { settings[node] };
        for (child, slot) in operands(layouts, &nodes[node]) {
            settings[child] = inside.of_operand(slot, &layouts.slots[slot]);
        }
    }
    Ok(parenthesized)
}

/// Each operand's node and slot.
fn operands<'a>(
    layouts: &Layouts<'_>,
    node: &'a FlatNode,
) -> impl Iterator<Item = (usize, usize)> + 'a {
    let children = node.pieces.iter().filter_map(|piece| match piece {
        Piece::Operand(child) => Some(*child),
        Piece::Token(_) => None,
    });
    children.zip(layouts.get(node.layout).slots.clone())
}

impl Planner<'_> {
    fn plan(&self, node: usize, setting: Setting) -> Option<&Plan> {
        self.plans[self.ranges[node].clone()].iter().find(|plan| plan.setting == setting)
    }

    /// Nodes are in breadth-first order, so children come up in the order of their indices.
    fn list_settings(&mut self) {
        let unplanned = |setting| Plan { setting, pairs: IMPOSSIBLE, parenthesized: false };
        self.plans.push(unplanned(Setting::default()));
        self.ranges.push(0..1);
        for (index, node) in self.nodes.iter().enumerate() {
            for (_, slot) in operands(self.layouts, node) {
                let first = self.plans.len();
                for parent in self.ranges[index].clone().map(Some).chain([None]) {
                    let outer = parent.map_or(Setting::default(), |plan| self.plans[plan].setting);
                    let setting = outer.of_operand(slot, &self.layouts.slots[slot]);
                    if !self.plans[first..].iter().any(|plan| plan.setting == setting) {
                        self.plans.push(unplanned(setting));
                    }
                }
                self.ranges.push(first..self.plans.len());
            }
        }
    }

    fn cost_settings(&mut self) {
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let layout = self.layouts.get(node.layout);
            let enclosed = self.pairs_inside(node, Setting::default()).saturating_add(1);
            for at in self.ranges[index].clone() {
                let setting = self.plans[at].setting;
                let bare = if self.stands_bare(layout, setting) {
                    self.pairs_inside(node, setting)
                } else {
                    IMPOSSIBLE
                };
                let parenthesized = enclosed < bare && self.can_parenthesize(setting);
                let pairs = if parenthesized { enclosed } else { bare };
                self.plans[at] = Plan { setting, pairs, parenthesized };
            }
        }
    }

    fn pairs_inside(&self, node: &FlatNode, setting: Setting) -> usize {
        operands(self.layouts, node).fold(0, |sum: usize, (child, slot)| {
            let plan = self.plan(child, setting.of_operand(slot, &self.layouts.slots[slot]));
            sum.saturating_add(plan.map_or(IMPOSSIBLE, |plan| plan.pairs))
        })
    }

    fn can_parenthesize(&self, setting: Setting) -> bool {
        let Some((opener, _)) = self.layouts.parentheses else {
            return false;
        };
        let opener = [Symbol::Named(opener.into())];
        let rivals = setting.left.map_or(&[][..], |slot| &self.layouts.slots[slot].rivals);
        !rivals.iter().any(|run| starts(run, &opener))
    }

    fn stands_bare(&self, layout: &Layout, setting: Setting) -> bool {
        let slots = &self.layouts.slots;
        let follower = setting.right.and_then(|slot| slots[slot].follower.as_ref());
        layout.row.unless & setting.flags == 0
            && setting.left.map_or(true, |slot| self.fits_left(layout, &slots[slot], follower))
            && follower.map_or(true, |follower| self.fits_right(layout, follower, setting.flags))
    }

    fn fits_left(&self, layout: &Layout, slot: &Slot, follower: Option<&Follower>) -> bool {
        let pending = slot.pending.unwrap_or(Pending::ANY);
        let leading = leading_tokens(&layout.symbols);
        if let (Some(fixity), []) = (layout.fixity, leading) {
            return pending
                .yields_checked(&Operator::new((), fixity), self.layouts.table.forbidden);
        }
        // `a IS (NOT b)`: a longer run must not take the node's first tokens.
        let is_all_tokens = leading.len() == layout.symbols.len();
        let after = follower.map_or(&[][..], |follower| &follower.tokens);
        let is_taken = slot.rivals.iter().any(|run| {
            let rest = run.get(leading.len()..).unwrap_or_default();
            agrees(run, leading) && (rest.is_empty() || !is_all_tokens || agrees(rest, after))
        });
        !is_taken && layout.fixity.map_or(true, |fixity| fixity.may_follow(pending))
    }

    fn fits_right(&self, layout: &Layout, follower: &Follower, flags: u32) -> bool {
        // `(a..) - b`, `if p then (if q then a) else b`: the node must not go on.
        let goes_on = (layout.tail.operand && follower.starts_operand)
            || layout.tail.runs.iter().any(|(run, _)| starts(run, &follower.tokens));
        let last = self.layouts.slots[layout.slots.clone()].last();
        let keeps_operand = last.filter(|slot| slot.follower.is_none()).map_or(true, |slot| {
            let is_off = follower.operator.row & slot.flags.apply(flags) != 0;
            let pending = slot.pending.unwrap_or(Pending::ANY);
            is_off
                || pending.winner(&follower.operator, self.layouts.table.forbidden)
                    == Winner::Pending
        });
        !goes_on && keeps_operand
    }
}
