//! What a search box takes: `status:open AND (label:"good first" OR -author:bot) stars>=10`.

mod common;

use pratt_runtime::{Error, pratt_grammar};
use std::process::ExitCode;

pratt_grammar! {
    grammar Filter<'s> {
        // To run queries, yield a tree or a closure of your own in place of this text.
        type Output = String;

        lexer {
            ignore_case;
            skip r"\s+";
            Word = r"\w[\w.-]*"           as "a word";
            Str  = r#""([^"\\]|\\.)*""#   as "a string";
            // Tried only where a value stands, and there before keywords: `state:in`, `delta>-5`.
            contextual Value = r"[\w@*+-][\w@*+./:-]*"  as "a value";
        }

        levels { Or, And, Not }

        atom  Word(text) | Str(text)                            => text.into();
        atom  Word(field) ":" <v: value>                        => format!("({field}:{v})");
        atom  Word(field) <op: comparison> <v: value>           => format!("({field} {op} {v})");
        atom  Word(field) "IN" "[" <vs: value+ sep ","> "]"     => format!("({field} IN [{}])", vs.join(", "));
        atom  "(" <e> ")"                                       => e;

        infix left Or   <a> "OR" <b>   => format!("({a} OR {b})");
        infix left And  <a> "AND" <b>  => format!("({a} AND {b})");
        infix left And  <a> <b>        => format!("({a} AND {b})");
        prefix     Not  "NOT" <a>      => format!("(NOT {a})");
        prefix     Not  "-" <a>        => format!("(-{a})");

        rule comparison -> &'s str { op @ ("=" | "!=" | "<" | "<=" | ">" | ">=") => op.text; }
        rule value -> &'s str      { Value(text) | Str(text) => text; }
    }
}

/// The keywords that complete a half-typed last word, or else all that may come next.
fn suggestions(query: &str) -> Result<Vec<&'static str>, Error> {
    let before = query.trim_end_matches(|c: char| !c.is_whitespace() && !"()]\"".contains(c));
    let typed = query[before.len()..].to_uppercase();
    let mut keywords = Filter::next_tokens(before)?;
    keywords.retain(|name| !typed.is_empty() && name.starts_with(&typed) && *name != typed);
    if keywords.is_empty() { Filter::next_tokens(query) } else { Ok(keywords) }
}

fn main() -> ExitCode {
    let about = format!(
        "Prints a search query with every operator application in parentheses.\n\
         The operators, loosest first:\n\n{}",
        Filter::TABLE
    );
    let options = &[("--suggest", "print what may come next, or complete a half-typed keyword")];
    common::Command { name: "filter", about: &about, options }.run(|query, options| {
        if options.is_empty() { Filter::parse(query) } else { Ok(suggestions(query)?.join(" | ")) }
    })
}
