//! The tokens of the chosen plan, in order.

use super::gaps::Gap;
use super::layout::{Layouts, Subject};
use super::leads::Run;
use super::outline::{Outline, Piece};
use super::steps::Step;
use super::vocabulary::Class;
use alloc::vec::Vec;
use core::{mem, slice};

pub(super) struct Word<'a> {
    /// The gap before it.
    pub(super) gap: Gap,
    pub(super) text: &'a str,
    pub(super) class: &'a Class,
    /// Over text, the runs that the parser looks for here and that may hold a contextual token.
    pub(super) sought: Vec<Run>,
}

/// A node or one of its groups, as far as it is written.
struct Frame {
    node: usize,
    /// The index in `pairs`, if it is a group.
    pair: Option<usize>,
    flags: u32,
    layout: usize,
    steps: usize,
    pieces: usize,
}

/// `pairs` are sorted by their nodes, and those of one node from the outermost.
pub(super) fn in_order<'a>(
    layouts: &'a Layouts<'_>,
    outline: &'a Outline,
    root: Subject,
    pairs: &[(usize, usize)],
) -> Vec<Word<'a>> {
    let enter = |node: usize, outer: Option<usize>, flags: u32| {
        let next = outer.map_or_else(|| pairs.partition_point(|pair| pair.0 < node), |at| at + 1);
        let pair = Some(next).filter(|&at| pairs.get(at).is_some_and(|pair| pair.0 == node));
        let subject = match pair {
            Some(at) => Subject::Group(pairs[at].1),
            None if node == 0 => root,
            None => Subject::Shape(outline.nodes[node].shape),
        };
        let layout = layouts.found(subject, flags)?;
        Some(Frame { node, pair, flags, layout, steps: 0, pieces: 0 })
    };
    let lookahead = &layouts.rehearsal.lookahead;
    let (mut words, mut gap, mut sought) = (Vec::new(), Gap::Tight, Vec::new());
    let mut stack = Vec::from_iter(enter(0, None, 0));
    while let Some(frame) = stack.last_mut() {
        let Frame { node, pair, flags, layout, steps, pieces } = *frame;
        frame.steps += 1;
        let (class, flags) = match layouts.steps[layout].get(steps) {
            Some(Step::Token(class)) => (Some(lookahead.class(*class)), flags),
            Some(Step::Left) => (None, flags),
            Some(Step::Operand(hole)) => (None, hole.flags),
            step => {
                match step {
                    Some(Step::Picks(fork, _)) => sought.extend(&fork.contextual),
                    Some(Step::Expects(item)) => sought.push(slice::from_ref(*item)),
                    Some(_) => {}
                    None => {
                        let operators = lookahead.forks.known_operators(flags);
                        sought.extend(operators.into_iter().flat_map(|fork| &fork.contextual));
                        stack.pop();
                    }
                }
                continue;
            }
        };
        frame.pieces += 1;
        if pieces > 0 {
            gap = layouts.gaps[layout][pieces - 1];
        }
        let text = match pair.map(|at| &layouts.groups[pairs[at].1]) {
            Some(group) if pieces == 0 => &group.opener,
            Some(group) if pieces == 2 => &group.closer,
            Some(_) => {
                stack.extend(enter(node, pair, flags));
                continue;
            }
            None => match &outline.pieces(node)[pieces] {
                Piece::Token(text) => text,
                Piece::Operand(child) => {
                    stack.extend(enter(*child, None, flags));
                    continue;
                }
            },
        };
        if let Some(class) = class.filter(|_| !text.is_empty()) {
            words.push(Word { gap, text, class, sought: mem::take(&mut sought) });
        }
    }
    words
}
