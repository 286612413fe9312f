//! Rows of one token that share an action, and so their code.

use super::actions::{action, consume, Family};
use super::identifiers;
use super::patterns::match_known;
use super::signature::{arguments, same_flags};
use super::syntax::{fixity, index_literal};
use super::values::{grow, mark};
use crate::model::{spell_run, Position, Row};
use crate::plan::{Branch, Plan};
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};

pub type Entries<'p, 'g> = Vec<&'p Branch<'g>>;

/// The row of a branch that can share its code with others.
pub fn sharing_row<'g>(plan: &Plan<'g>, branch: &Branch<'g>) -> Option<&'g Row> {
    let (row, token) = (branch.plain_row()?, branch.run()[0]);
    (token.only_name().is_some() && !(plan.grammar.builds_tree() && token.varies())).then_some(row)
}

/// The plain rows of `position`, with those together that have one action.
pub fn families<'p, 'g>(plan: &'p Plan<'g>, position: Position) -> Vec<Entries<'p, 'g>> {
    let action = |branch: &Branch<'g>| match branch.rows[0] {
        row if !row.run()[0].choices[0].bindings.is_empty() => None,
        _ if plan.grammar.builds_tree() => Some(0),
        row => Some(row.block.as_ref()?.block),
    };
    let is_plain =
        |it: &&Branch<'g>| sharing_row(plan, it).is_some_and(|row| row.position == position);
    let mut families: Vec<Entries<'p, 'g>> = Vec::new();
    for branch in plan.nud.next.iter().chain(&plan.led.next).filter(is_plain) {
        let own = action(branch);
        match families.iter_mut().find(|family| own.is_some() && action(family[0]) == own) {
            Some(family) => family.push(branch),
            None => families.push(vec![branch]),
        }
    }
    families
}

/// Consumes the one token of `entries`.
pub fn take_operator(plan: &Plan<'_>, entries: &[&Branch<'_>]) -> TokenStream {
    let (grammar, rows) = (plan.grammar, Vec::from_iter(entries.iter().map(|it| it.rows[0])));
    let (mark, consume) =
        (mark(grammar, rows[0].left.is_some().into()), consume(grammar, &rows, 0));
    let span =
        grammar.needs_run_span(&rows).then(|| quote!(let _run_span = __rt::last_span(_input);));
    quote!(#mark #consume #span)
}

/// The branches of `root` that have functions. The prefix or postfix entries of a block share one,
/// so that no jump is needed to tell them apart.
pub fn by_function<'p, 'g>(
    plan: &'p Plan<'g>,
    root: &'p Branch<'g>,
    position: Position,
) -> Vec<Entries<'p, 'g>> {
    let grammar = plan.grammar;
    let is_simple = |entry: &Branch<'g>| {
        let row = entry.rows[0];
        !(row.is_conditional() || grammar.demand(row).is_some() || grammar.may_conflict(row))
    };
    let go_together = |a: &&Branch<'g>, b: &&Branch<'g>| {
        is_simple(a) && is_simple(b) && (position == Position::Postfix || a.fixity() == b.fixity())
    };
    let families = families(plan, position);
    let blocks: Vec<_> = families.iter().flat_map(|all| all.chunk_by(go_together)).collect();
    let entries = |branch: &'p Branch<'g>| {
        let holds = |block: &&&[&Branch<'g>]| block.iter().any(|each| std::ptr::eq(*each, branch));
        match blocks.iter().find(holds) {
            Some(block) => std::ptr::eq(block[0], branch).then(|| block.to_vec()),
            None if sharing_row(plan, branch).is_some_and(|it| it.position == Position::Infix) => {
                None
            }
            None => Some(vec![branch]),
        }
    };
    root.next.iter().filter_map(entries).collect()
}

/// The body of the function that `entries` share.
pub fn block_body<'g>(plan: &Plan<'g>, entries: &[&Branch<'g>]) -> TokenStream {
    let (grammar, rows) = (plan.grammar, Vec::from_iter(entries.iter().map(|it| it.rows[0])));
    let numbered = || entries.iter().zip((0..).map(|n| index_literal(n).into_token_stream()));
    let arms = numbered().map(|(entry, index)| (Vec::from_iter(&entry.run()[0].choices), index));
    let entry = match_known(plan, 0, arms.collect());
    let members = numbered().map(|(entry, index)| (index, entry.rows[0])).collect();
    let action = action(plan, &Family { scrutinee: quote!(_entry), members });
    let is_prefix = rows[0].left.is_none();
    let start = (is_prefix && grammar.needs_start(&rows))
        .then(|| quote!(let _start = &__rt::start(_input);));
    let operand = entries[0].fixity().filter(|_| is_prefix).map(|own| {
        let (arguments, flags, local) =
            (arguments(grammar), same_flags(grammar), identifiers::operand(1));
        let (power, names) =
            (fixity(own, &quote!(__rt::)), entries.iter().map(|it| spell_run(&it.run())));
        quote! {
            let _name = [#(#names),*][_entry];
            let #local = Self::expression(#arguments, __rt::Pending::after(#power), _name #flags)?;
        }
    });
    let (take, grow) = (take_operator(plan, entries), grow(grammar));
    quote!(let _entry: usize = #entry; #start #take #operand #grow #action __rt::Ok(_value))
}
