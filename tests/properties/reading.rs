//! Reads a table from the text that the macro gets too.

use crate::rows::{Filler, Hole, Item, Question, Row, Rule, Table};
use pratt_runtime::{Associativity, Fixity};

/// Every table has the atoms `a` and `b`, and round parentheses.
pub fn read(text: &str) -> Table {
    let text = format!("[atom 'a']; [atom 'b']; [atom '(' <e> ')']; {text}");
    let mut reader = Reader { words: words(&text), ..Reader::default() };
    reader.words.reverse();
    while let Some(word) = reader.words.pop() {
        reader.statement(word);
    }
    reader.table.rows[2].is_group = true;
    reader.table
}

/// Names, numbers, quoted characters and strings, and each other character alone.
fn words(mut text: &str) -> Vec<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = match first {
            '\'' | '"' => text[1..].find(first).unwrap() + 2,
            _ => text.find(|c| !is_name(c)).unwrap_or(text.len()).max(1),
        };
        words.extend((!first.is_whitespace()).then_some(&text[..length]));
        text = &text[length..];
    }
    words
}

#[derive(Default)]
struct Reader<'t> {
    /// What is left, last word first.
    words: Vec<&'t str>,
    table: Table,
    flags: Vec<&'t str>,
    rule_names: Vec<String>,
}

impl<'t> Reader<'t> {
    fn peek(&self) -> &'t str {
        self.words.last().unwrap()
    }

    fn word(&mut self) -> &'t str {
        self.words.pop().unwrap()
    }

    fn eat(&mut self, word: &str) -> bool {
        self.words.pop_if(|next| *next == word).is_some()
    }

    fn skip_past(&mut self, word: &str) {
        while self.word() != word {}
    }

    fn number(&mut self) -> u16 {
        self.word().parse().unwrap()
    }

    fn character(&mut self) -> char {
        self.word().chars().nth(1).unwrap()
    }

    /// The flags after `keyword`, if that comes next.
    fn flags_after(&mut self, keyword: &str) -> u32 {
        if !self.eat(keyword) {
            return 0;
        }
        let name = self.word();
        1 << self.flags.iter().position(|flag| *flag == name).unwrap() | self.flags_after(",")
    }

    fn rule(&mut self, name: &str) -> usize {
        self.rule_names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.rule_names.push(name.into());
            self.table.rules.push(Rule::default());
            self.table.rules.len() - 1
        })
    }

    fn statement(&mut self, first: &str) {
        match first {
            "forbid" => {
                let (level, _, other) = (self.number(), self.word(), self.number());
                self.table.forbidden.push((level, other));
                self.skip_past(";");
            }
            "flags" => {
                while self.word() != "}" {
                    let flag = self.word();
                    self.flags.push(flag);
                }
            }
            "start" => {
                let (name, _) = (self.word(), self.word());
                self.table.start = Some(self.rule(name));
            }
            "rule" => {
                let name = self.word();
                let index = self.rule(name);
                let title = self.eat("as").then(|| self.word().trim_matches('"').into());
                self.skip_past("{");
                let mut rows = Vec::new();
                while self.word() == "[" {
                    rows.push(self.rest_of_row(Row::default()));
                }
                self.table.rules[index] = Rule { title, rows };
            }
            _ => {
                let row = self.position();
                let row = self.rest_of_row(row);
                self.table.rows.push(row);
            }
        }
    }

    /// Reads through the power and the left operand.
    fn position(&mut self) -> Row {
        let (position, is_strict) = (self.word(), self.eat("strict"));
        if position == "atom" {
            return Row { strict: is_strict.then(|| self.number()), ..Row::default() };
        }
        let grouping = ["left", "right", "none", "("].into_iter().find(|word| self.eat(word));
        let mut level = self.number();
        let fixity = match (position, grouping) {
            ("prefix", _) if is_strict => Fixity::StrictPrefix(level),
            ("prefix", _) => Fixity::Prefix(level),
            ("postfix", _) => Fixity::Postfix(level),
            (_, Some("left")) => Fixity::Infix(Associativity::Left, level),
            (_, Some("right")) => Fixity::Infix(Associativity::Right, level),
            (_, Some("none")) => Fixity::Infix(Associativity::None, level),
            _ => {
                self.skip_past(",");
                Fixity::Pair(std::mem::replace(&mut level, self.number()), level)
            }
        };
        if position != "prefix" {
            self.skip_past(">");
        }
        let is_none = position != "infix" && grouping == Some("none");
        Row { fixity: Some(fixity), strict: is_strict.then_some(level), is_none, ..Row::default() }
    }

    fn rest_of_row(&mut self, row: Row) -> Row {
        let (items, unless) = (self.items(), self.flags_after("unless"));
        let guard = self.eat("if").then(|| self.guard());
        self.skip_past("]");
        self.skip_past(";");
        Row { items, unless, guard, ..row }
    }

    fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        loop {
            if self.eat("<") {
                items.push(Item::Hole(self.hole()));
            } else if self.peek().starts_with('\'') {
                let token = Item::Token(self.character());
                items.push(match self.eat("?") {
                    true => {
                        let filler = self.unnamed_rule(vec![token]);
                        Item::Hole(Hole { filler, optional: true, ..Hole::default() })
                    }
                    false => token,
                });
            } else {
                return items;
            }
        }
    }

    /// Shapes that are written alike are one rule, so that rows can share them.
    fn unnamed_rule(&mut self, items: Vec<Item>) -> Filler {
        let is_alike = |rule: &usize| {
            self.rule_names[*rule].is_empty() && self.table.rules[*rule].rows[0].items == items
        };
        Filler::Rule((0..self.rule_names.len()).find(is_alike).unwrap_or_else(|| {
            self.rule_names.push(String::new());
            self.table
                .rules
                .push(Rule { title: None, rows: vec![Row { items, ..Row::default() }] });
            self.table.rules.len() - 1
        }))
    }

    fn hole(&mut self) -> Hole {
        let (mut hole, _binding) = (Hole::default(), self.word());
        if self.eat("=") {
            assert_eq!(self.word(), "angled");
            hole.filler = Filler::Function;
        } else if self.eat(":") {
            match self.peek().chars().next().unwrap() {
                '0'..='9' => hole.power = Some(self.number()),
                '\'' => {
                    let token = Item::Token(self.character());
                    hole.filler = self.unnamed_rule(vec![token]);
                }
                '(' => {
                    let (_, items, _) = (self.word(), self.items(), self.word());
                    hole.filler = self.unnamed_rule(items);
                }
                _ => {
                    let name = self.word();
                    hole.filler = Filler::Rule(self.rule(name));
                }
            }
        }
        let [query, star, plus] = ["?", "*", "+"].map(|mark| self.eat(mark));
        (hole.optional, hole.repeats) = (query || star, star || plus);
        hole.gaps = query && hole.repeats;
        hole.separator = self.eat("sep").then(|| self.character());
        hole.trailing = self.eat("trailing");
        (hole.sets, hole.clears) = (self.flags_after("with"), self.flags_after("without"));
        assert_eq!(self.word(), ">");
        hole
    }

    /// `cx.ahead(1) == Some(&'=')`, `cx.starts_operand(0)` or `cx.has(G::flag)`, or `!` before the
    /// last two.
    fn guard(&mut self) -> (Question, bool) {
        let wanted = !self.eat("!");
        self.skip_past(".");
        let (method, _) = (self.word(), self.word());
        let question = match method {
            "ahead" => {
                let n = self.number().into();
                self.skip_past("&");
                Question::IsAhead(n, self.character())
            }
            "starts_operand" => Question::StartsOperand(self.number().into()),
            _ => {
                self.skip_past(":");
                Question::Has(self.flags_after(":"))
            }
        };
        (question, wanted)
    }
}
