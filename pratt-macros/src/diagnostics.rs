//! Collects every mistake in a grammar, so that one run reports them all.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use std::fmt::Display;

/// A stretch of the user's tokens. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub start: Span,
    pub end: Span,
}

impl Spot {
    pub fn of(tokens: &[TokenTree]) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self { start: span(tokens.first()), end: span(tokens.last()) }
    }

    pub fn around(tokens: &impl ToTokens) -> Self {
        Self::of(&Vec::from_iter(tokens.to_token_stream()))
    }

    pub fn to(self, last: impl Into<Self>) -> Self {
        Self { start: self.start, end: last.into().end }
    }
}

impl From<Span> for Spot {
    fn from(span: Span) -> Self {
        Self { start: span, end: span }
    }
}

#[derive(Debug)]
pub struct Mistake {
    spot: Spot,
    message: String,
    /// A macro cannot attach a note, so the other side of a clash is an error of its own.
    other: Option<(Spot, String)>,
}

pub type Result<T> = std::result::Result<T, Mistake>;

impl Mistake {
    pub fn new(spot: impl Into<Spot>, message: impl Display) -> Self {
        Self { spot: spot.into(), message: message.to_string(), other: None }
    }

    pub fn help(mut self, help: impl Display) -> Self {
        self.message += &format!("\nhelp: {help}");
        self
    }

    pub fn note(mut self, spot: impl Into<Spot>, note: impl Display) -> Self {
        self.other = Some((spot.into(), format!("note: {note}")));
        self
    }

    /// "unknown `what`", with the nearest of `known` or else `otherwise` as the help.
    pub fn unknown<S: AsRef<str>>(
        spot: impl Into<Spot>,
        (what, name): (&str, &str),
        known: impl IntoIterator<Item = S>,
        otherwise: impl Display,
    ) -> Self {
        let mistake = Self::new(spot, format!("unknown {what} `{name}`"));
        match nearest(name, known) {
            Some(nearest) => mistake.help(format!("did you mean `{nearest}`?")),
            None => mistake.help(otherwise),
        }
    }

    pub fn twice(spot: impl Into<Spot>, what: impl Display, first: impl Into<Spot>) -> Self {
        Self::new(spot, format!("{what} is declared twice"))
            .help("remove or rename one of them")
            .note(first, "it is first declared here")
    }

    /// The main error alone, which also fits where a type is expected.
    pub fn to_error(&self) -> TokenStream {
        compile_error(self.spot, &self.message)
    }
}

impl From<syn::Error> for Mistake {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error)
    }
}

fn compile_error(spot: Spot, message: &str) -> TokenStream {
    let mut arguments = Group::new(Delimiter::Brace, quote!(#message));
    arguments.set_span(spot.end);
    quote_spanned!(spot.start=> ::core::compile_error! #arguments)
}

#[derive(Default)]
pub struct Diagnostics(Vec<Mistake>);

impl Diagnostics {
    pub fn report(&mut self, mistake: Mistake) {
        self.0.push(mistake);
    }

    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|mistake| self.report(mistake)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_errors(self) -> TokenStream {
        let both = |mistake: &Mistake| {
            let other = mistake.other.iter().map(|(spot, note)| compile_error(*spot, note));
            mistake.to_error().into_iter().chain(other.flatten()).collect::<TokenStream>()
        };
        self.0.iter().map(both).collect()
    }
}

/// The known name that `name` is most likely a slip for.
pub fn nearest<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> Option<String> {
    let tolerance = name.trim_matches('"').chars().count().div_ceil(3);
    let scored = known.into_iter().map(|known| (distance(name, known.as_ref()), known));
    let close = scored.filter(|(distance, _)| *distance <= tolerance);
    let longest = |known: &S| {
        known.as_ref().trim_matches('"').chars().count().max(name.trim_matches('"').chars().count())
    };
    // Any two one-letter names are one edit apart, and have nothing in common.
    let related = close.filter(|(distance, known)| *distance < longest(known));
    related.min_by_key(|(distance, _)| *distance).map(|(_, known)| known.as_ref().into())
}

/// Edits between two names, letter case aside. Swapping two neighbours is one edit.
fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let plain = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if swapped {
                    plain.min(table[i - 2][j - 2] + 1)
                } else {
                    plain
                }
            };
        }
    }
    table[a.len()][b.len()]
}
