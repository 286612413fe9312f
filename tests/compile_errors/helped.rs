//! A help leads to a grammar that does what was meant.
//!
//! This file is compiled twice. As a program, each grammar has its mistake and gets the one error
//! in `helped.stderr`. As a test, it has the correction that the help spells.

use pratt_runtime::pratt_grammar;

macro_rules! reads {
    ($grammar:ident: $($text:literal => $tree:literal),* $(,)?) => {
        $(assert_eq!($grammar::parse($text.chars()).unwrap().to_string(), $tree);)*
    };
}

#[cfg_attr(test, test)]
fn bars_beside_a_tighter_bar_operator() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom           'a'..='z';
                               atom           '(' <e> ')';
                               infix left 10  <a> '-' <b>;
            #[cfg(not(test))]  infix left 20  <a> '|' <b>;
            #[cfg(not(test))]  atom           '|' <x> '|';
            #[cfg(test)]       flags { in_x }
            #[cfg(test)]       infix left 20  <a> '|' <b> unless in_x;
            #[cfg(test)]       atom           '|' <x with in_x> '|';
        }
    }
    reads!(G: "|x-y|" => "(|| (- x y))", "|(a|b)||c" => "(| (|| (| a b)) c)");
    reads!(G: "||x|-y|" => "(|| (- (|| x) y))");
}

#[cfg_attr(test, test)]
fn bars_beside_juxtaposition() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom           'a'..='z';
                               atom           '(' <e> ')';
                               infix left 10  <a> '-' <b>;
                               infix left 20  <a> <b>;
            #[cfg(not(test))]  atom           '|' <x> '|';
            #[cfg(test)]       flags { in_x }
            #[cfg(test)]       atom           '|' <x with in_x> '|' unless in_x;
        }
    }
    reads!(G: "|x-y|" => "(|| (- x y))", "a|bc||d|" => "(apply (apply a (|| (apply b c))) (|| d))");
    reads!(G: "|x-(|y|)|" => "(|| (- x (|| y)))");
}

#[cfg_attr(test, test)]
fn operands_side_by_side() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom           'a'..='z';
                               infix left 10  <a> '+' <b>;
            #[cfg(not(test))]  infix left 20  <f> <x>;
            #[cfg(not(test))]  atom           '[' <row*> ']';
            #[cfg(test)]       flags { in_row }
            #[cfg(test)]       infix left 20  <f> <x> unless in_row;
            #[cfg(test)]       atom           '[' <row* with in_row> ']';
        }
    }
    reads!(G: "f[a+bc]" => "(apply f ([] (+ a b) c))");
}

#[cfg_attr(test, test)]
fn arguments_beside_a_comma_operator() {
    pratt_grammar! {
        grammar G {
            type Token = char;
            levels { Comma, And, Call }
                               atom              'a'..='z';
                               infix left Comma  <a> ',' <b>;
                               infix left And    <a> '&' <b>;
            #[cfg(not(test))]  postfix    Call   <f> '(' <args* sep ','> ')';
            #[cfg(test)]       postfix    Call   <f> '(' <args: And* sep ','> ')';
        }
    }
    reads!(G: "f(a,b&c),d" => "(, (call f a (& b c)) d)");
}

#[cfg_attr(test, test)]
fn between() {
    pratt_grammar! {
        grammar G {
            type Token = char;
            levels { Or, And, Between }
                               atom                'a'..='z';
                               infix left Or       <a> '|' <b>;
                               infix left And      <a> '&' <b>;
            #[cfg(not(test))]  infix none Between  <x> '~' <lo> '&' <hi>;
            #[cfg(test)]       infix none Between  <x> '~' <lo: Between> '&' <hi>;
        }
    }
    reads!(G: "a~b&c&d|e" => "(| (& (~& a b c) d) e)");
}

#[cfg_attr(test, test)]
fn a_right_row_on_a_left_level() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom            'a'..='z';
                               infix left  10  <a> '+' <b>;
                               infix left  11  <a> '|' <b>;
            #[cfg(not(test))]  infix right 11  <a> '&' <b>;
            #[cfg(test)]       infix (11, 11)  <a> '&' <b>;
        }
    }
    reads!(G: "a&b&c+d" => "(+ (& a (& b c)) d)");
}

#[cfg_attr(test, test)]
fn a_left_row_on_a_right_level() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom            'a'..='z';
                               infix right 30  <a> '^' <b>;
            #[cfg(not(test))]  infix left  30  <a> '*' <b>;
            #[cfg(test)]       infix (30, 31)  <a> '*' <b>;
        }
    }
    reads!(G: "a*b*c" => "(* (* a b) c)");
}

#[cfg_attr(test, test)]
fn a_prefix_that_takes_in_its_own_level() {
    pratt_grammar! {
        grammar G {
            type Token = char;
            levels { Level }
                               atom                'a'..='z';
                               infix right Level   <a> '^' <b>;
            #[cfg(not(test))]  prefix right Level  '-' <a>;
            #[cfg(test)]       prefix       Level  '-' <a: Level>;
        }
    }
    reads!(G: "-a^b" => "(- (^ a b))");
}

#[cfg_attr(test, test)]
fn a_token_that_is_infix_and_postfix() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom           'a'..='z';
            #[cfg(not(test))]  infix left 10  <a> '!' <b>;
            #[cfg(not(test))]  postfix    10  <a> '!';
            #[cfg(test)]       infix left 10  <a> '!' <b?>;
        }
    }
    reads!(G: "a!b!" => "(! (! a b))");
}

#[cfg_attr(test, test)]
fn a_list_as_pest_writes_it() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom  'a'..='z';
            #[cfg(not(test))]  atom  '[' <first> (',' <rest>)* ']';
            #[cfg(test)]       atom  '[' <rest+ sep ','> ']';
        }
    }
    reads!(G: "[a,[b],c]" => "([] a ([] b) c)");
    assert!(G::parse("[]".chars()).is_err());
}

#[cfg_attr(test, test)]
fn a_token_as_lalrpop_binds_it() {
    pratt_grammar! {
        grammar G {
            type Token = Option<u8>;
            type Output = u8;
            #[cfg(not(test))]  atom  <n: Some>  => n;
            #[cfg(test)]       atom  Some(n)    => n;
        }
    }
    assert_eq!(G::parse([Some(7)]), Ok(7));
}

// rustc prints a warning after the errors.
#[cfg_attr(test, test)]
fn a_name_bound_in_an_alias() {
    pratt_grammar! {
        grammar G {
            type Token = Option<u8>;
            type Output = u8;
            tokens { "a number" = Some(n) }
            #[cfg(not(test))]  atom  "a number"  => n;
            #[cfg(test)]       atom  Some(n)     => n;
        }
    }
    assert_eq!(G::parse([Some(7)]), Ok(7));
}

#[cfg_attr(test, test)]
fn a_block_after_an_open_range() {
    pratt_grammar! {
        grammar G {
            type Token = char;
                               atom           'x';
                               atom           '(' <e> ')';
                               infix none 10  <a> '.' '.' <b?>;
            #[cfg(not(test))]  atom           '{' <e?> '}';
            #[cfg(not(test))]  atom           'w' <c> '{' <body?> '}';
            #[cfg(test)]       flags { in_c }
            #[cfg(test)]       atom           '{' <e?> '}' unless in_c;
            #[cfg(test)]       atom           'w' <c with in_c> '{' <body?> '}';
        }
    }
    reads!(G: "wx..{}" => "(w{} (.. x))", "wx..({}){x..{}}" => "(w{} (.. x {}) (.. x {}))");
}

#[cfg(not(test))]
fn main() {}
