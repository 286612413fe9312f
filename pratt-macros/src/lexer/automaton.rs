//! The deterministic automaton, by the subset construction.
//!
//! A cell says which rule has matched as well as where to go, so `not before` needs nothing more.

use super::alphabet::Alphabet;
use super::nfa::{too_large, Nfa, Node};
use super::pattern;
use super::rules::{Lexer, Role, Source};
use crate::diagnostics::Result;
use std::collections::HashMap;

pub const DEAD: usize = 0;
const MOST_STATES: usize = 8_000;
/// The runtime has one bit for each endless state.
const MOST_ENDLESS: usize = 512;

/// What holds in one state, before a character of one class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub next: usize,
    /// The rule that wins for the text before that character.
    pub winner: Option<usize>,
}

#[derive(Clone)]
pub struct State {
    pub cells: Vec<Cell>,
    /// The kinds of the rules that are still in the running, the strongest first.
    pub contenders: Vec<usize>,
}

pub struct Automaton {
    pub alphabet: Alphabet,
    pub states: Vec<State>,
    pub start: usize,
    /// The kind of each contextual rule, and the state where it starts.
    pub contextual: Vec<(usize, usize)>,
    /// From the states in `1..=endless`, any amount of text can be read without a match.
    pub endless: usize,
}

impl State {
    /// The rule that wins here whatever follows.
    pub fn sure_winner(&self) -> Option<usize> {
        let winner = self.cells[0].winner;
        winner.filter(|_| self.cells.iter().all(|cell| cell.winner == winner))
    }

    pub fn is_final(&self) -> bool {
        self.cells.iter().all(|cell| cell.next == DEAD)
    }
}

struct Subsets<'l> {
    nfa: Nfa,
    lexer: &'l Lexer,
    /// For each kind, whether it stops at the match that the `regex` crate would prefer.
    is_lazy: Vec<bool>,
    /// The nodes of each state, those of the strongest rule first.
    threads: Vec<Vec<usize>>,
    known: HashMap<Vec<usize>, usize>,
}

impl Subsets<'_> {
    fn state(&mut self, entries: &[usize]) -> usize {
        let (mut seen, mut threads) = (Vec::new(), Vec::new());
        entries.iter().for_each(|&entry| self.nfa.follow(entry, &mut seen, &mut threads));
        // Only a lazy rule cares for the order of its nodes. The rest would only add states.
        for own in threads.chunk_by_mut(|a, b| self.nfa.kinds[*a] == self.nfa.kinds[*b]) {
            if !self.is_lazy[self.nfa.kinds[own[0]]] {
                own.sort_unstable();
            }
        }
        *self.known.entry(threads).or_insert_with_key(|threads| {
            self.threads.push(threads.clone());
            self.threads.len() - 1
        })
    }

    /// The nodes after a character that lies in the sets `holds`, and the winner before it.
    fn step(&self, state: usize, holds: &[bool]) -> (Vec<usize>, Option<usize>) {
        let (mut entries, mut winner, mut satisfied) = (Vec::new(), None, None);
        for &node in &self.threads[state] {
            let kind = self.nfa.kinds[node];
            match self.nfa.nodes[node] {
                Node::Read { set, next } if holds[set] && satisfied != Some(kind) => {
                    entries.push(next);
                }
                Node::Match { not_before } if !holds[not_before] => {
                    winner = winner.or(Some(kind));
                    satisfied = self.is_lazy[kind].then_some(kind);
                }
                _ => {}
            }
        }
        (entries, winner)
    }

    fn explore(&mut self, alphabet: &Alphabet) -> Result<Vec<State>> {
        let mut states = Vec::new();
        while states.len() < self.threads.len() {
            let state = states.len();
            if state > MOST_STATES {
                return Err(too_large(self.lexer, self.busiest_rule(state)));
            }
            let mut targets = vec![(Vec::new(), DEAD)];
            let cell = |holds: &Vec<bool>| {
                let (entries, winner) = self.step(state, holds);
                let known = targets.iter().find(|(known, _)| *known == entries).map(|it| it.1);
                let next = known.unwrap_or_else(|| {
                    let next = self.state(&entries);
                    targets.push((entries, next));
                    next
                });
                Cell { next, winner }
            };
            let cells = alphabet.members.iter().map(cell).collect();
            let mut contenders: Vec<_> =
                self.threads[state].iter().map(|&node| self.nfa.kinds[node]).collect();
            contenders.dedup();
            states.push(State { cells, contenders });
        }
        Ok(states)
    }

    fn busiest_rule(&self, state: usize) -> usize {
        let rules = self.threads[state].chunk_by(|a, b| self.nfa.kinds[*a] == self.nfa.kinds[*b]);
        rules.max_by_key(|own| own.len()).map_or(0, |own| self.nfa.kinds[own[0]])
    }
}

impl Automaton {
    /// The automaton of those rules whose kinds pass `includes`.
    pub fn new(lexer: &Lexer, includes: impl Fn(usize) -> bool) -> Result<Self> {
        let mut kinds: Vec<usize> = (0..lexer.rules.len()).filter(|&it| includes(it)).collect();
        kinds.sort_by_key(|&kind| lexer.rules[kind].spelling().is_none());
        let nfa = Nfa::new(lexer, &kinds)?;
        let alphabet = Alphabet::new(&nfa.sets);
        let (contextual, ordinary): (Vec<_>, Vec<_>) = (kinds.into_iter().zip(nfa.entries.clone()))
            .partition(|(kind, _)| lexer.rules[*kind].role == Role::Contextual);
        let is_lazy = (lexer.rules.iter())
            .map(|rule| matches!(&rule.source, Source::Pattern(hir) if pattern::is_lazy(hir)))
            .collect();
        let mut subsets = Subsets { nfa, lexer, is_lazy, threads: vec![], known: HashMap::new() };
        subsets.state(&[]);
        let start = subsets.state(&Vec::from_iter(ordinary.iter().map(|(_, entry)| *entry)));
        let contextual =
            contextual.into_iter().map(|(kind, entry)| (kind, subsets.state(&[entry]))).collect();
        let states = subsets.explore(&alphabet)?;
        let automaton = Self { alphabet, states, start, contextual, endless: 0 }.endless_first();
        if automaton.endless >= MOST_ENDLESS {
            return Err(too_large(lexer, automaton.states[automaton.endless].contenders[0]));
        }
        Ok(automaton)
    }

    /// Starts from all states that may have no match, and drops those that must leave them.
    fn find_endless(&self) -> Vec<bool> {
        let may_miss = |state: &State| state.cells.iter().any(|cell| cell.winner.is_none());
        let mut is_endless: Vec<bool> = self.states.iter().map(may_miss).collect();
        is_endless[DEAD] = false;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, state) in self.states.iter().enumerate().rev() {
                if is_endless[id] && !state.cells.iter().any(|cell| is_endless[cell.next]) {
                    (is_endless[id], has_changed) = (false, true);
                }
            }
        }
        is_endless
    }

    fn endless_first(mut self) -> Self {
        let is_endless = self.find_endless();
        let mut order: Vec<usize> = (0..self.states.len()).collect();
        order.sort_by_key(|&state| state != DEAD && !is_endless[state]);
        let mut renamed = vec![DEAD; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new);
        self.states = order.iter().map(|&old| self.states[old].clone()).collect();
        let cells = self.states.iter_mut().flat_map(|state| &mut state.cells);
        let starts = self.contextual.iter_mut().map(|(_, start)| start).chain([&mut self.start]);
        cells.map(|cell| &mut cell.next).chain(starts).for_each(|state| *state = renamed[*state]);
        self.endless = is_endless.iter().filter(|&&is_endless| is_endless).count();
        self
    }

    pub fn cell(&self, state: usize, c: impl Into<u32>) -> Cell {
        self.states[state].cells[self.alphabet.class(c)]
    }

    /// The states after each way to write `spelling`.
    pub fn states_after(&self, lexer: &Lexer, spelling: &str) -> Vec<usize> {
        spelling.chars().fold(vec![self.start], |states, c| {
            let after = |c: char| states.iter().map(move |&state| self.cell(state, c).next);
            let mut next: Vec<usize> = lexer.variants(c).into_iter().flat_map(after).collect();
            next.sort_unstable();
            next.dedup();
            next
        })
    }
}
