use pratt_runtime::pratt_grammar;

pratt_grammar! { grammar NoToken { type Output = u8; atom Num(n) => n; } }
pratt_grammar! { grammar NoOutput { type Token = char; atom 'x' => 1; atom 'y'; } }
pratt_grammar! { grammar TreeRecovers { type Token = char; atom 'x'; recover => 0; } }
pratt_grammar! { grammar TypedRule { type Token = char; atom 'x' <r: r>; rule r -> u8 { 'y'; } } }

pratt_grammar! {
    grammar Slips {
        type Token = char;
        type Token = u8;
        type Ouput = u32;
        type Lexer = ();
        type State;
        type Error = 1 + 1;
        type = u8;
        atom 'x' => 1;
    }
}

pratt_grammar! { grammar Generic { type Token<'s> = &'s str; atom "x"; } }

fn main() {
    let _: u8 = NoToken::parse([1]).unwrap();
    let _: u8 = NoOutput::parse(['x']).unwrap();
    let _ = TreeRecovers::parse_recovering(['x']);
    let _ = TypedRule::parse(['x']);
    let _: u32 = Slips::parse_with(['x'], &mut 0).unwrap();
    let _ = Generic::parse(["x"]);
}
