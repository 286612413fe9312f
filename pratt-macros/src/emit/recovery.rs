//! The code that goes on after an error. Only grammars that can recover get any of it.
//!
//! Every repair starts by reporting, which returns the error unless the session is recovering. So
//! one parser serves both modes.

use super::actions::operand_local;
use super::body::Body;
use super::select::any_of;
use super::Emitter;
use crate::model::{Choice, Count, Hole, Item, List, Position, Row, TokenPattern};
use crate::plan::{Branch, Lead};
use proc_macro2::TokenStream;
use quote::quote;

/// The fixed tokens that `branch`'s rows have from item `index` on. Recovery never skips them.
pub fn later_tokens<'g>(branch: &Branch<'g>, index: usize) -> Vec<&'g Choice> {
    let items = branch.rows.iter().flat_map(|row| &row.items[index..]);
    let choices = items.filter_map(Item::own_token).flat_map(|token| &token.choices);
    choices.filter(|choice| choice.bindings.is_empty()).collect()
}

impl<'p, 'g> Body<'_, 'p, 'g> {
    /// Leaves the function with `error`, which stands at item `index` of `branch`'s rows.
    pub fn fail(&self, branch: &Branch<'g>, index: usize, error: &TokenStream) -> TokenStream {
        let emitter = self.emitter;
        if !emitter.grammar.recovers() {
            return quote!(return __rt::Err(#error););
        }
        let opened = branch.rows.iter().filter(|row| index >= row.run().len());
        let closers: Vec<&Choice> = opened
            .filter_map(|row| row.brackets())
            .flat_map(|(_, closer)| &closer.choices)
            .collect();
        let closer = match closers.is_empty() {
            true => quote!(__rt::None),
            false => {
                let test = emitter.test(closers);
                quote!(__rt::Some(#test))
            }
        };
        let abandon = quote!(__rt::abandon(#error, input, Self::bracket_depth, #closer)?);
        if !self.rule.map_or(true, |rule| emitter.grammar.rule_yields_output(rule)) {
            return quote!(return __rt::Err(#abandon););
        }
        let before = branch.rows.first().map_or(&[][..], |row| &row.items[..index]);
        let parsed = before.iter().enumerate().filter_map(|(index, item)| {
            let hole = item.hole().filter(|hole| emitter.yields_output(hole))?;
            let local = operand_local(index);
            Some(if matches!(hole.count, Count::One) { quote!([#local]) } else { quote!(#local) })
        });
        let parts: Vec<TokenStream> =
            self.has_left().then(|| quote!([left])).into_iter().chain(parsed).collect();
        let (grow, node) =
            (self.rule.is_none().then(|| emitter.grow()), emitter.make_error(&parts));
        quote!(#abandon; #grow return __rt::Ok(#node);)
    }

    /// Gets rid of one stray token, or parses on from it. `item` began at `first`.
    fn resume(&self, branch: &Branch<'g>, item: &TokenStream) -> TokenStream {
        let (emitter, row, index) = (self.emitter, branch.rows[0], branch.step.start);
        let (arguments, pending) = (emitter.arguments(), self.pending(row, index));
        let flags = emitter.flags_argument(emitter.plan.flow(row, index));
        quote!(Self::resume(#arguments, #item, #pending, first #flags)?)
    }

    fn until_follow(&self, branch: &Branch<'g>, step: &TokenStream) -> Option<TokenStream> {
        let follow = self.certain_follow(branch)?;
        let (at_follow, error) =
            (self.emitter.at(&follow), self.missing(branch, branch.step.end, &follow));
        Some(quote! {
            let mut strayed = false;
            while !(#at_follow) && __rt::stray(#error, input, &mut strayed)? { #step }
        })
    }

    /// Works on what stands between a hole's `item` and the token that must follow it.
    pub fn repair_after(&self, branch: &Branch<'g>, hole: &Hole) -> Option<TokenStream> {
        if !hole.is_operand() {
            return self.skip_junk(branch);
        }
        let resumed = self.resume(branch, &quote!(item));
        self.until_follow(branch, &quote!(item = #resumed;))
    }

    pub fn skip_junk(&self, branch: &Branch<'g>) -> Option<TokenStream> {
        self.until_follow(branch, &quote!(__rt::skip_tree(input, Self::bracket_depth);))
    }

    /// A list outlives an element that fails, unless it would then be empty and must not be.
    pub fn push_or_report(&self, element: &TokenStream, at_least_one: bool) -> TokenStream {
        let first_is_needed = at_least_one
            .then(|| quote!(__rt::Err(error) if items.is_empty() => return __rt::Err(error),));
        quote! {
            match #element {
                __rt::Ok(item) => items.push(item),
                #first_is_needed
                __rt::Err(error) => __rt::report(input, error)?,
            }
        }
    }

    /// Ends a list, or repairs what keeps it from going on.
    pub fn repair_list(&self, branch: &Branch<'g>, hole: &Hole, list: &List) -> TokenStream {
        let emitter = self.emitter;
        let Some(follow) = self.certain_follow(branch) else { return quote!(break;) };
        let (at_follow, error) =
            (emitter.at(&follow), self.missing(branch, branch.step.end, &follow));
        let doubled = list.separator.as_ref().map(|separator| {
            let is_next = emitter.is_next(separator);
            // An error node keeps the later elements in their places.
            let stand_in = emitter.yields_output(hole).then(|| {
                let (mark, node) = (emitter.mark(0), emitter.make_error(&[]));
                quote!(let start = __rt::start(input); #mark items.push(#node);)
            });
            quote!(if #is_next { __rt::report(input, error)?; #stand_in __rt::skip(input); continue; })
        });
        let mut step = quote!({
            __rt::skip_tree(input, Self::bracket_depth);
        });
        let mut leads = emitter.plan.element_leads(branch.rows[0], branch.step.start);
        leads.retain(Lead::is_testable);
        if !leads.is_empty() {
            let starts = emitter.at(&leads);
            step = quote!(if #starts { due = true; } else #step);
        }
        if hole.is_operand() {
            let (reader, resumed) =
                (emitter.reader_arguments(), self.resume(branch, &quote!(last)));
            let flags =
                emitter.flags_argument(emitter.plan.flow(branch.rows[0], branch.step.start));
            step = quote! {
                if !open && Self::operator(#reader #flags).exists() {
                    if let __rt::Some(last) = items.pop() { items.push(#resumed); }
                } else #step
            };
        }
        quote! {
            if #at_follow { break; }
            let error = #error;
            #doubled
            if !__rt::stray(error, input, &mut strayed)? { break; }
            #step
        }
    }
}

impl<'g> Emitter<'_, 'g> {
    fn yields_output(&self, hole: &Hole) -> bool {
        match hole.filler {
            crate::model::Filler::Operand(_) => true,
            crate::model::Filler::Rule(rule) => self.grammar.rule_yields_output(rule),
            crate::model::Filler::Function(_) => false,
        }
    }

    /// An error node from `start` on. Each of `parts` can be iterated for operands that did parse.
    pub fn make_error(&self, parts: &[TokenStream]) -> TokenStream {
        let arguments = self.arguments();
        let parts = match &self.grammar.recover {
            None => quote!(, mark),
            Some(recover) if recover.parts.is_none() => quote!(),
            Some(_) if parts.is_empty() => quote!(, __rt::Vec::new()),
            Some(_) => quote!(, {
                let mut parts = __rt::Vec::new();
                #(__rt::Extend::extend(&mut parts, #parts);)*
                parts
            }),
        };
        quote!(Self::error_node(#arguments, start #parts))
    }

    pub fn error_node(&self) -> TokenStream {
        let (parameters, output) = (self.parameters(), &self.output);
        let Some(recover) = &self.grammar.recover else {
            return quote! {
                fn error_node(#parameters, start: usize, mark: usize) {
                    tree.error(mark, __rt::error_span(input, start));
                }
            };
        };
        let parts = recover.parts.iter();
        let cx = self.context(
            &[&recover.action],
            &quote!(__rt::error_span(input, start)),
            &quote!(start..start),
        );
        let action = super::actions::expression(&recover.action);
        quote! {
            #[cold]
            fn error_node(#parameters, start: usize #(, #parts: __rt::Vec<#output>)*) -> #output {
                #cx
                let value: #output = #action;
                value
            }
        }
    }

    fn mark(&self, operands: usize) -> Option<TokenStream> {
        let operands = super::index_literal(operands);
        self.grammar.builds_tree().then(|| quote!(let mark = tree.mark(#operands);))
    }

    /// `nud`'s last resort: skips junk to an operand, or stands an error node in for one.
    pub fn recover_operand(&self) -> TokenStream {
        let (parameters, arguments, reader, output) =
            (self.parameters(), self.arguments(), self.reader_arguments(), &self.output);
        let (flags_parameter, flags, operator) =
            (self.flags_parameter(), self.same_flags(), self.call_operator());
        let (mark, node) = (self.mark(0), self.make_error(&[]));
        quote! {
            #[cold]
            fn recover_operand(
                #parameters, pending: __rt::Pending, after: &str #flags_parameter
            ) -> __rt::Result<#output> {
                let start = __rt::start(input);
                let error = __rt::missing_operand(input, after);
                __rt::report(input, error)?;
                while !__rt::stuck(input) && !#operator.exists() {
                    __rt::skip_tree(input, Self::bracket_depth);
                    if Self::starts_operand(#reader #flags) {
                        return Self::nud(#arguments, pending, after #flags);
                    }
                }
                #mark
                __rt::Ok(#node)
            }
        }
    }

    /// Goes on after a finished operand: with an operator, with an operand that lacks one, or past
    /// one piece of junk.
    pub fn resume(&self) -> TokenStream {
        let (parameters, arguments, reader, output) =
            (self.parameters(), self.arguments(), self.reader_arguments(), &self.output);
        let (flags_parameter, flags, led) =
            (self.flags_parameter(), self.same_flags(), self.enter_led());
        let (mark, grow, node) =
            (self.mark(1), self.grow(), self.make_error(&[quote!([left, right])]));
        quote! {
            #[cold]
            fn resume(
                #parameters, left: #output, pending: __rt::Pending, start: usize #flags_parameter
            ) -> __rt::Result<#output> {
                #led
                if !Self::starts_operand(#reader #flags) {
                    __rt::skip_tree(input, Self::bracket_depth);
                    return __rt::Ok(left);
                }
                #mark
                let right = Self::expression(#arguments, pending, "" #flags)?;
                #grow
                __rt::Ok(#node)
            }
        }
    }

    /// The row's opener and closer, unless one also has another use, as `<` may.
    pub fn sure_brackets(&self, row: &'g Row) -> Option<(&'g TokenPattern, &'g TokenPattern)> {
        let is_unbracketed = |row: &&Row| {
            row.brackets().is_none()
                && row.holes().next().is_some()
                && !matches!(row.position, Position::Rule(_))
        };
        let is_operator = |token: &TokenPattern| {
            let mut operators = self.grammar.rows.iter().filter(is_unbracketed);
            operators.any(|row| row.run().last().is_some_and(|last| last.overlaps(token)))
        };
        let is_sure = |token: &TokenPattern| {
            token.choices.iter().all(|choice| choice.bindings.is_empty()) && !is_operator(token)
        };
        row.brackets().filter(|(opener, closer)| {
            !opener.overlaps(closer) && is_sure(opener) && is_sure(closer)
        })
    }

    pub fn bracket_depth(&self) -> TokenStream {
        let pairs = self.grammar.rows.iter().filter_map(|row| self.sure_brackets(row));
        let (openers, closers): (Vec<_>, Vec<_>) =
            pairs.map(|(opener, closer)| (&opener.choices, &closer.choices)).unzip();
        let openers: Vec<&Choice> = openers.into_iter().flatten().collect();
        let closers = closers
            .into_iter()
            .flatten()
            .filter(|closer| !openers.iter().any(|opener| opener.key.covers(&closer.key)));
        let arms = [(any_of(openers.iter().copied()), quote!(1)), (any_of(closers), quote!(-1))];
        let arms = arms
            .iter()
            .filter(|(pattern, _)| !pattern.is_empty())
            .map(|(pattern, depth)| quote!(#pattern => #depth,));
        let (token, place) = (&self.grammar.types.token, self.place());
        quote! {
            fn bracket_depth(token: &#token) -> i8 {
                match #place { #(#arms)* _ => 0 }
            }
        }
    }

    /// A token that no row mentions belongs to the parser that called the grammar.
    pub fn is_foreign(&self) -> TokenStream {
        let (place, known) = (self.place(), any_of(self.grammar.mentioned_tokens()));
        let known = (!known.is_empty()).then(|| quote!(#known => false,));
        quote!(|token| match #place { #known _ => true })
    }
}
