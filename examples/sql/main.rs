//! SQLite's expressions, printed with every operator application in parentheses.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;

use grammar::Sql;
use std::process::ExitCode;

fn main() -> ExitCode {
    let about = format!(
        "Prints a SQLite expression with every operator application in parentheses.\n\
         The operators, loosest first:\n\n{}",
        Sql::TABLE
    );
    let options = &[("--recover", "go on after errors; print their number, then the tree")];
    common::Command { name: "sql", about: &about, options }.run(|source, options| {
        if options.is_empty() {
            return Ok(Sql::parse(source)?.to_string());
        }
        let (tree, errors) = Sql::parse_recovering(source);
        Ok(format!("{} {tree}", errors.len()))
    })
}
