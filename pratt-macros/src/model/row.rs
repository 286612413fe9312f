//! Rows, and the tokens and holes of their shapes.

use super::{Code, TokenPattern};
use crate::diagnostics::Spot;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, ToTokens};

#[derive(Clone)]
pub struct Row {
    /// Its index in `Grammar::rows`.
    pub id: usize,
    /// From the position to the end of the shape.
    pub spot: Spot,
    pub doc: String,
    pub position: Position,
    pub power: Power,
    /// The level's name, if the row gives one.
    pub level: Option<String>,
    /// The left operand of an infix or postfix row. It is not among `items`.
    pub left: Option<Binding>,
    /// The name for the left operand's span.
    pub left_span: Option<Ident>,
    /// The empty rules that it starts with. They are not among `items` either.
    pub markers: Vec<Hole>,
    pub items: Vec<Item>,
    /// The level of a `strict` atom, postfix or infix row. A pair has its right power here.
    pub strict: Option<u16>,
    /// Whether it is a `prefix none` or `postfix none` row.
    pub is_none: bool,
    pub guard: Option<Code>,
    /// The flags that turn it off.
    pub unless: u32,
    pub action: Option<Code>,
    pub block: Option<BlockEntry>,
    /// Set where a front end knows better than the shape tells.
    pub role: Option<Role>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Atom,
    Prefix,
    Infix,
    Postfix,
    Rule(usize),
}

#[derive(Clone, PartialEq)]
pub enum Power {
    None,
    Fixed(Fixity),
    /// Code that gives an `Option<Fixity>`.
    RunTime(Code),
}

/// The runtime's `Fixity`, as the macro sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix(u16),
    StrictPrefix(u16),
    Postfix(u16),
    Infix(Associativity, u16),
    Pair(u16, u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// What a bracketing row stands for in the tree and to the printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Group,
    Call,
    Index,
}

/// A row that comes from an operator block.
#[derive(Clone)]
pub struct BlockEntry {
    pub block: usize,
    /// The block's name for the operator, and this entry's value for it.
    pub value: Option<(Ident, Code)>,
}

#[derive(Clone)]
pub struct Binding {
    pub name: Ident,
    pub mutable: Option<Ident>,
}

#[derive(Clone)]
pub enum Item {
    Token(TokenPattern),
    Hole(Hole),
}

#[derive(Clone)]
pub struct Hole {
    pub binding: Binding,
    pub filler: Filler,
    pub count: Count,
    /// The flags that it sets.
    pub sets: u32,
    /// The flags that it clears.
    pub clears: u32,
    /// The name for its span: `<e> in at`.
    pub span: Option<Ident>,
    /// Whether it is written `";"?`, which makes it an optional shape of that one token.
    pub is_bare_token: bool,
    pub spot: Spot,
}

#[derive(Clone, PartialEq)]
pub enum Filler {
    /// With its own power, if it names one.
    Operand(Option<u16>),
    Rule(usize),
    Function(Code),
}

#[derive(Clone)]
pub enum Count {
    One,
    Optional,
    List(List),
}

#[derive(Clone)]
pub struct List {
    pub at_least_one: bool,
    pub separator: Option<TokenPattern>,
    pub trailing: bool,
    /// Whether elements may be empty: `<args?* sep ",">`.
    pub gaps: bool,
}

impl Position {
    pub fn has_left_operand(self) -> bool {
        matches!(self, Self::Infix | Self::Postfix)
    }

    pub fn is_open(self) -> bool {
        matches!(self, Self::Infix | Self::Prefix)
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Atom => "atom",
            Self::Prefix => "prefix",
            Self::Infix => "infix",
            Self::Postfix => "postfix",
            Self::Rule(_) => "rule",
        }
    }
}

impl Associativity {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "none",
        }
    }
}

impl Fixity {
    /// The left and the right power. A level is both.
    pub fn powers(self) -> (u16, u16) {
        match self {
            Self::Pair(left, right) => (left, right),
            Self::Prefix(level)
            | Self::StrictPrefix(level)
            | Self::Postfix(level)
            | Self::Infix(_, level) => (level, level),
        }
    }

    /// The least left power that the open operand takes in.
    pub fn floor(self) -> u32 {
        let yields_ties = matches!(self, Self::Pair(..) | Self::Infix(Associativity::Right, _));
        u32::from(self.powers().1) + u32::from(!yields_ties)
    }
}

impl Binding {
    pub fn new(name: Ident) -> Self {
        Self { name, mutable: None }
    }
}

impl ToTokens for Binding {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, mutable } = self;
        tokens.extend(quote!(#mutable #name));
    }
}

impl Item {
    pub fn token(&self) -> Option<&TokenPattern> {
        match self {
            Self::Token(token) => Some(token),
            Self::Hole(_) => None,
        }
    }

    pub fn hole(&self) -> Option<&Hole> {
        match self {
            Self::Token(_) => None,
            Self::Hole(hole) => Some(hole),
        }
    }

    /// The names that it binds, in the order that a shape yields them.
    pub fn names(&self) -> Vec<&Ident> {
        let all: Vec<&Ident> = match self {
            Self::Token(token) => token.bindings().chain(&token.span).collect(),
            Self::Hole(hole) => [&hole.binding.name].into_iter().chain(&hole.span).collect(),
        };
        all.into_iter().filter(|name| *name != "_").collect()
    }

    /// The name for its span.
    pub fn span(&self) -> Option<&Ident> {
        match self {
            Self::Token(token) => token.span.as_ref(),
            Self::Hole(hole) => hole.span.as_ref(),
        }
    }

    /// The token, or the list's separator.
    pub fn own_token(&self) -> Option<&TokenPattern> {
        self.token().or_else(|| self.hole()?.separator())
    }

    pub fn spot(&self) -> Spot {
        match self {
            Self::Token(token) => token.spot,
            Self::Hole(hole) => hole.spot,
        }
    }

    /// Whether both read the same input in the same way, whatever they bind.
    pub fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Token(a), Self::Token(b)) => a.same(b),
            (Self::Hole(a), Self::Hole(b)) => a.same(b),
            _ => false,
        }
    }
}

impl Hole {
    pub fn operand(name: Ident) -> Self {
        let spot = name.span().into();
        Self {
            binding: Binding::new(name),
            filler: Filler::Operand(None),
            count: Count::One,
            sets: 0,
            clears: 0,
            span: None,
            is_bare_token: false,
            spot,
        }
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.filler, Filler::Operand(_))
    }

    pub fn is_rule(&self) -> bool {
        matches!(self.filler, Filler::Rule(_))
    }

    pub fn has_gaps(&self) -> bool {
        self.list().is_some_and(|list| list.gaps)
    }

    /// `<e>`, with nothing else said.
    pub fn is_plain(&self) -> bool {
        self.filler == Filler::Operand(None)
            && matches!(self.count, Count::One)
            && self.sets | self.clears == 0
    }

    /// Whether it is neither optional nor a list.
    pub fn is_single(&self) -> bool {
        matches!(self.count, Count::One)
    }

    pub fn may_be_absent(&self) -> bool {
        matches!(self.count, Count::Optional | Count::List(List { at_least_one: false, .. }))
    }

    /// Whether the parser ever asks if one more occurrence starts.
    pub fn is_tested(&self) -> bool {
        self.may_be_absent()
            || self
                .list()
                .is_some_and(|list| list.separator.is_none() || list.trailing || list.gaps)
    }

    pub fn list(&self) -> Option<&List> {
        match &self.count {
            Count::List(list) => Some(list),
            _ => None,
        }
    }

    pub fn separator(&self) -> Option<&TokenPattern> {
        self.list()?.separator.as_ref()
    }

    /// Whether one is `<e>` and the other `<e?>`. Only what follows tells if a function is there.
    pub fn same_but_for_presence(&self, other: &Self) -> bool {
        let form =
            |hole: &Self| (hole.sets, hole.clears, hole.is_bare_token, hole.list().is_some());
        self.filler == other.filler
            && !matches!(self.filler, Filler::Function(_))
            && self.list().is_none()
            && form(self) == form(other)
    }

    fn same(&self, other: &Self) -> bool {
        let form = |hole: &Self| {
            let list = hole.list().map(|list| (list.trailing, list.gaps));
            (hole.sets, hole.clears, hole.is_bare_token, hole.may_be_absent(), list)
        };
        let same_separator = match (self.separator(), other.separator()) {
            (Some(a), Some(b)) => a.same(b),
            (a, b) => a.is_none() && b.is_none(),
        };
        self.filler == other.filler && form(self) == form(other) && same_separator
    }
}

/// The tokens at the start of `items`.
pub fn leading_run(items: &[Item]) -> Vec<&TokenPattern> {
    items.iter().map_while(Item::token).collect()
}

pub fn spell_run(run: &[&TokenPattern]) -> String {
    run.iter().map(|token| token.spelling()).collect::<Vec<_>>().join(" ")
}

impl Row {
    pub fn new(position: Position, spot: Spot) -> Self {
        Self {
            id: 0,
            spot,
            doc: String::new(),
            position,
            power: Power::None,
            level: None,
            left: None,
            left_span: None,
            markers: Vec::new(),
            items: Vec::new(),
            strict: None,
            is_none: false,
            guard: None,
            unless: 0,
            action: None,
            block: None,
            role: None,
        }
    }

    pub fn run(&self) -> Vec<&TokenPattern> {
        leading_run(&self.items)
    }

    /// How many tokens `cx` takes for the leading ones. An operator or a rule's row that starts
    /// with an empty rule has none.
    pub fn visible_run(&self) -> usize {
        let starts_operand = matches!(self.position, Position::Atom | Position::Prefix);
        if starts_operand || self.markers.is_empty() {
            self.run().len()
        } else {
            0
        }
    }

    /// What runs when it ends: its action, and its value in an operator block.
    pub fn code(&self) -> impl Iterator<Item = &Code> {
        let value = self.block.as_ref().and_then(|entry| entry.value.as_ref());
        self.action.iter().chain(value.map(|(_, code)| code))
    }

    /// Its guard and its run-time power.
    pub fn conditions(&self) -> impl Iterator<Item = &Code> {
        self.guard.iter().chain(self.run_time_power())
    }

    /// Whether it is `postfix none`.
    pub fn refuses_postfix(&self) -> bool {
        self.is_none && self.position == Position::Postfix
    }

    pub fn holes(&self) -> impl Iterator<Item = &Hole> {
        self.items.iter().filter_map(Item::hole)
    }

    /// The names that its action sees.
    pub fn names(&self) -> Vec<&Ident> {
        let operator = self.block.iter().filter_map(|entry| Some(&entry.value.as_ref()?.0));
        let left = self.left.iter().map(|left| &left.name).chain(&self.left_span);
        let markers =
            self.markers.iter().flat_map(|hole| [&hole.binding.name].into_iter().chain(&hole.span));
        let all =
            left.chain(operator).chain(markers).chain(self.items.iter().flat_map(Item::names));
        all.filter(|name| *name != "_").collect()
    }

    /// The level above which no operator may follow. On a prefix row, it holds where the operand
    /// is absent.
    pub fn strict_level(&self) -> Option<u16> {
        let may_be_absent = self.items.last().and_then(Item::hole).is_some_and(Hole::may_be_absent);
        match self.fixity() {
            Some(Fixity::StrictPrefix(level)) if may_be_absent => Some(level),
            _ => self.strict,
        }
    }

    pub fn fixity(&self) -> Option<Fixity> {
        match self.power {
            Power::Fixed(fixity) => Some(fixity),
            _ => None,
        }
    }

    pub fn run_time_power(&self) -> Option<&Code> {
        match &self.power {
            Power::RunTime(code) => Some(code),
            _ => None,
        }
    }

    /// Whether the user's code has a say in selecting it.
    pub fn is_guarded(&self) -> bool {
        self.guard.is_some() || self.run_time_power().is_some()
    }

    pub fn is_conditional(&self) -> bool {
        self.is_guarded() || self.unless != 0
    }

    /// The opener and the closer, if tokens enclose the row's holes.
    pub fn brackets(&self) -> Option<(&TokenPattern, &TokenPattern)> {
        self.holes().next()?;
        Some((*self.run().last()?, self.items.last()?.token()?))
    }

    /// The operand that `"(" <e> ")" => e` hands on.
    pub fn passes_through(&self) -> bool {
        let mut holes = self.holes();
        let only = holes.next().filter(|_| holes.next().is_none() && self.left.is_none());
        let action = self.action.as_ref();
        only.zip(action)
            .is_some_and(|(hole, action)| hole.is_operand() && action.is(&hole.binding.name))
    }

    pub fn role(&self) -> Option<Role> {
        if self.role.is_some() || !self.markers.is_empty() {
            return self.role;
        }
        let (opener, _) = self.brackets().filter(|_| self.run().len() == 1)?;
        let name = opener.choices[0].name.to_lowercase();
        let is_round = name == "(" || name.contains("paren");
        let holds_one = matches!(
            &self.items[..],
            [_, Item::Hole(hole), _] if matches!(hole.count, Count::One) && hole.is_operand()
        );
        let is_unmarked = self.action.is_none() && is_round;
        match self.position {
            Position::Atom if holds_one && (is_unmarked || self.passes_through()) => {
                Some(Role::Group)
            }
            Position::Postfix if is_round => Some(Role::Call),
            Position::Postfix if name == "[" || name.contains("bracket") => Some(Role::Index),
            _ => None,
        }
    }
}
