//! One test for each kind of fault that other expression parsers have shipped.

use crate::support::{Word, characters, check, label_spans, on_small_stack, shown, words};
use pratt_runtime::{
    Associativity, Cursor, ErrorKind, Fixity, Limits, Operators, Tokens, pratt_grammar,
};

pratt_grammar! {
    grammar Math {
        type Token = char;

        atom           ('a'..='z' | '0'..='9');
        atom           '(' <e> ')';
        infix left  0  <a> '+' <b>;
        infix left  6  <a> '*' <b>;
        prefix      6  '-' <a>;
        infix right 7  <a> '^' <b>;
    }
}

pratt_grammar! {
    grammar Query {
        type Token = Word;
        levels { Closure, And, Not, Equal, Compare, Range, Sum, Cast }
        forbid Range with Range;

        atom                    ("a" | "b" | "c" | "x" | "y" | "1" | "2" | "3" | "4");
        atom                    "(" <e> ")";
        prefix         Closure  "||" <a>;
        infix left     And      <a> "AND" <b>;
        prefix strict  Not      "not" <a>;
        infix none     Equal    <a> "==" <b>;
        infix left     Compare  <a> "IS" "DISTINCT" "FROM" <b>;
        infix left     Compare  <a> "NOT" "LIKE" <b>;
        infix left     Compare  <a> "BETWEEN" <low: Compare> "AND" <high>;
        prefix         Range    ".." <b?>;
        infix left     Range    <a> ".." <b?>;
        infix left     Sum      <a> "+" <b>;
        postfix        Cast     <a> "as" "T";
    }
}

fn math(source: Word) -> String {
    shown(Math::parse(source.chars()))
}

fn query(source: Word) -> String {
    shown(Query::parse(words(source)))
}

#[test]
fn adjacent_levels_do_not_run_together() {
    assert_eq!(math("a^b*c"), "(* (^ a b) c)");
    assert_eq!(math("a*b^c"), "(* a (^ b c))");
}

#[test]
fn level_zero_is_not_taken_for_no_operator() {
    assert_eq!(math("a+b+c"), "(+ (+ a b) c)");
}

#[test]
fn a_non_associative_chain_does_not_stop_silently() {
    let error = Query::parse(words("a == b == c")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NonAssociative);
    assert_eq!(error.to_string(), "`==` and `==` cannot be chained without parentheses");
    assert_eq!(label_spans(&error), [7..9, 2..4]);
}

#[test]
fn leftover_input_is_not_dropped() {
    let error = Query::parse(words("a b")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::LeftoverInput, 2..3));
}

#[test]
fn a_prefix_does_not_swallow_a_looser_infix() {
    assert_eq!(math("-a+b"), "(+ (- a) b)");
}

#[test]
fn a_prefix_can_be_looser_than_an_infix() {
    assert_eq!(math("-x^-y"), "(- (^ x (- y)))");
}

#[test]
fn a_strict_prefix_is_not_let_in() {
    let error = Query::parse(words("a + not b")).unwrap_err();
    assert_eq!(error.to_string(), "`not` cannot follow `+` without parentheses");
    assert_eq!(error.help(), Some("put parentheses around `not` and its operand"));
    assert_eq!(query("a + ( not b )"), "(+ a (not b))");
}

#[test]
fn comparisons_chain_instead_of_folding() {
    pratt_grammar! {
        grammar Chains {
            type Token = Word;
            type Output = String;

            atom        name @ ("a" | "b" | "c")  => name.into();
            postfix 10  <first> <links: link+>    => format!("{first} {links:?}");

            rule link -> (Word, String) {
                "not" "in" <b: 11>  => ("not in", b);
                "!=" <b: 11>        => ("!=", b);
            }
        }
    }
    assert_eq!(
        shown(Chains::parse(words("a not in b != c"))),
        r#"a [("not in", "b"), ("!=", "c")]"#
    );
}

#[test]
fn the_last_operand_does_not_restart_at_power_zero() {
    assert_eq!(query("a IS DISTINCT FROM b AND c"), "(AND (IS-DISTINCT-FROM a b) c)");
}

#[test]
fn a_separator_can_also_be_an_operator() {
    assert_eq!(query("x BETWEEN 1 + 2 AND 4 AND y"), "(AND (BETWEEN-AND x (+ 1 2) 4) y)");
}

#[test]
fn half_of_an_operator_is_not_consumed() {
    let mut input = Tokens::new(words("1 NOT NULL"));
    assert_eq!(shown(Query::parse_from(&mut input)), "1");
    assert_eq!([input.advance(), input.advance()], [Some("NOT"), Some("NULL")]);
}

#[test]
fn a_cast_has_a_power_of_its_own() {
    assert_eq!(query("a as T .."), "(.. (as-T a))");
}

#[test]
fn the_forms_of_a_range_agree() {
    for source in [".. 1 .. 2", "1 .. 2 .. 3"] {
        assert_eq!(Query::parse(words(source)).unwrap_err().kind(), ErrorKind::Forbidden);
    }
}

#[test]
fn a_restriction_does_not_leak_into_brackets() {
    pratt_grammar! {
        grammar Conditions {
            type Token = char;
            flags { no_struct }

            atom        ('a'..='z' | 'P' | '1');
            atom        '?' <condition with no_struct> '{' '}';
            postfix 10  <f> '(' <argument> ')';
            postfix 10  <name> '{' 'x' ':' <value> '}' unless no_struct;
        }
    }
    let parse = |source| Conditions::parse(characters(source));
    assert_eq!(shown(parse("? f(P{x:1}) {}")), "(?{} (call f ({x:} P 1)))");
    assert_eq!(parse("? P{x:1} {}").unwrap_err().span(), 4..5);
}

pratt_grammar! {
    grammar Spaced(cx) {
        type Token = char;
        type Output = String;
        type State = Word;

        atom           c @ ('a'..='z' | '0'..='9')      => c.into();
        infix left 10  <a> '>' <b>                      => format!("({a} > {b})");
        infix left 20  <a> '>' '>' <b> if cx.touching() => format!("({a} >> {b})");
        infix left 30  <a> '-' <b> if !cx.state[cx.gap_before()].contains('\n')
                                                        => format!("({a} - {b})");
        prefix     40  '-' <a>                          => format!("(-{a})");
    }
}

#[test]
fn a_shift_is_two_angles_that_touch() {
    check(
        |mut source| Spaced::parse_with(characters(source), &mut source),
        &[("a >> b", "(a >> b)"), ("a > > b", "4..5: expected an expression after `>`, found `>`")],
    );
}

#[test]
fn an_operator_on_a_new_line_starts_another_expression() {
    let mut source = "1\n- 2 -\n3";
    let mut input = Tokens::new(characters(source));
    assert_eq!(shown(Spaced::parse_from(&mut input, &mut source)), "1");
    assert_eq!(shown(Spaced::parse_all(&mut input, &mut source)), "((-2) - 3)");
}

#[test]
fn a_long_right_chain_does_not_overflow_the_stack() {
    pratt_grammar! {
        grammar Arrows {
            type Token = Word;
            type Output = u32;

            atom            "a"           => 0;
            infix right 10  <_> "=>" <b>  => b + 1;
        }
    }
    let chain = || std::iter::repeat_n(["a", "=>"], 8000).flatten().chain(["a"]);
    on_small_stack(move || {
        assert_eq!(Arrows::parse(chain()).unwrap_err().kind(), ErrorKind::DepthLimit);
    });
    let lifted = move || Arrows::parse_all(&mut Tokens::new(chain()).with_limits(Limits::NONE));
    let roomy = std::thread::Builder::new().stack_size(64 << 20);
    assert_eq!(roomy.spawn(lifted).unwrap().join().unwrap(), Ok(8000));
}

#[test]
fn a_long_left_chain_does_not_overflow_in_drop() {
    #[derive(Debug, PartialEq)]
    struct Sum(Option<Box<[Sum; 2]>>);

    pratt_grammar! {
        grammar Sums {
            type Token = char;
            type Output = Sum;

            atom           '1'          => Sum(None);
            infix left 10  <a> '+' <b>  => Sum(Some(Box::new([a, b])));
        }
    }
    on_small_stack(|| {
        let error = Sums::parse("1+".chars().cycle().take(1_999_999)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::HeightLimit);
    });
}

pratt_grammar! {
    /// Its state counts the atoms' actions.
    grammar Counting(cx) {
        type Token = char;
        type Output = u32;
        type State = usize;

        atom           d @ ('0'..='9')  => { *cx.state += 1; d as u32 - '0' as u32 };
        atom           '(' <e> ')'      => e;
        infix left 10  <a> '+' <b>      => a + b;
        infix left 20  <a> '*' <b>      => a * b;
        infix left 20  <a> '/' <b>      => a.checked_div(b).ok_or("division by zero")?;
    }
}

#[test]
fn unclosed_input_does_not_take_exponential_time() {
    let mut actions = 0;
    let error = Counting::parse_with("1+2*(".repeat(200).chars(), &mut actions).unwrap_err();
    assert_eq!((error.kind(), actions), (ErrorKind::MissingOperand, 400));
}

#[test]
fn an_action_can_fail() {
    assert_eq!(
        shown(Counting::parse_with(characters("1 + 4 / 0"), &mut 0)),
        "4..9: division by zero"
    );
}

#[test]
fn a_run_time_operator_keeps_its_name() {
    pratt_grammar! {
        grammar Open(cx) {
            type Token = Word;
            type Output = String;
            type State = Operators;

            atom                          name @ ("a" | "b")  => name.into();
            infix { cx.state.infix(op) }  <a> op @ _ <b>      => format!("{op}({a}, {b})");
        }
    }
    let mut operators = Operators::new();
    operators.define("<+>", Fixity::Infix(Associativity::Left, 5), ()).unwrap();
    assert_eq!(shown(Open::parse_with(words("a <+> b"), &mut operators)), "<+>(a, b)");
}

#[test]
fn recovery_works_inside_an_expression() {
    let (tree, errors) = Math::parse_recovering(characters("(1 + ) * 2"));
    assert_eq!((tree.to_string().as_str(), errors.len()), ("(* (+ 1 (error)) 2)", 1));
}

#[test]
fn the_printer_does_not_lose_parentheses() {
    let product = Math::parse("(1+2)*3".chars()).unwrap();
    assert_eq!(Math::TABLE.print_tree(&product).unwrap(), "(1 + 2) * 3");
    let closure = Query::parse(words("a + ( || b ) + c")).unwrap();
    assert_eq!(Query::TABLE.print_tree(&closure).unwrap(), "a + (||b) + c");
}
