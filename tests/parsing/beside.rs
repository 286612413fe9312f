//! `Operators::beside` refuses a definition if, and only if, it changes how some input parses.

use crate::support::Word;
use pratt_runtime::Associativity::Left;
use pratt_runtime::Fixity::{Infix, Pair, Postfix, Prefix};
use pratt_runtime::{DefineError, Error, Fixity, Operators, Table, Tree, pratt_grammar};

type Parse = fn(&[Word], &mut Operators) -> Result<Tree<Word>, Error>;

/// A grammar whose run-time rows come first, and so get every token that is defined.
macro_rules! open_grammar {
    ($($rows:tt)*) => {{
        pratt_grammar! {
            grammar Open(cx) {
                type Token = Word;
                type State = Operators;

                prefix  { cx.state.prefix(op) }   op @ _ <a>;
                infix   { cx.state.infix(op) }    <a> op @ _ <b>;
                postfix { cx.state.postfix(op) }  <a> op @ _;
                atom                              "x";
                $($rows)*
            }
        }
        let parse: Parse = |tokens, operators| Open::parse_with(tokens.iter().copied(), operators);
        (Open::TABLE, parse)
    }};
}

/// Every valid input of up to `length` tokens, with its tree.
fn sentences(parse: Parse, symbols: &[Word], length: usize) -> Vec<(Vec<Word>, Tree<Word>)> {
    let (mut valid, mut pending) = (Vec::new(), vec![Vec::new()]);
    while let Some(tokens) = pending.pop() {
        match parse(&tokens, &mut Operators::new()) {
            Ok(tree) => valid.push((tokens.clone(), tree)),
            Err(error) if error.is_incomplete() => {}
            Err(_) => continue,
        }
        if tokens.len() < length {
            pending.extend(symbols.iter().map(|symbol| [&tokens[..], &[symbol]].concat()));
        }
    }
    valid
}

/// Tries each symbol in each position, at powers around those that the grammars use.
#[track_caller]
fn agrees((table, parse): (Table, Parse), symbols: Word, length: usize) {
    let symbols = Vec::from_iter(symbols.split(' ').chain(["x"]));
    let valid = sentences(parse, &symbols, length);
    let after_operand =
        [5, 10, 11, 20, 49, 50, 51].map(|power| [Pair(power, power), Postfix(power)]);
    for fixity in after_operand.into_iter().flatten().chain([Prefix(30)]) {
        for symbol in &symbols {
            let mut unchecked = Operators::new();
            unchecked.define(symbol, fixity, ()).unwrap();
            let mut inputs = valid.iter().filter(|(tokens, _)| tokens.contains(symbol));
            let changed =
                inputs.find(|(tokens, tree)| parse(tokens, &mut unchecked).as_ref() != Ok(tree));
            let result = Operators::beside(table).define(symbol, fixity, ());
            // A row's own token is taken even where the two would happen to group alike.
            if matches!(result, Err(DefineError::Compiled { .. })) {
                continue;
            }
            assert_eq!(
                result.is_err(),
                changed.is_some(),
                "{fixity} {symbol}: {result:?}, {changed:?}"
            );
        }
    }
}

#[test]
fn closers_and_separators_through_rules() {
    let grammar = open_grammar! {
        atom        "[" <xs: item* sep "|"> "]";
        atom        "{" <e: 50> <end: closer>;
        postfix 10  <a> <links: link+>;

        rule item { "*" <e>; <e>; }
        rule closer { "}"; ";" "}"; }
        rule link { "<" <b: 11>; }
    };
    agrees(grammar, "[ | ] * { } ; <", 5);
}

#[test]
fn operands_side_by_side() {
    let grammar = open_grammar! {
        atom       "[" <xs: 50*> "]";
        atom       "(" <e: 50> ")";
        prefix 60  "-" <a>;
    };
    agrees(grammar, "[ ] ( ) -", 6);
}

#[test]
fn a_loose_operand_inside_a_tight_hole() {
    let grammar = open_grammar! {
        flags { plain }

        atom              "[" <e: 50> "]";
        atom              "{" <e: 50 with plain> "}";
        prefix        10  "!" <a> unless plain;
        prefix strict 1   "?" <a>;
        infix left    60  <a> "^" <b: 20>;
    };
    agrees(grammar, "[ ] { } ! ? ^", 5);
}

#[test]
fn operands_that_may_be_absent() {
    let grammar = open_grammar! {
        atom           "(" <e> ")";
        atom           "[" <e: 50> "]";
        atom           "{" <e: maybe> "}";
        infix left 20  <a> ".." <b?>;
        infix left 10  <a> "+" <b>;

        rule maybe { <e: 50>; ; }
    };
    agrees(grammar, "( ) [ ] { } .. +", 5);
}

#[test]
fn juxtaposition() {
    let grammar = open_grammar! {
        atom           "[" <e: 50> "]";
        atom           "{" <e: 20> "}";
        prefix     60  "-" <a>;
        infix left 40  <f> <y>;
    };
    agrees(grammar, "[ ] { } -", 5);
}

#[test]
fn a_closer_that_forbid_would_refuse() {
    let grammar = open_grammar! {
        forbid 20 with 60;

        atom           "[" <e: 50> "]";
        infix left 60  <a> "*" <b>;
    };
    agrees(grammar, "[ ] *", 5);
}

#[test]
fn a_guarded_row_shares_its_token_only_if_it_is_asked_first() {
    pratt_grammar! {
        grammar Guarded(cx) {
            type Token = Word;
            type State = Operators;

            atom                          "x";
            infix left 10                 <a> "+" <b> if cx.gap_after().is_empty();
            infix { cx.state.infix(op) }  <a> op @ _ <b>;
            infix left 10                 <a> "-" <b> if cx.gap_after().is_empty();
        }
    }
    let define =
        |symbol, fixity: Fixity| Operators::beside(Guarded::TABLE).define(symbol, fixity, ());
    assert_eq!(define("+", Infix(Left, 20)), Ok(()));
    assert_eq!(define("-", Infix(Left, 20)), Err(DefineError::Compiled { symbol: "-".into() }));
}
