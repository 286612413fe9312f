//! One table, written once, as every kind of parser that the crates can make of it.

use crate::counting::{Counting, Spanned, spanned};
use crate::outcome::{Outcome, Shape};
use crate::rows::{Item, Table};
use pratt_runtime::{Cursor, Error, Fixities, Operators, Tree};

pub type Parser = Box<dyn Fn(&str) -> Outcome>;
pub type Entry<T> = fn(Spanned) -> Result<T, Error>;
/// `parse` and `next_tokens`.
pub type Plain = (Entry<Shape>, Entry<Vec<&'static str>>);
pub type Recovered = (Shape, Vec<Error>);

pub struct Subject {
    pub table: Table,
    pub parsers: Vec<(String, Parser)>,
    /// The grammar with actions that cannot fail, and without `recover`.
    pub plain: Entry<Shape>,
    pub next_tokens: Entry<Vec<&'static str>>,
    /// The first has actions that [`Luck`] can fail.
    pub recovering: Vec<Recovering>,
    pub tree: Entry<Tree<char>>,
    pub compiled: pratt_runtime::Table,
}

/// The entry points of a grammar that can recover.
pub struct Recovering {
    pub strict: fn(Spanned, Luck) -> Result<Shape, Error>,
    pub counted: fn(&mut Counting, Luck) -> Recovered,
    pub streamed: fn(Spanned, Luck) -> Recovered,
}

/// Decides which actions and hand-written functions fail.
#[derive(Clone, Debug)]
pub struct Luck {
    rng: fastrand::Rng,
    failures: f32,
}

impl Luck {
    pub const GOOD: Self = Self { rng: fastrand::Rng::with_seed(0), failures: 0.0 };

    /// None of them fails, or a few, or most, or all.
    pub fn any(rng: &mut fastrand::Rng) -> Self {
        Self { rng: rng.fork(), failures: rng.choice([0.0, 0.05, 0.2, 0.7, 1.0]).unwrap() }
    }

    pub fn holds(&mut self) -> Result<(), &'static str> {
        if self.rng.f32() < self.failures { Err("bad luck") } else { Ok(()) }
    }
}

/// What each grammar's hand-written function `angled` does.
pub fn between_angles<C: Cursor<Token = char>, T>(
    input: &mut C,
    inner: impl FnOnce(&mut C) -> Result<T, Error>,
) -> Result<T, Error> {
    input.expect("‹", |c| *c == '‹')?;
    let value = input.awaiting(|c| *c == '›', inner)?;
    input.expect("›", |c| *c == '›').map(|_| value)
}

/// Makes a `Subject`, but for its `table`. After each row stand the names that it binds. Each
/// grammar is called `G`, so that a guard can name its flags.
macro_rules! subject {
    (
        ($cx:ident)
        $(forbid $level:tt with $other:tt;)*
        $(flags { $($flag:ident),* })?
        $(start $start:ident;)?
        $([$($row:tt)*] $($bound:ident)*;)*
        $(rule $rule:ident $(as $title:literal)? { $([$($own:tt)*] $($held:ident)*;)* })*
    ) => {{
        use $crate::outcome::{Binding, Shape, joined};
        use $crate::subject::{Luck, Recovering, Subject, between_angles, with_actions};
        use pratt_runtime::{Cursor, Error, Tree};

        let plain: $crate::subject::Plain = {
            with_actions! { ($cx)
                $(forbid $level with $other;)* $(flags { $($flag),* })?
                $(start whole; rule whole { <operands: $start> => Shape { span: $cx.span(), operands }; })?
                $($($row)* => Shape { span: $cx.span(), operands: joined([$($bound.operands()),*]) };)*
                $(rule $rule $(as $title)? -> Vec<Shape> {
                    $($($own)* => joined([$($held.operands()),*]);)*
                })*
            }
            #[allow(dead_code)]
            fn angled(input: &mut impl Cursor<Token = char>) -> Result<Shape, Error> {
                between_angles(input, G::parse_from)
            }
            (|tokens| G::parse(tokens), |tokens| G::next_tokens(tokens))
        };
        let failing = {
            with_actions! { ($cx)
                type State = Luck;
                recover <operands> => Shape { span: $cx.span(), operands };
                $(forbid $level with $other;)* $(flags { $($flag),* })?
                $(start whole; rule whole { <operands: $start> => Shape { span: $cx.span(), operands }; })?
                $($($row)* => {
                    $cx.state.holds()?;
                    Shape { span: $cx.span(), operands: joined([$($bound.operands()),*]) }
                };)*
                $(rule $rule $(as $title)? -> Vec<Shape> {
                    $($($own)* => { $cx.state.holds()?; joined([$($held.operands()),*]) };)*
                })*
            }
            #[allow(dead_code)]
            fn angled(input: &mut impl Cursor<Token = char>, luck: &mut Luck) -> Result<Shape, Error> {
                luck.holds().map_err(|reason| Error::custom(input.next_span(), reason))?;
                between_angles(input, |input| G::parse_from(input, luck))
            }
            Recovering {
                strict: |tokens, mut luck| G::parse_with(tokens, &mut luck),
                counted: |input, mut luck| G::parse_all_recovering(input, &mut luck),
                streamed: |tokens, mut luck| G::parse_recovering_with(tokens, &mut luck),
            }
        };
        pratt_runtime::pratt_grammar! {
            grammar G($cx) {
                type Token = char;
                $(forbid $level with $other;)* $(flags { $($flag),* })? $(start $start;)?
                atom 'a' | 'b';
                atom '(' <e> ')';
                $($($row)*;)*
                $(rule $rule $(as $title)? { $($($own)*;)* })*
            }
        }
        #[allow(dead_code)]
        fn angled(input: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
            between_angles(input, G::parse_from)
        }
        let shaped = Recovering {
            strict: |tokens, _| G::parse(tokens).map(Shape::from),
            counted: |input, _| $crate::subject::shaped(G::parse_all_recovering(input)),
            streamed: |tokens, _| $crate::subject::shaped(G::parse_recovering(tokens)),
        };
        Subject::new(plain, [failing, shaped], |tokens| G::parse(tokens), G::TABLE)
    }};
}

macro_rules! with_actions {
    (($cx:ident) $($rest:tt)*) => {
        pratt_runtime::pratt_grammar! {
            grammar G($cx) {
                type Token = char;
                type Output = Shape;
                atom 'a' | 'b'    => Shape { span: $cx.span(), operands: Vec::new() };
                atom '(' <e> ')'  => e;
                $($rest)*
            }
        }
    };
}

/// Makes a `Subject` of a table. It starts with `(cx)` if its guards need that.
macro_rules! table {
    (($cx:ident) $($table:tt)*) => {
        $crate::subject::Subject {
            table: $crate::reading::read(stringify!($($table)*)),
            ..$crate::subject::subject!(($cx) $($table)*)
        }
    };
    ($($table:tt)*) => { $crate::subject::table!((cx) $($table)*) };
}

/// Makes a `Subject` of one-token operators: as rows, as operator blocks and through the builder.
/// After `at run time too;` they are also defined at run time.
macro_rules! operator_table {
    (
        $(forbid $level:tt with $other:tt;)*
        infix   { $([$($infix_power:tt)*] $infix:tt)* }
        prefix  { $([$($prefix_power:tt)*] $prefix:tt)* }
        postfix { $([$($postfix_power:tt)*] $postfix:tt)* }
    ) => {{
        let rows = $crate::subject::table! {
            $(forbid $level with $other;)*
            $([infix $($infix_power)* <a> $infix <b>] a b;)*
            $([prefix $($prefix_power)* $prefix <a>] a;)*
            $([postfix $($postfix_power)* <a> $postfix] a;)*
        };
        rows.with_blocks($crate::subject::subject! { (cx)
            $(forbid $level with $other;)*
            [infix <a> op <b> { $($($infix_power)* $infix;)* }] a op b;
            [prefix op <a> { $($($prefix_power)* $prefix;)* }] op a;
            [postfix <a> op { $($($postfix_power)* $postfix;)* }] a op;
        })
    }};
    (
        at run time too;
        $(forbid $level:tt with $other:tt;)*
        infix   { $($infix_power:tt $infix:tt)* }
        prefix  { $($prefix_power:tt $prefix:tt)* }
        postfix { $($postfix_power:tt $postfix:tt)* }
    ) => {{
        use $crate::outcome::Shape;

        let compiled = $crate::subject::operator_table! {
            $(forbid $level with $other;)*
            infix   { $($infix_power $infix)* }
            prefix  { $($prefix_power $prefix)* }
            postfix { $($postfix_power $postfix)* }
        };
        $crate::subject::with_actions! { (cx)
            type State = pratt_runtime::Operators;
            $(forbid $level with $other;)*
            infix { cx.state.infix(&op.to_string()) } <a> op @ ($($infix)|*) <b>
                => { let _ = op; Shape { span: cx.span(), operands: vec![a, b] } };
            prefix { cx.state.prefix(&op.to_string()) } op @ ($($prefix)|*) <a>
                => { let _ = op; Shape { span: cx.span(), operands: vec![a] } };
            postfix { cx.state.postfix(&op.to_string()) } <a> op @ ($($postfix)|*)
                => { let _ = op; Shape { span: cx.span(), operands: vec![a] } };
        }
        compiled.with_run_time(G::TABLE, |input, state| G::parse_with(input.chars(), state))
    }};
}

pub(crate) use {operator_table, subject, table, with_actions};

pub fn shaped((tree, errors): (Tree<char>, Vec<Error>)) -> Recovered {
    (tree.into(), errors)
}

impl Subject {
    pub fn new(
        (plain, next_tokens): Plain,
        recovering: [Recovering; 2],
        tree: Entry<Tree<char>>,
        compiled: pratt_runtime::Table,
    ) -> Self {
        let failing = recovering[0].strict;
        let (table, recovering) = (Table::default(), recovering.into());
        Self { table, parsers: Vec::new(), plain, next_tokens, recovering, tree, compiled }
            .with("actions", move |input| Ok(plain(spanned(input))?))
            .with("`recover`", move |input| Ok(failing(spanned(input), Luck::GOOD)?))
            .with("tree", move |input| Ok(tree(spanned(input))?.into()))
    }

    pub fn with(mut self, name: &str, parser: impl Fn(&str) -> Outcome + 'static) -> Self {
        self.parsers.push((name.into(), Box::new(parser)));
        self
    }

    pub fn with_blocks(mut self, blocks: Self) -> Self {
        let renamed = |(name, parser)| (format!("{name}, in blocks"), parser);
        self.parsers.extend(blocks.parsers.into_iter().map(renamed));
        self.recovering.extend(blocks.recovering);
        let rows = self.compiled;
        self.with_builder("the builder on rows", rows)
            .with_builder("the builder on blocks", blocks.compiled)
    }

    pub fn with_run_time(
        self,
        beside: pratt_runtime::Table,
        parse: fn(&str, &mut Operators) -> Result<Shape, Error>,
    ) -> Self {
        let mut operators = Operators::beside(beside);
        for row in &self.table.rows {
            if let (Some(fixity), Item::Token(symbol)) = (row.fixity, row.items[0]) {
                operators.define(&symbol.to_string(), fixity, ()).unwrap();
            }
        }
        let state = std::cell::RefCell::new(operators.clone());
        self.with("run-time operators", move |input| Ok(parse(input, &mut state.borrow_mut())?))
            .with_builder("the builder on run-time operators", operators)
    }

    fn with_builder(self, name: &str, fixities: impl Fixities + 'static) -> Self {
        self.with(name, move |input| crate::pushing::parse(&fixities, input))
    }
}
