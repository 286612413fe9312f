//! The function of one branch: its tokens, and the ends of its rows.

use super::actions::{operand_local, Family};
use super::select::{flags_clear, peeked, total_match};
use super::{fixity, index_literal, on_demand, Emitter};
use crate::model::{spell_run, Count, Fixity, Item, Position, Row, TokenPattern};
use crate::plan::{Branch, Lead, Start};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Body<'e, 'p, 'g> {
    pub emitter: &'e Emitter<'p, 'g>,
    /// A branch of `nud` or `led`, or the root of a rule.
    pub root: &'p Branch<'g>,
    pub rule: Option<usize>,
}

/// What is known on the way down a branch.
#[derive(Clone, Copy)]
pub struct Path {
    /// Whether rows of this branch may be off, as their `enabled` variables tell.
    pub has_mixed_conditions: bool,
    checked_strict: bool,
}

pub fn enabled_local(row: &Row) -> Ident {
    format_ident!("enabled_{}", row.id)
}

impl<'e, 'p, 'g> Body<'e, 'p, 'g> {
    pub fn new(emitter: &'e Emitter<'p, 'g>, root: &'p Branch<'g>) -> Self {
        Self { emitter, root, rule: None }
    }

    pub fn of_rule(emitter: &'e Emitter<'p, 'g>, rule: usize) -> Self {
        Self { rule: Some(rule), ..Self::new(emitter, &emitter.plan.rules[rule]) }
    }

    pub fn has_left(&self) -> bool {
        self.root.rows.first().is_some_and(|row| row.left.is_some())
    }

    pub fn code(&self) -> TokenStream {
        let code = match self.rule {
            Some(_) => {
                self.decide(self.root, Path { has_mixed_conditions: false, checked_strict: true })
            }
            None => self.enter(self.root, true),
        };
        let operands = index_literal(self.has_left().into());
        let mark = on_demand("mark", &code, || quote!(let mark = tree.mark(#operands);))
            .filter(|_| self.emitter.grammar.builds_tree());
        let start = on_demand("start", &code, || quote!(let start = __rt::start(input);))
            .filter(|_| !self.has_left());
        quote!(#start #mark #code)
    }

    /// A branch from the start of its rows, with the variables that describe its operator.
    pub fn enter(&self, branch: &'p Branch<'g>, is_selected: bool) -> TokenStream {
        let emitter = self.emitter;
        let reader = emitter.reader_arguments();
        let path =
            Path { has_mixed_conditions: branch.has_mixed_conditions(), checked_strict: false };
        let run = branch.run();
        let (first, rest) = match branch.hole() {
            Some(_) => (TokenStream::new(), self.branch(branch, path, is_selected)),
            None => (self.tokens(branch, is_selected), self.after_step(branch, path)),
        };
        let code = quote!(#first #rest);
        let (operator_start, operator_span) = match run.len() {
            1 => (None, quote!(__rt::last_span(input))),
            _ => (
                on_demand(
                    "operator_span",
                    &code,
                    || quote!(let operator_start = __rt::start(input);),
                ),
                quote!(__rt::span_from(input, operator_start)),
            ),
        };
        let operator_span =
            on_demand("operator_span", &rest, || quote!(let operator_span = #operator_span;));
        let opener = on_demand("opener", &rest, || quote!(let opener = __rt::last_span(input);));
        let name = on_demand("name", &code, || {
            let name = self.operator_name(branch);
            quote!(let name = #name;)
        });
        let own_fixity = on_demand("fixity", &code, || {
            let power = emitter.names.power(branch.leader());
            match (branch.leader().run_time_power(), branch.fixity()) {
                (Some(_), _) => {
                    quote!(let fixity = Self::#power(#reader).ok_or_else(|| __rt::unexpected(input, &[]))?;)
                }
                (None, Some(own)) => {
                    let value = fixity(own, &quote!(__rt::));
                    quote!(let fixity = #value;)
                }
                (None, None) => TokenStream::new(),
            }
        });
        let enabled =
            branch.rows.iter().filter(|row| path.has_mixed_conditions && row.is_conditional()).map(
                |row| {
                    let (local, guard) = (enabled_local(row), emitter.names.guard(row));
                    let tests = flags_clear(row.unless)
                        .into_iter()
                        .chain(row.guard.as_ref().map(|_| quote!(Self::#guard(#reader))));
                    quote!(let #local = #(#tests)&&*;)
                },
            );
        quote!(#(#enabled)* #own_fixity #name #operator_start #first #operator_span #opener #rest)
    }

    /// The name of the leading run, which has not been consumed yet.
    fn operator_name(&self, branch: &Branch<'g>) -> TokenStream {
        let run = branch.run();
        if branch.leader().run_time_power().is_some() {
            return quote!(&*__rt::next_name(input));
        }
        let Some(at) = run.iter().position(|token| token.only_name().is_none()) else {
            let name = spell_run(&run);
            return quote!(#name);
        };
        let arms = super::select::distinct(&run[at].choices).into_iter().map(|choice| {
            let parts = [spell_run(&run[..at]), choice.name.clone(), spell_run(&run[at + 1..])];
            let name =
                parts.iter().filter(|part| !part.is_empty()).cloned().collect::<Vec<_>>().join(" ");
            (peeked([choice]), quote!(#name))
        });
        let kind =
            self.emitter.grammar.types.kind.as_ref().map(|_| quote!(.map(|token| &token.kind)));
        let at = index_literal(at);
        total_match(&quote!(__rt::nth(input, #at) #kind), arms.collect())
    }

    /// `is_selected` says that the branch's tokens have been peeked already.
    pub fn branch(&self, branch: &'p Branch<'g>, path: Path, is_selected: bool) -> TokenStream {
        let step = match branch.hole() {
            Some(hole) => self.hole(branch, hole),
            None => self.tokens(branch, is_selected),
        };
        let rest = self.after_step(branch, path);
        quote!(#step #rest)
    }

    fn after_step(&self, branch: &'p Branch<'g>, mut path: Path) -> TokenStream {
        let is_strict = |row: &&Row| {
            row.position == Position::Prefix && !matches!(row.fixity(), Some(Fixity::Prefix(_)))
        };
        let strict = (!path.checked_strict && branch.rows.iter().all(is_strict)).then(|| {
            path.checked_strict = true;
            self.emitter.refusal(quote!(__rt::check_strict(
                fixity,
                name,
                &operator_span,
                pending,
                after
            )))
        });
        let rest = self.decide(branch, path);
        quote!(#strict #rest)
    }

    fn tokens(&self, branch: &'p Branch<'g>, is_selected: bool) -> TokenStream {
        let token = |(index, token): (usize, &'g TokenPattern)| {
            let consume = self.emitter.consume(&branch.rows, index);
            if is_selected {
                return consume;
            }
            let error = self.missing(branch, index, &[Lead::always(Start::Run(vec![token]))]);
            let is_next = self.emitter.is_next(token);
            let is_needed = token.varies()
                || branch.rows.iter().any(|row| {
                    row.items[index].token().is_some_and(|own| own.bindings().next().is_some())
                });
            if self.emitter.grammar.recovers() && !is_needed {
                let useful = self.emitter.test(super::recovery::later_tokens(branch, index));
                return quote! {
                    if !#is_next { __rt::skip_to(#error, input, Self::bracket_depth, #useful)?; }
                    if #is_next { #consume }
                };
            }
            let fail = self.fail(branch, index, &error);
            let (peek, pattern) = (self.emitter.peek(), peeked(&token.choices));
            quote!(let #pattern = #peek else { #fail }; #consume)
        };
        branch.step.clone().zip(branch.run()).map(token).collect()
    }

    /// The error for none of `leads` standing at item `index` of `branch`'s rows.
    pub fn missing(&self, branch: &Branch<'g>, index: usize, leads: &[Lead<'g>]) -> TokenStream {
        let closers =
            || branch.rows.iter().filter_map(|row| row.brackets()).map(|(_, closer)| closer);
        let closes = |lead: &Lead<'g>| {
            lead.run().is_some_and(|run| closers().any(|closer| run[0].same(closer)))
        };
        let mut leads = leads.to_vec();
        leads.sort_by_key(closes);
        let expected = self.emitter.expected(&leads);
        let run = branch.rows.first().map(|row| row.run()).unwrap_or_default();
        let Some(opener) = run.last().filter(|_| index >= run.len()) else {
            return match (self.rule, index) {
                (Some(_), 0) => quote!(__rt::unexpected_after(input, #expected, after)),
                _ => quote!(__rt::unexpected(input, #expected)),
            };
        };
        let opener = opener.only_name().map_or(quote!(name), |name| quote!(#name));
        let error = if leads.iter().any(closes) { quote!(unclosed) } else { quote!(unfinished) };
        quote!(__rt::#error(input, #expected, #opener, &opener))
    }

    pub fn end(&self, row: &'g Row) -> TokenStream {
        let emitter = self.emitter;
        let last = row.items.len().saturating_sub(1);
        let conflict =
            row.items.last().and_then(Item::hole).filter(|_| emitter.may_conflict(row)).map(
                |hole| {
                    let (next, check) =
                        (emitter.call_operator(), emitter.check_conflict(&self.pending(row, last)));
                    let (check, operand) = (quote!(let next = #next; #check), operand_local(last));
                    match hole.count {
                        Count::One => check,
                        Count::Optional => quote!(if #operand.is_some() { #check }),
                        Count::List(_) => quote!(if !#operand.is_empty() { #check }),
                    }
                },
            );
        let has_operands = row.left.is_some() || row.holes().next().is_some();
        let grow =
            (self.rule.is_none() && has_operands && !row.passes_through()).then(|| emitter.grow());
        let action =
            emitter.action(&Family { scrutinee: quote!(), members: vec![(quote!(_), row)] });
        let span = (row.items.is_empty()).then(|| {
            on_demand("operator_span", &action, || quote!(let operator_span = start..start;))
        });
        quote!(#conflict #grow #span #action __rt::Ok(value))
    }
}
