//! All of Python 3.11's expression grammar. Start reading at `grammar.rs`.

#[path = "../common/mod.rs"]
mod common;
#[path = "mod.rs"]
mod python;

use python::{grammar::Python, lexer::Lexer, print::s_expression};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

const OPTIONS: &[(&str, &str)] = &[
    ("-0", "read NUL-terminated expressions, which may span lines"),
    ("--spans", "end each expression in @start:end, in bytes"),
    ("--recover", "never fail: print the number of errors, and the tree with (error) nodes"),
];

fn main() -> ExitCode {
    let about = "Prints a Python 3.11 expression's tree as an S-expression.";
    let command = common::Command { name: "python", about, options: OPTIONS };
    let has_argument = match command.arguments() {
        Ok((_, expression)) => expression.is_some(),
        Err(status) => return status,
    };
    command.run(|source, options| {
        let has = |option: &str| options.iter().any(|given| given == option);
        if !has("--recover") {
            return Ok(s_expression(&Python::parse(Lexer::new(source))?, has("--spans")));
        }
        let (tree, errors) = Python::parse_recovering(Lexer::new(source));
        for error in errors.iter().filter(|_| has_argument) {
            let diagnostic = error.render(source).with_color(io::stderr().is_terminal());
            // The tree is still worth printing if nobody reads the diagnostics.
            let _ = writeln!(io::stderr(), "{diagnostic}");
        }
        Ok(format!("{} {}", errors.len(), s_expression(&tree, has("--spans"))))
    })
}
