//! Operator blocks. Each entry becomes a row.

use super::shape::{span_name, take_left_operand};
use super::statements::{Body, Statement};
use super::{misplaced, Parser};
use crate::diagnostics::{Mistake, Result};
use crate::model::{BlockEntry, Item, Position, Row};
use crate::parse::input::{as_group, is_punct, Input};
use crate::parse::power;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

/// Takes a block's entries off the end of `head`. `Variant { field }` and `T! { + }` are tokens.
pub fn entries<'t>(head: &mut Input<'t>) -> Option<&'t Group> {
    let (last, header) = head.rest.split_last()?;
    let is_token = header.last().is_some_and(|before| match before {
        TokenTree::Ident(name) => name.to_string().starts_with(char::is_uppercase),
        other => is_punct(other, '!'),
    });
    as_group(last, Delimiter::Brace).filter(|_| !is_token).inspect(|_| head.rest = header)
}

fn example(position: Position) -> &'static str {
    match position {
        Position::Prefix => "prefix op <a> { 30 \"-\"; }",
        Position::Postfix => "postfix <a> op { 40 \"!\"; }",
        _ => "infix <a> op <b> { left 10 \"+\"; }",
    }
}

/// What an operator block says once for all its entries.
struct Block<'s> {
    template: Row,
    operator: &'s Ident,
    /// The name for the operator's span: `op in at`.
    span: Option<Ident>,
    has_values: bool,
}

impl Parser<'_> {
    pub(super) fn block(
        &mut self,
        mut template: Row,
        header: Input<'_>,
        body: &Group,
    ) -> Result<()> {
        if template.position == Position::Atom {
            return Err(Mistake::new(body.span(), "`atom` has no operator blocks")
                .help("give each atom a row, or use alternatives: `atom t @ (A | B)`"));
        }
        let help = format!("an operator block is `{}`", example(template.position));
        let (operator, span) =
            self.block_header(&mut template, header).map_err(|mistake| mistake.or_help(&help))?;
        if let Some(guard) = &template.guard {
            let mistake = Mistake::new(guard.spot, "an operator block takes no guard");
            return Err(mistake.help("put the guard on each entry"));
        }
        if template.action.is_none() && !self.grammar.builds_tree() {
            let mistake = Mistake::new(template.spot, "this block has no action");
            return Err(mistake.help("add `=> value;` after its `}`"));
        }
        let empty = Mistake::new(body.span(), "this block has no entry").help(help);
        let entries = self.at_least_one_statement(body, Body::Block, empty)?;
        let has_values = entries.iter().any(|entry| entry.action.is_some());
        let block = Block { template, operator, span, has_values };
        self.blocks += 1;
        for entry in &entries {
            let row = self.entry(&block, entry);
            self.grammar.rows.extend(self.diagnostics.keep(row));
        }
        Ok(())
    }

    /// Reads `<a> op <b>` into `template`, and returns `op` and the name for its span.
    fn block_header<'t>(
        &mut self,
        template: &mut Row,
        mut header: Input<'t>,
    ) -> Result<(&'t Ident, Option<Ident>)> {
        if template.position.has_left_operand() {
            misplaced::modifier_before_left_operand(&header, "put it before each entry's power")?;
            let end = header.rest.iter().position(|token| is_punct(token, '>'));
            let end = end.filter(|_| header.at("<"));
            let end = end.ok_or_else(|| header.expected("the left operand"))?;
            template.items = self.shape(&mut Input::of(header.take(end + 1)))?.0;
            take_left_operand(template)?;
            template.left_span = span_name(&mut header)?;
        }
        let operator = match header.eat_word("_") {
            Some(wildcard) => wildcard,
            None => header.name("a name for the operator")?,
        };
        let span = span_name(&mut header)?;
        if template.position.is_open() && header.is_empty() {
            return Err(header.expected("an operand"));
        }
        (template.items, template.unless) = self.shape(&mut header)?;
        Ok((operator, span))
    }

    fn entry(&mut self, block: &Block<'_>, entry: &Statement) -> Result<Row> {
        let Block { template, operator, span, has_values } = block;
        let mut row = Row { spot: entry.spot, guard: entry.guard.clone(), ..template.clone() };
        if !entry.doc.is_empty() {
            row.doc.clone_from(&entry.doc);
        }
        let mut input = Input::new(&entry.head, entry.spot.start);
        power::parse(&mut input, &mut row, &self.grammar, example(template.position))?;
        let (mut run, unless) = self.shape(&mut input)?;
        if run.is_empty() || run.iter().any(|item| item.hole().is_some()) {
            let message = "an entry of an operator block is a power and tokens";
            let help = "give any other shape a row of its own";
            return Err(Mistake::new(entry.spot, message).help(help));
        }
        let is_named = *operator != "_" && template.action.is_some();
        match &mut run[..] {
            _ if entry.action.is_some() || !is_named => {}
            [Item::Token(token)] if !has_values && token.binding.is_none() => {
                token.binding = Some((*operator).clone());
            }
            _ => {
                let message = format!("this entry gives `{operator}` no value");
                return Err(Mistake::new(entry.spot, message).help(format!(
                    "add `=> value` to every entry; \
                     only where each is one token can `{operator}` be the token itself"
                )));
            }
        }
        match (span, &mut run[..]) {
            (None, _) => {}
            (Some(_), [Item::Token(token)]) if token.span.is_none() => token.span.clone_from(span),
            (Some(span), _) => {
                let message =
                    format!("`{span}` can only be the span of one token that has no other");
                return Err(Mistake::new(entry.spot, message)
                    .help(format!("remove `in {span}`, and use `cx.operator_span()`")));
            }
        }
        row.unless |= unless;
        row.items.splice(..0, run);
        let value = entry.action.clone().map(|value| ((*operator).clone(), value));
        row.block = Some(BlockEntry { block: self.blocks, value });
        Ok(row)
    }
}
