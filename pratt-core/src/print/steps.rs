//! What the parser does as it reads one node, and whether it would with a given text after it.

use super::forks::{fixity_of, Fork};
use super::lookahead::{Lookahead, Pick, END};
use super::vocabulary::Answer;
use crate::binding::{Fixity, Forbidden, Operator, Pending, Restraint, Winner};
use crate::table::Item;
use alloc::rc::Rc;

/// Where an operand stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hole {
    pub(super) pending: Pending,
    pub(super) flags: u32,
    /// Whether a hand-written function reads it, which may stop anywhere and know no parentheses.
    pub(super) is_foreign: bool,
}

impl Hole {
    pub(super) const ANY: Self = Self { pending: Pending::ANY, flags: 0, is_foreign: false };
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// A token of this class.
    Token(usize),
    /// The next token is read as one of these, which may be contextual.
    Expects(&'static Item),
    /// The left operand, which stands where the node does.
    Left,
    Operand(Hole),
    /// The parser picks this way.
    Picks(Rc<Fork>, usize),
    /// The node's row starts an operand. `level` is that of a strict atom.
    Starts {
        fixity: Option<Fixity>,
        level: Option<u16>,
    },
    /// This way of the operators' fork takes the left operand.
    Takes(usize, Fixity),
    /// A chain goes on, as its way is picked again.
    ChainGoesOn(usize, Fixity),
    ChainEnds(usize),
    /// The next operator must not conflict with the open operand that just ended.
    Releases(Pending),
    /// The row ends. Unless `is_sure`, the node may be of another row.
    Restrains {
        restraint: Restraint,
        is_sure: bool,
    },
}

/// What the text after a point asks of the operator there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Need {
    Nothing,
    /// An operand would take it, and must not: a strict row has to end the expression here.
    End,
    /// An enclosing node has it for its own.
    Taken(usize, Fixity),
}

/// A point between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    window: usize,
    need: Need,
    /// Whether a guard could make the parser go another way here.
    is_in_doubt: bool,
}

impl Point {
    pub(super) const END: Self = Self { window: END, need: Need::Nothing, is_in_doubt: false };

    /// The number of doubts here, once nothing more happens at this point.
    pub(super) fn settle(self) -> Option<u32> {
        (self.need != Need::End).then_some(self.is_in_doubt.into())
    }

    fn unless(self, goes_wrong: Answer) -> Option<Self> {
        let is_in_doubt = self.is_in_doubt || goes_wrong == Answer::Maybe;
        (goes_wrong != Answer::Yes).then_some(Self { is_in_doubt, ..self })
    }

    /// Only a strict row can keep an operator that `is_taken` from being so.
    fn leaving(self, is_taken: Answer) -> Option<Self> {
        match (is_taken, self.need) {
            (_, Need::End) | (Answer::Yes, Need::Nothing) => Some(Self { need: Need::End, ..self }),
            _ => self.unless(is_taken),
        }
    }
}

/// Follows the parser backwards.
pub(super) struct Rehearsal {
    pub(super) lookahead: Lookahead,
    pub(super) forbidden: Forbidden<'static>,
}

impl Rehearsal {
    /// The point before `step` and the doubts that it settles, for a node in `hole`. `None` if the
    /// parser would do something else. For an operand, it is the point at the operand's end.
    pub(super) fn undo(&mut self, step: &Step, hole: Hole, after: Point) -> Option<(Point, u32)> {
        let (flags, forbidden) = (hole.flags, self.forbidden);
        let before = match *step {
            Step::Token(class) => {
                let window = self.lookahead.before(class, after.window);
                return Some((Point { window, ..Point::END }, after.settle()?));
            }
            Step::Left | Step::Expects(_) => Some(after),
            Step::Operand(inner) => {
                let takes = |_, next: &_| inner.pending.yields_checked(next, forbidden);
                match self.next_operator(inner.flags, after, takes) {
                    is_taken if inner.is_foreign => after.unless(is_taken.min(Answer::Maybe)),
                    is_taken => after.leaving(is_taken),
                }
            }
            Step::Picks(ref fork, way) => self.picks(fork, way, after),
            Step::Starts { fixity, level } => {
                let is_admitted = fixity.map_or(true, |fixity| fixity.may_follow(hole.pending))
                    && level.map_or(true, |level| hole.pending.admits_strict(level));
                is_admitted.then_some(after)
            }
            Step::Takes(_, fixity)
                if !hole.pending.yields_checked(&Operator::new((), fixity), forbidden) =>
            {
                None
            }
            Step::Takes(way, fixity) | Step::ChainGoesOn(way, fixity) => {
                let fork = self.lookahead.forks.operators(flags);
                let before = self.picks(&fork, way, after).filter(|it| it.need != Need::End);
                before.map(|before| Point { need: Need::Taken(way, fixity), ..before })
            }
            Step::ChainEnds(own) => {
                after.leaving(self.next_operator(flags, after, |way, _| way == own))
            }
            Step::Releases(pending) => {
                after.leaving(self.next_operator(flags, after, |_, next| {
                    matches!(
                        pending.winner(next, forbidden),
                        Winner::NonAssociative | Winner::Forbidden
                    )
                }))
            }
            Step::Restrains { restraint, is_sure } => {
                self.restrains(restraint, is_sure, flags, after)
            }
        };
        Some((before?, 0))
    }

    fn picks(&mut self, fork: &Fork, way: usize, point: Point) -> Option<Point> {
        let picks = self.lookahead.picks(fork, point.window);
        let rivals = picks.iter().position(|pick| pick.way == way)?;
        Some(Point { is_in_doubt: point.is_in_doubt || rivals > 0, ..point })
    }

    fn restrains(
        &mut self,
        restraint: Restraint,
        is_sure: bool,
        flags: u32,
        point: Point,
    ) -> Option<Point> {
        let ends = self.next_operator(flags, point, |_, next| restraint.ends_before(next));
        let point = match point.need {
            Need::End if ends == Answer::Yes && is_sure => Point { need: Need::Nothing, ..point },
            Need::Taken(..) => point.unless(ends)?,
            _ => point,
        };
        point.unless(self.next_operator(flags, point, |_, next| restraint.refuses_postfix(next)))
    }

    /// Whether an operator is selected at `point`, and `test` holds for it and its way.
    fn next_operator(
        &mut self,
        flags: u32,
        point: Point,
        test: impl Fn(usize, &Operator<()>) -> bool,
    ) -> Answer {
        let fork = self.lookahead.forks.operators(flags);
        let picks = self.lookahead.picks(&fork, point.window);
        let answer = |way, fixity: Option<Fixity>| match fixity {
            Some(fixity) if test(way, &Operator::new((), fixity)) => Answer::Yes,
            Some(_) => Answer::No,
            None => Answer::Maybe,
        };
        match point.need {
            // The guards that chose it will choose it again.
            Need::Taken(way, fixity) if picks.iter().any(|pick| pick.way == way) => {
                answer(way, Some(fixity))
            }
            _ => {
                let of_pick =
                    |pick: &Pick| answer(pick.way, fixity_of(fork.ways[pick.way].power(), None));
                let may_be_none = !picks.last().is_some_and(|pick| pick.is_sure);
                let answers = picks.iter().map(of_pick).chain(may_be_none.then_some(Answer::No));
                answers.reduce(|a, b| if a == b { a } else { Answer::Maybe }).unwrap_or(Answer::No)
            }
        }
    }
}
