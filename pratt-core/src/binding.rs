//! The binding rule. Generated parsers, run-time operators, the builder and the printer share it.

use core::fmt;

/// How a run of infix operators on one level groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a == b == c` is an error.
    None,
}

/// An operator's position and power. Higher powers bind tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Fixity {
    /// `prefix 30`
    Prefix(u16),
    /// `prefix strict 30`: refused after an operator that binds tighter.
    StrictPrefix(u16),
    /// `postfix 30`
    Postfix(u16),
    /// `infix left 10`
    Infix(Associativity, u16),
    /// `infix (7, 6)`: a left and a right power.
    Pair(u16, u16),
}

/// Where an operator stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Prefix,
    Infix,
    Postfix,
}

impl Fixity {
    pub(crate) const fn position(self) -> Position {
        match self {
            Self::Prefix(_) | Self::StrictPrefix(_) => Position::Prefix,
            Self::Infix(..) | Self::Pair(..) => Position::Infix,
            Self::Postfix(_) => Position::Postfix,
        }
    }

    /// The power with which the operator reaches for the operand on its left.
    #[inline]
    pub(crate) const fn left_power(self) -> Option<u16> {
        match self {
            Self::Prefix(_) | Self::StrictPrefix(_) => None,
            Self::Postfix(power) | Self::Infix(_, power) | Self::Pair(power, _) => Some(power),
        }
    }

    /// Whether the operator may start an operand that `pending` waits for.
    #[inline]
    pub(crate) const fn may_follow(self, pending: Pending) -> bool {
        match self {
            Self::StrictPrefix(power) => {
                pending.admits_strict(power) && pending.admits_prefix(power)
            }
            Self::Prefix(power) => pending.admits_prefix(power),
            _ => true,
        }
    }
}

/// The spelling that a row would have, such as `infix left 10`.
impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prefix(level) => write!(f, "prefix {level}"),
            Self::StrictPrefix(level) => write!(f, "prefix strict {level}"),
            Self::Postfix(level) => write!(f, "postfix {level}"),
            Self::Infix(Associativity::Left, level) => write!(f, "infix left {level}"),
            Self::Infix(Associativity::Right, level) => write!(f, "infix right {level}"),
            Self::Infix(Associativity::None, level) => write!(f, "infix none {level}"),
            Self::Pair(left, right) => write!(f, "infix ({left}, {right})"),
        }
    }
}

/// What `strict` and `none` on a row refuse directly after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restraint {
    /// The level of a `strict` row, or a pair's right power. On a prefix row it counts only where
    /// the operand is absent.
    pub strict: Option<u16>,
    /// The level of a `prefix none` or `postfix none` row.
    pub none: Option<u16>,
}

impl Restraint {
    /// A row that refuses nothing.
    pub const NONE: Self = Self { strict: None, none: None };

    /// Whether the expression ends before `next`, which is tighter than the strict row before it.
    #[inline]
    pub(crate) const fn ends_before<R>(self, next: &Operator<R>) -> bool {
        matches!(self.strict, Some(level) if next.reach() > level as u64 + 1)
    }

    /// Whether `next` is an error after this postfix row: `a!!`.
    #[inline]
    pub(crate) const fn refuses_postfix<R>(self, next: &Operator<R>) -> bool {
        matches!(self.none, Some(level) if next.is_postfix() && next.reach() == level as u64 + 1)
    }
}

/// Pairs of levels that need parentheses between them.
pub(crate) type Forbidden<'a> = &'a [(u16, u16)];

/// What waits on the left of an operand: an operator, or a hole with a power.
///
/// It is one word, to travel in a register. The low bits are the floor that the next operator's
/// reach must exceed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending(u64);

/// Who gets the operand between a pending operator and the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winner {
    Pending,
    Next,
    NonAssociative,
    Forbidden,
}

impl Pending {
    const LEVEL_SHIFT: u32 = 17;
    const FLOOR: u64 = (1 << Self::LEVEL_SHIFT) - 1;
    const OPERATOR: u64 = 1 << 33;
    const KEEPS_TIES: u64 = 1 << 34;
    const NON_ASSOCIATIVE: u64 = 1 << 35;
    const NO_PREFIX: u64 = 1 << 36;
    const POSTFIX: u64 = 1 << 37;

    /// Any expression.
    pub const ANY: Self = Self(0);

    /// An operand made of operators of `power` or tighter.
    #[inline]
    pub const fn at(power: u16) -> Self {
        Self(power as u64)
    }

    /// The open operand of an operator.
    #[inline]
    pub const fn after(fixity: Fixity) -> Self {
        let (level, ties) = match fixity {
            Fixity::Infix(Associativity::Right, level) | Fixity::Pair(_, level) => (level, 0),
            Fixity::Infix(Associativity::None, level) => {
                (level, Self::KEEPS_TIES | Self::NON_ASSOCIATIVE)
            }
            Fixity::Infix(Associativity::Left, level)
            | Fixity::Prefix(level)
            | Fixity::StrictPrefix(level) => (level, Self::KEEPS_TIES),
            Fixity::Postfix(level) => (level, Self::KEEPS_TIES | Self::POSTFIX),
        };
        let floor = level as u64 + (ties != 0) as u64;
        Self(floor | (level as u64) << Self::LEVEL_SHIFT | Self::OPERATOR | ties)
    }

    /// The same operator, with an operand that names a power of its own.
    #[inline]
    pub const fn with_power(self, power: u16) -> Self {
        Self(self.0 & !(Self::FLOOR | Self::KEEPS_TIES) | power as u64)
    }

    /// The same operand, of a `prefix none` row.
    #[inline]
    pub const fn without_prefix(self) -> Self {
        Self(self.0 | Self::NO_PREFIX)
    }

    /// Whether a strict prefix or atom of `level` may start the operand.
    #[inline]
    pub(crate) const fn admits_strict(self, level: u16) -> bool {
        level >= self.power()
    }

    /// Whether a prefix operator of `level` may start the operand: not in `- -a`, if `-` is `none`.
    #[inline]
    pub(crate) const fn admits_prefix(self, level: u16) -> bool {
        !self.has(Self::NO_PREFIX) || self.level() != level
    }

    /// The operator's level, or a pair's right power.
    #[inline]
    pub(crate) const fn level(self) -> u16 {
        (self.0 >> Self::LEVEL_SHIFT) as u16
    }

    #[inline]
    const fn has(self, bit: u64) -> bool {
        self.0 & bit != 0
    }

    #[inline]
    const fn power(self) -> u16 {
        ((self.0 & Self::FLOOR) - self.has(Self::KEEPS_TIES) as u64) as u16
    }

    /// The least left power that takes the operand.
    pub(crate) const fn floor(self) -> u32 {
        (self.0 & Self::FLOOR) as u32
    }

    /// The levels for which [`winner`](Self::winner) gives an operator's refusal.
    pub(crate) fn refused_levels(self, forbidden: Forbidden<'_>) -> impl Iterator<Item = u16> + '_ {
        let own = self.level();
        let pairs = forbidden.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let others = pairs.filter_map(move |(level, other)| (level == own).then_some(other));
        others.chain(self.has(Self::NON_ASSOCIATIVE).then_some(own))
    }

    /// Rules 2 and 3 without the refusals: all that a grammar with no `none` or `forbid` needs.
    #[inline]
    pub const fn yields_to<R>(self, next: &Operator<R>) -> bool {
        next.reach() > self.0 & Self::FLOOR
    }

    /// Whether `next` takes the operand, in a grammar that can refuse.
    #[inline]
    pub fn yields_checked<R>(self, next: &Operator<R>, forbidden: Forbidden<'_>) -> bool {
        self.yields_to(next) && self.winner(next, forbidden) == Winner::Next
    }

    #[inline]
    pub(crate) fn winner<R>(self, next: &Operator<R>, forbidden: Forbidden<'_>) -> Winner {
        if self.has(Self::OPERATOR) && next.exists() {
            let left = self.level();
            let right = (next.reach() - 1) as u16;
            let matches = |&pair: &(u16, u16)| pair == (left, right) || pair == (right, left);
            if forbidden.iter().any(matches) {
                return Winner::Forbidden;
            }
            if left == right && self.has(Self::NON_ASSOCIATIVE) {
                return Winner::NonAssociative;
            }
        }
        if self.yields_to(next) {
            Winner::Next
        } else {
            Winner::Pending
        }
    }
}

/// What follows an operand: the row that the next tokens select, and its powers.
#[derive(Clone, Copy, Debug)]
pub struct Operator<R = usize> {
    /// The reach above `REACH_SHIFT`, and below it what waits for the right operand. With the row,
    /// that makes two registers.
    powers: u64,
    /// Which row it is.
    pub row: R,
}

impl<R> Operator<R> {
    const REACH_SHIFT: u32 = 40;

    /// An infix or postfix operator.
    #[inline]
    pub const fn new(row: R, fixity: Fixity) -> Self {
        let reach = match fixity.left_power() {
            Some(power) => power as u64 + 1,
            None => 0,
        };
        Self { powers: reach << Self::REACH_SHIFT | Pending::after(fixity).0, row }
    }

    /// The expression ends here.
    #[inline]
    pub const fn none(row: R) -> Self {
        Self { powers: 0, row }
    }

    /// The left power plus one, so that level 0 differs from "no operator".
    #[inline]
    const fn reach(&self) -> u64 {
        self.powers >> Self::REACH_SHIFT
    }

    /// What waits for the operator's own right operand.
    #[inline]
    pub const fn right(&self) -> Pending {
        Pending(self.powers & ((1 << Self::REACH_SHIFT) - 1))
    }

    #[inline]
    const fn is_postfix(&self) -> bool {
        self.right().has(Pending::POSTFIX)
    }

    /// Whether there is an operator.
    #[inline]
    pub const fn exists(&self) -> bool {
        self.reach() != 0
    }
}

/// A set of a grammar's flags. Each flag is a constant on the grammar, and `|` joins them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub(crate) u32);

impl Flags {
    /// No flag.
    pub const NONE: Self = Self(0);

    /// Whether the two sets have a flag in common.
    #[inline]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl core::ops::BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How flags pass into a hole: those in `keeps` stay as they are, and those in `sets` are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FlagFlow {
    pub(crate) keeps: u32,
    pub(crate) sets: u32,
}

impl FlagFlow {
    pub(crate) const CLEARED: Self = Self { keeps: 0, sets: 0 };

    #[inline]
    pub(crate) const fn apply(self, flags: u32) -> u32 {
        flags & self.keeps | self.sets
    }
}

/// Where a grammar's `parse_at` enters it. Made from a level, from [`Flags`], or from both as a
/// pair, it means what `<e: Level with flag>` means in a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    pub(crate) level: u16,
    pub(crate) flags: Flags,
}

impl From<u16> for Entry {
    fn from(level: u16) -> Self {
        (level, Flags::NONE).into()
    }
}

impl From<Flags> for Entry {
    fn from(flags: Flags) -> Self {
        (0, flags).into()
    }
}

impl From<(u16, Flags)> for Entry {
    fn from((level, flags): (u16, Flags)) -> Self {
        Self { level, flags }
    }
}
