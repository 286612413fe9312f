//! Code that looks at the next tokens and picks a way on, consuming nothing.

use super::{index_literal, number, Emitter};
use crate::model::{Choice, Key, TokenPattern};
use crate::plan::{Lead, Start};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::cmp::Reverse;

pub struct Candidate<'g> {
    pub lead: Lead<'g>,
    /// A further condition.
    pub enabled: Option<TokenStream>,
    pub result: TokenStream,
}

impl<'g> Candidate<'g> {
    pub fn all<'r>(leads: Vec<Lead<'g>>, result: &'r TokenStream) -> impl Iterator<Item = Self> + 'r
    where
        'g: 'r,
    {
        leads.into_iter().map(|lead| Self { lead, enabled: None, result: result.clone() })
    }
}

/// One choice for each key, the narrower before the wider, so that every arm is reachable.
pub fn distinct<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> Vec<&'c Choice> {
    let mut distinct: Vec<&Choice> = Vec::new();
    for choice in choices {
        if !distinct.iter().any(|known| known.key == choice.key) {
            distinct.push(choice);
        }
    }
    let all = distinct.clone();
    distinct.sort_by_cached_key(|choice| {
        all.iter().filter(|other| choice.key.covers(&other.key)).count()
    });
    distinct
}

/// `A | B('x' | 'y')`, as a pattern that binds nothing.
pub fn any_of<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> TokenStream {
    let mut families: Vec<Vec<&Choice>> = Vec::new();
    for choice in distinct(choices) {
        let same_variant = |family: &&mut Vec<&Choice>| match (&family[0].key, &choice.key) {
            (Key::Named { head: a, .. }, Key::Named { head: b, .. }) => a == b,
            _ => false,
        };
        match families.iter_mut().find(same_variant) {
            Some(family) if family[0].has_one_field && choice.has_one_field => family.push(choice),
            _ => families.push(vec![choice]),
        }
    }
    let field = |choice: &&Choice| match choice.test.clone().into_iter().last() {
        Some(TokenTree::Group(fields)) => Some(fields.stream()),
        _ => None,
    };
    let tests = families.iter().map(|family| match &family[..] {
        [only] => only.test.clone(),
        _ => {
            let (variant, fields) = (&family[0].variant, family.iter().filter_map(field));
            quote!(#variant(#(#fields)|*))
        }
    });
    quote!(#(#tests)|*)
}

/// The same, for what `peek` returns.
pub fn peeked<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> TokenStream {
    let tests = any_of(choices);
    let is_one = !tests.clone().into_iter().any(|token| token.to_string() == "|");
    if is_one {
        quote!(__rt::Some(&#tests))
    } else {
        quote!(__rt::Some(&(#tests)))
    }
}

/// A `match` whose last arm takes whatever is left, for a value that is known to be one of them.
pub fn total_match(
    scrutinee: &TokenStream,
    mut arms: Vec<(TokenStream, TokenStream)>,
) -> TokenStream {
    let (_, last) = arms.pop().unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.iter().map(|(pattern, value)| quote!(#pattern => #value,));
    quote!(match #scrutinee { #(#arms)* _ => #last })
}

pub fn expected_tokens<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> Vec<TokenStream> {
    let mut names: Vec<&str> = Vec::new();
    for choice in choices {
        if !names.contains(&&*choice.name) {
            names.push(&choice.name);
        }
    }
    names.iter().map(|name| quote!(__rt::Token(#name))).collect()
}

impl<'g> Emitter<'_, 'g> {
    /// What patterns are matched against, given `token: &Token`.
    pub fn place(&self) -> TokenStream {
        if self.grammar.types.kind.is_some() {
            quote!(token.kind)
        } else {
            quote!(*token)
        }
    }

    pub fn peek(&self) -> TokenStream {
        let kind = self.grammar.types.kind.as_ref().map(|_| quote!(.map(|token| &token.kind)));
        quote!(__rt::peek(input) #kind)
    }

    /// A closure from `&Token` to `bool`.
    pub fn test<'c>(&self, choices: impl IntoIterator<Item = &'c Choice>) -> TokenStream {
        let (place, pattern) = (self.place(), any_of(choices));
        if pattern.is_empty() {
            quote!(|_| false)
        } else {
            quote!(|token| match #place { #pattern => true, _ => false })
        }
    }

    pub fn is_next(&self, token: &TokenPattern) -> TokenStream {
        let (peek, pattern) = (self.peek(), peeked(&token.choices));
        quote!((match #peek { #pattern => true, _ => false }))
    }

    /// Whether one of `leads` applies.
    pub fn at(&self, leads: &[Lead<'g>]) -> TokenStream {
        self.select(Candidate::all(leads.into(), &quote!(true)).collect(), &quote!(false))
    }

    /// How errors list `leads`. "An expression" covers the tokens that start one.
    pub fn expected(&self, leads: &[Lead<'g>]) -> TokenStream {
        let has_operand = leads.iter().any(|lead| matches!(lead.start, Start::Operand(_)));
        let starts_operand =
            |choice: &Choice| self.plan.nud.rows.iter().any(|row| row.run()[0].covers(&choice.key));
        let firsts = leads.iter().filter_map(Lead::run).flat_map(|run| &run[0].choices);
        let tokens =
            expected_tokens(firsts.filter(|choice| !(has_operand && starts_operand(choice))));
        let all = has_operand.then(|| quote!(__rt::Expected::Expression)).into_iter().chain(tokens);
        quote!(&[#(#all),*])
    }

    /// The result of the best candidate that applies: the longest run, then an operand, then a
    /// function, then nothing. Among equals the first wins.
    pub fn select(
        &self,
        mut candidates: Vec<Candidate<'g>>,
        otherwise: &TokenStream,
    ) -> TokenStream {
        candidates.sort_by_key(|candidate| match &candidate.lead.start {
            Start::Run(run) => (0, Reverse(run.len())),
            Start::Operand(_) => (1, Reverse(0)),
            Start::Function => (2, Reverse(0)),
            Start::Nothing => (3, Reverse(0)),
        });
        let (runs, others): (Vec<_>, Vec<_>) =
            candidates.iter().partition(|candidate| candidate.lead.run().is_some());
        let rest = chain(
            others.iter().map(|candidate| (self.tests(candidate), &candidate.result)).collect(),
            otherwise,
        );
        let first = |candidate: &Candidate<'g>| candidate.lead.run().map(|run| run[0]);
        let choices = distinct(
            runs.iter().filter_map(|candidate| first(candidate)).flat_map(|token| &token.choices),
        );
        let mut arms: Vec<(Vec<&Choice>, String, TokenStream)> = Vec::new();
        for &choice in &choices {
            let body = self.arm(choice, &runs, &rest);
            let text = body.to_string();
            let stands_apart =
                choices.iter().filter(|other| other.key.may_overlap(&choice.key)).count() == 1;
            match arms.iter_mut().find(|(_, known, _)| stands_apart && *known == text) {
                Some((patterns, ..)) => patterns.push(choice),
                None => arms.push((vec![choice], text, body)),
            }
        }
        let mut arms: Vec<_> =
            arms.into_iter().map(|(patterns, _, body)| (peeked(patterns), body)).collect();
        arms.push((quote!(_), rest));
        total_match(&self.peek(), arms)
    }

    /// What to do when the next token matches `choice`, and no narrower one.
    fn arm(&self, choice: &Choice, runs: &[&Candidate<'g>], rest: &TokenStream) -> TokenStream {
        let mut links = Vec::new();
        let mut left_hints = false;
        for candidate in runs {
            let Some([first, more @ ..]) = candidate.lead.run() else { continue };
            let is_in_doubt =
                |own: &Choice| own.key.may_overlap(&choice.key) && !choice.key.covers(&own.key);
            let mut tests = match first.covers(&choice.key) {
                true => Vec::new(),
                false if first.choices.iter().any(is_in_doubt) => vec![self.is_next(first)],
                false => continue,
            };
            tests.extend(self.tests(candidate));
            let length = index_literal(more.len() + 1);
            tests.extend(left_hints.then(|| quote!(__rt::selected(input, #length))));
            left_hints |= !more.is_empty()
                || candidate.lead.guards.iter().any(|row| row.run_time_power().is_some());
            links.push((tests, &candidate.result));
        }
        chain(links, rest)
    }

    /// All that must hold for `candidate`, but for its first token.
    fn tests(&self, Candidate { lead, enabled, .. }: &Candidate<'g>) -> Vec<TokenStream> {
        let reader = self.reader_arguments();
        let mut tests: Vec<_> = enabled.iter().cloned().chain(flags_clear(lead.unless)).collect();
        for (n, token) in lead.run().unwrap_or_default().iter().enumerate().skip(1) {
            let (n, expected, test) =
                (index_literal(n), expected_tokens(&token.choices), self.test(&token.choices));
            tests.push(quote!(__rt::follows(input, #n, &[#(#expected),*], #test)));
        }
        for row in &lead.guards {
            let (guard, power) = (self.names.guard(row), self.names.power(row));
            tests.extend(row.guard.as_ref().map(|_| quote!(Self::#guard(#reader))));
            tests.extend(row.run_time_power().map(|_| quote!(Self::#power(#reader).is_some())));
        }
        if let Start::Operand(flow) = lead.start {
            let flags = self.flags_argument(flow);
            tests.push(quote!(Self::starts_operand(#reader #flags)));
        }
        tests
    }

    pub fn starts_operand(&self) -> TokenStream {
        let (reader, flags) = (self.reader_parameters(), self.flags_parameter());
        let test = self.at(&self.plan.follow(&self.plan.nud));
        quote! {
            #[inline]
            fn starts_operand(#reader #flags) -> bool { #test }
        }
    }
}

pub fn flags_clear(unless: u32) -> Option<TokenStream> {
    let bits = number(unless);
    (unless != 0).then(|| quote!(!flags.intersects(__rt::flags(#bits))))
}

/// `if … { result } else if …`, as far as the first link that needs no test.
fn chain(links: Vec<(Vec<TokenStream>, &TokenStream)>, otherwise: &TokenStream) -> TokenStream {
    let mut code = otherwise.clone();
    for (tests, result) in links.into_iter().rev() {
        let starts_with_if =
            code.clone().into_iter().next().is_some_and(|first| first.to_string() == "if");
        code = match (&*result.to_string(), &*code.to_string()) {
            _ if tests.is_empty() => result.clone(),
            ("true", "false") => quote!(#(#tests)&&*),
            _ if starts_with_if => quote!(if #(#tests)&&* { #result } else #code),
            _ => quote!(if #(#tests)&&* { #result } else { #code }),
        };
    }
    code
}
