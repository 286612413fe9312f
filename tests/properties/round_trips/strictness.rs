//! `strict` and `none`, in every position.

round_trips! {
    a_strict_postfix("xT!.+-()") {
        atom               'x';
        atom               '(' <e> ')';
        infix left     10  <a> '+' <b>;
        postfix strict 20  <a> 'T';
        postfix        20  <a> '!';
        prefix         25  '-' <a>;
        postfix        30  <a> '.';
    }

    a_strict_postfix_that_ends_in_an_operand("x|.+*()") {
        atom               'x';
        atom               '(' <e> ')';
        infix left     10  <a> '+' <b>;
        postfix strict 20  <a> '|' <f: 40>;
        infix left     30  <a> '*' <b>;
        postfix        40  <a> '.';
    }

    strict_ranges("x:+=-()") {
        atom                  'x';
        atom                  '(' <e> ')';
        infix right       5   <a> '=' <b>;
        infix strict none 10  <a> ':' <b?>;
        prefix strict     10  ':' <b?>;
        infix left        20  <a> '+' <b>;
        infix left        21  <a> '-' <b>;
        prefix            30  '-' <a>;
    }

    a_strict_pair("x$+*!()") {
        atom                   'x';
        atom                   '(' <e> ')';
        infix strict (30, 10)  <a> '$' <b?>;
        infix left   10        <a> '+' <b>;
        infix left   20        <a> '*' <b>;
        postfix      40        <a> '!';
    }

    strict_atoms("xNF.+^-()") {
        atom             'x';
        atom             '(' <e> ')';
        atom strict  25  'N';
        atom strict  5   'F' <body: 20>;
        infix left   10  <a> '+' <b>;
        prefix       20  '-' <a>;
        infix right  30  <a> '^' <b>;
        postfix      40  <a> '.';
    }

    a_strict_row_ends_a_statement("xN+-()") {
        start block;
        atom             'x';
        atom             '(' <e> ')';
        atom strict  25  'N';
        infix left   10  <a> '+' <b>;
        prefix       20  '-' <a>;
        postfix      30  <f> '(' <x?> ')';
        infix left   40  <a> '-' <b>;
        rule block { <all*>; }
    }

    a_strict_row_beside_juxtaposition_and_a_chain("x!<{}()") {
        atom               'x';
        atom               '(' <e> ')';
        atom               '{' <xs: 21*> '}';
        postfix strict 5   <a> '!';
        postfix        10  <a> <rest: ('<' <b: 11>)+>;
        infix left     20  <f> <x>;
    }

    prefixes_that_do_not_repeat("x-~!^()") {
        atom                    'x';
        atom                    '(' <e> ')';
        prefix strict none  10  '!' <a>;
        prefix none         20  '-' <a>;
        prefix              20  '~' <a>;
        infix right         30  <a> '^' <b>;
    }

    postfixes_that_do_not_repeat("x!?;.-()") {
        atom                     'x';
        atom                     '(' <e> ')';
        postfix strict none  10  <a> ';';
        prefix               15  '-' <a>;
        postfix none         20  <a> '!';
        postfix              20  <a> '?';
        postfix none         30  <a> '.' <b: 20?>;
    }
}
