//! A small interpreter whose users define operators. Its statements are parsed by hand, and its
//! expressions by a table.

mod add_op;
mod ast;
#[path = "../common/mod.rs"]
#[expect(dead_code, reason = "a statement may span lines, so `Command::run` does not fit")]
mod common;
mod expression;
mod interpreter;
mod lexer;
mod statement;
mod value;

use interpreter::Interpreter;
use pratt_runtime::Error;
use std::io::{self, IsTerminal, Write};
use std::{process::ExitCode, thread};

const ABOUT: &str = r#"Runs statements, and prints the value of each expression that has one.
A newline or `;` ends a statement, and a statement goes on while a brace is open.

    fn power(base, n) { let r = 1; while n > 0 { r *= base; n -= 1 }; return r }
    add_op("**", power, 30, "infix", "right")
    1 + 2 ** 3 ** 2

add_op(symbol, function, level, position, associativity) defines an operator, from the next
statement on. The position is "prefix", "infix" or "postfix". The associativity is "left",
"right" or "none", and only an infix operator needs it. The operators, loosest first:"#;

fn main() -> ExitCode {
    let about = format!("{ABOUT}\n\n{}", expression::Expression::TABLE);
    let command = common::Command { name: "repl", about: &about, options: &[] };
    let program = match command.arguments() {
        Ok((_, program)) => program,
        Err(status) => return status,
    };
    let session = thread::Builder::new()
        .stack_size(interpreter::STACK_BYTES)
        .spawn(move || program.as_deref().map_or_else(run_standard_input, run_argument));
    common::exit_status(session.and_then(|session| session.join().unwrap_or(Ok(false))))
}

/// Prints the values, and hands back the error that ended the run, if one did.
fn run(interpreter: &mut Interpreter, source: &str) -> io::Result<Option<Error>> {
    let mut values = Vec::new();
    let outcome = interpreter.run(source, &mut values);
    values.iter().try_for_each(|value| writeln!(io::stdout(), "{value}"))?;
    Ok(outcome.err())
}

fn run_argument(program: &str) -> io::Result<bool> {
    let program = common::without_byte_order_mark(program);
    match run(&mut Interpreter::new(), program)? {
        Some(error) => common::diagnose(&error, program).map(|()| false),
        None => Ok(true),
    }
}

fn run_standard_input() -> io::Result<bool> {
    let mut interpreter = Interpreter::new();
    let mut lines = common::lines();
    let (mut line, mut all_succeeded) = (1, true);
    while let Some(entry) = read_entry(&mut lines)? {
        let failure = match common::decode(&entry, line) {
            Ok(source) => {
                run(&mut interpreter, source)?.map(|error| common::with_place(&error, source, line))
            }
            Err(message) => Some(message),
        };
        line += entry.split(|byte| *byte == b'\n').count();
        if let Some(message) = failure {
            all_succeeded = false;
            writeln!(io::stdout(), "error: {message}")?;
        }
    }
    Ok(all_succeeded)
}

/// One line, and as many more as it takes to close its braces.
fn read_entry(
    lines: &mut impl Iterator<Item = io::Result<Vec<u8>>>,
) -> io::Result<Option<Vec<u8>>> {
    let (mut entry, mut open_braces) = (Vec::new(), 0);
    loop {
        prompt(if open_braces > 0 { ". " } else { "> " })?;
        let Some(line) = lines.next().transpose()? else {
            prompt("\n")?;
            return Ok((open_braces > 0).then_some(entry));
        };
        open_braces += lexer::open_braces(&String::from_utf8_lossy(&line));
        entry.extend(line);
        if open_braces <= 0 {
            return Ok(Some(entry));
        }
        entry.push(b'\n');
    }
}

fn prompt(text: &str) -> io::Result<()> {
    if io::stdin().is_terminal() {
        write!(io::stderr(), "{text}")?;
    }
    Ok(())
}
