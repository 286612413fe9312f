//! Each mistake gets one error, and the grammar is accepted once its help is applied.
//!
//! A case is a piece of the help, and a correction: `«wrong→right»`, where `$` is that piece.
//! `tests/compile_errors/helped.rs` shows that the corrected grammars parse as they were meant to.

use crate::{expand_derive, expand_grammar};
use proc_macro2::{TokenStream, TokenTree};

/// The errors of an expansion, but for the notes.
fn errors(output: TokenStream) -> Vec<String> {
    let tokens = Vec::from_iter(output);
    let at = |(index, token): (usize, &TokenTree)| match (token, &tokens[..index]) {
        (TokenTree::Group(group), [.., name, _]) if name.to_string() == "compile_error" => {
            vec![syn::parse2::<syn::LitStr>(group.stream()).unwrap().value()]
        }
        (TokenTree::Group(group), _) => errors(group.stream()),
        _ => Vec::new(),
    };
    tokens.iter().enumerate().flat_map(at).filter(|error| !error.starts_with("note:")).collect()
}

/// The source before and after its corrections.
fn versions(source: &str, piece: &str) -> [String; 2] {
    let (mut wrong, mut right) = (String::new(), String::new());
    for (index, part) in source.split(['«', '»']).enumerate() {
        let (old, new) =
            if index % 2 == 1 { part.split_once('→').unwrap() } else { (part, part) };
        wrong += old;
        right += &new.replace('$', piece);
    }
    [wrong, right]
}

fn apply(expand: fn(TokenStream) -> TokenStream, frame: &str, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (piece, case) in cases {
        let [before, after] = versions(&frame.replace('…', case), piece)
            .map(|it| errors(expand(it.parse().unwrap())));
        let names_fix =
            |error: &str| error.split_once("help:").is_some_and(|it| it.1.contains(piece));
        if !matches!(&before[..], [error] if names_fix(error)) || !after.is_empty() {
            faults.push(format!("{case}\n    before: {before:?}\n    after: {after:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn in_table(cases: &[(&str, &str)]) {
    let frame = r#"grammar G(cx) {
        type Token = Token;
        tokens { "+" = Plus, "-" = Minus, "!" = Bang, "(" = Open, ")" = Close, "," = Comma, ";" = Semi }
        levels { Sum, Sign, Call }
        flags { quiet }
        atom X;
        …
    }"#;
    apply(expand_grammar, frame, cases);
}

#[test]
#[rustfmt::skip]
fn headers_and_declarations() {
    apply(expand_grammar, "…", &[
        ("grammar",                   "«gramar→$» G { type Token = T; atom X; }"),
        ("grammar G<'s>",             "«grammar G→$» { type Token = T<'s>; atom X; }"),
        ("type Token = &'src str;",   "grammar G«→<'src>» { «type Token = &str;→$» atom X; }"),
        ("type Output = &'s str;",    "grammar G<'s> { type Token = T<«'_→'s»>; «type Output = &str;→$» atom X => 1; }"),
        ("type State",                "grammar G(cx«: Ops→») { type Token = T; «→$ = Ops;» atom X; }"),
        ("type Token = YourToken;",   "grammar G { «→$» atom X; }"),
        ("type Output",               "grammar G { type Token = T; «→$ = u8;» atom X => 1; }"),
        ("remove `type Span`",        "grammar G { type Token = T; «type Span = S;→» atom X; }"),
        (r#""(" = …, ")" = …"#,       r#"grammar G { type Token = T; «→tokens { "(" = A, ")" = B }» atom N(_); atom "(" <e> ")"; }"#),
        ("'+'",                       r#"grammar G { type Token = char; atom «"+"→$»; }"#),
        ("atom Num(n) => n;",         "grammar G { type Token = T; type Output = u8; «→$» }"),
        ("add `=> value`",            "grammar G { type Token = T; type Output = u8; atom X «→=> 1»; }"),
        ("recover => Expr::Error;",   "grammar G { type Token = T; type Output = u8; atom X => 1; «recover;→$» }"),
        ("remove the `?`",            "grammar G { type Token = T; type Output = u8; atom X => 1; recover => f()«?→»; }"),
        ("wrap <kind: Kind>",         "grammar G { type Token = T; type Output = u8; atom X => 1; «wrap <kind>→$» => 1; }"),
        ("remove `wrap`",             "grammar G { type Token = T; type Output = u8; atom X => 1; «wrap <n: u8> => n;→» }"),
    ]);
    in_table(&[
        ("tokens",                    r#"«token→$» { "%" = Percent }"#),
        (r#"tokens { "%" = Variant }"#, r#"«→$» atom "%";"#),
        ("flags { loud }",            "«→$» atom Y unless loud;"),
        ("keep only one",             "«levels { Sum }→»"),
        ("with `;`",                  "atom Y«→;» atom Z;"),
        ("with `;`",                  "atom Y«,→;» atom Z;"),
        ("rule all {",                "start all; «→$ <e>; }»"),
        ("forbid A with B",           r#"infix left Sum <a> "+" <b>; forbid Sum«,→ with» Sum;"#),
        (r#"as "a statement""#,       "rule s «as statement→$» { Y; }"),
        ("pub(crate)",                "«pub(all)→$» rule s { Y; }"),
        ("remove it",                 "«pub→» atom Y;"),
        ("pub rule",                  "«rule pub→$» s { Y; }"),
        (r#"as "a thing""#,           r#"rule s «"a thing"→$» { Y; }"#),
        ("rename the rule",           "pub rule «all→every» { Y; }"),
    ]);
}

#[test]
#[rustfmt::skip]
fn powers() {
    in_table(&[
        (r#"infix left 10 <a> "+" <b>"#, r#"«infix <a> "+" <b>→$»;"#),
        (r#"infix left 10 <a> "+" <b>"#, r#"«infix 10 <a> "+" <b>→$»;"#),
        (r#"prefix 30 "-" <a>"#,      r#"«prefix "-" <a>→$»;"#),
        (r#"prefix 30 "-" <a>"#,      r#"«prefix (30, 31) "-" <a>→$»;"#),
        (r#"postfix 40 <a> "!""#,     r#"«postfix <a> "!"→$»;"#),
        ("Sum",                       r#"infix left «Smu→$» <a> "+" <b>;"#),
        ("right",                     r#"infix «rigth→$» Sum <a> "+" <b>;"#),
        ("remove `left`",             r#"prefix «left→» Sign "-" <a>;"#),
        ("remove `left`",             r#"infix «left→» (1, 2) <a> "+" <b>;"#),
        ("remove `none`",             r#"prefix «none→» { power() } "-" <a>;"#),
        ("remove `none`",             "atom strict «none→» Call Nil;"),
        ("remove `strict`",           r#"postfix strict «strict→» Call <a> "!";"#),
        ("strict none",               r#"infix «none strict→$» Sum <a> "+" <b>;"#),
        ("atom strict",               "«strict atom→$» Call Nil;"),
        ("before the row's power",    r#"postfix «Call strict→strict Call» <a> "!";"#),
        ("each entry's power",        r#"postfix «strict→» <a> op { «→strict» Call "!"; }"#),
        ("give the row a level",      r#"postfix strict «{ power() }→Call» <a> "!";"#),
        ("remove it",                 "atom «10→» Y;"),
        ("(Sum)",                     "atom «Sum→$» Y;"),
        ("(Sum, 9)",                  r#"infix left Sum <a> "+" <b>; infix «right Sum→$» <a> "-" <b>;"#),
        ("Op(symbol)",                "infix { power() } <a> «→$» <b>;"),
        ("postfix none Call",         r#"«postfix Call→$» <a> "!"; «forbid Call with Call;→»"#),
        ("postfix strict Sign",       r#"«postfix Sign→$» <a> "!"; postfix Call <a> Dot; «forbid Sign with Call;→»"#),
    ]);
}

#[test]
#[rustfmt::skip]
fn shapes() {
    in_table(&[
        ("<a>",                       r#"infix left Sum «→$» "+" <b>;"#),
        ("<a>",                       r#"infix left Sum «<a: Sign>→$» "+" <b>;"#),
        ("<b>",                       r#"infix left Sum <a> "+" «→$»;"#),
        ("postfix",                   r#"«infix left→$» Sum <a> "+";"#),
        ("<e: 10>",                   "atom Y «<e>→$»;"),
        ("prefix",                    "«atom→$ 10» Y <e>;"),
        ("rename one",                r#"infix left Sum <a> "+" <«a→b»>;"#),
        ("token @ (A(_) | B)",        "atom «A(n) | B→$»;"),
        ("lower end first",           "atom «'z'..='a'→'a'..='z'»;"),
        ("<e?>",                      r#"atom "(" «<e>?→$» ")";"#),
        ("`*` or `+` before `sep`",   r#"atom "(" <es«→*» sep ","> ")";"#),
        (r#"sep ",""#,                r#"atom "(" <es?* «→$»> ")";"#),
        ("repeat a shape",            r#"atom "(" «<es+ sep s @ ",">→<e> <es: (s @ "," <e>)*>» ")";"#),
        ("only one of",               r#"atom "(" <e with quiet «without quiet→»> ")";"#),
        ("trailing with flag",        r#"atom "(" <es* sep "," «with quiet trailing→trailing with quiet»> ")";"#),
        ("= name",                    "atom Y <n«: name→$»>;"),
        ("<t = parse_type>",          "atom Y «<t = 1>→$»;"),
        ("<e> in at",                 r#"atom "(" «<e in at>→$» ")";"#),
        (r#"<mark: (mark @ ";")?>"#,  r#"atom Y «mark @ ";"?→$»;"#),
        (r#"<at: (";" in at)?>"#,     r#"atom Y «";" in at?→$»;"#),
        (r#"<_: ";"*>"#,              r#"atom Y «";"*→$»;"#),
        ("<n: Name(n)+>",             "atom Y «Name(n)+→$»;"),
        ("<_: (Z)*>",                 "atom Y «Z*→$»;"),
        (r#"<name: "!"?>"#,           r#"atom Y «<"!"?>→$»;"#),
        (r#"<b: ("else" <e>)?>"#,     r#"tokens { "else" = Else } atom Y «<b: "else" <e>?>→$» ";";"#),
        ("<e without quiet>",         r#"atom "(" «<e> without quiet→$» ")";"#),
        ("remove a `?` inside",       r#"atom Y <marks: ("!"«?→»)*>;"#),
        ("after the required one",    r#"atom Y «"!"? "!"→"!" "!"?»;"#),
        ("start it with a token",     r#"atom «→Y» "!"?;"#),
        ("remove the `?`",            r#"prefix Sign "-"«?→» <a>;"#),
        ("remove a `?`",              r#"postfix Call <a> "!"«?→»;"#),
        ("remove the hole",           "atom Y «<e: ()>→»;"),
        ("helper rule",               r#"atom Y <e: «(Z if c)?>;→z?>; rule z { Z if c; }»"#),
        ("remove the `?`",            "atom <e = operand«?→»>;"),
        ("a row of its own",          r#"atom "(" <e> «|→")"; atom» "," <f> ",";"#),
        ("put the guard on each",     r#"infix <a> op <b> { left Sum "+" «→if on»; } «if on→»;"#),
        ("a row of its own",          r#"«infix <a> op <b> { left Sum "(" <e> ")"; }→infix left Sum <a> "(" <e> ")" <b>;»"#),
        ("atom t @ (A | B)",          "«atom op { A; B; }→$;»"),
    ]);
}

#[test]
#[rustfmt::skip]
fn habits_from_other_generators() {
    in_table(&[
        (r#"<rest+ sep ",">"#,        r#"atom "(" «<first> ("," <rest>)*→$» ")";"#),
        (r#"<rest: ("," <rest>)*>"#,  r#"atom "(" <first> «("," <rest>)*→$» ")";"#),
        (r#"<by: ("," <by>)?>"#,      r#"atom "(" <first> «("," <by>)?→$» ")";"#),
        (r#"<items: (<k> "," <v> ";")+>"#, r#"atom "(" «(<k> "," <v> ";")+→$» ")";"#),
        ("remove the parentheses",    r#"atom "(" «(<k> "," <v>)→<k> "," <v>» ")";"#),
        (r#"<e: ("," <e>)?>"#,        r#"atom "(" «["," <e>]→$» ")";"#),
        (r#"<e: ("," <e>)*>"#,        r#"atom "(" «{"," <e>}→$» ")";"#),
        ("<c: (When <c>)+>",          "atom Case «(When <c>)+→$» End;"),
        ("Num(n)",                    "atom «<n: Num>→$»;"),
        ("Number(value)",             r#"atom "(" <ns: «Number→$»*> ")";"#),
    ]);
    let row = r#"infix left 10 <a> "+" <b> => a + b;"#;
    let frame = r#"grammar G { type Token = T; type Output = u8; tokens { "+" = P } atom X => 1; … }"#;
    apply(expand_grammar, frame, &[
        (row,                         r#"«infix left 10 expr "+" expr { $1 + $3 }→$»"#),
        (row,                         r#"«expr: expr "+" expr { $1 + $3 };→$»"#),
        (row,                         r#"«expr "+" expr { $1 + $3 }→$»"#),
        (row,                         r#"«infix left 10 a "+" b => a + b;→$»"#),
        ("=> {",                      r#"infix left 10 <a> "+" <b> «{ a + b }→$ a + b };»"#),
    ]);
}

#[test]
#[rustfmt::skip]
fn rules_and_rows_against_each_other() {
    in_table(&[
        (r#"<items: item+ sep ",">"#, r#"rule item { Y; } rule list { «<l: list> "," <i: item>; <i: item>→$»; }"#),
        ("<x: nest?>",                "rule nest { Y «<x: nest>→$»; }"),
        ("need a token",              "atom Y <m: maybe*>; rule maybe { Z; «;→» }"),
        ("repeat with `+`",           "postfix Call <a> <ls: link«*→+»>; rule link { Z; }"),
        ("closing token",             r#"atom Y <t = ty?> «→";"»;"#),
        ("a guard",                   "atom Y «→if on»; atom Y;"),
        ("narrower row first",        "«atom N(_); atom N(1);→atom N(1); atom N(_);»"),
        ("condition first",           "«atom Y; atom Y if on;→atom Y if on; atom Y;»"),
        ("<b?>",                      r#"«postfix Sum <a> "!";→» infix left Sum <a> "!" «<b>→$»;"#),
        ("give both the same",        r#"postfix Call <a> "(" <e> ")"; postfix «Sum→Call» <a> "(" <e> ";";"#),
        ("common part alike",         r#"atom "(" <e> ")"; atom "(" «<es+ sep ","> ";"→<e> <es: ("," <e>)*> ";"» ")";"#),
        ("keep one",                  r#"«atom "(" <e> ")";→» atom "(" <e?> ")";"#),
        ("a guard",                   "atom <e = first> «→if on»; atom <e = second> Y;"),
        ("into the rule",             r#"atom <r: r>; rule r { "(" <e> ")"; «} atom "(" <e> ";";→"(" <e> ";"; }»"#),
        ("`infix` or `postfix`",      r#"«atom <r: (<e> "!")>→postfix Call <e> "!"»;"#),
        ("another token",             r#"atom "!" <e?> «"!"→")"»;"#),
        ("write `trailing`",          r#"atom "(" <es: Sum+ sep ";"«> ";"→ trailing>»;"#),
        ("take the rest",             r#"atom "(" <es+ sep ";"> «";" <e>→» ")";"#),
        ("<e: Sign>",                 r#"infix left Sum <a> "+" <b>; atom "(" «<e>→$» "+";"#),
        ("<e with in_e>",             r#"infix left 1 <a> "-" <b>; infix left 2 <a> "!" <b> «→unless in_e»;
                                         atom "!" «<e>→$» "!"; «→flags { in_e }»"#),
        ("unless in_e",               r#"infix left 1 <a> <b>; atom "!" <e «→with in_e»> "!" «→$»; «→flags { in_e }»"#),
    ]);
}

#[test]
#[rustfmt::skip]
fn the_derive() {
    apply(expand_derive, "enum Token { #[pratt(atom)] X, Comma, RParen, … Y }", &[
        ("#[pratt(atom)]",            "«#[pratt]→$»"),
        ("atom",                      "#[pratt(«atom(3)→$»)]"),
        ("atom(strict, 50)",          "#[pratt(«atom(strict)→$»)]"),
        ("infix",                     "#[pratt(«infx→$»(left, 1))]"),
        ("prefix(30)",                "#[pratt(«prefix→$»)]"),
        ("infix(left, 10)",           "#[pratt(«infix(10)→$»)]"),
        ("call(50, Comma, RParen)",   "#[pratt(«call(50)→$»)]"),
        ("without its path",          "#[pratt(group(«Token::→»RParen))]"),
        (r#"name = "+""#,             "#[pratt(«name = Plus→$»)]"),
        ("10, 9",                     "#[pratt(infix(left, 10))] Z, #[pratt(infix(«right, 10→$»))]"),
        ("keep one",                  "#[pratt(infix(left, 10)«, postfix(10)→»)]"),
    ]);
    apply(expand_derive, "… }", &[
        ("#[pratt(atom)]",            "enum T { «→$» X"),
        ("#[pratt(ignore)]",          "#[pratt(exhaustive)] enum T { #[pratt(atom)] X, «→$» Y"),
        ("on the enum",               "«→#[pratt(exhaustive)]» enum T { #[pratt(atom«, exhaustive→»)] X"),
        ("crate = my_runtime",        r#"#[pratt(«crate = "my_runtime"→$»)] enum T { #[pratt(atom)] X"#),
    ]);
}
