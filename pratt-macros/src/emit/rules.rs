//! The functions of helper rules, and the code of shapes.

use super::body::body;
use super::identifiers;
use super::signature::{flags_parameter, objection_type, parameters};
use super::site::Site;
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

fn site<'p, 'g>(plan: &'p Plan<'g>, shapes: &'p [TokenStream], rule: usize) -> Site<'p, 'g> {
    Site { rule: Some(rule), ..Site::new(plan, shapes, &plan.rules[rule]) }
}

/// By rule. A shape inside another has the lower number, so its code is ready in time.
pub fn shapes(plan: &Plan<'_>) -> Vec<TokenStream> {
    let mut shapes = vec![TokenStream::new(); plan.rules.len()];
    for rule in (0..shapes.len()).filter(|&rule| plan.grammar.rules[rule].is_shape) {
        shapes[rule] = body(&site(plan, &shapes, rule));
    }
    shapes
}

pub fn functions(plan: &Plan<'_>, shapes: &[TokenStream]) -> TokenStream {
    let named = (0..plan.rules.len()).filter(|&rule| !plan.grammar.rules[rule].is_shape);
    named.map(|rule| function(&site(plan, shapes, rule), rule)).collect()
}

fn function(site: &Site<'_, '_>, rule: usize) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    let mut name = identifiers::of_rule(grammar, "rule", rule);
    let is_entry = grammar.start == Some(rule) || !grammar.rules[rule].visibility.is_empty();
    if !is_entry {
        // So rustc points at a rule that nothing uses.
        name.set_span(grammar.rules[rule].name.span());
    }
    let (parameters, flags, result) =
        (parameters(grammar), flags_parameter(grammar), site.result());
    let objection = plan.is_open_ended[rule].then(|| objection_type(grammar)).into_iter();
    let mut body = body(site);
    if is_entry || plan.reaches_itself(rule, |_, _| true) {
        body = quote!(__rt::nested(_input, |_input| { #body }));
    }
    quote! {
        #[inline]
        fn #name(#parameters, _after: &str #(, _objection: #objection)* #flags) -> #result { #body }
    }
}
