use pratt_runtime::{Pratt, pratt_grammar};

pratt_grammar! {
    grammar Words {
        type Token = char;
        levels { Low, High }

        atom                          'x';
        atom strict none High         'a';
        atom strict 70000             'b';
        atom none High                'c';
        infix strict Low              <a> 'd' <b>;
        infix left strict Low         <a> 'e' <b>;
        infix strict strict left Low  <a> 'f' <b>;
        infix strict { None }         <a> 'g' <b>;
        prefix strict { None }        'h' <a>;
        prefix none { None }          'i' <a>;
        postfix strict left High      <a> 'j';
        postfix strict                <a> 'k';
        postfix stict High            <a> 'l';
        strict postfix High           <a> 'n';
        postfix High strict           <a> 'o';
        prefix op <a> { none none High 'm'; }
    }
}

#[derive(Pratt)]
enum Token {
    #[pratt(atom)]                      X,
    #[pratt(atom(strict))]              A,
    #[pratt(atom(none, 5))]             B,
    #[pratt(infix(left, strict, 5))]    C,
    #[pratt(postfix(strict, 5, 6))]     D,
}

fn main() {
    let _ = Words::parse(['x']);
    let _ = Token::parse([Token::X]);
}
