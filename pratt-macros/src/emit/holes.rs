//! The statements that fill one hole.

use super::elements::{element, is_present};
use super::identifiers;
use super::lists::{element_starts, list};
use super::patterns::test;
use super::repairs::{fail, is_due_after_all, later_tokens, until_follow};
use super::signature::result;
use super::site::Site;
use crate::model::{Count, Hole, Row};
use crate::plan::{brackets, Lead};
use proc_macro2::TokenStream;
use quote::quote;

pub fn hole<'g>(site: &Site<'_, 'g>, hole: &'g Hole) -> TokenStream {
    let (plan, rows, index) = (site.plan, &site.branch.rows, site.branch.step.start);
    let statement = filling(site, hole);
    let must_go_on = || !plan.follow(site.branch).iter().any(Lead::is_nothing);
    let may_be_empty = plan.element(site.branch).iter().any(Lead::is_nothing);
    let is_bound = rows.iter().any(|row| row.items[index].span().is_some());
    let goes_on =
        ((may_be_empty || is_bound) && must_go_on()).then(|| quote!(__rt::row_goes_on(_input);));
    if !is_bound {
        return quote!(#goes_on #statement);
    }
    let span = identifiers::span(index);
    quote! {
        #goes_on
        let _from = __rt::start(_input);
        #statement
        let #span = __rt::span_since(_input, &_from);
    }
}

fn filling<'g>(site: &Site<'_, 'g>, hole: &'g Hole) -> TokenStream {
    let (plan, grammar, index) = (site.plan, site.plan.grammar, site.branch.step.start);
    let (local, element) = (identifiers::operand(index), element(site, hole, &site.after()));
    let repair = until_follow(site, true).filter(|_| hole.list().is_none());
    let one = match &repair {
        None => quote!(#element?),
        Some(repair) => {
            quote!({ let _first = __rt::start(_input); let mut _item = #element?; #repair _item })
        }
    };
    let value = match &hole.count {
        Count::One => one,
        Count::Optional => {
            let present = is_present(site, hole);
            match is_due_after_all(site) {
                Some(due) => quote!(if (#present) || #due { __rt::Some(#one) } else { __rt::None }),
                None => {
                    let skip_junk = until_follow(site, false);
                    quote!(if #present { __rt::Some(#one) } else { #skip_junk __rt::None })
                }
            }
        }
        Count::List(own) => list(site, hole, own),
    };
    if !grammar.recovers() {
        return quote!(let #local = #value;);
    }
    let mut awaited = later_tokens(site.branch, index);
    awaited.extend(element_starts(site, hole));
    let (is_call, any) = (hole.is_single() && repair.is_none(), result(grammar, &quote!(_)));
    let body = if is_call { element } else { quote!(<#any>::Ok(#value)) };
    let is_inside = |row: &&Row| brackets::is_inside(&plan.sure_brackets, row, index);
    let result = match test(plan, awaited.iter().copied()) {
        _ if awaited.is_empty() && is_call => body,
        test if plan.blocks.is_block(hole) => {
            quote!(__rt::in_block(_input, Self::landmark, #test, |_input| #body))
        }
        test if site.branch.rows.iter().all(is_inside) => {
            quote!(__rt::bracketed(_input, Self::bracket_depth, #test, |_input| #body))
        }
        test => quote!(__rt::awaiting(_input, #test, |_input| #body)),
    };
    if hole.is_operand() {
        return quote!(let #local = #result?;);
    }
    let fail = fail(site, index, &site.before_block(index, quote!(_error)));
    quote!(let #local = match #result { __rt::Ok(_value) => _value, __rt::Err(_error) => { #fail } };)
}
