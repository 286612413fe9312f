//! The two front ends, and what they share.

mod choices;
pub mod derive;
mod fragments;
mod generics;
pub mod grammar;
mod input;
#[cfg(feature = "lexer")]
mod lexemes;
mod lints;
mod outline;
mod pattern;
mod power;
mod rewrite;

use crate::diagnostics::Result;
use input::{stream, Input};
use proc_macro2::TokenStream;
use quote::quote;

fn default_runtime() -> TokenStream {
    quote!(::pratt_runtime)
}

/// What follows the option `crate`.
fn runtime_path(input: &mut Input<'_>) -> Result<TokenStream> {
    input.expect("=")?;
    if syn::parse2::<syn::Path>(stream(input.rest)).is_err() {
        let mistake = input.expected("the path of `pratt_runtime`");
        return Err(mistake.help("write `crate = my_runtime`, without quotes"));
    }
    Ok(stream(input.take_rest()))
}
