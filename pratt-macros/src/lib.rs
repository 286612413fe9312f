use proc_macro::TokenStream;
#[proc_macro] pub fn pratt_grammar(i: TokenStream) -> TokenStream { i }
#[proc_macro_derive(Pratt)] pub fn d(i: TokenStream) -> TokenStream { i }
