//! The `python` and `sql` examples beside parsers that were written for those languages.
//!
//! The trees differ in type, so they are not compared here: the oracles check ours. An expression
//! that either side refuses is left out for both.

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/python/mod.rs"]
mod python;

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/sql"]
mod sql {
    pub mod ast;
    pub mod grammar;
}

use std::{fs, iter};
use std::path::Path;
use std::process::{Command, Stdio};

use pratt_runtime::Cursor;
use sqlparser::dialect::SQLiteDialect;
use sqlparser::parser::{Parser, ParserError};
use sqlparser::tokenizer::Token;

use crate::contenders::Contender;
use crate::measure::{Trial, best_of};
use crate::options::Options;
use crate::table::Table;
use crate::workload::Workload;

/// Joining this many expressions into one hides what a parser spends on starting up.
const JOINED: usize = 1000;

struct Language {
    name: &'static str,
    accepted_by_both: fn(&str) -> bool,
    count_tokens: fn(&str) -> usize,
    trials: for<'a> fn(&'a Workload<str>) -> [Trial<'a>; 2],
}

const PYTHON: Language = Language {
    name: "python",
    accepted_by_both: |text| {
        our_python(text).is_ok() && ruff_python_parser::parse_expression(text).is_ok()
    },
    count_tokens: |text| python::lexer::Lexer::new(text).count(),
    trials: |workload| {
        let ruff = Contender::new("ruff_python_parser", ruff_python_parser::parse_expression);
        [Trial::new(Contender::new("example", our_python), workload), Trial::new(ruff, workload)]
    },
};

const SQL: Language = Language {
    name: "sql",
    accepted_by_both: |text| our_sql(text).is_ok() && sqlparser(text).is_ok(),
    count_tokens: |text| {
        let mut input = sql::grammar::Sql::lex(text);
        iter::from_fn(|| input.eat(|_| true)).count()
    },
    trials: |workload| {
        let peer = Contender::new("sqlparser", sqlparser);
        [Trial::new(Contender::new("example", our_sql), workload), Trial::new(peer, workload)]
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

impl Language {
    fn race(&self, rounds: usize) -> Table {
        let corpus = self.corpus();
        let all: Vec<&str> = corpus.split_terminator('\0').collect();
        let kept: Vec<&str> =
            all.iter().copied().filter(|text| (self.accepted_by_both)(text)).collect();
        let joined: Vec<Box<str>> = kept
            .chunks(JOINED)
            .map(|chunk| format!("f(({}))", chunk.join("), (")).into())
            .collect();
        assert!(
            joined.iter().all(|text| (self.accepted_by_both)(text)),
            "a joined call is refused"
        );

        let [apart, joined] = [kept.iter().map(|&text| text.into()).collect(), joined]
            .map(|expressions| self.megabytes_per_second(expressions, rounds));
        let label = format!("{}: {} of {} expressions", self.name, kept.len(), all.len());
        let mut table = Table::new(&label, ["One by one".into(), format!("{JOINED} in a call")]);
        for ((name, apart), (_, joined)) in apart.into_iter().zip(joined) {
            table.push(name, [format!("{apart:.1}"), format!("{joined:.1}")]);
        }
        table
    }

    fn megabytes_per_second(
        &self,
        expressions: Vec<Box<str>>,
        rounds: usize,
    ) -> Vec<(&'static str, f64)> {
        let megabytes = expressions.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
        let token_count = expressions.iter().map(|text| (self.count_tokens)(text)).sum();
        let workload = Workload { expressions, token_count, is_tall: false };
        let timings = best_of(rounds, &(self.trials)(&workload));
        timings.iter().map(|timing| (timing.name, megabytes / timing.total.as_secs_f64())).collect()
    }

    /// Collecting Python's takes a while, so each is kept in the target directory.
    fn corpus(&self) -> String {
        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let cache = package.join("target").join(self.name).with_extension("corpus");
        fs::read_to_string(&cache).unwrap_or_else(|_| {
            let output = Command::new("python3")
                .arg(package.join("corpus.py"))
                .arg(self.name)
                .stderr(Stdio::inherit())
                .output()
                .expect("python3 starts");
            assert!(output.status.success() && !output.stdout.is_empty(), "corpus.py failed");
            fs::create_dir_all(package.join("target"))
                .and_then(|()| fs::write(&cache, &output.stdout))
                .expect("the target directory is writable");
            String::from_utf8(output.stdout).expect("the corpus is UTF-8")
        })
    }
}
