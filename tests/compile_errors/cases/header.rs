use pratt_runtime::pratt_grammar;

pratt_grammar! { gramar Misspelt { type Token = char; atom 'x'; } }
pratt_grammar! { Bare { type Token = char; atom 'x'; } }
pratt_grammar! { type Token = char; atom 'x'; }
pratt_grammar! { grammar { type Token = char; atom 'x'; } }
pratt_grammar! { grammar TypedContext(state: &mut u8) { type Token = char; atom 'x'; } }
pratt_grammar! { grammar Swapped(cx)<'src> { type Token = &'src str; atom "x"; } }
pratt_grammar! { grammar Clause<T> where T { type Token = char; atom 'x'; } }
pratt_grammar! { grammar Bodiless }
pratt_grammar! { grammar First { type Token = char; atom 'x'; } grammar Second {} }
pratt_grammar! { #[pratt(create = runtime)] grammar Option { type Token = char; atom 'x'; } }
pratt_grammar! { #[pratt(crate = "runtime")] grammar Quoted { type Token = char; atom 'x'; } }
pratt_grammar! { #[pratt(debug)] grammar Debugged { type Token = char; atom 'x'; } }
pratt_grammar! { grammar Nameless() { type Token = char; atom 'x'; } }

fn main() {
    let _ = Misspelt::parse(['x']);
    let _ = Bare::parse(['x']);
    let _ = TypedContext::parse(['x']);
    let _ = Swapped::parse(["x"]);
    let _ = Bodiless::parse(['x']);
    let _ = First::parse(['x']);
}
