//! Tables that a new user writes first, whose rows start alike.

use pratt_runtime::pratt_grammar;

macro_rules! assert_parses {
    ($grammar:ident: $($text:literal => $expected:literal,)*) => {$(
        let outcome = $grammar::parse($text).map_or_else(|e| e.to_string(), |it| it.to_string());
        assert_eq!(outcome, $expected, "{}", $text);
    )*};
}

#[test]
fn a_word_stands_beside_a_comparison_in_either_order() {
    pratt_grammar! {
        grammar WordFirst {
            lexer { skip " +"; Word = "[a-z]+"; Str = "'[a-z]*'"; }

            atom           Word(_) | Str(_);
            atom           Word(_) <not: "not"?> <op: cmp> <v: value>;
            prefix     20  "not" <a>;
            infix left 10  <a> <b>;

            rule cmp { "="; "<"; Word(w) if *w == "like"; }
            rule value { Word(_); Str(_); }
        }
    }
    pratt_grammar! {
        grammar WordLast {
            type Output = String;
            lexer { skip " +"; Word = "[a-z]+"; Str = "'[a-z]*'"; }

            atom  Word(f) <op: cmp> <v: 1>  => format!("[{f} {op} {v}]");
            atom  Word(w) | Str(w)          => w.into();

            rule cmp -> char { "=" => '='; "<" => '<'; }
        }
    }
    let nodes = |text| WordFirst::parse(text).unwrap().root().children().count();
    assert_eq!(["a", "a = b", "a not like 'b'"].map(nodes), [0, 2, 3]);
    assert_parses! { WordFirst:
        "a not b" => "(apply a (not b))",
        "a b" => "(apply a b)",
    }
    assert_parses! { WordLast:
        "a" => "a",
        "a < 'b'" => "[a < 'b']",
        "a 'b'" => "expected `=`, `<` or the end of the input, found `'b'`",
    }
}

#[test]
fn a_conditional_may_lack_its_else() {
    pratt_grammar! {
        grammar Jinja {
            lexer { skip " +"; Name = "[a-z]"; }
            levels { Cond, Or }

            atom               Name(_);
            infix right Cond   <a> "if" <c: Or>;
            infix right Cond   <a> "if" <c: Or> "else" <b>;
            infix left  Or     <a> "or" <b>;
        }
    }
    pratt_grammar! {
        grammar Plain {
            lexer { skip " +"; Name = "[a-z]"; }

            atom            Name(_);
            infix right 10  <a> "if" <c>;
            infix right 10  <a> "if" <c> "else" <b>;
        }
    }
    assert_parses! { Jinja:
        "a if b or c" => "(if a (or b c))",
        "a if b else c if d" => "(if-else a b (if c d))",
    }
    assert_parses! { Plain: "a if b" => "(if a b)", "a if b else c" => "(if-else a b c)", }
}

#[test]
fn a_guarded_operand_stands_beside_a_token_in_a_rule() {
    pratt_grammar! {
        grammar Arguments(cx) {
            type Output = String;
            lexer { skip " +"; Name = "[a-z]"; }

            atom           Name(n)                            => n.into();
            atom           "(" <all: argument* sep ","> ")"   => all.join(" ");
            infix left 10  <a> "+" <b>                        => format!("{a}+{b}");

            rule argument {
                <e> if cx.token_after().is_some_and(|it| it.text != "x")  => e;
                <n: name> "=" <e>                                         => format!("{n}:{e}");
                "*"                                                       => "all".into();
            }
            rule name { Name(n) => n.into(); }
        }
    }
    assert_parses! { Arguments:
        "(a + b, c = d, *)" => "a+b c:d all",
        "(x = a)" => "x:a",
    }
}

#[test]
fn an_index_stands_beside_a_slice() {
    pratt_grammar! {
        grammar Slices {
            type Output = String;
            lexer { Name = "[a-z]"; }
            recover => "?".into();

            atom        Name(n)                        => n.into();
            postfix 10  <a> "[" <i> "]"                => format!("index({a} {i})");
            postfix 10  <a> "[" <from?> ":" <to?> "]"  => format!("slice({a} {from:?} {to:?})");
        }
    }
    assert_parses! { Slices:
        "a[i]" => "index(a i)",
        "a[:]" => "slice(a None None)",
        "a[i:]" => "slice(a Some(\"i\") None)",
        "a[]" => "expected an expression or `:`, found `]`",
        "a[i" => "expected an operator, `:` or `]`, found the end of the input",
    }
    assert_eq!(Slices::parse_recovering("a[i").0, "index(a i)");
    assert_eq!(Slices::next_tokens("a[").unwrap(), ["Name", ":"]);
}

#[test]
fn an_earlier_guard_keeps_its_token_from_a_run_through_a_rule() {
    pratt_grammar! {
        grammar Keywords {
            type Output = String;
            lexer { skip " +"; Word = "[a-z]+"; }

            atom           Word(w) if *w == "true"  => w.into();
            atom           Word(f) <_: equals>      => format!("set {f}");
            postfix    10  <a> "="                  => format!("show {a}");

            rule equals -> () { "=" => (); }
        }
    }
    assert_parses! { Keywords: "true =" => "show true", "x =" => "set x", }
}

#[test]
fn wrap_may_fail_and_takes_actions_that_leave_early() {
    pratt_grammar! {
        grammar Bytes(cx) {
            type Output = u8;
            lexer { Num = "[0-9]+"; }
            wrap <wide: u32> => u8::try_from(wide)?;
            recover => 0u8;

            atom           Num(n)       => n.parse::<u32>()?;
            atom           "!"          => return Err("no".into());
            atom           "?"          => { todo!() };
            atom           "(" <e> ")"  => e;
            infix left 10  <a> "+" <b>  => u32::from(a) + u32::from(b);
            infix left 10  <a> "&" <b>  => a & b;
        }
    }
    assert_parses! { Bytes: "(1+2)&2" => "2", "!" => "no", }
    let (value, errors) = Bytes::parse_recovering("1+(200+100)+2");
    assert_eq!((value, errors[0].span(), errors.len()), (3, 3..10, 1));
}

#[test]
fn a_list_with_gaps_counts_its_separators() {
    pratt_grammar! {
        grammar Gaps {
            type Output = String;
            lexer { Name = "[a-z]"; }

            atom  Name(n)                             => n.into();
            atom  "(" <all?* sep ","> ")"             => spell(all);
            atom  "[" <all?* sep "," trailing> "]"    => spell(all);
            atom  "{" <all?+ sep ","> "}"             => spell(all);
        }
    }
    fn spell(all: Vec<Option<String>>) -> String {
        all.into_iter().map(|it| it.unwrap_or("_".into())).collect()
    }
    assert_parses! { Gaps:
        "()" => "", "(a,,b)" => "a_b", "(,)" => "__", "(a,)" => "a_",
        "[]" => "", "[a,]" => "a", "[,]" => "_", "[a,,]" => "a_",
        "{}" => "_", "{a}" => "a",
    }
}

#[test]
fn a_strict_row_refuses_a_tighter_operator_at_its_first_token() {
    pratt_grammar! {
        grammar Casts {
            lexer { skip " +"; Name = "[a-zA-Z]" as "a name"; }

            atom                   Name;
            infix left         10  <a> "not" "in" <b>;
            infix strict left  15  <a> "to" <b>;
            postfix strict     20  <a> "as" Name;
            postfix            30  <a> "." Name;
            postfix            30  <a> "not" "null";
            postfix none       40  <a> "^" Name;
        }
    }
    assert_parses! { Casts:
        "x as T." => "`.` cannot follow `as` without parentheses",
        "x to y." => "expected a name after `.`, found the end of the input",
        "x as T not" => "expected `in` or `null` after `not`, found the end of the input",
        "x ^ a ^ b" => "`^` and `^` cannot be chained without parentheses",
    }
    assert_eq!(Casts::next_tokens("x as T").unwrap(), ["to", "not", "as"]);
    assert_eq!(Casts::next_tokens("x as T not").unwrap(), ["in"]);
}

#[test]
fn a_refused_operator_is_named_though_a_longer_one_was_tried() {
    pratt_grammar! {
        grammar Calls {
            lexer { skip " +"; Name = "[a-z]"; }

            atom               Name;
            atom strict    20  "1";
            infix left     10  <a> "(" ")" <b>;
            postfix        30  <f> "(" <x> ")";
        }
    }
    assert_parses! { Calls: "1(a)" => "`(` cannot follow `1` without parentheses", }
}
