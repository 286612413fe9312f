//! `pub grammar Name<'src, T>(cx) where …`

use super::attributes::Configuration;
use crate::diagnostics::{Mistake, Result};
use crate::model::{Grammar, Origin};
use crate::parse::input::{as_group, flatten, is_word, stream, Input};
use proc_macro2::{Delimiter, Group, Ident};

/// The grammar so far and its body, unless a `#[cfg]` turns it off.
pub fn parse<'t>(
    input: &mut Input<'t>,
    configuration: &mut Configuration,
) -> Result<Option<(Grammar, &'t Group)>> {
    let attributes = configuration.attributes(input)?;
    if !attributes.enabled {
        return Ok(None);
    }
    let start = *input;
    if input.eat_word("pub").is_some() {
        input.eat_group(Delimiter::Parenthesis);
    }
    let visibility = stream(input.since(start));
    syn::parse2::<syn::Visibility>(visibility.clone())?;
    if input.eat_word("grammar").is_none() {
        return Err(input.expected("`grammar`").help("start with `grammar Name { … }`"));
    }
    let name = input.name("the grammar's name")?.clone();
    let mut grammar = Grammar::new(Origin::Macro, name, configuration.runtime.clone());
    grammar.visibility = visibility;
    grammar.attributes = [attributes.docs, attributes.others].concat();

    let body = input.rest.iter().position(|token| as_group(token, Delimiter::Brace).is_some());
    let signature = input.take(body.unwrap_or(input.rest.len()));
    let clause = signature.iter().position(|token| is_word(token, "where"));
    let (mut generics, clause) = signature.split_at(clause.unwrap_or(signature.len()));
    if let Some(context) = generics.last().and_then(|last| as_group(last, Delimiter::Parenthesis)) {
        grammar.cx = Some(context_name(context)?);
        generics = &generics[..generics.len() - 1];
    }
    grammar.generics = syn::parse2(stream(generics))?;
    grammar.generics.where_clause = syn::parse2(stream(clause))?;
    Ok(Some((grammar, input.braces()?)))
}

fn context_name(group: &Group) -> Result<Ident> {
    let tokens = flatten(group.stream());
    let mut input = Input::new(&tokens, group.span());
    let name = input
        .name("a name for the context")
        .and_then(|name| input.end("`)`").map(|()| name.clone()));
    name.map_err(|mistake: Mistake| {
        mistake.help("write `grammar Name(cx)`, and declare a state as `type State = …;`")
    })
}
