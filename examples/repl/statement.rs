//! Statements, by recursive descent. They share one cursor with the expressions' grammar.

use crate::ast::{Expr, Function, Statement};
use crate::expression::Expression;
use crate::lexer::{Lexer, Token};
use crate::value::Operators;
use pratt_runtime::{Cursor, Error, Expected, Tokens};
use std::rc::Rc;

type Input<'s> = Tokens<Token<'s>, Lexer<'s>>;

/// Parses the next statement from byte `at` on, and moves `at` past it. Each statement gets a new
/// lexer, since the one before may have defined a symbol.
pub fn next(
    source: &str,
    at: &mut usize,
    operators: &Operators,
) -> Result<Option<Statement>, Error> {
    let input = &mut Tokens::new(Lexer { source, at: *at, operators });
    Expression::name_tokens(input);
    while input.eat(is_terminator).is_some() {}
    if input.at_end() {
        return Ok(None);
    }
    let statement = Parser { operators, in_function: false }.statement(input)?;
    if input.at(|token| *token == Token::RBrace) {
        return Err(Error::custom(input.next_span(), "this `}` closes nothing"));
    }
    *at = input.last_span().end;
    Ok(Some(statement))
}

fn is_terminator(token: &Token) -> bool {
    matches!(token, Token::Semicolon | Token::Newline)
}

fn at_statement_end(input: &mut Input) -> bool {
    input.at_end() || input.at(|token| is_terminator(token) || *token == Token::RBrace)
}

fn eat<'s>(input: &mut Input<'s>, wanted: Token<'s>) -> bool {
    input.eat(|token| *token == wanted).is_some()
}

fn name(input: &mut Input) -> Result<String, Error> {
    input.expect_map("a name", |token| match token {
        Token::Name(name) => Some(name.to_string()),
        _ => None,
    })
}

fn parameters(input: &mut Input) -> Result<Vec<String>, Error> {
    input.expect("(", |token| *token == Token::LParen)?;
    let mut names = Vec::new();
    while !eat(input, Token::RParen) {
        if !names.is_empty() && !eat(input, Token::Comma) {
            return Err(input.unexpected(&[Expected::Token(","), Expected::Token(")")]));
        }
        let name = name(input)?;
        if names.contains(&name) {
            return Err(Error::custom(input.last_span(), format!("two parameters are `{name}`")));
        }
        names.push(name);
    }
    Ok(names)
}

#[derive(Clone, Copy)]
struct Parser<'s> {
    operators: &'s Operators,
    in_function: bool,
}

impl<'s> Parser<'s> {
    fn statement(self, input: &mut Input<'s>) -> Result<Statement, Error> {
        let statement = if eat(input, Token::Fn) {
            let (name, parameters) = (name(input)?, parameters(input)?);
            let body = Self { in_function: true, ..self }.block(input)?;
            Statement::Function(Rc::new(Function { name, parameters, body }))
        } else if eat(input, Token::Let) {
            let name = name(input)?;
            input.expect("=", |token| *token == Token::Op("="))?;
            Statement::Let(name, self.expression(input)?)
        } else if eat(input, Token::While) {
            Statement::While(self.expression(input)?, self.block(input)?)
        } else if eat(input, Token::Return) {
            if !self.in_function {
                return Err(Error::custom(input.last_span(), "`return` is outside a function"));
            }
            let value = (!at_statement_end(input)).then(|| self.expression(input));
            Statement::Return(value.transpose()?)
        } else {
            Statement::Expr(self.expression(input)?)
        };
        if !at_statement_end(input) {
            return Err(input.unexpected(&[Expected::Token(";"), Expected::Token("a line break")]));
        }
        Ok(statement)
    }

    fn block(self, input: &mut Input<'s>) -> Result<Vec<Statement>, Error> {
        input.expect("{", |token| *token == Token::LBrace)?;
        let opener = ("{", input.last_span());
        let mut statements = Vec::new();
        loop {
            while input.eat(is_terminator).is_some() {}
            if at_statement_end(input) {
                input.expect_closer("}", opener, |token| *token == Token::RBrace)?;
                return Ok(statements);
            }
            // `nested` puts this recursion under the grammar's limits.
            statements.push(input.nested(|input| self.statement(input))?);
        }
    }

    fn expression(mut self, input: &mut Input<'s>) -> Result<Expr, Error> {
        Expression::parse_from(input, &mut self.operators)
    }
}
