//! Writes the runtime's `Lexer`. Large tables are byte strings, which cost the compiler one token.

use super::rules::{Lexer, Role, Rule};
use super::tables::Tables;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

pub fn lexer(lexer: &Lexer, tables: &Tables) -> TokenStream {
    let Tables { shortcuts, width, start, endless, hosts, .. } = tables;
    let rules =
        lexer.rules.iter().zip(&tables.own_starts).enumerate().map(|(kind, (each, start))| {
            let (rule, host) =
                (rule(each), hosts.contains(&kind).then(|| quote!(.with_keywords())));
            let start = start.iter();
            quote!(#rule #host #(.contextual(#start))*)
        });
    let [openers, ascii, wide, cells, leaders, begins_contextual] = [
        &shortcuts.openers,
        &tables.ascii,
        &tables.wide,
        &tables.cells,
        &tables.leaders,
        &tables.begins_contextual,
    ]
    .map(|bytes| Literal::byte_string(bytes));
    let rows = shortcuts.rows.iter().map(|row| {
        let bytes = Vec::from_iter(row.iter().flat_map(|cell| cell.to_le_bytes()));
        Literal::byte_string(&bytes)
    });
    let keywords = keywords(lexer, tables);
    quote! {
        __rt::lexer::Lexer {
            shortcuts: __rt::lexer::Shortcuts {
                openers: *#openers,
                rows: &[#(__rt::lexer::row(#rows)),*],
            },
            automaton: __rt::lexer::Automaton {
                ascii: *#ascii,
                wide: #wide,
                width: #width,
                cells: #cells,
                leaders: #leaders,
                start: #start,
                endless: #endless,
            },
            keywords: #keywords,
            rules: &[#(#rules),*],
            begins_contextual: *#begins_contextual,
        }
    }
}

/// It keeps the user's functions in use.
pub fn stand_in(lexer: &Lexer) -> TokenStream {
    let rules = lexer.rules.iter().map(rule);
    quote!(__rt::lexer::refused(&[#(#rules),*]))
}

fn rule(rule: &Rule) -> TokenStream {
    let name = &rule.name;
    let constructor = match (rule.role, rule.spelling()) {
        (Role::Skip, _) => quote!(skip),
        (_, Some(_)) => quote!(spelling),
        _ => quote!(pattern),
    };
    let then = rule.then.as_ref().map(|function| {
        let call =
            quote_spanned!(function.nearby()=> __rt::lexer::extend(#function, __matched, __rest));
        let parameters = quote_spanned!(function.nearby()=> |__matched, __rest|);
        quote!(.then(#parameters #call.map_err(|__error| {
            use __rt::lexer::refusal::*;
            (&&Refusal(&__error)).pratt_converter()(__error)
        })))
    });
    quote!(__rt::lexer::Rule::#constructor(#name) #then)
}

fn keywords(lexer: &Lexer, tables: &Tables) -> TokenStream {
    let words = tables.keywords.iter().map(|(spelling, kind)| quote!((#spelling, #kind)));
    // With most slots empty, a name is seldom compared with anything.
    let slots = (tables.keywords.len() * 16).next_power_of_two();
    let ignores_case = lexer.ignores_case;
    quote!({
        const WORDS: &[__rt::lexer::Keyword] = &[#(#words),*];
        __rt::lexer::Keywords {
            words: WORDS,
            slots: &__rt::lexer::slots::<#slots>(WORDS),
            ignores_case: #ignores_case,
        }
    })
}
