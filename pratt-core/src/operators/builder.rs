//! Grouping operators and operands that arrive one at a time.

use crate::binding::{Fixity, Operator, Pending, Position, Restraint, Winner};
use crate::error::wording::{self, Mention};
use crate::error::{Error, ErrorKind, Expected};
use crate::input::limits::Limits;
use crate::operators::fixities::Fixities;
use crate::operators::stack::{Stack, Verdict};
use alloc::{string::String, vec};
use core::{fmt, ops::Range};

/// An operator with its operands, for a [`Builder`]'s function to combine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Application<O, T> {
    /// `op a`
    Prefix(O, T),
    /// `a op b`
    Infix(T, O, T),
    /// `a op`
    Postfix(T, O),
}

/// Groups a flat sequence by the binding rules, in linear time and without recursion.
///
/// Use it where fixities are known only after parsing, or where another parser supplies the
/// operands. An operator is anything that gives its symbol through `AsRef<str>`. It is taken as
/// prefix where an operand is due, and as infix or postfix otherwise. Errors' spans count pushes,
/// and a refused push leaves the builder usable.
///
/// ```
/// use pratt_runtime::{Application, Associativity::Left, Builder, Fixity, Operators};
///
/// let mut table = Operators::new();
/// table.define("+", Fixity::Infix(Left, 10), ())?;
/// table.define("*", Fixity::Infix(Left, 20), ())?;
///
/// let mut builder = Builder::new(&table, |applied| match applied {
///     Application::Infix(a, op, b) => format!("({op} {a} {b})"),
///     Application::Prefix(op, a) | Application::Postfix(a, op) => format!("({op} {a})"),
/// });
/// builder.operand("1".to_string())?;
/// for (op, operand) in [("+", "2"), ("*", "3"), ("+", "4")] {
///     builder.operator(op)?.operand(operand.to_string())?;
/// }
/// assert_eq!(builder.finish()?, "(+ (+ 1 (* 2 3)) 4)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Builder<'t, O, T, F> {
    fixities: &'t dyn Fixities,
    combine: F,
    waiting: Stack<'t, Waiting<O, T>>,
    operand: Option<Operand<T>>,
    /// The last push, if it was a `strict` or `none` postfix operator.
    restraining: Option<(Restraint, String)>,
    pushes: usize,
    height_limit: usize,
}

struct Operand<T> {
    value: T,
    height: usize,
}

/// An operator whose right operand is not complete yet.
struct Waiting<O, T> {
    left: Option<Operand<T>>,
    operator: O,
    span: Range<usize>,
    pending: Pending,
}

impl<O: AsRef<str>, T> Waiting<O, T> {
    fn mention(&self) -> Mention<'_> {
        Mention { name: self.operator.as_ref(), span: self.span.clone() }
    }
}

impl<'t, O: AsRef<str>, T, F: FnMut(Application<O, T>) -> T> Builder<'t, O, T, F> {
    /// An empty builder. `combine` makes the value of one operator and its operands.
    pub fn new(fixities: &'t dyn Fixities, combine: F) -> Self {
        Self {
            fixities,
            combine,
            waiting: Stack::new(fixities.forbidden()),
            operand: None,
            restraining: None,
            pushes: 0,
            height_limit: Limits::DEFAULT.height,
        }
    }

    /// Sets the limits. Only [`Limits::height`] matters here.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.height_limit = limits.height;
        self
    }

    fn next_span(&self) -> Range<usize> {
        self.pushes..self.pushes + 1
    }

    /// Pushes an operand.
    ///
    /// # Errors
    /// If an operator is due.
    pub fn operand(&mut self, value: T) -> Result<&mut Self, Error> {
        if self.operand.is_some() {
            let (kind, found) = (ErrorKind::LeftoverInput, Some("an operand".into()));
            let expected = vec![Expected::Operator, Expected::EndOfInput];
            return Err(wording::mismatch(kind, self.next_span(), expected, "", found));
        }
        self.operand = Some(Operand { value, height: 0 });
        self.pushes += 1;
        Ok(self)
    }

    /// Pushes an operator.
    ///
    /// # Errors
    /// If it is not defined for its position; if `none`, `forbid` or `strict` refuses it; or if the
    /// result grows past the height limit.
    pub fn operator(&mut self, operator: O) -> Result<&mut Self, Error> {
        let span = self.next_span();
        let name = operator.as_ref();
        let mention = Mention { name, span: span.clone() };
        let fixity = match self.operand {
            None => self.check_prefix(&mention)?,
            Some(_) => self.reduce_before(&mention)?,
        };
        let restraint = self.restraint(name, fixity);
        if fixity.position() == Position::Postfix {
            self.check_height(0)?;
            self.restraining = (restraint != Restraint::NONE).then(|| (restraint, name.into()));
            self.operand = self.operand.take().map(|left| Operand {
                value: (self.combine)(Application::Postfix(left.value, operator)),
                height: left.height + 1,
            });
        } else {
            let pending = Pending::after(fixity);
            let own_power = self.fixities.operand_power(name, fixity);
            let pending = own_power.map_or(pending, |power| pending.with_power(power));
            let pending = if restraint.none.is_some() { pending.without_prefix() } else { pending };
            // A strict operator also decides about those between its level and its operand's power.
            let above = restraint.strict.and_then(|level| level.checked_add(1));
            let above = above.filter(|&power| u32::from(power) < pending.floor());
            let deciding = above.map_or(pending, |power| pending.with_power(power));
            let left = self.operand.take();
            self.waiting.push(Waiting { left, operator, span, pending }, deciding);
            self.restraining = None;
        }
        self.pushes += 1;
        Ok(self)
    }

    /// The grouped result.
    ///
    /// # Errors
    /// If an operand is due, or if the result grows past the height limit.
    pub fn finish(mut self) -> Result<T, Error> {
        while self.operand.is_some() && self.waiting.last().is_some() {
            self.reduce()?;
        }
        let operand = self.operand.take().map(|operand| operand.value);
        operand.ok_or_else(|| self.missing_operand(self.pushes..self.pushes, None))
    }

    fn restraint(&self, name: &str, fixity: Fixity) -> Restraint {
        let (level, position) = (Pending::after(fixity).level(), fixity.position());
        let strict = position != Position::Prefix && self.fixities.is_strict(name, fixity);
        let none = position != Position::Infix && self.fixities.is_non_associative(name, fixity);
        Restraint { strict: strict.then_some(level), none: none.then_some(level) }
    }

    fn last_name(&self) -> &str {
        self.waiting.last().map_or("", |last| last.operator.as_ref())
    }

    fn missing_operand(&self, span: Range<usize>, found: Option<&str>) -> Error {
        let (kind, expected) = (ErrorKind::MissingOperand, vec![Expected::Expression]);
        wording::mismatch(kind, span, expected, self.last_name(), found.map(Into::into))
    }

    fn check_prefix(&self, prefix: &Mention<'_>) -> Result<Fixity, Error> {
        let pending = self.waiting.last().map_or(Pending::ANY, |last| last.pending);
        let fixity = self.fixities.before_operand(prefix.name);
        match fixity.filter(|fixity| fixity.position() == Position::Prefix) {
            Some(fixity) if fixity.may_follow(pending) => Ok(fixity),
            Some(fixity) if !pending.admits_prefix(Pending::after(fixity).level()) => {
                Err(wording::repeated_prefix(prefix, self.last_name()))
            }
            Some(_) => Err(wording::strict_prefix(prefix, self.last_name())),
            None if self.fixities.after_operand(prefix.name).is_some() => {
                Err(self.missing_operand(prefix.span.clone(), Some(prefix.name)))
            }
            None => Err(wording::undefined(prefix, false)),
        }
    }

    /// Completes the waiting operators that keep their operand from `next`.
    fn reduce_before(&mut self, next: &Mention<'_>) -> Result<Fixity, Error> {
        let fixity = self.fixities.after_operand(next.name);
        let fixity = fixity.filter(|fixity| fixity.position() != Position::Prefix);
        let fixity = fixity.ok_or_else(|| wording::undefined(next, true))?;
        let operator = Operator::new((), fixity);
        self.check_restraint(&operator, next)?;
        match self.waiting.judge(fixity) {
            Verdict::Completes(_, Some(first)) if !first.pending.yields_to(&operator) => {
                return Err(wording::after_strict(&first.mention(), next));
            }
            Verdict::Completes(count, _) => (0..count).try_for_each(|_| self.reduce())?,
            Verdict::Refused(winner, first) => {
                wording::conflict(winner, &first.mention(), next).map_or(Ok(()), Err)?;
            }
        }
        Ok(fixity)
    }

    fn check_restraint(&self, operator: &Operator<()>, next: &Mention<'_>) -> Result<(), Error> {
        let Some((restraint, name)) = &self.restraining else { return Ok(()) };
        let first = Mention { name, span: self.pushes - 1..self.pushes };
        if restraint.ends_before(operator) {
            return Err(wording::after_strict(&first, next));
        }
        let repeats = restraint.refuses_postfix(operator);
        let winner = if repeats { Winner::NonAssociative } else { Winner::Next };
        wording::conflict(winner, &first, next).map_or(Ok(()), Err)
    }

    fn check_height(&self, left: usize) -> Result<(), Error> {
        let height = self.operand.as_ref().map_or(0, |right| right.height).max(left);
        if core::mem::needs_drop::<T>() && height >= self.height_limit {
            return Err(wording::limit(
                ErrorKind::HeightLimit,
                self.next_span(),
                self.height_limit,
            ));
        }
        Ok(())
    }

    fn reduce(&mut self) -> Result<(), Error> {
        let left = self.waiting.last().and_then(|last| last.left.as_ref());
        let left_height = left.map_or(0, |left| left.height);
        self.check_height(left_height)?;
        if let (Some(waiting), Some(right)) = (self.waiting.pop(), self.operand.take()) {
            let application = match waiting.left {
                Some(left) => Application::Infix(left.value, waiting.operator, right.value),
                None => Application::Prefix(waiting.operator, right.value),
            };
            self.operand = Some(Operand {
                value: (self.combine)(application),
                height: left_height.max(right.height) + 1,
            });
        }
        Ok(())
    }
}

impl<O, T, F> fmt::Debug for Builder<'_, O, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("pushes", &self.pushes)
            .field("waiting", &self.waiting.len())
            .finish_non_exhaustive()
    }
}
