//! The functions of helper rules.

use super::body::Body;
use super::naming::rule_function;
use super::Emitter;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_, '_> {
    pub fn rule_output(&self, rule: usize) -> &TokenStream {
        self.grammar.rules[rule].output.as_ref().unwrap_or(&self.output)
    }

    pub fn rule(&self, rule: usize) -> TokenStream {
        let (function, output) =
            (rule_function(&self.grammar.rules[rule].name), self.rule_output(rule));
        let (parameters, flags) = (self.parameters(), self.flags_parameter());
        let mut body = Body::of_rule(self, rule).code();
        if self.plan.reaches_itself(rule, |_, _| true) || self.grammar.start == Some(rule) {
            body = quote!(__rt::nested(input, |input| { #body }));
        }
        quote! {
            #[inline]
            fn #function(#parameters, after: &str #flags) -> __rt::Result<#output> { #body }
        }
    }
}
