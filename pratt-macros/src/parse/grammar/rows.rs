//! Rows, operator blocks and the rows of helper rules.

use super::statements::Statement;
use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{BlockEntry, Item, Position, Row};
use crate::parse::input::{as_group, is_punct, Input};
use crate::parse::power;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

const INTEGERS: [&str; 10] =
    ["u8", "u16", "u32", "u64", "usize", "i8", "i16", "i32", "i64", "isize"];

fn example(position: Position) -> &'static str {
    match position {
        Position::Prefix => "prefix 30 \"-\" <a>",
        Position::Postfix => "postfix 40 <a> \"!\"",
        _ => "infix left 10 <a> \"+\" <b>",
    }
}

/// The entries of an operator block. `Variant { field }` ends in braces too, but is a token.
fn block_entries(head: &[TokenTree]) -> Option<&Group> {
    let [_, .., before, last] = head else { return None };
    let is_variant = matches!(before, TokenTree::Ident(name) if name.to_string().starts_with(char::is_uppercase));
    as_group(last, Delimiter::Brace).filter(|_| !is_variant)
}

/// What an operator block says once for all its entries.
struct Block<'s> {
    template: Row,
    operator: &'s Ident,
    id: usize,
}

impl Parser<'_> {
    pub(super) fn row_or_block(&mut self, statement: &Statement) -> Result<()> {
        let mut input = Input::of(&statement.head);
        let position = match &*input.ident("a position")?.to_string() {
            "atom" => Position::Atom,
            "prefix" => Position::Prefix,
            "infix" => Position::Infix,
            _ => Position::Postfix,
        };
        let mut row = new_row(position, statement);
        if let Some(entries) = block_entries(&statement.head).filter(|_| position != Position::Atom)
        {
            input.rest = &input.rest[..input.rest.len() - 1];
            return self.block(row, input, entries);
        }
        let levels = &self.grammar.levels;
        if position != Position::Atom {
            power::parse(&mut input, &mut row, levels, example(position))?;
        } else if power::at_power(&input, levels)
            && !INTEGERS.contains(&&*self.vocabulary.enum_path.to_string())
        {
            let mistake = Mistake::new(input.span(), "an atom has no power");
            return Err(
                mistake.help("remove it; a row that ends with an open operand is a `prefix`")
            );
        }
        (row.items, row.unless) = self.shape(&mut input)?;
        take_left_operand(&mut row)?;
        self.grammar.rows.push(row);
        Ok(())
    }

    pub(super) fn rule_rows(&mut self, statement: &Statement) -> Result<()> {
        let [_, TokenTree::Ident(name), .., TokenTree::Group(body)] = &statement.head[..] else {
            return Ok(());
        };
        let Some(rule) = self.find_rule(name) else { return Ok(()) };
        if self.grammar.rule_rows(rule).next().is_some() {
            return Ok(());
        }
        if body.stream().is_empty() {
            return Err(Mistake::new(name.span(), format!("the rule `{name}` has no row"))
                .help("add one: `\"WHEN\" <c> => c;`"));
        }
        for statement in self.statements(body, false) {
            let mut row = new_row(Position::Rule(rule), &statement);
            if let Some(shape) = self.diagnostics.keep(self.shape(&mut Input::of(&statement.head)))
            {
                (row.items, row.unless) = shape;
                self.grammar.rows.push(row);
            }
        }
        Ok(())
    }

    fn block(&mut self, mut template: Row, mut header: Input<'_>, entries: &Group) -> Result<()> {
        let form = match template.position {
            Position::Prefix => "prefix op <a> { 30 \"-\"; }",
            Position::Postfix => "postfix <a> op { 40 \"!\"; }",
            _ => "infix <a> op <b> { left 10 \"+\"; }",
        };
        let malformed = |mistake: Mistake| mistake.help(format!("an operator block is `{form}`"));
        if template.position.has_left_operand() {
            let end = header
                .rest
                .iter()
                .position(|token| is_punct(token, '>'))
                .filter(|_| header.at("<"));
            let end = end.ok_or_else(|| malformed(header.expected("the left operand")))?;
            template.items = self.shape(&mut Input::of(header.take(end + 1)))?.0;
            take_left_operand(&mut template)?;
        }
        let operator = match header.eat_word("_") {
            Some(wildcard) => wildcard,
            None => header.name("a name for the operator").map_err(malformed)?,
        };
        (template.items, template.unless) = self.shape(&mut header)?;
        self.blocks += 1;
        let block = Block { template, operator, id: self.blocks };
        let entries = self.statements(entries, false);
        let has_values = entries.iter().any(|entry| entry.action.is_some());
        for entry in &entries {
            let row = self.entry(&block, entry, has_values, form);
            self.grammar.rows.extend(self.diagnostics.keep(row));
        }
        Ok(())
    }

    fn entry(
        &self,
        block: &Block<'_>,
        entry: &Statement,
        has_values: bool,
        form: &str,
    ) -> Result<Row> {
        let Block { template, operator, id } = block;
        let mut row = Row { spot: entry.spot, guard: entry.guard.clone(), ..template.clone() };
        if !entry.doc.is_empty() {
            row.doc.clone_from(&entry.doc);
        }
        let mut input = Input::new(&entry.head, entry.spot.start);
        power::parse(&mut input, &mut row, &self.grammar.levels, form)?;
        let (mut run, unless) = self.shape(&mut input)?;
        if run.is_empty() || run.iter().any(|item| item.hole().is_some()) {
            let mistake =
                Mistake::new(entry.spot, "an entry of an operator block is a power and tokens");
            return Err(mistake.help("give any other shape a row of its own"));
        }
        let is_named = *operator != "_" && template.action.is_some();
        match &mut run[..] {
            _ if entry.action.is_some() || !is_named => {}
            [Item::Token(token)] if !has_values && token.binding.is_none() => {
                token.binding = Some((*operator).clone())
            }
            _ => {
                let mistake =
                    Mistake::new(entry.spot, format!("this entry gives `{operator}` no value"));
                return Err(mistake.help(format!("add `=> value`; `{operator}` is the token only where every entry is one token without a value")));
            }
        }
        row.unless |= unless;
        row.items.splice(..0, run);
        let value = entry.action.clone().map(|value| ((*operator).clone(), value));
        row.block = Some(BlockEntry { block: *id, value });
        Ok(row)
    }
}

fn new_row(position: Position, statement: &Statement) -> Row {
    Row {
        doc: statement.doc.clone(),
        guard: statement.guard.clone(),
        action: statement.action.clone(),
        ..Row::new(position, statement.spot)
    }
}

fn take_left_operand(row: &mut Row) -> Result<()> {
    if !row.position.has_left_operand() {
        return Ok(());
    }
    let keyword = row.position.keyword();
    match row.items.first() {
        Some(Item::Hole(hole)) if hole.is_plain() => {
            row.left = Some(hole.binding.clone());
            row.items.remove(0);
            Ok(())
        }
        Some(Item::Hole(hole)) => Err(Mistake::new(
            hole.spot,
            "the left operand is already parsed when its row is selected",
        )
        .help(format!(
            "write `<{}>`; the row's own power decides what it holds",
            hole.binding.name
        ))),
        first => {
            let spot: Spot = first.map_or(row.spot, Item::spot);
            Err(Mistake::new(spot, format!("`{keyword}` starts with the left operand"))
                .help("put `<a>` first, or make the row a `prefix` or an `atom`"))
        }
    }
}
