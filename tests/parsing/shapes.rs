//! Each form of hole and list, helper rules, and the table as data.

use crate::support::{characters, check, shown};
use pratt_runtime::{Associativity, Cursor, Error, Fixity, pratt_grammar};

fn digit(input: &mut impl Cursor<Token = char>) -> Result<u32, Error> {
    input.expect_map("a digit", |c| c.to_digit(10))
}

pratt_grammar! {
    /// A capital letter chooses the form of the hole.
    grammar Holes {
        type Token = char;
        type Output = String;
        levels { Sum, Product }

        atom  c @ ('a'..='z')                    => c.into();
        atom  'O' <e?> ';'                       => format!("{e:?}");
        atom  'P' <e: Product> '+'               => e;
        atom  'M' <xs*> ';'                      => format!("{xs:?}");
        atom  'S' <xs* sep ','> ';'              => format!("{xs:?}");
        atom  'N' <xs+ sep ','> ';'              => format!("{xs:?}");
        atom  'T' <xs+ sep ',' trailing> ';'     => format!("{xs:?}");
        atom  'U' <xs: Product* sep '+'> ';'     => format!("{xs:?}");
        atom  'C' <ws: when+> <last: other?> ';' => format!("{ws:?} {last:?}");
        atom  'A' <xs: argument* sep ','> ';'    => xs.join(" ");
        atom  'D' <d = digit>                    => format!("{d}");
        atom  'E' <d = digit?> ';'               => format!("{d:?}");
        atom  'F' <ds = digit* sep ',' trailing> ';'  => format!("{ds:?}");
        atom  'G' <s: sign> <d = digit>          => format!("{}", s * d as i32);

        infix left Sum      <a> '+' <b>  => format!("({a}+{b})");
        infix left Product  <a> '*' <b>  => format!("({a}*{b})");

        rule when -> (String, String) { '?' <c> ':' <v> => (c, v); }
        rule other                    { '|' <v> => v; }
        rule sign -> i32              { '-' => -1; => 1; }
        rule argument {
            name @ ('a'..='z') '=' <v>  => format!("{name}:{v}");
            <v>                         => v;
        }
    }
}

fn holes(source: &str) -> Result<String, Error> {
    Holes::parse(characters(source)).map(|text| text.replace('"', ""))
}

#[test]
fn optional_and_powered_operands() {
    check(holes, &[("O;", "None"), ("O a+b;", "Some((a+b))"), ("P a*b + + c", "((a*b)+c)")]);
}

#[test]
fn lists() {
    check(
        holes,
        &[
            ("M;", "[]"),
            ("M a b+c d;", "[a, (b+c), d]"),
            ("S;", "[]"),
            ("S a,b;", "[a, b]"),
            ("S a,;", "4..5: expected an expression after `,`, found `;`"),
            ("S,;", "1..2: expected an expression or `;`, found `,`"),
            ("N;", "1..2: expected an expression after `N`, found `;`"),
            ("T a;", "[a]"),
            ("T a,b,;", "[a, b]"),
            ("T a,,;", "4..5: expected an expression or `;`, found `,`"),
            ("U a*b+c;", "[(a*b), c]"),
        ],
    );
}

#[test]
fn helper_rules() {
    check(
        holes,
        &[
            ("C ?a:b ?c:d |e;", "[(a, b), (c, d)] Some(e)"),
            ("C ?a:b;", "[(a, b)] None"),
            ("C |e;", "2..3: expected `?` after `C`, found `|`"),
            ("C ?a:b c", "7..8: expected an operator, `?`, `|` or `;`, found `c`"),
            ("A k=a, k+a, k;", "k:a (k+a) k"),
            ("G-4 + G4", "(-4+4)"),
        ],
    );
}

#[test]
fn hand_written_functions() {
    check(
        holes,
        &[
            ("D1 + a", "(1+a)"),
            ("Da", "1..2: expected a digit, found `a`"),
            ("E; + E2;", "(None+Some(2))"),
            ("F;", "[]"),
            ("F1,2,;", "[1, 2]"),
        ],
    );
}

#[test]
fn the_longer_of_two_rows_that_share_a_beginning_wins() {
    pratt_grammar! {
        grammar Shared {
            type Token = char;
            type Output = String;

            atom           c @ ('a'..='z')                  => c.into();
            atom           '(' ')'                          => "unit".into();
            atom           '(' <e> ')'                      => e;
            atom           '(' <a> ',' <b> ')'              => format!("pair[{a} {b}]");
            prefix     5   '?' <c> ':' <a>                  => format!("if[{c} {a}]");
            prefix     5   '?' <c> ':' <a> '|' <b>          => format!("if[{c} {a} {b}]");
            infix left 1   <a> ';' <b>                      => format!("then[{a} {b}]");
        }
    }
    check(
        |source| Shared::parse(characters(source)),
        &[
            ("((), (a))", "pair[unit a]"),
            ("?a: ?b: c | d", "if[a if[b c d]]"),
            ("?a: b; c", "then[if[a b] c]"),
            ("?a: b; c | d", "9..10: expected an operator or the end of the input, found `|`"),
            ("(a b", "3..4: expected an operator, `,` or `)`, found `b`"),
        ],
    );
}

#[test]
fn a_start_rule_is_the_whole_input() {
    pratt_grammar! {
        grammar Lines {
            type Token = char;
            type Output = u32;
            start lines;

            atom           '1'          => 1;
            infix left 10  <a> '+' <b>  => a + b;

            rule lines -> Vec<u32> { <lines* sep ';' trailing> => lines; }
        }
    }
    assert_eq!(Lines::parse("1+1;1;".chars()), Ok(vec![2, 1]));
    assert_eq!(Lines::parse("".chars()), Ok(vec![]));
    assert_eq!(Lines::parse("1;;".chars()).unwrap_err().span(), 2..3);
}

#[test]
fn the_table_is_data() {
    pratt_grammar! {
        grammar Small {
            type Token = char;
            levels { Sum, Sign = 35, Call }

            atom             'x';
            postfix    Call  <f> '(' <args* sep ','> ')';
            /// Adds.
            infix left Sum   <a> '+' <b>;
            infix (41, 40)   <a> '^' <b>;
            prefix strict Sign  '-' <a>;
        }
    }
    assert_eq!((Small::Sum, Small::Sign, Small::Call), (10, 35, 45));
    assert_eq!(shown(Small::parse("-x^x()".chars())), "(- (^ x (call x)))");
    let [atom, _, sum, pair, _] = Small::TABLE.rows() else { panic!("five rows") };
    assert_eq!((atom.is_atom(), atom.fixity()), (true, None));
    assert_eq!(sum.fixity(), Some(Fixity::Infix(Associativity::Left, 10)));
    assert_eq!((sum.shape(), sum.level_name(), sum.doc()), ("<a> + <b>", Some("Sum"), "Adds."));
    assert_eq!((pair.fixity(), pair.level_name()), (Some(Fixity::Pair(41, 40)), None));
    assert_eq!(
        Small::TABLE.to_string().lines().collect::<Vec<_>>(),
        [
            "infix left     Sum       <a> + <b>              Adds.",
            "prefix strict  Sign      - <a>",
            "infix          (41, 40)  <a> ^ <b>",
            "postfix        Call      <f> ( <args* sep ,> )",
            "atom                     x",
        ]
    );
}

#[test]
fn the_table_shows_strict_and_none() {
    pratt_grammar! {
        grammar Restrained {
            type Token = char;

            atom                     'x';
            atom strict 60           'n';
            infix strict none 10     <a> '.' <b?>;
            infix strict (21, 20)    <a> '^' <b?>;
            prefix strict none 30    '!' <a?>;
            prefix none 40           '-' <a>;
            postfix strict 45        <a> '?';
            postfix strict none 50   <a> '%';
        }
    }
    assert_eq!(
        Restrained::TABLE.to_string().lines().collect::<Vec<_>>(),
        [
            "infix strict none    10        <a> . <b?>",
            "infix strict         (21, 20)  <a> ^ <b?>",
            "prefix strict none   30        ! <a?>",
            "prefix none          40        - <a>",
            "postfix strict       45        <a> ?",
            "postfix strict none  50        <a> %",
            "atom                           x",
            "atom strict          60        n",
        ]
    );
}

pratt_grammar! {
    grammar Links {
        type Token = char;

        atom            'a'..='z';
        atom            '[' <slots: slot+ sep ','> ']';
        infix left  5   <a> '<' '-' <b>;
        postfix     10  <first> <links: link+>;
        prefix      20  '-' <a>;

        rule link { '<' <b: 11>; }
        rule slot { <e>; ; }
    }
}

#[test]
fn a_longer_operator_ends_a_chain() {
    let cases = [("a<b<c", "(chain a (< b) (< c))"), ("a<b<-c", "(<- (chain a (< b)) c)")];
    check(|text| Links::parse(characters(text)), &cases);
}

#[test]
fn a_rule_without_actions_can_have_an_empty_row() {
    check(|text| Links::parse(characters(text)), &[("[a,,b]", "([] a slot b)")]);
    let (tree, errors) = Links::parse_recovering(characters("[a b,c]"));
    assert_eq!((tree.to_string().as_str(), errors.len()), ("([] a b c)", 1));
}

fn nothing(_: &mut impl Cursor<Token = char>) -> Result<(), Error> {
    Ok(())
}

pratt_grammar! {
    grammar Repeated {
        type Token = char;
        type Output = String;
        recover => "error".into();

        atom  '{' <digits = digit*> '}'  => format!("{digits:?}");
        atom  '<' <_ = nothing*> '>'     => "empty".into();
    }
}

#[test]
fn a_function_repeats_up_to_its_closer_and_must_consume() {
    let cases = [
        ("{123}", "[1, 2, 3]"),
        ("{1x}", "2..3: expected `}` or a digit, found `x`"),
        ("<>", "empty"),
        ("<x>", "1..2: expected `>`, found `x`"),
    ];
    check(|text| Repeated::parse(characters(text)), &cases);
    let (value, errors) = Repeated::parse_recovering(characters("{1x2}"));
    assert_eq!((value.as_str(), errors.len()), ("[1, 2]", 1));
}
