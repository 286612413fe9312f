//! Which lists hold statements, and which tokens show where a statement or a block begins or ends.
//! Recovery finds its way back by them.

use super::{brackets, Lead, Plan};
use crate::model::{Choice, Filler, Grammar, Hole, Item, Key, Row, TokenPattern};

#[derive(Default)]
pub struct Blocks {
    /// By rule, whether a list of it can be a block.
    is_statement: Vec<bool>,
    /// By rule, whether it has a block in it. A statement's own blocks do not count.
    has_block: Vec<bool>,
}

/// The tokens of each of the runtime's `Landmark`s. The first that has a token counts.
pub struct Landmarks<'g> {
    pub closers: Vec<&'g Choice>,
    pub frames: Vec<&'g Choice>,
    pub terminators: Vec<&'g Choice>,
    pub starts: Vec<&'g Choice>,
}

fn ends_statements(token: &TokenPattern) -> bool {
    token.choices.iter().all(|choice| brackets::is_named(choice, "; \n semi semicolon newline eol"))
}

fn rule_of(hole: &Hole) -> Option<usize> {
    match hole.filler {
        Filler::Rule(rule) => Some(rule),
        _ => None,
    }
}

/// The rule that `hole` repeats, unless something like a comma parts the elements.
fn repeated(hole: &Hole) -> Option<usize> {
    rule_of(hole)
        .filter(|_| hole.list().is_some() && hole.separator().map_or(true, ends_statements))
}

/// The rules that a parse can be in before it enters any operand or list.
fn outermost(grammar: &Grammar) -> Vec<usize> {
    let is_entry =
        |&rule: &usize| grammar.start == Some(rule) || !grammar.rules[rule].visibility.is_empty();
    let mut found: Vec<usize> = (0..grammar.rules.len()).filter(is_entry).collect();
    let mut index = 0;
    while let Some(&rule) = found.get(index) {
        let holes = grammar.rule_rows(rule).flat_map(Row::holes);
        for inner in holes.filter(|hole| hole.list().is_none()).filter_map(rule_of) {
            found.extend(Some(inner).filter(|inner| !found.contains(inner)));
        }
        index += 1;
    }
    found
}

impl Blocks {
    /// A repeated rule is a statement if the whole input repeats it, if it nests without an operand
    /// in between, or if a token like `;` ends it. The arms of a `CASE` are none of these.
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        let (grammar, none) = (plan.grammar, vec![false; plan.rules.len()]);
        let mut blocks = Self { is_statement: none.clone(), has_block: none };
        if !grammar.recovers() {
            return blocks;
        }
        let outermost = outermost(grammar).into_iter().flat_map(|rule| grammar.rule_rows(rule));
        for rule in outermost.flat_map(Row::holes).filter_map(repeated) {
            blocks.is_statement[rule] = true;
        }
        for hole in grammar.rows.iter().flat_map(Row::holes) {
            let Some(rule) = repeated(hole) else { continue };
            let mut lasts = grammar.rule_rows(rule).filter_map(|row| row.items.last()?.token());
            blocks.is_statement[rule] |= hole.separator().is_some()
                || lasts.any(ends_statements)
                || plan.reaches_itself(rule, |_, _| true);
        }
        while let Some(rule) = (0..plan.rules.len()).find(|&rule| {
            !blocks.has_block[rule]
                && !blocks.is_statement[rule]
                && grammar.rule_rows(rule).any(|row| blocks.lies_ahead(row, 0))
        }) {
            blocks.has_block[rule] = true;
        }
        blocks
    }

    pub fn exist(&self) -> bool {
        self.is_statement.contains(&true)
    }

    pub fn is_block(&self, hole: &Hole) -> bool {
        repeated(hole).is_some_and(|rule| self.is_statement[rule])
    }

    fn holds_block(&self, item: &Item) -> bool {
        let has_block = |hole| rule_of(hole).is_some_and(|rule| self.has_block[rule]);
        item.hole().is_some_and(|hole| self.is_block(hole) || has_block(hole))
    }

    /// Whether `row` has a block from item `index` on.
    pub fn lies_ahead(&self, row: &Row, index: usize) -> bool {
        row.items[index..].iter().any(|item| self.holds_block(item))
    }
}

fn fixed<'g>(tokens: impl IntoIterator<Item = &'g TokenPattern>) -> Vec<&'g Choice> {
    let choices = tokens.into_iter().flat_map(|token| &token.choices);
    choices.filter(|choice| !choice.varies && choice.key != Key::Any).collect()
}

fn is_among(choice: &Choice, others: &[&Choice]) -> bool {
    others.iter().any(|other| other.key.overlaps(&choice.key))
}

impl<'g> Plan<'g> {
    pub fn landmarks(&self) -> Landmarks<'g> {
        let (blocks, rows) = (&self.blocks, &self.grammar.rows);
        let own = |row: &'g Row| fixed(row.items.iter().filter_map(Item::own_token));
        let (framing, plain): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| blocks.lies_ahead(row, 0));
        let elsewhere: Vec<&Choice> = plain.into_iter().flat_map(own).collect();
        let mut frames: Vec<&Choice> = framing.iter().copied().flat_map(own).collect();
        frames.retain(|choice| !is_among(choice, &elsewhere));
        let mut closers = Vec::new();
        for row in framing {
            if let [.., block, Item::Token(closer)] = &row.items[..] {
                closers.extend(fixed(Some(closer).filter(|_| blocks.holds_block(block))));
            }
            // `{` opens a block even if it also opens a table.
            if let [.., Item::Token(opener), block, Item::Token(_)] = &row.items[..] {
                let mut sure = self.sure_brackets.iter();
                let opens = blocks.holds_block(block) && sure.any(|(own, _)| own.same(opener));
                frames.extend(fixed(opens.then_some(opener)));
            }
        }

        let mut terminators = fixed(
            rows.iter()
                .flat_map(|row| &row.items)
                .filter_map(Item::own_token)
                .filter(|it| ends_statements(it)),
        );
        frames.retain(|choice| !is_among(choice, &terminators));
        closers.retain(|choice| !is_among(choice, &terminators));
        terminators.dedup_by(|a, b| a.key == b.key);

        let firsts = |leads: &[Lead<'g>]| fixed(leads.iter().filter_map(|it| Some(it.run()?[0])));
        let lists = self.branches().into_iter();
        let lists = lists.filter(|branch| branch.hole().is_some_and(|hole| blocks.is_block(hole)));
        let mut starts: Vec<&Choice> = lists.flat_map(|list| firsts(self.element(list))).collect();
        let in_expressions = self.operands.iter().chain(&self.operators).filter_map(Lead::run);
        let in_expressions: Vec<&Choice> = in_expressions.flat_map(|run| &run[0].choices).collect();
        starts.retain(|choice| !is_among(choice, &in_expressions));

        // An arm that an earlier one covers would be unreachable.
        frames.retain(|choice| !is_among(choice, &closers));
        let taken = [&closers[..], &frames, &terminators].concat();
        starts.retain(|choice| !is_among(choice, &taken));
        Landmarks { closers, frames, terminators, starts }
    }
}
