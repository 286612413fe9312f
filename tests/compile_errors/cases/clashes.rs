use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Clashes {
        type Token = char;
        rule pair { 'a' ':' <e>; }

        atom           'a'..='z';
        atom           'q';

        infix left 10  <a> '+' <b>;
        infix left 20  <a> '+' <b>;

        infix left 10  <a> '-' <b>;
        infix left 10  <a> '-' <b> if true;

        infix left 10  <a> '!' <b>;
        postfix    30  <a> '!';

        postfix    30  <a> '[' <i> ']';
        postfix    40  <a> '[' <i> ':' <j> ']';

        atom           '(' <e> ')';
        atom           '(' <es+ sep ','> ')';

        atom           '{' <p: pair> '}';
        atom           '{' 'a' ':' <e> ';';
    }
}

fn main() {
    let _ = Clashes::parse(['x']);
}
