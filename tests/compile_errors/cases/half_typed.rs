//! The grammar still expands, as completion needs: rustc goes on to check the other action.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Typing {
        type Token = char;
        type Output = u32;

        atom           '1'          => "one";
        infix left 10  <a> '+' <b>  => a.;
    }
}

fn main() {
    let _: u32 = Typing::parse(['1']).unwrap();
}
