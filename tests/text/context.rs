//! Tokens that depend on where they stand: contextual ones, and soft keywords.

use crate::support::check;
use pratt_runtime::{Error, pratt_grammar};

pratt_grammar! {
    grammar Slashes {
        lexer {
            skip " +";
            Name = "[a-z]+" as "a name";
            contextual Regex = "/[^/]+/" as "a regex";
            contextual Path  = "[a-z]+(/[a-z]+)*" as "a path";
            contextual ">";
        }
        flags { no_regex }

        atom           Name;
        atom           Regex unless no_regex;
        atom           "(" <e> ")";
        atom           "[" <all* sep ","> "]";
        atom           "use" Path;
        atom           "@" <paths: (Path)*> ";";
        atom           "#" <e with no_regex> ";";
        atom           "return" <e?> ";";
        infix left 10  <a> (">>" | "/=") <b>;
        infix left 20  <a> "/" <b>;
        prefix     30  "/" <a>;
        postfix    40  <a> "as" <t: ty>;

        rule ty { Name "<" <t: ty> ">"; Name; }
    }
}

fn printed(text: &str) -> Result<String, Error> {
    Slashes::parse(text).map(|tree| tree.to_string())
}

#[test]
fn a_contextual_token_is_tried_only_where_a_row_can_take_it() {
    check(
        printed,
        &[
            ("a / b / c", "(/ (/ a b) c)"),
            ("/ b / / /=/", "(/ / b / /=/)"),
            ("[/a/, /,/]", "([] /a/ /,/)"),
            ("return /;/;", "(return; /;/)"),
            ("/a", "(/ a)"),
            ("#/a/b;", "(#; (/ (/ a) b))"),
        ],
    );
}

#[test]
fn a_contextual_token_goes_before_longer_ones_and_keywords() {
    check(
        printed,
        &[
            ("use use/as / a", "(/ (use use/as) a)"),
            ("@a/b return;", "(@; a/b return)"),
            ("a as b<c<d>> >> e", "(>> (as a (<> b (<> c d))) e)"),
        ],
    );
}

pratt_grammar! {
    grammar Angles {
        lexer { skip " +"; Name = "[a-z]+" as "a name"; contextual ">"; }

        atom           Name;
        atom           "@" <op: comparison> Name;
        atom           "@" Name;
        atom           "#" (">" | ">=") Name;
        infix none 10  <a> (">" | ">=") <b>;
        infix left 20  <a> ">>" <b>;
        postfix    30  <a> "as" <t: ty>;
        postfix    30  <a> "." ">" Name;
        postfix    30  <a> "." ">>" Name;

        rule ty { Name "<" <t: ty> ">"; Name; }
        rule comparison { ">"; ">="; }
    }
}

#[test]
fn a_longer_spelling_that_a_row_can_take_goes_before_a_contextual_one() {
    let tokens = |text| {
        let tree = Angles::parse(text).unwrap();
        (Angles::TABLE.print_tree(&tree).unwrap(), tree.to_string())
    };
    assert_eq!(tokens("a >> b > c").1, "(> (>> a b) c)");
    assert_eq!(tokens("a as b<c<d>>>>e >= f").1, "(>= (>> (as a (<> b (<> c d))) e) f)");
    for text in ["@>=a", "@>a", "#>=a", "#>a", "a.>>b", "a.>b", "a>>b>=c", "a as b<c<d>>"] {
        assert_eq!(tokens(text).0, text);
    }
}

#[test]
fn a_contextual_spelling_out_of_place_is_no_stray_character() {
    let error = Angles::parse("a >> > b").unwrap_err();
    assert_eq!(error.to_string(), "expected an expression after `>>`, found `>`");
}

#[test]
fn a_contextual_token_can_be_unfinished() {
    let error = Slashes::parse("(/a b").unwrap_err();
    assert_eq!((error.span(), error.to_string()), (1..5, "this regex never ends".into()));
}

pratt_grammar! {
    grammar Guarded(cx) {
        type Output = String;
        lexer { skip " "; Name = "[a-z]+"; contextual Tag = "<[a-z]+>"; }

        atom           Name(n)                   => n.into();
        atom           Tag("<b>")                => "bold".into();
        atom           Tag(t) if t.len() > 4     => format!("tag {t}");
        atom           "<" <e> ">"               => format!("({e})");
        postfix 10     <a> "." Tag(t)            => format!("{a} dot {t}");
        postfix 10     <a> "." "<" "<" <e> ">"   => format!("{a} dot ({e})");
        postfix 10     <a> "."                   => format!("{a} dot");
        infix left 5   <a> "<" <b>               => format!("{a} below {b}");
    }
}

#[test]
fn text_that_no_row_takes_as_a_contextual_token_is_read_as_usual() {
    check(
        Guarded::parse,
        &[
            ("<b>", "bold"),
            ("<div>", "tag <div>"),
            ("<i>", "(i)"),
            ("a.<i>", "a dot <i>"),
            ("a.<<i>", "a dot (i)"),
            ("a.<i", "a dot below i"),
        ],
    );
}

pratt_grammar! {
    grammar Soft {
        type Output = String;

        lexer {
            skip " +";
            Name = "[a-z]+" as "a name";
            soft "from", "of", "async", "match" as Name;
        }

        atom           Name(n)                            => n.into();
        atom           "async" "fn" Name(n)               => format!("(async-fn {n})");
        atom           "match" <e> ";"                    => format!("(match {e})");
        atom           "for" Name(n) "of" <e> ";"         => format!("(for {n} {e})");
        atom           "import" <names: Name(n)*> "from" <e> ";" => format!("(import {names:?} {e})");
        atom           "break" <label: Name(n)?> ";"      => format!("(break {label:?})");
        atom           "'" t @ Name                       => format!("{}", t.kind == Soft::Name);
        infix left 10  <a> "of" <b>                       => format!("(of {a} {b})");
        postfix    20  <a> "." Name(n)                    => format!("{a}.{n}");
    }
}

#[test]
fn a_soft_keyword_is_a_name_wherever_no_row_takes_it_as_a_keyword() {
    check(
        Soft::parse,
        &[
            ("of of of", "(of of of)"),
            ("for of of of;", "(for of of)"),
            ("async fn async", "(async-fn async)"),
            ("async.from.match", "async.from.match"),
            ("match from;", "(match from)"),
            ("import a of from from;", r#"(import ["a", "of"] from)"#),
            ("break from;", r#"(break Some("from"))"#),
            ("'of", "true"),
            ("for for", "4..7: expected a name after `for`, found `for`"),
            ("match", "5..5: expected an expression after `match`, found the end of the input"),
        ],
    );
}

pratt_grammar! {
    grammar SoftTree {
        lexer { skip " "; Name = "(?i)[a-z]+" as "a name"; soft "of" as Name; ignore_case; }

        atom           Name;
        infix left 10  <a> "of" <b>;
    }
}

#[test]
fn a_soft_keyword_keeps_its_text_in_the_tree() {
    let tree = SoftTree::parse("OF of Of").unwrap();
    assert_eq!(tree.to_string(), "(of OF Of)");
    assert_eq!(SoftTree::TABLE.print_tree(&tree).unwrap(), "OF of Of");
    assert_eq!(SoftTree::next_tokens("").unwrap(), ["a name"]);
}

pratt_grammar! {
    grammar Pieces(cx) {
        type Output = String;
        recover => "?".into();

        lexer {
            skip " +";
            Name = "[a-z]+" as "a name";
            Head = r"`[^`{]*\{";
            contextual Middle = r"\}[^`{]*\{" as "a template";
            contextual Tail   = r"\}[^`{]*`" as "a template";
            contextual Symbol = ":[a-z]+";
            contextual Quote  = "'" then to_the_quote as "a quote";
            soft "get" as Name;
        }

        atom           Name(n) | Symbol(n) | Quote(n)                          => n.into();
        atom           "{" <e> "}"                                             => format!("{{{e}}}");
        atom           "[" <all: entry* sep ","> "]"                           => all.join(";");
        atom           Head(h) <e> <more: (Middle(m) <x>)*> Tail(t)            => format!("{h}{e}{more:?}{t}");
        postfix    30  <a> "!" if !cx.starts_operand(0)                        => format!("{a}!");
        infix left 20  <a> "!" <b>                                             => format!("({a} ! {b})");
        infix left 10  <a> ":" <b>                                             => format!("({a} : {b})");

        rule entry {
            <k: key> "=" <e>  => format!("{k}={e}");
            "get" <k: key>    => format!("getter {k}");
            ":" <e>           => format!("spread {e}");
            <e>               => e;
        }
        rule key { Name(n) => n.into(); }
    }
}

fn to_the_quote(_: &str, rest: &str) -> Result<usize, ()> {
    rest.find('\'').map(|at| at + 1).ok_or(())
}

#[test]
fn both_kinds_are_seen_through_rules_shapes_and_guards() {
    check(
        Pieces::parse,
        &[
            ("`a {{b}} $ {c}'`", r#"`a {{b}[("} $ {", "c")]}'`"#),
            ("a :b", "(a : b)"),
            ("a ! :b", "(a ! :b)"),
            ("a ! : b", "(a! : b)"),
            ("a ! '$'", "(a ! '$')"),
            ("[get get, get = a, get, :a, : a]", "getter get;get=a;get;:a;spread a"),
            ("`{a} b", "3..6: this template never ends"),
            ("a ! 'b", "4..6: this quote never ends"),
        ],
    );
}

#[test]
fn recovery_stops_at_a_contextual_closer() {
    let (value, errors) = Pieces::parse_recovering("[`{a b c} $`, d]");
    assert_eq!((&*value, errors.len()), ("`{?[]} $`;d", 1), "{errors:?}");
}

#[test]
fn a_soft_keyword_ends_only_a_hole_that_its_row_can_do_without() {
    pratt_grammar! {
        grammar Loops {
            lexer { skip " +"; Name = "[a-z]+"; soft "of" as Name; }

            atom  Name;
            atom  "for" <first?> ";";
            atom  "for" <item> "of" <all> ";";
        }
    }
    for text in ["for of of of;", "for of;", "for;"] {
        assert_eq!(Loops::TABLE.print_tree(&Loops::parse(text).unwrap()).unwrap(), text);
    }
}

#[test]
fn a_name_beside_a_contextual_token_leaves_longer_rows_printable() {
    pratt_grammar! {
        grammar Arrows {
            lexer { skip " +"; Name = "[a-z]+"; contextual Regex = "/[^/]+/"; soft "async" as Name; }

            atom       Name | Regex;
            prefix 10  "async"? Name "=>" <body>;
            prefix 20  "/" <a>;
        }
    }
    for text in ["x=>/y/", "async x=>async"] {
        assert_eq!(Arrows::TABLE.print_tree(&Arrows::parse(text).unwrap()).unwrap(), text);
    }
}
