//! The printer asks the lexer where two tokens need a space.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Signs {
        lexer {
            skip " +";
            skip "!~.*";
            Name = "[a-z]+";
            Num  = r"[0-9]+(\.[a-z]*)?";
        }

        atom           Name | Num;
        atom           "(" <e> ")";
        infix left 10  <a> "+" <b>;
        prefix     20  ("-" | "--" | "!" | "~") <a>;
        postfix    30  <a> "." Name;
    }
}

#[test]
fn a_space_stands_exactly_where_two_tokens_would_read_as_others() {
    for text in ["- -a", "---a", "- --a", "!-a", "!!a", "~!a", "! ~a", "a.b", "1 .b", "(a+1).b"] {
        let tree = Signs::parse(text).unwrap();
        assert_eq!(Signs::TABLE.print_tree(&tree).unwrap(), text);
    }
}
