//! What works on tokens works on text.

use crate::support::{check, shown};
use pratt_runtime::{
    Associativity, Cursor, Error, ErrorKind, Fixity, Lexeme, Limits, Operators, Text, Tree,
    pratt_grammar,
};

pratt_grammar! {
    pub grammar Calc {
        type Output = f64;

        lexer {
            skip r"\s+";
            Num = r"[0-9]+(\.[0-9]+)?" as "a number";
        }

        atom            Num(n)       => n.parse()?;
        atom            "(" <e> ")"  => e;
        infix left  10  <a> "+" <b>  => a + b;
        infix left  10  <a> "-" <b>  => a - b;
        infix left  20  <a> "*" <b>  => a * b;
        prefix      30  "-" <a>      => -a;
    }
}

#[test]
fn text_goes_in_and_a_value_comes_out() {
    fn apply(parse: impl Fn(&str) -> Result<f64, Error>) -> Result<f64, Error> {
        parse(&String::from("(10 + 2) * 3"))
    }
    assert_eq!(apply(Calc::parse), Ok(36.0));
}

#[test]
fn limits_hold() {
    let mut input = Calc::lex("(((1)))").with_limits(Limits::DEFAULT.with_depth(2));
    assert_eq!(Calc::parse_all(&mut input).unwrap_err().kind(), ErrorKind::DepthLimit);
    assert!(Calc::parse(&"(".repeat(1_000_000)).unwrap_err().is_limit());
}

fn type_name<'s>(input: &mut Text<'s>) -> Result<&'s str, Error> {
    Ok(input.expect("a type", |token| token.kind == Names::<()>::Name)?.text)
}

fn any_token<'s>(input: &mut impl Cursor<Token = Lexeme<'s>>) -> Result<&'s str, Error> {
    input.expect_map("a token", |token| Some(token.text))
}

pratt_grammar! {
    grammar Names<'src, T>(cx) where T: Default {
        type Output = Vec<&'src str>;
        type State = (usize, T);
        lexer { skip r"\s+"; Name = "[a-z]+"; Num = "[0-9]+"; }
        tokens { "a sign" = "+" | "-", "a value" = Name | Num, "times" = "*" }
        exhaustive;

        atom           Name(n) | Num(n)              => { cx.state.0 += 1; vec![n] };
        atom           "'" <t = any_token>           => vec![t];
        postfix    30  <a> "as" <t = type_name>      => [a, vec![t]].concat();
        infix left 10  <a> op @ "a sign" <b>         => [a, b, vec![op.text]].concat();
        infix left 20  <a> "times" <b>               => [a, b].concat();
        postfix    30  <a> "." "a value"             => a;
        postfix    30  <a> "!" if !cx.source()[cx.gap_before()].contains('\n') => a;
    }
}

#[test]
fn state_functions_aliases_and_guards_work() {
    let mut state = (0, ());
    check(
        |text| Names::parse_with(text, &mut state).map(|names| names.join(" ")),
        &[
            ("a as int - 2 * '+", "a int 2 + -"),
            ("a.b!", "a"),
            ("a as 12", "5..7: expected a type, found `12`"),
            ("a.*", "2..3: expected a value after `.`, found `*`"),
            ("a\n!", "2..3: expected an operator or the end of the input, found `!`"),
        ],
    );
    assert_eq!(state.0, 6);
}

pratt_grammar! {
    grammar Open(cx) {
        type Output = String;
        type State = Operators<()>;
        lexer { skip " "; Name = "[a-z]+"; Op = "[+<>*]+" as "an operator's name"; }

        atom                          Name(n)         => n.into();
        infix left 10                 <a> "+" <b>     => format!("({a} + {b})");
        infix { cx.state.infix(op) }  <a> Op(op) <b>  => format!("({a} {op} {b})");
    }
}

#[test]
fn operators_can_be_defined_at_run_time() {
    let mut operators = Operators::beside(Open::TABLE);
    operators.define("<+>", Fixity::Infix(Associativity::Left, 20), ()).unwrap();
    check(
        |text| Open::parse_with(text, &mut operators),
        &[("a+b<+>c", "(a + (b <+> c))"), ("a ** b", "2..4: operator `**` is not defined")],
    );
}

pratt_grammar! {
    pub grammar Calls {
        lexer { skip " +"; Name = "[a-z]+" as "a name"; Str = "'[^']*'" as "a string"; }

        atom           Name | Str;
        atom           "(" <e> ")";
        infix left 10  <a> "+" <b>;
        postfix    20  <f> "(" <args* sep ","> ")";
    }
}

#[test]
fn the_tree_knows_each_tokens_text() {
    assert_eq!(shown(Calls::parse("f(x, 'y z') + (g)")), "(+ (call f x 'y z') g)");
}

#[test]
fn a_stored_tree_opens_with_strings_for_tokens() {
    let tree = Calls::parse("f(x, '\"é\n') + (g)").unwrap();
    let (json, bytes) = (serde_json::json!(tree), postcard::to_allocvec(&tree).unwrap());
    let from_json: Tree<String> = serde_json::from_str(&json.to_string()).unwrap();
    for loaded in [from_json, postcard::from_bytes(&bytes).unwrap()] {
        assert_eq!(serde_json::json!(loaded), json);
        assert_eq!(loaded.root().token().unwrap(), "+");
        assert_eq!(Calls::TABLE.print_tree(&loaded).unwrap(), "f(x,'\"é\n')+g");
    }
}

#[test]
fn recovery_goes_on_after_text_that_is_no_token() {
    let (tree, errors) = Calls::parse_recovering("f(a + $$, b, c, d e) + 'x");
    let spans: Vec<_> = errors.iter().map(Error::span).collect();
    assert_eq!(spans, [6..7, 18..19, 23..25]);
    assert!(tree.to_string().starts_with("(+ (call f (+ a "), "{tree}");
    assert!(errors[2].is_incomplete());
}

#[test]
fn suggestions_name_the_next_tokens() {
    let sorted = |text| {
        Calls::next_tokens(text).map(|mut names| {
            names.sort_unstable();
            names
        })
    };
    assert_eq!(sorted("f(a ").unwrap(), ["(", ")", "+", ","]);
    assert_eq!(sorted("a +").unwrap(), ["(", "a name", "a string"]);
    assert_eq!(sorted("a $ ").unwrap_err().kind(), ErrorKind::InvalidToken);
}
