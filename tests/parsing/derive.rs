//! Every role of `#[derive(Pratt)]`, with logos and without.

use crate::support::{check, shown};
use logos::Logos;
use pratt_runtime::{Error, Pratt, Tree};

#[derive(Logos, Pratt, Clone, Debug, PartialEq)]
#[logos(skip " +")]
#[pratt(levels(Choice, Either, Or, Not, Equal, Sum, Sign = 70), forbid(Either, Or), exhaustive)]
#[rustfmt::skip]
enum Token<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                    #[pratt(atom)]                                           Num(i64),
    #[regex("[a-z]+")] #[pratt(atom)]                                        Name(&'s str),
    #[token("nil")] #[pratt(atom)]                                           Nil,
    #[token("?")]   #[pratt(ternary(right, Choice, Colon))]                  Question,
    #[token("??")]  #[pratt(infix(right, Either))]                           Coalesce,
    #[token("||")]  #[pratt(infix(left, Or))]                                Pipes,
    #[token("not")] #[pratt(prefix(strict, Not))]                            Negate,
    #[token("==")]  #[pratt(infix(none, Equal))]                             Equals,
    #[token("-")]   #[pratt(infix(left, Sum), prefix(Sign))]                 Minus,
    #[token("**")]  #[pratt(name = "^", infix(81, 80))]                      Power,
    #[token("!")]   #[pratt(postfix(90))]                                    Bang,
    #[token("(")]   #[pratt(group(RParen), call(95, Comma, RParen, trailing))] LParen,
    #[token("[")]   #[pratt(index(95, RBracket))]                            LBracket,
    #[token(")")]                                                            RParen,
    #[token("]")]                                                            RBracket,
    #[token(",")]                                                            Comma,
    #[token(":")]                                                            Colon,
    #[token(";")]   #[pratt(ignore)]                                         Semicolon,
}

fn parse(source: &str) -> Result<Tree<Token<'_>>, Error> {
    Token::parse(Token::lexer(source).spanned())
}

#[test]
fn each_role_builds_its_node() {
    check(
        parse,
        &[
            ("1 - x - nil", "(- (- 1 x) nil)"),
            ("-2 ** 3 ** 4!", "(- (^ 2 (^ 3 (! 4))))"),
            ("a ?? b ?? (c || d)", "(?? a (?? b (|| c d)))"),
            ("not a == b", "(not (== a b))"),
            ("a ? b : c ? d : e", "(?: a b (?: c d e))"),
            ("f()(a, b,)[i]", "(index (call (call f) a b) i)"),
        ],
    );
}

#[test]
fn errors_use_the_names_from_logos() {
    check(
        parse,
        &[
            ("a == b == c", "7..9: `==` and `==` cannot be chained without parentheses"),
            ("a || b ?? c", "7..9: `||` and `??` cannot be mixed without parentheses"),
            ("a - not b", "4..7: `not` cannot follow `-` without parentheses"),
            ("a[b;", "3..4: expected an operator or `]`, found `;`"),
            ("a ** ]", "5..6: expected an expression after `^`, found `]`"),
        ],
    );
}

#[test]
fn it_recovers_and_prints() {
    let (tree, errors) = Token::parse_recovering(Token::lexer("f(1 -, 2)").spanned());
    assert_eq!((tree.to_string().as_str(), errors.len()), ("(call f (- 1 (error)) 2)", 1));
    let tree = parse("((a - b) - (c - (-d)))[(f)((1), (nil!))]").unwrap();
    assert_eq!(Token::TABLE.print_tree(&tree).unwrap(), "(a - b - (c - -d))[f(1, nil!)]");
}

#[test]
fn without_logos_variants_name_the_tokens() {
    #[derive(Pratt, Debug)]
    enum Plain {
        #[pratt(atom)]
        Text(String),
        #[pratt(infix(left, 0))]
        And,
        #[pratt(call(1, Comma, Close))]
        Open,
        Comma,
        Close,
    }
    use Plain::{And, Close, Comma, Open};
    let text = || Plain::Text("t".into());
    assert_eq!(shown(Plain::parse([text(), And, text(), Open, Close])), "(And t (call t))");
    assert_eq!(
        shown(Plain::parse([text(), Open, text(), Comma, Close])),
        "4..5: expected an expression after `Comma`, found `Close`"
    );
}

#[test]
fn no_spelling_of_a_variant_is_taken_for_another() {
    #[derive(Logos, Pratt, Debug)]
    #[logos(skip " +")]
    #[rustfmt::skip]
    enum Logic {
        #[token("true", |_| true)] #[token("false", |_| false)]  #[pratt(atom)]             Bool(bool),
        #[token("and")] #[token("&&")]                           #[pratt(infix(left, 10))]  And,
        #[token("or")] #[regex(r"\|+")]                          #[pratt(infix(left, 5))]   Or,
    }
    let parse = |text| Logic::parse(Logic::lexer(text).spanned());
    let tree = parse("false && true || false").unwrap();
    assert_eq!(Logic::TABLE.print_tree(&tree).unwrap(), "false and true or false");
    for (text, found) in [("true false", "Bool"), ("&& true", "And"), ("|| true", "Or")] {
        assert_eq!(parse(text).unwrap_err().found(), Some(found));
    }
}
