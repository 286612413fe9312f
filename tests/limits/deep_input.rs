//! A million of each kind of nesting, for each kind of output.

use crate::{MILLION, nest, on_small_stack};
use pratt_runtime::{Error, ErrorKind, pratt_grammar};

/// What stands before and after `x` at each level.
pub const RECURSIVE: [(&str, &str); 7] =
    [("(", ")"), ("-", ""), ("x^", ""), ("x+(", ")"), ("x?", ":x"), ("x[", "]"), ("(", "")];
const LOOPING: [(&str, &str); 3] = [("", "+x"), ("", "!"), ("", "[]")];

/// Dropping it recurses.
#[derive(Debug)]
pub struct Boxed(#[expect(dead_code, reason = "only dropped")] Vec<Boxed>);

impl Boxed {
    pub fn of(operands: Vec<Self>) -> Self {
        Self(operands)
    }
}

/// 1 KiB that needs no dropping.
#[derive(Debug)]
pub struct Large(pub [usize; 1024 / size_of::<usize>()]);

impl Large {
    /// Counts the levels.
    fn of(operands: Vec<Self>) -> Self {
        Self([operands.first().map_or(0, |first| first.0[0] + 1); _])
    }
}

macro_rules! grammar {
    ($name:ident -> $output:ident $($recover:tt)*) => {
        pratt_grammar! {
            pub grammar $name {
                type Token = char;
                type Output = $output;
                $($recover)*

                atom            'x'                        => $output::of(vec![]);
                atom            '(' <e> ')'                => e;
                infix right 5   <c> '?' <a> ':' <b>        => $output::of(vec![c, a, b]);
                infix left  10  <a> '+' <b>                => $output::of(vec![a, b]);
                prefix      20  '-' <a>                    => $output::of(vec![a]);
                infix right 30  <a> '^' <b>                => $output::of(vec![a, b]);
                postfix     40  <a> '!'                    => $output::of(vec![a]);
                postfix     40  <f> '[' <xs* sep ','> ']'  => $output::of(vec![f, $output::of(xs)]);
            }
        }
    };
}

grammar!(Boxes -> Boxed);
grammar!(Kibibytes -> Large);
grammar!(RecoveringBoxes -> Boxed recover <parts> => Boxed::of(parts););
grammar!(RecoveringKibibytes -> Large recover <parts> => Large::of(parts););

#[track_caller]
fn assert_too_deep(errors: &[Error]) {
    let kinds: Vec<_> = errors.iter().map(Error::kind).collect();
    assert!(matches!(kinds[..], [ErrorKind::DepthLimit | ErrorKind::StackLimit]), "{kinds:?}");
}

#[test]
fn a_million_nested_operands_meet_a_limit() {
    on_small_stack(|| {
        for (before, after) in RECURSIVE {
            let input = || nest(before, after, MILLION);
            assert_too_deep(&[Boxes::parse(input()).unwrap_err()]);
            assert_too_deep(&[Kibibytes::parse(input()).unwrap_err()]);
            assert_too_deep(&[RecoveringBoxes::parse(input()).unwrap_err()]);
            assert_too_deep(&[RecoveringKibibytes::parse(input()).unwrap_err()]);
        }
    });
}

#[test]
fn a_limit_ends_recovery_with_one_error() {
    on_small_stack(|| {
        assert_too_deep(&RecoveringBoxes::parse_recovering(nest("(", ")", MILLION)).1);
        // Recovery reads the rest of the input, so the other shapes are shorter.
        for (before, after) in RECURSIVE {
            let input = || nest(before, after, 20_000);
            assert_too_deep(&RecoveringBoxes::parse_recovering(input()).1);
            assert_too_deep(&RecoveringKibibytes::parse_recovering(input()).1);
        }
    });
}

#[test]
fn a_million_chained_operators_are_too_tall_for_a_boxed_tree() {
    on_small_stack(|| {
        for (before, after) in LOOPING {
            let error = Boxes::parse(nest(before, after, MILLION)).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::HeightLimit);
            assert_eq!(RecoveringBoxes::parse_recovering(nest(before, after, 20_000)).1, [error]);
        }
    });
}

#[test]
fn a_million_chained_operators_parse_where_nothing_needs_dropping() {
    on_small_stack(|| {
        for (before, after) in &LOOPING[..2] {
            assert_eq!(Kibibytes::parse(nest(before, after, MILLION)).unwrap().0[0], MILLION);
            let (value, errors) =
                RecoveringKibibytes::parse_recovering(nest(before, after, 20_000));
            assert_eq!((value.0[0], errors), (20_000, vec![]));
        }
    });
}

#[test]
fn heights_add_up_through_brackets() {
    on_small_stack(|| {
        let chain = "+x".repeat(3000);
        for (before, after) in [("(", ")"), ("x[", ",x]"), ("x[x,", "]"), ("(x?", ":x)")] {
            let input = format!("{}x{}", before.repeat(50), format!("{chain}{after}").repeat(50));
            assert_eq!(Boxes::parse(input.chars()).unwrap_err().kind(), ErrorKind::HeightLimit);
        }
    });
}

#[test]
fn the_tallest_tree_can_be_dropped_at_the_deepest_point() {
    on_small_stack(|| {
        let tall = String::from_iter(nest("", "+x", 4090));
        for depth in (0..1000).step_by(37) {
            let input = format!("{}{tall}+)", "(".repeat(depth));
            assert!(Boxes::parse(input.chars()).is_err());
            assert!(!RecoveringBoxes::parse_recovering(input.chars()).1.is_empty());
        }
    });
}

#[test]
fn error_nodes_count_toward_the_height() {
    on_small_stack(|| {
        for junk in ["x", "+", ")", "#x", "?", "(x)", "]!", "[x x]"] {
            for opener in ["", "(", "x["] {
                let input = opener.chars().chain(nest("", junk, 15_000));
                let (_, errors) = RecoveringBoxes::parse_recovering(input);
                assert!(!errors.is_empty(), "{opener}{junk}");
            }
        }
    });
}
