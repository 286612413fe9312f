//! The table as text: the shapes of rows, and the precedence table in a grammar's rustdoc.

use crate::model::{spell_run, Count, Filler, Fixity, Grammar, Hole, Item, Position, Row};

/// `<a> ( <args* sep ,> )`
pub fn shape(grammar: &Grammar, row: &Row) -> String {
    let hole = |hole: &Hole| {
        let filler = match hole.filler {
            Filler::Rule(rule) if hole.is_bare_token => {
                let run = grammar.rule_rows(rule).map(|row| spell_run(&row.run()));
                return format!("{}?", String::from_iter(run));
            }
            Filler::Operand(Some(power)) => format!(": {}", grammar.level_name(power)),
            Filler::Rule(rule) => format!(": {}", grammar.rules[rule].spelling),
            _ => String::new(),
        };
        let count = match &hole.count {
            Count::One => "",
            Count::Optional => "?",
            Count::List(list) if list.at_least_one => "+",
            Count::List(_) => "*",
        };
        let separator =
            hole.separator().map(|token| format!(" sep {}", token.spelling())).unwrap_or_default();
        let gaps = if hole.has_gaps() { "?" } else { "" };
        format!("<{}{filler}{gaps}{count}{separator}>", hole.binding.name)
    };
    let items = row.items.iter().map(|item| match item {
        Item::Token(token)
            if token.only_name().is_some_and(|name| name.contains(' ')) && token.varies() =>
        {
            format!("<{}>", token.spelling())
        }
        Item::Token(token) => token.spelling(),
        Item::Hole(own) => hole(own),
    });
    let left = row.left.iter().map(|left| format!("<{}>", left.name));
    left.chain(row.markers.iter().map(&hole)).chain(items).collect::<Vec<_>>().join(" ")
}

/// The precedence table in Markdown, loosest first.
pub fn markdown(grammar: &Grammar) -> String {
    let mut rows: Vec<&Row> = grammar.operator_rows().collect();
    rows.sort_by_key(|row| {
        (row.position == Position::Atom, row.fixity().map_or(u32::MAX, |own| own.powers().0.into()))
    });
    let mut table = String::from(
        "\n Operators, loosest first:\n\n | Power | Position | Shape | |\n |---|---|---|---|\n",
    );
    for row in rows {
        let (power, grouping) = match row.fixity() {
            None if row.position == Position::Atom => {
                (row.strict.map(|level| level.to_string()).unwrap_or_default(), None)
            }
            None => ("run time".into(), None),
            Some(Fixity::Pair(left, right)) => (format!("({left}, {right})"), None),
            Some(Fixity::Infix(grouping, level)) => (level.to_string(), Some(grouping.keyword())),
            Some(own) => (own.powers().0.to_string(), row.is_none.then_some("none")),
        };
        let is_strict =
            row.strict.is_some() || matches!(row.fixity(), Some(Fixity::StrictPrefix(_)));
        let words = [Some(row.position.keyword()), is_strict.then_some("strict"), grouping];
        let position = Vec::from_iter(words.into_iter().flatten()).join(" ");
        let power = row.level.clone().unwrap_or(power);
        let shape: String = shape(grammar, row)
            .chars()
            .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
            .collect();
        let code =
            if shape.contains('`') { format!("``` {shape} ```") } else { format!("`{shape}`") };
        let [code, doc] = [&code, &row.doc].map(|cell| cell.replace('|', "\\|"));
        table += &format!(" | {power} | {position} | {code} | {doc} |\n");
    }
    table
}
