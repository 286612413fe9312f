//! Tokens of a grammar over text that depend on where they stand.
//!
//! The lexer finds a contextual token when a test asks for it. It always finds a soft keyword as a
//! keyword, and a pattern for names matches that too.

use super::syntax::index_literal;
use crate::model::{Choice, TokenPattern};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// Which of a choice's patterns is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Owned,
    Borrowed,
    Test,
}

/// The alternatives for `choices`, with those of a text nested as clippy wants them.
pub fn patterns<'c>(choices: impl IntoIterator<Item = &'c Choice>, form: Form) -> Vec<TokenStream> {
    let (mut patterns, mut by_text) = (Vec::new(), BTreeMap::new());
    for choice in choices {
        let Some(lexed) = &choice.lexed else {
            patterns.push([&choice.owned, &choice.borrowed, &choice.test][form as usize].clone());
            continue;
        };
        let text = &lexed.texts[form as usize];
        let (kinds, _) = by_text.entry(text.to_string()).or_insert((BTreeSet::new(), text));
        let soft = lexed.stand_ins.iter().filter(|_| form != Form::Test).flat_map(|it| &it.lexed);
        kinds.extend(soft.chain([lexed]).map(|lexed| lexed.kind));
    }
    let mut by_kinds: BTreeMap<_, Vec<_>> = BTreeMap::new();
    by_text.into_values().for_each(|(kinds, text)| by_kinds.entry(kinds).or_default().push(text));
    patterns.extend(by_kinds.into_iter().map(|(kinds, texts)| {
        let kinds = kinds.into_iter().map(index_literal);
        quote!(__rt::lexer::Lexeme { kind: #(#kinds)|*, text: #(#texts)|*, .. })
    }));
    patterns
}

/// A slice of the contextual kinds among `choices`, if there are any.
pub fn contextual_kinds<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> Option<TokenStream> {
    let kinds = BTreeSet::from_iter(choices.into_iter().filter_map(Choice::contextual_kind));
    let literals = kinds.iter().copied().map(index_literal);
    (!kinds.is_empty()).then(|| quote!(&[#(#literals),*]))
}

/// `tests`, tried first with token `n` as one of the contextual `kinds`.
pub fn trying(n: usize, kinds: Option<TokenStream>, tests: Vec<TokenStream>) -> Vec<TokenStream> {
    let (n, Some(kinds)) = (index_literal(n), kinds) else { return tests };
    vec![quote!(__rt::lexer::trying(_input, #n, #kinds, |_input| #(#tests)&&*))]
}

/// `test` of token `n`, for code that cannot make the cursor read it again.
pub fn or_could_be(test: TokenStream, n: &TokenStream, token: &TokenPattern) -> TokenStream {
    match contextual_kinds(&token.choices) {
        Some(kinds) => quote!((#test || __rt::lexer::could_be(_input, #n, #kinds))),
        None => test,
    }
}

/// The soft keywords that stand for `choice`, but for those among `rivals`.
pub fn stand_ins<'c>(choice: &'c Choice, rivals: &[&Choice]) -> Vec<&'c Choice> {
    let is_free = |word: &&Choice| {
        !rivals.iter().any(|rival| rival.is_soft_keyword() && rival.key.covers(&word.key))
    };
    choice.stand_ins().iter().filter(is_free).collect()
}

/// Makes a soft keyword a name, if that is what one of `tokens` is about to take it as.
pub fn soften(tokens: &[&TokenPattern]) -> Option<TokenStream> {
    let choices = Vec::from_iter(tokens.iter().flat_map(|token| &token.choices));
    let arms = choices.iter().filter_map(|choice| {
        let words = patterns(stand_ins(choice, &choices), Form::Test);
        let kind = choice.lexed.as_ref().filter(|_| !words.is_empty())?.kind;
        Some(quote!(#(#words)|* if true => #kind,))
    });
    let arms = TokenStream::from_iter(arms);
    (!arms.is_empty()).then(
        || quote!(__rt::lexer::soften(_input, |_token| match _token { #arms _ => _token.kind });),
    )
}
