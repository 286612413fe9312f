use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Names {
        type Token = char;
        tokens { "x" = 'x' "+" = '+', "+" = '-', y = 'y', "*" => '*', "/" = / }
        levels { Sum < Product, Sum, 30, Huge = 65536, Half = 0.5, Named = Sum }
        levels { Top = 65535, Beyond }
        flags (quiet, Product);
        rule quiet { "x"; }
        rule { "x"; }
        rule empty {}
        rule untyped char { "x"; }

        // The broken declarations cause no error here.
        atom "x" unless quiet;
        infix left Huge <a> "+" <b>;
        infix right Half <a> '^' <b>;
        infix left Product <a> "*" <b>;
        infix left Product <a> "/" <b>;
    }
}

pratt_grammar! {
    grammar Flags {
        type Token = char;
        flags { a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z }
        flags { aa, bb, cc, dd, ee, ff, gg }
        atom 'x';
    }
}

pratt_grammar! {
    grammar Uses {
        type Token = char;
        type Output = u32;
        levels { And, Or }
        forbid And, Or;
        forbid And with Xor;
        forbid And with Or And;
        start program;
        start progam;
        exhaustive but 'y';
        recover;
        rule program -> Vec<u32> { <all+ sep ';'> => all; }
        atom 'x' => 1;
    }
}

pratt_grammar! { grammar Fails { type Token = u8; type Output = u8; recover => "".parse()?; } }
pratt_grammar! { grammar Guarded { type Token = u8; type Output = u8; recover if true => 0; } }

pratt_grammar! {
    grammar StartRecovers {
        type Token = char;
        type Output = u32;
        start program;
        recover => 0;
        rule program -> std::num::NonZeroU32 { <e> => e.try_into()?; }
        atom 'x' => 1;
    }
}

pratt_grammar! { grammar Nameless { type Token = char; flags { 1 } start; } }
pratt_grammar! { grammar Undeclared { type Token = char; start program; } }

fn main() {
    let _ = Names::parse(['x']);
    let _ = Uses::parse(['x']);
    let _ = StartRecovers::parse_recovering(['x']);
}
