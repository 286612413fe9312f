//! Makes leading runs longer, through helper rules, where that tells two ways apart.
//!
//! A run grows only while a rival could take the same tokens. So a table that one token decides
//! peeks at one token, and the errors of a row stay inside the row.

use super::{Flow, Guard, Lead, Plan, Start};
use crate::model::{leading_run, Filler, Item, Row, TokenPattern};

/// No run grows past this many tokens.
const LONGEST_RUN: usize = 8;
/// Bounds on the work for one decision, whatever the rules are.
const MOST_TRAILS: usize = 256;
const MOST_STEPS: usize = 2048;

/// One of the alternatives at a decision.
pub(super) struct Way<'g> {
    /// As far as each first run goes.
    pub leads: Vec<Lead<'g>>,
    pub trails: Vec<Trail<'g>>,
}

/// A run, and where the shapes go on after it.
#[derive(Clone)]
pub(super) struct Trail<'g> {
    run: Vec<&'g TokenPattern>,
    conditions: Lead<'g>,
    /// Innermost last. Empty if the run cannot grow.
    rest: Vec<Frame<'g>>,
}

#[derive(Clone, Copy)]
struct Frame<'g> {
    row: &'g Row,
    index: usize,
    flow: Flow,
}

/// What becomes of a run that has grown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Growth {
    /// It still selects its row, since its only rivals are longer.
    Beside,
    Instead,
}

impl<'g> Trail<'g> {
    /// From item `index` of `row`, whose own conditions count if `is_selecting`.
    pub fn at(row: &'g Row, index: usize, is_selecting: bool) -> Self {
        let lead = Lead::always(Start::Nothing);
        let conditions = if is_selecting { lead.under(row) } else { lead };
        Self {
            run: Vec::new(),
            conditions,
            rest: vec![Frame { row, index, flow: Flow::UNCHANGED }],
        }
    }

    /// Through one occurrence of `rule`, and no further.
    pub fn within(plan: &Plan<'g>, rule: usize, flow: Flow) -> Vec<Self> {
        let conditions = Lead::always(Start::Nothing);
        Self { run: Vec::new(), conditions, rest: Vec::new() }.enter(plan, rule, flow)
    }

    fn closed(self) -> Self {
        Self { rest: Vec::new(), ..self }
    }

    fn enter(&self, plan: &Plan<'g>, rule: usize, flow: Flow) -> Vec<Self> {
        let at = self.run.len();
        let enter = |row: &'g Row| {
            let mut trail = self.clone();
            trail.rest.push(Frame { row, index: 0, flow });
            trail.conditions.unless |= row.unless & flow.keeps;
            trail.conditions.guards.extend(row.is_guarded().then_some(Guard { row, at, flow }));
            let name = plan.grammar.rules[rule].called.as_deref();
            trail.conditions.called.extend(name.map(|name| (at, name)));
            trail
        };
        plan.grammar.rule_rows(rule).filter(|row| row.unless & flow.sets == 0).map(enter).collect()
    }

    /// Each way to add the next tokens, or to find that there are none.
    fn grown(&self, plan: &Plan<'g>) -> Option<Vec<Self>> {
        let (mut pending, mut grown) = (vec![self.clone()], Vec::new());
        for _ in 0..MOST_STEPS {
            let Some(mut trail) = pending.pop() else { return Some(grown) };
            let Some(frame @ Frame { row, index, flow }) = trail.rest.pop() else {
                grown.push(trail);
                continue;
            };
            let hole = match row.items.get(index) {
                Some(Item::Hole(hole)) => hole,
                Some(Item::Token(_)) => {
                    let run = leading_run(&row.items[index..]);
                    trail.rest.push(Frame { index: index + run.len(), ..frame });
                    trail.conditions.added += if self.run.is_empty() { 0 } else { run.len() };
                    trail.run.extend(run);
                    grown.push(trail);
                    continue;
                }
                None => {
                    pending.push(trail);
                    continue;
                }
            };
            trail.rest.push(Frame { index: index + 1, ..frame });
            pending.extend(hole.may_be_absent().then(|| trail.clone()));
            if hole.list().is_some() {
                // No bounded run sees past a list.
                trail = trail.closed();
            }
            match hole.filler {
                Filler::Rule(rule) if !hole.has_gaps() => {
                    let flow = flow.then(plan.flow(row, index));
                    pending.extend(trail.enter(plan, rule, flow).into_iter().rev());
                }
                _ => grown.push(trail.closed()),
            }
            if self.run.is_empty() && hole.separator().is_some() && plan.starts_empty(row, index) {
                // It may start with its separator, which only its first leads know.
                return None;
            }
        }
        None
    }

    fn into_lead(self) -> Lead<'g> {
        Lead { start: Start::Run(self.run), ..self.conditions }
    }
}

/// Whether some input starts with both, as far as the shorter goes.
fn agree(a: &[&TokenPattern], b: &[&TokenPattern]) -> bool {
    // In a table of macros or constants, every row would be every other's rival.
    let meet = |(a, b): (&&TokenPattern, &&TokenPattern)| match a.is_opaque() && b.is_opaque() {
        true => a.overlaps(b),
        false => a.may_overlap(b),
    };
    a.iter().zip(b).all(meet)
}

/// Whether `run` is too short to be told from what one of `leads` begins.
fn is_contested(run: &[&TokenPattern], leads: &[Lead<'_>]) -> bool {
    leads.iter().filter_map(Lead::run).any(|other| run.len() <= other.len() && agree(run, other))
}

struct Contest<'p, 'g> {
    plan: &'p Plan<'g>,
    /// What takes the tokens if no way does.
    followers: &'p [Lead<'g>],
    /// By way. Those that start with no token are in `others`.
    trails: Vec<Vec<Trail<'g>>>,
    others: Vec<Vec<Lead<'g>>>,
}

impl<'g> Contest<'_, 'g> {
    /// Whether `tokens` could as well be an operand, or an operator after a row that has ended.
    fn could_go_on(&self, tokens: &[&TokenPattern], has_ended: bool) -> bool {
        is_contested(tokens, &self.plan.operands)
            || (has_ended && is_contested(tokens, &self.plan.operators))
    }

    /// Whether `tokens` could as well come after a shorter rival. Once they begin with an operator,
    /// any more may be its operand: beside `w "[" <k: key> "]"`, `w[k + 1]` is an index.
    fn could_follow(&self, tokens: &[&TokenPattern]) -> bool {
        let mut operators = self.plan.operators.iter().filter_map(Lead::run);
        self.could_go_on(tokens, false) || operators.any(|operator| agree(tokens, operator))
    }

    fn growth(&self, way: usize, trail: &Trail<'g>) -> Option<Growth> {
        let run = &trail.run[..];
        let against = |(other, rival): (usize, &Trail<'g>)| {
            let length = rival.run.len();
            let (own, its) = (&trail.conditions, &rival.conditions);
            let yields_to_condition = other < way && its.added == 0 && !its.is_implied_by(own);
            match run.len().cmp(&length) {
                _ if other == way || !agree(run, &rival.run) => None,
                std::cmp::Ordering::Less => Some(Growth::Beside),
                std::cmp::Ordering::Equal if yields_to_condition && own.added == 0 => None,
                std::cmp::Ordering::Equal => Some(Growth::Instead),
                _ => self.could_follow(&run[length..]).then_some(Growth::Instead),
            }
        };
        let others = self.others.iter().enumerate().filter(|(other, _)| *other != way);
        let mut others = others.flat_map(|(_, leads)| leads).chain(self.followers);
        if is_contested(run, self.followers)
            || others.any(|lead| lead.run().is_none() && self.could_go_on(run, lead.is_nothing()))
        {
            return Some(Growth::Instead);
        }
        let rivals = self.trails.iter().enumerate();
        rivals.flat_map(|(way, all)| all.iter().map(move |it| (way, it))).filter_map(against).max()
    }

    /// Says whether a run of `way` has grown.
    fn grow(&mut self, way: usize, length: usize) -> bool {
        let (mut kept, mut has_grown) = (Vec::new(), false);
        for trail in &self.trails[way] {
            let can_grow = trail.run.len() == length && !trail.rest.is_empty();
            let growth = if can_grow { self.growth(way, trail) } else { None };
            let grown = growth.and_then(|_| trail.grown(self.plan)).unwrap_or_default();
            let fits = kept.len() + self.trails[way].len() + grown.len() <= MOST_TRAILS;
            if !fits || grown.iter().all(|it| it.run.len() == length) {
                kept.push(trail.clone());
                continue;
            }
            has_grown = true;
            kept.extend(grown);
            kept.extend((growth == Some(Growth::Beside)).then(|| trail.clone().closed()));
        }
        self.trails[way] = kept;
        has_grown
    }

    /// Whether a shorter run of the same way selects it wherever `trail` would.
    fn is_needless(&self, way: usize, trail: &Trail<'g>) -> bool {
        self.trails[way].iter().any(|short| {
            let lengths = short.run.len()..=trail.run.len();
            let mut rivals = self.trails.iter().enumerate().filter(|(other, _)| *other != way);
            let comes_between =
                |it: &Trail<'g>| lengths.contains(&it.run.len()) && agree(&it.run, &trail.run);
            short.run.len() < trail.run.len()
                && short.run.iter().zip(&trail.run).all(|(a, b)| a.same(b))
                && short.conditions.is_implied_by(&trail.conditions)
                && !rivals.any(|(_, all)| all.iter().any(comes_between))
        })
    }
}

/// The leads of each of `ways`, as long as they need to be.
pub(super) fn lengthen<'g>(
    plan: &Plan<'g>,
    ways: Vec<Way<'g>>,
    followers: &[Lead<'g>],
) -> Vec<Vec<Lead<'g>>> {
    let first_runs = |way: &Way<'g>| {
        let grown: Option<Vec<_>> = way.trails.iter().map(|trail| trail.grown(plan)).collect();
        let as_it_is = |lead: &Lead<'g>| {
            Some(Trail { run: lead.run()?.to_vec(), conditions: lead.clone(), rest: Vec::new() })
        };
        match grown.map(|all| all.concat()).filter(|all| all.len() <= MOST_TRAILS) {
            Some(all) => all.into_iter().filter(|trail| !trail.run.is_empty()).collect(),
            None => way.leads.iter().filter_map(as_it_is).collect(),
        }
    };
    let tokenless =
        |way: &Way<'g>| way.leads.iter().filter(|lead| lead.run().is_none()).cloned().collect();
    let mut contest = Contest {
        plan,
        followers,
        trails: ways.iter().map(first_runs).collect(),
        others: ways.iter().map(tokenless).collect(),
    };
    let mut has_grown = vec![false; ways.len()];
    for length in 1..LONGEST_RUN {
        for (way, has_grown) in has_grown.iter_mut().enumerate() {
            *has_grown |= contest.grow(way, length);
        }
    }
    let leads = |(way, Way { leads, .. }): (usize, Way<'g>)| {
        if !has_grown[way] {
            return leads;
        }
        let needed = contest.trails[way].iter().filter(|trail| !contest.is_needless(way, trail));
        let mut leads = Vec::new();
        super::leads::add(&mut leads, needed.cloned().map(Trail::into_lead));
        leads.extend(contest.others[way].iter().cloned());
        leads
    };
    ways.into_iter().enumerate().map(leads).collect()
}
