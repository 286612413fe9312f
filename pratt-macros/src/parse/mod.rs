//! The two front ends, and what they share.

pub mod derive;
pub mod grammar;
mod input;
mod pattern;
mod power;
mod rewrite;

use proc_macro2::TokenStream;
use quote::quote;

fn default_runtime() -> TokenStream {
    quote!(::pratt_runtime)
}
