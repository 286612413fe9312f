//! The front end of `#[derive(Pratt)]`.

use super::input::{comma_separated, flatten, stream, string_value, Input};
use super::pattern::with_fields;
use super::{default_runtime, power};
use crate::diagnostics::{Diagnostics, Mistake, Result, Spot};
use crate::model::{
    Binding, Choice, Count, Grammar, Hole, Item, List, Origin, Position, Role, Row, TokenPattern,
};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, ToTokens};

/// Each word that makes a row, and how to write it.
const FORMS: [(&str, &str); 8] = [
    ("atom", "atom"),
    ("prefix", "prefix(30)"),
    ("infix", "infix(left, 10)"),
    ("postfix", "postfix(40)"),
    ("group", "group(RParen)"),
    ("call", "call(50, Comma, RParen)"),
    ("index", "index(50, RBracket)"),
    ("ternary", "ternary(right, 5, Colon)"),
];

struct Variant<'v> {
    syntax: &'v syn::Variant,
    token: Choice,
    /// The comma-separated parts of its `#[pratt(…)]`.
    options: Vec<Vec<TokenTree>>,
}

pub fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let item: syn::DeriveInput = diagnostics.keep(syn::parse2(tokens).map_err(Mistake::from))?;
    let name = &item.ident;
    let mut grammar = Grammar::new(Origin::Derive, name.clone(), default_runtime());
    let (_, arguments, _) = item.generics.split_for_impl();
    grammar.types.token = quote!(#name #arguments);
    grammar.visibility = item.vis.to_token_stream();
    grammar.generics = item.generics.clone();
    let syn::Data::Enum(data) = &item.data else {
        let mistake = Mistake::new(name.span(), "`Pratt` is derived on an enum of tokens");
        diagnostics.report(
            mistake.help("for tokens that are structs, use `pratt_grammar!` with `type Kind`"),
        );
        return Some(grammar);
    };
    let mut exhaustive = false;
    let mut own_options = options(&item.attrs, diagnostics);
    own_options.sort_by_key(|option| option[0].to_string() != "levels");
    for option in &own_options {
        let result = enum_option(Input::of(option), &mut grammar, &mut exhaustive, diagnostics);
        diagnostics.keep(result);
    }
    let variants: Vec<_> =
        data.variants.iter().map(|each| variant(name, each, diagnostics)).collect();
    for variant in &variants {
        for option in
            variant.options.iter().filter(|option| !is(option, "name") && !is(option, "ignore"))
        {
            let row = RowParser { grammar: &grammar, variants: &variants }.row(variant, option);
            grammar.rows.extend(diagnostics.keep(row));
        }
    }
    if exhaustive && diagnostics.is_empty() {
        report_unmentioned(&grammar, &variants, diagnostics);
    }
    grammar.named_tokens = variants.into_iter().map(|variant| variant.token).collect();
    Some(grammar)
}

fn is(option: &[TokenTree], word: &str) -> bool {
    option[0].to_string() == word
}

fn arguments<'a>(
    attributes: &'a [syn::Attribute],
    name: &'a str,
) -> impl Iterator<Item = syn::Result<Vec<TokenTree>>> + 'a {
    let named = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    named.map(|attribute| Ok(flatten(attribute.meta.require_list()?.tokens.clone())))
}

fn options(attributes: &[syn::Attribute], diagnostics: &mut Diagnostics) -> Vec<Vec<TokenTree>> {
    let lists = arguments(attributes, "pratt")
        .filter_map(|list| diagnostics.keep(list.map_err(Mistake::from)));
    lists.flat_map(|list| comma_separated(&list).map(Vec::from).collect::<Vec<_>>()).collect()
}

fn parentheses<'t>(input: &mut Input<'t>, form: &str) -> Result<&'t Group> {
    input
        .eat_group(Delimiter::Parenthesis)
        .ok_or_else(|| input.expected("`(`").help(format!("write `{form}`")))
}

fn enum_option(
    mut input: Input<'_>,
    grammar: &mut Grammar,
    exhaustive: &mut bool,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let word = input.ident("an option")?;
    match &*word.to_string() {
        "levels" => power::declare_levels(
            parentheses(&mut input, "levels(Sum, Product)")?,
            &mut grammar.levels,
            diagnostics,
        ),
        "forbid" => {
            let list = parentheses(&mut input, "forbid(A, B)")?;
            let tokens = flatten(list.stream());
            let mut levels = Input::new(&tokens, list.span());
            let first = power::level(&mut levels, &grammar.levels)?;
            loop {
                levels.expect(",")?;
                grammar.forbidden.push((first, power::level(&mut levels, &grammar.levels)?));
                if levels.is_empty() {
                    break;
                }
            }
        }
        "exhaustive" => *exhaustive = true,
        "crate" => {
            input.expect("=")?;
            grammar.runtime =
                syn::parse2::<syn::Path>(stream(input.take_rest()))?.into_token_stream();
        }
        other => {
            let known = ["levels", "forbid", "exhaustive", "crate"];
            let otherwise =
                "the enum takes `levels(…)`, `forbid(…)`, `exhaustive` and `crate = path`";
            return Err(Mistake::unknown(word.span(), ("option", other), known, otherwise));
        }
    }
    input.end("`,`")
}

fn variant<'v>(
    enum_name: &Ident,
    syntax: &'v syn::Variant,
    diagnostics: &mut Diagnostics,
) -> Variant<'v> {
    let name = &syntax.ident;
    let fields = match &syntax.fields {
        syn::Fields::Unit => Group::new(Delimiter::Brace, quote!()),
        syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            Group::new(Delimiter::Parenthesis, quote!(_))
        }
        _ => Group::new(Delimiter::Brace, quote!(..)),
    };
    let head = name.to_string().trim_start_matches("r#").into();
    let mut token = with_fields(quote!(#enum_name::#name), head, &fields);
    if matches!(syntax.fields, syn::Fields::Unit) {
        token.test = quote!(#enum_name::#name);
    }
    let options = options(&syntax.attrs, diagnostics);
    let given = options.iter().find(|option| is(option, "name")).and_then(|option| {
        let text = option
            .get(2)
            .and_then(string_value)
            .filter(|text| option.len() == 3 && !text.is_empty());
        diagnostics.keep(text.ok_or_else(|| {
            Mistake::new(Spot::of(option), "expected a name in quotes").help("write `name = \"+\"`")
        }))
    });
    let lexed =
        || arguments(&syntax.attrs, "token").find_map(|list| string_value(list.ok()?.first()?));
    if let Some(name) = given.or_else(lexed) {
        token.call(&name);
    }
    Variant { syntax, token, options }
}

fn report_unmentioned(grammar: &Grammar, variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    for Variant { syntax, token, options } in variants {
        let mentioned = grammar.mentioned_tokens().any(|choice| choice.key == token.key);
        if !mentioned && !options.iter().any(|option| is(option, "ignore")) {
            let mistake =
                Mistake::new(syntax.ident.span(), format!("no row mentions `{}`", syntax.ident));
            diagnostics.report(mistake.help("give it a role, or `#[pratt(ignore)]`"));
        }
    }
}

struct RowParser<'a> {
    grammar: &'a Grammar,
    variants: &'a [Variant<'a>],
}

impl RowParser<'_> {
    fn row(&self, variant: &Variant<'_>, option: &[TokenTree]) -> Result<Row> {
        let mut input = Input::of(option);
        let word = input.ident("a role, such as `atom`")?;
        let text = word.to_string();
        let (_, form) = FORMS.iter().find(|(known, _)| *known == text).ok_or_else(|| {
            let known = FORMS.iter().map(|(word, _)| *word).chain(["name", "ignore"]);
            let otherwise = format!(
                "a variant takes {}",
                FORMS.map(|(word, _)| format!("`{word}`")).join(", ")
            );
            Mistake::unknown(word.span(), ("option", &text), known, otherwise)
        })?;
        let position = match &*text {
            "atom" | "group" => Position::Atom,
            "prefix" => Position::Prefix,
            "infix" | "ternary" => Position::Infix,
            _ => Position::Postfix,
        };
        let spot = Spot::of(option);
        let mut row = Row::new(position, spot);
        row.doc = doc(&variant.syntax.attrs);
        let hole = |name: &str| Hole { spot, ..Hole::operand(Ident::new(name, word.span())) };
        row.left = position.has_left_operand().then(|| Binding::new(Ident::new("a", word.span())));
        row.items.push(Item::Token(TokenPattern::new(vec![variant.token.clone()], spot)));
        if text == "atom" {
            return input
                .end("`,`")
                .map(|()| row)
                .map_err(|mistake| mistake.help("an atom has no power"));
        }
        let list = flatten(parentheses(&mut input, form)?.stream());
        let mut arguments: Vec<&[TokenTree]> = comma_separated(&list).collect();
        let trailing = text == "call" && arguments.last().is_some_and(|last| is(last, "trailing"));
        arguments.truncate(arguments.len() - usize::from(trailing));
        let token_count = match &*text {
            "call" => 2,
            "group" | "index" | "ternary" => 1,
            _ => 0,
        };
        let power_count = arguments
            .len()
            .checked_sub(token_count)
            .filter(|count| (*count > 0) == (text != "group") || token_count == 0);
        let power_count = power_count.ok_or_else(|| {
            Mistake::new(spot, format!("`{text}` has the wrong number of arguments"))
                .help(format!("write `{form}`"))
        })?;
        let (power, tokens) = arguments.split_at(power_count);
        if position != Position::Atom {
            self.power(&mut row, power, form)?;
        }
        let mut tokens = tokens.iter().map(|name| self.token(name)).collect::<Result<Vec<_>>>()?;
        let (closer, separator) = (tokens.pop().map(Item::Token), tokens.pop());
        if let Some(closer) = closer {
            let inner = match separator {
                Some(_) => Hole {
                    count: Count::List(List { at_least_one: false, separator, trailing }),
                    ..hole("args")
                },
                None => hole("e"),
            };
            row.items.extend([Item::Hole(inner), closer]);
        }
        if position.is_open() {
            row.items.push(Item::Hole(hole(if position == Position::Prefix { "a" } else { "b" })));
        }
        row.role = [("group", Role::Group), ("call", Role::Call), ("index", Role::Index)]
            .into_iter()
            .find_map(|(word, role)| (word == text).then_some(role));
        input.end("`,`").map(|()| row)
    }

    /// `left, 10` is the table's `left 10`, and `41, 40` its `(41, 40)`.
    fn power(&self, row: &mut Row, arguments: &[&[TokenTree]], form: &str) -> Result<()> {
        let levels = &self.grammar.levels;
        let is_word = |argument: &[TokenTree]| matches!(argument, [TokenTree::Ident(word)] if word.to_string().starts_with(char::is_lowercase) && power::find_level(levels, word).is_none());
        let tokens = match arguments {
            [left, right] if !is_word(left) => {
                let mut pair = Group::new(Delimiter::Parenthesis, quote!(#(#left)*, #(#right)*));
                pair.set_span(row.spot.end);
                vec![pair.into()]
            }
            _ => arguments.concat(),
        };
        let mut input = Input::new(&tokens, row.spot.start);
        if input.rest.iter().any(|token| super::input::as_group(token, Delimiter::Brace).is_some())
        {
            return Err(input.expected("a level").help("run-time powers need `pratt_grammar!`"));
        }
        power::parse(&mut input, row, levels, form)?;
        input.end("`)`").map_err(|mistake| mistake.help(format!("write `{form}`")))
    }

    fn token(&self, argument: &[TokenTree]) -> Result<TokenPattern> {
        let mut input = Input::of(argument);
        let name = input.ident("a variant")?;
        input.end("`,`")?;
        let variant = self
            .variants
            .iter()
            .find(|variant| variant.syntax.ident == *name)
            .ok_or_else(|| {
                let known = self.variants.iter().map(|variant| variant.syntax.ident.to_string());
                Mistake::unknown(
                    name.span(),
                    ("variant", &name.to_string()),
                    known,
                    "name a variant of this enum",
                )
            })?;
        Ok(TokenPattern::new(vec![variant.token.clone()], name.span().into()))
    }
}

fn doc(attributes: &[syn::Attribute]) -> String {
    let docs = attributes.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let lines: Vec<String> =
        docs.filter_map(|doc| string_value(flatten(doc.meta.to_token_stream()).last()?)).collect();
    lines.iter().flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}
