//! The stack that a level takes does not grow with the table, in a debug build either.

use crate::on_small_stack;
use pratt_runtime::pratt_grammar;

/// Each number is a token that starts an atom, a prefix, an infix and a postfix row.
macro_rules! wide {
    ($name:ident, $bytes:literal) => {
        wide! { $name, $bytes:
            10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34
            35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59
        }
    };
    ($name:ident, $bytes:literal: $($n:literal)*) => {
        pratt_grammar! {
            grammar $name {
                type Token = u8;
                type Output = [u8; $bytes];

                atom             0                 => [0; $bytes];
                $(atom           $n 1 <e> 2        => deeper(e);)*
                $(prefix 5       $n 3 <a>          => deeper(a);)*
                $(infix right 5  <_> $n 4 <b>      => deeper(b);)*
                $(postfix 9      <_> $n 5 <e> 2    => deeper(e);)*
            }
        }
    };
}

wide!(Modest, 328);
wide!(Huge, 4096);

fn deeper<const N: usize>(mut value: [u8; N]) -> [u8; N] {
    value[0] += 1;
    value
}

/// One input for each kind of row.
fn nested(depth: usize) -> [Vec<u8>; 4] {
    let levels: [(&[u8], &[u8]); 4] =
        [(&[59, 1], &[2]), (&[59, 3], &[]), (&[0, 59, 4], &[]), (&[0, 59, 5], &[2])];
    levels.map(|(before, after)| [before.repeat(depth), vec![0], after.repeat(depth)].concat())
}

#[test]
fn two_hundred_rows_nest_a_hundred_deep() {
    on_small_stack(|| {
        for input in nested(100) {
            assert_eq!(Modest::parse(input).map(|value| value[0]), Ok(100));
        }
    });
}

#[test]
fn with_a_huge_output_they_parse_or_meet_a_limit() {
    on_small_stack(|| {
        for input in nested(5) {
            assert_eq!(Huge::parse(input).map(|value| value[0]), Ok(5));
        }
        for input in nested(10_000) {
            assert!(Huge::parse(input).is_err_and(|error| error.is_limit()));
        }
    });
}
