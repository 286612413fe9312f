//! `macro_rules!` wraps its fragments in invisible groups, and gives its own names another hygiene.

use pratt_runtime::{Cursor, Error, Pratt, pratt_grammar};

pub(crate) enum Token {
    Num(i32),
    Plus,
    Star,
    Minus,
    Hash,
}

fn number(input: &mut impl Cursor<Token = Token>) -> Result<i32, Error> {
    input.expect_map("a number", |token| if let Token::Num(n) = token { Some(*n) } else { None })
}

macro_rules! arithmetic {
    (
        $(#[$attribute:meta])* $visibility:vis $name:ident<$life:lifetime>($cx:ident): $token:ty => $output:ty;
        $atom:pat => $value:expr, if $guard:expr;
        $hole:path, $negate:block, $alias:literal;
        $($(#[$row:meta])* $side:ident $power:literal $operator:path, |$a:ident, $b:ident| $action:expr;)*
    ) => {
        pratt_grammar! {
            $(#[$attribute])*
            $visibility grammar $name<$life>($cx) {
                type Token = $token;
                type Output = $output;
                type State = &$life i32;
                tokens { $alias = Minus }

                atom $atom if $guard => $value;
                atom Hash <n = $hole> => n * $negate;
                prefix 90 $alias <a> => a * $negate;
                $($(#[$row])* infix $side $power <$a> $operator <$b> => $action * 2;)*
            }
        }
    };
}

arithmetic! {
    /// Doubles every result.
    pub(crate) Doubling<'s>(cx): Token => i32;
    Token::Num(n) => n + **cx.state, if *n > 0 || *n < -5;
    self::number, { 0 - 1 }, "-";
    left 10 Token::Plus, |a, b| a + b;
    #[cfg(test)]
    right 20 Token::Star, |x, y| x * y;
}

#[test]
fn fragments_of_every_kind_keep_their_meaning() {
    use Token::*;
    let tokens = [Num(1), Plus, Minus, Num(2), Star, Hash, Num(3)];
    assert_eq!(Doubling::parse_with(tokens, &mut &10), Ok((11 + 12 * 3 * 2) * 2));
    assert!(Doubling::parse_with([Num(0)], &mut &10).is_err());
}

#[test]
fn the_callers_names_and_the_macros_stay_apart() {
    macro_rules! difference {
        ($right:ident => $action:expr) => {
            pratt_grammar! {
                grammar Difference {
                    type Token = Token;
                    type Output = i32;
                    atom           Num(n)              => n;
                    infix left 10  <a> Minus <$right>  => a - $action;
                }
            }
        };
    }
    difference!(b => b + 1);
    assert_eq!(Difference::parse([Token::Num(9), Token::Minus, Token::Num(2)]), Ok(6));
}

#[test]
fn fragments_inside_an_action_stay_whole() {
    macro_rules! mixed {
        ($sum:expr, $low:literal, $ty:ty, $life:lifetime, $path:path, $pattern:pat) => {
            pratt_grammar! {
                grammar Mixed {
                    type Token = i32;
                    type Output = [i32; 5];
                    atom n @ _ if *n != -$sum => {
                        let text: &$life str = "ab";
                        let items: Vec<$ty> = vec![text];
                        let is_low = matches!(n, $low..=0 | $pattern);
                        [$sum * n, $sum.pow(2), $low.pow(2), $path(is_low), items.len() as i32]
                    };
                }
            }
        };
    }
    mixed!(1_i32 + 2, -4_i32, &str, 'static, i32::from, 7 | 8);
    assert_eq!(Mixed::parse([7]), Ok([21, 9, 16, 1, 1]));
    assert!(Mixed::parse([-3]).is_err());
}

#[test]
fn a_macro_can_write_a_derive() {
    macro_rules! operators {
        ($name:ident<$field:ty> { $($variant:ident $text:literal $role:meta,)* } $power:expr) => {
            #[derive(Pratt)]
            enum $name {
                #[pratt(atom)]
                Atom($field),
                #[pratt(postfix($power))]
                Bang,
                $(#[pratt(name = $text, $role)] $variant,)*
            }
        };
    }
    operators!(Written<u8> { Plus "+" infix(left, 10), } 20);
    let tokens = [Written::Atom(1), Written::Plus, Written::Atom(2), Written::Bang];
    assert_eq!(Written::parse(tokens).unwrap().to_string(), "(+ 1 (Bang 2))");
}

/// This binary denies warnings, and uses one entry point of each.
#[test]
fn entry_points_that_nothing_calls_are_no_dead_code() {
    macro_rules! both {
        ($tokens:ident $grammar:ident) => {
            #[derive(Pratt)]
            pub enum $tokens {
                #[pratt(atom)]
                X,
            }
            pratt_grammar! {
                pub grammar $grammar { type Token = $tokens; type Output = u8; atom X => 1; }
            }
        };
    }
    both!(Letter Single);
    assert_eq!(Single::parse([Letter::X]), Ok(1));
    assert!(Letter::parse([Letter::X]).is_ok());
}

#[test]
fn a_macro_can_write_shapes_rules_and_wrap() {
    macro_rules! lists {
        ($visibility:vis $rule:ident $called:literal, $kind:ty, $item:pat, $count:tt, $flag:ident) => {
            pratt_grammar! {
                grammar Lists {
                    type Token = Token;
                    type Output = i32;
                    flags { $flag }
                    wrap <small: $kind> => i32::from(small);

                    atom              <n: $rule>                           => n;
                    atom strict 20    Hash <all: ($item)$count> Minus?     => all.len() as $kind;
                    postfix none 10   <a> Star <b: (Plus <b: 30 without $flag>)?>  => a * b.unwrap_or(2);

                    $visibility rule $rule as $called { Num(n) => n; }
                }
            }
        };
    }
    lists!(pub(crate) number "a number", u8, Token::Plus, +, quiet);
    use Token::*;
    assert_eq!(Lists::parse([Hash, Plus, Plus, Minus, Star, Plus, Num(4)]), Ok(8));
    assert_eq!(Lists::parse_number(&mut pratt_runtime::Tokens::new([Num(3)])), Ok(3));
}
