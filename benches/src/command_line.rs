//! The command line.

use crate::contenders;
use crate::options::Options;
use crate::suites::{SUITES, Suite};

const DEFAULT_ROUNDS: usize = 15;

/// The suites to run, and their options.
pub fn parse(arguments: &[String]) -> Result<(Vec<&'static Suite>, Options), String> {
    let mut suites = Vec::new();
    let mut options = Options { contenders: Vec::new(), rounds: DEFAULT_ROUNDS };
    let mut words = arguments.iter();
    while let Some(word) = words.next() {
        let mut value = || words.next().ok_or(format!("`{word}` needs a value"));
        match word.as_str() {
            "--rounds" => options.rounds = parse_rounds(value()?)?,
            "--contenders" => options.contenders = parse_contenders(value()?)?,
            name => suites.push(find_suite(name)?),
        }
    }
    if suites.is_empty() {
        suites = SUITES.iter().filter(|suite| suite.is_built).collect();
    }
    Ok((suites, options))
}

fn parse_rounds(text: &str) -> Result<usize, String> {
    match text.parse() {
        Ok(0) | Err(_) => Err(format!("`--rounds` needs a positive number, not `{text}`")),
        Ok(rounds) => Ok(rounds),
    }
}

fn parse_contenders(list: &str) -> Result<Vec<String>, String> {
    let known = contenders::names();
    match list.split(',').find(|name| !known.contains(name)) {
        Some(name) => Err(format!("this build has no contender `{name}`")),
        None => Ok(list.split(',').map(String::from).collect()),
    }
}

fn find_suite(name: &str) -> Result<&'static Suite, String> {
    match SUITES.iter().find(|suite| suite.name == name) {
        Some(suite) if suite.is_built => Ok(suite),
        Some(suite) => Err(format!("the suite `{name}` needs {}", suite.needs)),
        None => Err(format!("`{name}` is neither a suite nor an option")),
    }
}

pub fn usage() -> String {
    let suites: String = SUITES
        .iter()
        .map(|suite| format!("  {:11}{}; needs {}\n", suite.name, suite.title, suite.needs))
        .collect();
    format!(
        "usage: pratt-benches [SUITE]... [--contenders NAME,...] [--rounds N]\n\n\
         Suites (default: all that this build can run):\n{suites}\n\
         Contenders (default: all; the baseline always runs):\n  {}\n\n\
         Each batch of input counts with its best of N rounds (default: {DEFAULT_ROUNDS}).",
        contenders::names().join(", ")
    )
}
