//! Reads the outline of a Rust pattern that binds nothing.

use super::input::{comma_separated, flatten, is_punct, starts_with, stream, Input};
use crate::model::{Outline, VariantName};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn of(pattern: &TokenStream) -> Outline {
    alternatives(&flatten(pattern.clone()))
}

fn alternatives(tokens: &[TokenTree]) -> Outline {
    let parts = tokens.split(|token| is_punct(token, '|')).filter(|part| !part.is_empty());
    let mut all: Vec<_> = parts.map(|part| single(part).unwrap_or(Outline::Unknown)).collect();
    if all.len() == 1 {
        all.remove(0)
    } else {
        Outline::Either(all)
    }
}

fn single(tokens: &[TokenTree]) -> Option<Outline> {
    match tokens {
        [ampersand, rest @ ..] if is_punct(ampersand, '&') => single(rest),
        [TokenTree::Group(group)] => {
            let inside = flatten(group.stream());
            let is_list = group.delimiter() == Delimiter::Bracket
                || inside.is_empty()
                || inside.iter().any(|token| is_punct(token, ','));
            Some(match is_list {
                true => Outline::Compound { name: None, fields: fields(group) },
                false => alternatives(&inside),
            })
        }
        [TokenTree::Ident(word)] if word == "true" => Some(Outline::Range(1, 1)),
        [TokenTree::Ident(word)] if word == "false" => Some(Outline::Range(0, 0)),
        [path @ .., TokenTree::Group(group)] => {
            Some(Outline::Compound { name: Some(variant_name(path)?), fields: fields(group) })
        }
        [.., TokenTree::Ident(_)] => {
            let name = variant_name(tokens).filter(|variant| is_camel_case(&variant.name))?;
            Some(Outline::Compound { name: Some(name), fields: Vec::new() })
        }
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(text) => Some(Outline::Text(text.value().into())),
            syn::Lit::ByteStr(bytes) => Some(Outline::Text(bytes.value())),
            _ => range(tokens),
        },
        _ => range(tokens),
    }
}

/// Whether a name is written as variants are, and constants are not.
pub fn is_camel_case(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

fn variant_name(path: &[TokenTree]) -> Option<VariantName> {
    let (TokenTree::Ident(name), parent) = path.split_last()? else { return None };
    if parent.iter().any(|token| is_punct(token, '.')) {
        return None;
    }
    let is_type =
        |last: &TokenTree| is_punct(last, '>') || last.to_string().starts_with(char::is_uppercase);
    let follows_type = matches!(parent, [.., last, _, _] if is_type(last));
    Some(VariantName {
        name: name.to_string().trim_start_matches("r#").into(),
        module: (!follows_type).then(|| stream(parent).to_string()),
    })
}

/// The fields before any `..`, since those after it have no known position.
fn fields(group: &Group) -> Vec<(String, Outline)> {
    let tokens = flatten(group.stream());
    let known = comma_separated(&tokens).take_while(|part| !starts_with(part, ".."));
    let field = |(position, part): (usize, &[TokenTree])| match (group.delimiter(), part) {
        (Delimiter::Brace, [name, colon, pattern @ ..]) if is_punct(colon, ':') => {
            Some((name.to_string(), alternatives(pattern)))
        }
        (Delimiter::Brace, _) => None,
        _ => Some((position.to_string(), alternatives(part))),
    };
    known.enumerate().filter_map(field).collect()
}

fn range(tokens: &[TokenTree]) -> Option<Outline> {
    let mut input = Input::of(tokens);
    let low = if input.at("..") { i128::MIN } else { bound(&mut input)? };
    let high = if input.eat("..=") {
        bound(&mut input)?
    } else if input.eat("..") {
        bound(&mut input).map_or(i128::MAX, |end| end - 1)
    } else {
        low
    };
    let is_everything = (low, high) == (i128::MIN, i128::MAX);
    (input.is_empty() && !is_everything).then_some(Outline::Range(low, high))
}

pub fn ordinal(token: &TokenTree) -> Option<i128> {
    let TokenTree::Literal(literal) = token else { return None };
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Char(character) => Some(u32::from(character.value()).into()),
        syn::Lit::Byte(byte) => Some(byte.value().into()),
        syn::Lit::Int(integer) => integer.base10_parse().ok(),
        _ => None,
    }
}

/// Takes a character or an integer, which may be negative.
pub fn bound(input: &mut Input<'_>) -> Option<i128> {
    let is_negative = input.at("-");
    let value = input.rest.get(usize::from(is_negative)).and_then(ordinal)?;
    input.take(1 + usize::from(is_negative));
    Some(if is_negative { -value } else { value })
}
