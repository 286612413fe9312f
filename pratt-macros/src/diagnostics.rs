//! Collects every mistake in a grammar, so that one run reports them all.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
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
    /// Empty where it only follows from a mistake that is already reported.
    message: String,
    help: Option<String>,
    /// A macro cannot attach a note, so the other side of a clash is an error of its own.
    other: Option<(Spot, String)>,
}

pub type Result<T> = std::result::Result<T, Mistake>;

impl Mistake {
    pub fn new(spot: impl Into<Spot>, message: impl Display) -> Self {
        Self { spot: spot.into(), message: message.to_string(), help: None, other: None }
    }

    /// Gives up on something that depends on a broken declaration, without a second error.
    pub fn already_reported() -> Self {
        Self::new(Span::call_site(), "")
    }

    pub fn help(mut self, help: impl Display) -> Self {
        self.help = Some(help.to_string());
        self
    }

    pub fn or_help(mut self, help: impl Display) -> Self {
        self.help.get_or_insert_with(|| help.to_string());
        self
    }

    pub fn note(mut self, spot: impl Into<Spot>, note: impl Display) -> Self {
        self.other = Some((spot.into(), format!("note: {note}")));
        self
    }

    /// "unknown `what`", with the nearest of `known` or else `otherwise` as the help.
    pub fn unknown(
        name: &(impl Display + ToTokens),
        what: &str,
        known: impl IntoIterator<Item = impl ToString>,
        otherwise: impl Display,
    ) -> Self {
        let mistake = Self::new(Spot::around(name), format!("unknown {what} `{name}`"));
        match nearest(&name.to_string(), known) {
            Some(nearest) => mistake.help(format!("did you mean `{nearest}`?")),
            None => mistake.help(otherwise),
        }
    }

    pub fn twice(spot: impl Into<Spot>, what: impl Display, first: impl Into<Spot>) -> Self {
        Self::new(spot, format!("{what} is declared twice"))
            .help("keep only one of them")
            .note(first, "it is first declared here")
    }

    /// The main error, as a type whose uses rustc says nothing about. A bare error would be `()`.
    pub fn to_error(&self) -> TokenStream {
        let error = self.main_error();
        quote!([(); #error])
    }

    /// Stable Rust lets a macro warn only by using something deprecated. The lint's level is set
    /// here, so that a crate under `#![deny(warnings)]` still builds.
    fn to_warning(&self) -> TokenStream {
        let note = self.text();
        let name = Ident::new("grammar", self.spot.start);
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated(note = #note)]
                const fn #name() {}
                #name();
            };
        }
    }

    fn text(&self) -> String {
        match &self.help {
            Some(help) => format!("{}\nhelp: {help}", self.message),
            None => self.message.clone(),
        }
    }

    fn main_error(&self) -> TokenStream {
        compile_error(self.spot, &self.text())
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
pub struct Diagnostics {
    errors: Vec<Mistake>,
    warnings: Vec<Mistake>,
}

impl Diagnostics {
    pub fn report(&mut self, mistake: Mistake) {
        if !mistake.message.is_empty() {
            self.errors.push(mistake);
        }
    }

    /// For a table that compiles, but cannot do what it says.
    pub fn warn(&mut self, mistake: Mistake) {
        self.warnings.push(mistake);
    }

    /// They wait until there is no error, since a broken row may be their cause.
    pub fn warnings(&self) -> TokenStream {
        self.warnings.iter().filter(|_| self.is_empty()).map(Mistake::to_warning).collect()
    }

    pub fn extend(&mut self, mistakes: impl IntoIterator<Item = Mistake>) {
        mistakes.into_iter().for_each(|mistake| self.report(mistake));
    }

    /// Which of `known` is meant by `word`. Unless it is spelt right, that is reported.
    pub fn meant(
        &mut self,
        word: &Ident,
        what: &str,
        known: &[&str],
        otherwise: impl Display,
    ) -> Option<String> {
        if !known.iter().any(|each| word == each) {
            self.report(Mistake::unknown(word, what, known, otherwise));
        }
        nearest(&word.to_string(), known)
    }

    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|mistake| self.report(mistake)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    pub fn into_errors(self) -> TokenStream {
        let both = |mistake: &Mistake| {
            let other = mistake.other.iter().map(|(spot, note)| compile_error(*spot, note));
            mistake.main_error().into_iter().chain(other.flatten()).collect::<TokenStream>()
        };
        self.errors.iter().map(both).collect()
    }
}

/// "`a`, `b`, `c`"
pub fn listed<'w>(words: impl IntoIterator<Item = &'w str>) -> String {
    words.into_iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}

/// The known name that `name` is most likely a slip for.
pub fn nearest(name: &str, known: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    let length = |name: &str| name.trim_matches('"').chars().count();
    let scored = known.into_iter().map(|known| known.to_string()).filter_map(|known| {
        let distance = distance(name, &known);
        // Any two one-letter names are one edit apart, and have nothing in common.
        let is_related = distance < length(name).max(length(&known));
        (is_related && distance <= length(name).div_ceil(3)).then_some((distance, known))
    });
    scored.min_by_key(|(distance, _)| *distance).map(|(_, known)| known)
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
