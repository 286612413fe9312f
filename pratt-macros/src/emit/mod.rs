//! Writes the parser.
//!
//! Its functions belong to a private type inside a `const _`, so they clash with nothing of the
//! user's and still see function-local names. Generated locals are hygienic because the runtime's
//! `macro_rules!` makes the call.

// Each group uses only those above it. First, pieces of Rust.
mod identifiers;
mod patterns;
mod readings;
mod signature;
mod syntax;

// Looking at the next tokens.
mod conditions;
mod hints;
mod select;
mod wants;

// The code of a row.
mod actions;
mod body;
mod decisions;
mod elements;
mod families;
mod holes;
mod lists;
mod refusals;
mod repairs;
mod site;
mod values;

// The parser's functions.
mod led;
mod nud;
mod operators;
mod recovery;
mod rules;
mod suggestions;
mod vocabulary;

// What the user sees.
mod absent;
mod entry;
mod inputs;
mod listing;
mod table;
mod text;

use crate::model::{mentions, Grammar, Origin};
use crate::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn parser(plan: &Plan<'_>) -> TokenStream {
    let grammar @ Grammar { name, runtime, generics, .. } = plan.grammar;
    let (with_text, (_, arguments, clause)) =
        (grammar.generics_with_text(), generics.split_for_impl());
    let (parameters, ..) = with_text.split_for_impl();
    let (mut own_generics, cursor) = (with_text.clone(), signature::cursor(grammar));
    if grammar.types.cursor.is_none() {
        let bound = signature::cursor_bound(grammar);
        own_generics.params.extend(syn::parse2::<syn::GenericParam>(quote!(#cursor: #bound)));
    }
    let (own_parameters, own_arguments, _) = own_generics.split_for_impl();
    let is_lint = |attribute: &&TokenStream| {
        ["allow", "warn", "deny", "forbid"].iter().any(|level| mentions(attribute, level))
    };
    let lints = grammar.attributes.iter().filter(is_lint);
    let missing_types = grammar.missing_types.iter().map(|(alias, mistake)| {
        let error = mistake.to_error();
        quote!(type #alias = #error;)
    });
    let declaration = (grammar.origin == Origin::Macro).then(|| declaration(grammar));
    let (inputs, text) = match &grammar.scanner {
        Some(scanner) => (TokenStream::new(), Some(text::items(plan, scanner))),
        None => (inputs::functions(plan), None),
    };
    let public = [table::constants(plan), inputs, entry::functions(plan)];
    let absent = [Some(absent::entry_points(grammar)), absent::strict_token(grammar)];
    let (operators, shapes) = (operators::table(plan), rules::shapes(plan));
    let private = [
        Some(led::functions(plan, &shapes)),
        Some(operators::lookup(plan)),
        Some(nud::functions(plan, &shapes)),
        Some(rules::functions(plan, &shapes)),
        Some(conditions::functions(plan)),
        values::wrap_function(grammar),
        patterns::string_function(grammar),
        Some(entry::go_on_function(plan)),
        recovery::functions(plan),
        Some(suggestions::functions(plan)),
        Some(vocabulary::functions(plan)),
    ];
    quote! {
        #declaration

        #(#lints)*
        const _: () = {
            use #runtime::__private as __rt;
            #(#missing_types)*

            impl #parameters #name #arguments #clause { #(#public)* }
            #(#absent)*

            #text

            #operators

            struct __Parser #own_parameters (__rt::PhantomData<(fn(#name #arguments), #cursor)>) #clause;

            impl #own_parameters __Parser #own_arguments #clause { #(#private)* }
        };
    }
}

fn declaration(grammar: &Grammar) -> TokenStream {
    let Grammar { attributes, visibility, name, generics, .. } = grammar;
    let clause = &generics.where_clause;
    let lifetimes = generics.lifetimes().map(|each| &each.lifetime);
    let types: Vec<&Ident> = generics.type_params().map(|each| &each.ident).collect();
    let marker = (!generics.params.is_empty()).then(
        || quote!((::core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* #(*const #types,)*)>)),
    );
    let table = listing::markdown(grammar);
    quote! {
        #(#attributes)*
        #[doc = #table]
        #visibility struct #name #generics #marker #clause;
    }
}
