//! A point in the rows of one function, and what is known there.

use super::hints::lacking;
use super::identifiers;
use super::select::Candidate;
use super::signature::{output, result, rule_output};
use crate::model::{spell_run, Row, TokenPattern};
use crate::plan::{brackets, Branch, Lead, Plan, Start};
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy)]
pub struct Site<'p, 'g> {
    pub plan: &'p Plan<'g>,
    /// By rule, the code of each shape. It has no function, since its type has no name.
    pub shapes: &'p [TokenStream],
    pub rule: Option<usize>,
    /// The branch that the rows' first tokens have selected.
    pub top: &'p Branch<'g>,
    pub branch: &'p Branch<'g>,
}

/// Whether a run's name is known before its tokens are.
pub fn is_spelled(run: &[&TokenPattern]) -> bool {
    run.iter().all(|token| token.only_name().is_some())
}

impl<'p, 'g> Site<'p, 'g> {
    pub fn new(plan: &'p Plan<'g>, shapes: &'p [TokenStream], top: &'p Branch<'g>) -> Self {
        Self { plan, shapes, rule: None, top, branch: top }
    }

    pub fn at(self, branch: &'p Branch<'g>) -> Self {
        Self { branch, ..self }
    }

    pub fn has_left(&self) -> bool {
        self.top.rows.first().is_some_and(|row| row.left.is_some())
    }

    /// What the function returns.
    pub fn result(&self) -> TokenStream {
        let grammar = self.plan.grammar;
        result(
            grammar,
            &self.rule.map_or_else(|| output(grammar), |rule| rule_output(grammar, rule)),
        )
    }

    /// Whether the name of the leading tokens is in `_name`, since the input decides it.
    pub fn has_name_variable(&self) -> bool {
        let (grammar, top) = (self.plan.grammar, self.top);
        let is_mentioned = |row: &&Row| {
            grammar.may_conflict(row)
                || grammar.demand(row).is_some()
                || row.strict.is_some()
                || row.is_none
        };
        match top.hole() {
            Some(hole) => !hole.is_operand() && top.rows.iter().any(is_mentioned),
            None => {
                (top.leader().run_time_power().is_some() || !is_spelled(&top.run()))
                    && top.rows.iter().any(|row| is_mentioned(row) || row.holes().next().is_some())
            }
        }
    }

    /// The name of the leading tokens.
    pub fn name(&self) -> TokenStream {
        let name = spell_run(&self.top.run());
        match self.has_name_variable() {
            true => quote!(_name),
            false => quote!(#name),
        }
    }

    /// The same without the tokens whose text varies, if it has others: `as` for `"as" Name(_)`.
    pub fn operator_name(&self) -> TokenStream {
        let fixed = Vec::from_iter(self.top.run().into_iter().filter(|token| !token.varies()));
        match spell_run(&fixed) {
            _ if fixed.is_empty() || !is_spelled(&fixed) => self.name(),
            name => quote!(#name),
        }
    }

    /// The name of what stands before the hole, for "expected an expression after …".
    pub fn after(&self) -> TokenStream {
        let (row, index) = (self.branch.rows[0], self.branch.step.start);
        let run = row.run();
        let reads_as_one = run.len() == 1 || !run.iter().any(|token| token.varies());
        match index {
            0 if self.rule.is_some() => quote!(_after),
            1.. if index == run.len() && reads_as_one && row.role().is_none() => self.name(),
            _ => {
                let token = row.items[..index].last().and_then(|item| item.token());
                let name = token.and_then(|token| token.only_name()).unwrap_or_default();
                quote!(#name)
            }
        }
    }

    /// Whether one of `rows` is still in the running, if that may be false. Only the holes before
    /// item `filled` count.
    fn enabled(&self, rows: &[&Row], filled: usize) -> Option<TokenStream> {
        if rows.len() == self.branch.rows.len() || self.branch.step.end == 0 {
            return None;
        }
        let of_row = |row: &&Row| {
            let is_mixed = self.top.has_mixed_conditions() && row.is_conditional();
            let own = is_mixed.then(|| identifiers::enabled(row)).map(|local| quote!(#local));
            let shared = (0..filled).filter(|&at| self.plan.is_shared_as_optional(row, at));
            let shared = shared.map(identifiers::operand).map(|local| quote!(#local.is_some()));
            let tests: Vec<_> = own.into_iter().chain(shared).collect();
            (!tests.is_empty()).then(|| quote!(#(#tests)&&*))
        };
        match &rows.iter().map(of_row).collect::<Option<Vec<_>>>()?[..] {
            [only] => Some(only.clone()),
            several => Some(quote!((#(#several)||*))),
        }
    }

    /// The rows of each way on: the branch's `next`, and then its `ends`.
    fn ways(&self) -> impl Iterator<Item = &'p [&'g Row]> {
        self.branch.next.iter().map(|next| &next.rows[..]).chain(self.branch.ends.chunks(1))
    }

    /// For each way after the branch's step, what selects it. The results are the ways' numbers.
    pub fn choices(&self) -> Vec<Vec<Candidate<'g>>> {
        let mut all = Vec::new();
        for (index, (rows, leads)) in self.ways().zip(self.plan.ways(self.branch)).enumerate() {
            let (enabled, index) =
                (self.enabled(rows, self.branch.step.end), super::syntax::index_literal(index));
            let candidate = |lead: &Lead<'g>| Candidate {
                lead: lead.clone(),
                enabled: enabled.clone(),
                result: quote!(#index),
            };
            all.push(leads.iter().map(candidate).collect());
        }
        all
    }

    /// What may follow the branch's hole, asked from inside it. The results are `true`.
    pub fn follow(&self, is_filled: bool) -> Vec<Candidate<'g>> {
        let (plan, index) = (self.plan, self.branch.step.start);
        let going_on = self.branch.next.iter().map(|next| plan.branch_leads(next));
        let leads = going_on.chain(std::iter::repeat(vec![Lead::always(Start::Nothing)]));
        let mut all = Vec::new();
        for (rows, leads) in self.ways().zip(leads) {
            if is_filled || !rows.iter().all(|row| plan.is_shared_as_optional(row, index)) {
                let enabled = self.enabled(rows, index);
                let candidate =
                    |lead| Candidate { lead, enabled: enabled.clone(), result: quote!(true) };
                all.extend(leads.into_iter().map(candidate));
            }
        }
        all
    }

    /// Whether each row has a block from item `index` on.
    pub fn has_block_ahead(&self, index: usize) -> bool {
        let rows = &self.branch.rows;
        !rows.is_empty() && rows.iter().all(|row| self.plan.blocks.lies_ahead(row, index))
    }

    /// Tells recovery of `error`, if it stands before a block.
    pub fn before_block(&self, index: usize, error: TokenStream) -> TokenStream {
        match self.has_block_ahead(index) {
            true => quote!(__rt::before_block(#error, _input)),
            false => error,
        }
    }

    /// The error for none of `candidates` standing at item `index`.
    pub fn missing(&self, index: usize, candidates: &[Candidate<'g>]) -> TokenStream {
        let rows = &self.branch.rows;
        let closer = |row: &&'g Row| row.items[brackets::around(row, index)?.closer].token();
        let closes = |candidate: &Candidate<'g>| {
            let mut closers = rows.iter().filter_map(closer);
            candidate.lead.run().is_some_and(|run| closers.any(|closer| run[0].same(closer)))
        };
        let mut candidates = candidates.to_vec();
        candidates.sort_by_key(closes);
        // The closer must come last in the error's own list.
        if let Some(last) =
            candidates.last_mut().filter(|last| closes(last) && last.lead.is_unconditional())
        {
            let ends_all = rows.iter().all(|row| {
                closer(row).is_some_and(|it| last.lead.run().is_some_and(|run| run[0].same(it)))
            });
            let is_next =
                |row: &&Row| brackets::around(row, index).is_some_and(|pair| pair.closer == index);
            last.enabled = last.enabled.take().filter(|_| !(ends_all && rows.iter().all(is_next)));
        }
        // In `a[i`, the closer fits only because the hole that `a[:j]` shares is filled.
        let closer_if = candidates.last_mut().filter(|last| closes(last));
        if let Some(enabled) = closer_if.and_then(|last| last.enabled.take()) {
            let without = self.missing(index, &candidates[..candidates.len() - 1]);
            let with = self.missing(index, &candidates);
            return quote!((if #enabled { #with } else { #without }));
        }
        let (hints, wants) = lacking(self.plan, &candidates);
        let wants = wants.unwrap_or_else(|| quote!(&[]));
        let is_unclosed = candidates.last().is_some_and(closes);
        let bracketed = rows.iter().find(|row| closer(row).is_some());
        let anchor =
            bracketed.or(rows.first()).and_then(|row| Some((row, brackets::anchor(row, index)?)));
        let error = match anchor {
            None if self.rule.is_some() && index == 0 => {
                quote!(__rt::unexpected(_input, #wants, _after))
            }
            None => quote!(__rt::unexpected(_input, #wants, "")),
            Some((row, anchor)) => {
                let name = row.items[anchor].token().and_then(TokenPattern::only_name);
                let name = name.map_or_else(|| self.name(), |name| quote!(#name));
                let (function, span) = (
                    if is_unclosed { quote!(unclosed) } else { quote!(unfinished) },
                    identifiers::span(anchor),
                );
                let error = quote!(__rt::#function(_input, #wants, #name, &#span));
                match anchor == 0 && bracketed.is_none() && self.plan.grammar.recovers() {
                    true => quote!(__rt::unless_stray_row(#error, _input, _after_first)),
                    false => error,
                }
            }
        };
        let error = self.before_block(index, error);
        match hints.is_empty() {
            true => error,
            false => quote!({ #hints #error }),
        }
    }
}
