use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Powers {
        type Token = char;
        levels { Sum, Product, Not }

        atom                    'x';
        atom 10                 'y';
        atom Sum                'z';
        infix left              <a> 'a' <b>;
        prefix                  'b' <a>;
        infix 10                <a> 'c' <b>;
        prefix left 10          'd' <a>;
        postfix none strict 10  <a> 'e';
        infix left (7, 6)       <a> 'f' <b>;
        infix left { None }     <a> 'g' <b>;
        prefix (7, 6)           'h' <a>;
        infix (7, 6, 5)         <a> 'i' <b>;
        infix left 70000        <a> 'j' <b>;
        infix left -1           <a> 'k' <b>;
        infix left Prodcut      <a> 'l' <b>;
        infix left Comparison   <a> 'm' <b>;
        prefix Unary            Not <a>;
        infix rigth 10          <a> 'n' <b>;
        infix Left Sum          <a> 'o' <b>;
        infix chained 10        <a> 'p' <b>;
        infix { None }          <f> <x>;
    }
}

pratt_grammar! {
    grammar Associativity {
        type Token = char;
        levels { Sum = 10, Compare = 20 }

        atom                 'x';
        infix left  Sum      <a> '+' <b>;
        infix right Sum      <a> ':' <b>;
        infix none  Sum      <a> '=' <b>;
        infix right 30       <a> '^' <b>;
        infix left  30       <a> '*' <b>;
        infix left  11       <a> '|' <b>;
        infix right 11       <a> '&' <b>;
    }
}

fn main() {
    let _ = Powers::parse(['x']);
    let _ = Associativity::parse(['x']);
}
