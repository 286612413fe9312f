//! What the parser sees ahead of a point in the text, and which ways it may pick there.
//!
//! The text is planned from right to left, so a window grows at its front. It keeps only the tokens
//! that some run could reach, which lets most points share a few windows.

use super::forks::{first_item, Candidate, Fork, Forks};
use super::leads::{run_of, Run, Start};
use super::vocabulary::{all_items, all_rows, Answer, Class};
use crate::table::{Item, Table};
use alloc::{collections::BTreeMap, rc::Rc, vec::Vec};

/// The window at the end of the input.
pub(super) const END: usize = 0;

/// A way that the parser may pick.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pick {
    pub(super) way: usize,
    /// Whether it does if it gets this far.
    pub(super) is_sure: bool,
}

#[derive(Default)]
struct Window {
    classes: Vec<usize>,
    /// By class, the window with that token in front.
    before: Vec<Option<usize>>,
    /// By the id of a fork.
    picks: Vec<(usize, Rc<[Pick]>)>,
}

pub(super) struct Lookahead {
    table: Table,
    pub(super) forks: Forks,
    long_runs: Vec<Run>,
    classes: Vec<Class>,
    class_ids: BTreeMap<Class, usize>,
    windows: Vec<Window>,
    window_ids: BTreeMap<Vec<usize>, usize>,
}

impl Lookahead {
    pub(super) fn new(table: &Table) -> Self {
        let mut forks = Forks::new(table);
        Self {
            table: *table,
            long_runs: forks.long_runs(table),
            forks,
            classes: Vec::new(),
            class_ids: BTreeMap::new(),
            windows: Vec::from([Window::default()]),
            window_ids: BTreeMap::new(),
        }
    }

    pub(super) fn class_id(&mut self, class: Class) -> usize {
        *self.class_ids.entry(class).or_insert_with_key(|class| {
            self.classes.push(class.clone());
            self.classes.len() - 1
        })
    }

    pub(super) fn class(&self, id: usize) -> &Class {
        &self.classes[id]
    }

    /// The window at a token of `class`, if `window` follows it.
    pub(super) fn before(&mut self, class: usize, window: usize) -> usize {
        if let Some(&Some(known)) = self.windows[window].before.get(class) {
            return known;
        }
        let mut classes = Vec::from([class]);
        classes.extend(&self.windows[window].classes);
        let tails = self.long_runs.iter().flat_map(|run| (0..run.len() - 1).map(|at| &run[at..]));
        let reached = tails.filter(|tail| self.fits(tail, &classes) != Answer::No).map(<[_]>::len);
        classes.truncate(reached.max().unwrap_or(1));
        let id = *self.window_ids.entry(classes).or_insert_with_key(|classes| {
            self.windows.push(Window { classes: classes.clone(), ..Window::default() });
            self.windows.len() - 1
        });
        let before = &mut self.windows[window].before;
        before.resize(before.len().max(class + 1), None);
        before[class] = Some(id);
        id
    }

    fn fits(&self, run: &[Item], classes: &[usize]) -> Answer {
        let mut answer = Answer::Yes;
        for (at, item) in run.iter().enumerate() {
            let Some(class) = classes.get(at).map(|&class| &self.classes[class]) else {
                return Answer::No;
            };
            answer = match class.fits(item) {
                // The rest of a contextual token may read as anything.
                Answer::No if class.starts_like(item) && at + 1 < run.len() => {
                    return Answer::Maybe
                }
                Answer::No if class.starts_like(item) => answer,
                Answer::No => return Answer::No,
                own => answer.min(own),
            };
        }
        answer
    }

    /// The ways that apply at `window`, in the parser's order, up to the first that is sure.
    pub(super) fn picks(&mut self, fork: &Fork, window: usize) -> Rc<[Pick]> {
        if let Some((_, picks)) = self.windows[window].picks.iter().find(|(id, _)| *id == fork.id) {
            return picks.clone();
        }
        // Should an operand start with an operand, this ends the recursion.
        let at = self.windows[window].picks.len();
        self.windows[window].picks.push((fork.id, Rc::from([])));
        let mut picks = Vec::new();
        for candidate in &fork.candidates {
            let applies = match &candidate.lead.start {
                Start::Run(run) => self.fits(run, &self.windows[window].classes),
                Start::Operand(flags) => self.starts_operand(*flags, window),
                Start::Function | Start::Nothing => Answer::Yes,
            };
            // Only a token that the tree uses as a run-time operator is taken to be defined.
            let is_defined = || self.first(window).is_some_and(|it| it.is_run_time_operator);
            let allowed = match fork.is_run_time(candidate.way) {
                true if !is_defined() => Answer::No,
                false if !candidate.lead.is_guarded => Answer::Yes,
                _ => Answer::Maybe,
            };
            let answer = applies.min(allowed);
            if answer != Answer::No {
                picks.push(Pick { way: candidate.way, is_sure: answer == Answer::Yes });
            }
            if answer == Answer::Yes {
                break;
            }
        }
        let picks: Rc<[Pick]> = picks.into();
        self.windows[window].picks[at].1 = picks.clone();
        picks
    }

    fn first(&self, window: usize) -> Option<&Class> {
        self.windows[window].classes.first().map(|&class| &self.classes[class])
    }

    /// A function of last resort may start with any token but those that only go on with a row.
    fn may_start_by_hand(&self, class: &Class) -> bool {
        let is_spelled = |item: &Item| {
            item.tokens()
                .any(|(name, varies)| !varies && class.names.contains(&(name, Answer::Yes)))
        };
        let mut firsts =
            all_rows(&self.table).filter_map(|row| run_of(&row.items[first_item(row)..]).first());
        firsts.any(|item| class.fits(item) == Answer::Yes)
            || !all_items(&self.table).any(is_spelled)
    }

    fn starts_operand(&mut self, flags: u32, window: usize) -> Answer {
        let fork = self.forks.operands(flags);
        let is_atom = self.first(window).is_some_and(|class| class.is_atom);
        let picks = self.picks(&fork, window);
        let is_last_resort = |pick: &&Pick| {
            let is_own = |it: &&Candidate| it.way == pick.way && !it.lead.is_guarded;
            fork.candidates.iter().filter(is_own).any(|it| matches!(it.lead.start, Start::Function))
        };
        let is_by_hand = || self.first(window).is_some_and(|class| self.may_start_by_hand(class));
        match picks.iter().rfind(|pick| !is_last_resort(pick) || is_by_hand()) {
            Some(Pick { is_sure: true, .. }) => Answer::Yes,
            _ if is_atom => Answer::Yes,
            Some(_) => Answer::Maybe,
            None => Answer::No,
        }
    }
}
