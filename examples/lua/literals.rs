//! Long brackets, and the values of strings.

use super::ast::Span;
use std::borrow::Cow;

/// How much of `rest` belongs to the string or the comment that starts with `opener`.
pub fn long_bracket(opener: &str, rest: &str) -> Result<usize, String> {
    let level = opener.trim_start_matches('-').len() - "[[".len();
    let closer_ends = |(at, _): (usize, &str)| {
        let signs = rest[at + 1..].bytes().take_while(|&byte| byte == b'=').count();
        (signs == level && rest[at + 1 + signs..].starts_with(']')).then_some(at + level + 2)
    };
    let unclosed = || format!("this long bracket is never closed by `]{}]`", "=".repeat(level));
    rest.match_indices(']').find_map(closer_ends).ok_or_else(unclosed)
}

/// The length of the line break that `text` starts with, or 0.
fn line_break(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// The value of `[[…]]`. A line break at its start is dropped, and every other one is `\n`.
pub fn long(token: &str) -> Cow<'_, [u8]> {
    let bracket = token[1..].bytes().take_while(|&byte| byte == b'=').count() + "[[".len();
    let inside = &token.as_bytes()[bracket..token.len() - bracket];
    let mut rest = &inside[line_break(inside)..];
    if !rest.contains(&b'\r') {
        return rest.into();
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(&byte) = rest.first() {
        value.push(if byte == b'\r' { b'\n' } else { byte });
        rest = &rest[line_break(rest).max(1)..];
    }
    value.into()
}

/// The value of a string in quotes, which stands at `start` in the source.
pub fn quoted(token: &str, start: usize, report: impl Fn(Span, &'static str)) -> Cow<'_, [u8]> {
    let inside = &token[1..token.len() - 1];
    if !inside.as_bytes().contains(&b'\\') {
        return inside.as_bytes().into();
    }
    let (mut value, mut rest) = (Vec::with_capacity(inside.len()), inside);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.extend(plain.as_bytes());
        let length = escape(escaped.as_bytes(), &mut value).unwrap_or_else(|fault| {
            let backslash = start + inside.len() - escaped.len();
            let length = escaped.chars().next().map_or(0, char::len_utf8);
            report(backslash..backslash + 1 + length, fault);
            length
        });
        rest = &escaped[length..];
    }
    value.extend(rest.as_bytes());
    value.into()
}

/// Appends what the `text` after a backslash stands for, and returns how long the escape is.
fn escape(text: &[u8], value: &mut Vec<u8>) -> Result<usize, &'static str> {
    let (byte, length) = match text {
        [b'a', ..] => (0x07, 1),
        [b'b', ..] => (0x08, 1),
        [b'f', ..] => (0x0C, 1),
        [b'n', ..] => (b'\n', 1),
        [b'r', ..] => (b'\r', 1),
        [b't', ..] => (b'\t', 1),
        [b'v', ..] => (0x0B, 1),
        [own @ (b'\\' | b'"' | b'\''), ..] => (*own, 1),
        [b'\r' | b'\n', ..] => (b'\n', line_break(text)),
        [b'0'..=b'9', ..] => {
            let (number, digits) = number(text, 10, 3);
            (u8::try_from(number).map_err(|_| "a decimal escape is at most 255")?, digits)
        }
        [b'x', rest @ ..] => match number(rest, 16, 2) {
            (number, 2) => (number as u8, 3),
            _ => return Err("`\\x` takes two hexadecimal digits"),
        },
        [b'z', rest @ ..] => {
            return Ok(1 + rest.iter().take_while(|it| matches!(it, b' ' | b'\t'..=b'\r')).count());
        }
        [b'u', rest @ ..] => {
            let (code, digits) =
                rest.strip_prefix(b"{").map_or((0, 0), |it| number(it, 16, it.len()));
            if digits == 0 || rest.get(1 + digits) != Some(&b'}') || code >= 1 << 31 {
                return Err("`\\u` takes a hexadecimal number below 2^31, in braces");
            }
            push_utf8(code, value);
            return Ok("u{}".len() + digits);
        }
        _ => return Err("there is no such escape"),
    };
    value.push(byte);
    Ok(length)
}

/// The number in the first digits of `text`, up to `most` of them, and how many they are.
fn number(text: &[u8], radix: u32, most: usize) -> (u32, usize) {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(number, count), digit| {
        (number.saturating_mul(radix).saturating_add(digit), count + 1)
    })
}

/// Lua keeps to the first UTF-8, which had surrogates and up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    // Each further byte holds six bits, and takes one from the first.
    let further = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> further) | (code >> (6 * further)) as u8);
    value.extend((0..further).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3F));
}
