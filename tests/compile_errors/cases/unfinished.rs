//! A row without its `;` leaves the next one whole, as the type errors there show.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Typing {
        type Token = char;
        type Output = u32;

        atom           '1'               => 1
        atom           '2'               => "two";
        atom           '(' <n: number>   => n

        pub rule number {
            '3'  => 3
            '4'  => "four";
        }
    }
}

fn main() {}
