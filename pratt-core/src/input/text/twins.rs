//! Characters that are easily taken for others, as word processors and other keyboards write them.

const TWINS: [(&str, &str); 18] = [
    ("-", "−‐‑‒–—―"),
    ("*", "×∗⋅·∙✕"),
    ("/", "÷∕⁄"),
    ("\"", "“”„‟″«»"),
    ("'", "‘’‚‛′´ʼ"),
    ("<=", "≤⩽"),
    (">=", "≥⩾"),
    ("!=", "≠"),
    ("...", "…"),
    ("->", "→"),
    ("=>", "⇒"),
    (";", "\u{37E}"),
    (":", "∶"),
    (",", "、"),
    (".", "。"),
    ("|", "∣│"),
    ("~", "∼˜"),
    ("^", "ˆ"),
];

/// Cyrillic and Greek letters, above the Latin ones that they look like.
const LETTERS: [&str; 2] = [
    "аеорсухіјѕАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", //
    "aeopcyxijsABEKMHOPCTXoABEZHIKMNOPTYX",
];

/// The ASCII text that was likely meant.
pub(super) fn of(c: char, buffer: &mut [u8; 4]) -> Option<&str> {
    const FULL_WIDTH_OFFSET: u32 = 0xFEE0;
    let twin = match c {
        _ if c.is_ascii() => return None,
        _ if c.is_whitespace() => ' ',
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET)?,
        _ => match LETTERS[0].chars().zip(LETTERS[1].chars()).find(|(foreign, _)| *foreign == c) {
            Some((_, latin)) => latin,
            None => return Some(TWINS.iter().find(|(_, others)| others.contains(c))?.0),
        },
    };
    Some(twin.encode_utf8(buffer))
}

pub(super) fn is_invisible(c: char) -> bool {
    const FILLERS: [char; 4] = ['\u{115F}', '\u{1160}', '\u{3164}', '\u{FFA0}'];
    // `Debug` escapes all that does not print, and marks that only combine with a neighbour.
    c.is_whitespace()
        || FILLERS.contains(&c)
        || c.escape_debug().nth(1).is_some() && !c.is_ascii_graphic()
}
