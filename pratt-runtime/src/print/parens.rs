//! Chooses the fewest parentheses.
//!
//! Whether a node can stand bare depends on what waits on its left and what follows on its right,
//! either of which may come from far up the tree. Parentheses on an ancestor cut that off, so a
//! node has only a few possible settings. Costing each of them, children first, finds the minimum.

use super::form::Piece;
use super::layout::{agrees, leading_tokens, starts, Follower, Layout, Layouts, Slot};
use super::matching::{Choice, Run, Symbol};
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
    /// For each node, the node that holds its first token.
    leftmost: Vec<usize>,
}

/// For each node, whether it gets parentheses.
pub(super) fn choose(layouts: &Layouts<'_>, nodes: &[FlatNode]) -> Result<Vec<bool>, PrintError> {
    let mut leftmost: Vec<usize> = (0..nodes.len()).collect();
    for (index, node) in nodes.iter().enumerate().rev() {
        if let Some(Piece::Operand(child)) = node.pieces.first() {
            leftmost[index] = leftmost[*child];
        }
    }
    let mut planner = Planner { layouts, nodes, plans: Vec::new(), ranges: Vec::new(), leftmost };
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
            let enclosed = self.pairs_inside(node, Setting::default()).saturating_add(1);
            for at in self.ranges[index].clone() {
                let setting = self.plans[at].setting;
                let bare = if self.stands_bare(node, setting) {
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

    fn stands_bare(&self, node: &FlatNode, setting: Setting) -> bool {
        let (layout, slots) = (self.layouts.get(node.layout), &self.layouts.slots);
        let follower = setting.right.and_then(|slot| slots[slot].follower.as_ref());
        layout.unless & setting.flags == 0
            && setting.left.map_or(true, |slot| self.fits_left(node, &slots[slot], follower))
            && follower.map_or(true, |follower| self.fits_right(layout, follower, setting.flags))
    }

    fn fits_left(&self, node: &FlatNode, slot: &Slot, follower: Option<&Follower>) -> bool {
        let layout = self.layouts.get(node.layout);
        let pending = slot.pending.unwrap_or(Pending::ANY);
        let leading = leading_tokens(&layout.symbols);
        if let (Some(fixity), []) = (layout.fixity, leading) {
            return pending
                .yields_checked(&Operator::new((), fixity), self.layouts.table.forbidden);
        }
        // `a IS (NOT b)`: a longer run must not take the node's first tokens.
        let may_come_next = |rest: Run| match node.pieces.get(leading.len()) {
            Some(Piece::Operand(child)) => self.may_start(*child, rest),
            _ => follower.is_some_and(|next| self.layouts.may_match(rest, next)),
        };
        let is_taken = slot.rivals.iter().any(|run| {
            let rest = run.get(leading.len()..).unwrap_or_default();
            agrees(run, leading) && (rest.is_empty() || may_come_next(rest))
        });
        !is_taken && layout.fixity.map_or(true, |fixity| fixity.may_follow(pending))
    }

    /// Whether `run` could match at the start of the node, with or without parentheses.
    fn may_start(&self, node: usize, run: Run) -> bool {
        let first = self.layouts.get(self.nodes[self.leftmost[node]].layout);
        let opener = self.layouts.parentheses.map(|(opener, _)| Symbol::Named(opener.into()));
        agrees(run, leading_tokens(&first.symbols)) || agrees(run, opener.as_slice())
    }

    fn fits_right(&self, layout: &Layout, follower: &Follower, flags: u32) -> bool {
        // `(a..) - b`, `if p then (if q then a) else b`: the node must not go on.
        let continues =
            |next: &Choice| next.unless & flags == 0 && self.layouts.may_match(next.run, follower);
        let goes_on = (layout.tail.operand && follower.starts_operand(flags))
            || layout.tail.runs.iter().any(continues);
        let last = self.layouts.slots[layout.slots.clone()].last();
        let keeps_operand = last.filter(|slot| slot.follower.is_none()).map_or(true, |slot| {
            let pending = slot.pending.unwrap_or(Pending::ANY);
            follower.operator(slot.flags.apply(flags)).map_or(true, |next| {
                pending.winner(next, self.layouts.table.forbidden) == Winner::Pending
            })
        });
        !goes_on && keeps_operand
    }
}
