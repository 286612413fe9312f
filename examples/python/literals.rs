//! Where a number or a string ends, and whether it is well formed. No value is computed.

use super::lexer::Reason;

/// A verdict on a literal, and its length in bytes.
type Scanned = (Result<(), Reason>, usize);

/// Where the digits that start at `at` end. One underscore may stand between two of them.
fn digits(text: &[u8], mut at: usize, radix: u32) -> usize {
    let is_digit = |at: usize| text.get(at).is_some_and(|byte| char::from(*byte).is_digit(radix));
    while is_digit(at) {
        at += if text.get(at + 1) == Some(&b'_') && is_digit(at + 2) { 2 } else { 1 };
    }
    at
}

pub fn number(text: &[u8]) -> Scanned {
    let (verdict, end) = match text {
        [b'0', b'x' | b'X', ..] => with_radix(text, 16),
        [b'0', b'o' | b'O', ..] => with_radix(text, 8),
        [b'0', b'b' | b'B', ..] => with_radix(text, 2),
        _ => decimal(text),
    };
    let after = &text[end..];
    let glued = after.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
    match &after[..glued.count()] {
        // `1if x else 2` is deprecated, but allowed.
        b"" | b"and" | b"else" | b"for" | b"if" | b"in" | b"is" | b"not" | b"or" => (verdict, end),
        glued => (Err("this number is malformed"), end + glued.len()),
    }
}

fn with_radix(text: &[u8], radix: u32) -> Scanned {
    let start = if text.get(2) == Some(&b'_') { 3 } else { 2 };
    let end = digits(text, start, radix);
    (if end > start { Ok(()) } else { Err("this number has no digits") }, end)
}

fn decimal(text: &[u8]) -> Scanned {
    let integer_end = digits(text, 0, 10);
    let mut end = integer_end;
    if text.get(end) == Some(&b'.') {
        end = digits(text, end + 1, 10);
    }
    end = match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(text, end + 1, 10),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(text, end + 2, 10),
        _ => end,
    };
    end += usize::from(matches!(text.get(end), Some(b'j' | b'J')));
    let is_nonzero = || text[..end].iter().any(|byte| matches!(byte, b'1'..=b'9'));
    if end == integer_end && text[0] == b'0' && is_nonzero() {
        return (Err("an integer cannot start with 0; octal starts with 0o"), end);
    }
    (Ok(()), end)
}

/// The letters before a string's opening quote.
#[derive(Clone, Copy)]
pub struct Prefix {
    length: usize,
    is_raw: bool,
    pub is_bytes: bool,
}

impl Prefix {
    pub const NONE: Self = Self { length: 0, is_raw: false, is_bytes: false };

    pub fn parse(letters: &[u8]) -> Option<Self> {
        const ALL: [&[u8]; 8] = [b"f", b"r", b"b", b"u", b"rb", b"br", b"rf", b"fr"];
        let known = ALL.iter().find(|known| known.eq_ignore_ascii_case(letters))?;
        let (is_raw, is_bytes) = (known.contains(&b'r'), known.contains(&b'b'));
        Some(Self { length: letters.len(), is_raw, is_bytes })
    }
}

/// The fields of an f-string are not looked at: in Python 3.11 they do not affect where it ends.
pub fn string(text: &[u8], prefix: Prefix) -> Scanned {
    let quote = text[prefix.length];
    let triple = [quote; 3];
    let is_triple = text[prefix.length..].starts_with(&triple);
    let width = if is_triple { 3 } else { 1 };
    let mut at = prefix.length + width;
    let mut verdict = Ok(());
    loop {
        at += plain_length(&text[at..], quote);
        at += match &text[at..] {
            [] => return (Err("this string is never closed"), at),
            [b'\n' | b'\r', ..] if !is_triple => {
                return (Err("this string is not closed on its line"), at);
            }
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', escaped @ 1..=0xff, rest @ ..] => {
                if !prefix.is_raw && !is_escape_complete(*escaped, rest, prefix) {
                    verdict = Err("this string has a malformed escape");
                }
                2
            }
            [0, ..] => {
                verdict = Err("this string holds a NUL");
                1
            }
            rest if rest[0] == quote && (!is_triple || rest.starts_with(&triple)) => break,
            _ => 1,
        };
    }
    if prefix.is_bytes && !text[..at].is_ascii() {
        verdict = Err("a bytes literal can only hold ASCII");
    }
    (verdict, at + width)
}

/// How many bytes come before the first quote, backslash, line end or other low control character.
fn plain_length(text: &[u8], quote: u8) -> usize {
    let is_special = |byte: &u8| (*byte == quote) | (*byte == b'\\') | (*byte <= b'\r');
    // With no early exit, the test of a whole block compiles to a few vector instructions.
    let is_plain =
        |block: &&[u8; 16]| !block.iter().fold(false, |any, byte| any | is_special(byte));
    let skipped = 16 * text.as_chunks().0.iter().take_while(is_plain).count();
    text[skipped..].iter().position(is_special).map_or(text.len(), |length| skipped + length)
}

/// Whether `rest` goes on as the letter after a backslash demands. The name in `\N{…}` is not
/// looked up.
fn is_escape_complete(letter: u8, rest: &[u8], prefix: Prefix) -> bool {
    let hex = |count: usize| {
        let mut digits = rest.get(..count)?.iter().map(|byte| char::from(*byte).to_digit(16));
        digits.try_fold(0, |value, digit| Some(value << 4 | digit?))
    };
    match (letter, rest) {
        (b'x', _) => hex(2).is_some(),
        _ if prefix.is_bytes => true,
        (b'u', _) => hex(4).is_some(),
        (b'U', _) => hex(8).is_some_and(|value| value <= u32::from(char::MAX)),
        (b'N', [b'{', name @ ..]) => {
            let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b" -".contains(byte);
            let length = name.iter().take_while(is_in_name).count();
            length > 0 && name.get(length) == Some(&b'}')
        }
        (b'N', _) => false,
        _ => true,
    }
}
