//! The `python` and `sql` examples beside parsers that were written for those languages.

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/python/mod.rs"]
mod python;

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/sql"]
mod sql {
    pub mod ast;
    pub mod grammar;
}

use std::iter;

use pratt_runtime::Cursor;
use sqlparser::dialect::SQLiteDialect;
use sqlparser::parser::{Parser, ParserError};
use sqlparser::tokenizer::Token;

use super::expressions::Language;
use crate::contenders::Contender;
use crate::measure::Trial;
use crate::options::Options;
use crate::table::Table;

const PYTHON: Language = Language {
    name: "python",
    collector: &["python3", "corpus.py", "python"],
    accepted_by_both: |text| {
        our_python(text).is_ok() && ruff_python_parser::parse_expression(text).is_ok()
    },
    count_tokens: |text| python::lexer::Lexer::new(text).count(),
    trials: |workload| {
        let ruff = Contender::new("ruff_python_parser", ruff_python_parser::parse_expression);
        vec![
            Trial::new(Contender::new("example", our_python), workload),
            Trial::new(ruff, workload),
        ]
    },
};

const SQL: Language = Language {
    name: "sql",
    collector: &["python3", "corpus.py", "sql"],
    accepted_by_both: |text| our_sql(text).is_ok() && sqlparser(text).is_ok(),
    count_tokens: |text| {
        let mut input = sql::grammar::Sql::lex(text);
        iter::from_fn(|| input.eat(|_| true)).count()
    },
    trials: |workload| {
        let peer = Contender::new("sqlparser", sqlparser);
        vec![Trial::new(Contender::new("example", our_sql), workload), Trial::new(peer, workload)]
    },
};

fn our_python(text: &str) -> Result<python::ast::Expr<'_>, pratt_runtime::Error> {
    python::grammar::Python::parse(python::lexer::Lexer::new(text))
}

fn our_sql(text: &str) -> Result<sql::ast::Expr<'_>, pratt_runtime::Error> {
    sql::grammar::Sql::parse(text)
}

fn sqlparser(text: &str) -> Result<sqlparser::ast::Expr, ParserError> {
    let mut parser = Parser::new(&SQLiteDialect {}).try_with_sql(text)?;
    let expr = parser.parse_expr()?;
    parser.expect_token(&Token::EOF)?;
    Ok(expr)
}

pub fn measure(options: &Options) -> Vec<Table> {
    vec![PYTHON.race(options.rounds), SQL.race(options.rounds)]
}
