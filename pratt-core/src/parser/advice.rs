//! Traits that are there to fail, so that rustc's error for a common mistake names its fix.

#[diagnostic::on_unimplemented(
    message = "`{Self}` has a `type State`, so call `parse_with(tokens, &mut state)`",
    label = "this takes no state",
    note = "to go on after errors, call `parse_recovering_with`"
)]
pub trait HasNoState {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has a `type Cursor`, so call `parse_all(&mut cursor)`",
    label = "this takes an iterator",
    note = "`parse_from` stops at the first token that does not belong"
)]
pub trait HasNoCursor {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go on after an error, since it has no `recover => …;`",
    label = "this needs an error node",
    note = "say in the grammar how to make one: `recover => Expr::Error;`"
)]
pub trait HasErrorNode {}

#[diagnostic::on_unimplemented(
    message = "this string is no `{Self}`: the grammar has no `tokens` block",
    label = "only a `&str` can match this",
    note = "say which token each string stands for: `tokens {{ \"+\" = Plus, \"(\" = LParen }}`"
)]
pub trait IsString {
    fn as_string(&self) -> &&str;
}

impl IsString for &str {
    #[inline]
    fn as_string(&self) -> &&str {
        self
    }
}

#[diagnostic::on_unimplemented(
    message = "`strict` needs a level after it",
    label = "read as a token, which `{Self}` does not have",
    note = "it stands before a row's level: `atom strict 50 \"nil\"`; a helper rule's rows have none"
)]
pub trait HasStrictToken {}

/// Where `Token::strict` names no variant, rustc comes here.
pub trait StrictAsToken {
    #[allow(non_upper_case_globals)]
    const strict: () = ();
}

impl<T: HasStrictToken + ?Sized> StrictAsToken for T {}
