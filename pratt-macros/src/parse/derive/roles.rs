//! Turns a role, such as `infix(left, 10)`, into the row that `pratt_grammar!` would have.

use super::options::{belongs_on_enum, parentheses};
use super::variant::Variant;
use crate::diagnostics::{listed, Mistake, Result, Spot};
use crate::model::Position::{self, Atom, Infix, Postfix, Prefix};
use crate::model::{Binding, Count, Grammar, Hole, Item, List, Role, Row, Sought, TokenPattern};
use crate::parse::input::{as_group, comma_separated, flatten, is_word, Input};
use crate::parse::power;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use quote::quote;

/// A word that makes a row.
struct Form {
    word: &'static str,
    position: Position,
    /// How many other variants it names, after its power.
    tokens: usize,
    role: Option<Role>,
    example: &'static str,
}

const fn form(
    word: &'static str,
    position: Position,
    tokens: usize,
    role: Option<Role>,
    example: &'static str,
) -> Form {
    Form { word, position, tokens, role, example }
}

static FORMS: [Form; 8] = [
    form("atom", Atom, 0, None, "atom"),
    form("prefix", Prefix, 0, None, "prefix(30)"),
    form("infix", Infix, 0, None, "infix(left, 10)"),
    form("postfix", Postfix, 0, None, "postfix(40)"),
    form("group", Atom, 1, Some(Role::Group), "group(RParen)"),
    form("call", Postfix, 2, Some(Role::Call), "call(50, Comma, RParen)"),
    form("index", Postfix, 1, Some(Role::Index), "index(50, RBracket)"),
    form("ternary", Infix, 1, None, "ternary(right, 5, Colon)"),
];

fn find_form(word: &Ident) -> Result<&'static Form> {
    FORMS.iter().find(|form| word == form.word).ok_or_else(|| {
        if belongs_on_enum(&word.to_string()) {
            let mistake = Mistake::new(word.span(), format!("`{word}` is not a variant's option"));
            return mistake.help("put it on the enum");
        }
        let known = || FORMS.iter().map(|form| form.word).chain(["name", "ignore"]);
        Mistake::unknown(word, "option", known(), format!("a variant takes {}", listed(known())))
    })
}

pub struct RowParser<'a> {
    pub grammar: &'a Grammar,
    pub variants: &'a [Variant<'a>],
}

impl RowParser<'_> {
    pub fn row(&self, variant: &Variant<'_>, role: &[TokenTree]) -> Result<Row> {
        let (mut input, spot) = (Input::of(role), Spot::of(role));
        let word = input.ident("a role, such as `atom`")?;
        let form = find_form(word)?;
        let mut row = Row { doc: variant.doc.clone(), ..Row::new(form.position, spot) };
        row.role = form.role;
        row.left = form.position.has_left_operand().then(|| Binding::new(named("a", spot)));
        row.items.push(Item::Token(TokenPattern::new(vec![variant.token.clone()], spot)));
        if form.word != "atom" {
            let list = flatten(parentheses(&mut input, form.example)?.stream());
            self.arguments(&mut row, form, comma_separated(&list).collect())?;
        } else if let Some(power) = input.eat_group(Delimiter::Parenthesis) {
            let list = flatten(power.stream());
            if !list.first().is_some_and(|first| is_word(first, "strict")) {
                return Err(Mistake::new(power.span(), "an atom has no power").help("write `atom`"));
            }
            self.power(&mut row, &Vec::from_iter(comma_separated(&list)), "atom(strict, 50)")?;
        }
        if form.position.is_open() {
            let name = if form.position == Prefix { "a" } else { "b" };
            row.items.push(Item::Hole(operand(name, spot)));
        }
        input.end("`,`").map(|()| row)
    }

    fn arguments(&self, row: &mut Row, form: &Form, mut list: Vec<&[TokenTree]>) -> Result<()> {
        let trailing = form.role == Some(Role::Call)
            && matches!(list.last(), Some([last]) if is_word(last, "trailing"));
        list.truncate(list.len() - usize::from(trailing));
        let is_strict = matches!(list[..], [[first], _, ..] if is_word(first, "strict"));
        let has_power = form.position != Atom || is_strict;
        let fits = |power_count: &usize| (*power_count > 0) == has_power || form.tokens == 0;
        let power_count = list.len().checked_sub(form.tokens).filter(fits).ok_or_else(|| {
            Mistake::new(row.spot, format!("`{}` has the wrong number of arguments", form.word))
                .help(format!("write `{}`", form.example))
        })?;
        let (power, tokens) = list.split_at(power_count);
        if has_power {
            self.power(row, power, form.example)?;
        }
        let mut tokens = tokens.iter().map(|name| self.token(name)).collect::<Result<Vec<_>>>()?;
        let Some(closer) = tokens.pop() else { return Ok(()) };
        let inner = match tokens.pop() {
            None => operand("e", row.spot),
            separator => Hole {
                count: Count::List(List { at_least_one: false, separator, trailing, gaps: false }),
                ..operand("args", row.spot)
            },
        };
        row.items.extend([Item::Hole(inner), Item::Token(closer)]);
        Ok(())
    }

    /// `left, 10` is the table's `left 10`, and `41, 40` its `(41, 40)`.
    fn power(&self, row: &mut Row, arguments: &[&[TokenTree]], example: &str) -> Result<()> {
        let levels = &self.grammar.levels;
        let mut tokens = arguments.concat();
        if let Some(code) = tokens.iter().find_map(|token| as_group(token, Delimiter::Brace)) {
            let mistake = Mistake::new(code.span(), "a derived power is a number or a level");
            return Err(mistake.help("run-time powers need `pratt_grammar!`"));
        }
        let (strict, powers) = match arguments {
            [first @ [word], rest @ ..] if rest.len() == 2 && is_word(word, "strict") => {
                (*first, rest)
            }
            _ => (&[][..], arguments),
        };
        match powers {
            [left, right] if !power::at_modifier(&Input::of(&powers.concat()), levels) => {
                let mut pair = Group::new(Delimiter::Parenthesis, quote!(#(#left)*, #(#right)*));
                pair.set_span(row.spot.end);
                tokens = [strict, &[pair.into()]].concat();
            }
            _ => {}
        }
        let mut input = Input::new(&tokens, row.spot.start);
        power::parse(&mut input, row, self.grammar, example)?;
        input.end("`)`").map_err(|mistake| mistake.help(format!("write `{example}`")))
    }

    fn token(&self, argument: &[TokenTree]) -> Result<TokenPattern> {
        let mut input = Input::of(argument);
        let help = "name a variant of this enum, without its path or its fields";
        let name = input.ident("a variant").map_err(|mistake| mistake.help(help))?;
        input.end("`,` or `)`").map_err(|mistake| mistake.help(help))?;
        self.grammar.uses.note(Sought::Variant, name);
        let variant = self.variants.iter().find(|each| each.name == name).ok_or_else(|| {
            let known = self.variants.iter().map(|variant| variant.name);
            Mistake::unknown(name, "variant", known, "name a variant of this enum")
        })?;
        Ok(TokenPattern::new(vec![variant.token.clone()], name.span().into()))
    }
}

fn named(name: &str, spot: Spot) -> Ident {
    Ident::new(name, spot.start)
}

fn operand(name: &str, spot: Spot) -> Hole {
    Hole { spot, ..Hole::operand(named(name, spot)) }
}
