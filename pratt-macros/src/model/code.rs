//! The user's Rust code, which passes through unparsed.

use crate::{diagnostics::Spot, editor};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

#[derive(Clone)]
pub struct Code {
    pub tokens: TokenStream,
    pub spot: Spot,
}

/// How code may leave early with an error.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Never,
    /// It calls a macro that we do not know.
    ByMacro,
    /// It has a `?` or a `return`.
    Visible,
}

impl Code {
    pub fn new(tokens: &[TokenTree]) -> Self {
        Self { tokens: tokens.iter().cloned().collect(), spot: Spot::of(tokens) }
    }

    /// A span for generated tokens around the code, so that rustc's labels stay on it.
    pub fn nearby(&self) -> Span {
        match editor::is_asking() {
            // An editor would take the user's last token for each of ours.
            true => Span::call_site(),
            false => Span::call_site().located_at(self.spot.end),
        }
    }

    pub fn mentions(&self, name: &Ident) -> bool {
        mentions(&self.tokens, &name.to_string())
    }

    /// Whether the code is `name` and nothing else.
    pub fn is(&self, name: &Ident) -> bool {
        *name == self.tokens.to_string()
    }

    /// Saying too much only costs a closure.
    pub fn exit(&self) -> Exit {
        const NEVER_RETURN: &str =
            "format vec matches concat stringify write writeln print println \
            eprint eprintln dbg assert assert_eq assert_ne debug_assert panic todo unreachable \
            unimplemented format_args";
        let is_visible = |tokens: &[TokenTree]| match &tokens[0] {
            TokenTree::Punct(punct) => punct.as_char() == '?',
            TokenTree::Ident(ident) => ident == "return",
            _ => false,
        };
        let calls_macro = |tokens: &[TokenTree]| match tokens {
            [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_), ..] => {
                let mut known = NEVER_RETURN.split_whitespace().chain(["if", "while", "match"]);
                bang.as_char() == '!' && !known.any(|known| name == known)
            }
            _ => false,
        };
        if any_token(&self.tokens, &is_visible) {
            Exit::Visible
        } else if any_token(&self.tokens, &calls_macro) {
            Exit::ByMacro
        } else {
            Exit::Never
        }
    }

    /// Whether it plainly ends with `return` or a panic, and so has no type of its own.
    pub fn diverges(&self) -> bool {
        const LEAVE: [&str; 4] = ["todo", "unimplemented", "unreachable", "panic"];
        let mut tokens = Vec::from_iter(self.tokens.clone());
        while let [TokenTree::Group(block)] = &tokens[..] {
            tokens = Vec::from_iter(block.stream());
        }
        let mut statements =
            tokens.split(|it| matches!(it, TokenTree::Punct(p) if p.as_char() == ';'));
        match statements.rfind(|statement| !statement.is_empty()) {
            Some([TokenTree::Ident(word), ..]) if word == "return" => true,
            Some([TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(_)]) => {
                LEAVE.iter().any(|each| name == each)
            }
            _ => false,
        }
    }

    /// Whether `name` stands only as `name.member`, for one of `members`.
    pub fn uses_only(&self, name: &Ident, members: &[&str]) -> bool {
        !any_token(&self.tokens, &|tokens| match tokens {
            [TokenTree::Ident(own), TokenTree::Punct(dot), TokenTree::Ident(member), ..]
                if own == name && dot.as_char() == '.' =>
            {
                !members.iter().any(|known| member == known)
            }
            _ => matches!(&tokens[0], TokenTree::Ident(own) if own == name),
        })
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.tokens.to_string() == other.tokens.to_string()
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// Whether `tokens` may use the variable `name`, in a format string too.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    let captures =
        [format!("{{{name}}}"), format!("{{{name}:"), format!("{{{name}."), format!("{name}$")];
    any_token(tokens, &|tokens| match &tokens[0] {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            captures.iter().any(|capture| text.contains(capture))
        }
        _ => false,
    })
}

/// `test` gets a token and those after it in its group.
fn any_token(tokens: &TokenStream, test: &impl Fn(&[TokenTree]) -> bool) -> bool {
    let tokens = Vec::from_iter(tokens.clone());
    (0..tokens.len()).any(|at| {
        test(&tokens[at..])
            || matches!(&tokens[at], TokenTree::Group(group) if any_token(&group.stream(), test))
    })
}
