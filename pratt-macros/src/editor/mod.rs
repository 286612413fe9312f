//! Code for rust-analyzer alone, which knows a token of a grammar by its copies in the expansion.
//!
//! It completes a token at its first copy, and renames or follows it at all of them. None of this
//! code runs, and rustc never sees it. `tests/editor/probe.py` tries it in the real server.

mod names;
mod scopes;
mod variables;

use crate::model::Grammar;
use proc_macro2::TokenStream;
use quote::quote;
use std::{env, ffi::OsStr, sync::OnceLock};

/// Whether rust-analyzer has loaded the macro. `cfg(rust_analyzer)` would tell it too, but makes
/// rustc warn in the user's crate.
pub fn is_asking() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    let is_server = |name: &OsStr| name.to_string_lossy().starts_with("rust-analyzer");
    *ANSWER.get_or_init(|| env::current_exe().is_ok_and(|it| it.file_name().is_some_and(is_server)))
}

/// It must come first in the expansion. To complete a word, the server expands the grammar with and
/// without a marker in it, and needs the word at the same offset in both.
pub fn view(grammar: &Grammar) -> TokenStream {
    let (generics, runtime) = (grammar.generics_with_text(), &grammar.runtime);
    let (parameters, _, clause) = generics.split_for_impl();
    let parts = [scopes::of(grammar), names::of(grammar), variables::of(grammar)];
    quote! {
        #[allow(warnings, nonstandard_style, unused)]
        const _: () = {
            use #runtime::__private as __rt;
            fn __view #parameters () #clause { #({ #parts })* }
        };
    }
}
