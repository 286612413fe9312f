//! The tables. Each also has the atoms `a` and `b`, and round parentheses.

use crate::subject::{Subject, operator_table, table};

/// Adjacent levels and pairs, at both ends of the scale.
pub fn extremes() -> Subject {
    operator_table! {
        at run time too;
        infix {
            [left 0] '+'  [right 1] '='  [left 2] '*'  [none 3] '<'  [(0, 65535)] '@'
            [right 65534] '^'  [left 65535] '.'  [(65535, 0)] '$'  [(2, 1)] '%'
        }
        prefix  { [0] '~'  [2] '+'  [65535] '-'  [strict 1] '&' }
        postfix { [0] '?'  [1] ';'  [65535] '!' }
    }
}

/// Each position ties with each other, under each associativity.
pub fn ties() -> Subject {
    operator_table! {
        at run time too;
        infix {
            [left 10] '+'  [left 10] '-'  [right 20] '^'  [none 30] '='  [none 30] '<'
            [(10, 10)] '@'  [(20, 30)] '$'  [(30, 20)] '%'
        }
        prefix  { [10] '-'  [20] '~'  [30] '&'  [strict 10] '*'  [strict 20] '/'  [strict 30] '|' }
        postfix { [10] '!'  [20] '?'  [30] ';' }
    }
}

pub fn forbidding() -> Subject {
    operator_table! {
        at run time too;
        forbid 10 with 20;
        forbid 30 with 30;
        forbid 0 with 65535;
        infix   { [none 0] '='  [left 10] '|'  [right 20] '?'  [left 30] '.'  [left 40] '+'  [none 65535] '^' }
        prefix  { [10] '~'  [30] '.'  [strict 35] '-' }
        postfix { [20] '!'  [30] ';'  [50] '%' }
    }
}

/// Operators of several tokens, whose beginnings are operators too.
pub fn runs() -> Subject {
    table! {
        [infix left  10  <a> '&' <b>]          a b;
        [prefix      20  'N' <a>]              a;
        [infix left  30  <a> 'I' <b>]          a b;
        [infix left  30  <a> 'I' 'N' <b>]      a b;
        [infix right 35  <a> 'I' 'N' 'D' <b>]  a b;
        [postfix     25  <a> 'I' 'U']          a;
        [infix none  40  <a> 'N' 'L' <b>]      a b;
        [postfix     5   <a> 'N' 'U']          a;
        [infix left  50  <a> '+' <b>]          a b;
        [prefix      60  '-' <a>]              a;
        [prefix      15  '-' '>' <a>]          a;
    }
}

/// Brackets, lists and rows that share a beginning.
pub fn mixfix() -> Subject {
    table! {
        [atom            '(' ')'];
        [atom            '(' <a> ',' <rest* sep ',' trailing> ')']  a rest;
        [atom            '{' <items+ sep ';'> '}']                  items;
        [prefix      5   'I' <c> 'T' <a>]                           c a;
        [prefix      5   'I' <c> 'T' <a> 'E' <b>]                   c a b;
        [infix right 3   <a> '=' <b>]                               a b;
        [infix right 10  <c> '?' <a> ':' <b>]                       c a b;
        [infix left  20  <a> '+' <b>]                               a b;
        [prefix      30  '-' <a>]                                   a;
        [postfix     40  <f> '(' <arguments* sep ','> ')']          f arguments;
        [postfix     15  <a> '[' <index?> ']']                      a index;
    }
}

/// Juxtaposition and optional operands, where a token may start an operand or follow one.
pub fn adjacent() -> Subject {
    table! {
        forbid 10 with 10;
        [prefix        0   'R' <a?>]      a;
        [prefix        5   'L' <a>]       a;
        [prefix        10  '.' <b?>]      b;
        [infix left    10  <a> '.' <b?>]  a b;
        [infix left    20  <a> '-' <b>]   a b;
        [infix right   25  <a> '*' <b>]   a b;
        [prefix strict 28  '~' <a>]       a;
        [prefix        30  '-' <a>]       a;
        [infix left    40  <f> <x>]       f x;
        [postfix       40  <a> '?']       a;
        [postfix       50  <a> '!']       a;
    }
}

/// Holes with powers, chains and flags.
pub fn restricted() -> Subject {
    table! {
        flags { no_in }
        [atom              '[' <a with no_in> 'N' <b> ']']     a b;
        [atom              '|' <a: 41> '|']                    a;
        [prefix        5   'F' <a with no_in>]                 a;
        [infix left    10  <a> '&' <b>]                        a b;
        [prefix strict 20  '~' <a>]                            a;
        [postfix       30  <a> <links: link+>]                 a links;
        [infix left    35  <a> 'B' <low: 35> '&' <high>]       a low high;
        [infix left    40  <a> '|' <b>]                        a b;
        [postfix       45  <a> '!' unless no_in]               a;
        [prefix        50  '-' <a>]                            a;
        [infix left    55  <a> '*' <b>]                        a b;
        [infix right   60  <a> '^' <b: 50>]                    a b;
        rule link {
            ['<' <b: 31>]               b;
            ['X' 'Y' <b: 31>]           b;
            ['N' <b: 31> unless no_in]  b;
        }
    }
}

/// Runs that reach into an operand, and a flag that turns off the longer of two readings.
pub fn overlapping() -> Subject {
    table! {
        flags { plain }
        [atom            '{' <a> '}' unless plain]          a;
        [atom            'W' <a with plain> '{' <b> '}']    a b;
        [prefix      5   'F' <a with plain>]                a;
        [infix left  10  <a> 'I' <b>]                       a b;
        [postfix     10  <a> 'I' 'N' 'b']                   a;
        [prefix      15  'N' <a>]                           a;
        [infix left  20  <a> '>' <b>]                       a b;
        [infix left  30  <a> '>' '=' <b> unless plain]      a b;
        [infix left  40  <f> <x>]                           f x;
        [postfix     50  <a> '!']                           a;
        [postfix     8   <a> '!' '?']                       a;
        [postfix     45  <a> '?']                           a;
    }
}

/// Rules inside rules, empty rules, and lists of them.
pub fn ruled() -> Subject {
    table! {
        flags { no_in }
        [atom           'C' <arms: arm+> <last: other?> 'E']            arms last;
        [atom           '{' <all: local*> '}']                          all;
        [atom           'n' <suffix: suffix>]                           suffix;
        [prefix     5   'F' <names: name+ sep ','> '>' <body>]          names body;
        [infix left 10  <a> '&' <jump: nothing> <b>]                    a jump b;
        [infix left 20  <a> 'I' <b> unless no_in]                       a b;
        [postfix    30  <a> <links: link+>]                             a links;
        [infix left 40  <a> '+' <b>]                                    a b;
        [postfix    50  <f> '(' <all: argument* sep ',' trailing> ')']  f all;
        rule arm      { ['W' <tests: argument+ sep ','> '>' <v>] tests v; }
        rule other    { ['O' <v>] v; }
        rule argument { ['k' '=' <v>] v; ['*' <v>] v; [<v>] v; }
        rule local    { [<slot: nothing> 'L' <v with no_in> <of: source?> <end: end>] slot v of end; }
        rule source   { ['I' <v>] v; }
        rule end      { [';']; }
        rule suffix   { []; ['%']; }
        rule name     { ['k']; ['k' ':' <default: 40>] default; }
        rule link     { [<slot: nothing> '<' <b: 31>] slot b; }
        rule nothing  { []; }
    }
}

/// The whole input is a list of statements.
pub fn statements() -> Subject {
    table! {
        start block;
        [atom           'F' <body: block> 'E']         body;
        [prefix     5   '-' <a>]                       a;
        [infix left 10  <a> '+' <b>]                   a b;
        [postfix    20  <f> '(' <all* sep ','> ')']    f all;
        rule block { [<all: statement*> <last: exit?>] all last; }
        rule statement {
            ['L' 'k' '=' <v> ';']                              v;
            ['I' <c> 'T' <yes: block> 'E']                     c yes;
            ['I' <c> 'T' <yes: block> 'O' <no: block> 'E']     c yes no;
            ['W' 'k' '=' <v> 'D' <body: block> 'E']            v body;
            ['W' <all: name+ sep ','> 'N' <v> ';']             all v;
            [<e> ';']                                          e;
        }
        rule exit { ['R' <v?>] v; }
        rule name { ['k']; }
    }
}

/// A hand-written function in every kind of hole.
pub fn functions() -> Subject {
    table! {
        [atom           '$' <e = angled>]                             e;
        [atom           '[' <all = angled*> ']']                      all;
        [atom           '{' <all = angled+ sep ',' trailing> '}']     all;
        [atom           'M' <e = angled?> ';' <more: extra*>]         e more;
        [prefix     5   'G' <e = angled> <a>]                         e a;
        [infix left 10  <a> '+' <b>]                                  a b;
        [postfix    20  <a> ':' <e = angled>]                         a e;
        rule extra { ['#' <e = angled>] e; }
    }
}

/// `strict` and `none` on one-token operators, beside others of their level and of the next.
pub fn restraints() -> Subject {
    let subject = operator_table! {
        forbid 20 with 40;
        infix {
            [left 10] '+'  [strict none 20] '='  [strict left 30] '*'  [right 31] '^'
            [strict (40, 9)] '@'  [left 50] '.'
        }
        prefix  { [none 30] '-'  [30] '+'  [strict none 20] '~'  [none 50] '&' }
        postfix { [strict 30] '!'  [30] '?'  [none 31] ';'  [31] '%'  [strict none 10] '$'  [60] '#' }
    };
    subject.with("the derive", crate::derived::parse)
}

/// Strict rows that end with a token, a rule, a closed operand or an absent one.
pub fn strict_shapes() -> Subject {
    table! {
        [atom strict 35          'n'];
        [atom strict 60          '{' <all* sep ','> '}']       all;
        [atom                    'D' <all: statement*> 'E']    all;
        [atom                    '#' <e: 30>]                  e;
        [infix right 5           <a> '=' <b>]                  a b;
        [prefix strict 10        '.' <b?>]                     b;
        [infix strict none 10    <a> '.' <b?>]                 a b;
        [infix strict (15, 25)   <a> '>' <b?>]                 a b;
        [infix left 20           <a> '+' <b>]                  a b;
        [infix strict left 22    <a> '|' <b: 65>]              a b;
        [postfix strict 30       <a> 'A' <t: ty>]              a t;
        [postfix none 30         <a> 'I' 'U']                  a;
        [infix left 40           <a> '*' <b>]                  a b;
        [prefix none 50          '-' '>' <a>]                  a;
        [prefix 50               '~' <a>]                      a;
        [postfix strict none 60  <a> '!' '!']                  a;
        [postfix 70              <f> '(' <all* sep ','> ')']   f all;
        [postfix 70              <a> '[' <i> ']']              a i;
        rule ty        { ['T']; ['&' <t: ty>] t; ['[' <length> ']'] length; }
        rule statement { ['L' <v> ';'?] v; [<e> ';'] e; }
    }
}

/// Juxtaposition is an operator like any other to a strict row.
pub fn strict_neighbours() -> Subject {
    table! {
        forbid 10 with 20;
        [atom strict 30     'n'];
        [prefix strict 5    'R' <a?>]     a;
        [infix left 10      <a> '-' <b>]  a b;
        [infix left 20      <a> '*' <b>]  a b;
        [postfix strict 25  <a> '?']      a;
        [prefix none 30     '-' <a>]      a;
        [infix left 40      <f> <x>]      f x;
        [postfix none 40    <a> '%']      a;
        [postfix strict 50  <a> '!']      a;
        [postfix 60         <a> '.']      a;
    }
}

/// Rules without names, optional tokens, lists with gaps, and `without`.
pub fn inner_shapes() -> Subject {
    table! {
        flags { no_in, bare }
        [atom           'C' <arms: ('W' <c> 'T' <v>)+> <last: ('O' <e>)?> 'E']      arms last;
        [atom           '{' <all: ('k' <v: (':' <e>)?>)* sep ',' trailing> '}' unless bare]  all;
        [atom           'P' <names: 'k'+ sep '.'> ';'?]                             names;
        [atom           '[' <all?* sep ','> ']']                                    all;
        [atom           'Q' <a with no_in, bare> 'N' <all: ('{' <e> '}')+>]         a all;
        [prefix     5   'F' <star: '*'?> <body without no_in>]                      star body;
        [prefix     6   'G' <body with no_in without bare>]                         body;
        [infix left 10  <a> '+' <b>]                                                a b;
        [postfix    15  <a> 'I' <c: 16> <other: ('L' <e: 15>)?>]                    a c other;
        [infix left 20  <a> 'N' <b> unless no_in]                                   a b;
        [postfix    30  <a> <links: ('<' <b: 31>)+>]                                a links;
        [infix left 40  <a> 'S' <not: '!'?> <b>]                                    a not b;
        [postfix    50  <f> '(' <all: ('k' '=' <v>)?* sep ','> ')']                 f all;
    }
}

/// Rows that start with rules, runs that go on through them, and tokens before operands.
pub fn selection() -> Subject {
    table! {
        [atom           <t: record>]                              t;
        [atom           'w'];
        [atom           'w' <op: compare> 'v']                    op;
        [atom           'w' '[' <k: key> ']']                     k;
        [atom           <k: key> ':' 'v']                         k;
        [atom           <m: mark> 'D' <all: statement*> 'E']      m all;
        [prefix     5   <head: lambda> <body>]                    head body;
        [infix left 7   <a> 'I' <b>]                              a b;
        [infix left 7   <a> 'I' <b> 'O' <c>]                      a b c;
        [infix left 10  <a> '<' <b>]                              a b;
        [infix left 20  <a> <m: mark> '+' <b>]                    a m b;
        [infix left 25  <a> '*' <b>]                              a b;
        [infix left 15  <a> '*' <op: compare> <b>]                a op b;
        [prefix     30  <m: mark> '-' <a>]                        m a;
        [postfix    40  <a> '[' <i> ']']                          a i;
        [postfix    40  <a> '[' <from?> '.' <to?> ']']            a from to;
        rule record    { ['{' <all* sep ','> '}'] all; }
        rule compare   { ['=']; ['<' '=']; ['!' <inner: compare>] inner; }
        rule key       { ['w']; ['k']; }
        rule lambda    { ['F' 'k']; ['k' '>']; }
        rule mark      { []; }
        rule statement as "a statement" {
            [<e> ';']                    e;
            ['{' <all: statement*> '}']  all;
            [<k: key> '@' <e> ';']       k e;
            [<m: mark> 'L' <e> ';']      m e;
        }
    }
}

/// Guards that look far ahead, at operands and at flags.
pub fn guards() -> Subject {
    table! { (cx)
        flags { plain }
        [atom           '{' 'k' ':' <v> '}' if !cx.has(G::plain)]             v;
        [atom           'W' <c with plain> 'D' <all: entry* sep ','> 'E']     c all;
        [prefix     5   '(' 'k' ')' '>' <body> if cx.starts_operand(0)]       body;
        [prefix     5   'F' <a with plain>]                                   a;
        [infix left 10  <a> '+' <b>]                                          a b;
        [postfix    60  <a> '<' 'b' '>' if cx.ahead(2) == Some(&')')]         a;
        [infix left 15  <a> '<' <b>]                                          a b;
        [infix left 16  <a> '>' <b>]                                          a b;
        [infix left 20  <a> '%' <b> if cx.starts_operand(0)]                  a b;
        [postfix    50  <a> '%']                                              a;
        [prefix     30  '+' <a> unless plain]                                 a;
        [postfix    40  <a> '!' if cx.has(G::plain)]                          a;
        [postfix    55  <a> '?' if cx.starts_operand(1)]                      a;
        [postfix    8   <a> '?']                                              a;
        [postfix    60  <f> '(' <x> ')']                                      f x;
        rule entry {
            [<key: 70> '=' <v> if cx.ahead(1) == Some(&'=')]  key v;
            ['*' <v>]                                         v;
            ['k' if cx.has(G::plain)];
            ['k' '*'];
        }
    }
}

/// A row of last resort without a guard.
pub fn last_resort() -> Subject {
    table! {
        [atom           <e = angled>]          e;
        [atom           '[' <all+ sep ','> ']']  all;
        [infix left 10  <a> '+' <b>]           a b;
        [prefix     20  '-' '>' <a>]           a;
    }
}

/// With a guard, it also tells whether an operand starts.
pub fn guarded_last_resort() -> Subject {
    table! { (cx)
        [atom           <e = angled> if cx.ahead(0) == Some(&'‹')]  e;
        [atom           '[' <all* sep ',' trailing> ']']            all;
        [prefix     5   'R' <a?>]                                   a;
        [infix left 10  <a> '+' <b>]                                a b;
        [infix left 20  <f> <x>]                                    f x;
    }
}

/// Set `SEED` to try other input.
pub fn seed() -> u64 {
    std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"))
}

/// Defines a module of tests that run `$property` on each table. Those with guards or hand-written
/// functions are not `printable`, since `TABLE` cannot know what their code takes.
macro_rules! for_each_table {
    ($property:ident) => {
        $crate::tables::for_each_table!($property, printable, and functions guards last_resort guarded_last_resort);
    };
    ($property:ident, printable $(, and $($more:ident)*)?) => {
        $crate::tables::for_each_table! {
            $property: extremes ties forbidding runs mixfix adjacent restricted overlapping ruled
                statements restraints strict_shapes strict_neighbours inner_shapes selection
                $($($more)*)?
        }
    };
    ($property:ident: $($table:ident)*) => {
        mod $property {$(
            #[test]
            fn $table() {
                super::$property(&$crate::tables::$table(), &mut fastrand::Rng::with_seed($crate::tables::seed()));
            }
        )*}
    };
}

pub(crate) use for_each_table;
