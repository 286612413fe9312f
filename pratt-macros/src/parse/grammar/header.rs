//! `pub grammar Name<'src, T>(cx) where …`

use super::attributes::Attributes;
use crate::diagnostics::{Diagnostics, Mistake, Result, Spot};
use crate::model::{Grammar, Origin};
use crate::parse::generics::without_self;
use crate::parse::input::{as_group, flatten, is_word, stream, Input};
use crate::parse::lints::without_expectations;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Reads up to the grammar's name.
pub fn name(
    input: &mut Input<'_>,
    attributes: Attributes,
    runtime: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Result<Grammar> {
    let start = *input;
    if input.eat_word("pub").is_some() {
        input.eat_group(Delimiter::Parenthesis);
    }
    let visibility = stream(input.since(start));
    syn::parse2::<syn::Visibility>(visibility.clone())?;
    if input.eat_word("grammar").is_none() {
        let mistake = input.expected("`grammar`").help("start with `grammar Name { … }`");
        // Where a name can be made out, the rest is still worth reading.
        match input.rest {
            [TokenTree::Ident(_), TokenTree::Ident(_), .., last] if is_body(last) => {
                input.take(1);
            }
            [TokenTree::Ident(name), .., last] if is_body(last) && name != "tokens" => {}
            _ => return Err(mistake),
        }
        diagnostics.report(mistake);
    }
    let mut grammar =
        Grammar::new(Origin::Macro, input.name("the grammar's name")?.clone(), runtime);
    grammar.visibility = visibility;
    grammar.attributes = attributes.docs;
    grammar.attributes.extend(attributes.others.into_iter().map(without_expectations));
    Ok(grammar)
}

fn is_body(token: &TokenTree) -> bool {
    as_group(token, Delimiter::Brace).is_some()
}

/// Reads the rest into `grammar`, and returns its body.
pub fn signature<'t>(input: &mut Input<'t>, grammar: &mut Grammar) -> Result<&'t Group> {
    let signature = input.take(input.rest.iter().position(is_body).unwrap_or(input.rest.len()));
    let clause = signature.iter().position(|token| is_word(token, "where"));
    let (mut generics, clause) = signature.split_at(clause.unwrap_or(signature.len()));
    if let Some(context) = generics.last().and_then(|last| as_group(last, Delimiter::Parenthesis)) {
        grammar.cx = Some(context_name(context)?);
        generics = &generics[..generics.len() - 1];
    }
    let help = "the header is `grammar Name<'src, T>(cx) where T: Bound { … }`, in that order";
    let malformed = |tokens: &[TokenTree], what: &str| {
        Mistake::new(Spot::of(tokens), format!("expected {what}")).help(help)
    };
    grammar.generics =
        syn::parse2(stream(generics)).map_err(|_| malformed(generics, "generic parameters"))?;
    grammar.generics.where_clause =
        syn::parse2(stream(clause)).map_err(|_| malformed(clause, "a `where` clause"))?;
    grammar.generics = without_self(&grammar.name, &grammar.generics);
    input.braces().map_err(|mistake| mistake.help(help))
}

fn context_name(group: &Group) -> Result<Ident> {
    let tokens = flatten(group.stream());
    let mut input = Input::new(&tokens, group.span());
    let name = input.name("a name for the context");
    name.and_then(|name| input.end("`)`").map(|()| name.clone())).map_err(|mistake| {
        mistake.help("write `grammar Name(cx)`, and declare a state as `type State = …;`")
    })
}
