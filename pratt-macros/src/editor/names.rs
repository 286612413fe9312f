//! Levels, flags, rules, aliases and tokens, as paths to items.

use crate::model::{Grammar, Sought};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn of(grammar: &Grammar) -> TokenStream {
    let (name, variants) = (&grammar.name, &grammar.enum_path);
    let (_, arguments, _) = grammar.generics.split_for_impl();
    let arguments = arguments.as_turbofish();
    let levels: Vec<&Ident> = grammar.levels.iter().map(|level| &level.name).collect();
    let flags: Vec<&Ident> = grammar.flags.iter().collect();
    let rules: Vec<&Ident> =
        grammar.rules.iter().filter(|rule| !rule.is_shape).map(|rule| &rule.name).collect();
    let patterns = grammar.scanner.iter().flat_map(|scanner| &scanner.constants);
    let patterns: Vec<&Ident> = patterns.map(|(name, _)| name).collect();
    let declared = [&levels[..], &flags, &patterns].concat();
    let (mut paths, mut constants, mut aliases) = (Vec::new(), Vec::new(), Vec::<Ident>::new());
    let is_name = |(_, used): &(Sought, Ident)| syn::parse2::<Ident>(quote!(#used)).is_ok();
    for (sought, used) in grammar.uses.all().into_iter().filter(is_name) {
        // The user's own code names these constants too, and is renamed with them.
        if !matches!(sought, Sought::Variant) && declared.contains(&&used) {
            constants.push(quote!(#name #arguments::#used));
        }
        paths.push(match sought {
            Sought::Level => quote!(__names::__levels::#used),
            Sought::Flag => quote!(__names::__flags::#used),
            Sought::Rule => quote!(__names::__rules::#used),
            Sought::LevelOrRule => quote!(__names::__fillers::#used),
            Sought::Variant => quote!(#variants::#used { .. }),
            #[cfg(feature = "lexer")]
            Sought::Pattern => quote!(__names::__patterns::#used),
            Sought::Alias(declared) => {
                aliases.extend(Some(declared).filter(|it| !aliases.contains(it)));
                quote!(__names::#used)
            }
        });
    }
    let [level_uses, flag_uses, rule_uses] = [&levels, &flags, &rules].map(|names| {
        // With the user's span, each would count as a use.
        let names = names.iter().map(|&name| with_span(name, Span::call_site()));
        quote!(pub use super::{#(#names),*};)
    });
    quote! {
        #(let #paths;)*
        #(let _ = #constants;)*
        mod __names {
            #(pub struct #levels;)* #(pub struct #flags;)* #(pub struct #rules;)* #(pub struct #aliases;)*
            pub mod __patterns { #(pub struct #patterns;)* }
            pub mod __levels { #level_uses }
            pub mod __flags { #flag_uses }
            pub mod __rules { #rule_uses }
            pub mod __fillers { #level_uses #rule_uses }
        }
    }
}

fn with_span(name: &Ident, span: Span) -> Ident {
    let mut name = name.clone();
    name.set_span(span);
    name
}
