//! `add_op(symbol, function, level, position, associativity)`

use crate::lexer::is_symbolic;
use crate::value::{Operators, Value};
use pratt_runtime::{Associativity, Fixity};

/// Defines the operator, or leaves `operators` as they were.
pub fn add_op(operators: &mut Operators, arguments: &[Value]) -> Result<(), String> {
    let [symbol, function, level, position, rest @ ..] = arguments else {
        return Err(wrong_count(arguments));
    };
    let symbol = symbol
        .text()
        .filter(|text| text.chars().all(is_symbolic))
        .ok_or_else(|| symbol.mismatch(r#"a string of punctuation, such as "**""#))?;
    let Value::Function(function) = function else {
        return Err(function.mismatch("a function from `fn`"));
    };
    let level = level
        .integer()
        .ok()
        .and_then(|level| u16::try_from(level).ok())
        .ok_or_else(|| level.mismatch("a level from 0 to 65535"))?;
    let associativity = match rest {
        [] => None,
        [word] => Some(associativity(word)?),
        _ => return Err(wrong_count(arguments)),
    };
    let (fixity, operands) = match (position.text(), associativity) {
        (Some("prefix"), _) => (Fixity::Prefix(level), 1),
        (Some("postfix"), _) => (Fixity::Postfix(level), 1),
        (Some("infix"), Some(associativity)) => (Fixity::Infix(associativity, level), 2),
        (Some("infix"), None) => return Err("an infix operator needs an associativity".into()),
        _ => return Err(position.mismatch(r#""prefix", "infix" or "postfix""#)),
    };
    function.check_arity(operands)?;
    operators.define(symbol, fixity, function.clone()).map_err(|error| error.to_string())
}

fn associativity(word: &Value) -> Result<Associativity, String> {
    match word.text() {
        Some("left") => Ok(Associativity::Left),
        Some("right") => Ok(Associativity::Right),
        Some("none") => Ok(Associativity::None),
        _ => Err(word.mismatch(r#""left", "right" or "none""#)),
    }
}

fn wrong_count(arguments: &[Value]) -> String {
    format!("`add_op` takes 4 or 5 arguments, not {}", arguments.len())
}
