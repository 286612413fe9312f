//! The C-like language that every contender parses.
//!
//! | Level | Operators |
//! |---|---|
//! | 1 | <code>\|\|</code> |
//! | 2 | `&&` |
//! | 3 | <code>\|</code> `^` |
//! | 4 | `&` |
//! | 5 | `==` `!=` |
//! | 6 | `<` `<=` `>` `>=` |
//! | 7 | `<<` `>>` |
//! | 8 | `+` `-` |
//! | 9 | `*` `/` |
//! | 10 | `**`, right-associative |
//! | 11 | prefix `-` `!` `~` |
//! | 12 | postfix `++` `--` |
//!
//! The atoms are numbers and groups in parentheses. Over [text], there are names too.

pub mod text;
pub mod wide;

use std::fmt;

pub const PREFIX_LEVEL: u8 = 11;
pub const POSTFIX_LEVEL: u8 = 12;

macro_rules! define_tokens {
    (
        infix { $($infix:ident $infix_text:tt => $op:ident $level:tt,)* }
        other { $($other:ident $other_text:tt,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, logos::Logos)]
        #[logos(skip " +")]
        pub enum Token {
            $(#[token($infix_text)] $infix,)*
            $(#[token($other_text)] $other,)*
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
            Num(u32),
            /// Only text has names. It holds the name's value.
            #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| text::value_of(lexer.slice()))]
            Name(u32),
        }

        impl Token {
            pub const INFIX: &[Self] = &[$(Self::$infix),*];

            #[inline]
            pub fn as_infix(self) -> Option<BinOp> {
                match self {
                    $(Self::$infix => Some(BinOp::$op),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for Token {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$infix => f.write_str($infix_text),)*
                    $(Self::$other => f.write_str($other_text),)*
                    Self::Num(n) | Self::Name(n) => n.fmt(f),
                }
            }
        }

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BinOp {
            $($op,)*
        }

        impl BinOp {
            /// Higher binds tighter.
            #[inline]
            pub fn level(self) -> u8 {
                match self {
                    $(Self::$op => $level,)*
                }
            }

            #[inline]
            pub fn is_right_associative(self) -> bool {
                self == Self::Pow
            }
        }
    };
}

define_tokens! {
    infix {
        PipePipe "||" => Or 1,
        AmpAmp "&&" => And 2,
        Pipe "|" => BitOr 3,
        Caret "^" => BitXor 3,
        Amp "&" => BitAnd 4,
        EqEq "==" => Eq 5,
        BangEq "!=" => Ne 5,
        Less "<" => Lt 6,
        LessEq "<=" => Le 6,
        Greater ">" => Gt 6,
        GreaterEq ">=" => Ge 6,
        LessLess "<<" => Shl 7,
        GreaterGreater ">>" => Shr 7,
        Plus "+" => Add 8,
        Minus "-" => Sub 8,
        Star "*" => Mul 9,
        Slash "/" => Div 9,
        StarStar "**" => Pow 10,
    }
    other {
        Bang "!",
        Tilde "~",
        PlusPlus "++",
        MinusMinus "--",
        LParen "(",
        RParen ")",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnOp {
    Neg,
    Not,
    BitNot,
    Increment,
    Decrement,
}

impl Token {
    pub const PREFIX: &[Self] = &[Self::Minus, Self::Bang, Self::Tilde];
    pub const POSTFIX: &[Self] = &[Self::PlusPlus, Self::MinusMinus];

    #[inline]
    pub fn as_prefix(self) -> Option<UnOp> {
        match self {
            Self::Minus => Some(UnOp::Neg),
            Self::Bang => Some(UnOp::Not),
            Self::Tilde => Some(UnOp::BitNot),
            _ => None,
        }
    }

    #[inline]
    pub fn as_postfix(self) -> Option<UnOp> {
        match self {
            Self::PlusPlus => Some(UnOp::Increment),
            Self::MinusMinus => Some(UnOp::Decrement),
            _ => None,
        }
    }
}
