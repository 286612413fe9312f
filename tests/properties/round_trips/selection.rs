//! Rows that are selected through rules, and rows that share a beginning.

use pratt_runtime::{Cursor, Error, Tree, pratt_grammar};

round_trips! {
    rows_that_start_with_a_rule("x{}-~()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           <t: table>;
        prefix     20  <op: sign> <a>;
        infix left 10  <a> '-' <b>;
        infix left 30  <f> <x>;
        rule table { '{' <xs: 31*> '}'; }
        rule sign  { '-'; '~' '~'?; }
    }

    the_longest_run_through_a_rule("xy<=!()") {
        atom           ('x' | 'y');
        atom           'x' <op: comparison> <v: 30>;
        atom           '(' <e> ')';
        infix left 10  <a> '<' <b>;
        infix left 10  <a> '=' <b>;
        prefix     20  '!' <a>;
        rule comparison { '='; '<' '!'; }
    }

    an_operator_whose_run_goes_through_rules("xNIL()") {
        atom           'x';
        atom           '(' <e> ')';
        prefix     30  ('I' | 'L') <a>;
        infix left 10  <a> 'N' <b>;
        infix left 20  <a> <not: negation> <op: relation> <b>;
        rule negation { 'N'; }
        rule relation { 'I'; 'L' 'L'; }
    }

    a_token_before_an_operand("x{};+()") {
        start block;
        atom           'x';
        atom           '(' <e> ')';
        atom           '{' '}';
        infix left 10  <a> '+' <b>;
        rule block     { <all: statement*>; }
        rule statement { <e> ';'; '{' <b: block> '}'; }
    }

    an_index_beside_a_slice("x[]:()") {
        atom           'x';
        atom           '(' <e> ')';
        prefix     5   ':' ':' <a>;
        postfix    10  <a> ':' 'x';
        postfix    30  <a> '[' <i> ']';
        postfix    30  <a> '[' <from?> ':' <to?> ']';
    }

    a_condition_with_and_without_an_alternative("xIE+()") {
        atom            'x';
        atom            '(' <e> ')';
        infix right 10  <a> 'I' <c>;
        infix right 10  <a> 'I' <c> 'E' <b>;
        infix left  20  <a> '+' <b>;
    }

    empty_first_rules("x-!()") {
        atom           <m: mark> 'x';
        atom           <m: mark> '(' <e> ')';
        infix left 10  <a> '-' <b>;
        prefix     20  <m: mark> '-' <a>;
        postfix    30  <a> <m: mark> '!';
        rule mark { ; }
    }

    a_row_of_last_resort("xy:-,[]()") {
        atom           'x';
        atom           '(' <e> ')';
        atom           '[' <xs* sep ','> ']';
        atom           <e = other_letter>;
        infix left 5   <a> ':' <b?>;
        infix left 10  <a> '-' <b>;
    }
}

fn other_letter(input: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
    pratt_grammar! { grammar Letter { type Token = char; atom 'y'; } }
    Letter::parse_from(input)
}
