use pratt_runtime::pratt_grammar;

fn rest(_: &str, rest: &str) -> Result<usize, ()> {
    Ok(rest.len())
}

pratt_grammar! {
    grammar Entries {
        type Token = char;

        lexer {
            skp " ";
            Name = "[a-z]+";
            Name = "[A-Z]+";
            Num "[0-9]+";
            Hex = 0x10;
            Str = "'" as "a string" then rest;
            Tag = "<" then 1;
            Dot = r"\." not "[0-9]";
            Bang = "!" as "";
            Hash = "#" => 1;
            "+", "+";
            contextual Regex = "/[^/]+/";
            soft "from";
            soft "of" as Nam;
            soft "in" as Regex;
            soft "at", "at" as Name;
        }

        atom Name | Num | Hex | Str | Tag | Dot | Bang | Regex;
    }
}

pratt_grammar! {
    grammar Rows {
        type Output = ();
        lexer { Name = "[a-z]+"; Num = "[0-9]+"; }

        atom           Nmae(_)     => ();
        atom           Str(_)      => ();
        atom           Num(a, b)   => ();
        atom           ""          => ();
        infix left 10  <_> '+' <_> => ();
    }
}

pratt_grammar! {
    grammar Unused {
        lexer { Name = "[a-z]+"; Num = "[0-9]+"; ";"; }
        exhaustive except ";";

        atom Name;
    }
}

pratt_grammar! {
    grammar Twice {
        lexer { Name = "[a-z]+"; }
        lexer { Num = "[0-9]+"; }

        atom Name;
    }
}

pratt_grammar! {
    grammar Borrows {
        type Output = &str;
        lexer { Name = "[a-z]+"; }

        atom Name(n) => n;
    }
}

fn counts(_: &str) -> usize {
    0
}

pratt_grammar! {
    grammar Function {
        lexer { Str = "'" then counts; }

        atom Str;
    }
}

fn main() {
    let _ = (Entries::parse("a"), Rows::parse("a"));
}
