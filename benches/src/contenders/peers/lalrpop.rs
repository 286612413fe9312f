//! LALRPOP with an external lexer. The grammar is in `c_like.lalrpop`.

use crate::contenders::Contender;
use crate::language::Token;
use crate::output::Output;

lalrpop_util::lalrpop_mod!(grammar, "/contenders/peers/c_like.rs");

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    let parser = grammar::ExpressionParser::new();
    Contender::new("lalrpop", move |tokens: &[Token]| {
        let located = tokens.iter().enumerate().map(|(index, token)| (index, *token, index + 1));
        parser.parse(located)
    })
}
