//! The limits hold through helper rules, hand-written functions and other grammars.

use crate::deep_input::Boxed;
use crate::{MILLION, nest, on_small_stack};
use pratt_runtime::{Cursor, Error, ErrorKind, Limits, Tokens, pratt_grammar};

pratt_grammar! {
    grammar Values {
        type Token = char;
        type Output = Boxed;

        atom           'x'                    => Boxed::of(vec![]);
        atom           'R' <r: brackets>      => r;
        atom           'H' <e = call_back>    => e;
        atom           'B' <e = block>        => e;
        atom           'T' <t = Types::parse_from>  => t;
        infix left 10  <a> '+' <b>            => Boxed::of(vec![a, b]);

        rule brackets {
            '[' <inner: brackets> ']'  => Boxed::of(vec![inner]);
            <e>                        => e;
        }
    }
}

pratt_grammar! {
    grammar Types {
        type Token = char;
        type Output = Boxed;

        atom  '{' <e = Values::parse_from> '}'  => Boxed::of(vec![e]);
    }
}

fn call_back(input: &mut impl Cursor<Token = char>) -> Result<Boxed, Error> {
    let value = Values::parse_from(input)?;
    input.expect(";", |c| *c == ';')?;
    Ok(value)
}

/// Recurses by itself, with no grammar in the cycle.
fn block(input: &mut impl Cursor<Token = char>) -> Result<Boxed, Error> {
    if input.eat(|c| *c == '<').is_none() {
        return Values::parse_from(input);
    }
    let inner = input.nested(block)?;
    input.expect(">", |c| *c == '>')?;
    Ok(Boxed::of(vec![inner]))
}

/// What opens the input, and what stands before and after `x` at each level.
const CYCLES: [(&str, &str, &str); 5] =
    [("R", "[", "]"), ("", "R[", "]"), ("", "H", ";"), ("B", "<", ">"), ("", "T{", "}")];

#[test]
fn every_cycle_of_calls_meets_a_limit() {
    on_small_stack(|| {
        for (opener, before, after) in CYCLES {
            let parse = |count, limits| {
                let input = opener.chars().chain(nest(before, after, count));
                let result = Values::parse_all(&mut Tokens::new(input).with_limits(limits));
                result.err().map(|error| error.kind())
            };
            let (depth, stack) = (Limits::DEFAULT.with_depth(40), Limits::NONE.with_stack(1 << 20));
            assert_eq!(parse(5, depth), None, "{before}");
            assert_eq!(parse(41, depth), Some(ErrorKind::DepthLimit), "{before}");
            assert_eq!(parse(MILLION, stack), Some(ErrorKind::StackLimit), "{before}");
            assert!(parse(MILLION, Limits::DEFAULT).is_some());
        }
    });
}

#[test]
fn heights_add_up_through_every_kind_of_call() {
    on_small_stack(|| {
        for (before, after) in [("R[", "]"), ("H", ";"), ("B<", ">"), ("T{", "}")] {
            let level = format!("{}{after}", "+x".repeat(3000));
            let input = format!("{}x{}", before.repeat(50), level.repeat(50));
            let error = Values::parse(input.chars()).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::HeightLimit, "{before}");
        }
    });
}

#[test]
fn a_hand_written_parser_is_limited_before_it_enters_any_grammar() {
    on_small_stack(|| {
        assert!(block(&mut Tokens::new(nest("<", ">", MILLION))).unwrap_err().is_limit());
    });
}
