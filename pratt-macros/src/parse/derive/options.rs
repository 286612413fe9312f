//! The parts of `#[pratt(…)]`, and what they mean on the enum.

use crate::diagnostics::{Diagnostics, Mistake, Result, Spot};
use crate::model::{Forbid, Grammar};
use crate::parse::input::{comma_separated, flatten, is_word, Input};
use crate::parse::{power, runtime_path};
use proc_macro2::{Delimiter, Group, TokenTree};

const OF_ENUM: [&str; 4] = ["levels", "forbid", "exhaustive", "crate"];

/// The comma-separated parts of every `#[pratt(…)]`. None is empty.
pub fn split(attributes: &[syn::Attribute], diagnostics: &mut Diagnostics) -> Vec<Vec<TokenTree>> {
    let mut options = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pratt")) {
        if let Ok(list) = attribute.meta.require_list() {
            options.extend(comma_separated(&flatten(list.tokens.clone())).map(Vec::from));
        } else {
            let mistake = Mistake::new(Spot::around(&attribute.meta), "expected parentheses");
            diagnostics.report(mistake.help("write `#[pratt(…)]`, as in `#[pratt(atom)]`"));
        }
    }
    options
}

pub fn belongs_on_enum(word: &str) -> bool {
    OF_ENUM.contains(&word)
}

pub fn parentheses<'t>(input: &mut Input<'t>, form: &str) -> Result<&'t Group> {
    let group = input.eat_group(Delimiter::Parenthesis);
    group.ok_or_else(|| input.expected("`(`").help(format!("write `{form}`")))
}

/// Reads the enum's own options into `grammar`, and says whether it is `exhaustive`.
pub fn of_enum(
    attributes: &[syn::Attribute],
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) -> bool {
    let mut options = split(attributes, diagnostics);
    options.sort_by_key(|option| is_word(&option[0], "forbid"));
    for option in &options {
        let result = apply(Input::of(option), grammar, diagnostics);
        diagnostics.keep(result);
    }
    options.iter().any(|option| is_word(&option[0], "exhaustive"))
}

fn apply(mut input: Input<'_>, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Result<()> {
    let word = input.ident("an option")?;
    let otherwise = "the enum takes `levels(…)`, `forbid(…)`, `exhaustive` and `crate = path`";
    let meant = diagnostics.meant(word, "option", &OF_ENUM, otherwise);
    match meant.as_deref() {
        Some("levels") => {
            let list = parentheses(&mut input, "levels(Sum, Product)")?;
            power::declare_levels(list, &mut grammar.levels, diagnostics);
        }
        Some("forbid") => forbid(parentheses(&mut input, "forbid(A, B)")?, grammar)?,
        Some("crate") => grammar.runtime = runtime_path(&mut input)?,
        Some(_) => {}
        None => return Ok(()),
    }
    input.end("`,`")
}

fn forbid(list: &Group, grammar: &mut Grammar) -> Result<()> {
    let tokens = flatten(list.stream());
    let level = |tokens| {
        let mut input = Input::of(tokens);
        let level = power::level(&mut input, grammar)?;
        input.end("`,`").map(|()| level)
    };
    let levels = comma_separated(&tokens).map(level).collect::<Result<Vec<u16>>>()?;
    let [first, _, ..] = levels[..] else {
        let mistake = Mistake::new(list.span(), "`forbid` needs two levels or more");
        return Err(mistake.help("write `forbid(A, B)`, or `forbid(A, A)` for one level"));
    };
    let forbid = |&other: &u16| Forbid { levels: (first, other), spot: list.span().into() };
    grammar.forbidden.extend(levels[1..].iter().map(forbid));
    Ok(())
}
