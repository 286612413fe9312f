//! One table, written once, as every kind of parser that the crates can make of it.

use crate::outcome::{Outcome, Shape};
use crate::rows::{Item, Table};
use pratt_runtime::{Error, Fixities, Operators, Tree};

pub type Parser = Box<dyn Fn(&str) -> Outcome>;

pub struct Subject {
    pub table: Table,
    pub parsers: Vec<(String, Parser)>,
    pub recovering: Vec<Recovering>,
    pub tree: fn(&str) -> Result<Tree<char>, Error>,
    pub compiled: pratt_runtime::Table,
}

/// A grammar's strict and recovering entry points. The second also counts its steps.
pub struct Recovering {
    pub strict: fn(&str) -> Result<Shape, Error>,
    pub recover: fn(&mut crate::counting::Counting) -> (Shape, Vec<Error>),
}

/// Makes a `Subject`. After each row stand the names that it binds.
macro_rules! subject {
    (
        $(forbid $level:tt with $other:tt;)*
        $(flags { $flag:ident })?
        $([$($row:tt)*] $($bound:ident)*;)*
        $(rule $rule:ident { $([$($link:tt)*] $linked:ident;)* })?
    ) => {{
        use $crate::outcome::{Binding, Shape, joined};
        use $crate::subject::{Recovering, Subject, with_actions};

        with_actions! { Strict cx
            $(forbid $level with $other;)* $(flags { $flag })?
            $($($row)* => Shape { span: cx.span(), operands: joined([$($bound.operands()),*]) };)*
            $(rule $rule { $($($link)* => $linked;)* })?
        }
        with_actions! { Lenient cx
            recover <operands> => Shape { span: cx.span(), operands };
            $(forbid $level with $other;)* $(flags { $flag })?
            $($($row)* => Shape { span: cx.span(), operands: joined([$($bound.operands()),*]) };)*
            $(rule $rule { $($($link)* => $linked;)* })?
        }
        pratt_runtime::pratt_grammar! {
            grammar Trees {
                type Token = char;
                $(forbid $level with $other;)* $(flags { $flag })?
                atom 'a'..='b';
                atom '(' <e> ')';
                $($($row)*;)*
                $(rule $rule { $($($link)*;)* })?
            }
        }

        (
            |table| Subject {
                table,
                parsers: vec![
                    ("actions".into(), Box::new(|input| Ok(Strict::parse(input.chars())?))),
                    ("`recover`".into(), Box::new(|input| Ok(Lenient::parse(input.chars())?))),
                    ("tree".into(), Box::new(|input| Ok(Trees::parse(input.chars())?.into()))),
                ],
                recovering: vec![
                    Recovering {
                        strict: |input| Strict::parse(input.chars()),
                        recover: |input| Lenient::parse_all_recovering(input),
                    },
                    Recovering {
                        strict: |input| Trees::parse(input.chars()).map(Shape::from),
                        recover: |input| {
                            let (tree, errors) = Trees::parse_all_recovering(input);
                            (tree.into(), errors)
                        },
                    },
                ],
                tree: |input| Trees::parse(input.chars()),
                compiled: Trees::TABLE,
            },
            || $crate::rows::Table::read(
                &[$(($level, $other)),*],
                &[$(&[$(stringify!($row)),*]),*],
                &[$($(&[$(stringify!($link)),*]),*)?],
            ),
        )
    }};
}

macro_rules! with_actions {
    ($name:ident $cx:ident $($rest:tt)*) => {
        pratt_runtime::pratt_grammar! {
            grammar $name($cx) {
                type Token = char;
                type Output = Shape;
                atom 'a'..='b'    => Shape { span: $cx.span(), operands: Vec::new() };
                atom '(' <e> ')'  => e;
                $($rest)*
            }
        }
    };
}

/// Makes a `Subject` of one-token operators: as rows, as operator blocks, as run-time operators
/// and through the builder.
macro_rules! operator_subject {
    (
        $(forbid $level:tt with $other:tt;)*
        infix   { $([$($infix_power:tt)*] $infix:tt)* }
        prefix  { $([$($prefix_power:tt)*] $prefix:tt)* }
        postfix { $([$postfix_power:tt] $postfix:tt)* }
    ) => {{
        use $crate::outcome::Shape;
        use $crate::subject::{subject, with_actions};

        let (rows, table) = subject! {
            $(forbid $level with $other;)*
            $([infix $($infix_power)* <a> $infix <b>] a b;)*
            $([prefix $($prefix_power)* $prefix <a>] a;)*
            $([postfix $postfix_power <a> $postfix] a;)*
        };
        let (blocks, _) = subject! {
            $(forbid $level with $other;)*
            [infix <a> op <b> { $($($infix_power)* $infix;)* }] a op b;
            [prefix op <a> { $($($prefix_power)* $prefix;)* }] op a;
            [postfix <a> op { $($postfix_power $postfix;)* }] a op;
        };
        with_actions! { RunTime cx
            type State = pratt_runtime::Operators;
            $(forbid $level with $other;)*
            infix { cx.state.infix(&op.to_string()) } <a> op @ ($($infix)|*) <b>
                => { let _ = op; Shape { span: cx.span(), operands: vec![a, b] } };
            prefix { cx.state.prefix(&op.to_string()) } op @ ($($prefix)|*) <a>
                => { let _ = op; Shape { span: cx.span(), operands: vec![a] } };
            postfix { cx.state.postfix(&op.to_string()) } <a> op @ ($($postfix)|*)
                => { let _ = op; Shape { span: cx.span(), operands: vec![a] } };
        }
        rows(table())
            .with_blocks(blocks(table()))
            .with_run_time(RunTime::TABLE, |input, state| RunTime::parse_with(input.chars(), state))
    }};
}

pub(crate) use {operator_subject, subject, with_actions};

impl Subject {
    pub fn with_blocks(mut self, blocks: Self) -> Self {
        let renamed = |(name, parser)| (format!("{name}, in blocks"), parser);
        self.parsers.extend(blocks.parsers.into_iter().map(renamed));
        self.recovering.extend(blocks.recovering);
        self.with_builder("the builder on blocks", blocks.compiled)
    }

    pub fn with_run_time(
        mut self,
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
        let parser = move |input: &str| Ok(parse(input, &mut state.borrow_mut())?);
        self.parsers.push(("run-time operators".into(), Box::new(parser)));
        let compiled = self.compiled;
        self.with_builder("the builder on rows", compiled)
            .with_builder("the builder on run-time operators", operators)
    }

    fn with_builder(mut self, name: &str, fixities: impl Fixities + 'static) -> Self {
        let parser = move |input: &str| crate::pushing::parse(&fixities, input);
        self.parsers.push((name.into(), Box::new(parser)));
        self
    }
}
