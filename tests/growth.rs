//! Work grows no faster than the input, counted in steps and in bytes allocated.

use allocation_counter::measure;
use pratt_runtime::Associativity::{self, Left, Right};
use pratt_runtime::Fixity::{Infix, Prefix};
use pratt_runtime::{Builder, Cursor, Error, ErrorKind, Operators, Tree, pratt_grammar};
use std::cell::Cell;

#[track_caller]
fn assert_linear(cost: impl Fn(usize) -> u64, size: usize) {
    let (small, large) = (cost(size), cost(8 * size));
    assert!(large < 12 * small, "{small} became {large} on eight times the input");
}

pratt_grammar! {
    grammar Blocks {
        type Token = char;
        forbid 10 with 5;

        atom            'x';
        atom            '(' <e> ')';
        atom            '{' <e = block> '}';
        infix left  5   <a> '|' <b>;
        infix left  10  <a> '+' <b>;
        prefix      20  '-' <a>;
        infix right 30  <a> '^' <b>;
    }
}

fn block(input: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
    Blocks::parse_from(input)
}

#[test]
fn nested_functions_do_not_copy_the_tree_at_each_level() {
    for (before, after) in [("{", "}"), ("x+-{", "}"), ("{", "}+x"), ("{x}+{", "}+{x+x}")] {
        let bytes = |depth: usize| {
            let source =
                before.repeat(depth) + &"x+".repeat(50 * depth) + "x" + &after.repeat(depth);
            measure(|| assert!(Blocks::parse(source.chars()).is_ok())).bytes_total
        };
        assert_linear(bytes, 8);
    }
}

#[test]
fn a_tree_is_the_same_whichever_side_of_a_graft_is_larger() {
    let sum = |tree: &Tree<char>| tree.fold(|_, parts: Vec<usize>| parts.iter().sum::<usize>() + 1);
    let tree = Blocks::parse("x+{-x+{x+x+x+x}+{x}}^x".chars()).unwrap();
    let shown = "(+ x (^ ({} (+ (+ (- x) ({} (+ (+ (+ x x) x) x))) ({} x))) x))";
    assert_eq!((tree.to_string().as_str(), sum(&tree)), (shown, 19));
    assert_eq!(serde_json::from_value::<Tree<char>>(serde_json::json!(tree)).unwrap(), tree);
}

/// A symbol that counts how often it is read.
struct Counted<'c>(String, &'c Cell<u64>);

impl AsRef<str> for Counted<'_> {
    fn as_ref(&self) -> &str {
        self.1.set(self.1.get() + 1);
        &self.0
    }
}

#[test]
fn a_refused_push_does_not_pass_every_waiting_operator() {
    let forbidden = |size: usize| {
        let reads = Cell::new(0);
        let op = |symbol: &str| Counted(symbol.into(), &reads);
        let mut builder = Builder::new(&Blocks::TABLE, |_| ());
        builder.operand(()).unwrap().operator(op("+")).unwrap().operand(()).unwrap();
        for _ in 0..size {
            builder.operator(op("^")).unwrap().operator(op("-")).unwrap().operand(()).unwrap();
            assert_eq!(builder.operator(op("|")).unwrap_err().kind(), ErrorKind::Forbidden);
        }
        reads.get()
    };
    assert_linear(forbidden, 200);

    let chained = |size: usize| {
        let (mut operators, reads) = (Operators::new(), Cell::new(0));
        let op = |level: u16| Counted(level.to_string(), &reads);
        let levels = 0..u16::try_from(size).unwrap();
        for level in levels.clone() {
            operators.define(&level.to_string(), Infix(Associativity::None, level), ()).unwrap();
        }
        let mut builder = Builder::new(&operators, |_| ());
        builder.operand(()).unwrap();
        for level in levels.clone() {
            builder.operator(op(level)).unwrap().operand(()).unwrap();
        }
        for level in levels {
            assert_eq!(builder.operator(op(level)).unwrap_err().span(), 2 * size + 1..2 * size + 2);
        }
        reads.get()
    };
    assert_linear(chained, 200);
}

/// Comparisons cannot be counted from here, so the size guards them: with a pass over the table for
/// each definition, this would take three billion steps.
#[test]
fn many_operators_can_be_defined() {
    let bytes = |count: usize| {
        let mut operators = Operators::beside(Blocks::TABLE);
        let counts = measure(|| {
            operators.push_scope();
            for index in 0..count {
                let symbol = format!("<{index}>");
                operators.define(&symbol, Infix(Left, 40), ()).unwrap();
                operators.define(&symbol, Prefix(40), ()).unwrap();
            }
            assert!(operators.define("<>", Infix(Right, 40), ()).is_err());
            operators.pop_scope();
        });
        assert_eq!(operators.define("<>", Infix(Right, 40), ()), Ok(()));
        counts.bytes_total
    };
    assert_linear(bytes, 10_000);
}
