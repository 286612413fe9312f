//! The user's Rust code, which passes through unparsed.

use crate::diagnostics::Spot;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

#[derive(Clone)]
pub struct Code {
    pub tokens: TokenStream,
    pub spot: Spot,
}

impl Code {
    pub fn new(tokens: &[TokenTree]) -> Self {
        Self { tokens: tokens.iter().cloned().collect(), spot: Spot::of(tokens) }
    }

    /// A span for generated tokens around the code, so that rustc's labels stay on it.
    pub fn nearby(&self) -> Span {
        Span::call_site().located_at(self.spot.end)
    }

    pub fn mentions(&self, name: &Ident) -> bool {
        mentions(&self.tokens, &name.to_string())
    }

    /// Whether the code is `name` and nothing else.
    pub fn is(&self, name: &Ident) -> bool {
        *name == self.tokens.to_string()
    }

    /// Whether it may leave early with an error. Saying yes in vain only costs a closure.
    pub fn may_fail(&self, macros_may_return: bool) -> bool {
        any_token(&self.tokens, &|token, next| match (token, next) {
            (TokenTree::Punct(punct), Some(TokenTree::Group(_))) if punct.as_char() == '!' => {
                macros_may_return
            }
            (TokenTree::Punct(punct), _) => punct.as_char() == '?',
            (TokenTree::Ident(ident), _) => ident == "return",
            _ => false,
        })
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.tokens.to_string() == other.tokens.to_string()
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// Whether `tokens` may use the variable `name`, in a format string too.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    let captures =
        [format!("{{{name}}}"), format!("{{{name}:"), format!("{{{name}."), format!("{name}$")];
    any_token(tokens, &|token, _| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            captures.iter().any(|capture| text.contains(capture))
        }
        _ => false,
    })
}

fn any_token(tokens: &TokenStream, test: &impl Fn(&TokenTree, Option<&TokenTree>) -> bool) -> bool {
    let mut tokens = tokens.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        let inside = matches!(&token, TokenTree::Group(group) if any_token(&group.stream(), test));
        if inside || test(&token, tokens.peek()) {
            return true;
        }
    }
    false
}
