//! What `TABLE` tells the printer of the plan: which rows share their steps, and the runs that have
//! grown through rules. The printer finds the other leads from the shapes.

use super::rows::token_item;
use crate::emit::syntax::{index_literal, number};
use crate::plan::{Branch, Lead, Plan};
use proc_macro2::TokenStream;
use quote::quote;

/// By row, the calls that add this to its entry.
pub fn of_rows(plan: &Plan<'_>) -> Vec<TokenStream> {
    let count = plan.grammar.rows.len();
    let (mut joins, mut runs) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    // A branch comes before those that go on from it.
    for branch in plan.branches() {
        for (way, (next, leads)) in branch.next.iter().zip(plan.ways(branch)).enumerate() {
            for row in &next.rows[1..] {
                joins[row.id].push(index_literal(way));
            }
            let own = &mut runs[next.rows[0].id];
            own.extend(long_runs(&quote!(selects), next, leads));
            own.extend(long_runs(&quote!(fills), next, plan.element(next)));
        }
    }
    let calls = |(joins, runs): (Vec<_>, Vec<_>)| {
        let joins = (!joins.is_empty()).then(|| quote!(.__joins(&[#(#joins),*])));
        let runs = (!runs.is_empty()).then(|| quote!(.__long_runs(&[#(#runs),*])));
        quote!(#joins #runs)
    };
    joins.into_iter().zip(runs).map(calls).collect()
}

/// All runs of `leads`, if one has grown.
fn long_runs(function: &TokenStream, branch: &Branch<'_>, leads: &[Lead<'_>]) -> Vec<TokenStream> {
    if leads.iter().all(|lead| lead.added == 0) {
        return Vec::new();
    }
    let item = index_literal(branch.step.start + usize::from(branch.rows[0].left.is_some()));
    let entry = |lead: &Lead<'_>| {
        let (tokens, added) =
            (lead.run()?.iter().copied().map(token_item), index_literal(lead.added));
        let (guarded, unless) = (!lead.guards.is_empty(), number(lead.unless));
        let conditions = (!lead.is_unconditional()).then(|| quote!(.conditions(#guarded, #unless)));
        Some(quote!(#function(#item, &[#(#tokens),*], #added) #conditions))
    };
    leads.iter().filter_map(entry).collect()
}
