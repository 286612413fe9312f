//! Expansions as a reader sees them. `SNAPSHOTS=overwrite cargo test -p pratt-macros` renews them.

use crate::{expand_derive, expand_grammar};
use proc_macro2::TokenStream;
use quote::quote;
use std::{env, fs, path::Path};

/// Compares the expansion with its snapshot, and returns it.
fn check(name: &str, expansion: TokenStream) -> String {
    let text = prettyplease::unparse(&syn::parse2(expansion).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("snapshots/{name}.txt"));
    if env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
        fs::write(&path, &text).unwrap();
    }
    assert_eq!(fs::read_to_string(path).unwrap().replace("\r\n", "\n"), text);
    text
}

#[test]
fn a_calculator_gets_no_code_for_features_that_it_does_not_use() {
    let grammar = quote! {
        grammar Calc {
            type Token = Token;
            type Output = f64;
            tokens { "+" = Plus, "-" = Minus, "*" = Star, "^" = Caret, "(" = LParen, ")" = RParen }

            atom            Num(n)       => n;
            atom            "(" <e> ")"  => e;
            infix left  10  <a> "+" <b>  => a + b;
            infix left  10  <a> "-" <b>  => a - b;
            infix left  20  <a> "*" <b>  => a * b;
            prefix      30  "-" <a>      => -a;
            infix right 40  <a> "^" <b>  => a.powf(b);
        }
    };
    let text = check("calc", expand_grammar(grammar));
    // That one is an empty function, there to explain its absence.
    let text = text.replace("fn parse_recovering() {}", "");
    for absent in ["recover", "report", "Flags", "state", "check_next", "Vec::", "tree.", "allow"] {
        assert!(!text.contains(absent), "{absent}");
    }
    assert!(text.contains("| 40 | infix right | `<a> ^ <b>` |"), "the rustdoc has the table");
}

#[test]
fn a_block_a_run_a_guard_and_a_list() {
    let grammar = quote! {
        grammar Query(cx) {
            type Token = Token;
            type Output = Expr;

            atom           Name(name)                            => Expr::Name(name);
            infix none 10  <a> Not Like <b> if cx.touching()     => Expr::not_like(a, b);
            postfix    40  <f> LParen <args* sep Comma> RParen   => Expr::call(f, args);

            infix <a> op <b> {
                left 20  Plus  => Op::Add;
                left 30  Star  => Op::Mul;
            } => Expr::binary(a, op, b);
        }
    };
    check("query", expand_grammar(grammar));
}

#[test]
fn a_derive() {
    let tokens = quote! {
        enum Token {
            #[pratt(atom)] Num(i64),
            #[pratt(infix(left, 10))] Plus,
        }
    };
    check("derive", expand_derive(tokens));
}
