//! The code that fills one hole.

use super::actions::operand_local;
use super::body::Body;
use super::naming::rule_function;
use super::number;
use super::recovery::later_tokens;
use super::select::expected_tokens;
use crate::model::{Count, Filler, Hole, List, Row};
use crate::plan::{Branch, Lead, Start};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl<'p, 'g> Body<'_, 'p, 'g> {
    /// What waits for the operand at item `index` of `row`.
    pub fn pending(&self, row: &Row, index: usize) -> TokenStream {
        let power = match row.items[index].hole().map(|hole| &hole.filler) {
            Some(Filler::Operand(power)) => power.map(number),
            _ => None,
        };
        match (self.emitter.plan.open_in(row, index), power) {
            (Some(_), Some(power)) => quote!(__rt::Pending::after(fixity).with_power(#power)),
            (Some(_), None) => quote!(__rt::Pending::after(fixity)),
            (None, Some(power)) => quote!(__rt::Pending::at(#power)),
            (None, None) => quote!(__rt::Pending::ANY),
        }
    }

    /// The name of what stands before item `index`, for "expected an expression after …".
    fn after(&self, row: &Row, index: usize) -> TokenStream {
        if index == 0 && self.rule.is_some() {
            return quote!(after);
        }
        let run = row.run();
        let reads_as_one = run.len() == 1 || !run.iter().any(|token| token.varies());
        if index == run.len() && reads_as_one && row.role().is_none() {
            return quote!(name);
        }
        let token = row.items[..index].last().and_then(|item| item.token());
        let name = token.and_then(|token| token.only_name()).unwrap_or_default();
        quote!(#name)
    }

    /// Parses one occurrence, to a `Result`.
    fn element(&self, row: &Row, index: usize, hole: &Hole, after: &TokenStream) -> TokenStream {
        let (emitter, grammar) = (self.emitter, self.emitter.grammar);
        let (arguments, flags) =
            (emitter.arguments(), emitter.flags_argument(emitter.plan.flow(row, index)));
        match &hole.filler {
            Filler::Operand(_) => {
                let pending = self.pending(row, index);
                quote!(Self::expression(#arguments, #pending, #after #flags))
            }
            Filler::Rule(rule) => {
                let mut function = rule_function(&grammar.rules[*rule].name);
                function.set_span(proc_macro2::Span::call_site());
                quote!(Self::#function(#arguments, #after #flags))
            }
            Filler::Function(function) => {
                let call = match grammar.types.state {
                    Some(_) => {
                        quote_spanned!(function.nearby()=> __rt::Hole::parse(#function, input, state))
                    }
                    None => quote_spanned!(function.nearby()=> __rt::call(#function, input)),
                };
                if grammar.builds_tree() {
                    quote!(#call.map(|parsed| tree.graft(parsed)))
                } else {
                    call
                }
            }
        }
    }

    /// Whether an occurrence starts here. A function is there unless what follows the hole is.
    pub fn starts(&self, branch: &Branch<'g>) -> TokenStream {
        let plan = self.emitter.plan;
        let leads = plan.element_leads(branch.rows[0], branch.step.start);
        if leads.iter().all(Lead::is_testable) {
            return self.emitter.at(&leads);
        }
        let closes = self.emitter.at(&plan.follow(branch));
        quote!(!(#closes))
    }

    fn is_present(&self, branch: &Branch<'g>) -> TokenStream {
        let (emitter, row, index) = (self.emitter, branch.rows[0], branch.step.start);
        if index == 0
            && self.has_left()
            && branch.next.is_empty()
            && row.holes().all(|hole| hole.separator().is_none())
        {
            // A chain goes on where its row would be selected again, so a longer operator ends it.
            let (next, own) = (emitter.call_operator(), emitter.names.constant(branch));
            return quote!(#next.is(#own));
        }
        let (starts, expected) =
            (self.starts(branch), emitter.expected(&emitter.plan.element_leads(row, index)));
        quote!(__rt::optional(#starts, input, #expected))
    }

    pub fn hole(&self, branch: &'p Branch<'g>, hole: &'g Hole) -> TokenStream {
        let (row, index) = (branch.rows[0], branch.step.start);
        let (local, after) = (operand_local(index), self.after(row, index));
        let element = self.element(row, index, hole, &after);
        let repair = self.repair_after(branch, hole);
        let value = match (&hole.count, &repair) {
            (Count::One, None) => quote!(#element?),
            (Count::One, Some(repair)) => {
                quote!({ let first = __rt::start(input); let mut item = #element?; #repair item })
            }
            (Count::Optional, _) => {
                let present = self.is_present(branch);
                let skip_junk = self.skip_junk(branch);
                quote!(if #present {
                    let first = __rt::start(input);
                    let mut item = #element?;
                    #repair
                    __rt::Some(item)
                } else {
                    #skip_junk
                    __rt::None
                })
            }
            (Count::List(list), _) => self.list(branch, hole, list, &after),
        };
        if !self.emitter.grammar.recovers() {
            return quote!(let #local = #value;);
        }
        let later = later_tokens(branch, index);
        let result = match (later.is_empty(), &hole.count) {
            (true, Count::One) => element,
            _ => {
                let test = self.emitter.test(later);
                let body = match (&hole.count, &repair) {
                    (Count::One, None) => quote!(|input| #element),
                    _ => quote!(|input| __rt::Result::<_>::Ok(#value)),
                };
                if branch.rows.iter().all(|row| self.emitter.sure_brackets(row).is_some()) {
                    quote!(__rt::bracketed(input, Self::bracket_depth, #test, #body))
                } else {
                    quote!(__rt::awaiting(input, #test, #body))
                }
            }
        };
        if hole.is_operand() {
            return quote!(let #local = #result?;);
        }
        let fail = self.fail(branch, index, &quote!(error));
        quote!(let #local = match #result { __rt::Ok(value) => value, __rt::Err(error) => { #fail } };)
    }

    /// `due` says that an element must come, and `open` that one may.
    fn list(
        &self,
        branch: &'p Branch<'g>,
        hole: &Hole,
        list: &'g List,
        after: &TokenStream,
    ) -> TokenStream {
        let emitter = self.emitter;
        let (row, index) = (branch.rows[0], branch.step.start);
        let List { at_least_one, trailing, separator, .. } = list;
        let after = match separator.as_ref().and_then(|token| token.only_name()) {
            Some(name) => quote!(if items.is_empty() { #after } else { #name }),
            None => quote!(if items.is_empty() { #after } else { "" }),
        };
        let element = self.element(row, index, hole, &after);
        let push = match emitter.grammar.recovers() && !hole.is_operand() {
            true => self.push_or_report(&element, *at_least_one),
            false => quote!(items.push(#element?);),
        };
        let push = self.requiring_progress(branch, list, push);
        let is_always_due =
            *at_least_one && separator.is_some() && !trailing && !emitter.grammar.recovers();
        let wanted = match is_always_due {
            true => quote!(due),
            false => {
                let present = self.is_present(branch);
                quote!(due || (open && #present))
            }
        };
        let stays_open = separator.is_none();
        let next = separator.as_ref().map(|separator| {
            // `<xs+ sep ","> "," "..."`: the longer run wins here too.
            let mut closers = emitter.plan.follow(branch);
            closers.retain(|lead| {
                lead.run().is_some_and(|run| run.len() > 1 && run[0].overlaps(separator))
            });
            let closes = emitter.at(&closers);
            let not_closer = (!closers.is_empty()).then(|| quote!(&& !(#closes)));
            let (is_next, expected) =
                (emitter.is_next(separator), expected_tokens(&separator.choices));
            let consume = match emitter.grammar.builds_tree() {
                true => quote!(tree.separator(Self::take_leaf(input)?);),
                false => quote!(__rt::bump(input);),
            };
            let is_due = !trailing;
            let settle = emitter.grammar.recovers().then(|| quote!(strayed = false;));
            quote!(else if !open && __rt::optional(#is_next, input, &[#(#expected),*]) #not_closer {
                #consume
                #settle
                (due, open) = (#is_due, true);
            })
        });
        let (prelude, note_start, repair) = match emitter.grammar.recovers() {
            true => (
                quote!(let (mut strayed, mut first) = (false, 0);),
                quote!(first = __rt::start(input);),
                self.repair_list(branch, hole, list),
            ),
            false => (quote!(), quote!(), quote!(break;)),
        };
        quote!({
            let mut items = __rt::Vec::new();
            let (mut due, mut open) = (#at_least_one, true);
            #prelude
            loop {
                if #wanted {
                    #note_start
                    #push
                    (due, open) = (false, #stays_open);
                } #next else {
                    #repair
                }
            }
            items
        })
    }

    /// With no separator to consume, a function that reads nothing would be called for ever.
    fn requiring_progress(
        &self,
        branch: &Branch<'g>,
        list: &List,
        push: TokenStream,
    ) -> TokenStream {
        let plan = self.emitter.plan;
        let leads = plan.element_leads(branch.rows[0], branch.step.start);
        if list.separator.is_some() || leads.iter().all(Lead::is_testable) {
            return push;
        }
        let error = self.missing(branch, branch.step.end, &plan.follow(branch));
        let stop = match self.emitter.grammar.recovers() {
            true => quote! {
                if !__rt::stray(#error, input, &mut strayed)? { break; }
                __rt::skip_tree(input, Self::bracket_depth);
            },
            false => quote!(return __rt::Err(#error);),
        };
        quote! {
            let before = __rt::position(input);
            #push
            if __rt::position(input) == before { #stop }
        }
    }

    /// What must follow the hole, if the row cannot end there and the next tokens tell.
    pub fn certain_follow(&self, branch: &Branch<'g>) -> Option<Vec<Lead<'g>>> {
        let follow = self.emitter.plan.follow(branch);
        let has_token = follow.iter().any(|lead| matches!(lead.start, Start::Run(_)));
        (self.emitter.grammar.recovers() && has_token && follow.iter().all(Lead::is_testable))
            .then_some(follow)
    }
}
