//! The printer asks the lexer what each token is, and where two of them need a space.

use fastrand::Rng;
use pratt_runtime::{Error, Form, Lexeme, PrintError, Table, Tree, pratt_grammar};

type Parse = for<'s> fn(&'s str) -> Result<Tree<Lexeme<'s>>, Error>;

/// Each text is printed as it is.
#[track_caller]
fn keeps(table: Table, parse: Parse, texts: &[&str]) {
    for text in texts {
        assert_eq!(table.print_tree(&parse(text).unwrap()).as_deref(), Ok(*text));
    }
}

/// Random sequences of `words` are printed to a text that parses back, and needs each of its spaces.
fn round_trips(table: Table, parse: Parse, words: &str) {
    let words: Vec<&str> = words.split(' ').collect();
    let mut rng = Rng::with_seed(std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap()));
    let (mut input, mut printed) = (String::new(), 0);
    while printed < 400 {
        let before = input.len();
        input += words[rng.usize(..words.len())];
        input += if rng.u8(..4) == 0 { "" } else { " " };
        let keep = match parse(&input) {
            Ok(tree) => {
                let text =
                    table.print_tree(&tree).unwrap_or_else(|error| panic!("{input}: {error}"));
                assert_eq!(parse(&text).as_ref(), Ok(&tree), "{input} is printed as {text}");
                for (at, _) in text.match_indices(' ') {
                    let without = [&text[..at], &text[at + 1..]].concat();
                    assert_ne!(parse(&without).as_ref(), Ok(&tree), "{text} could be {without}");
                }
                printed += 1;
                input.len()
            }
            Err(error) if error.span().start >= input.trim_end().len() => input.len(),
            Err(_) => before,
        };
        input.truncate(if keep > 30 || rng.u8(..40) == 0 { 0 } else { keep });
    }
}

pratt_grammar! {
    grammar Signs {
        lexer {
            skip " +";
            skip "!~.*";
            Name = "[a-z]+";
            Num  = r"[0-9]+(\.[a-z]*)?";
        }

        atom           Name | Num;
        atom           "(" <e> ")";
        infix left 10  <a> ("+" | "or") <b>;
        prefix     20  ("-" | "--" | "!" | "~") <a>;
        postfix    30  <a> "." Name;
        postfix    30  <a> ("?" | "???");
    }
}

#[test]
fn a_space_stands_exactly_where_two_tokens_would_read_as_others() {
    keeps(Signs::TABLE, Signs::parse, &["- -a", "---a", "- --a", "!-a", "!!a", "~!a", "! ~a"]);
    keeps(Signs::TABLE, Signs::parse, &["a.b", "1 .b", "(a+1).b", "1or a or-1", "a??", "a? ??"]);
    round_trips(Signs::TABLE, Signs::parse, "a 1 1. ( ) + or - -- ! ~ . ? ???");
}

#[test]
fn two_tokens_never_open_a_comment() {
    pratt_grammar! {
        grammar Pointers {
            lexer { skip " +"; skip r"/\*([^*]|\*+[^*/])*\*+/"; Name = "[a-z]+"; }

            atom           Name;
            infix left 10  <a> ("/" | "*") <b>;
            prefix     20  "*" <a>;
        }
    }
    keeps(Pointers::TABLE, Pointers::parse, &["a**b/c", &format!("a{}", "/ *b".repeat(20_000))]);
}

#[test]
fn a_text_must_be_the_one_token_that_its_row_takes() {
    let atom = |text| Signs::TABLE.print((), |()| Form::atom(text));
    assert_eq!(atom("1.e").as_deref(), Ok("1.e"));
    for text in ["-1", "or", "a b", "É"] {
        assert_eq!(atom(text), Err(PrintError::NoRow { form: text.into() }));
    }
    let field = Signs::TABLE.print(true, |is_root| match is_root {
        true => Form::postfix(false, ".").text(7),
        false => Form::atom("a"),
    });
    assert_eq!(field, Err(PrintError::NoRow { form: "_ . 7".into() }));
}

#[test]
fn a_lexer_that_skips_no_space_may_have_no_way_to_part_two_tokens() {
    pratt_grammar! {
        grammar Dense {
            lexer { Name = "[a-z]+"; }

            atom           Name;
            infix left 10  <f> <x>;
        }
    }
    let text = Dense::TABLE.print("", |name| match name {
        "" => Form::infix("f", "", "x"),
        _ => Form::atom(name),
    });
    assert_eq!(text, Err(PrintError::NoSpace { first: "f".into(), second: "x".into() }));
}

pratt_grammar! {
    grammar Negative {
        lexer {
            skip " +";
            Num  = "[0-9]+";
            Name = "[a-z]+";
            contextual Signed = "-[0-9]+";
            contextual Path   = "[a-z]+(/[a-z]+)*";
            contextual ">";
        }

        atom           Num | Signed | Name;
        atom           "(" <e> ")";
        atom           "@" Path;
        infix left 5   <a> ".." <b?>;
        infix left 10  <a> ("-" | "/" | ">>") <b>;
        prefix     20  "-" <a>;
        infix left 30  <f> <x>;
        postfix    40  <a> ":" <t: ty>;

        rule ty { "<" <t: ty> ">"; Name; }
    }
}

#[test]
fn a_contextual_token_counts_only_where_the_parser_tries_it() {
    let texts = ["-1", "- 1", "a-1", "a--1", "f(-1)", "(a..)-1", "a..-1", "a/b", "@a/b", "@a /b"];
    keeps(Negative::TABLE, Negative::parse, &texts);
    keeps(Negative::TABLE, Negative::parse, &["a:<<b>>>>c"]);
    round_trips(Negative::TABLE, Negative::parse, "1 -1 a ( ) @ .. - / >> : < >");
}

pratt_grammar! {
    grammar Soft {
        lexer { skip " +"; Name = "(?i)[a-z]+"; soft "of", "to", "not" as Name; ignore_case; }

        atom           Name;
        atom           "(" <e> ")";
        atom           "[" <from?> "to" <to> "]";
        infix left 10  <a> "of" <b>;
        infix left 20  <f> <x>;
        atom           "{" Name "}";
        prefix     30  "{" "not" <a>;
    }
}

#[test]
fn a_name_is_kept_from_the_rows_that_would_take_it_as_a_keyword() {
    keeps(Soft::TABLE, Soft::parse, &["of OF Of", "f(of)", "f not", "[to to]", "{to}", "{not a"]);
    round_trips(Soft::TABLE, Soft::parse, "a of OF to not ( ) [ ] { }");
}

#[test]
fn what_follows_a_token_does_not_change_its_kind() {
    pratt_grammar! {
        grammar Calls {
            lexer { skip " +"; Name = "[a-z]" not before r"\("; Function = "[a-z]"; }

            atom           Name;
            atom           Function "(" <e> ")";
            atom           "(" <e> ")";
            infix left 10  <a> <b>;
        }
    }
    keeps(Calls::TABLE, Calls::parse, &["f(ab)", "f (ab)", "af(b)"]);
    round_trips(Calls::TABLE, Calls::parse, "a f( ( )");
}

#[test]
fn a_token_with_an_alias_prints_as_it_was_written() {
    pratt_grammar! {
        grammar Aliased {
            lexer { Name = "[a-z]"; }
            tokens { "comparison" = "<" | ">" }

            atom           Name;
            infix left 10  <a> "comparison" <b>;
        }
    }
    keeps(Aliased::TABLE, Aliased::parse, &["a<b>c"]);
}
