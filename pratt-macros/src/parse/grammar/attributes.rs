//! Attributes: docs, the runtime's path, and `#[cfg]`.
//!
//! A macro cannot evaluate `cfg`, and one row changes the whole parser. So the macro invokes itself
//! under each answer to one predicate, with that answer written in, until all are known.

use crate::diagnostics::{Mistake, Result};
use crate::parse::input::{flatten, stream, string_value, Input};
use crate::parse::{default_runtime, runtime_path};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

pub struct Configuration {
    pub runtime: TokenStream,
    known: Vec<(String, bool)>,
    undecided: Option<TokenStream>,
}

pub struct Attributes {
    pub enabled: bool,
    /// The doc comment, on one line.
    pub doc: String,
    pub docs: Vec<TokenStream>,
    pub others: Vec<TokenStream>,
}

impl Default for Configuration {
    fn default() -> Self {
        Self { runtime: default_runtime(), known: Vec::new(), undecided: None }
    }
}

impl Configuration {
    pub fn decide(&self, grammar: &TokenStream) -> Option<TokenStream> {
        let (predicate, runtime) = (self.undecided.as_ref()?, &self.runtime);
        Some(quote! {
            #[cfg(#predicate)]
            #runtime::__private::pratt_grammar! { #![pratt(__true #predicate)] #grammar }
            #[cfg(not(#predicate))]
            #runtime::__private::pratt_grammar! { #![pratt(__false #predicate)] #grammar }
        })
    }

    pub fn attributes(&mut self, input: &mut Input<'_>) -> Result<Attributes> {
        let mut found =
            Attributes { enabled: true, doc: String::new(), docs: Vec::new(), others: Vec::new() };
        while input.at("#") {
            let start = *input;
            input.take(1);
            input.eat("!");
            let group = input.eat_group(Delimiter::Bracket).ok_or_else(|| input.expected("`[`"))?;
            let tokens = flatten(group.stream());
            let mut inside = Input::new(&tokens, group.span());
            let name = inside.eat_ident().map(ToString::to_string).unwrap_or_default();
            match (&*name, inside.eat_group(Delimiter::Parenthesis)) {
                ("cfg", Some(predicate)) => found.enabled &= self.holds(predicate.stream()),
                ("pratt", Some(option)) => {
                    self.option(Input::new(&flatten(option.stream()), option.span()))?
                }
                ("doc", None) => {
                    let line = tokens.last().and_then(string_value).unwrap_or_default();
                    let words = found.doc.split_whitespace().chain(line.split_whitespace());
                    found.doc = words.collect::<Vec<_>>().join(" ");
                    found.docs.push(quote!(# #group));
                }
                _ => found.others.push(stream(input.since(start))),
            }
        }
        Ok(found)
    }

    fn holds(&mut self, predicate: TokenStream) -> bool {
        let text = spelling(predicate.clone());
        let answer = self.known.iter().find(|(known, _)| *known == text);
        answer.map(|(_, holds)| *holds).unwrap_or_else(|| {
            self.undecided.get_or_insert(predicate);
            false
        })
    }

    fn option(&mut self, mut input: Input<'_>) -> Result<()> {
        let name = input.ident("`crate`")?;
        match &*name.to_string() {
            "crate" => {
                self.runtime = runtime_path(&mut input)?;
            }
            answer @ ("__true" | "__false") => {
                self.known.push((spelling(stream(input.rest)), answer == "__true"));
            }
            _ => {
                let otherwise = "the only option is `crate = path`";
                return Err(Mistake::unknown(name, "option", ["crate"], otherwise));
            }
        }
        Ok(())
    }
}

fn spelling(predicate: TokenStream) -> String {
    predicate.to_string().split_whitespace().collect()
}
