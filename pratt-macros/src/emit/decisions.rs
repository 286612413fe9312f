//! Where rows with a common beginning part ways.

use super::body::{enabled_local, Body, Path};
use super::index_literal;
use super::select::{total_match, Candidate};
use crate::model::Row;
use crate::plan::{Branch, Lead, Start};
use proc_macro2::TokenStream;
use quote::quote;

impl<'p, 'g> Body<'_, 'p, 'g> {
    /// Picks a way on after `branch`'s step.
    pub fn decide(&self, branch: &'p Branch<'g>, path: Path) -> TokenStream {
        let (emitter, at) = (self.emitter, branch.step.end);
        let enabled = |rows: &[&Row]| {
            let locals = rows.iter().map(|row| enabled_local(row));
            let may_be_off = path.has_mixed_conditions
                && rows.len() < branch.rows.len()
                && rows.iter().all(|row| row.is_conditional());
            may_be_off.then(|| {
                if rows.len() == 1 {
                    quote!(#(#locals)*)
                } else {
                    quote!((#(#locals)||*))
                }
            })
        };
        let go = |next: &'p Branch<'g>, is_selected| match at {
            0 => self.enter(next, is_selected),
            _ => self.branch(next, path, is_selected),
        };
        match (&branch.next[..], &branch.ends[..]) {
            ([], [row]) if at > 0 || !row.is_conditional() => return self.end(row),
            ([next], [])
                if at > 0
                    || next.hole().is_some()
                        && !next.rows.iter().any(|row| row.is_conditional()) =>
            {
                return go(next, false)
            }
            _ => {}
        }

        let mut candidates = Vec::new();
        let ways = branch.next.iter().map(|next| (emitter.plan.branch_leads(next), &next.rows[..]));
        let ends = branch.ends.chunks(1).map(|rows| {
            let lead = Lead::always(Start::Nothing);
            (vec![if at == 0 { lead.under(rows[0]) } else { lead }], rows)
        });
        for (index, (leads, rows)) in ways.chain(ends).enumerate() {
            let index = index_literal(index);
            candidates.extend(leads.into_iter().map(|lead| Candidate {
                lead,
                enabled: enabled(rows),
                result: quote!(#index),
            }));
        }
        let leads: Vec<Lead<'g>> =
            candidates.iter().map(|candidate| candidate.lead.clone()).collect();
        let default = take_default(&mut candidates).map(|candidate| candidate.result);
        // With no way that always applies, one that only lacks tokens can still be repaired.
        let only_lacks_tokens = |next: &Branch<'g>| {
            at > 0
                && next.hole().is_none()
                && !next.ends.is_empty()
                && enabled(&next.rows).is_none()
        };
        let repair = branch
            .next
            .iter()
            .enumerate()
            .filter(|(_, next)| default.is_none() && only_lacks_tokens(next));
        let repair = repair.min_by_key(|(_, next)| next.step.len()).map(|(index, _)| index);

        let mut arms: Vec<TokenStream> = branch
            .next
            .iter()
            .enumerate()
            .map(|(index, next)| go(next, repair != Some(index)))
            .collect();
        arms.extend(branch.ends.iter().map(|row| self.end(row)));
        let is_operand_default = leads.iter().any(|lead| matches!(lead.start, Start::Operand(_)));
        let fallback = default.clone().unwrap_or_else(|| {
            let index = index_literal(repair.unwrap_or(arms.len()));
            quote!(#index)
        });
        if default.is_none() && repair.is_none() {
            arms.push(self.fail(branch, at, &self.missing(branch, at, &leads)));
        }
        // Noting what else could have come costs time, so an operand's own error has to do.
        let others: Vec<Lead<'g>> =
            candidates.iter().map(|candidate| candidate.lead.clone()).collect();
        let otherwise = if (default.is_some() && is_operand_default && branch.ends.is_empty())
            || others.is_empty()
        {
            fallback
        } else {
            let expected = emitter.expected(&others);
            quote!({ __rt::optional(false, input, #expected); #fallback })
        };
        let way = emitter.select(candidates, &otherwise);
        let arms = arms.into_iter().enumerate().map(|(index, code)| {
            let index = index_literal(index);
            (quote!(#index), self.in_own_frame(&code))
        });
        let dispatch = total_match(&quote!(way), arms.collect());
        quote!(let way = #way; #dispatch)
    }

    /// A debug build gives every temporary of a function a slot of its own. In a closure, the ways
    /// that are not taken cost a deep input no stack.
    fn in_own_frame(&self, code: &TokenStream) -> TokenStream {
        let output = self.rule.map_or(&self.emitter.output, |rule| self.emitter.rule_output(rule));
        let inline = super::inline_always();
        quote!(__rt::run(#inline || -> __rt::Result<#output> { #code }))
    }
}

/// Takes out the candidate that applies when no other does, if there is one that needs no test.
fn take_default<'g>(candidates: &mut Vec<Candidate<'g>>) -> Option<Candidate<'g>> {
    let rank = |candidate: &Candidate<'g>| match candidate.lead.start {
        Start::Run(_) => 0,
        Start::Operand(_) => 1,
        Start::Function => 2,
        Start::Nothing => 3,
    };
    let is_sure = |candidate: &Candidate<'g>| {
        candidate.lead.is_unconditional() && candidate.enabled.is_none()
    };
    let (index, last) =
        candidates.iter().enumerate().max_by_key(|(_, candidate)| rank(candidate))?;
    (rank(last) > 0 && is_sure(last)).then(|| candidates.remove(index))
}
