use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Traps {
        type Token = char;
        levels { Arrow, Update, Member }
        forbid Update with Member;
        rule name { 'a'..='z'; }

        atom            'a'..='z';
        atom            '(' <e> ')';
        prefix  Arrow   '(' <names: name* sep ','> ')' '>' <body>;
        postfix Update  <a> '!';
        postfix Member  <a> '.' <field: name>;
    }
}

pratt_grammar! {
    grammar Guesses {
        type Token = char;

        atom             'a'..='z';
        prefix right 10  'Y' <a>;
        prefix       20  'Z' '*'+ <a>;
    }
}

fn main() {
    let _ = (Traps::parse(['x']), Guesses::parse(['x']));
}
