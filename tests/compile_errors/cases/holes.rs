use pratt_runtime::{Cursor, Error, pratt_grammar};

fn name(input: &mut impl Cursor<Token = char>) -> Result<char, Error> {
    input.expect_map("a name", |token| Some(*token))
}

pratt_grammar! {
    grammar Spelling {
        type Token = char;
        levels { Sum }
        flags { no_in }
        rule when { 'w' <c>; }

        atom  'x';
        atom  'a' <> ')';
        atom  'b' <e ')';
        atom  'c' <w: wehn> ')';
        atom  'd' <t: name> ')';
        atom  'e' <t = 1> ')';
        atom  'f' <xs sep ','> ')';
        atom  'g' <xs* sep ',' trailng> ')';
        atom  'h' <xs* sep comma @ ','> ')';
        atom  'i' <e with no_in?> ')';
        atom  'j' <e with noin> ')';
        atom  'k' unless quiet;
        atom  'l' <e with no_in without no_in> ')';
        atom  'm' unless no_in 'n';
        atom  1 @ 'o';
    }
}

pratt_grammar! {
    grammar Presence {
        type Token = char;
        type Output = ();
        rule maybe { 'm' => (); => (); }
        rule bang { '!' => (); }

        atom         'x'                      => ();
        atom         'a' <_: maybe*> ')'      => ();
        atom         'b' <_: maybe?> ')'      => ();
        atom         'c' <_ = name?>          => ();
        atom         'd' <_: bang?> '!'       => ();
        prefix   10  '|' <_* sep ','> '|' <_> => ();
        postfix  20  <_> <_: bang*>           => ();

        atom         'e' <_ = name> ')'       => ();
        atom         'e' <_ = self::name> ']' => ();
    }
}

fn main() {
    let _ = Spelling::parse(['x']);
    let _ = Presence::parse(['x']);
}
