//! Which rows share their code, and the functions of helper rules.

use super::body::Body;
use super::naming::rule_function;
use super::Emitter;
use crate::model::Row;
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::quote;

impl<'p, 'g> Emitter<'p, 'g> {
    pub fn core_functions(&self) -> TokenStream {
        let rules = (0..self.plan.rules.len()).map(|rule| self.rule(rule));
        [self.nud_functions(), self.led_functions()].into_iter().chain(rules).collect()
    }

    /// The row of a branch that can share its code with others.
    pub fn inline_row(&self, branch: &Branch<'g>) -> Option<&'g Row> {
        let row = branch.plain_row()?;
        let token = branch.run()[0];
        (token.only_name().is_some() && !(self.grammar.builds_tree() && token.varies()))
            .then_some(row)
    }

    /// Puts together the branches whose rows have one action.
    pub fn families(
        &self,
        branches: impl Iterator<Item = &'p Branch<'g>>,
        may_share: impl Fn(&Row) -> bool,
    ) -> Vec<Vec<&'p Branch<'g>>> {
        let action = |branch: &Branch<'g>| {
            let row = self
                .inline_row(branch)
                .filter(|row| may_share(row) && row.run()[0].choices[0].bindings.is_empty())?;
            let block = row.block.as_ref().map(|entry| entry.block);
            Some((row.position, if self.grammar.builds_tree() { 0 } else { block? }))
        };
        let mut families: Vec<Vec<&Branch<'g>>> = Vec::new();
        for branch in branches {
            match families
                .iter_mut()
                .find(|family| action(branch).is_some() && action(family[0]) == action(branch))
            {
                Some(family) => family.push(branch),
                None => families.push(vec![branch]),
            }
        }
        families
    }

    pub fn rule_output(&self, rule: usize) -> &TokenStream {
        self.grammar.rules[rule].output.as_ref().unwrap_or(&self.output)
    }

    fn rule(&self, rule: usize) -> TokenStream {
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
