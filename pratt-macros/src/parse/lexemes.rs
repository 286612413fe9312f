//! Tokens in the shapes of a grammar over text. Each becomes a Rust pattern on a `Lexeme`.

use super::choices::{with_fields, Alias};
use super::input::{flatten, is_word, string_value, Input};
use super::rewrite::{self, Bind};
use crate::diagnostics::{Mistake, Result, Spot};
use crate::lexer::rules::{Lexer, Role};
use crate::model::{Choice, Fields, Key, Lexed};
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote, ToTokens};

const FORMS: &str =
    "over text, a token is a string such as `\"+\"` or a name from the `lexer` block";

/// The choices of the string or the name that `input` starts with. `None` for `_` and an alias,
/// which are as in any grammar.
pub fn read(
    lexer: &mut Lexer,
    aliases: &[Alias],
    input: &mut Input<'_>,
) -> Result<Option<Vec<Choice>>> {
    let is_alias = |name: String| aliases.iter().any(|alias| alias.name == name);
    if input.peek().is_some_and(|it| is_word(it, "_") || string_value(it).is_some_and(is_alias)) {
        return Ok(None);
    }
    if let Some(spelling) = input.peek().and_then(string_value) {
        let kind = spell(lexer, &spelling, Spot::of(input.take(1)))?;
        return Ok(Some(vec![choice(lexer, kind, None)]));
    }
    let name = input.name("a token").map_err(|mistake| mistake.help(FORMS))?;
    let kind = lexer.find_pattern(name)?;
    let text = input.eat_group(Delimiter::Parenthesis);
    if let Some(text) = text {
        check_text_pattern(text)?;
    }
    let mut own = choice(lexer, kind, text);
    let mut aliased = aliases.iter().flat_map(|alias| &alias.choices);
    if let Some(alias) = aliased.find(|alias| alias.key == own.key) {
        own.call(&alias.name);
    }
    Ok(Some(vec![own]))
}

pub fn spell(lexer: &mut Lexer, spelling: &str, spot: Spot) -> Result<usize> {
    if spelling.is_empty() {
        return Err(Mistake::new(spot, "an empty string is no token").help("remove it"));
    }
    Ok(lexer.spell(spelling, spot))
}

fn check_text_pattern(text: &Group) -> Result<()> {
    let fits = |token: &TokenTree| match token {
        TokenTree::Punct(punct) => "@|.:".contains(punct.as_char()),
        TokenTree::Literal(_) => string_value(token).is_some(),
        _ => true,
    };
    let inside = flatten(text.stream());
    if inside.is_empty() || !inside.iter().all(fits) {
        return Err(Mistake::new(text.span(), "a token has one field, its text")
            .help("write a name for it, `_`, or a string"));
    }
    Ok(())
}

/// The choice for a token of `kind`, whose text matches the pattern in `text`.
pub fn choice(lexer: &Lexer, kind: usize, text: Option<&Group>) -> Choice {
    let rule = &lexer.rules[kind];
    let text = text.filter(|text| text.stream().to_string() != "..");
    let anything = Group::new(Delimiter::Parenthesis, quote!(_));
    let fields = text.unwrap_or(&anything);
    // To the checks it is a variant with one field.
    let head = rule.ident.as_ref().map_or_else(|| format!("{kind}'"), ToString::to_string);
    let variant = with_fields(format_ident!("Kind{kind}").into_token_stream(), head, fields);
    let soft = (0..lexer.rules.len()).filter(|&word| lexer.rules[word].soft_as == Some(kind));
    let stand_ins = Vec::from_iter(soft.clone().map(|word| choice(lexer, word, text)));
    let texts =
        [Bind::ByValue, Bind::ByReference, Bind::Nothing].map(|bind| text_pattern(fields, bind));
    let pattern = |kinds: &[usize], text: &TokenStream| {
        let kinds = kinds.iter().copied().map(Literal::usize_unsuffixed);
        quote!(__rt::lexer::Lexeme { kind: #(#kinds)|*, text: #text, .. })
    };
    let all = Vec::from_iter([kind].into_iter().chain(soft));
    let lexed = Lexed {
        kind,
        texts: texts.clone(),
        is_contextual: rule.role == Role::Contextual,
        is_soft_keyword: rule.soft_as.is_some(),
        stand_ins,
    };
    let is_one_text = matches!(variant.key, Key::Named { fields: Fields::Exact(_), .. });
    let is_its_name = rule.spelling() == Some(&rule.name) && rule.then.is_none();
    Choice {
        owned: pattern(&all, &texts[0]),
        borrowed: pattern(&all, &texts[1]),
        test: pattern(&[kind], &texts[2]),
        variant: None,
        has_one_field: false,
        name: if is_one_text { variant.name.clone() } else { rule.name.clone() },
        is_aliased: true,
        varies: !is_one_text && !is_its_name,
        lexed: Some(lexed),
        ..variant
    }
}

fn text_pattern(text: &Group, bind: Bind) -> TokenStream {
    match rewrite::fields(text, bind, &mut Vec::new()) {
        TokenTree::Group(group) => group.stream(),
        _ => quote!(_),
    }
}
