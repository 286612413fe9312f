//! In a language of statements and blocks, one damaged token costs one statement and one error.

use crate::counting::Counting;
use crate::tables::seed;
use fastrand::Rng;
use pratt_runtime::{Error, pratt_grammar};

/// Every statement at any depth, each without the blocks inside it.
type Flat = Vec<String>;

fn flat(head: String, blocks: impl IntoIterator<Item = Flat>) -> Flat {
    blocks.into_iter().flatten().chain([head]).collect()
}

/// Expressions, the given rules, and a function that parses them.
macro_rules! language {
    ($name:ident, $parse:ident, $($rules:tt)*) => {
        pratt_grammar! {
            grammar $name {
                type Token = char;
                type Output = String;
                start program;
                recover <parts> => format!("?({})", parts.join(" "));

                atom           c @ ('a'..='z' | '0'..='9')  => c.into();
                atom           '(' <e> ')'                  => e;
                infix left 10  <a> '+' <b>                  => format!("({a}+{b})");
                infix left 20  <a> '*' <b>                  => format!("({a}*{b})");
                prefix     30  '!' <a>                      => format!("!{a}");
                postfix    40  <f> '(' <xs* sep ','> ')'    => format!("{f}{xs:?}");
                postfix    40  <a> '[' <i> ']'              => format!("{a}[{i}]");

                rule name -> char { c @ ('a'..='z') => c; }
                $($rules)*
            }
        }

        fn $parse(input: &str) -> (Flat, Vec<Error>) {
            $name::parse_all_recovering(&mut Counting::new(input))
        }
    };
}

language! {
    Braces, braces,
    rule program -> Flat { <all: statement*>          => all.concat(); }
    rule block -> Flat   { '{' <all: statement*> '}'  => all.concat(); }
    rule statement -> Flat {
        'L' n @ ('a'..='z') '=' <e> ';'                       => vec![format!("let {n} {e}")];
        'R' <e?> ';'                                          => vec![format!("return {e:?}")];
        'W' <c> <b: block>                                    => flat(format!("while {c}"), [b]);
        'I' <c> <b: block> <e: ('E' <b: block>)?>             => flat(format!("if {c}"), [b].into_iter().chain(e));
        'F' <n: name> '(' <ps: name* sep ','> ')' <b: block>  => flat(format!("fn {n} {ps:?}"), [b]);
        <b: block>                                            => flat("block".into(), [b]);
        <a> '=' <e> ';'                                       => vec![format!("set {a} {e}")];
        <e> ';'                                               => vec![e];
    }
}

// Nothing ends a statement, and `Z` ends every block.
language! {
    Words, words,
    rule program -> Flat { <all: statement*> => all.concat(); }
    rule statement -> Flat {
        'L' n @ ('a'..='z') '=' <e>                                     => vec![format!("let {n} {e}")];
        'W' <c> 'D' <b: program> 'Z'                                    => flat(format!("while {c}"), [b]);
        'I' <c> 'T' <b: program> <e: ('E' <b: program>)?> 'Z'           => flat(format!("if {c}"), [b].into_iter().chain(e));
        'F' <n: name> '(' <ps: name* sep ','> ')' <b: program> 'Z'      => flat(format!("fn {n} {ps:?}"), [b]);
        <n: name> '=' <e>                                               => vec![format!("set {n} {e}")];
        <n: name> '(' <xs* sep ','> ')'                                 => vec![format!("call {n} {xs:?}")];
    }
}

// `;` stands between statements.
language! {
    Parted, parted,
    rule program -> Flat { <all: statement* sep ';' trailing> => all.concat(); }
    rule statement -> Flat {
        'L' n @ ('a'..='z') '=' <e>   => vec![format!("let {n} {e}")];
        'W' <c> 'D' <s: statement>    => flat(format!("while {c}"), [s]);
        'B' <b: program> 'Z'          => flat("begin".into(), [b]);
        <a> '=' <e>                   => vec![format!("set {a} {e}")];
        <e>                           => vec![e];
    }
}

struct Language {
    parse: fn(&str) -> (Flat, Vec<Error>),
    /// In these, `n` is a name, `e` an expression, and `b` some statements.
    simple: &'static [&'static str],
    compound: &'static [&'static str],
    own_tokens: &'static str,
}

const BRACES: Language = Language {
    parse: braces,
    simple: &["Ln=e;", "Ln=e;", "Re;", "n=e;", "n(e,e);"],
    compound: &["We{b}", "Ie{b}", "Ie{b}E{b}", "Fn(n,n){b}", "{b}"],
    own_tokens: "LRWIEF{};",
};
const WORDS: Language = Language {
    parse: words,
    simple: &["Ln=e", "n=e", "n(e,e)"],
    compound: &["WeDbZ", "IeTbZ", "IeTbEbZ", "Fn(n,n)bZ"],
    own_tokens: "LWDITEFZ",
};
const PARTED: Language = Language {
    parse: parted,
    simple: &["Ln=e;", "n=e;", "n(e,e);"],
    compound: &["WeDBbZ;", "WeDn=e;", "BbZ;"],
    own_tokens: "LWDBZ;",
};

impl Language {
    fn expand(&self, form: &str, depth: usize, rng: &mut Rng) -> String {
        const OPERANDS: [&str; 7] = ["e+e", "e*e", "(e)", "!e", "n(e)", "n(e,e)", "n[e]"];
        let mut part = |symbol| match symbol {
            'n' => rng.lowercase().to_string(),
            'e' if rng.usize(..5) < 2 => self.expand(rng.choice(OPERANDS).unwrap(), depth, rng),
            'e' if rng.bool() => rng.lowercase().to_string(),
            'e' => rng.digit(10).to_string(),
            'b' => (0..rng.usize(1..5)).map(|_| self.statement(depth + 1, rng)).collect(),
            token => token.to_string(),
        };
        form.chars().map(&mut part).collect()
    }

    fn statement(&self, depth: usize, rng: &mut Rng) -> String {
        let forms = if depth < 3 && rng.usize(..3) == 0 { self.compound } else { self.simple };
        self.expand(rng.choice(forms).unwrap(), depth, rng)
    }

    fn token(&self, rng: &mut Rng) -> String {
        let all: Vec<char> = self.own_tokens.chars().chain("x1+*!()[],=¤".chars()).collect();
        rng.choice(all).unwrap().into()
    }

    /// A program, and the same with one token dropped, added or replaced.
    fn damaged(&self, rng: &mut Rng) -> (String, String) {
        let whole: String = (0..10).map(|_| self.statement(0, rng)).collect();
        let at = rng.usize(..whole.len());
        let (added, dropped) = [(0, 1), (1, 0), (1, 1)][rng.usize(..3)];
        let damaged =
            [&whole[..at], &self.token(rng).repeat(added), &whole[at + dropped..]].concat();
        (whole, damaged)
    }

    fn keeps_its_statements(&self) {
        const CASES: usize = 1500;
        let rng = &mut Rng::with_seed(seed());
        let (mut cases, mut kept, mut single) = (0, 0, 0);
        while cases < CASES {
            let (whole, damaged) = self.damaged(rng);
            let ((mut lost, none), (survivors, errors)) =
                ((self.parse)(&whole), (self.parse)(&damaged));
            assert_eq!(none, [], "{whole}");
            for survivor in survivors {
                lost.iter().position(|it| *it == survivor).map(|at| lost.swap_remove(at));
            }
            if !errors.is_empty() {
                cases += 1;
                kept += usize::from(lost.len() <= 1);
                single += usize::from(errors.len() == 1);
            }
        }
        let [kept, single] = [kept, single].map(|count| 100.0 * count as f64 / CASES as f64);
        let shares =
            format!("{kept:.1}% lose at most one statement, and {single:.1}% have one error");
        println!("{shares}");
        assert!(kept >= 97.0 && single >= 85.0, "{shares}");
    }

    /// The cursor panics after too many steps.
    fn takes_linear_time(&self) {
        let rng = &mut Rng::with_seed(seed());
        for round in 0..40 {
            let (length, repeats) = if round % 5 == 0 { (1000, 1) } else { (rng.usize(1..6), 300) };
            let soup: String = (0..length).map(|_| self.token(rng)).collect();
            (self.parse)(&soup.repeat(repeats));
        }
        let (_, errors) = (self.parse)(&(0..100).map(|_| self.damaged(rng).1).collect::<String>());
        assert!(errors.len() > 50 && !errors.iter().any(Error::is_limit), "{}", errors.len());
    }
}

#[test]
fn statements_between_braces_are_kept() {
    BRACES.keeps_its_statements();
}

#[test]
fn statements_between_keywords_are_kept() {
    WORDS.keeps_its_statements();
}

#[test]
fn statements_between_separators_are_kept() {
    PARTED.keeps_its_statements();
}

#[test]
fn time_is_linear() {
    [BRACES, WORDS, PARTED].iter().for_each(Language::takes_linear_time);
}

#[track_caller]
fn check(language: &Language, input: &str, statements: &str, error_places: &[usize]) {
    let (kept, errors) = (language.parse)(input);
    let places: Vec<usize> = errors.iter().map(|error| error.span().start).collect();
    assert_eq!((kept.join("; ").as_str(), &places[..]), (statements, error_places), "{input}");
}

#[test]
fn a_repair_stays_inside_its_statement() {
    check(&BRACES, "La=b;)Lc=d;", "let a b; let c d", &[5]);
    check(&BRACES, "La=Lc=d;", "let a ?(); let c d", &[3]);
    check(&BRACES, "La=f(b;Lc=(d);", "let a f[\"b\"]; let c d", &[6]);
    check(&BRACES, "L=1;Lc=d;", "1; let c d", &[1]);
    check(&BRACES, "Wa La=b;}Lc=d;", "let a b; while a; let c d", &[2]);
    check(&WORDS, "Wa[Lb=cZLd=e[1]", "let b c; while a[?()]; let d e[1]", &[3]);
    check(&PARTED, "a=1b=2;c=3", "set a 1; set b 2; set c 3", &[3]);
}

#[test]
fn each_of_several_mistakes_is_reported() {
    check(&BRACES, "a=1b=2c=3", "set a 1; set b 2; set c 3", &[3, 6, 9]);
    check(&BRACES, "a=;b=;", "set a ?(); set b ?()", &[2, 5]);
    check(&BRACES, "a=1;}b=2;}c=3;", "set a 1; set b 2; set c 3", &[4, 9]);
    check(&BRACES, "{a=;b=2;", "set a ?(); set b 2; block", &[3, 8]);
}

#[test]
fn a_block_that_a_mistake_has_unbalanced_is_not_reported_again() {
    check(&WORDS, "a=1TLb=2ELc=3ZLd=4", "set a 1; let b 2; let c 3; let d 4", &[3]);
    check(&BRACES, "a={1;b=2;c=3;", "set a ?(); 1; set b 2; set c 3; block", &[2]);
}
