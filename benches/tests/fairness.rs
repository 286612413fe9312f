//! The timings compare like with like only if these hold.

use std::collections::{BTreeSet, HashSet};
use std::mem::discriminant;

use pratt_benches::contenders::{self, Contender, Role};
use pratt_benches::language::wide::WideToken;
use pratt_benches::language::{Token, Token::*};
use pratt_benches::measure::checked_trials;
use pratt_benches::output::Value;
use pratt_benches::workload::{C_LIKE, Shape, WIDE, Workload};

fn workload_of(tokens: &[Token]) -> Workload<[Token]> {
    Workload { expressions: vec![tokens.into()], token_count: tokens.len(), is_tall: false }
}

fn assert_all_give(tokens: &[Token], expected: Option<i64>) {
    fn check<'a, I: ?Sized>(
        contenders: Vec<Contender<'a, I, Value>>,
        workload: &'a Workload<I>,
        expected: Option<i64>,
    ) {
        for contender in contenders.iter().filter(|each| each.role != Role::Floor) {
            let result = contender.parser_for(workload)(&workload.expressions[0]);
            assert_eq!(result.ok(), expected.map(Value), "{}", contender.name);
        }
    }
    let workload = workload_of(tokens);
    check(contenders::from_tokens(), &workload, expected);
    check(contenders::from_text(), &workload.to_text(), expected);
}

#[test]
fn every_contender_binds_as_the_language_says() {
    assert_all_give(&[Num(9), Minus, Num(2), Minus, Num(3), Star, Num(2)], Some(1));
    assert_all_give(&[Num(2), StarStar, Num(1), StarStar, Num(3)], Some(2));
    assert_all_give(&[Minus, Num(2), PlusPlus, StarStar, Num(2)], Some(9));
}

#[test]
fn every_contender_reads_text_alike() {
    let mut workload = Workload::generate(&C_LIKE, Shape::Short, 1).to_text();
    workload.expressions.truncate(2_000);
    let has = |part: &str| workload.expressions.iter().any(|text| text.contains(part));
    assert!(["row_index", "- -", "++--", "(1", " ** "].into_iter().all(has));
    checked_trials(contenders::from_text::<Value>(), &workload);
}

#[test]
fn every_contender_rejects_bad_input() {
    assert_all_give(&[], None);
    assert_all_give(&[Num(1), Plus], None);
    assert_all_give(&[Star, Num(1)], None);
    assert_all_give(&[Num(1), Num(2)], None);
    assert_all_give(&[LParen, Num(1)], None);
    assert_all_give(&[Num(1), RParen], None);
}

#[test]
#[should_panic(expected = "wrong and textbook disagree")]
fn a_wrong_contender_is_not_timed() {
    let workload = workload_of(&[Num(1)]);
    let mut contenders = contenders::from_tokens();
    contenders.push(Contender::new("wrong", |_| Ok::<_, ()>(Value(2))));
    checked_trials(contenders, &workload);
}

#[test]
fn short_expressions_have_every_length_and_token() {
    let expressions = Workload::generate(&C_LIKE, Shape::Short, 1).expressions;
    let lengths: BTreeSet<_> = expressions.iter().map(|e| e.len()).collect();
    assert!(lengths.into_iter().eq(1..=15));
    let kinds: HashSet<_> = expressions.iter().flatten().map(discriminant).collect();
    assert_eq!(kinds.len(), 25);
}

#[test]
fn both_vocabularies_get_the_same_layout() {
    let narrow = Workload::generate(&C_LIKE, Shape::Long, 1);
    let wide = Workload::generate(&WIDE, Shape::Long, 1);
    assert_eq!((Token::INFIX.len(), WideToken::INFIX.len()), (18, 100));
    let narrow_groups = narrow.expressions.iter().flatten().map(|token| *token == LParen);
    let wide_groups = wide.expressions.iter().flatten().map(|token| *token == WideToken::LParen);
    assert!(narrow_groups.eq(wide_groups));
}
