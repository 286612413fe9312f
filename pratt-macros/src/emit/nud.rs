//! The start of an operand: `expression`, `nud` and the functions of their rows.

use super::actions::{operand_local, Family};
use super::body::Body;
use super::select::{peeked, total_match, Candidate};
use super::{fixity, index_literal, inline_always, on_demand, Emitter};
use crate::model::{spell_run, Fixity, Hole, Position};
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};

/// The first entry of the block that `branch` is in.
fn block_of<'p, 'g>(blocks: &[Vec<&'p Branch<'g>>], branch: &Branch<'g>) -> Option<&'p Branch<'g>> {
    let holds =
        |entries: &&Vec<&Branch<'g>>| entries.iter().any(|each| std::ptr::eq(*each, branch));
    blocks.iter().find(holds).map(|entries| entries[0])
}

impl<'p, 'g> Emitter<'p, 'g> {
    pub fn nud_functions(&self) -> TokenStream {
        let blocks = self.prefix_blocks();
        let mut code = TokenStream::from_iter([self.expression(), self.nud(&blocks)]);
        let own_function =
            self.plan.nud.next.iter().filter(|branch| block_of(&blocks, branch).is_none());
        code.extend(own_function.map(|branch| self.nud_function(branch)));
        code.extend(blocks.iter().map(|entries| self.prefix_block_function(entries)));
        code
    }

    /// Entries of a block that have one power. They share a function, so `nud` needs no jump to
    /// tell them apart.
    fn prefix_blocks(&self) -> Vec<Vec<&'p Branch<'g>>> {
        let is_simple = |entry: &Branch<'g>| {
            let row = entry.rows[0];
            !(row.is_conditional() || Self::may_be_strict(entry) || self.may_conflict(row))
        };
        let go_together = |a: &&Branch<'g>, b: &&Branch<'g>| {
            !self.grammar.builds_tree() && is_simple(a) && is_simple(b) && a.fixity() == b.fixity()
        };
        let families = self.plain_families(Position::Prefix);
        let runs = families.iter().flat_map(|entries| entries.chunk_by(go_together));
        runs.filter(|entries| entries.len() > 1).map(Vec::from).collect()
    }

    fn prefix_block_function(&self, entries: &[&'p Branch<'g>]) -> TokenStream {
        let (function, parameters, flags, output) = (
            self.names.function(entries[0]),
            self.parameters(),
            self.flags_parameter(),
            &self.output,
        );
        let numbered =
            || entries.iter().zip((0..).map(|index| index_literal(index).into_token_stream()));
        let arms = numbered().map(|(entry, index)| (peeked(&entry.run()[0].choices), index));
        let entry = total_match(&self.peek(), arms.collect());
        let names = entries.iter().map(|entry| spell_run(&entry.run()));
        let members = numbered().map(|(entry, index)| (index, entry.rows[0])).collect();
        let action = self.action(&Family { scrutinee: quote!(entry), members });
        let power = entries[0].fixity().map(|own| fixity(own, &quote!(__rt::)));
        let (arguments, same_flags, operand, grow) =
            (self.arguments(), self.same_flags(), operand_local(1), self.grow());
        let code = self.after_token(entries, &quote! {
            let name = [#(#names),*][entry];
            let #operand = Self::expression(#arguments, __rt::Pending::after(#power), name #same_flags)?;
            #grow
            #action
        });
        let start = on_demand("start", &code, || quote!(let start = __rt::start(input);));
        quote! {
            #[inline(never)]
            fn #function(#parameters #flags) -> __rt::Result<#output> {
                let entry: usize = #entry;
                #start
                #code
                __rt::Ok(value)
            }
        }
    }

    fn operand_signature(&self) -> TokenStream {
        let (parameters, flags, output) = (self.parameters(), self.flags_parameter(), &self.output);
        quote!((#parameters, pending: __rt::Pending, after: &str #flags) -> __rt::Result<#output>)
    }

    /// A copy of the dispatch at each hole saves a call and helps the branch predictor. In a
    /// grammar with many holes it would only fill the instruction cache.
    fn inline_if_small(&self) -> TokenStream {
        const MOST_COPIES: usize = 12;
        let copies = self.plan.branches().into_iter().filter(|branch| {
            branch.hole().is_some_and(Hole::is_operand)
                && !branch.plain_row().is_some_and(|row| row.left.is_some())
        });
        if self.is_one_lookup() && copies.count() <= MOST_COPIES {
            inline_always()
        } else {
            quote!(#[inline])
        }
    }

    fn expression(&self) -> TokenStream {
        let (signature, operand) =
            (self.operand_signature(), self.operand(&quote!(pending), &quote!(after)));
        let start = self.tracks_start.then(|| quote!(let start = __rt::start(input);));
        let (led, inline, own_inline) = (self.enter_led(), inline_always(), self.inline_if_small());
        quote! {
            #own_inline
            fn expression #signature {
                __rt::nested(input, #inline |input| {
                    #start
                    let left = #operand;
                    #led
                    __rt::Ok(left)
                })
            }
        }
    }

    /// Atoms of one token that nothing else starts with.
    fn plain_atoms(&self) -> Vec<&'p Branch<'g>> {
        let all = &self.plan.nud.next;
        let is_plain = |branch: &&Branch<'g>| {
            let token = branch.run()[0];
            let rivals = |other: &&Branch<'g>| {
                token.choices.iter().any(|own| {
                    other.run()[0].choices.iter().any(|choice| choice.key.may_overlap(&own.key))
                })
            };
            branch
                .plain_row()
                .is_some_and(|row| row.position == Position::Atom && !row.is_conditional())
                && all.iter().filter(rivals).count() == 1
        };
        all.iter().filter(is_plain).collect()
    }

    /// Calls `nud`, but takes a plain atom without a call.
    pub fn operand(&self, pending: &TokenStream, after: &TokenStream) -> TokenStream {
        let (arguments, flags) = (self.arguments(), self.same_flags());
        let atom = |branch: &Branch<'g>| {
            let call = self.call_nud_row(branch);
            (peeked(&branch.run()[0].choices), quote!(#call?))
        };
        let mut arms: Vec<_> = self.plain_atoms().into_iter().map(atom).collect();
        arms.push((quote!(_), quote!(Self::nud(#arguments, #pending, #after #flags)?)));
        total_match(&self.peek(), arms)
    }

    fn may_be_strict(branch: &Branch<'g>) -> bool {
        branch.leader().position == Position::Prefix
            && !matches!(branch.fixity(), Some(Fixity::Prefix(_)))
    }

    fn call_nud_row(&self, branch: &Branch<'g>) -> TokenStream {
        let (function, arguments, flags) =
            (self.names.function(branch), self.arguments(), self.same_flags());
        let hole = Self::may_be_strict(branch).then(|| quote!(, pending, after));
        quote!(Self::#function(#arguments #hole #flags))
    }

    fn nud(&self, blocks: &[Vec<&'p Branch<'g>>]) -> TokenStream {
        let mut candidates = Vec::new();
        for branch in &self.plan.nud.next {
            let call = self.call_nud_row(block_of(blocks, branch).unwrap_or(branch));
            candidates.extend(Candidate::all(self.plan.branch_leads(branch), &call));
        }
        let (signature, arguments, flags) =
            (self.operand_signature(), self.arguments(), self.same_flags());
        let missing = match self.grammar.recovers() {
            true => quote!(Self::recover_operand(#arguments, pending, after #flags)),
            false => quote!(__rt::Err(__rt::missing_operand(input, after))),
        };
        let (inline, dispatch) = (self.inline_if_small(), self.select(candidates, &missing));
        quote! {
            #inline
            fn nud #signature { #dispatch }
        }
    }

    fn nud_function(&self, branch: &'p Branch<'g>) -> TokenStream {
        let (function, parameters, flags, output) =
            (self.names.function(branch), self.parameters(), self.flags_parameter(), &self.output);
        let hole =
            Self::may_be_strict(branch).then(|| quote!(, pending: __rt::Pending, after: &str));
        let inline = match branch.plain_row() {
            Some(row) if row.position == Position::Atom => inline_always(),
            _ => quote!(#[inline(never)]),
        };
        let body = Body::new(self, branch).code();
        quote!(#inline fn #function(#parameters #hole #flags) -> __rt::Result<#output> { #body })
    }
}
