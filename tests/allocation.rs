//! The parser allocates only for lists, and holds no more of a stream than it peeks at.

use allocation_counter::measure;
use pratt_runtime::pratt_grammar;
use std::iter::repeat_n;

pratt_grammar! {
    grammar NoLists(cx) {
        type Token = char;
        type Output = usize;
        flags { no_bang }
        forbid 8 with 10;

        atom               '1'                                 => 1;
        atom               '(' <e> ')'                         => e;
        atom               '[' <e? with no_bang> ']'           => e.unwrap_or(0);
        atom               '{' <b: bound> '}'                  => b;
        infix right    5   <c> '?' <a> ':' <b>                 => if c > 0 { a } else { b };
        prefix strict  7   '~' <a>                             => a;
        infix none     8   <a> '=' <b>                         => usize::from(a == b);
        infix left     15  <a> '>' '>' <b> if cx.touching()    => a >> b;
        postfix        30  <a> '!' unless no_bang              => a + cx.span().len();

        infix <a> op <b> {
            left 10  '+'  => usize::wrapping_add as fn(usize, usize) -> usize;
            left 20  '*'  => usize::wrapping_mul;
        } => op(a, b);

        rule bound { '<' <e> => e; <e> => e; }
    }
}

pratt_grammar! {
    grammar Lists {
        type Token = char;
        type Output = usize;
        recover => 0;

        atom           '1'                     => 1;
        atom           '[' <xs* sep ','> ']'   => xs.iter().sum();
        infix left 10  <a> '+' <b>             => a + b;
    }
}

#[test]
fn a_grammar_without_lists_allocates_nothing() {
    let input = "(1=1)?[]+[1]+{<1}*{~1}+(1+1)>>1+1!:1";
    let counts = measure(|| assert_eq!(NoLists::parse(input.chars()), Ok(6)));
    assert_eq!(counts.count_total, 0);
}

#[test]
fn only_the_lists_that_occur_allocate() {
    let allocations =
        |input: &str| measure(|| assert!(Lists::parse(input.chars()).is_ok())).count_total;
    assert_eq!(["1+1", "1+[]", "[1,1]+[1]"].map(allocations), [0, 0, 2]);
}

#[test]
fn peak_memory_is_flat_on_a_stream() {
    let peak = |terms: usize| {
        let stream = repeat_n("[1,1]+", terms).flat_map(str::chars).chain(['1']);
        measure(|| assert_eq!(Lists::parse_recovering(stream), (2 * terms + 1, vec![]))).bytes_max
    };
    assert_eq!(peak(100), peak(100_000));
}
