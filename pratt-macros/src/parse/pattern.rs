//! Tokens in a shape: variants, aliases, literals and alternatives.

use super::choices::{spelled, with_fields, Alias};
use super::input::{as_group, flatten, is_punct, is_word, stream, string_value, Input};
use super::outline::{bound, ordinal};
use crate::diagnostics::{Mistake, Result, Spot};
use crate::editor;
use crate::model::{Choice, Fields, Key, Sought, TokenPattern, Uses};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned, ToTokens};

const TOKEN_FORMS: &str =
    "a token is a variant such as `Plus`, an alias such as `\"+\"`, or a literal such as `'+'`";

/// What patterns are read against.
#[derive(Default)]
pub struct Vocabulary {
    /// The path that a bare name is a variant of.
    pub enum_path: TokenStream,
    /// Whether tokens are structs, whose kind alone does not tell their text.
    pub by_kind: bool,
    /// `None` without a `tokens` block, when a string is a pattern.
    pub aliases: Option<Vec<Alias>>,
    pub uses: Uses,
    /// Over text, each new string in a shape adds a token to it.
    #[cfg(feature = "lexer")]
    pub lexer: Option<std::cell::RefCell<crate::lexer::rules::Lexer>>,
}

/// `Token` for `&'a Token<'a>`.
pub fn enum_path(ty: &syn::Type) -> TokenStream {
    match ty {
        syn::Type::Group(group) => enum_path(&group.elem),
        syn::Type::Paren(paren) => enum_path(&paren.elem),
        syn::Type::Reference(reference) => enum_path(&reference.elem),
        syn::Type::Path(path) if path.qself.is_none() => {
            let leading = &path.path.leading_colon;
            let segments = path.path.segments.iter().map(|segment| &segment.ident);
            quote!(#leading #(#segments)::*)
        }
        other => quote!(<#other>),
    }
}

impl Vocabulary {
    pub fn token(&self, input: &mut Input<'_>) -> Result<TokenPattern> {
        let start = *input;
        let mut binding = None;
        if input.rest.get(1).is_some_and(|token| is_punct(token, '@')) {
            if input.eat_word("_").is_none() {
                binding = Some(input.name("a name for the token")?.clone());
            }
            input.take(1);
        }
        let choices = self.alternatives(input)?;
        Ok(TokenPattern { binding, span: None, choices, spot: Spot::of(input.since(start)) })
    }

    pub fn alternatives(&self, input: &mut Input<'_>) -> Result<Vec<Choice>> {
        let mut choices = self.primary(input)?;
        while input.eat("|") {
            choices.extend(self.primary(input)?);
        }
        Ok(choices)
    }

    fn primary(&self, input: &mut Input<'_>) -> Result<Vec<Choice>> {
        if let Some(group) = input.peek().and_then(|next| as_group(next, Delimiter::Parenthesis)) {
            let inside = flatten(group.stream());
            if !inside.iter().any(|token| is_punct(token, ',')) {
                input.take(1);
                let mut inside = Input::new(&inside, group.span());
                let choices = self.alternatives(&mut inside)?;
                return inside.end("`|` or `)`").map(|()| choices);
            }
        }
        #[cfg(feature = "lexer")]
        if let Some(lexer) = &self.lexer {
            let aliases = self.aliases.as_deref().unwrap_or_default();
            input.peek_ident().inspect(|name| self.uses.note(Sought::Pattern, name));
            if let Some(choices) = super::lexemes::read(&mut lexer.borrow_mut(), aliases, input)? {
                return Ok(choices);
            }
        }
        if let (Some(aliases), Some(name)) = (&self.aliases, input.peek().and_then(string_value)) {
            let written = &input.take(1)[0];
            let index = aliases.iter().position(|alias| alias.name == name);
            if let Some(index) = index {
                let named = |span| format_ident!("Alias{index}", span = span);
                let declared = named(aliases[index].spot.start);
                self.uses.note(Sought::Alias(declared), &named(written.span()));
            }
            return match index.map(|index| &aliases[index]) {
                Some(alias) if alias.choices.is_empty() => Err(Mistake::already_reported()),
                Some(alias) => Ok(alias.choices.clone()),
                None => {
                    let known = aliases.iter().map(|alias| format!("{:?}", alias.name));
                    let otherwise = format!("declare it: `tokens {{ {written} = Variant }}`");
                    Err(Mistake::unknown(written, "token alias", known, otherwise))
                }
            };
        }
        let mut choice = self.rust_pattern(input)?;
        self.name(&mut choice);
        Ok(vec![choice])
    }

    /// Gives `choice` the name of the narrowest alias that covers it.
    fn name(&self, choice: &mut Choice) {
        let named = || self.aliases.iter().flatten().flat_map(|alias| &alias.choices);
        let same = named().find(|named| named.key == choice.key);
        let spells_itself = matches!(choice.key, Key::Named { fields: Fields::Exact(_), .. });
        let wider = || named().find(|named| named.key.covers(&choice.key) && !spells_itself);
        match same.or_else(wider) {
            Some(named) => choice.call(&named.name),
            None => choice.varies |= self.by_kind && !spells_itself,
        }
    }

    fn rust_pattern(&self, input: &mut Input<'_>) -> Result<Choice> {
        match input.peek() {
            Some(token) if is_word(token, "_") => {
                Ok(Choice::literal(stream(input.take(1)), Key::Any, "a token".into()))
            }
            Some(TokenTree::Literal(_)) => literal_or_range(input),
            Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::Brace => {
                input.take(1);
                Ok(with_fields(TokenStream::new(), String::new(), group))
            }
            Some(TokenTree::Ident(_)) => self.path_pattern(input),
            _ if input.at("-") && input.rest.get(1).and_then(ordinal).is_some() => {
                literal_or_range(input)
            }
            _ if input.at("..=") => literal_or_range(input),
            _ if input.at("::") => self.path_pattern(input),
            _ => Err(input.expected("a token").help(TOKEN_FORMS)),
        }
    }

    fn path_pattern(&self, input: &mut Input<'_>) -> Result<Choice> {
        let start = *input;
        input.eat("::");
        let mut last = input.ident("a variant")?;
        while input.eat("::") {
            last = input.ident("a variant")?;
        }
        if input.eat("!") {
            let Some(TokenTree::Group(arguments)) = input.take(1).first() else {
                return Err(Mistake::new(input.last, "expected the macro's arguments"));
            };
            let pattern = stream(input.since(start));
            let name = spelled(&flatten(arguments.stream()));
            let key = Key::Named { head: format!("{last}!{name}"), fields: Fields::Any };
            return Ok(Choice::literal(pattern, key, name));
        }
        let written = input.since(start);
        let name = last.to_string().trim_start_matches("r#").to_owned();
        let (path, head) = match written {
            [_] => (self.variant_path(last, start)?, name.clone()),
            _ => (stream(written), self.head(written, &name)),
        };
        let fields =
            input.eat_group(Delimiter::Parenthesis).or_else(|| input.eat_group(Delimiter::Brace));
        Ok(match fields {
            Some(group) => with_fields(path, head, group),
            None => Choice::literal(path, Key::Named { head, fields: Fields::Any }, name),
        })
    }

    fn variant_path(&self, name: &Ident, mut at: Input<'_>) -> Result<TokenStream> {
        if name == "true" || name == "false" {
            return Ok(name.to_token_stream());
        }
        at.name("a token").map_err(|mistake| mistake.help(TOKEN_FORMS))?;
        self.uses.note(Sought::Variant, name);
        Ok(self.variant(name))
    }

    /// `Token::Name`, all of it placed at `name` so that rustc's errors point there alone.
    pub fn variant(&self, name: &Ident) -> TokenStream {
        let placed = self.enum_path.clone().into_iter().map(|mut token| {
            // An editor would take the name for the enum's.
            if !editor::is_asking() {
                token.set_span(token.span().located_at(name.span()));
            }
            token
        });
        quote_spanned!(name.span()=> #(#placed)* :: #name)
    }

    /// `Token::Plus` is the same token as `Plus`; `Other::Plus` may not be.
    fn head(&self, path: &[TokenTree], name: &str) -> String {
        let parent = path.len().checked_sub(4).map(|index| path[index].to_string());
        let own = self.enum_path.clone().into_iter().last().map(|last| last.to_string());
        if parent == own {
            name.into()
        } else {
            format!("{}::{name}", parent.unwrap_or_default())
        }
    }
}

fn literal_or_range(input: &mut Input<'_>) -> Result<Choice> {
    let start = *input;
    let Some(low) = input.at("..=").then_some(i128::MIN).or_else(|| bound(input)) else {
        let written = input.take(1);
        let key = Key::Named { head: stream(written).to_string(), fields: Fields::Any };
        return Ok(Choice::literal(stream(written), key, spelled(written)));
    };
    let inclusive = input.eat("..=");
    let is_range = inclusive || input.eat("..");
    let high = if !is_range {
        low
    } else if let Some(high) = bound(input) {
        high - i128::from(!inclusive)
    } else if !inclusive && (input.peek().is_none() || input.at("|")) {
        i128::MAX
    } else {
        return Err(input.expected("the range's last literal"));
    };
    let written = input.since(start);
    if low > high {
        let mistake = Mistake::new(Spot::of(written), "this range holds no token");
        return Err(mistake.help("put the lower end first"));
    }
    let pattern = if is_range { quote!((#(#written)*)) } else { stream(written) };
    Ok(Choice::literal(pattern, Key::Range(low, high), spelled(written)))
}
