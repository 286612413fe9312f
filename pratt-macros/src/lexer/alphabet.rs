//! Classes of characters that no rule tells apart.
//!
//! Reading characters, and not bytes, keeps the automaton as small for `\w` as for `[a-z]`.

use super::pattern::Characters;
use std::collections::{BTreeSet, HashMap};

/// The class of the end of the text.
pub const END: usize = 0;

pub struct Alphabet {
    /// The first code point of each stretch, and its class. ASCII gets the lowest classes.
    pub stretches: Vec<(u32, usize)>,
    /// For each class, which of the sets it lies in.
    pub members: Vec<Vec<bool>>,
}

impl Alphabet {
    pub fn new(sets: &[Characters]) -> Self {
        let edges = sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]);
        // No character lies among the surrogates, so they need no class of their own.
        let edges = edges.map(|edge| if (0xD800..0xE000).contains(&edge) { 0xE000 } else { edge });
        let mut edges: Vec<u32> = edges.filter(|&edge| edge <= char::MAX.into()).collect();
        edges.extend([0, 0x80]);
        edges.sort_unstable();
        edges.dedup();

        let mut owners = vec![Vec::new(); edges.len()];
        for (set, ranges) in sets.iter().enumerate() {
            for &(first, last) in ranges {
                let inside = edges.partition_point(|&edge| edge < first)
                    ..edges.partition_point(|&edge| edge <= last);
                owners[inside].iter_mut().for_each(|owners| owners.push(set));
            }
        }
        let mut members = vec![vec![false; sets.len()]];
        let mut classes = HashMap::new();
        let stretch = |(edge, owners): (u32, Vec<usize>)| {
            let class = classes.entry(owners).or_insert_with_key(|owners| {
                members.push((0..sets.len()).map(|set| owners.contains(&set)).collect());
                members.len() - 1
            });
            (edge, *class)
        };
        let stretches = edges.into_iter().zip(owners).map(stretch).collect();
        Self { stretches, members }
    }

    pub fn width(&self) -> usize {
        self.members.len()
    }

    /// The classes of the characters beyond ASCII.
    pub fn wide_classes(&self) -> BTreeSet<usize> {
        self.stretches.iter().filter(|(first, _)| *first >= 0x80).map(|(_, class)| *class).collect()
    }

    pub fn class(&self, c: impl Into<u32>) -> usize {
        let c = c.into();
        self.stretches[self.stretches.partition_point(|&(first, _)| first <= c) - 1].1
    }
}
