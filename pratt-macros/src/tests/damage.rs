//! Whatever is typed into either macro, it ends with errors or with Rust, and never panics.

use crate::diagnostics::Diagnostics;
use crate::model::{Code, Filler, Grammar, Item};
use crate::parse::grammar::Parsed;
use crate::{editor, expand_derive, expand_grammar, parse};
use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use std::panic::{catch_unwind, AssertUnwindSafe};

pub const GRAMMARS: [&str; 4] = [
    r#"pub grammar Rich<'s, T>(cx) where T: Clone {
        type Token = Token<'s>; type Output = Expr<T>; type State = Ops; type Error = Oops;
        tokens { "+" = Plus, "(" = LParen, ")" = RParen, "," = Comma, "a name" = Name(_) }
        levels { Low, Cmp = 15, Sum, Call } flags { no_in } forbid Low with Cmp, Low;
        recover <parts> => error(parts);
        exhaustive except Eof;
        /// A name.
        atom Name(n) => name(n, cx)?;
        atom "(" <e> ")" => e;
        atom "(" <e> "," <rest* sep "," trailing> ")" => tuple;
        prefix strict Low If <c with no_in> Then <a?> => cond;
        infix none Low <a> In <b> unless no_in => within;
        infix (41, 40) <a> Gt Gt <mut b> if cx => shift;
        infix { power } <a> Op(op) <b> => apply;
        infix <a> op <b> { left Sum "+" => add; right 40 Caret if on => pow; } => binary;
        postfix Cmp <a> <links: link+> => chain;
        postfix Call <a> As <t = types::parse> => cast;
        rule link -> (u8, T) { op @ (Lt | Le) <b: Sum> => link; Not In <b: Sum> => link; }
    }"#,
    r"grammar Plain {
        type Token = char; start all;
        atom 'a'..='z'; atom '[' <e> ']' => e;
        infix left 1 <a> ('+' | '-') <b>; infix right 2 <c> '?' <a> ':' <b>; infix left 9 <f> <x>;
        prefix op <a> { 3 '~'; 3 '!' '!'; }
        postfix 10 <f> '{' <xs: item* sep ','> <m: more> '}';
        rule item { '*' <e>; <e>; } rule more { '#' <t = ty?> '#' <m: more?>; }
        rule all { <es+ sep ';'>; }
    }",
    r#"grammar Kinds(cx) {
        type Token = &'static Token; type Kind = Kind; type Cursor = Parser; type Output = u8;
        start list;
        atom t @ (Kind::NUM | Word { text: "x", .. }) if t => t;
        atom T![if] <c> <b: block> => c;
        postfix <a> _ { 7 Bang => one; } => a;
        prefix { cx } Sign(ref s) <a: 5> => a;
        rule block { Open <es*> Close => es; => none; } rule list -> Vec<u8> { <es+> => es; }
    }"#,
    r#"grammar Shapes(cx) {
        type Token = Token; type Output = Expr; type Span = (u32, u32);
        tokens { "(" = Open, ")" = Close, "," = Comma, ";" = Semi, "else" = Else, "not" = Not }
        levels { Range, Sign, Cast, Literal } flags { no_struct } recover => error;
        wrap <kind: Kind> => Expr { kind, span: cx.span() };
        atom strict Literal Nil in at => nil;
        atom <t: table> unless no_struct => t;
        atom If <c with no_struct> Then <t: Range> <e: ("else" <e: Range>)?> End => cond;
        atom Case <arms: (When <c> Then <v>)+> ";"? End => case;
        atom Word(w) | Str(w) => word;
        atom Word(f) <op: cmp> <v: Cast> => filter;
        atom <e = operand> if cx => e;
        prefix none Sign Minus <a> => neg;
        infix strict none Range <a> in left Dots <b?> => range;
        postfix strict Cast <a> Is <not: "not"?> <names: Name(n)+ sep Pipe> => is;
        postfix Literal <f> "(" <args?* sep "," without no_struct> ")" => call;
        postfix <a> op in at { none Cast Bang; strict Cast Inc; } => update;
        rule table as "a table" { Brace <items: item*> End => table; }
        pub(crate) rule item -> Item { Brace <e> End => block; <e> ";" => e; }
        rule cmp -> Token { op @ (Lt | Gt) => op; }
    }"#,
];

#[cfg(feature = "lexer")]
const OVER_TEXT: &str = r#"grammar Script<'s>(cx) {
    type Output = &'s str;
    lexer {
        skip " +"; skip "/[*]" then comments::nested as "a remark"; ignore_case;
        Num = "[0-9]+" not before "[a-z]" as "a number"; Name = "[a-z]+"; contextual Regex = "/[^/]+/";
        "?." not before "[0-9]"; ";", "="; soft "of", "let" as Name;
    }
    tokens { "a sign" = "+" | "-" } exhaustive except ";" , "=";
    atom Num(n) | Name(n) | Regex(n) => n;
    atom "let" <names: Name(n)*> "of" t @ Regex if cx.starts_operand(0) => t;
    infix left 1 <a> ("a sign" | "of") <b> => a; postfix 2 <a> "?." Name("x") => a;
}"#;

pub const ENUM: &str = r##"
    #[pratt(levels(Sum, Sign = 30), forbid(Sum, Sign), exhaustive, crate = a::b)]
    pub enum Token<'s> {
        #[pratt(atom, name = "a name")] Name(&'s str),
        #[token("-")] #[pratt(infix(left, Sum), prefix(strict, Sign))] Minus,
        #[pratt(infix(41, 40))] r#Caret { doubled: bool },
        #[pratt(postfix(strict, none, 45))] Bang(u8, u8),
        #[token("nil")] #[token("null")] #[pratt(atom(strict, 60))] Nil,
        #[pratt(group(Close), call(50, Comma, Close, trailing))] Open,
        #[pratt(index(50, Close))] Square,
        #[pratt(ternary(right, 5, Comma))] Question,
        #[pratt(ignore)] Space,
        Close, Comma,
    }"##;

const SPARE_TOKENS: &str =
    r#"0 65535 65536 1.5 "" 'x' b'x' _ self Self r#fn é true # - ! :: () {}"#;

fn every_token(tokens: &TokenStream) -> Vec<TokenTree> {
    let with_inner = |token: TokenTree| match &token {
        TokenTree::Group(group) => [every_token(&group.stream()), vec![token]].concat(),
        _ => vec![token],
    };
    tokens.clone().into_iter().flat_map(with_inner).collect()
}

/// Damages the token that is `countdown` further on, in the order of `every_token`.
fn damage(tokens: TokenStream, countdown: &mut isize, spare: &TokenTree, how: u8) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &mut token {
            *group = Group::new(group.delimiter(), damage(group.stream(), countdown, spare, how));
        }
        *countdown -= 1;
        match how {
            _ if *countdown != -1 => output.push(token),
            0 => {}
            1 => output.insert(output.len().saturating_sub(1), token),
            2 => output.extend([token.clone(), token]),
            3 => output.extend([token, spare.clone()]),
            _ => output.push(spare.clone()),
        }
    }
    output.into_iter().collect()
}

fn mutant(mut tokens: TokenStream, rng: &mut Rng) -> TokenStream {
    let own = every_token(&tokens);
    let foreign = every_token(&SPARE_TOKENS.parse().unwrap());
    for _ in 0..rng.choice([1, 1, 1, 2, 5]).unwrap() {
        let pool = if rng.u8(..4) == 0 { &foreign } else { &own };
        let mut countdown = rng.isize(0..own.len() as isize);
        tokens = damage(tokens, &mut countdown, rng.choice(pool).unwrap(), rng.u8(..6));
    }
    // As text, the marks of a damaged `=>` or `'s` are spaced as a user's would be.
    tokens.to_string().parse().unwrap_or(tokens)
}

/// Whether the Rust that the macro passes through unread is still Rust.
fn own_code_is_whole(grammar: &Grammar) -> bool {
    let mut code: Vec<&Code> = grammar.recover.iter().map(|recover| &recover.action).collect();
    code.extend(grammar.wrap.iter().map(|wrap| &wrap.action));
    for row in &grammar.rows {
        let value = row.block.as_ref().and_then(|entry| entry.value.as_ref());
        code.extend(row.action.iter().chain(&row.guard).chain(row.run_time_power()));
        code.extend(value.map(|(_, value)| value));
        for hole in row.items.iter().filter_map(Item::hole) {
            if let Filler::Function(function) = &hole.filler {
                code.push(function);
            }
        }
    }
    let ignored = grammar.exhaustive.iter().flat_map(|exhaustive| &exhaustive.ignored);
    let choices = grammar.mentioned_tokens().chain(&grammar.named_tokens).chain(ignored);
    let patterns = choices.flat_map(|choice| [&choice.owned, &choice.test]);
    let attributes = &grammar.attributes;
    code.iter().all(|code| syn::parse2::<syn::Expr>(code.tokens.clone()).is_ok())
        && syn::parse2::<syn::Item>(quote!(#(#attributes)* fn f() { #(let (#patterns);)* })).is_ok()
}

fn grammar_is_whole(input: TokenStream) -> bool {
    match parse::grammar::parse(input, &mut Diagnostics::default()) {
        Parsed::Grammar(grammar) => {
            // An editor expands every half-typed grammar, and must be able to read the result.
            let (view, is_whole) = (editor::view(&grammar), own_code_is_whole(&grammar));
            assert!(!is_whole || syn::parse2::<syn::File>(view.clone()).is_ok(), "{view}");
            is_whole
        }
        _ => false,
    }
}

fn is_refusal(output: &TokenStream) -> bool {
    crate::model::mentions(output, "compile_error")
}

/// `PRATT_MUTANTS` asks for a longer run.
fn survives_damage(
    source: &str,
    expand: fn(TokenStream) -> TokenStream,
    is_whole: fn(TokenStream) -> bool,
) {
    let original: TokenStream = source.parse().unwrap();
    let output = expand(original.clone());
    assert!(!is_refusal(&output) && is_whole(original.clone()), "{output}");
    let mutants = std::env::var("PRATT_MUTANTS").map_or(200, |count| count.parse().unwrap());
    let (mut refused, mut parsed) = (0, 0);
    for seed in 0..mutants {
        let input = mutant(original.clone(), &mut Rng::with_seed(seed));
        let output = catch_unwind(AssertUnwindSafe(|| expand(input.clone())))
            .unwrap_or_else(|_| panic!("seed {seed} panics: {input}"));
        let is_whole = is_whole(input.clone());
        if is_refusal(&output) {
            refused += 1;
        } else if is_whole {
            parsed += 1;
            if let Err(error) = syn::parse2::<syn::File>(output) {
                panic!("seed {seed} expands to no Rust ({error}): {input}");
            }
        }
    }
    assert!(refused > mutants / 4 && parsed > mutants / 100, "{refused} refused, {parsed} parsed");
}

#[test]
fn a_damaged_grammar_with_actions() {
    survives_damage(GRAMMARS[0], expand_grammar, grammar_is_whole);
}

#[test]
fn a_damaged_grammar_for_the_tree() {
    survives_damage(GRAMMARS[1], expand_grammar, grammar_is_whole);
}

#[test]
fn a_damaged_grammar_on_a_cursor_of_structs() {
    survives_damage(GRAMMARS[2], expand_grammar, grammar_is_whole);
}

#[test]
fn a_damaged_grammar_with_strict_rows_and_shapes() {
    survives_damage(GRAMMARS[3], expand_grammar, grammar_is_whole);
}

#[test]
#[cfg(feature = "lexer")]
fn a_damaged_grammar_over_text() {
    survives_damage(OVER_TEXT, expand_grammar, grammar_is_whole);
}

#[test]
fn a_damaged_derive() {
    survives_damage(ENUM, expand_derive, |input| syn::parse2::<syn::ItemEnum>(input).is_ok());
}
