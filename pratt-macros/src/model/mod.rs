//! A grammar with every name resolved. Both front ends produce it.

mod code;
mod outline;
mod row;
mod token;
mod uses;

pub use code::{mentions, Code, Exit};
pub use outline::{Outline, VariantName};
pub use row::*;
#[cfg(feature = "lexer")]
pub use token::Lexed;
pub use token::{distinct, Choice, Fields, Key, TokenPattern};
pub use uses::{Sought, Uses};

use crate::diagnostics::{Mistake, Spot};
use proc_macro2::{Ident, Span, TokenStream};

pub struct Grammar {
    pub origin: Origin,
    pub attributes: Vec<TokenStream>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    /// The user's name for the context.
    pub cx: Option<Ident>,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub types: Types,
    /// Types that are missing. Each becomes an alias for its error, which silences its uses.
    pub missing_types: Vec<(Ident, Mistake)>,
    pub levels: Vec<Level>,
    pub flags: Vec<Ident>,
    /// Tokens that have a name, whether or not a row mentions them.
    pub named_tokens: Vec<Choice>,
    /// The first string that is a pattern, where only rustc knows whether tokens are strings.
    pub doubtful_string: Option<Span>,
    pub forbidden: Vec<Forbid>,
    /// The rows of the table and of the helper rules.
    pub rows: Vec<Row>,
    pub rules: Vec<Rule>,
    pub start: Option<usize>,
    pub recover: Option<Recover>,
    pub wrap: Option<Wrap>,
    pub exhaustive: Option<Exhaustive>,
    /// The path that a bare name is a variant of.
    pub enum_path: TokenStream,
    pub uses: Uses,
    /// Only a grammar over text has one.
    pub scanner: Option<Scanner>,
}

/// What a `lexer` block has been compiled to.
pub struct Scanner {
    /// The runtime's `Lexer`.
    pub tables: TokenStream,
    /// The name and the kind of each pattern.
    pub constants: Vec<(Ident, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Macro,
    Derive,
}

#[derive(Default)]
pub struct Types {
    pub token: TokenStream,
    pub kind: Option<TokenStream>,
    /// `None` yields the ready-made tree.
    pub output: Option<TokenStream>,
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub cursor: Option<TokenStream>,
    /// `None` is `Range<usize>`.
    pub span: Option<TokenStream>,
    pub lexer_error: Option<TokenStream>,
}

pub struct Level {
    pub name: Ident,
    pub value: u16,
}

/// Two levels that do not mix.
pub struct Forbid {
    pub levels: (u16, u16),
    /// Where the second is named.
    pub spot: Spot,
}

pub struct Rule {
    pub name: Ident,
    /// `None` is the grammar's `Output`.
    pub output: Option<TokenStream>,
    /// What errors say in place of its first tokens.
    pub called: Option<String>,
    /// Empty, unless hand-written code may call it.
    pub visibility: TokenStream,
    /// Whether it is a shape in a hole. That has one row with no action, and yields what it binds.
    pub is_shape: bool,
    /// What compile errors and docs show: its name, or the shape as it is written.
    pub spelling: String,
}

/// `wrap <binding: kind> => action;`
pub struct Wrap {
    pub binding: Binding,
    pub kind: TokenStream,
    pub action: Code,
}

pub struct Recover {
    /// The name for the operands that did parse.
    pub parts: Option<Binding>,
    pub action: Code,
}

pub struct Exhaustive {
    pub spot: Spot,
    pub ignored: Vec<Choice>,
}

impl Rule {
    pub fn new(name: Ident, output: Option<TokenStream>) -> Self {
        let (spelling, visibility) = (name.to_string(), TokenStream::new());
        Self { name, output, called: None, visibility, is_shape: false, spelling }
    }
}

impl Grammar {
    pub fn new(origin: Origin, name: Ident, runtime: TokenStream) -> Self {
        Self {
            origin,
            attributes: Vec::new(),
            visibility: TokenStream::new(),
            name,
            generics: syn::Generics::default(),
            cx: None,
            runtime,
            types: Types::default(),
            missing_types: Vec::new(),
            levels: Vec::new(),
            flags: Vec::new(),
            named_tokens: Vec::new(),
            doubtful_string: None,
            forbidden: Vec::new(),
            rows: Vec::new(),
            rules: Vec::new(),
            start: None,
            recover: None,
            wrap: None,
            exhaustive: None,
            enum_path: TokenStream::new(),
            uses: Uses::default(),
            scanner: None,
        }
    }

    pub fn builds_tree(&self) -> bool {
        self.types.output.is_none()
    }

    /// Whether an attribute turns off the macro's own warnings, which are of the lint `deprecated`.
    pub fn allows_warnings(&self) -> bool {
        let has = |attribute, words: [&str; 2]| words.iter().any(|word| mentions(attribute, word));
        let allows = |it| has(it, ["allow", "expect"]) && has(it, ["deprecated", "warnings"]);
        self.attributes.iter().any(allows)
    }

    /// Whether `cx.state` is the user's own cursor.
    pub fn state_is_cursor(&self) -> bool {
        self.has_own_cursor() && self.types.state.is_none()
    }

    /// Whether it has a `type Cursor`.
    pub fn has_own_cursor(&self) -> bool {
        self.types.cursor.is_some() && self.scanner.is_none()
    }

    /// The grammar's generics, and the text's lifetime if that is none of them.
    pub fn generics_with_text(&self) -> syn::Generics {
        let mut generics = self.generics.clone();
        if let Some(lifetime) = self.hidden_lifetime() {
            generics
                .params
                .insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
        }
        generics
    }

    pub fn hidden_lifetime(&self) -> Option<syn::Lifetime> {
        let is_hidden = self.scanner.is_some() && self.generics.lifetimes().next().is_none();
        is_hidden.then(|| self.text_lifetime())
    }

    /// That of the text, in a grammar over text.
    pub fn text_lifetime(&self) -> syn::Lifetime {
        let first = self.generics.lifetimes().next().map(|each| each.lifetime.clone());
        first.unwrap_or_else(|| syn::Lifetime::new("'__text", proc_macro2::Span::call_site()))
    }

    pub fn recovers(&self) -> bool {
        self.builds_tree() || self.recover.is_some()
    }

    /// Whether a level or a flag has `name`, which nothing that we generate can then have.
    pub fn names_constant(&self, name: &str) -> bool {
        self.levels.iter().map(|level| &level.name).chain(&self.flags).any(|own| own == name)
    }

    pub fn operator_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| !matches!(row.position, Position::Rule(_)))
    }

    pub fn rule_rows(&self, rule: usize) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.position == Position::Rule(rule))
    }

    pub fn rule_yields_output(&self, rule: usize) -> bool {
        let spelled = |tokens: &Option<TokenStream>| tokens.as_ref().map(ToString::to_string);
        let Rule { output, is_shape, .. } = &self.rules[rule];
        if *is_shape {
            return self.builds_tree();
        }
        output.is_none() || spelled(output) == spelled(&self.types.output)
    }

    /// Every token that a row mentions, separators included.
    pub fn mentioned_tokens(&self) -> impl Iterator<Item = &Choice> {
        let items = self.rows.iter().flat_map(|row| &row.items);
        items.filter_map(Item::own_token).flat_map(|token| &token.choices)
    }

    /// Those, and the tokens that only have a name.
    pub fn known_tokens(&self) -> Vec<&Choice> {
        distinct(self.named_tokens.iter().chain(self.mentioned_tokens()))
    }

    /// A level as the user would write it.
    pub fn level_name(&self, value: u16) -> String {
        let level = self.levels.iter().find(|level| level.value == value);
        level.map_or_else(|| value.to_string(), |level| level.name.to_string())
    }
}
