//! With the `stacker` feature and the limits lifted, any depth parses.

use crate::deep_input::{Kibibytes, RECURSIVE, RecoveringKibibytes};
use crate::{MILLION, nest, on_small_stack};
use pratt_runtime::{ErrorKind, Limits, Tokens, pratt_grammar};

pratt_grammar! {
    grammar Depth {
        type Token = char;
        type Output = usize;

        atom            'x'          => 0;
        atom            '(' <e> ')'  => e + 1;
        prefix      10  '-' <a>      => a + 1;
        infix right 20  <_> '^' <b>  => b + 1;
    }
}

fn unlimited<I: Iterator<Item = char>>(input: I) -> Tokens<char, I> {
    Tokens::new(input).with_limits(Limits::NONE)
}

#[test]
fn a_million_levels_parse() {
    on_small_stack(|| {
        for (before, after) in &RECURSIVE[..3] {
            assert_eq!(Depth::parse_all(&mut unlimited(nest(before, after, MILLION))), Ok(MILLION));
        }
    });
}

#[test]
fn a_large_output_fits_each_new_stretch_of_stack() {
    on_small_stack(|| {
        let value = Kibibytes::parse_all(&mut unlimited(nest("-", "", 5000))).unwrap();
        assert_eq!(value.0[0], 5000);
        let (_, errors) =
            RecoveringKibibytes::parse_all_recovering(&mut unlimited(nest("(", "", 5000)));
        assert_eq!(errors.iter().map(|e| e.kind()).collect::<Vec<_>>(), [ErrorKind::Unclosed]);
    });
}
