//! The same language with 100 infix operators on 50 levels, for the `scaling` suite.

/// Calls a macro with one `associativity level operator operator;` row for each level.
macro_rules! with_wide_levels {
    ($callback:ident) => {
        $callback! {
            left 1 A1 B1; left 2 A2 B2; left 3 A3 B3; left 4 A4 B4;
            left 5 A5 B5; left 6 A6 B6; left 7 A7 B7; left 8 A8 B8;
            left 9 A9 B9; left 10 A10 B10; left 11 A11 B11; left 12 A12 B12;
            left 13 A13 B13; left 14 A14 B14; left 15 A15 B15; left 16 A16 B16;
            left 17 A17 B17; left 18 A18 B18; left 19 A19 B19; left 20 A20 B20;
            left 21 A21 B21; left 22 A22 B22; left 23 A23 B23; left 24 A24 B24;
            left 25 A25 B25; left 26 A26 B26; left 27 A27 B27; left 28 A28 B28;
            left 29 A29 B29; left 30 A30 B30; left 31 A31 B31; left 32 A32 B32;
            left 33 A33 B33; left 34 A34 B34; left 35 A35 B35; left 36 A36 B36;
            left 37 A37 B37; left 38 A38 B38; left 39 A39 B39; left 40 A40 B40;
            left 41 A41 B41; left 42 A42 B42; left 43 A43 B43; left 44 A44 B44;
            left 45 A45 B45; left 46 A46 B46; left 47 A47 B47; right 48 A48 B48;
            right 49 A49 B49; right 50 A50 B50;
        }
    };
}
pub(crate) use with_wide_levels;

macro_rules! define_wide_tokens {
    ($($associativity:ident $level:tt $($op:ident)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum WideToken {
            $($($op,)*)*
            Minus,
            Bang,
            Tilde,
            PlusPlus,
            MinusMinus,
            LParen,
            RParen,
            Num(u32),
        }

        impl WideToken {
            pub const INFIX: &[Self] = &[$($(Self::$op,)*)*];
            pub const PREFIX: &[Self] = &[Self::Minus, Self::Bang, Self::Tilde];
            pub const POSTFIX: &[Self] = &[Self::PlusPlus, Self::MinusMinus];
        }

        #[derive(Clone, Copy)]
        pub enum WideOp {
            $($($op,)*)*
        }
    };
}

with_wide_levels!(define_wide_tokens);
