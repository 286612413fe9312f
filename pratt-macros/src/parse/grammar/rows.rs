//! The rows of the table and of helper rules.

use super::shape::take_left_operand;
use super::statements::{Body, Statement};
use super::{misplaced, Parser};
use crate::diagnostics::{Mistake, Result};
use crate::model::{Key, Position, Row};
use crate::parse::input::Input;
use crate::parse::power;
use proc_macro2::TokenTree;

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

fn example(position: Position) -> &'static str {
    match position {
        Position::Atom => "atom strict 50 \"nil\"",
        Position::Prefix => "prefix 30 \"-\" <a>",
        Position::Postfix => "postfix 40 <a> \"!\"",
        _ => "infix left 10 <a> \"+\" <b>",
    }
}

impl Parser<'_> {
    /// `input` is the head of `statement`, after the position.
    pub(super) fn row(
        &mut self,
        position: Position,
        mut input: Input<'_>,
        statement: &Statement,
    ) -> Result<()> {
        let mut row = new_row(position, statement);
        if let Some(entries) = super::blocks::entries(&mut input) {
            misplaced::action_without_arrow(statement, entries, input, &self.grammar.levels)?;
            return self.block(row, input, entries);
        }
        match position {
            Position::Atom if !self.at_strict_atom(&input) => self.refuse_power(&input)?,
            _ => power::parse(&mut input, &mut row, &self.grammar, example(position))?,
        }
        if position.has_left_operand() {
            misplaced::modifier_before_left_operand(&input, "put it before the row's power")?;
        }
        misplaced::bare_operands(position, &input)?;
        (row.items, row.unless) = self.shape(&mut input)?;
        take_left_operand(&mut row)?;
        self.grammar.rows.push(row);
        Ok(())
    }

    fn at_strict_atom(&self, input: &Input<'_>) -> bool {
        let levels = &self.grammar.levels;
        let is_taken =
            self.is_aliased("strict") || levels.iter().any(|level| level.name == "strict");
        !is_taken && power::at_strict_level(input, levels)
    }

    fn is_aliased(&self, variant: &str) -> bool {
        let is_variant = |key: &Key| matches!(key, Key::Named { head, .. } if variant == head);
        self.grammar.named_tokens.iter().any(|token| is_variant(&token.key))
    }

    /// A number may be a token too, and a level may share its name with a variant.
    fn refuse_power(&self, input: &Input<'_>) -> Result<()> {
        if !power::at_power(input, &self.grammar.levels) {
            return Ok(());
        }
        let mistake = Mistake::new(input.span(), "an atom has no power");
        let Some(name) = input.peek_ident() else {
            let is_token = INTEGERS.contains(&&*self.vocabulary.enum_path.to_string());
            let help = "remove it; a row that ends with an open operand is a `prefix`";
            return if is_token { Ok(()) } else { Err(mistake.help(help)) };
        };
        if self.is_aliased(&name.to_string()) {
            return Ok(());
        }
        Err(mistake.help(format!("remove it; if `{name}` is a token, write `({name})`")))
    }

    pub(super) fn rule_rows(&mut self, statement: &Statement) -> Result<()> {
        let (Some(TokenTree::Ident(name)), Some(body)) = (statement.head.get(1), statement.body())
        else {
            return Ok(());
        };
        // The rows of a rule that is declared twice would clash with the first one's.
        let is_new = |rule: &usize| self.grammar.rule_rows(*rule).next().is_none();
        let Some(rule) = self.find_rule(name).filter(is_new) else { return Ok(()) };
        let message = format!("the rule `{name}` has no row");
        let empty = Mistake::new(name.span(), message).help("add one: `\"WHEN\" <c> => c;`");
        for statement in self.at_least_one_statement(body, Body::Rule, empty)? {
            let mut row = new_row(Position::Rule(rule), &statement);
            let shape = self.shape(&mut Input::of(&statement.head));
            if let Some(shape) = self.diagnostics.keep(shape) {
                (row.items, row.unless) = shape;
                self.grammar.rows.push(row);
            }
        }
        Ok(())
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
