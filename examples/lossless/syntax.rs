//! From text to a rowan tree that keeps every byte.
//!
//! The parser never sees white space or comments, and recovery skips what it cannot use. Spans
//! bring all of that back: a node is its operands, and whatever tokens lie around them in its span.

use logos::Logos;
use pratt_runtime::{Error, pratt_grammar};
use rowan::{GreenNode, GreenToken, NodeOrToken};
use std::ops::Range;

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

pratt_grammar! {
    grammar Syntax<'s>(cx) {
        type Token = Kind;
        type Output = Node;
        type State = Source<'s>;

        tokens {
            "+" = Plus, "-" = Minus, "*" = Star, "/" = Slash, "," = Comma, "(" = LParen,
            ")" = RParen, "a number" = Number, "a name" = Name, "an unknown character" = Unknown,
        }
        recover <parts> => cx.state.node(Kind::Broken, cx.span(), parts);

        atom           (Number | Name)      => cx.state.node(Kind::Atom, cx.span(), []);
        atom           "(" <e> ")"          => cx.state.node(Kind::Group, cx.span(), [e]);
        infix left 10  <a> ("+" | "-") <b>  => cx.state.node(Kind::Binary, cx.span(), [a, b]);
        infix left 20  <a> ("*" | "/") <b>  => cx.state.node(Kind::Binary, cx.span(), [a, b]);
        prefix     30  "-" <e>              => cx.state.node(Kind::Prefix, cx.span(), [e]);
        postfix    40  <f> "(" <args* sep ","> ")"
            => cx.state.node(Kind::Call, cx.span(), [f].into_iter().chain(args));
    }
}

/// A tree whose text is `text`, and every error in it.
pub fn parse(text: &str) -> (SyntaxNode, Vec<Error>) {
    let lexer = Kind::lexer(text).spanned();
    let tokens: Vec<_> = lexer.map(|(kind, span)| (kind.unwrap_or(Kind::Unknown), span)).collect();
    let significant =
        tokens.iter().filter(|(kind, _)| !matches!(kind, Kind::Space | Kind::Comment));
    let mut source = Source { text, tokens: &tokens };
    let (expression, errors) = Syntax::parse_recovering_with(significant, &mut source);
    let root = source.node(Kind::Root, 0..text.len(), [expression]);
    (SyntaxNode::new_root(root.green), errors)
}

struct Node {
    green: GreenNode,
    span: Range<usize>,
}

struct Source<'s> {
    text: &'s str,
    /// All of them, with no gaps.
    tokens: &'s [(Kind, Range<usize>)],
}

impl Source<'_> {
    fn node(
        &self,
        kind: Kind,
        span: Range<usize>,
        operands: impl IntoIterator<Item = Node>,
    ) -> Node {
        let (mut children, mut at) = (Vec::new(), span.start);
        for operand in operands {
            children.extend(self.tokens_in(at..operand.span.start).map(NodeOrToken::Token));
            children.push(NodeOrToken::Node(operand.green));
            at = at.max(operand.span.end);
        }
        children.extend(self.tokens_in(at..span.end).map(NodeOrToken::Token));
        Node { green: GreenNode::new(kind.into(), children), span }
    }

    fn tokens_in(&self, range: Range<usize>) -> impl Iterator<Item = GreenToken> {
        let first = self.tokens.partition_point(|(_, span)| span.start < range.start);
        let inside = self.tokens[first..].iter().take_while(move |(_, span)| span.end <= range.end);
        inside.map(|(kind, span)| GreenToken::new((*kind).into(), &self.text[span.clone()]))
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
