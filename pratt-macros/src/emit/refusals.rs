//! The code for `none`, `forbid` and `strict`. The rules themselves are the runtime's.

use super::signature::{reader, same_flags};
use super::syntax::{fixity, forbidden_pairs, number};
use crate::model::{Grammar, Hole, Row};
use crate::plan::Demand;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Tells this grammar's strict rows from those of another on the same cursor.
pub fn grammar_id(grammar: &Grammar) -> Literal {
    let levels = grammar.rows.iter().map(|row| format!("{:?}{:?}", row.fixity(), row.strict));
    let text: String = levels.chain([grammar.name.to_string()]).collect();
    number(text.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into())))
}

pub fn next_operator(grammar: &Grammar) -> TokenStream {
    let (reader, flags) = (reader(grammar), same_flags(grammar));
    quote!(Self::operator(#reader #flags))
}

/// Whether `operator` takes the operand from `pending`.
pub fn yields(grammar: &Grammar, pending: &TokenStream, operator: &TokenStream) -> TokenStream {
    if grammar.rows.iter().any(|row| grammar.may_conflict(row)) {
        let forbidden = forbidden_pairs(grammar);
        quote!(#pending.yields_checked(&#operator, #forbidden))
    } else {
        quote!(#pending.yields_to(&#operator))
    }
}

/// Reports a refusal after which the node can still be built.
fn refusal(grammar: &Grammar, check: &TokenStream) -> TokenStream {
    match grammar.recovers() {
        true => quote!(__rt::tolerate(#check, _input)?;),
        false => quote!(#check?;),
    }
}

/// Refuses `_next`, the operator after the open operand of the row `name`.
pub fn check_conflict(grammar: &Grammar, right: &TokenStream, name: &TokenStream) -> TokenStream {
    let forbidden = forbidden_pairs(grammar);
    let check = quote!(__rt::check_next(_input, (#right, #name, &_run_span), &_next, __OPERATORS, #forbidden));
    refusal(grammar, &check)
}

pub fn demand(demand: Demand) -> TokenStream {
    match demand {
        Demand::Prefix(own) => {
            let own = own.map_or(quote!(_fixity), |own| fixity(own, &quote!(__rt::)));
            quote!(__rt::Demand::Prefix(#own))
        }
        Demand::StrictAtom(level) => quote!(__rt::Demand::StrictAtom(#level)),
    }
}

pub fn check_demand(grammar: &Grammar, own: Demand, name: &TokenStream) -> TokenStream {
    let own = demand(own);
    refusal(
        grammar,
        &quote!(__rt::check_demand(_input, #own, (#name, &_run_span), (_pending, _after))),
    )
}

/// The runtime's `Restraint`, if `strict` or `none` refuses anything after `row`.
pub fn restraint(row: &Row) -> Option<TokenStream> {
    let strict = row.strict_level();
    let none = row.fixity().filter(|_| row.is_none).map(|own| own.powers().0);
    let [strict_code, none_code] =
        [strict, none].map(|level| level.map_or(quote!(__rt::None), |it| quote!(__rt::Some(#it))));
    strict.or(none).map(|_| quote!(__rt::Restraint { strict: #strict_code, none: #none_code }))
}

/// What the end of the row `name` does about the next operator.
pub fn restrain(grammar: &Grammar, row: &Row, name: &TokenStream) -> Option<TokenStream> {
    let restraint =
        restraint(row).filter(|_| row.strict_level().is_some() || row.refuses_postfix())?;
    let (id, next) = (grammar_id(grammar), next_operator(grammar));
    let check = row.refuses_postfix().then(|| {
        let check = quote!(__rt::check_postfix(_input, (#restraint, #name, &_run_span), &_next, __OPERATORS));
        let check = refusal(grammar, &check);
        quote!(let _next = #next; #check)
    });
    let operators = bars_all(grammar, row, |it| {
        !it.holes().next().is_some_and(Hole::is_operand) || !it.run().is_empty()
    });
    let operands = bars_all(grammar, row, |it| it.run().is_empty());
    Some(quote!(#check __rt::restrain(_input, #id, #restraint, [#operators, #operands], #name);))
}

/// Whether each infix and postfix row of some kind is too tight to follow `strict`.
fn bars_all(grammar: &Grammar, strict: &Row, is_of_kind: fn(&Row) -> bool) -> bool {
    let mut rows = grammar.rows.iter().filter(|row| row.left.is_some() && is_of_kind(row));
    let left_power = |row: &Row| row.fixity().map(|own| own.powers().0);
    strict.strict_level().is_some_and(|level| rows.all(|row| left_power(row) > Some(level)))
}
