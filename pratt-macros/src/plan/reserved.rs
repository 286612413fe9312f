//! The symbols that cannot become operators at run time without changing how a row parses.

use super::junctions::{begins, Ending, Junction, Junctions};
use super::{Lead, Plan};
use crate::model::{Choice, Position, Row};
use std::collections::BTreeMap;

/// A definition that `row` cannot live with.
pub struct Reserved<'g> {
    pub symbol: &'g str,
    pub row: &'g Row,
    pub clash: Clash,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Clash {
    /// Any in the row's own position, since the symbol selects the row through a rule.
    Selects,
    Prefix,
    /// An infix or postfix operator with this left power or a higher one.
    From(u16),
    /// One with just this left power, which `forbid` keeps from an operator before it.
    At(u16),
}

pub fn reserved<'g>(plan: &Plan<'g>) -> Vec<Reserved<'g>> {
    let known = plan.grammar.named_tokens.iter().chain(plan.grammar.mentioned_tokens());
    let known = known.filter(|token| !token.varies).map(|token| (token.name.as_str(), token));
    let mut list = List { plan, known: known.collect(), found: BTreeMap::new() };
    plan.junctions.all.iter().for_each(|junction| list.junction(junction));
    list.rows_that_start_with_rules();
    list.juxtaposed_operands();
    list.operators_after_absent_operands();

    let mut all: Vec<Reserved<'g>> = Vec::new();
    for ((symbol, clash), row) in list.found {
        let is_implied = all.last().is_some_and(|last| {
            last.symbol == symbol && matches!((last.clash, clash), (Clash::From(_), Clash::From(_)))
        });
        if !is_implied {
            all.push(Reserved { symbol, row, clash });
        }
    }
    all
}

struct List<'p, 'g> {
    plan: &'p Plan<'g>,
    /// The tokens that have one spelling.
    known: BTreeMap<&'g str, &'g Choice>,
    found: BTreeMap<(&'g str, Clash), &'g Row>,
}

impl<'g> List<'_, 'g> {
    /// Reserves each token that can start `lead`.
    fn reserve(&mut self, lead: &Lead<'g>, row: &'g Row, clash: Clash) {
        let Some([first, ..]) = lead.run() else { return };
        let mut symbols = Vec::new();
        for choice in &first.choices {
            if !choice.varies {
                symbols.push(choice.name.as_str());
            }
            // Only its guard knows which tokens `word @ _ if …` takes.
            if lead.guards.is_empty() {
                let covered = self.known.iter().filter(|(_, token)| choice.key.covers(&token.key));
                symbols.extend(covered.map(|(name, _)| *name));
            }
        }
        for symbol in symbols {
            self.found.entry((symbol, clash)).or_insert(row);
        }
    }

    fn junction(&mut self, junction: &Junction<'g>) {
        let (operands, operators) = (&self.plan.operands, &self.plan.junctions.operators);
        let endings = || junction.endings.iter().chain(&junction.inner_endings);
        let floor = endings().filter_map(Ending::floor).min();
        let mut clashes = Vec::from_iter(floor.and_then(|it| it.try_into().ok()).map(Clash::From));
        let forbidden = endings().flat_map(|ending| self.forbidden_after(ending));
        clashes.extend(forbidden.filter(|&level| Some(level.into()) < floor).map(Clash::At));

        let may_be_absent = endings().any(|ending| ending.floor().is_none());
        let juxtaposes = operators.iter().any(|(row, lead)| {
            let power = row.fixity().map_or(u32::MAX, |fixity| fixity.powers().0.into());
            let takes = |it: &Ending<'_>| it.allows(lead) && it.floor().is_some_and(|f| f <= power);
            lead.is_operand() && endings().any(takes)
        });
        for follower in &junction.followers {
            let Some(run) = follower.run() else {
                for (lead, clash) in
                    operands.iter().flat_map(|it| clashes.iter().map(move |c| (it, c)))
                {
                    self.reserve(lead, junction.row, *clash);
                }
                continue;
            };
            // An operator is selected before juxtaposition is tried.
            let is_operator =
                |(_, lead): &(_, Lead<'_>)| lead.is_unconditional() && begins(lead, run);
            let starts_operand =
                may_be_absent || (juxtaposes && !operators.iter().any(is_operator));
            for clash in clashes.iter().copied().chain(starts_operand.then_some(Clash::Prefix)) {
                self.reserve(follower, junction.row, clash);
            }
        }
    }

    /// The levels that are an error after `ending`, if it is an operator's open operand.
    fn forbidden_after(&self, ending: &Ending<'g>) -> Vec<u16> {
        let is_open = ending.row.position.is_open()
            && ending.floor().is_some()
            && ending.row.holes().last().is_some_and(|last| std::ptr::eq(last, ending.hole));
        let own = ending.row.fixity().filter(|_| is_open).map(|fixity| fixity.powers().1);
        let pairs = self
            .plan
            .grammar
            .forbidden
            .iter()
            .flat_map(|it| [it.levels, (it.levels.1, it.levels.0)]);
        pairs.filter(|(level, _)| Some(*level) == own).map(|(_, other)| other).collect()
    }

    /// `TABLE` shows the tokens that other rows start with.
    fn rows_that_start_with_rules(&mut self) {
        let rows =
            self.plan.grammar.rows.iter().filter(|row| !matches!(row.position, Position::Rule(_)));
        for row in rows.filter(|row| row.run().is_empty()) {
            for lead in self.plan.leads(row, 0) {
                if lead.run().is_some_and(|run| run.len() == 1) {
                    self.reserve(&lead, row, Clash::Selects);
                }
            }
        }
    }

    /// `f -x` is an application, unless `-` is an infix operator.
    fn juxtaposed_operands(&mut self) {
        let (operands, operators) = (&self.plan.operands, &self.plan.junctions.operators);
        if let Some((row, _)) = operators.iter().find(|it| it.1.is_operand()) {
            operands.iter().for_each(|lead| self.reserve(lead, row, Clash::From(0)));
        }
    }

    /// `a.. - b` is a difference, unless `-` is a prefix operator.
    fn operators_after_absent_operands(&mut self) {
        let Junctions { row_endings, operators, .. } = &self.plan.junctions;
        for (row, _) in row_endings.iter().filter(|(_, ending)| ending.floor().is_none()) {
            let strict = row.strict_level();
            for (operator, lead) in operators {
                let power = operator.fixity().map(|fixity| fixity.powers().0);
                if power.is_some_and(|power| power <= strict.unwrap_or(u16::MAX)) {
                    self.reserve(lead, row, Clash::Prefix);
                }
            }
        }
    }
}
