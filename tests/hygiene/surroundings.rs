//! The same grammars, in scopes that take away or replace what generated code might lean on.

mod shadowed_prelude {
    use ::pratt_runtime as runtime;
    use shadows::*;

    #[allow(dead_code, non_camel_case_types)]
    mod shadows {
        macro_rules! shadow {
            ($($name:ident)*) => { $(pub struct $name;)* };
        }
        shadow!(Result Ok Err Option Some None Vec Box String Default Into From Iterator);
        shadow!(IntoIterator Extend Sized Fn FnMut FnOnce Copy PhantomData ToString);
        shadow!(Error Cursor Tree Table Tokens Flags Fixity Pending Entry Name Left Infix Row);
        pub mod core {}
        pub mod std {}
        pub mod alloc {}
        pub mod pratt_runtime {}
        pub fn drop() {}
    }

    #[allow(unused_macros)]
    macro_rules! matches {
        () => {};
    }
    #[allow(unused_macros)]
    macro_rules! vec {
        () => {};
    }
    #[allow(unused_macros)]
    macro_rules! unreachable {
        () => {};
    }

    include!("rich/grammars.rs");
    include!("rich/derived.rs");
    include!("rich/text.rs");

    #[test]
    fn both_macros_work() {
        let _ = (Result, Ok, Some, Vec);
        check_grammars();
        check_derived();
        check_text();
    }
}

#[no_implicit_prelude]
mod no_prelude {
    use ::pratt_runtime as runtime;

    include!("rich/grammars.rs");
    include!("rich/derived.rs");
    include!("rich/text.rs");

    #[test]
    fn both_macros_work() {
        check_grammars();
        check_derived();
        check_text();
    }
}

mod items_named_like_generated_ones {
    use pratt_runtime::{Pratt, pratt_grammar};

    fn input() -> u32 {
        1
    }
    fn left() -> u32 {
        2
    }
    fn nud() -> u32 {
        3
    }
    fn value() -> u32 {
        4
    }

    pratt_grammar! {
        grammar Calls {
            type Token = char;
            type Output = u32;
            atom           'x'          => input() + nud();
            infix left 10  <a> '+' <b>  => a + b + left() + value();
        }
    }

    #[derive(Pratt)]
    enum Parser {
        #[pratt(atom)]
        Row,
    }

    #[test]
    fn actions_call_the_users_functions() {
        assert_eq!(Calls::parse("x+x".chars()), Ok(14));
        assert_eq!(Parser::parse([Parser::Row]).unwrap().to_string(), "Row");
    }
}

#[test]
fn a_function_body_sees_its_own_types() {
    use pratt_runtime::{Pratt, pratt_grammar};

    #[derive(Pratt)]
    enum Local {
        #[pratt(atom)]
        One,
        #[pratt(prefix(10))]
        Twice,
    }
    #[derive(Debug, PartialEq)]
    struct Count(u32);
    const FACTOR: u32 = 2;

    pratt_grammar! {
        grammar Counting {
            type Token = Local;
            type Output = Count;
            atom       One        => Count(1);
            prefix 10  Twice <a>  => Count(a.0 * FACTOR);
        }
    }
    assert_eq!(Counting::parse([Local::Twice, Local::One]), Ok(Count(2)));
    assert_eq!(Local::parse([Local::Twice, Local::One]).unwrap().to_string(), "(Twice One)");
}

mod visibility {
    mod inner {
        pratt_runtime::pratt_grammar! {
            pub(super) grammar Digit {
                type Token = char;
                type Output = char;
                levels { Sign }
                atom         d @ ('0'..='9')  => d;
                prefix Sign  '+' <a>          => a;
            }
        }
    }

    #[test]
    fn entry_points_and_levels_are_as_visible_as_the_grammar() {
        let mut input = pratt_runtime::Tokens::new("+1".chars());
        assert_eq!(inner::Digit::parse_at(&mut input, inner::Digit::Sign), Ok('1'));
    }
}

/// A `let` or a parameter of ours with such a name would be a pattern for the variant.
mod beside_lowercase_variants {
    use ::pratt_runtime as runtime;
    #[allow(unused_imports)]
    use Word::*;

    #[allow(dead_code, non_camel_case_types)]
    #[rustfmt::skip]
    enum Word {
        name, start, state, entry, flags, pending, result, span, way, field, builder, error,
        operator, next, height, items, first, fixity, parsed, taken, cursor, right, token_0,
    }

    include!("rich/grammars.rs");
    include!("rich/derived.rs");
    include!("rich/text.rs");

    #[test]
    fn both_macros_work() {
        check_grammars();
        check_derived();
        check_text();
    }
}
