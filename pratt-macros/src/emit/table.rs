//! The table as data: for rustdoc, as the constant `TABLE`, and as constants for levels and flags.

use super::{fixity, index_literal, number, Emitter};
use crate::model::{
    Choice, Count, Filler, Fixity, Hole, Item, Position, Power, Role, Row, TokenPattern,
};
use crate::plan::reserved::{reserved, Clash, Reserved};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::BTreeSet;

fn token_item(token: &TokenPattern) -> TokenStream {
    let item = |Choice { name, varies, .. }: &Choice| {
        if *varies {
            quote!(value(#name))
        } else {
            quote!(token(#name))
        }
    };
    let choices = token.choices.iter().map(item);
    if token.choices.len() == 1 {
        quote!(#(#choices)*)
    } else {
        quote!(one_of(&[#(#choices),*]))
    }
}

/// What `strict` and `none` refuse after `row`, if anything.
fn restraint(row: &Row) -> Option<TokenStream> {
    let strict = row.strict_level();
    let none = row.fixity().filter(|_| row.is_none).map(|own| own.powers().0);
    let [strict_code, none_code] = [strict, none].map(|level| match level {
        Some(level) => quote!(::core::option::Option::Some(#level)),
        None => quote!(::core::option::Option::None),
    });
    strict.or(none).map(|_| quote!(Restraint { strict: #strict_code, none: #none_code }))
}

/// With the macro's span, so that no lint minds its letter case. An editor needs the user's.
fn constant_name(name: &Ident) -> Ident {
    let mut name = name.clone();
    if !crate::editor::is_asking() {
        name.set_span(Span::call_site());
    }
    name
}

impl Emitter<'_, '_> {
    pub fn constants(&self) -> TokenStream {
        let (grammar, visibility) = (self.grammar, self.visibility());
        let any_case = crate::editor::is_asking().then(|| quote!(#[allow(non_upper_case_globals)]));
        let levels = grammar.levels.iter().map(|level| {
            let (name, value) = (constant_name(&level.name), number(level.value));
            quote!(#[doc = " A level, for `parse_at`."] #visibility const #name: u16 = #value;)
        });
        let flags = grammar.flags.iter().enumerate().map(|(index, name)| {
            let (name, bit) = (constant_name(name), number(1u32 << index));
            quote! {
                #[doc = " A flag, for `parse_at`."]
                #visibility const #name: __rt::Flags = __rt::flags(#bit);
            }
        });
        let rows = self.operator_rows().map(|row| self.table_row(row));
        let rules = (0..grammar.rules.len()).map(|rule| {
            let rows = grammar.rule_rows(rule).map(|row| self.table_row(row));
            quote!(&[#(#rows),*])
        });
        let forbidden = self.forbidden_pairs();
        let mut table = quote!(table(&[#(#rows),*], &[#(#rules),*], #forbidden));
        if let Some(rule) = grammar.start.map(index_literal) {
            table = quote!(starting_with(#rule, #table));
        }
        let (tokens, patterns): (Vec<_>, Vec<_>) = self.overlaps().into_iter().unzip();
        if !tokens.is_empty() {
            table = quote!(overlapping(&[#((#tokens, #patterns)),*], #table));
        }
        let reserved = self.reserved();
        if !reserved.is_empty() {
            table = quote!(reserving(&[#(#reserved),*], #table));
        }
        let doc = match grammar.origin {
            crate::model::Origin::Macro => {
                " The operator table, to read, to print, or to print trees with.".into()
            }
            crate::model::Origin::Derive => {
                format!(" The operator table.\n{}", self.documented_table())
            }
        };
        quote! {
            #(#any_case #levels)*
            #(#any_case #flags)*
            #[doc = #doc]
            #visibility const TABLE: __rt::Table = {
                use __rt::table::*;
                #table
            };
        }
    }

    fn operator_rows(&self) -> impl Iterator<Item = &Row> {
        self.grammar.rows.iter().filter(|row| !matches!(row.position, Position::Rule(_)))
    }

    /// What `Operators::beside` refuses.
    fn reserved(&self) -> Vec<TokenStream> {
        let rules = (0..self.grammar.rules.len()).flat_map(|rule| self.grammar.rule_rows(rule));
        let order: Vec<usize> = self.operator_rows().chain(rules).map(|row| row.id).collect();
        let entry = |Reserved { symbol, row, clash }| {
            let row = order.iter().position(|id| *id == row.id).map(index_literal);
            let clash = match clash {
                Clash::Selects => quote!(Selects),
                Clash::Prefix => quote!(Prefix),
                Clash::From(floor) => quote!(From(#floor)),
                Clash::At(level) => quote!(At(#level)),
            };
            quote!(reserve(#symbol, #row, Clash::#clash))
        };
        reserved(self.plan).into_iter().map(entry).collect()
    }

    /// Whether the printer may group with it: round parentheses, even if their action leaves a mark,
    /// and other brackets that only hand their operand on.
    fn groups(row: &Row) -> bool {
        [row.role(), Row { action: None, ..row.clone() }.role()].contains(&Some(Role::Group))
    }

    /// For the printer, each token's name beside those of the other patterns that match it.
    fn overlaps(&self) -> BTreeSet<(&str, &str)> {
        let pairs = self.known_tokens().into_iter().flat_map(|token| {
            let wider = self.grammar.mentioned_tokens().filter(|it| it.key.covers(&token.key));
            wider.map(|pattern| (token.name.as_str(), pattern.name.as_str()))
        });
        pairs.filter(|(token, pattern)| token != pattern).collect()
    }

    fn table_row(&self, row: &Row) -> TokenStream {
        let shape = self.shape(row);
        let items = row.items.iter().enumerate().map(|(index, item)| match item {
            Item::Token(token) => token_item(token),
            Item::Hole(hole) => self.hole_item(row, index, hole),
        });
        let items = row.left.iter().map(|_| quote!(LEFT)).chain(items);
        let parts = quote!(#shape, &[#(#items),*]);
        let mut code = match (&row.power, row.position) {
            (Power::Fixed(own), _) => {
                let own = fixity(*own, &quote!());
                quote!(row(#own, #parts))
            }
            (Power::RunTime(_), Position::Prefix) => quote!(run_time(Prefix(0), #parts)),
            (Power::RunTime(_), Position::Infix) => quote!(run_time(Pair(0, 0), #parts)),
            (Power::RunTime(_), _) => quote!(run_time(Postfix(0), #parts)),
            (Power::None, _) if Self::groups(row) => quote!(group(#parts)),
            (Power::None, _) => quote!(atom(#parts)),
        };
        let (level, doc, guarded, unless) = (
            row.level.as_deref().unwrap_or_default(),
            &row.doc,
            row.guard.is_some(),
            number(row.unless),
        );
        code.extend((!level.is_empty() || !doc.is_empty()).then(|| quote!(.__notes(#level, #doc))));
        code.extend((guarded || row.unless != 0).then(|| quote!(.__conditions(#guarded, #unless))));
        code.extend(restraint(row).map(|restraint| quote!(.__restraint(#restraint))));
        code
    }

    fn hole_item(&self, row: &Row, index: usize, hole: &Hole) -> TokenStream {
        let open_in = self.plan.open_in(row, index);
        let mut code = match hole.filler {
            Filler::Function(_) => quote!(FUNCTION),
            Filler::Rule(rule) => {
                let rule = index_literal(rule);
                quote!(rule(#rule))
            }
            Filler::Operand(power) => {
                let power = power.map(number);
                let borrowed = open_in
                    .filter(|_| !row.position.is_open())
                    .and_then(Row::fixity)
                    .map(|other| fixity(other, &quote!()));
                match (open_in, borrowed, power) {
                    (_, Some(other), power) => {
                        let power = power.iter();
                        quote!(operand(Pending::after(#other) #(.with_power(#power))*))
                    }
                    (Some(_), _, Some(power)) => quote!(open_at(#power)),
                    (Some(_), _, None) => quote!(OPEN),
                    (None, _, Some(power)) => quote!(operand(Pending::at(#power))),
                    (None, _, None) => quote!(ANY),
                }
            }
        };
        code.extend(hole.may_be_absent().then(|| quote!(.optional())));
        code.extend(hole.list().map(|list| {
            let (separator, trailing) = (list.separator.as_ref().map(token_item), list.trailing);
            quote!(.repeated(&[#separator], #trailing))
        }));
        let flow = self.plan.flow(row, index);
        let keeps = number(if flow.inherits { u32::MAX } else { 0 });
        let sets = number(flow.sets);
        code.extend((!self.grammar.flags.is_empty()).then(|| quote!(.flags(#keeps, #sets))));
        code
    }

    /// `<a> ( <args* sep ,> )`
    fn shape(&self, row: &Row) -> String {
        let hole = |hole: &Hole| {
            let filler = match hole.filler {
                Filler::Operand(Some(power)) => format!(": {}", self.grammar.level_name(power)),
                Filler::Rule(rule) => format!(": {}", self.grammar.rules[rule].name),
                _ => String::new(),
            };
            let count = match &hole.count {
                Count::One => "",
                Count::Optional => "?",
                Count::List(list) if list.at_least_one => "+",
                Count::List(_) => "*",
            };
            let separator = hole
                .separator()
                .map(|token| format!(" sep {}", token.spelling()))
                .unwrap_or_default();
            format!("<{}{filler}{count}{separator}>", hole.binding.name)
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
        left.chain(items).collect::<Vec<_>>().join(" ")
    }

    /// The precedence table in Markdown, loosest first.
    pub fn documented_table(&self) -> String {
        let mut rows: Vec<&Row> = self.operator_rows().collect();
        rows.sort_by_key(|row| {
            (
                row.position == Position::Atom,
                row.fixity().map_or(u32::MAX, |own| own.powers().0.into()),
            )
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
                Some(Fixity::Infix(grouping, level)) => {
                    (level.to_string(), Some(grouping.keyword()))
                }
                Some(own) => (own.powers().0.to_string(), row.is_none.then_some("none")),
            };
            let is_strict =
                row.strict.is_some() || matches!(row.fixity(), Some(Fixity::StrictPrefix(_)));
            let words = [Some(row.position.keyword()), is_strict.then_some("strict"), grouping];
            let position = Vec::from_iter(words.into_iter().flatten()).join(" ");
            let power = row.level.clone().unwrap_or(power);
            let shape: String = self
                .shape(row)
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
}
