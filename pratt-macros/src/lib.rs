//! The macros behind `pratt-runtime`, which re-exports and documents them.
//!
//! One pipeline serves both: `parse` fills the `model`, `plan` decides which tokens select which
//! row, `check` refuses what cannot work, and `emit` writes the parser.

mod check;
mod diagnostics;
mod editor;
mod emit;
#[cfg(feature = "lexer")]
mod lexer;
mod model;
mod parse;
mod plan;
#[cfg(test)]
mod tests;

use diagnostics::Diagnostics;
use model::Grammar;
use parse::grammar::Parsed;
use proc_macro2::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn pratt_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand_grammar(input.into()).into()
}

#[proc_macro_derive(Pratt, attributes(pratt))]
pub fn derive_pratt(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand_derive(input.into()).into()
}

fn expand_grammar(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    match parse::grammar::parse(input, &mut diagnostics) {
        Parsed::Grammar(grammar) => expand(*grammar, diagnostics),
        Parsed::Instead(tokens) => tokens,
        Parsed::Nothing => diagnostics.into_errors(),
    }
}

fn expand_derive(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    match parse::derive::parse(input, &mut diagnostics) {
        Some(grammar) => expand(grammar, diagnostics),
        None => diagnostics.into_errors(),
    }
}

/// Expands whatever is sound beside the errors, so that call sites add none of their own.
fn expand(mut grammar: Grammar, mut diagnostics: Diagnostics) -> TokenStream {
    let mut output = if editor::is_asking() { editor::view(&grammar) } else { TokenStream::new() };
    plan::markers::hoist(&mut grammar);
    check::rows(&mut grammar, &mut diagnostics);
    let plan = plan::Plan::new(&grammar);
    check::plan(&plan, &mut diagnostics);
    if !grammar.allows_warnings() {
        output.extend(diagnostics.warnings());
    }
    output.extend(diagnostics.into_errors());
    output.extend(emit::parser(&plan));
    output
}
