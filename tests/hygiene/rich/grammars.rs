// Grammars that use most features, for `include!` in hostile surroundings. They take nothing from
// the prelude, fit every edition, and reach the runtime as `runtime`.

#[derive(Clone, Debug, PartialEq, Eq)]
enum Token<'src> {
    Num(i64),
    Name { text: &'src str },
    Op(char),
    Mark(char),
}

fn lex(source: &str) -> impl ::core::iter::Iterator<Item = Token<'_>> {
    ::core::iter::Iterator::map(source.split(' '), |text| match text.as_bytes() {
        [digit @ b'0'..=b'9'] => Token::Num(::core::convert::From::from(digit - b'0')),
        [b'@'] => Token::Op('@'),
        [mark] => Token::Mark(::core::convert::From::from(*mark)),
        _ => Token::Name { text },
    })
}

fn width<'src>(
    input: &mut impl runtime::Cursor<Token = Token<'src>>,
) -> ::core::result::Result<u32, runtime::Error> {
    input.expect_map("a type", |token| (*token == Token::Name { text: "u3" }).then_some(3))
}

fn sum(numbers: &[i64]) -> i64 {
    ::core::iter::Iterator::sum(numbers.iter())
}

fn bit(holds: bool) -> i64 {
    ::core::convert::From::from(holds)
}

const fn declared(symbol: char) -> ::core::option::Option<runtime::Fixity> {
    match symbol {
        '@' => ::core::option::Option::Some(runtime::Fixity::Pair(45, 46)),
        _ => ::core::option::Option::None,
    }
}

runtime::pratt_grammar! {
    /// Evaluates, and counts the names that it meets.
    grammar Eval<'src>(cx) {
        type Token = Token<'src>;
        type Output = i64;
        type State = usize;

        tokens { "(" = Mark('('), ")" = Mark(')'), "," = Mark(','), "<" = Mark('<') }
        levels { Cond, Equal, Compare, Sum, Product, Sign, Call }
        flags { no_less }
        forbid Equal with Compare;
        recover <parts> => sum(&parts);
        exhaustive;

        atom                Num(n)                                => n;
        atom                Name { text } if text.len() < 4       => { *cx.state += 1; 10 };
        atom                "(" <e> ")"                           => e;
        atom                "(" <e> "," <rest* sep ","> ")"       => e + sum(&rest);
        atom                "<" <e with no_less> "<" unless no_less  => e.abs();
        infix right Cond    <c> Mark('?') <a> Mark(':') <b>       => if c == 0 { b } else { a };
        infix none Equal    <a> Mark('=') <b>                     => bit(a == b);
        postfix Compare     <a> <links: link+>                    => bit(a < links[0]);
        prefix strict Cond  Mark('^') <a?>                        => a.unwrap_or(7);
        infix left Product  <a> Mark('/') <b>                     => a.checked_div(b).ok_or("by zero")?;
        infix left Product  <a> Mark('>') Mark('>') <b> if cx.touching()  => a >> b;
        infix { declared(*symbol) }  <a> Op(symbol) <b>           => a * 10 + b;
        postfix Call        <a> Mark('#') <bits = width>          => a % (1 << bits);
        postfix Call        <f> "(" <args* sep "," trailing> ")"  => f * sum(&args);

        infix <a> sign <b> { left Sum Mark('+') => 1; left Sum Mark('-') => -1; }  => a + sign * b;
        prefix op <a> { Sign Mark('-'); Sign Mark('+'); }  => if op == Token::Mark('-') { -a } else { a };

        rule link { "<" <b: Sum> unless no_less => b; }
    }
}

runtime::pratt_grammar! {
    grammar Shape {
        type Token = char;
        start program;

        atom            'a'..='z';
        atom            '(' <e> ')';
        prefix      30  ('-' | '~') <a>;
        infix left  40  <f> <x>;
        postfix     50  <a> '[' <items: item* sep ','> ']';
        infix <a> op <b> { left 10 '+'; right 20 '^'; }

        rule item { '*' <e>; <e>; }
        rule program { <all+ sep ';'>; }
    }
}

#[derive(Debug)]
struct Measured {
    value: usize,
    width: usize,
}

fn underscore(
    input: &mut impl runtime::Cursor<Token = char>,
) -> ::core::result::Result<usize, runtime::Error> {
    input.expect_map("`_`", |token| (*token == '_').then_some(9))
}

runtime::pratt_grammar! {
    grammar Measure(cx) {
        type Token = char;
        type Output = Measured;

        levels { Range, Sum, Sign, Cast, Call }
        flags { no_block }
        wrap <value: usize> => Measured { value, width: cx.span().end - cx.span().start };
        recover => Measured { value: 0, width: 0 };

        atom                     '1'                                        => 1_usize;
        atom strict Cast         'n' in at                                  => at.start;
        atom                     <b: block> unless no_block                 => b;
        atom                     '(' <e without no_block> ')'               => e;
        atom                     'i' <c with no_block> <t: block> <e: ('e' <e: block>)?>
            => if c.value > 0 { t.value } else { e.map_or(0, |e| e.value) };
        atom                     'c' <arms: ('w' <k> ':' <v>)+> ';'? '.'    => arms[0].0.value + arms[0].1.value;
        atom                     <n = underscore> if cx.ahead(0) == ::core::option::Option::Some(&'_')  => n;
        prefix none Sign         '-' <a>                                    => a.value + 1;
        infix strict none Range  <a> '~' <b?>                               => a.value + b.map_or(0, |b| b.value);
        infix left Sum           <a> '%' <b> if cx.starts_operand(0) && !cx.has(Measure::no_block)  => a.value * b.value;
        infix left Sum           <a> in left '+' <b>                        => a.value + b.value + left.start;
        postfix strict Cast      <a> 'a' <not: '!'?>                        => a.value + not.map_or(0, |()| 1);
        postfix none Call        <f> '[' <args?* sep ','> ']'               => f.value + args.len();

        pub(crate) rule block as "a block" {
            '{' <s: statement> '}'  => s;
        }
        rule statement {
            <b: block> '!'  => b;
            <e>             => e;
        }
    }
}

runtime::pratt_grammar! {
    grammar Smallest {
        type Token = u8;
        type Output = ();
        atom 0 => ();
    }
}

fn check_grammars() {
    let mut names = 0;
    let mut eval = |source| Eval::parse_with(lex(source), &mut names).ok();
    let value = ::core::option::Option::Some;
    ::core::assert_eq!(eval("2 ( 1 , ten , ) - - 8 / 2 > > 1"), value(24));
    ::core::assert_eq!(eval("1 < 2 ? < 1 - 9 # u3 - 5 < : ( ^ )"), value(5));
    ::core::assert_eq!(eval("( 1 , 2 ) @ 4 = 3 @ 4"), value(1));
    ::core::assert!(eval("1 / 0").or_else(|| eval("1 = 2 < 3")).is_none());
    ::core::assert_eq!(names, 1);

    let (recovered, errors) = Eval::parse_recovering_with(lex("( 1 + ) + 2"), &mut names);
    ::core::assert_eq!((recovered, errors.len()), (3, 1));

    let tree = Shape::parse("((f)x)+(-(a[*b]));c".chars()).unwrap();
    ::core::assert_eq!(::core::iter::Iterator::count(tree.root().children()), 2);
    ::core::assert_eq!(Shape::parse_recovering("a[+];b^".chars()).1.len(), 2);
    check_measure();
    ::core::assert!(Smallest::parse([0]).is_ok() && Smallest::parse([1]).is_err());
}

fn check_measure() {
    let measure = |text: &str| Measure::parse(text.chars()).ok().map(|it| (it.value, it.width));
    let measured = ::core::option::Option::Some;
    ::core::assert_eq!(measure("i1~{{_}!}e{1}"), measured((9, 13)));
    ::core::assert_eq!(measure("cw1:-1;.[,,]a!%(n)"), measured((7 * 16, 18)));
    ::core::assert!(
        measure("--1").or_else(|| measure("1a[]")).or_else(|| measure("n[]")).is_none()
    );
    ::core::assert_eq!(Measure::parse_recovering("1[+]+".chars()).1.len(), 2);
    ::core::assert!(Measure::next_tokens("1".chars()).unwrap().contains(&"+"));

    let mut input = runtime::Tokens::new("{1}+1".chars());
    let left = Measure::parse_block(&mut input).unwrap();
    ::core::assert!(Measure::parse_after(&mut input, left, Measure::Range).unwrap().value > 1);
}
