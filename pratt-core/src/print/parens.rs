//! Chooses the fewest parentheses with which the parser reads the tree back.
//!
//! Whether a node can stand bare depends on its setting: the hole that it is in, and the text after
//! it. Either may come from far up the tree, but parentheses on an ancestor cut that off, so a node
//! has only a few settings. One pass from right to left follows them all at once, and keeps the
//! cheapest plan for each setting and each way in which the node's text can begin.

use super::error::PrintError;
use super::layout::{Layouts, Subject};
use super::outline::{Outline, Piece};
use super::steps::{Hole, Point, Step};
use alloc::{vec, vec::Vec};

/// Compared in this order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// The points at which only a guard can make the parser go our way.
    doubts: u32,
    pairs: u32,
    /// Grows with each pair that is not round.
    oddness: u32,
    /// Grows with each pair around a node that could itself stand bare, and more the later it
    /// opens: `a IS (NOT NULL)`, not `a IS NOT (NULL)`.
    meddling: u64,
    /// Grows the later a pair closes: `a + (!b) + c`, not `(a + !b) + c`.
    lateness: u64,
}

impl Cost {
    fn plus(self, other: Self) -> Self {
        Self {
            doubts: self.doubts + other.doubts,
            pairs: self.pairs + other.pairs,
            oddness: self.oddness + other.oddness,
            meddling: self.meddling + other.meddling,
            lateness: self.lateness + other.lateness,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Setting {
    hole: Hole,
    after: Point,
}

/// A set of pairs, which plans share. Each index is that of another `Pairs`.
enum Pairs {
    None,
    Around { node: usize, group: usize, inner: usize },
    Both(usize, usize),
}

const NO_PAIRS: usize = 0;

/// A way to write a node in one of its settings, from step `step` of `layout` to its end.
#[derive(Clone, Copy)]
struct Plan {
    setting: usize,
    layout: usize,
    step: usize,
    point: Point,
    cost: Cost,
    pairs: usize,
}

/// A group in the setting of `plan`, planned back to its operand, whose setting is `inner`.
#[derive(Clone, Copy)]
struct Enclosure {
    plan: Plan,
    group: usize,
    inner: usize,
}

/// A node that is being planned, and where its entries start in the planner's stacks.
#[derive(Clone, Copy)]
struct Frame {
    node: usize,
    /// How many of its pieces are still to do.
    pieces: usize,
    lateness: u64,
    settings: usize,
    enclosures: usize,
    plans: usize,
}

struct Planner<'p, 'a> {
    layouts: &'p mut Layouts<'a>,
    outline: &'p Outline,
    settings: Vec<Setting>,
    enclosures: Vec<Enclosure>,
    plans: Vec<Plan>,
    pairs: Vec<Pairs>,
    /// How many nodes have not been entered.
    unseen: u64,
    /// How many tokens lie to the left.
    unread: u64,
}

/// For each pair, its node and its group. Those of one node are together, the outermost first.
pub(super) fn choose(
    layouts: &mut Layouts<'_>,
    outline: &Outline,
    root: Subject,
) -> Result<Vec<(usize, usize)>, PrintError> {
    let mut planner = Planner {
        layouts,
        outline,
        settings: Vec::new(),
        enclosures: Vec::new(),
        plans: Vec::new(),
        pairs: vec![Pairs::None],
        unseen: outline.nodes.len() as u64,
        unread: outline.tokens() as u64,
    };
    let best = planner.run(root).ok_or_else(|| planner.failure(root))?;
    let (mut chosen, mut stack) = (Vec::new(), vec![best]);
    while let Some(pairs) = stack.pop() {
        match planner.pairs[pairs] {
            Pairs::None => {}
            Pairs::Both(first, second) => stack.extend([first, second]),
            Pairs::Around { node, group, inner } => {
                chosen.push((node, group));
                stack.push(inner);
            }
        }
    }
    Ok(chosen)
}

impl Planner<'_, '_> {
    /// The pairs of the best plan for the whole tree.
    fn run(&mut self, root: Subject) -> Option<usize> {
        let whole = Setting { hole: Hole::ANY, after: Point::END };
        let is_operand = matches!(root, Subject::Shape(_));
        self.settings.push(whole);
        let mut frame = self.enter(0, root, 0, is_operand);
        let mut parents = Vec::new();
        loop {
            self.advance(frame.plans);
            if self.plans.len() == frame.plans {
                return None;
            }
            let pieces = &self.outline.pieces(frame.node)[..frame.pieces];
            let at = pieces.iter().rposition(|piece| matches!(piece, Piece::Operand(_)));
            self.unread -= (pieces.len() - at.map_or(0, |at| at + 1)) as u64;
            if let Some((at, &Piece::Operand(child))) = at.map(|at| (at, &pieces[at])) {
                parents.push(Frame { pieces: at, ..frame });
                let settings = self.settings.len();
                for plan in frame.plans..self.plans.len() {
                    self.add_setting(settings, self.inner_setting(&self.plans[plan]));
                }
                frame = self.enter(
                    child,
                    Subject::Shape(self.outline.nodes[child].shape),
                    settings,
                    true,
                );
                continue;
            }
            self.enclose(frame);
            let Some(parent) = parents.pop() else { break };
            self.resume(parent, frame);
            frame = parent;
        }
        let settled = self.plans.iter().filter(|plan| plan.setting == 0).filter_map(|plan| {
            Some((
                plan.cost.plus(Cost { doubts: plan.point.settle()?, ..Cost::default() }),
                plan.pairs,
            ))
        });
        settled.min().map(|(_, pairs)| pairs)
    }

    fn failure(&mut self, root: Subject) -> PrintError {
        let subject = |node: usize| {
            if node == 0 {
                root
            } else {
                Subject::Shape(self.outline.nodes[node].shape)
            }
        };
        let misfit =
            (0..self.outline.nodes.len()).find(|&node| !self.layouts.has_row(subject(node)));
        match (misfit, self.layouts.textless) {
            (Some(node), _) => self.outline.no_row(node),
            (None, Some(name)) => PrintError::NoText { token: name.into() },
            (None, None) => PrintError::NoParentheses,
        }
    }

    /// The index of `setting` among those from `first` on.
    fn add_setting(&mut self, first: usize, setting: Setting) -> usize {
        let known = self.settings[first..].iter().position(|known| *known == setting);
        known.map(|at| first + at).unwrap_or_else(|| {
            self.settings.push(setting);
            self.settings.len() - 1
        })
    }

    /// The setting of the operand at which `plan` waits.
    fn inner_setting(&self, plan: &Plan) -> Setting {
        let hole = match self.layouts.steps[plan.layout][plan.step] {
            Step::Operand(hole) => hole,
            _ => self.settings[plan.setting].hole,
        };
        Setting { hole, after: plan.point }
    }

    /// A plan that is at the end of `subject`.
    fn start(&mut self, subject: Subject, setting: usize) -> Option<Plan> {
        let Setting { hole, after } = self.settings[setting];
        let layout = self.layouts.find(subject, hole.flags)?;
        let step = self.layouts.steps[layout].len();
        Some(Plan { setting, layout, step, point: after, cost: Cost::default(), pairs: NO_PAIRS })
    }

    /// Starts on `node` in the settings from `settings` on, and in those that groups make of them.
    fn enter(&mut self, node: usize, subject: Subject, settings: usize, may_group: bool) -> Frame {
        let (enclosures, plans) = (self.enclosures.len(), self.plans.len());
        let mut setting = settings;
        while setting < self.settings.len() {
            let bare = self.start(subject, setting);
            self.plans.extend(bare);
            for group in (0..self.layouts.groups.len()).filter(|_| may_group) {
                if let Some(plan) =
                    self.start(Subject::Group(group), setting).and_then(|it| self.go_back(it))
                {
                    let inner = self.add_setting(settings, self.inner_setting(&plan));
                    self.enclosures.push(Enclosure { plan, group, inner });
                }
            }
            setting += 1;
        }
        self.unseen -= 1;
        let pieces = self.outline.pieces(node).len();
        Frame { node, pieces, lateness: self.unseen, settings, enclosures, plans }
    }

    /// Takes `plan` back to the end of the operand before it, or else to its start.
    fn go_back(&mut self, mut plan: Plan) -> Option<Plan> {
        let hole = self.settings[plan.setting].hole;
        while plan.step > 0 {
            plan.step -= 1;
            let step = &self.layouts.steps[plan.layout][plan.step];
            let (point, doubts) = self.layouts.rehearsal.undo(step, hole, plan.point)?;
            (plan.point, plan.cost.doubts) = (point, plan.cost.doubts + doubts);
            if matches!(step, Step::Left | Step::Operand(_)) {
                break;
            }
        }
        Some(plan)
    }

    /// Adds `plan` to those from `first` on, unless one that serves as well costs no more.
    fn offer(&mut self, first: usize, plan: Plan) -> bool {
        let is_rival =
            |known: &&mut Plan| (known.setting, known.point) == (plan.setting, plan.point);
        match self.plans[first..].iter_mut().find(is_rival) {
            Some(known) if known.cost <= plan.cost => return false,
            Some(known) => *known = plan,
            None => self.plans.push(plan),
        }
        true
    }

    fn advance(&mut self, first: usize) {
        let end = self.plans.len();
        for at in first..end {
            if let Some(plan) = self.go_back(self.plans[at]) {
                self.offer(end, plan);
            }
        }
        self.plans.drain(first..end);
    }

    /// Adds the plans that put the finished node in a group, or in several: `((a))` is no cast.
    fn enclose(&mut self, frame: Frame) {
        let (mut at, bare) = (frame.plans, frame.plans..self.plans.len());
        let mut is_settled = true;
        while let Some(&inner) = self.plans.get(at) {
            for index in frame.enclosures..self.enclosures.len() {
                let Enclosure { plan, group, inner: setting } = self.enclosures[index];
                let opened =
                    Some(Plan { point: inner.point, ..plan }).filter(|_| setting == inner.setting);
                let Some(plan) = opened.and_then(|plan| self.go_back(plan)) else { continue };
                let is_unsure = self.layouts.groups[group].is_guarded()
                    || self.settings[plan.setting].hole.is_foreign;
                let fits_bare =
                    self.plans[bare.clone()].iter().any(|it| it.setting == plan.setting);
                let own = Cost {
                    meddling: if fits_bare { self.unread + 1 } else { 0 },
                    doubts: is_unsure.into(),
                    pairs: 1,
                    oddness: (group > 0).into(),
                    lateness: frame.lateness,
                };
                let (cost, count) = (plan.cost.plus(inner.cost).plus(own), self.plans.len());
                if self.offer(frame.plans, Plan { cost, pairs: self.pairs.len(), ..plan }) {
                    self.pairs.push(Pairs::Around { node: frame.node, group, inner: inner.pairs });
                    is_settled &= self.plans.len() > count;
                }
            }
            at += 1;
            // A plan that got cheaper may make others so.
            if at == self.plans.len() && !is_settled {
                (at, is_settled) = (frame.plans, true);
            }
        }
    }

    /// Takes the parent's plans past the finished `child`.
    fn resume(&mut self, parent: Frame, child: Frame) {
        let end = self.plans.len();
        for outer in parent.plans..child.plans {
            let outer = self.plans[outer];
            let setting = self.inner_setting(&outer);
            for inner in child.plans..end {
                let inner = self.plans[inner];
                if self.settings[inner.setting] != setting {
                    continue;
                }
                let is_new = outer.pairs != NO_PAIRS && inner.pairs != NO_PAIRS;
                let pairs = if is_new { self.pairs.len() } else { outer.pairs.max(inner.pairs) };
                let plan =
                    Plan { point: inner.point, cost: outer.cost.plus(inner.cost), pairs, ..outer };
                if self.offer(end, plan) && is_new {
                    self.pairs.push(Pairs::Both(outer.pairs, inner.pairs));
                }
            }
        }
        self.plans.drain(parent.plans..end);
        self.settings.truncate(child.settings);
        self.enclosures.truncate(child.enclosures);
    }
}
