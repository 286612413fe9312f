//! A cursor over token trees. A table is no Rust syntax, and a mistake must not end the parse.

use crate::diagnostics::{Mistake, Result, Spot};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

#[derive(Clone, Copy)]
pub struct Input<'t> {
    pub rest: &'t [TokenTree],
    /// The token before `rest`, or the place to blame if there is none.
    pub last: Span,
}

/// Takes away the invisible groups that `macro_rules!` puts around its fragments.
pub fn flatten(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// `tokens` with the gaps that a table is written with, whichever compiler prints them.
pub fn written(tokens: &[TokenTree]) -> String {
    let (tokens, mut text) = (flatten(tokens.iter().cloned()), String::new());
    for (index, token) in tokens.iter().enumerate() {
        let is_any = |token, symbols: &str| symbols.chars().any(|symbol| is_punct(token, symbol));
        let touches = match &tokens[..index] {
            [] => true,
            [.., TokenTree::Punct(punct)] if punct.spacing() == Spacing::Joint => true,
            [.., first, last] if is_any(first, ":.") && is_any(last, ":.=") => true,
            [.., TokenTree::Ident(_)] if matches!(token, TokenTree::Group(_)) => true,
            [.., last] => is_any(last, "<!-&") || is_any(token, ">?*+,:.!"),
        };
        text.push_str(if touches { "" } else { " " });
        match token {
            TokenTree::Group(group) => {
                let inside = written(&Vec::from_iter(group.stream()));
                text.push_str(&match group.delimiter() {
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    _ => format!("({inside})"),
                });
            }
            other => text.push_str(&other.to_string()),
        }
    }
    text
}

pub fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn as_group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Whether `tokens` start with the punctuation `symbol`, written without gaps.
pub fn starts_with(tokens: &[TokenTree], symbol: &str) -> bool {
    symbol.chars().enumerate().all(|(index, wanted)| match tokens.get(index) {
        Some(TokenTree::Punct(punct)) => {
            let is_last = index + 1 == symbol.len();
            punct.as_char() == wanted && (is_last || punct.spacing() == Spacing::Joint)
        }
        _ => false,
    })
}

pub fn find(tokens: &[TokenTree], symbol: &str) -> Option<usize> {
    (0..tokens.len()).find(|&index| starts_with(&tokens[index..], symbol))
}

/// The non-empty stretches between commas.
pub fn comma_separated(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    tokens.split(|token| is_punct(token, ',')).filter(|part| !part.is_empty())
}

/// Reads each entry of `list`. A mistake spoils one entry, and a missing comma none.
pub fn entries(list: &Group, mut read: impl FnMut(&mut Input<'_>) -> Result<()>) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for part in comma_separated(&flatten(list.stream())) {
        let mut input = Input::of(part);
        while !input.is_empty() {
            if let Err(mistake) = read(&mut input) {
                mistakes.push(mistake);
                break;
            }
            mistakes.extend(input.end("`,`").err());
            while matches!(input.peek(), Some(TokenTree::Punct(_))) && !input.at("#") {
                input.take(1);
            }
        }
    }
    mistakes
}

pub fn string_value(token: &TokenTree) -> Option<String> {
    match token {
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) => Some(string.value()),
            _ => None,
        },
        _ => None,
    }
}

impl<'t> Input<'t> {
    pub fn new(rest: &'t [TokenTree], blame: Span) -> Self {
        Self { rest, last: blame }
    }

    pub fn of(tokens: &'t [TokenTree]) -> Self {
        Self::new(tokens, Spot::of(tokens).start)
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<&'t TokenTree> {
        self.rest.first()
    }

    /// The next token, or the last one at the end.
    pub fn span(&self) -> Span {
        self.peek().map_or(self.last, TokenTree::span)
    }

    pub fn take(&mut self, count: usize) -> &'t [TokenTree] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        self.last = taken.last().map_or(self.last, TokenTree::span);
        taken
    }

    pub fn take_rest(&mut self) -> &'t [TokenTree] {
        self.take(self.rest.len())
    }

    /// What was consumed since `self` was `earlier`.
    pub fn since(&self, earlier: Self) -> &'t [TokenTree] {
        &earlier.rest[..earlier.rest.len() - self.rest.len()]
    }

    pub fn at(&self, symbol: &str) -> bool {
        starts_with(self.rest, symbol)
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let present = self.at(symbol);
        self.take(if present { symbol.len() } else { 0 });
        present
    }

    pub fn peek_ident(&self) -> Option<&'t Ident> {
        match self.peek() {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    pub fn eat_ident(&mut self) -> Option<&'t Ident> {
        self.peek_ident().inspect(|_| _ = self.take(1))
    }

    pub fn eat_word(&mut self, word: &str) -> Option<&'t Ident> {
        self.peek_ident().filter(|ident| *ident == word).and_then(|_| self.eat_ident())
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'t Group> {
        as_group(self.peek()?, delimiter).inspect(|_| _ = self.take(1))
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let found = match self.peek() {
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "(".into(),
                Delimiter::Bracket => "[".into(),
                _ => "{".into(),
            },
            Some(token) => token.to_string(),
            None => return Mistake::new(self.last, format!("expected {what} after this")),
        };
        Mistake::new(self.span(), format!("expected {what}, found `{found}`"))
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub fn ident(&mut self, what: &str) -> Result<&'t Ident> {
        self.eat_ident().ok_or_else(|| self.expected(what))
    }

    /// An identifier that can name an item or a variable.
    pub fn name(&mut self, what: &str) -> Result<&'t Ident> {
        let is_name = |token: &TokenTree| syn::parse2::<Ident>(token.clone().into()).is_ok();
        match self.peek() {
            Some(token) if is_name(token) => self.ident(what),
            _ => Err(self.expected(what)),
        }
    }

    pub fn braces(&mut self) -> Result<&'t Group> {
        self.eat_group(Delimiter::Brace).ok_or_else(|| self.expected("`{`"))
    }

    /// `what` is what could follow instead.
    pub fn end(&self, what: &str) -> Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }
}
