//! `Operators` and `Builder`.

use crate::support::{Word, check, shown, words};
use pratt_runtime::Associativity::{Left, Right};
use pratt_runtime::Fixity::{Infix, Pair, Postfix, Prefix};
use pratt_runtime::{
    Application, Builder, DefineError, Error, ErrorKind, Fixities, Fixity, Operators, pratt_grammar,
};

pratt_grammar! {
    grammar Open(cx) {
        type Token = Word;
        type State = Operators;

        atom                              ("a" | "b" | "c");
        atom                              "(" <e> ")";
        atom                              "[" <xs: 8* sep ","> "]";
        infix right 5                     <c> "?" <a> ":" <b>;
        infix left 10                     <a> "+" <b>;
        infix left 10                     <a> "not" "in" <b>;
        prefix     30                     "-" <a>;
        infix right 40                    <a> "**" <b: 30>;
        infix   { cx.state.infix(op) }    <a> op @ ("<+>" | "!" | "~") <b>;
        prefix  { cx.state.prefix(op) }   op @ ("<+>" | "!" | "~") <a>;
        postfix { cx.state.postfix(op) }  <a> op @ ("<+>" | "!" | "~");
    }
}

fn operators(definitions: &[(Word, Fixity)]) -> Operators {
    let mut operators = Operators::beside(Open::TABLE);
    for &(symbol, fixity) in definitions {
        operators.define(symbol, fixity, ()).unwrap();
    }
    operators
}

fn listed(operators: &Operators) -> Vec<(String, Fixity)> {
    operators.iter().map(|(symbol, entry)| (symbol.into(), entry.fixity)).collect()
}

#[test]
fn they_share_one_scale_with_compiled_rows() {
    let mut operators =
        operators(&[("<+>", Infix(Left, 10)), ("!", Postfix(20)), ("!", Prefix(7))]);
    check(
        |source| Open::parse_with(words(source), &mut operators),
        &[
            ("a + b <+> c + a", "(+ (<+> (+ a b) c) a)"),
            ("a + - b !", "(+ a (! (- b)))"),
            ("! a + b ? a : b", "(?: (! (+ a b)) a b)"),
            ("a ~ b", "2..3: operator `~` is not defined"),
            ("( <+> a )", "2..5: operator `<+>` is not defined as a prefix"),
        ],
    );
}

#[test]
fn a_tree_prints_by_the_powers_that_it_was_parsed_with() {
    let mut operators = operators(&[("<+>", Infix(Right, 20)), ("~", Prefix(1))]);
    let tree = Open::parse_with(words("( ( a + b ) <+> ( b <+> ( ~ c ) ) ) + a"), &mut operators);
    assert_eq!(Open::TABLE.print_tree(&tree.unwrap()).unwrap(), "(a + b) <+> b <+> (~c) + a");
}

#[test]
fn redefining_and_removing() {
    let mut operators = operators(&[("~", Infix(Left, 20)), ("~", Prefix(50))]);
    let parse = |operators: &mut _| shown(Open::parse_with(words("a ~ b ~ c"), operators));
    assert_eq!(parse(&mut operators), "(~ (~ a b) c)");
    operators.define("~", Infix(Right, 20), ()).unwrap();
    assert_eq!(parse(&mut operators), "(~ a (~ b c))");
    assert_eq!([operators.remove("~"), operators.remove("~")], [true, false]);
    assert_eq!(listed(&operators), []);
}

#[test]
fn closing_a_scope_undoes_its_changes() {
    let mut operators = operators(&[("~", Infix(Left, 20)), ("!", Postfix(50))]);
    let outermost = listed(&operators);
    operators.push_scope();
    operators.define("~", Pair(1, 2), ()).unwrap();
    operators.remove("!");
    operators.define("!", Infix(Right, 20), ()).unwrap();
    let middle = listed(&operators);
    operators.push_scope();
    operators.define("<+>", Prefix(3), ()).unwrap();
    operators.remove("~");
    assert!(operators.pop_scope());
    assert_eq!(listed(&operators), middle);
    assert_eq!([operators.pop_scope(), operators.pop_scope()], [true, false]);
    assert_eq!(listed(&operators), outermost);
}

#[test]
fn each_position_carries_its_own_value() {
    let mut operators = Operators::new();
    operators.define("-", Prefix(2), "negate").unwrap();
    operators.define("-", Infix(Left, 1), "subtract").unwrap();
    let found = [operators.get_prefix("-"), operators.get_infix("-"), operators.get_postfix("-")];
    assert_eq!(found.map(|entry| Some(entry?.value)), [Some("negate"), Some("subtract"), None]);
}

#[test]
fn a_refused_definition_changes_nothing() {
    let mut operators = operators(&[("~", Infix(Left, 20)), ("!", Postfix(50))]);
    let before = listed(&operators);
    for (symbol, fixity, message) in [
        ("", Prefix(1), "an operator's symbol cannot be empty"),
        ("~", Postfix(20), "`~` cannot be both infix and postfix"),
        ("!", Pair(1, 2), "`!` cannot be both infix and postfix"),
        ("+", Postfix(20), "`+` cannot be both infix and postfix"),
        ("$", Infix(Right, 20), "level 20 is already left-associative, because of `~`"),
        ("~", Infix(Left, 40), "level 40 is already right-associative, because of `**`"),
        ("+", Infix(Left, 10), "`+` is built in and cannot be redefined"),
        ("not in", Pair(1, 2), "`not in` is built in and cannot be redefined"),
        ("?", Pair(1, 2), "`?` is built in and cannot be redefined"),
        ("(", Prefix(1), "`(` is built in and cannot be redefined"),
        (
            ":",
            Pair(1, 2),
            "`:` ends an operand in `<c> ? <a> : <b>`, and would be read as an operator there",
        ),
        (
            ",",
            Postfix(8),
            "`,` ends an operand in `[ <xs: 8* sep ,> ]`, and would be read as an operator there",
        ),
    ] {
        let error: DefineError = operators.define(symbol, fixity, ()).unwrap_err();
        assert_eq!(error.to_string(), message);
        assert_eq!(listed(&operators), before);
    }
    for (symbol, fixity) in
        [(",", Infix(Left, 7)), (":", Prefix(1)), ("-", Pair(1, 2)), ("not", Postfix(1))]
    {
        assert_eq!(operators.define(symbol, fixity, ()), Ok(()));
    }
}

#[test]
fn the_longest_defined_symbol_matches() {
    let operators = operators(&["<", "<=>", "<+", "→", "→→"].map(|symbol| (symbol, Prefix(1))));
    let texts = ["<=> a", "<= a", "<+>", "→→→", "→é", "=>", ""];
    let expected = [Some("<=>"), Some("<"), Some("<+"), Some("→→"), Some("→"), None, None];
    assert_eq!(texts.map(|text| operators.longest_match(text)), expected);
}

fn combine(application: Application<Word, String>) -> String {
    match application {
        Application::Infix(a, op, b) => format!("({op} {a} {b})"),
        Application::Prefix(op, a) | Application::Postfix(a, op) => format!("({op} {a})"),
    }
}

/// Numbers are operands, and `not_in` is the two tokens `not in`.
fn build(fixities: &dyn Fixities, source: Word) -> Result<String, Error> {
    let mut builder = Builder::new(fixities, combine);
    for word in source.split_whitespace() {
        match word {
            "not_in" => builder.operator("not in")?,
            _ if word.parse::<u8>().is_ok() => builder.operand(word.into())?,
            _ => builder.operator(word)?,
        };
    }
    builder.finish()
}

#[test]
fn the_builder_takes_powers_from_both_kinds_of_table() {
    let operators = operators(&[("*", Infix(Left, 20)), ("!", Postfix(35))]);
    check(
        |source| build(&operators, source),
        &[
            ("1 + 2 * 3 + 4", "(+ (+ 1 (* 2 3)) 4)"),
            ("1 not_in - 2 * 3", "(not in 1 (* (- 2) 3))"),
            ("1 ** 2 !", "(** 1 (! 2))"),
            ("", "0..0: expected an expression, found the end of the input"),
            ("1 +", "2..2: expected an expression after `+`, found the end of the input"),
            ("1 + * 2", "2..3: expected an expression after `+`, found `*`"),
            ("1 2", "1..2: expected an operator or the end of the input, found an operand"),
            ("1 ? 2", "1..2: operator `?` is not defined"),
        ],
    );
}

#[test]
fn the_builder_keeps_to_strict_and_none() {
    pratt_grammar! {
        grammar Restrained {
            type Token = Word;

            atom                    "1";
            infix left 10           <a> "+" <b>;
            infix strict left 20    <a> "as" <b: 40>;
            infix left 30           <a> "*" <b>;
            prefix none 35          "-" <a>;
            postfix strict none 40  <a> "!";
            postfix 50              <a> "?";
        }
    }
    check(
        |source| build(&Restrained::TABLE, source),
        &[
            ("1 as 2 ? + 3", "(+ (as 1 (? 2)) 3)"),
            ("1 as 2 * 3", "3..4: `*` cannot follow `as` without parentheses"),
            ("1 + 1 as - 2 * 3", "6..7: `*` cannot follow `as` without parentheses"),
            ("1 ? ! * - 2", "(* (! (? 1)) (- 2))"),
            ("1 ! ?", "2..3: `?` cannot follow `!` without parentheses"),
            ("1 ! !", "2..3: `!` and `!` cannot be chained without parentheses"),
            ("- - 1", "1..2: `-` cannot follow `-` without parentheses"),
        ],
    );
}

#[test]
fn a_refused_push_leaves_the_builder_usable() {
    let operators = operators(&[("=", Infix(pratt_runtime::Associativity::None, 7))]);
    let mut builder = Builder::new(&operators, combine);
    builder.operand("1".into()).unwrap().operator("=").unwrap().operand("2".into()).unwrap();
    builder.operator("+").unwrap().operand("3".into()).unwrap();
    assert_eq!(builder.operator("=").unwrap_err().kind(), ErrorKind::NonAssociative);
    builder.operator("**").unwrap().operand("4".into()).unwrap();
    assert_eq!(shown(builder.finish()), "(= 1 (+ 2 (** 3 4)))");
}

#[test]
fn a_prefix_cannot_take_a_closer_or_a_separator_for_the_start_of_an_operand() {
    pratt_grammar! {
        grammar Lists(cx) {
            type Token = Word;
            type State = Operators;

            atom                             "a";
            atom                             "[" <xs* sep ","> "]";
            atom                             "{" <xs: 91* sep ";"> "}";
            atom                             "|" <x: 91> "!";
            infix left 90                    <f> <x>;
            prefix { cx.state.prefix(op) }   op @ _ <a>;
        }
    }
    let refused = |symbol| {
        let result = Operators::beside(Lists::TABLE).define(symbol, Fixity::Prefix(5), ());
        matches!(result, Err(DefineError::Swallowed { .. }))
    };
    assert_eq!([",", "]", "}", ";", "!"].map(refused), [true, true, true, false, false]);
}
