//! One variant of the enum: the token that it is, and what its attributes say.

use super::options;
use crate::diagnostics::{Diagnostics, Mistake, Result, Spot};
use crate::model::{mentions, Choice};
use crate::parse::choices::with_fields;
use crate::parse::input::{flatten, is_punct, is_word, stream, string_value, Input};
use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use quote::{quote, ToTokens};

pub struct Variant<'v> {
    pub name: &'v Ident,
    pub token: Choice,
    pub doc: String,
    /// The parts of its `#[pratt(…)]` that make rows.
    pub roles: Vec<Vec<TokenTree>>,
    pub is_ignored: bool,
}

impl<'v> Variant<'v> {
    pub fn new(enum_name: &Ident, syntax: &'v syn::Variant, diagnostics: &mut Diagnostics) -> Self {
        let (mut given, mut is_ignored, mut roles) = (None, false, Vec::new());
        for option in options::split(&syntax.attrs, diagnostics) {
            if is_word(&option[0], "name") {
                let spot = Spot::of(&option);
                match given {
                    Some((_, first)) => diagnostics.report(Mistake::twice(spot, "`name`", first)),
                    None => given = diagnostics.keep(given_name(&option)).map(|name| (name, spot)),
                }
            } else if is_word(&option[0], "ignore") {
                is_ignored = true;
                diagnostics.keep(Input::of(&option[1..]).end("`,`"));
            } else {
                roles.push(option);
            }
        }
        let on_fields = syntax.fields.iter().flat_map(|field| &field.attrs);
        for attribute in on_fields.filter(|attribute| attribute.path().is_ident("pratt")) {
            let mistake = Mistake::new(Spot::around(attribute), "a field takes no `#[pratt]`");
            diagnostics.report(mistake.help("put it before the variant's name"));
        }
        let mut token = token(enum_name, syntax);
        match (given, lexed_name(&syntax.attrs)) {
            (Some((name, _)), _) | (None, Some((name, Spellings::One))) => token.call(&name),
            // Any of its spellings gives the same token, so the first can print them all.
            (None, Some((name, Spellings::Several))) if syntax.fields.is_empty() => {
                token.found_as = Some(token.name.clone());
                token.call(&name);
            }
            _ => {}
        }
        Self { name: &syntax.ident, token, doc: doc(&syntax.attrs), roles, is_ignored }
    }

    pub fn mentions(&self, other: &Ident) -> bool {
        self.roles.iter().any(|role| mentions(&stream(role), &other.to_string()))
    }
}

fn token(enum_name: &Ident, syntax: &syn::Variant) -> Choice {
    let name = &syntax.ident;
    let fields = match &syntax.fields {
        syn::Fields::Unit => Group::new(Delimiter::Brace, quote!()),
        syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            Group::new(Delimiter::Parenthesis, quote!(_))
        }
        _ => Group::new(Delimiter::Brace, quote!(..)),
    };
    let head = name.to_string().trim_start_matches("r#").into();
    let mut token = with_fields(quote!(#enum_name::#name), head, &fields);
    if matches!(syntax.fields, syn::Fields::Unit) {
        token.test = quote!(#enum_name::#name);
    }
    token
}

fn given_name(option: &[TokenTree]) -> Result<String> {
    let text = match option {
        [_, equals, text] if is_punct(equals, '=') => string_value(text),
        _ => None,
    };
    text.filter(|text| !text.is_empty()).ok_or_else(|| {
        Mistake::new(Spot::of(option), "expected a name in quotes").help("write `name = \"+\"`")
    })
}

enum Spellings {
    One,
    Several,
}

/// The text of logos's first `#[token]`, and whether other text gives the variant too.
fn lexed_name(attributes: &[syn::Attribute]) -> Option<(String, Spellings)> {
    let named = |name| attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    let text = |attribute: &syn::Attribute| {
        string_value(flatten(attribute.meta.require_list().ok()?.tokens.clone()).first()?)
    };
    let first = named("token").find_map(text)?;
    let is_only = named("token").chain(named("regex")).count() == 1;
    Some((first, if is_only { Spellings::One } else { Spellings::Several }))
}

fn doc(attributes: &[syn::Attribute]) -> String {
    let docs = attributes.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let lines: Vec<String> =
        docs.filter_map(|doc| string_value(flatten(doc.meta.to_token_stream()).last()?)).collect();
    lines.iter().flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}
