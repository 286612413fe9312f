//! The front end of `pratt_grammar!`.

mod attributes;
mod blocks;
mod boundaries;
mod declarations;
mod header;
#[cfg(feature = "lexer")]
mod lexer_block;
mod misplaced;
mod name_lists;
mod oversights;
mod rows;
mod rules;
mod shape;
mod statements;
mod types;
mod unnamed_rules;

use super::input::{flatten, Input};
use super::pattern::Vocabulary;
use crate::diagnostics::{Diagnostics, Mistake, Result};
use crate::model::{Grammar, Position};
use attributes::Configuration;
use proc_macro2::TokenStream;
use quote::quote;
use statements::Statement;

pub enum Parsed {
    Grammar(Box<Grammar>),
    /// What stands in for it: invocations that let the compiler decide a `#[cfg]`, or an error.
    Instead(TokenStream),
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
    let parsed = grammar(Input::of(&flat), &mut configuration, diagnostics);
    match configuration.decide(&tokens) {
        Some(invocations) => Parsed::Instead(invocations),
        None => diagnostics.keep(parsed).unwrap_or(Parsed::Nothing),
    }
}

fn grammar(
    mut input: Input<'_>,
    configuration: &mut Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<Parsed> {
    let attributes = configuration.attributes(&mut input)?;
    if !attributes.enabled {
        return Ok(Parsed::Nothing);
    }
    let runtime = configuration.runtime.clone();
    let mut grammar = header::name(&mut input, attributes, runtime, diagnostics)?;
    let body = match header::signature(&mut input, &mut grammar) {
        Ok(body) => body,
        Err(_) if !diagnostics.is_empty() => return Ok(Parsed::Nothing),
        Err(mistake) => return Ok(refused(grammar, &mistake)),
    };
    if !input.is_empty() {
        let mistake = input.expected("nothing after the grammar");
        diagnostics.report(mistake.help("give each grammar a `pratt_grammar!` of its own"));
    }
    let vocabulary = Vocabulary { uses: grammar.uses.clone(), ..Vocabulary::default() };
    let mut parser = Parser { grammar, vocabulary, configuration, diagnostics, blocks: 0 };
    let statements = parser.statements(body, statements::Body::Grammar);
    #[cfg(not(feature = "lexer"))]
    if let Some(block) = statements.iter().find(|statement| statement.starts_with("lexer")) {
        let mistake = Mistake::new(block.spot.start, "a `lexer` block needs the feature `lexer`")
            .help("add `features = [\"lexer\"]` to `pratt-runtime` in Cargo.toml");
        return Ok(refused(parser.grammar, &mistake));
    }
    parser.body(&statements);
    parser.grammar.enum_path = parser.vocabulary.enum_path;
    Ok(Parsed::Grammar(Box::new(parser.grammar)))
}

/// A name for the error, so that rustc says nothing about the grammar's uses.
fn refused(Grammar { visibility, name, generics, .. }: Grammar, mistake: &Mistake) -> Parsed {
    let error = mistake.to_error();
    let types = generics.type_params().map(|parameter| &parameter.ident);
    Parsed::Instead(quote!(#visibility type #name #generics = (#error, #(*const #types),*);))
}

impl Parser<'_> {
    /// Declarations come first wherever they stand, so that rows can use every name.
    fn body(&mut self, statements: &[Statement]) {
        self.types(statements);
        let headed =
            |keyword: &'static str| statements.iter().filter(move |each| each.starts_with(keyword));
        #[cfg(feature = "lexer")]
        headed("lexer").take(1).for_each(|statement| self.lexer_block(statement));
        headed("tokens").for_each(|statement| self.aliases(statement));
        headed("levels").for_each(|statement| self.levels(statement));
        headed("flags").for_each(|statement| self.flags(statement));
        headed("rule").for_each(|statement| self.declare_rule(statement));
        for keyword in ["lexer", "start", "recover", "wrap", "exhaustive"] {
            let mut spots = headed(keyword).map(|statement| statement.spot);
            let Some(first) = spots.next() else { continue };
            let repeated = spots.map(|spot| Mistake::twice(spot, format!("`{keyword}`"), first));
            self.diagnostics.extend(repeated);
        }
        for statement in statements {
            let result = self.statement(statement);
            self.diagnostics.keep(result);
        }
        #[cfg(feature = "lexer")]
        self.finish_lexer();
        self.require_output();
        self.refuse_span_in_tree();
        self.declare_lifetimes();
        self.refuse_stray_strings();
        self.warn_of_names_from_aliases();
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let mut input = Input::new(&statement.head, statement.spot.start);
        let help = "a row starts with `atom`, `prefix`, `infix` or `postfix`";
        let keyword =
            input.ident("a row or a declaration").map_err(|mistake| mistake.help(help))?;
        match &*keyword.to_string() {
            "atom" => self.row(Position::Atom, input, statement),
            "prefix" => self.row(Position::Prefix, input, statement),
            "infix" => self.row(Position::Infix, input, statement),
            "postfix" => self.row(Position::Postfix, input, statement),
            "rule" => self.rule_rows(statement),
            "forbid" => self.forbid(statement),
            "start" => self.start(statement),
            "recover" => self.recover(statement),
            "wrap" => self.wrap(statement),
            "exhaustive" => self.exhaustive(statement),
            "type" | "lexer" | "tokens" | "levels" | "flags" => Ok(()),
            _ => {
                misplaced::production(keyword, &input)?;
                Err(Mistake::unknown(keyword, "keyword", boundaries::keywords(), help))
            }
        }
    }
}
