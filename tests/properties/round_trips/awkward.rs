//! Groups, flags, runs and lists that get in each other's way.

round_trips! {
    groups_that_set_flags("x=+()[]") {
        flags { bare }
        atom           'x';
        atom           '(' <e with bare> ')';
        atom           '[' <e> ']' => e;
        infix left 5   <a> '=' <b> unless bare;
        infix left 10  <a> '+' <b>;
    }

    groups_with_powers_and_flags_that_turn_them_off("x=-!()[]") {
        flags { plain }
        atom           'x';
        atom           '(' <e: 10> ')';
        atom           '[' <e> ']' unless plain => e;
        infix left 5   <a> '=' <b>;
        infix left 10  <a> '-' <b>;
        prefix     20  '!' <a with plain>;
    }

    a_flag_that_picks_another_row("x+*F()") {
        flags { tight }
        atom            'x';
        atom            '(' <e> ')';
        prefix      1   'F' <a with tight>;
        infix left  10  <a> '+' <b> unless tight;
        infix right 30  <a> '+' <b>;
        infix left  20  <a> '*' <b>;
    }

    a_flag_that_picks_another_rule_row("xF#!()") {
        flags { other }
        atom       'x';
        atom       '(' <e> ')';
        prefix  1  'F' <a with other>;
        postfix 5  <a> '#' <m: mark>;
        rule mark { '!' unless other; <b: bang>; }
        rule bang { '!'; }
    }

    a_group_that_reads_as_a_cast("xt-()") {
        atom           ('x' | 't');
        atom           '(' <e> ')';
        prefix     30  '(' 't' ')' <a>;
        prefix     5   '(' '-' <a> ')' <b>;
        prefix     30  '-' <a>;
        postfix    40  <a> 't' '-';
        infix left 10  <a> '-' <b>;
    }

    a_group_that_a_longer_row_goes_on_from("x>,()") {
        atom           'x';
        atom           '(' <e> ')';
        prefix     5   '(' <e> ')' '>' <body>;
        atom           '(' <e> ',' ')';
        infix left 10  <a> '>' <b>;
        infix left 20  <f> <x>;
    }

    dangling_else_in_a_rule("xIE+()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           'I' <a: 5> <b: otherwise?>;
        infix left 2   <a> '+' <b>;
        postfix    7   <a> 'E' '+';
        rule otherwise { 'E' <b: 5>; }
    }

    lists_with_no_closer("x,L-()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           'L' <xs: 10* sep ',' trailing>;
        infix left 5   <a> ',' <b>;
        infix left 7   <a> '-' <b>;
        prefix     20  '-' <a>;
    }

    operands_side_by_side("x-!{}()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           '{' <xs*> '}';
        infix left 10  <a> '-' <b?>;
        prefix     20  '-' <a>;
        postfix    30  <f> '(' ')';
        postfix    30  <a> '!' '-';
    }

    a_separator_that_starts_a_closer("x,.[]()") {
        atom       'x';
        atom       '(' <e> ')';
        atom       '[' <xs+ sep ','> ',' '.' ']';
        atom       '.';
        postfix 9  <a> ']' '.';
    }

    runs_across_several_nodes("xABC()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           'C';
        prefix     20  'A' <a>;
        prefix     20  'B' <a>;
        atom           'A' 'B' 'C';
        postfix    30  <a> 'B';
        infix left 10  <a> 'A' <b>;
        postfix    5   <a> 'B' 'A' 'B';
    }

    a_token_that_a_range_covers_too("ab.!()") {
        atom           'a'..='z';
        atom           'b' '!';
        atom           '(' <e> ')';
        postfix    30  <a> '!';
        postfix    30  <a> '.' 'a'..='z';
        infix left 10  <a> '.' <b>;
        infix left 20  <f> <x>;
    }

    chains_and_forbidden_neighbours("x<=&|()") {
        forbid 5 with 6, 10;
        atom           'x';
        atom           '(' <e> ')';
        infix left 5   <a> '|' <b?>;
        prefix     6   '&' <a>;
        postfix    10  <a> <rest: link+>;
        postfix    20  <a> '<' '=';
        rule link { '<' <b: 11>; '=' <b: 11>; }
    }

    statements("x-;L=()") {
        start block;
        atom           'x';
        atom           '(' <e> ')';
        infix left 10  <a> '-' <b>;
        prefix     20  '-' <a>;
        postfix    30  <f> '(' <x?> ')';
        rule block     { <all: statement*>; }
        rule statement { ';'; 'L' 'x' <v: value?>; <e>; }
        rule value     { '=' <e>; }
    }

    an_operand_that_a_flag_keeps_out_of_a_list("x-*()") {
        flags { plain }
        atom           'x';
        atom           '(' <e> ')';
        prefix     30  '*' <a>  unless plain;
        infix left 10  <a> '-' <xs+ with plain> <b>;
    }
}
