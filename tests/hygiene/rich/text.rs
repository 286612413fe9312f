// As grammars.rs, for the feature `lexer`.

fn to_the_quote(_: &str, rest: &str) -> ::core::result::Result<usize, &'static str> {
    rest.find('\'').map(|at| at + 1).ok_or("no end")
}

runtime::pratt_grammar! {
    /// Every entry of a `lexer` block.
    pub grammar OverText(cx) {
        type Output = usize;
        recover => 0;

        lexer {
            skip " +";
            Word = r"\w+" not before "!" as "a word";
            r#Str = "'" then to_the_quote;
            contextual Regex = "/[^/]+/";
            soft "of" as Word;
            ignore_case;
        }

        atom           Word(_text) | Regex(_text)              => cx.span().end - cx.span().start;
        atom           quoted @ r#Str if quoted.text != "''"   => quoted.text.len();
        atom           "[" <words: Word(w)*> "of" Regex "]"    => words.len();
        infix left 10  <a> "/" <b> if cx.starts_operand(0)     => a / b;
        infix left 20  <a> "of" <b>                            => a * b;
    }
}

runtime::pratt_grammar! {
    grammar TreeOverText<'src> {
        lexer { Word = "[a-z]+"; soft "of" as Word; }

        atom           Word;
        infix left 10  <a> ("+" | "of") <b>;
    }
}

fn check_text() {
    let product = OverText::parse("'abcd' OF of / /a/ of [a b of /c/]");
    ::core::assert_eq!(product.ok(), ::core::option::Option::Some(2));
    ::core::assert!(TreeOverText::parse("of+a").is_ok());
}
