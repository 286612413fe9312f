//! Named rules, public rules, `wrap` and `type Span`.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Rules {
        type Token = char;
        type Output = u8;

        atom  '(' <a: first> <b: second> <c: all> <d: third> ')'  => a + b + c + d;
        pub atom  'x'                                             => 1;

        rule first as item { 'a' => 1; }
        rule second -> u8 as "an item" { 'b' => 2; }
        pub rule all { 'c' => 3; }
        pub(everywhere) rule third { 'd' => 4; }
    }
}

pratt_grammar! { grammar Untyped { type Token = char; type Output = u32; wrap <small> => 0; atom 'x' => 1; } }
pratt_grammar! { grammar Needless { type Token = char; type Output = u32; wrap <n: u32> => n; atom 'x' => 1; } }
pratt_grammar! { grammar Idle { type Token = char; type Output = u32; wrap <n: u8>; atom 'x' => 1; } }
pratt_grammar! { grammar NoOutput { type Token = char; wrap <n: u8> => n; atom 'x'; } }
pratt_grammar! { grammar Tree { type Token = char; type Span = (u32, u32); atom 'x'; } }

fn main() {
    let _ = Rules::parse(['x']);
    let _ = Wraps::parse(['x']);
    let _ = Tree::parse(['x']);
}
