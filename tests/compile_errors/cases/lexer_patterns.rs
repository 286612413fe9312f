use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Wrong {
        lexer {
            skip r"\s*";
            Open  = r"(a";
            Range = r"[z-a]";
            Class = r"\p{Klingon}";
            Ahead = r"b(?!c)";
            Word  = r"^d\b";
            Empty = r"e|";
            Float = r"f" not before r"\.\.";
        }

        atom Open | Range | Class | Ahead | Word | Empty | Float;
    }
}

pratt_grammar! {
    grammar NeverWins {
        lexer {
            Name  = r"\w+";
            Num   = r"[0-9]+";
            Plus  = r"\+";
            Never = r"[a&&b]";
        }

        atom           Name | Num | Plus | Never;
        infix left 10  <a> "+" <b>;
    }
}

pratt_grammar! {
    grammar Eaten {
        lexer {
            skip r"\s+";
            skip r"--.*";
            Name = r"[a-z]+";
        }

        atom           Name;
        infix left 10  <a> "\n" <b>;
        infix left 20  <a> "-" <b>;
        postfix    30  <a> "--";
    }
}

pratt_grammar! {
    grammar Large {
        lexer {
            Name = r"[c-z]+";
            Bits = r"[ab]*a[ab]{20}";
        }

        atom Name | Bits;
    }
}

fn main() {}
