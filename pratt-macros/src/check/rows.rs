//! What can be wrong with one row alone.

use crate::diagnostics::{Mistake, Result};
use crate::model::{Filler, Grammar, Item, Position, Row};
use proc_macro2::Ident;

pub fn check(grammar: &Grammar, row: &Row) -> Result<()> {
    starts_as_its_position(row)?;
    ends_as_its_position(row)?;
    run_time_power_has_a_token(row)?;
    alternatives_bind_alike(row)?;
    binds_each_name_once(grammar, row)?;
    has_an_action(grammar, row)
}

fn starts_as_its_position(row: &Row) -> Result<()> {
    let keyword = row.position.keyword();
    match (row.position, row.items.first()) {
        (Position::Atom | Position::Prefix, Some(Item::Hole(hole))) => match hole.filler {
            Filler::Operand(_) => {
                Err(Mistake::new(hole.spot, format!("`{keyword}` cannot start with an operand"))
                    .help("a row that starts with an operand is `infix` or `postfix`"))
            }
            Filler::Function(_) if row.position == Position::Prefix => {
                Err(Mistake::new(hole.spot, "`prefix` cannot start with a hand-written function")
                    .help("begin with a token or a rule, or make the row an `atom`"))
            }
            Filler::Function(_) if hole.may_be_absent() => {
                Err(Mistake::new(hole.spot, "the function that starts an atom cannot be absent")
                    .help(
                    "remove the `?` or `*`, and give the row a guard if it does not always apply",
                ))
            }
            _ => Ok(()),
        },
        (Position::Rule(_), _) | (_, Some(_)) => Ok(()),
        (_, None) => Err(Mistake::new(row.spot, format!("this `{keyword}` row has no token"))
            .help("add the token that selects it")),
    }
}

fn ends_as_its_position(row: &Row) -> Result<()> {
    let Some(last) = row.items.last() else { return Ok(()) };
    let keyword = row.position.keyword();
    let (closed, open) = match row.left {
        Some(_) => ("`postfix`, with no associativity", "`infix`, with an associativity"),
        None => ("`atom`, with no power", "`prefix`, with a power"),
    };
    let filler = last.hole().map(|hole| &hole.filler);
    match (row.position, filler) {
        (
            Position::Prefix | Position::Infix,
            None | Some(Filler::Rule(_) | Filler::Function(_)),
        ) => Err(Mistake::new(last.spot(), format!("`{keyword}` must end with an open operand"))
            .help(format!("add one, such as `<b>`, or make the row {closed}"))),
        (Position::Atom | Position::Postfix, Some(Filler::Operand(None))) => {
            let message = format!("`{keyword}` cannot end with an open operand");
            let help = "close it with a token, give it a power as in `<e: 10>`";
            Err(Mistake::new(last.spot(), message).help(format!("{help}, or make the row {open}")))
        }
        _ => Ok(()),
    }
}

fn run_time_power_has_a_token(row: &Row) -> Result<()> {
    match row.run_time_power() {
        Some(power) if row.run().is_empty() => {
            Err(Mistake::new(power.spot, "a run-time power needs a token to look up")
                .help("start the operator with a token, such as `Op(symbol)`"))
        }
        _ => Ok(()),
    }
}

fn alternatives_bind_alike(row: &Row) -> Result<()> {
    for token in row.items.iter().filter_map(Item::token) {
        let mut names = token.choices.iter().flat_map(|choice| &choice.bindings);
        if let Some(name) =
            names.find(|name| token.choices.iter().any(|choice| !choice.bindings.contains(name)))
        {
            let mistake =
                Mistake::new(name.span(), format!("`{name}` is not bound in every alternative"));
            return Err(mistake.help("bind the whole token instead: `token @ (A(_) | B)`"));
        }
    }
    Ok(())
}

fn binds_each_name_once(grammar: &Grammar, row: &Row) -> Result<()> {
    let names: Vec<&Ident> = grammar.cx.iter().chain(row.names()).collect();
    for (index, name) in names.iter().enumerate() {
        if let Some(first) = names[..index].iter().find(|first| *first == name) {
            let mistake = Mistake::new(name.span(), format!("`{name}` is bound twice"))
                .help("rename one of them");
            return Err(mistake.note(first.span(), format!("`{name}` is first bound here")));
        }
    }
    Ok(())
}

fn has_an_action(grammar: &Grammar, row: &Row) -> Result<()> {
    let is_shape = matches!(row.position, Position::Rule(rule) if grammar.rules[rule].is_shape);
    if grammar.builds_tree() || is_shape || row.action.is_some() {
        return Ok(());
    }
    let output = grammar.types.output.as_ref().map(ToString::to_string).unwrap_or_default();
    if grammar.missing_types.iter().any(|(alias, _)| *alias == output) {
        return Err(Mistake::already_reported());
    }
    Err(Mistake::new(row.spot, "this row has no action")
        .help("add `=> value`, or remove `type Output` and every action to get a `Tree`"))
}
