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
    /// Where an operand follows directly, the node that holds its first token. `None` if that is a
    /// parenthesis.
    next: Option<usize>,
    flags: u32,
}

impl Setting {
    fn of_operand(self, index: usize, slot: &Slot, next: Option<usize>) -> Self {
        Self {
            left: if slot.pending.is_some() { Some(index) } else { self.left },
            right: if slot.follower.is_some() { Some(index) } else { self.right },
            next: match &slot.follower {
                Some(follower) => next.filter(|_| follower.tokens.is_empty()),
                None => self.next,
            },
            flags: slot.flags.apply(self.flags),
        }
    }
}

#[derive(Clone, Copy)]
struct Plan {
    setting: Setting,
    pairs: usize,
    parenthesized: bool,
    /// Whether the text starts with a parenthesis, the node's own or an operand's.
    opens: bool,
}

impl Plan {
    fn impossible(setting: Setting) -> Self {
        Self { setting, pairs: IMPOSSIBLE, parenthesized: false, opens: false }
    }

    /// The setting that the node's operands see.
    fn inside(self) -> Setting {
        if self.parenthesized {
            Setting::default()
        } else {
            self.setting
        }
    }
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
    let mut plans = vec![planner.plans[0]; nodes.len()];
    for node in 0..nodes.len() {
        let inside = plans[node].inside();
        for (child, plan) in planner.operand_plans(&nodes[node], inside) {
            plans[child] = plan;
        }
    }
    Ok(plans.iter().map(|plan| plan.parenthesized).collect())
}

fn operands(node: &FlatNode) -> impl DoubleEndedIterator<Item = usize> + '_ {
    node.pieces.iter().filter_map(|piece| match piece {
        Piece::Operand(child) => Some(*child),
        Piece::Token(_) => None,
    })
}

impl Planner<'_> {
    /// Each operand's plan, from the last to the first: how one starts can matter to the one before.
    fn operand_plans<'p>(
        &'p self,
        node: &'p FlatNode,
        outer: Setting,
    ) -> impl Iterator<Item = (usize, Plan)> + 'p {
        let slots = self.layouts.get(node.layout).slots.clone();
        let mut next = None;
        operands(node).rev().zip(slots.rev()).map(move |(child, slot)| {
            let setting = outer.of_operand(slot, &self.layouts.slots[slot], next);
            let mut plans = self.plans[self.ranges[child].clone()].iter().copied();
            let plan =
                plans.find(|plan| plan.setting == setting).unwrap_or(Plan::impossible(setting));
            next = self.first_node(child, plan);
            (child, plan)
        })
    }

    /// As [`Setting::next`].
    fn first_node(&self, node: usize, plan: Plan) -> Option<usize> {
        (!plan.opens).then_some(self.leftmost[node])
    }

    /// Nodes are in breadth-first order, so children come up in the order of their indices.
    fn list_settings(&mut self) {
        self.plans.push(Plan::impossible(Setting::default()));
        self.ranges.push(0..1);
        for (index, node) in self.nodes.iter().enumerate() {
            for (child, slot) in operands(node).zip(self.layouts.get(node.layout).slots.clone()) {
                let first = self.plans.len();
                for parent in self.ranges[index].clone().map(Some).chain([None]) {
                    let outer = parent.map_or(Setting::default(), |plan| self.plans[plan].setting);
                    for next in [None, self.leftmost.get(child + 1).copied()] {
                        let setting = outer.of_operand(slot, &self.layouts.slots[slot], next);
                        if !self.plans[first..].iter().any(|plan| plan.setting == setting) {
                            self.plans.push(Plan::impossible(setting));
                        }
                    }
                }
                self.ranges.push(first..self.plans.len());
            }
        }
    }

    fn cost_settings(&mut self) {
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let enclosed = self.bare(node, Setting::default()).pairs.saturating_add(1);
            for at in self.ranges[index].clone() {
                let setting = self.plans[at].setting;
                if self.stands_bare(node, setting) {
                    self.plans[at] = self.bare(node, setting);
                }
                if enclosed < self.plans[at].pairs && self.can_parenthesize(setting) {
                    self.plans[at] =
                        Plan { setting, pairs: enclosed, parenthesized: true, opens: true };
                }
            }
        }
    }

    /// The plan that leaves `node` itself without parentheses.
    fn bare(&self, node: &FlatNode, setting: Setting) -> Plan {
        let starts_with_operand = matches!(node.pieces.first(), Some(Piece::Operand(_)));
        let mut bare = Plan { pairs: 0, ..Plan::impossible(setting) };
        for (_, operand) in self.operand_plans(node, setting) {
            bare.pairs = bare.pairs.saturating_add(operand.pairs);
            bare.opens = starts_with_operand && operand.opens;
        }
        bare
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

        layout.unless & setting.flags == 0
            && setting.left.map_or(true, |slot| self.fits_left(node, &slots[slot], setting))
            && self
                .follower(setting)
                .map_or(true, |follower| self.fits_right(layout, follower, setting))
    }

    fn fits_left(&self, node: &FlatNode, slot: &Slot, setting: Setting) -> bool {
        let layout = self.layouts.get(node.layout);
        let pending = slot.pending.unwrap_or(Pending::ANY);
        let leading = leading_tokens(&layout.symbols);
        if let (Some(fixity), []) = (layout.fixity, leading) {
            return pending
                .yields_checked(&Operator::new((), fixity), self.layouts.table.forbidden);
        }
        // `a IS (NOT b)`: a longer run must not take the node's first tokens.
        let may_come_next = |rest: Run| match node.pieces.get(leading.len()) {
            Some(Piece::Operand(_)) => {
                let first = self.operand_plans(node, setting).last();
                first.is_some_and(|(child, plan)| {
                    self.starts_with(self.first_node(child, plan), rest)
                })
            }
            _ => self.follows(rest, setting),
        };
        let is_taken = slot.rivals.iter().any(|run| {
            let rest = run.get(leading.len()..).unwrap_or_default();
            agrees(run, leading) && (rest.is_empty() || may_come_next(rest))
        });
        !is_taken && layout.fixity.map_or(true, |fixity| fixity.may_follow(pending))
    }

    fn follower(&self, setting: Setting) -> Option<&Follower> {
        self.layouts.slots[setting.right?].follower.as_ref()
    }

    fn leading(&self, node: usize) -> &[Symbol] {
        leading_tokens(&self.layouts.get(self.nodes[node].layout).symbols)
    }

    /// Whether `run` could match at the first token of `node`, or at a parenthesis for `None`.
    fn starts_with(&self, node: Option<usize>, run: Run) -> bool {
        let opener = || self.layouts.parentheses.map(|(opener, _)| Symbol::Named(opener.into()));
        node.map_or_else(
            || agrees(run, opener().as_slice()),
            |node| agrees(run, self.leading(node)),
        )
    }

    /// Whether `run` could match right after a node in this setting.
    fn follows(&self, run: Run, setting: Setting) -> bool {
        self.follower(setting).is_some_and(|follower| match follower.tokens[..] {
            [] => self.starts_with(setting.next, run),
            _ => self.layouts.may_match(run, follower),
        })
    }

    fn fits_right(&self, layout: &Layout, follower: &Follower, setting: Setting) -> bool {
        let flags = setting.flags;
        let is_on = |flags| {
            setting.next.map_or(true, |next| self.layouts.starts_operand(self.leading(next), flags))
        };
        // `(a..) - b`, `if p then (if q then a) else b`: the node must not go on.
        let continues = |next: &Choice| next.unless & flags == 0 && self.follows(next.run, setting);
        let goes_on = (layout.tail.operand && follower.starts_operand(flags) && is_on(flags))
            || layout.tail.runs.iter().any(continues);
        let last = self.layouts.slots[layout.slots.clone()].last();
        let keeps_operand = last.filter(|slot| slot.follower.is_none()).map_or(true, |slot| {
            let pending = slot.pending.unwrap_or(Pending::ANY);
            let winner = |flags| {
                let next = follower.operator(flags).filter(|_| is_on(flags));
                next.map_or(Winner::Pending, |next| {
                    pending.winner(next, self.layouts.table.forbidden)
                })
            };
            // An operator that is off in the operand can still be refused beside the node.
            winner(slot.flags.apply(flags)) == Winner::Pending
                && matches!(winner(flags), Winner::Pending | Winner::Next)
        });
        !goes_on && keeps_operand
    }
}
