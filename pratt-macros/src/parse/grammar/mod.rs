//! The front end of `pratt_grammar!`.

mod attributes;
mod declarations;
mod header;
mod rows;
mod shape;
mod statements;

use super::input::{flatten, Input};
use super::pattern::Vocabulary;
use crate::diagnostics::{Diagnostics, Mistake, Result};
use crate::model::Grammar;
use attributes::Configuration;
use proc_macro2::TokenStream;
use statements::Statement;

pub enum Parsed {
    Grammar(Box<Grammar>),
    /// A `#[cfg]` is undecided, and these invocations let the compiler decide it.
    Again(TokenStream),
    Nothing,
}

struct Parser<'d> {
    grammar: Grammar,
    vocabulary: Vocabulary,
    configuration: &'d mut Configuration,
    diagnostics: &'d mut Diagnostics,
    blocks: usize,
}

pub fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Parsed {
    let mut configuration = Configuration::default();
    let flat = flatten(tokens.clone());
    let grammar = grammar(Input::of(&flat), &mut configuration, diagnostics);
    match (configuration.decide(&tokens), diagnostics.keep(grammar).flatten()) {
        (Some(invocations), _) => Parsed::Again(invocations),
        (None, Some(grammar)) => Parsed::Grammar(Box::new(grammar)),
        (None, None) => Parsed::Nothing,
    }
}

fn grammar(
    mut input: Input<'_>,
    configuration: &mut Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Grammar>> {
    let Some((grammar, body)) = header::parse(&mut input, configuration)? else {
        return Ok(None);
    };
    if !input.is_empty() {
        let mistake = input.expected("nothing after the grammar");
        diagnostics.report(mistake.help("give each grammar a `pratt_grammar!` of its own"));
    }
    let vocabulary = Vocabulary::default();
    let mut parser = Parser { grammar, vocabulary, configuration, diagnostics, blocks: 0 };
    let statements = parser.statements(body, true);
    parser.body(&statements);
    Ok(Some(parser.grammar))
}

impl Parser<'_> {
    /// Declarations come first wherever they stand, so that rows can use every name.
    fn body(&mut self, statements: &[Statement]) {
        self.types(statements);
        let headed =
            |keyword: &'static str| statements.iter().filter(move |each| each.starts_with(keyword));
        headed("tokens").for_each(|statement| self.run(statement, Self::aliases));
        headed("levels").for_each(|statement| self.run(statement, Self::levels));
        headed("flags").for_each(|statement| self.run(statement, Self::flags));
        headed("rule").for_each(|statement| self.run(statement, Self::declare_rule));
        for statement in statements {
            self.run(statement, Self::statement);
        }
        self.require_output();
    }

    fn run(&mut self, statement: &Statement, parse: fn(&mut Self, &Statement) -> Result<()>) {
        let result = parse(self, statement);
        self.diagnostics.keep(result);
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let mut input = Input::of(&statement.head);
        let keyword = input.ident("a row or a declaration")?;
        match &*keyword.to_string() {
            "atom" | "prefix" | "infix" | "postfix" => self.row_or_block(statement),
            "rule" => self.rule_rows(statement),
            "forbid" => self.forbid(statement),
            "start" => self.start(statement),
            "recover" => self.recover(statement),
            "exhaustive" => self.exhaustive(statement),
            "type" | "tokens" | "levels" | "flags" => Ok(()),
            other => {
                let otherwise = "a row starts with `atom`, `prefix`, `infix` or `postfix`";
                Err(Mistake::unknown(
                    keyword.span(),
                    ("keyword", other),
                    statements::KEYWORDS,
                    otherwise,
                ))
            }
        }
    }
}
