//! Decodes the escapes in strings, templates and names.

use std::borrow::Cow;

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

pub fn has_line_break(text: &str) -> bool {
    text.contains(is_line_break)
}

/// What `text` stands for. Half of a surrogate pair is no `char`, and becomes U+FFFD.
#[inline]
pub fn decode(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if text.bytes().any(|byte| byte == b'\\') {
        unescape(text).map(Cow::Owned)
    } else {
        Ok(text.into())
    }
}

/// Whether a name, or a string in its quotes, stands for `word`.
#[inline]
pub fn means(text: &str, word: &str) -> bool {
    // No escape is shorter than what it stands for.
    text.len() >= word.len() && decode(unquoted(text)).is_ok_and(|value| value == word)
}

fn unquoted(text: &str) -> &str {
    if text.starts_with(['"', '\'']) { &text[1..text.len() - 1] } else { text }
}

fn unescape(mut text: &str) -> Result<String, &'static str> {
    let mut value = String::with_capacity(text.len());
    while let Some((plain, escaped)) = text.split_once('\\') {
        value.push_str(plain);
        text = escaped;
        value.extend(escape(&mut text)?);
    }
    Ok(value + text)
}

/// Takes what follows a backslash off `text`. Before a line break, it stands for nothing.
fn escape(text: &mut &str) -> Result<Option<char>, &'static str> {
    let first = text.chars().next().ok_or("a backslash needs a character after it")?;
    *text = text.strip_prefix("\r\n").unwrap_or(&text[first.len_utf8()..]);
    Ok(Some(match first {
        _ if is_line_break(first) => return Ok(None),
        'b' => '\u{8}',
        't' => '\t',
        'n' => '\n',
        'v' => '\u{B}',
        'f' => '\u{C}',
        'r' => '\r',
        '0' if !text.starts_with(|c: char| c.is_ascii_digit()) => '\0',
        '0'..='9' => return Err("a module has no octal escapes; use `\\x` or `\\u`"),
        'x' => code_point(text, 2).ok_or("`\\x` needs two hexadecimal digits")?,
        'u' if text.starts_with('{') => {
            braced_code_point(text).ok_or("`\\u{…}` needs a hexadecimal number up to 10FFFF")?
        }
        'u' => code_point(text, 4).ok_or("`\\u` needs four hexadecimal digits")?,
        _ => first,
    }))
}

fn braced_code_point(text: &mut &str) -> Option<char> {
    let (mut digits, rest) = text[1..].split_once('}')?;
    *text = rest;
    let length = digits.len();
    code_point(&mut digits, length)
}

fn code_point(text: &mut &str, length: usize) -> Option<char> {
    let (digits, rest) = text.split_at_checked(length)?;
    *text = rest;
    // `from_str_radix` would take a sign.
    let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    (number <= char::MAX.into())
        .then(|| char::from_u32(number).unwrap_or(char::REPLACEMENT_CHARACTER))
}
