//! `f64` arithmetic, evaluated as it is parsed, with no tree.

mod common;

use pratt_runtime::pratt_grammar;
use std::process::ExitCode;

pratt_grammar! {
    grammar Calc {
        type Output = f64;

        lexer {
            skip r"\s+";
            Num = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?" as "a number";
        }

        atom            Num(n)       => n.parse()?;
        atom            "(" <e> ")"  => e;
        infix left  10  <a> "+" <b>  => a + b;
        infix left  10  <a> "-" <b>  => a - b;
        infix left  20  <a> "*" <b>  => a * b;
        infix left  20  <a> "/" <b>  => a / b;
        prefix      30  "-" <a>      => -a;
        infix right 40  <a> "^" <b>  => a.powf(b);
    }
}

fn main() -> ExitCode {
    let about = format!("Evaluates arithmetic. The operators, loosest first:\n\n{}", Calc::TABLE);
    let command = common::Command { name: "calc", about: &about, options: &[] };
    command.run(|source, _| Ok(Calc::parse(source)?.to_string()))
}
