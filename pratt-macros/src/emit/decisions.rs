//! Where rows with a common beginning part ways: the number of the way to take.

use super::hints::hints;
use super::readings::contextual_kinds;
use super::repairs::fail;
use super::select::{rank, select, Candidate};
use super::site::Site;
use super::syntax::{in_own_frame, index_literal};
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::quote;

/// With more candidates, their tests get a stack frame of their own. So do those within a row that
/// can recover, whose frame is large already.
const MOST_IN_FRAME: usize = 8;

pub struct Decision {
    pub way: TokenStream,
    /// The way that is taken with its tokens unseen, so that they can be repaired.
    pub unchecked: Option<usize>,
    /// The code of one more way, for input that fits none.
    pub failure: Option<TokenStream>,
}

pub fn decide<'g>(site: &Site<'_, 'g>) -> Decision {
    let (plan, branch, at) = (site.plan, site.branch, site.branch.step.end);
    let by_way = site.choices();
    let all = by_way.concat();
    let mut candidates = all.clone();
    let default = take_default(&mut candidates);
    // With no way that always applies, one that only lacks tokens can still be repaired.
    let lacks_tokens = |(_, next): &(usize, &Branch<'g>)| {
        // Were a block given up for want of its opener, its statements would be junk.
        let opens_block = branch.next.len() == 1
            && site.has_block_ahead(at)
            && !next.rows.iter().any(|row| row.is_conditional());
        plan.grammar.recovers()
            && default.is_none()
            && next.hole().is_none()
            && ((at > 0 && !next.ends.is_empty()) || opens_block)
    };
    let unchecked = branch.next.iter().enumerate().filter(lacks_tokens);
    let unchecked = unchecked.min_by_key(|(_, next)| next.step.len()).map(|(index, _)| index);
    let (hints, no_way) =
        (hints(plan, &candidates), index_literal(branch.next.len() + branch.ends.len()));
    // An operand that starts with a contextual token goes before the tokens that it looks like.
    let has_contextual = contextual_kinds(plan.first_operand_tokens()).is_some();
    candidates.extend(default.clone().filter(|it| has_contextual && it.lead.is_operand()));
    let fallback = default.or_else(|| by_way.get(unchecked?)?.first().cloned());
    let (otherwise, may_fail) = match fallback {
        None => (quote!(#no_way), true),
        Some(Candidate { enabled: None, result, .. }) if hints.is_empty() => (result, false),
        Some(Candidate { enabled: None, result, .. }) => (quote!({ #hints #result }), false),
        Some(Candidate { enabled: Some(enabled), result, .. }) => {
            (quote!(if #enabled { #hints #result } else { #no_way }), true)
        }
    };
    let is_operand = |it: &&Candidate<'g>| it.lead.is_operand() && is_sure(it);
    let operand = candidates.iter().find(is_operand).map(|it| it.result.clone());
    let is_large = candidates.len() > MOST_IN_FRAME || (plan.grammar.recovers() && at > 0);
    let way = select(plan, candidates, &otherwise);
    let way = if is_large { in_own_frame(&way, None) } else { way };
    let error = may_fail.then(|| site.missing(at, &all));
    match (error, operand.filter(|_| plan.grammar.recovers())) {
        // A rule's name changes the error, but not the repair: an error node for the operand.
        (Some(error), Some(operand)) => {
            let report =
                in_own_frame(&quote!(let _error = #error; __rt::report(_input, _error)), None);
            let way = quote!({ let _way = #way; if _way == #no_way { #report?; #operand } else { _way } });
            Decision { way, unchecked, failure: None }
        }
        (error, _) => Decision { way, unchecked, failure: error.map(|it| fail(site, at, &it)) },
    }
}

fn is_sure(candidate: &Candidate<'_>) -> bool {
    candidate.lead.is_unconditional() && candidate.enabled.is_none()
}

/// Takes out the candidate that applies when no other does, if there is one that needs no test.
fn take_default<'g>(candidates: &mut Vec<Candidate<'g>>) -> Option<Candidate<'g>> {
    let (index, last) = candidates.iter().enumerate().max_by_key(|(_, it)| rank(&it.lead))?;
    // An operand's own error would not say the name of the rule.
    let is_named = last.lead.is_operand() && last.lead.called_at(0).is_some();
    (last.lead.run().is_none() && is_sure(last) && !is_named).then(|| candidates.remove(index))
}
