use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar LeftRecursive {
        type Token = char;
        atom '[' <l: list> ']';
        atom 'x';
        rule list { <l: list> ',' <e>; <e>; }
    }
}

pratt_grammar! {
    grammar Endless {
        type Token = char;
        atom '#' <t: typed>;
        rule typed { ':' <n: nested>; }
        rule nested { '[' <n: nested> ']'; }
    }
}

pratt_grammar! { grammar NoAtom { type Token = char; infix left 10 <a> '+' <b>; } }
pratt_grammar! { grammar OnlyGroups { type Token = char; atom '(' <e> ')'; } }

fn main() {
    let _ = LeftRecursive::parse(['x']);
    let _ = Endless::parse(['x']);
    let _ = NoAtom::parse(['x']);
    let _ = OnlyGroups::parse(['x']);
}
