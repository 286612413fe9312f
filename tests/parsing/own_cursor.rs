//! Cursors that lex on demand into a small buffer, and do not count their tokens.

use fastrand::Rng;
use pratt_runtime::{Cursor, Error, ErrorKind, Expected, Session, pratt_grammar};
use std::ops::Range;

/// The span of the token at each index.
type Spans = fn(usize) -> Range<usize>;

const ORDINARY: Spans = |at| at..at + 1;
const ODD: [Spans; 5] = [
    |_| 0..0,
    |_| 5..6,
    |at| at..at,
    |at| 100_000 - at..100_001 - at,
    // A macro's body, expanded again and again.
    |at| at % 2..at % 2 + 1,
];

const UNREADABLE: char = '§';

struct Lexer {
    text: Vec<char>,
    at: usize,
    spans: Spans,
    /// The next token always has the same address, unless the cursor shows `text` itself.
    buffer: Vec<char>,
    shows_text: bool,
    room: usize,
    /// The most tokens that were asked for at once.
    most: usize,
    /// A mode that changes how tokens are read.
    shouts: bool,
    session: Session<char>,
}

impl Lexer {
    fn new(text: &str, spans: Spans, room: usize) -> Self {
        let (text, buffer) = (text.chars().collect(), Vec::with_capacity(256));
        let session = Session::new();
        Self {
            text,
            at: 0,
            spans,
            buffer,
            shows_text: false,
            room,
            most: 0,
            shouts: false,
            session,
        }
    }

    /// `xy`, consumed behind the table's back.
    fn pair(&mut self) -> Result<char, Error> {
        if !self.at(|c| *c == 'x') {
            return Err(self.unexpected(&[Expected::Token("x")]));
        }
        self.advance();
        self.advance();
        Ok('p')
    }

    /// It succeeds even if it consumes nothing.
    fn maybe_z(&mut self) -> Result<char, Error> {
        Ok(self.at(|c| *c == 'z').then(|| self.advance()).flatten().unwrap_or('_'))
    }

    fn shouted(&mut self) -> Result<char, Error> {
        self.shouts = true;
        let next = self.advance();
        self.shouts = false;
        Ok(next.unwrap_or('_'))
    }
}

impl Cursor for Lexer {
    type Token = char;

    fn fill(&mut self, n: usize) {
        assert!(n < self.room, "token {n} does not fit a buffer of {}", self.room);
        self.most = self.most.max(n + 1);
        let unread = self.text.iter().skip(self.at).take(n + 1).skip(self.buffer.len());
        self.buffer.extend(unread.map(|c| if self.shouts { c.to_ascii_uppercase() } else { *c }));
    }

    fn lookahead(&self, n: usize) -> Option<(&char, Range<usize>)> {
        assert!(n < self.buffer.len() || self.at + n >= self.text.len(), "{n} was not filled");
        let tokens = if self.shows_text { &self.text[self.at..] } else { &self.buffer[..] };
        Some((tokens.get(n).filter(|c| **c != UNREADABLE)?, (self.spans)(self.at + n)))
    }

    fn invalid(&self, n: usize) -> Option<Error> {
        let c = *self.text.get(self.at + n).filter(|c| **c == UNREADABLE)?;
        Some(Error::lexer((self.spans)(self.at + n), c))
    }

    fn advance(&mut self) -> Option<char> {
        self.peek()?;
        self.at += 1;
        Some(self.buffer.remove(0))
    }

    fn last_span(&self) -> Range<usize> {
        self.at.checked_sub(1).map_or(0..0, self.spans)
    }

    fn session(&mut self) -> &mut Session<char> {
        &mut self.session
    }
}

pratt_grammar! {
    grammar Lists {
        type Token = char;
        type Output = String;
        type Cursor = Lexer;
        recover => "?".into();

        atom           'a'                               => "a".into();
        atom           '(' <e> ')'                       => e;
        atom           '[' <all = Lexer::pair *> ']'     => String::from_iter(all);
        atom           '{' <all = Lexer::maybe_z *> '}'  => String::from_iter(all);
        atom           '"' <c = Lexer::shouted>          => c.into();
        infix left 10  <a> '+' <b>                       => format!("({a}+{b})");
    }
}

fn outcome(text: &str, spans: Spans, shows_text: bool) -> Result<String, String> {
    let mut lexer = Lexer { shows_text, ..Lexer::new(text, spans, usize::MAX) };
    Lists::parse_all(&mut lexer).map_err(|error| error.to_string())
}

#[test]
fn tokens_that_a_function_consumes_unseen_are_progress_whatever_their_spans() {
    let long = format!("[{}]", "xy".repeat(1000));
    for (spans, shows_text) in ODD.into_iter().flat_map(|spans| [(spans, false), (spans, true)]) {
        assert_eq!(outcome("[xyxyxy]+{zzz}", spans, shows_text).unwrap(), "(ppp+zzz)");
        assert_eq!(outcome(&long, spans, shows_text).unwrap().len(), 1000);
        let stalled = outcome("{zza}", spans, shows_text);
        assert_eq!(stalled.unwrap_err(), "expected `}`, found `a`");
    }
}

#[test]
fn an_error_of_the_lexer_is_kept_whole() {
    let error = Lists::parse_all(&mut Lexer::new("a+§", ORDINARY, usize::MAX)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 2..3));
    assert!(error.to_string().contains(UNREADABLE), "{error}");
    assert_eq!(error.downcast::<char>().ok(), Some(UNREADABLE));
}

fn random_text(rng: &mut Rng, pieces: &[&str]) -> String {
    (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

#[test]
fn spans_change_no_value_and_no_error() {
    const PIECES: [&str; 13] =
        ["a", "+", "+", "(", ")", "[", "[xy", "xy", "]", "{z", "z", "}", ";"];
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let text = random_text(&mut rng, &PIECES);
        let recovered = |spans| {
            let mut lexer = Lexer { shows_text: true, ..Lexer::new(&text, spans, usize::MAX) };
            let (value, errors) = Lists::parse_all_recovering(&mut lexer);
            (value, Vec::from_iter(errors.iter().map(Error::to_string)))
        };
        for spans in ODD {
            assert_eq!(outcome(&text, spans, false), outcome(&text, ORDINARY, false), "{text}");
            assert_eq!(recovered(spans), recovered(ORDINARY), "{text}");
        }
    }
}

#[test]
fn no_token_is_read_before_the_users_code_can_switch_the_lexers_mode() {
    for spans in ODD.into_iter().chain([ORDINARY]) {
        assert_eq!(outcome("a+\"b+a", spans, false).unwrap(), "((a+B)+a)");
    }
}

/// Checks that the grammar's `LOOKAHEAD` is `$count`, is enough, and is all used.
macro_rules! looks_ahead {
    ($($name:ident: $count:literal, $pieces:literal, { $($rows:tt)* })*) => {$(
        #[test]
        fn $name() {
            pratt_grammar! {
                grammar Table(cx) {
                    type Token = char;
                    type Output = ();
                    type Cursor = Lexer;
                    recover => ();

                    atom           'a'          => ();
                    atom           '(' <_> ')'  => ();
                    infix left 10  <_> '+' <_>  => ();
                    $($rows)*
                }
            }
            let pieces = Vec::from_iter(concat!("a a + ( ) ; ", $pieces).split(' '));
            let (mut rng, mut most) = (Rng::with_seed(2), 0);
            for _ in 0..2000 {
                let text = random_text(&mut rng, &pieces);
                let new = || Lexer {
                    session: Session::new().with_lookahead(Table::LOOKAHEAD),
                    ..Lexer::new(&text, ORDINARY, Table::LOOKAHEAD)
                };
                let mut lexer = new();
                let is_valid = Table::parse_all(&mut lexer).is_ok();
                most = most.max(lexer.most);
                assert!(Table::next_tokens(&mut new()).is_ok() || !is_valid, "{text}");
                assert!(Table::starts_expression(&mut new()) || !is_valid, "{text}");
                let ((), errors) = Table::parse_all_recovering(&mut new());
                assert_eq!(errors.is_empty(), is_valid, "{text}");
            }
            assert_eq!((Table::LOOKAHEAD, most), ($count, $count));
        }
    )*};
}

looks_ahead! {
    single_tokens_need_one: 1, "[ ] , -", {
        postfix 30  <_> '[' <_* sep ','> ']'  => ();
        prefix  20  '-' <_?>                  => ();
    }
    a_run_needs_its_length: 3, "< = > <= <=>", {
        infix none 5  <_> '<' <_>          => ();
        infix none 5  <_> '<' '=' '>' <_>  => ();
    }
    runs_see_through_rules: 2, "! . : !. !.:", {
        rule dots -> () { '.' ':' => (); ':' => (); }
        postfix 30  <_> '!' <_: dots>  => ();
        postfix 30  <_> '!'            => ();
    }
    later_choices_count: 2, "? : ! a?a :a :!", {
        postfix 5  <_> '?' <_: 5> <_: (':' '!')?>  => ();
        postfix 4  <_> ':'                         => ();
    }
    a_separator_may_start_the_closer: 2, "[ , . [a ,a ,.", {
        atom  '[' <_+ sep ','> ',' '.'  => ();
    }
    juxtaposition_looks_for_an_operand: 2, "# ! #!", {
        atom           '#' '!'  => ();
        infix left 30  <_> <_>  => ();
    }
}

pratt_grammar! {
    grammar Peeking(cx) {
        type Token = char;
        type Output = u8;
        type Cursor = Lexer;

        atom  'a' if cx.token_after() == Some(&'!')  => 1;
        atom  'b' if cx.ahead(2) == Some(&'!')       => 2;
        atom  _                                      => 0;
    }
}

#[test]
fn a_guard_needs_the_token_after_and_no_more_than_it_asks_for() {
    let parse = |text, room| Peeking::parse_from(&mut Lexer::new(text, ORDINARY, room));
    assert_eq!(parse("a!....", Peeking::LOOKAHEAD), Ok(1));
    assert_eq!(parse("b..!..", 4), Ok(2));
}
