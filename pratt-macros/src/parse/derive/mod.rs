//! The front end of `#[derive(Pratt)]`.

mod options;
mod roles;
mod variant;

use super::{default_runtime, generics, lints};
use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{Grammar, Origin};
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};
use roles::RowParser;
use variant::Variant;

pub fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let item: syn::DeriveInput = diagnostics.keep(syn::parse2(tokens).map_err(Mistake::from))?;
    let name = &item.ident;
    let mut grammar = Grammar::new(Origin::Derive, name.clone(), default_runtime());
    let (_, arguments, _) = item.generics.split_for_impl();
    grammar.types.token = quote!(#name #arguments);
    grammar.enum_path = quote!(#name);
    grammar.visibility = item.vis.to_token_stream();
    grammar.generics = generics::without_self(name, &item.generics);
    grammar.attributes = lints::allowed_on(&item.attrs);
    let is_exhaustive = options::of_enum(&item.attrs, &mut grammar, diagnostics);
    let syn::Data::Enum(data) = &item.data else {
        let mistake = Mistake::new(name.span(), "`Pratt` is derived on an enum of tokens")
            .help("for tokens that are structs, use `pratt_grammar!` with `type Kind`");
        diagnostics.report(mistake);
        return Some(grammar);
    };
    let variants: Vec<_> =
        data.variants.iter().map(|each| Variant::new(name, each, diagnostics)).collect();
    for variant in &variants {
        for role in &variant.roles {
            let row = RowParser { grammar: &grammar, variants: &variants }.row(variant, role);
            grammar.rows.extend(diagnostics.keep(row));
        }
    }
    if is_exhaustive {
        report_unmentioned(&variants, diagnostics);
    }
    grammar.named_tokens = variants.into_iter().map(|variant| variant.token).collect();
    Some(grammar)
}

/// It goes by what is written, so that a broken role still mentions its variants.
fn report_unmentioned(variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    for variant in variants.iter().filter(|each| each.roles.is_empty() && !each.is_ignored) {
        let name = variant.name;
        if !variants.iter().any(|other| other.mentions(name)) {
            let mistake = Mistake::new(name.span(), format!("no role mentions `{name}`"));
            diagnostics.report(mistake.help("give it a role, or `#[pratt(ignore)]`"));
        }
    }
}
