//! The rules as a graph of choices, by Thompson's construction.

use super::pattern::{self, Characters};
use super::rules::{Lexer, Source};
use crate::diagnostics::{Mistake, Result};
use regex_syntax::hir::{Hir, HirKind, Repetition};

const MOST_NODES: usize = 20_000;

#[derive(Clone)]
pub enum Node {
    /// Reads a character of a set.
    Read { set: usize, next: usize },
    /// The preferred way comes first.
    Fork(Vec<usize>),
    /// The rule has matched, unless a character of this set follows.
    Match { not_before: usize },
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// The kind of the rule that each node belongs to.
    pub kinds: Vec<usize>,
    pub sets: Vec<Characters>,
    /// Each rule's first node.
    pub entries: Vec<usize>,
}

impl Nfa {
    pub fn new(lexer: &Lexer, kinds: &[usize]) -> Result<Self> {
        let mut nfa = Self::default();
        for &kind in kinds {
            let rule = &lexer.rules[kind];
            let not_before = nfa.set(rule.not_before.clone());
            let end = nfa.add(Node::Match { not_before });
            let entry = match &rule.source {
                Source::Pattern(hir) => nfa.pattern(hir, end),
                Source::Spelling(text) => Some(nfa.text(text, |c| lexer.variants(c), end)),
                Source::Broken => Some(nfa.add(Node::Fork(Vec::new()))),
            };
            nfa.entries.push(entry.ok_or_else(|| too_large(lexer, kind))?);
            nfa.kinds.resize(nfa.nodes.len(), kind);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn set(&mut self, set: Characters) -> usize {
        self.sets.iter().position(|known| *known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        })
    }

    fn read(&mut self, set: Characters, next: usize) -> usize {
        let set = self.set(set);
        self.add(Node::Read { set, next })
    }

    fn text(&mut self, text: &str, variants: impl Fn(char) -> Vec<char>, next: usize) -> usize {
        text.chars().rfold(next, |next, c| {
            self.read(variants(c).into_iter().map(|c| (c.into(), c.into())).collect(), next)
        })
    }

    /// The node that reads `hir` and goes on at `next`. `None` if there is no more room.
    fn pattern(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        if self.nodes.len() > MOST_NODES {
            return None;
        }
        Some(match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(Node::Fork(vec![next])),
            HirKind::Literal(bytes) => {
                self.text(&String::from_utf8_lossy(&bytes.0), |c| vec![c], next)
            }
            HirKind::Class(class) => self.read(pattern::characters(class), next),
            HirKind::Capture(group) => self.pattern(&group.sub, next)?,
            HirKind::Concat(all) => {
                all.iter().try_rfold(next, |next, it| self.pattern(it, next))?
            }
            HirKind::Alternation(all) => {
                let ways = all.iter().map(|it| self.pattern(it, next)).collect::<Option<_>>()?;
                self.add(Node::Fork(ways))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    fn repetition(&mut self, repetition: &Repetition, next: usize) -> Option<usize> {
        let Repetition { min, max, greedy, sub } = repetition;
        let fork = |more| Node::Fork(if *greedy { vec![more, next] } else { vec![next, more] });
        let (tail, copies) = match max {
            Some(max) => {
                let optional = |rest, _| self.pattern(sub, rest).map(|more| self.add(fork(more)));
                ((*min..*max).try_fold(next, optional)?, *min)
            }
            None => {
                let again = self.add(Node::Fork(Vec::new()));
                let body = self.pattern(sub, again)?;
                self.nodes[again] = fork(body);
                // As in the `regex` crate, so that a lazy pattern prefers the same match.
                let entry = match *min {
                    0 if pattern::matches_empty(sub) => self.add(fork(body)),
                    0 => again,
                    _ => body,
                };
                (entry, min.saturating_sub(1))
            }
        };
        (0..copies).try_fold(tail, |rest, _| self.pattern(sub, rest))
    }

    /// Adds the nodes that `entry` leads to without reading, the preferred first.
    pub fn follow(&self, entry: usize, seen: &mut Vec<usize>, threads: &mut Vec<usize>) {
        let mut due = vec![entry];
        while let Some(node) = due.pop() {
            let Err(place) = seen.binary_search(&node) else { continue };
            seen.insert(place, node);
            match &self.nodes[node] {
                Node::Fork(ways) => due.extend(ways.iter().rev()),
                _ => threads.push(node),
            }
        }
    }
}

pub fn too_large(lexer: &Lexer, kind: usize) -> Mistake {
    Mistake::new(lexer.rules[kind].spot, "this pattern needs too large an automaton").help(
        "repeat with `+` in place of a count and check the length in the action, \
         or read the rest of the token with `then`",
    )
}
