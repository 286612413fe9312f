//! Shapes inside holes, optional tokens, lists with gaps, and `without`.

round_trips! {
    optional_and_repeated_shapes("xIEW+()") {
        atom          'x';
        atom          '(' <e> ')';
        atom          'I' <a: 5> <b: ('E' <e: 5>)?>;
        atom          'W' <arms: ('+' <c: 5> 'E' <v: 5>)+>;
        infix left 2  <a> '+' <b>;
    }

    lists_of_tokens("xab,L()") {
        atom          'x';
        atom          '(' <e> ')';
        atom          'L' <names: 'a'..='b'+ sep ','>;
        prefix     9  'a' <a>;
        infix left 5  <a> ',' <b>;
    }

    optional_tokens("xNI;!()") {
        atom           'x';
        atom           '(' <e> ')';
        infix left 5   <a> ';' <b>;
        infix left 10  <a> 'I' <not: 'N'?> <b>;
        prefix     20  'N' <a>;
        postfix    30  <a> '!' ';'?;
    }

    lists_with_gaps("x,[]-()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           '[' <xs: 10?* sep ',' trailing> ']';
        infix left 5   <a> ',' <b>;
        infix left 10  <a> '-' <b?>;
        postfix    30  <f> '(' <args: 10?* sep ','> ')';
    }

    lists_with_gaps_and_no_closer("x,LM-()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           'L' <xs: 10?* sep ','>;
        atom           'M' <xs: ('-' <e: 10>)?+ sep ','>;
        infix left 5   <a> ',' <b>;
        infix left 7   <a> '-' <b>;
        prefix     20  '-' <a>;
    }

    a_flag_that_is_cleared("xFGI+()") {
        flags { no_in }
        atom           'x';
        atom           '(' <e> ')';
        prefix     5   'F' <a with no_in>;
        prefix     5   'G' <a without no_in>;
        infix left 10  <a> 'I' <b>  unless no_in;
        infix left 20  <a> '+' <b without no_in>;
    }
}
