//! Finds the steps by which the parser reads one node's tokens and operands.
//!
//! It goes the parser's way through the rows and their helper rules, and turns back only where a
//! guard or a token's text leaves that way open.

use super::forks::{first_item, fixity_of, is_open, position, Branch, Fork, Question, PRESENT};
use super::leads::{run_of, Start};
use super::lookahead::Lookahead;
use super::outline::{Nesting, Shape};
use super::steps::{Hole, Step};
use super::vocabulary::{all_rows, value_names, Answer, Class, Symbol, Vocabulary};
use crate::binding::{Fixity, Pending, Position, Restraint};
use crate::table::{Content, Item, Power, Row, Table};
use crate::tree::NodeKind;
use alloc::{collections::BTreeMap, collections::BTreeSet, rc::Rc, vec::Vec};

pub(super) struct Match {
    pub(super) row: &'static Row,
    pub(super) steps: Vec<Step>,
    /// The symbols that a guard may want to touch the one before.
    pub(super) touching: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// After the branch's step.
    Fork,
    /// At its hole, where an occurrence may come.
    Open,
    /// One must.
    Due,
    /// After one.
    Done,
}

/// A point in some rows. `caller` is where a helper rule's row returns to.
#[derive(Clone)]
struct Place {
    branch: Rc<Branch>,
    phase: Phase,
    flags: u32,
    caller: Option<usize>,
    depth: usize,
    /// Whether the latest hole holds anything.
    is_filled: bool,
}

/// How far the match has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    symbols: usize,
    /// The least depth since the last symbol.
    shared: usize,
    /// The way of the operators' fork that the node took.
    operator: Option<(usize, Fixity)>,
    /// How many of the next fork's candidates have failed.
    tried: usize,
}

pub(super) struct Matcher<'a> {
    table: &'a Table,
    lookahead: &'a mut Lookahead,
    shape: &'a Shape,
    classes: Vec<Class>,
    /// Whether a token of any name may fill a place whose text varies.
    is_lenient: bool,
    progress: Progress,
    steps: Vec<Step>,
    touching: Vec<usize>,
    callers: Vec<Place>,
    caller_ids: BTreeMap<(Option<usize>, *const Branch), usize>,
    /// The forks with more to try, each with the lengths of `steps` and `touching` there.
    retries: Vec<(Place, Progress, [usize; 2])>,
    /// The callers returned to, each with the symbols read by then.
    returns: BTreeSet<(usize, usize)>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        table: &'a Table,
        vocabulary: &Vocabulary,
        lookahead: &'a mut Lookahead,
        shape: &'a Shape,
        is_lenient: bool,
    ) -> Self {
        Self {
            table,
            lookahead,
            shape,
            classes: shape.symbols.iter().map(|symbol| vocabulary.class(symbol)).collect(),
            is_lenient,
            progress: Progress::default(),
            steps: Vec::new(),
            touching: Vec::new(),
            callers: Vec::new(),
            caller_ids: BTreeMap::new(),
            retries: Vec::new(),
            returns: BTreeSet::new(),
        }
    }

    /// The first row of `root` that `admits` and the shape spells.
    pub(super) fn run(
        mut self,
        root: Rc<Branch>,
        flags: u32,
        admits: impl Fn(&Row) -> bool,
    ) -> Option<Match> {
        let mut place = Place {
            branch: root,
            phase: Phase::Fork,
            flags,
            caller: None,
            depth: 0,
            is_filled: false,
        };
        if place.branch.step.start == 1 {
            self.operand(&place, Step::Left)?;
        }
        // A shape that fits takes far fewer moves. One that does not must not take for ever.
        let moves = (all_rows(self.table).count() + 16) * 16;
        for _ in 0..moves.saturating_mul(self.shape.symbols.len() + 1) {
            let next = match place.phase {
                Phase::Fork => match self.fork(&place) {
                    Some(Place { branch, caller: None, is_filled, .. })
                        if branch.step.is_empty() =>
                    {
                        let row = branch.rows[0];
                        if self.is_whole(row) && admits(row) {
                            return Some(self.finish(row, is_filled));
                        }
                        None
                    }
                    next => next,
                },
                Phase::Open => self.open(place),
                Phase::Due => self.element(place),
                Phase::Done => self.after_element(place),
            };
            place = next.or_else(|| self.turn_back())?;
        }
        None
    }

    fn turn_back(&mut self) -> Option<Place> {
        let (place, progress, [steps, touching]) = self.retries.pop()?;
        self.progress = progress;
        self.steps.truncate(steps);
        self.touching.truncate(touching);
        Some(place)
    }

    fn fits(&self, at: usize, item: &Item) -> Answer {
        let may_vary = || value_names(item).next().is_some();
        match self.shape.symbols.get(at) {
            None | Some(Symbol::Operand) => Answer::No,
            Some(_) if self.classes[at].fits(item) != Answer::No => self.classes[at].fits(item),
            Some(symbol) if (self.is_lenient || *symbol == Symbol::Text) && may_vary() => {
                Answer::Maybe
            }
            Some(_) => Answer::No,
        }
    }

    /// The way that the parser picks if it is to read the symbols that are left.
    fn pick(&mut self, fork: &Fork, place: &Place) -> Option<usize> {
        let (at, tried) = (self.progress.symbols, core::mem::take(&mut self.progress.tried));
        let is_root = place.caller.is_none() && place.branch.step.is_empty();
        for (index, candidate) in fork.candidates.iter().enumerate().skip(tried) {
            let next = self.shape.symbols.get(at);
            let applies = match &candidate.lead.start {
                _ if is_root && fork.is_run_time(candidate.way) != self.shape.fixity.is_some() => {
                    continue
                }
                Start::Run(run) => run.iter().zip(at..).map(|(item, at)| self.fits(at, item)).min(),
                Start::Operand(_) if next != Some(&Symbol::Operand) => continue,
                Start::Function if next.is_none() => continue,
                // An operand may not start under these flags, nor a function be the right one.
                Start::Operand(1..) => Some(Answer::Maybe),
                Start::Operand(_) | Start::Function if !fork.ways.is_empty() => Some(Answer::Maybe),
                _ => Some(Answer::Yes),
            };
            if applies == Some(Answer::No) {
                continue;
            }
            let is_open = candidate.lead.is_guarded || fork.is_run_time(candidate.way);
            if (is_open || applies == Some(Answer::Maybe)) && index + 1 < fork.candidates.len() {
                let progress = Progress { tried: index + 1, ..self.progress };
                self.retries.push((
                    place.clone(),
                    progress,
                    [self.steps.len(), self.touching.len()],
                ));
            }
            return Some(candidate.way);
        }
        None
    }

    /// At the end of the node's own row, the place has a branch with no step.
    fn fork(&mut self, place: &Place) -> Option<Place> {
        let fork = self.lookahead.forks.get(Question::Rows, &place.branch, place.flags);
        let way = self.pick(&fork, place)?;
        let branch = fork.ways[way].clone();
        let is_first = place.branch.step.is_empty();
        if is_first && branch.step.start == 1 {
            let fixity = fixity_of(branch.power(), self.shape.fixity)?;
            self.progress.operator = Some((way, fixity));
            self.steps.push(Step::Takes(way, fixity));
        } else if fork.candidates.iter().any(|candidate| candidate.way != way) || is_first {
            self.steps.push(Step::Picks(fork.clone(), way));
        }
        let items = &branch.rows[0].items[branch.step.clone()];
        let next = Place { branch: branch.clone(), ..place.clone() };
        let Some(item) = items.first() else {
            return place.caller.map_or(Some(next), |caller| self.return_to(caller));
        };
        if run_of(items).is_empty() {
            let may_lack =
                item.gaps || branch.rows.iter().any(|row| row.items[branch.step.start].optional);
            let phase = if may_lack { Phase::Open } else { Phase::Due };
            return Some(Place { phase, is_filled: false, ..next });
        }
        if is_first && branch.live.iter().any(|row| row.guarded) {
            self.touching.extend((self.progress.symbols + 1..).take(items.len() - 1));
        }
        for item in items {
            self.token(place, item, matches!(branch.power(), Power::RunTime(_)) && is_first)?;
        }
        Some(next)
    }

    fn return_to(&mut self, caller: usize) -> Option<Place> {
        let place = self.callers[caller].clone();
        self.progress.shared = self.progress.shared.min(place.depth);
        // What failed from here once would fail again.
        self.returns.insert((caller, self.progress.symbols)).then_some(place)
    }

    fn open(&mut self, place: Place) -> Option<Place> {
        let (branch, (row, item)) = (&place.branch, place.branch.hole());
        let fork = self.lookahead.forks.get(Question::Element, branch, place.flags);
        let way = self.pick(&fork, &place)?;
        let is_chain = first_item(row) == 1
            && item.separator.is_empty()
            && branch.rows.iter().all(|row| row.items.len() == 2);
        self.steps.push(match self.progress.operator.filter(|_| is_chain) {
            Some((own, fixity)) if way == PRESENT => Step::ChainGoesOn(own, fixity),
            Some((own, _)) => Step::ChainEnds(own),
            None => Step::Picks(fork, way),
        });
        Some(match way {
            PRESENT => Place { phase: Phase::Due, ..place },
            _ if item.gaps => Place { phase: Phase::Done, ..place },
            _ if item.repeats => Place { phase: Phase::Fork, ..place },
            _ => Place { branch: branch.lacking_hole().into(), phase: Phase::Fork, ..place },
        })
    }

    fn element(&mut self, place: Place) -> Option<Place> {
        let (row, item) = place.branch.hole();
        let flags = item.flags.apply(place.flags);
        let done = Place { phase: Phase::Done, is_filled: true, ..place };
        match item.content {
            Content::Rule(rule) => {
                let depth = done.depth + 1;
                let key = (done.caller, Rc::as_ptr(&done.branch));
                let caller = Some(*self.caller_ids.entry(key).or_insert_with(|| {
                    self.callers.push(done);
                    self.callers.len() - 1
                }));
                let branch = Branch::root(self.table.rules[rule].iter());
                return Some(Place {
                    branch,
                    phase: Phase::Fork,
                    flags,
                    caller,
                    depth,
                    is_filled: false,
                });
            }
            Content::Function => self.function(&done)?,
            Content::Token { .. } | Content::OneOf(_) => self.token(&done, item, false)?,
            _ => {
                let hole = Hole { pending: self.pending(row, item), flags, is_foreign: false };
                self.operand(&done, Step::Operand(hole))?;
            }
        }
        Some(done)
    }

    fn after_element(&mut self, place: Place) -> Option<Place> {
        let (_, item) = place.branch.hole();
        let Some(separator) = item.separator.first() else {
            return Some(Place {
                phase: if item.repeats { Phase::Open } else { Phase::Fork },
                ..place
            });
        };
        let fork = self.lookahead.forks.get(Question::Separator, &place.branch, place.flags);
        let way = self.pick(&fork, &place)?;
        self.steps.push(Step::Picks(fork, way));
        if way != PRESENT {
            return Some(Place { phase: Phase::Fork, ..place });
        }
        self.token(&place, separator, false)?;
        Some(Place {
            phase: if item.trailing || item.gaps { Phase::Open } else { Phase::Due },
            ..place
        })
    }

    /// Moves past a symbol, if it stands in the rules that `place` does.
    fn advance(&mut self, place: &Place) -> Option<usize> {
        let Progress { symbols: at, shared, .. } = self.progress;
        let own = Nesting { depth: place.depth, shared };
        (self.progress.symbols, self.progress.shared) = (at + 1, place.depth);
        self.shape.nestings.get(at).map_or(true, |nesting| *nesting == own).then_some(at)
    }

    fn token(
        &mut self,
        place: &Place,
        item: &'static Item,
        is_run_time_operator: bool,
    ) -> Option<()> {
        let at = self.advance(place).filter(|&at| self.fits(at, item) != Answer::No)?;
        let mut class = Class { is_run_time_operator, ..self.classes[at].clone() };
        if class.fits(item) != Answer::Yes {
            class.guess(value_names(item).collect());
        }
        self.steps.extend(self.table.scanner.map(|_| Step::Expects(item)));
        self.steps.push(Step::Token(self.lookahead.class_id(class)));
        Some(())
    }

    fn operand(&mut self, place: &Place, step: Step) -> Option<()> {
        self.advance(place).filter(|&at| self.shape.symbols.get(at) == Some(&Symbol::Operand))?;
        self.steps.push(step);
        Some(())
    }

    /// A function gives an operand or a text, or in a ready-made tree perhaps a rule's node.
    fn function(&mut self, place: &Place) -> Option<()> {
        loop {
            let at = self.progress.symbols;
            self.steps.push(match self.shape.symbols.get(at)? {
                Symbol::Operand => Step::Operand(Hole { is_foreign: true, ..Hole::ANY }),
                _ => Step::Token(self.lookahead.class_id(self.classes[at].clone())),
            });
            (self.progress.symbols, self.progress.shared) = (at + 1, place.depth);
            if !self.shape.nestings.get(at + 1).is_some_and(|next| next.shared > place.depth) {
                return Some(());
            }
        }
    }

    fn pending(&self, row: &Row, item: &Item) -> Pending {
        let open = fixity_of(row.power, self.shape.fixity).map_or(Pending::ANY, Pending::after);
        let open = if row.restraint.none.is_some() { open.without_prefix() } else { open };
        match item.content {
            Content::Open(None) => open,
            Content::Open(Some(power)) => open.with_power(power),
            Content::Operand(pending) => pending,
            _ => Pending::ANY,
        }
    }

    fn is_whole(&self, row: &Row) -> bool {
        let own = position(row);
        let same_kind = match self.shape.kind {
            None | Some(NodeKind::Rule) => true,
            Some(NodeKind::Prefix) => own == Some(Position::Prefix),
            Some(NodeKind::Infix) => own == Some(Position::Infix),
            Some(NodeKind::Postfix) => own == Some(Position::Postfix),
            // A group leaves no node.
            Some(_) => own.is_none() && !row.group,
        };
        self.progress.symbols == self.shape.symbols.len()
            && self.shape.fixity.map_or(true, |fixity| Some(fixity.position()) == own)
            && same_kind
    }

    fn finish(mut self, row: &'static Row, is_filled: bool) -> Match {
        let mut restraint = row.restraint;
        if first_item(row) == 0 {
            let fixity = fixity_of(row.power, self.shape.fixity);
            let level = restraint.strict.filter(|_| fixity.is_none());
            self.steps.insert(0, Step::Starts { fixity, level });
        }
        if let Some(operand) = row.items.last().filter(|_| is_open(row) && is_filled) {
            self.steps.push(Step::Releases(self.pending(row, operand)));
        }
        if position(row) == Some(Position::Prefix) {
            restraint = Restraint { strict: restraint.strict.filter(|_| !is_filled), none: None };
        }
        if restraint != Restraint::NONE {
            self.steps.push(Step::Restrains { restraint, is_sure: true });
        }
        Match { row, steps: self.steps, touching: self.touching }
    }
}
