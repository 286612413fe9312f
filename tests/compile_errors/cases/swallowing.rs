use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Closers {
        type Token = &'static str;
        levels { Comma, And, Between, BitOr, Call }

        atom                "x";
        infix left Comma    <a> "," <b>;
        infix left And      <a> "AND" <b>;
        infix left BitOr    <a> "|" <b>;
        infix left 65535    <a> "." <b>;

        infix none Between  <x> "BETWEEN" <lo> "AND" <hi>;
        postfix    Call     <f> "(" <args* sep ","> ")";
        atom                "|" <x> "|";
        atom                "SHOW" <x> ".";
        atom                "[" <xs+ sep ";"> ";" <e> "]";
    }
}

pratt_grammar! {
    grammar Juxtaposed {
        type Token = char;
        atom           'x';
        atom           '|' <e> '|';
        infix left 90  <f> <x>;
        atom           '[' <x> <y> ']';
        atom           '{' <xs*> '}';
        atom           '<' <xs: 91*> '>';
    }
}

fn main() {
    let _ = Closers::parse(["x"]);
    let _ = Juxtaposed::parse(['x']);
}
