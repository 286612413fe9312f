use pratt_runtime::pratt_grammar;

fn number(_: &mut impl pratt_runtime::Cursor<Token = char>) -> Result<(), pratt_runtime::Error> {
    Ok(())
}

pratt_grammar! {
    grammar Shapes {
        type Token = char;
        type Output = ();
        flags { bare }

        atom  'x'                                => ();
        atom  'a' <_: ()?>                       => ();
        atom  'b' <_: (':' <e> => e)?>           => ();
        atom  'c' <_: (':' <e> if true)?>        => ();
        atom  'd' <_: (':' <e> unless bare)?>    => ();
        atom  'e' <_: (':' <e> | '=' <f>)?>      => ();
        atom  'f' mark @ ';'?                    => ();
        atom  'g' ';' in at?                     => ();
        atom  'h' ';'*                           => ();
        atom  'i' <_?*> ')'                      => ();
        atom  'j' <_ without quiet> ')'          => ();
        atom  'k' <_: (':' <e> ':' <e>)?>        => ();
        atom  <_ = number?> 'l'                  => ();
        atom  'm' <(':' <e>)?>                   => ();
        atom  'n' <_: ':' <e>?>                  => ();
        atom  'o' [':' <e>] ')'                  => ();
        atom  'p' <e> without bare ')'           => ();
        atom  'q' <_: (':'?)*>                   => ();
        atom  'r' ';'? ';'                       => ();
        atom  's'?                               => ();
        atom  't'? <_> ')'                       => ();
    }
}

pratt_grammar! {
    grammar Spans(cx) {
        type Token = char;
        type Output = ();

        atom           'x'                      => ();
        atom           'a' in                   => ();
        atom           'b' <e in at> ')'        => ();
        atom           'c' in e <e> ')'         => ();
        atom           'd' in cx                => ();
        infix left 10  <a> in at '+' in at <b>  => ();
        infix <_> op in at <_> { left 10 '<' '<' => (); }  => ();
    }
}

fn main() {
    let _ = Shapes::parse(['x']);
    let _ = Spans::parse(['x']);
}
