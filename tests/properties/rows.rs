//! The tests' own reading of a table, from the words that it is written in.

use pratt_runtime::{Associativity, Fixity};

pub type Words = &'static [&'static str];

pub struct Table {
    pub rows: Vec<Row>,
    pub forbidden: Vec<(u16, u16)>,
}

#[derive(Clone, Default)]
pub struct Row {
    /// `None` for an atom.
    pub fixity: Option<Fixity>,
    /// Without the left operand.
    pub items: Vec<Item>,
    /// Whether the table's one flag turns the row off.
    pub unless_flag: bool,
    /// Whether it is a link of a chain, which further links extend.
    pub is_link: bool,
    pub is_group: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Token(char),
    Hole(Hole),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Hole {
    pub power: Option<u16>,
    pub optional: bool,
    pub separator: Option<char>,
    pub trailing: bool,
    pub sets_flag: bool,
}

impl Row {
    pub fn follows_operand(&self) -> bool {
        matches!(self.fixity, Some(Fixity::Infix(..) | Fixity::Pair(..) | Fixity::Postfix(_)))
    }

    /// The leading tokens.
    pub fn run(&self) -> Vec<char> {
        let token = |item: &Item| if let Item::Token(c) = item { Some(*c) } else { None };
        self.items.iter().map_while(token).collect()
    }
}

impl Table {
    /// Every table has the atoms `a` and `b`, and round parentheses. Where a row ends in
    /// `<_: link+>`, it becomes one row for each of `links`.
    pub fn read(forbidden: &[(u16, u16)], rows: &[Words], links: &[Words]) -> Self {
        let atom = |words| Row { items: read_items(words), ..Row::default() };
        let group = Row { is_group: true, ..atom(&["'('", "<", "e", ">", "')'"]) };
        let mut table = vec![atom(&["'a'"]), atom(&["'b'"]), group];
        for words in rows {
            let (fixity, shape) = read_fixity(words);
            let mut row = Row { fixity, unless_flag: words.contains(&"unless"), ..Row::default() };
            if words.contains(&"link") {
                table.extend(links.iter().map(|link| Row {
                    items: read_items(link),
                    unless_flag: link.contains(&"unless"),
                    is_link: true,
                    ..row.clone()
                }));
            } else {
                row.items = read_items(shape).split_off(usize::from(row.follows_operand()));
                table.push(row);
            }
        }
        Self { rows: table, forbidden: forbidden.to_vec() }
    }
}

fn read_fixity(words: Words) -> (Option<Fixity>, Words) {
    let level = |word: &str| word.trim_matches(['(', ')', ' ']).parse().unwrap();
    let (fixity, shape) = match words {
        ["atom", shape @ ..] => return (None, shape),
        ["prefix", "strict", n, shape @ ..] => (Fixity::StrictPrefix(level(n)), shape),
        ["prefix", n, shape @ ..] => (Fixity::Prefix(level(n)), shape),
        ["postfix", n, shape @ ..] => (Fixity::Postfix(level(n)), shape),
        [_, "left", n, shape @ ..] => (Fixity::Infix(Associativity::Left, level(n)), shape),
        [_, "right", n, shape @ ..] => (Fixity::Infix(Associativity::Right, level(n)), shape),
        [_, "none", n, shape @ ..] => (Fixity::Infix(Associativity::None, level(n)), shape),
        _ => {
            let (left, right) = words[1].split_once(',').unwrap();
            (Fixity::Pair(level(left), level(right)), &words[2..])
        }
    };
    (Some(fixity), shape)
}

fn read_items(words: &[&str]) -> Vec<Item> {
    let character = |word: &str| word.chars().nth(1).unwrap();
    let mut words = words.iter().copied().take_while(|word| *word != "unless");
    let mut items = Vec::new();
    while let Some(word) = words.next() {
        if word != "<" {
            items.push(Item::Token(character(word)));
            continue;
        }
        let inside: Vec<&str> = words.by_ref().take_while(|word| *word != ">").collect();
        let after = |key| inside.windows(2).find(|pair| pair[0] == key).map(|pair| pair[1]);
        items.push(Item::Hole(Hole {
            power: after(":").map(|power| power.parse().unwrap()),
            optional: inside.contains(&"?") || inside.contains(&"*"),
            separator: after("sep").map(character),
            trailing: inside.contains(&"trailing"),
            sets_flag: inside.contains(&"with"),
        }));
    }
    items
}
