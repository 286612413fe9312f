//! What the code of a row needs besides its tokens and operands, so that `emit` declares only that.

use super::{brackets, Branch, Lead, Plan, Start};
use crate::model::{
    Associativity, Choice, Code, Exit, Filler, Fixity, Grammar, Item, Position, Row,
};

/// What a row that starts an operand asks of the hole that it stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    /// `None` where the power comes at run time.
    Prefix(Option<Fixity>),
    StrictAtom(u16),
}

/// What a piece of the user's code does besides giving a value.
#[derive(Clone, Copy, Default)]
pub struct Effects {
    pub exit: Exit,
    pub uses_cx: bool,
    /// Whether it may call `cx.report`.
    pub reports: bool,
}

impl Effects {
    pub fn of<'c>(grammar: &Grammar, code: impl IntoIterator<Item = &'c Code>) -> Self {
        let mut all = Self::default();
        for code in code {
            let cx = grammar.cx.as_ref().filter(|cx| code.mentions(cx));
            all.exit = all.exit.max(code.exit());
            all.uses_cx |= cx.is_some();
            all.reports |=
                cx.is_some_and(|cx| !code.uses_only(cx, &["span", "operator_span", "state"]));
        }
        all
    }

    pub fn may_fail(self) -> bool {
        self.exit != Exit::Never || self.reports
    }

    pub fn needs_span(self) -> bool {
        self.uses_cx || self.may_fail()
    }
}

impl Grammar {
    pub fn row_yields_output(&self, row: &Row) -> bool {
        !matches!(row.position, Position::Rule(rule) if !self.rule_yields_output(rule))
    }

    /// Those of `wrap`'s action, if what `action` yields may need it.
    pub fn wrapping(&self, action: &Code) -> Option<Effects> {
        self.wrap_effects().filter(|_| !action.diverges())
    }

    /// A macro in it is taken not to return, so that `recover` can still use it.
    pub fn wrap_effects(&self) -> Option<Effects> {
        let effects = Effects::of(self, [&self.wrap.as_ref()?.action]);
        let exit = if effects.exit == Exit::Visible { Exit::Visible } else { Exit::Never };
        Some(Effects { exit, ..effects })
    }

    pub fn row_wrapping(&self, row: &Row) -> Option<Effects> {
        let action = row.action.as_ref().filter(|_| self.row_yields_output(row))?;
        let is_operand = |hole: &&crate::model::Hole| hole.is_operand() && hole.is_single();
        let mut operands =
            row.holes().filter(is_operand).map(|hole| &hole.binding).chain(&row.left);
        self.wrapping(action).filter(|_| !operands.any(|operand| action.is(&operand.name)))
    }

    /// Those of all that runs when `row` ends, `wrap` included.
    pub fn effects(&self, row: &Row) -> Effects {
        let (own, wrap) =
            (Effects::of(self, row.code()), self.row_wrapping(row).unwrap_or_default());
        Effects {
            exit: own.exit.max(wrap.exit),
            uses_cx: own.uses_cx || wrap.uses_cx,
            reports: own.reports || wrap.reports,
        }
    }

    /// Whether `rows` need to know where they start.
    pub fn needs_start(&self, rows: &[&Row]) -> bool {
        let needs = |row: &&Row| row.left_span.is_some() || self.effects(row).needs_span();
        self.recovers() || rows.iter().any(needs)
    }

    /// Whether `rows` need the span of their leading tokens.
    pub fn needs_run_span(&self, rows: &[&Row]) -> bool {
        rows.iter().any(|row| {
            self.effects(row).uses_cx
                || self.may_conflict(row)
                || self.demand(row).is_some()
                || row.refuses_postfix()
        })
    }

    /// Whether `none` or `forbid` can refuse the operator that follows `row`'s open operand.
    pub fn may_conflict(&self, row: &Row) -> bool {
        let is_forbidden =
            |level| self.forbidden.iter().any(|it| it.levels.0 == level || it.levels.1 == level);
        row.position.is_open()
            && row.fixity().map_or(true, |fixity| {
                matches!(fixity, Fixity::Infix(Associativity::None, _))
                    || is_forbidden(fixity.powers().1)
            })
    }

    pub fn demand(&self, row: &Row) -> Option<Demand> {
        let is_none_at = |level| {
            let mut rows =
                self.rows.iter().filter(|it| it.is_none && it.position == Position::Prefix);
            rows.any(|row| row.fixity().is_some_and(|own| own.powers().0 == level))
        };
        match (row.position, row.fixity()) {
            (Position::Atom, _) => row.strict.map(Demand::StrictAtom),
            (Position::Prefix, Some(Fixity::Prefix(level))) if !is_none_at(level) => None,
            (Position::Prefix, fixity) => Some(Demand::Prefix(fixity)),
            _ => None,
        }
    }
}

impl<'g> Branch<'g> {
    /// Whether an action binds the span of token `index`, or an error points back at it.
    pub fn needs_span_of(&self, index: usize) -> bool {
        let is_anchor = |row: &Row| {
            (index + 1..=row.items.len()).any(|later| brackets::anchor(row, later) == Some(index))
        };
        let is_bound = |row: &Row| row.items[index].token().is_some_and(|it| it.span.is_some());
        // An operand makes its own errors.
        let may_lack = |row: &&Row| match &row.items[row.run().len()..] {
            [] => false,
            [Item::Hole(last)] => !last.is_operand() || last.list().is_some(),
            _ => true,
        };
        let may_fail = self.rows.len() > 1 || self.rows.iter().any(may_lack);
        self.rows.iter().any(|row| is_bound(row) || (may_fail && is_anchor(row)))
    }
}

impl<'g> Plan<'g> {
    /// Whether `row` may end with no token consumed.
    pub fn may_be_empty(&self, row: &'g Row) -> bool {
        row.left.is_none()
            && row.run().is_empty()
            && (self.may_stall() || !self.leads(row, 0).iter().all(Lead::is_testable))
    }

    /// Whether a row that the next tokens select may still consume none of them.
    pub fn may_stall(&self) -> bool {
        self.grammar.recovers() || self.operands.iter().any(Lead::is_function)
    }

    /// The tokens that only start strict atoms, which the hole of `lead` would refuse.
    pub fn too_loose_atoms(&self, lead: &Lead<'g>) -> Vec<&'g Choice> {
        let hole = lead.hole.and_then(|(row, index)| row.items[index].hole());
        let Some(&Filler::Operand(Some(power))) = hole.map(|hole| &hole.filler) else {
            return Vec::new();
        };
        let is_too_loose = |row: &&Row| matches!(self.grammar.demand(row), Some(Demand::StrictAtom(level)) if level < power);
        let (mut refused, mut taken) = (Vec::new(), Vec::new());
        for (branch, leads) in self.nud.next.iter().zip(self.ways(&self.nud)) {
            let firsts = leads.iter().filter_map(Lead::run).flat_map(|run| &run[0].choices);
            if branch.rows.iter().all(is_too_loose) { &mut refused } else { &mut taken }
                .extend(firsts);
        }
        refused.retain(|own: &&Choice| !taken.iter().any(|it: &&Choice| it.may_overlap(own)));
        refused
    }

    /// Whether a function of last resort takes every operand that no row does.
    pub fn takes_any_operand(&self) -> bool {
        self.operands.iter().any(|lead| lead.is_function() && lead.guards.is_empty())
    }

    /// Whether the next token alone tells the operator.
    pub fn is_one_lookup(&self) -> bool {
        let mut leads = self.ways(&self.led).iter().flatten();
        leads.all(|lead| lead.guards.is_empty() && lead.run().is_some_and(|run| run.len() == 1))
    }

    /// How many tokens a strict parse sees at once, unless a guard asks for more.
    pub fn lookahead(&self) -> usize {
        let reach = |lead: &Lead<'_>| {
            let asks = |code: &Code| self.grammar.cx.as_ref().is_some_and(|cx| code.mentions(cx));
            let guards = lead.guards.iter().filter(|guard| guard.row.conditions().any(asks));
            let seen = guards.map(|guard| guard.at + guard.row.visible_run() + 1);
            seen.chain(lead.run().map(<[_]>::len)).max()
        };
        let of_branch = |branch: &Branch<'g>| {
            let has_choice = branch.step.end == 0 || branch.next.len() + branch.ends.len() > 1;
            let ways = self.ways(branch).iter().filter(|_| has_choice).flatten();
            let follow = branch.hole().map(|_| self.follow(branch)).unwrap_or_default();
            ways.chain(self.element(branch)).chain(&follow).filter_map(reach).max()
        };
        self.branches().into_iter().filter_map(of_branch).max().unwrap_or(1).max(1)
    }

    /// The rules that end with a list of rules, however deep. To tell junk from the end of that
    /// list, they must ask their caller what may follow them.
    pub(super) fn find_open_ended_rules(&self) -> Vec<bool> {
        let mut found = vec![false; self.rules.len()];
        let is_open_ended = |row: &'g Row, found: &[bool]| {
            row.items.iter().enumerate().any(|(index, item)| {
                let Item::Hole(hole) = item else { return false };
                matches!(hole.filler, Filler::Rule(rule) if hole.list().is_some() || found[rule])
                    && self
                        .leads(row, index + 1)
                        .iter()
                        .any(|it| matches!(it.start, Start::Nothing))
            })
        };
        while let Some(rule) = (0..found.len()).find(|&rule| {
            self.grammar.recovers()
                && !found[rule]
                && self.grammar.rule_rows(rule).any(|row| is_open_ended(row, &found))
        }) {
            found[rule] = true;
        }
        found
    }
}
