//! The kinds of tokens and nodes, in one enum as rowan wants them.

use logos::Logos;

macro_rules! kinds {
    ($($(#[$lexing:meta])* $kind:ident,)*) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { $($(#[$lexing])* $kind,)* }

        const KINDS: &[Kind] = &[$(Kind::$kind,)*];
    };
}

kinds! {
    #[regex(r"[ \t\r\n]+")]                     Space,
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[0-9]+")]                          Number,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]          Name,
    #[token("+")]                               Plus,
    #[token("-")]                               Minus,
    #[token("*")]                               Star,
    #[token("/")]                               Slash,
    #[token(",")]                               Comma,
    #[token("(")]                               LParen,
    #[token(")")]                               RParen,
    Unknown,

    Root, Atom, Group, Prefix, Binary, Call, Broken,
}

impl Kind {
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Space | Self::Comment)
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Arithmetic>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Arithmetic {}

impl rowan::Language for Arithmetic {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}
