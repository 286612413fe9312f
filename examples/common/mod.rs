//! The command line that all examples share.

use pratt_runtime::Error;
use std::io::{self, BufRead, IsTerminal, Write};
use std::{iter, process::ExitCode};

/// The option that switches standard input from lines to NUL-terminated records.
const NUL_TERMINATED: &str = "-0";

pub struct Command<'a> {
    pub name: &'a str,
    /// What `--help` says the example does.
    pub about: &'a str,
    /// Each option, and what it does.
    pub options: &'a [(&'a str, &'a str)],
}

/// The options that were given.
pub type Options = [String];

impl Command<'_> {
    /// Prints what `evaluate` makes of the argument, or of each line of standard input.
    pub fn run(
        &self,
        mut evaluate: impl FnMut(&str, &Options) -> Result<String, Error>,
    ) -> ExitCode {
        let (options, expression) = match self.arguments() {
            Ok(arguments) => arguments,
            Err(status) => return status,
        };
        let evaluate = |source: &str| evaluate(source, &options);
        let outcome = match expression {
            Some(source) => run_argument(&source, evaluate),
            None if options.iter().any(|option| option == NUL_TERMINATED) => {
                // Each is a text of its own, so its lines count from 1.
                run_records(iter::repeat(1).zip(io::stdin().lock().split(b'\0')), evaluate)
            }
            None => run_records((1..).zip(lines()).filter(|(_, line)| !is_blank(line)), evaluate),
        };
        exit_status(outcome)
    }

    /// The options and the expression, or the status to exit with after `--help` or a mistake.
    pub fn arguments(&self) -> Result<(Vec<String>, Option<String>), ExitCode> {
        let (mut options, mut expression) = (Vec::new(), None);
        let mut options_ended = false;
        for argument in std::env::args_os().skip(1) {
            let argument = argument.into_string().map_err(|_| fail("the argument is not UTF-8"))?;
            // Anything else that starts with a dash is an expression, as `-2^2` and `--x` are.
            let is_option = self.options.iter().any(|(option, _)| *option == argument);
            match argument.as_str() {
                "--" if !options_ended => options_ended = true,
                "--help" if !options_ended => return Err(exit_status(self.help().map(|()| true))),
                _ if is_option && !options_ended => options.push(argument),
                _ if expression.is_none() => expression = Some(argument),
                _ => return Err(fail("expected one expression, in quotes; see --help")),
            }
        }
        Ok((options, expression))
    }

    fn help(&self) -> io::Result<()> {
        let mut out = io::stdout().lock();
        writeln!(
            out,
            "Usage: {} [OPTIONS] [--] [EXPRESSION]\n\n{}\n",
            self.name,
            self.about.trim_end()
        )?;
        writeln!(
            out,
            "With no EXPRESSION, it reads standard input. It exits with 1 if anything failed.\n"
        )?;
        for (option, meaning) in self.options.iter().chain([&("--help", "print this help")]) {
            writeln!(out, "  {option:<10} {meaning}")?;
        }
        Ok(())
    }
}

fn fail(message: &str) -> ExitCode {
    eprintln!("error: {message}");
    ExitCode::FAILURE
}

/// A reader that stops early, as `head` does, is no failure.
pub fn exit_status(outcome: io::Result<bool>) -> ExitCode {
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => fail(&error.to_string()),
    }
}

pub fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

/// The text of one record of standard input, which starts on `first_line`.
pub fn decode(record: &[u8], first_line: usize) -> Result<&str, String> {
    let (at, message) = match (record.iter().position(|byte| *byte == 0), str::from_utf8(record)) {
        // Without its byte-order mark, UTF-16 text is often valid UTF-8.
        (Some(at), _) => (at, "the input is not UTF-8 text: it has NUL bytes, as UTF-16 does"),
        (None, Err(error)) => (error.valid_up_to(), "the input is not UTF-8"),
        (None, Ok(text)) => return Ok(without_byte_order_mark(text)),
    };
    let before = String::from_utf8_lossy(&record[..at]);
    Err(with_place(&Error::custom(before.len()..before.len(), message), &before, first_line))
}

/// The message of `error` with its line and column, in a `source` that starts on `first_line`.
pub fn with_place(error: &Error, source: &str, first_line: usize) -> String {
    let (line, column) = error.line_column(source);
    format!("{error} (line {}, column {column})", first_line + line - 1)
}

/// Shows `error` in its source line, on standard error.
pub fn diagnose(error: &Error, source: &str) -> io::Result<()> {
    writeln!(io::stderr(), "{}", error.render(source).with_color(io::stderr().is_terminal()))
}

fn run_argument(
    source: &str,
    evaluate: impl FnOnce(&str) -> Result<String, Error>,
) -> io::Result<bool> {
    let source = without_byte_order_mark(source);
    match evaluate(source) {
        Ok(result) => writeln!(io::stdout(), "{result}").map(|()| true),
        Err(error) => diagnose(&error, source).map(|()| false),
    }
}

/// The lines of standard input. A line ends in LF, CRLF or CR.
pub fn lines() -> impl Iterator<Item = io::Result<Vec<u8>>> {
    let at_carriage_returns = |line: io::Result<Vec<u8>>| match line {
        Ok(line) => {
            let line = line.strip_suffix(b"\r").unwrap_or(&line);
            line.split(|byte| *byte == b'\r').map(|line| Ok(line.to_vec())).collect()
        }
        Err(error) => vec![Err(error)],
    };
    io::stdin().lock().split(b'\n').flat_map(at_carriage_returns)
}

fn is_blank(line: &io::Result<Vec<u8>>) -> bool {
    line.as_ref().is_ok_and(|line| decode(line, 1).is_ok_and(|text| text.trim().is_empty()))
}

/// Each record comes with the number of its first line.
fn run_records(
    records: impl Iterator<Item = (usize, io::Result<Vec<u8>>)>,
    mut evaluate: impl FnMut(&str) -> Result<String, Error>,
) -> io::Result<bool> {
    let mut out = io::stdout().lock();
    let mut all_succeeded = true;
    for (line, record) in records {
        let result = decode(&record?, line)
            .and_then(|source| evaluate(source).map_err(|error| with_place(&error, source, line)));
        all_succeeded &= result.is_ok();
        writeln!(out, "{}", result.unwrap_or_else(|message| format!("error: {message}")))?;
    }
    Ok(all_succeeded)
}
