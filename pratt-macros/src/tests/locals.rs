//! Hygiene does not keep a `let` of ours from being read as a pattern for the user's constant or
//! glob-imported variant. So our names start or end with `_`, which theirs do not.

use super::damage::{ENUM, GRAMMARS};
use crate::model::mentions;
use crate::{expand_derive, expand_grammar};
use proc_macro2::TokenStream;
use syn::visit::Visit;

#[derive(Default)]
struct Bindings(Vec<String>);

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.0.push(pattern.ident.to_string());
    }
}

fn check(source: &str, expand: fn(TokenStream) -> TokenStream) {
    let (source, mut bindings) = (source.parse::<TokenStream>().unwrap(), Bindings::default());
    bindings.visit_file(&syn::parse2(expand(source.clone())).unwrap());
    assert!(bindings.0.iter().any(|name| name == "_input"));
    bindings.0.retain(|name| name.trim_matches('_') == name && !mentions(&source, name));
    assert_eq!(bindings.0, [""; 0]);
}

#[test]
fn every_generated_local_starts_or_ends_with_an_underscore() {
    GRAMMARS.iter().for_each(|grammar| check(grammar, expand_grammar));
    check(ENUM, expand_derive);
}
