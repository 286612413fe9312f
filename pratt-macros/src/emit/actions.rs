//! The end of a row: its names are bound and its action runs, or it becomes a node of the tree.

use super::identifiers;
use super::readings::{patterns, soften, Form};
use super::signature::{output, rule_output};
use super::syntax::{expression, total_match};
use super::values::Evaluation;
use crate::model::{Filler, Grammar, Item, Position, Role, Row, TokenPattern};
use crate::plan::{Effects, Plan};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// Rows with one action, and the pattern by which `scrutinee` tells each.
pub struct Family<'g> {
    pub scrutinee: TokenStream,
    pub members: Vec<(TokenStream, &'g Row)>,
}

impl<'g> Family<'g> {
    pub fn of(row: &'g Row) -> Self {
        Self { scrutinee: quote!(), members: vec![(quote!(_), row)] }
    }
}

pub fn binds_token(rows: &[&Row], index: usize) -> bool {
    rows.iter().filter_map(|row| row.items[index].token()).any(|it| it.bindings().next().is_some())
}

/// Consumes token `index` of `rows`, and keeps it if one of them needs it.
pub fn consume(grammar: &Grammar, rows: &[&Row], index: usize) -> TokenStream {
    let tokens = Vec::from_iter(rows.iter().filter_map(|row| row.items[index].token()));
    let soften = soften(&tokens);
    if grammar.builds_tree() {
        let varies = tokens.iter().any(|token| token.varies());
        let role = if varies { quote!(value) } else { quote!(operator) };
        return quote!(#soften _tree.#role(Self::take_leaf(_input)?););
    }
    let local = identifiers::token(index);
    // The tokens of plain operands and operators get a copy of the scanner's first steps, where the
    // branch predictor learns what follows each. All others share one.
    let is_plain = |row: &&Row| {
        let is_short = row.items.len() <= 2 || row.role() == Some(Role::Group);
        is_short && !matches!(row.position, Position::Rule(_))
    };
    match (binds_token(rows, index), grammar.scanner.is_some() && rows.iter().all(is_plain)) {
        (true, false) => quote!(#soften let #local = __rt::take(_input)?;),
        (false, false) => quote!(__rt::bump(_input);),
        (true, true) => quote! {
            #soften
            let __rt::Some(#local) = __rt::Cursor::advance(_input) else { return __rt::inconsistent(_input) };
        },
        (false, true) => quote!(__rt::Cursor::discard(_input);),
    }
}

fn bindings(plan: &Plan<'_>, row: &Row) -> TokenStream {
    let mut code = TokenStream::new();
    let mut values: Vec<_> = row.left.iter().map(|left| (left, format_ident!("_left"))).collect();
    let markers = row.markers.iter().enumerate();
    values.extend(markers.map(|(index, hole)| (&hole.binding, identifiers::marker(index))));
    let mut spans: Vec<_> = row.left_span.iter().map(|name| (name, quote!(_left_span))).collect();
    let markers = row.markers.iter().filter_map(|hole| hole.span.as_ref());
    spans.extend(markers.map(|name| (name, quote!(_marker_span))));
    for (index, item) in row.items.iter().enumerate() {
        let (local, span) = (identifiers::operand(index), identifiers::span(index));
        spans.extend(item.span().map(|name| (name, quote!(#span))));
        if plan.is_shared_as_optional(row, index) {
            code.extend(
                quote!(let __rt::Some(#local) = #local else { return __rt::inconsistent(_input) };),
            );
        }
        match item {
            Item::Hole(hole) => values.push((&hole.binding, local)),
            Item::Token(token) => {
                code.extend(token_bindings(plan.grammar, row, token, &identifiers::token(index)));
            }
        }
    }
    for (name, span) in spans {
        let used =
            row.conditions().any(|code| code.mentions(name)).then(|| quote!(let _ = &#name;));
        code.extend(quote!(let #name = __rt::Clone::clone(&#span); #used));
    }
    let (names, locals): (Vec<_>, Vec<_>) = values.into_iter().unzip();
    code.extend(match names.len() {
        0 => quote!(),
        1 => quote!(let #(#names)* = #(#locals)*;),
        _ => quote!(let (#(#names),*) = (#(#locals),*);),
    });
    code
}

fn token_bindings(
    grammar: &Grammar,
    row: &Row,
    token: &TokenPattern,
    local: &Ident,
) -> TokenStream {
    let kind = grammar.types.kind.as_ref().map(|_| quote!(.kind));
    let patterns = patterns(&token.choices, Form::Owned);
    let fields = (!token.choices[0].bindings.is_empty()).then(|| {
        let pattern =
            if patterns.len() == 1 { quote!(#(#patterns)*) } else { quote!((#(#patterns)|*)) };
        quote!(let #pattern = #local #kind else { return __rt::inconsistent(_input) };)
    });
    let whole = token.binding.iter();
    // A name that only a condition uses is not unused.
    let used = token.bindings().filter(|name| row.conditions().any(|code| code.mentions(name)));
    quote!(#fields #(let #whole = #local;)* #(let _ = &#used;)*)
}

/// The action of a row that needs nothing but its operands.
pub fn bare_action(grammar: &Grammar, row: &Row) -> Option<TokenStream> {
    let is_bare = !binds_token(&[row], 0)
        && row.block.is_none()
        && grammar.row_wrapping(row).is_none()
        && !grammar.effects(row).needs_span();
    row.action.as_ref().filter(|_| is_bare).map(expression)
}

fn row_span<'g>(plan: &Plan<'g>, row: &'g Row) -> TokenStream {
    match plan.may_be_empty(row) {
        true => quote!(__rt::span_since(_input, _start)),
        false => quote!(__rt::span_from(_input, _start)),
    }
}

/// Statements that leave the result of `family`'s action in `_value`.
pub fn action<'g>(plan: &Plan<'g>, family: &Family<'g>) -> TokenStream {
    let (grammar, row) = (plan.grammar, family.members[0].1);
    if grammar.builds_tree() {
        return node(plan, row);
    }
    let bindings = bindings(plan, row);
    let output = match row.position {
        Position::Rule(rule) if grammar.rules[rule].is_shape => {
            return match &row.names()[..] {
                [only] => quote!(#bindings let _value = #only;),
                all => quote!(#bindings let _value = (#(#all),*);),
            };
        }
        Position::Rule(rule) => rule_output(grammar, rule),
        _ => output(grammar),
    };
    let Some(code) = &row.action else {
        // Such a row has been refused, so this only has to compile.
        return quote!(let _value: #output = __rt::run(|| loop {}););
    };
    let operator =
        row.block.as_ref().and_then(|entry| entry.value.as_ref()).map(|(name, first)| {
            let values = family.members.iter().filter_map(|(pattern, row)| {
                Some((pattern.clone(), expression(&row.block.as_ref()?.value.as_ref()?.1)))
            });
            let value = total_match(&family.scrutinee, values.collect());
            quote_spanned!(first.nearby()=> let #name = #value;)
        });
    let values = family.members[1..].iter().flat_map(|(_, row)| row.code().skip(1));
    let evaluation = Evaluation {
        code,
        prelude: quote!(#operator),
        effects: Effects::of(grammar, row.code().chain(values)),
        output,
        wrapping: grammar.row_wrapping(row),
        can_stand_in: grammar.row_yields_output(row),
        span: row_span(plan, row),
        operator_span: match row.visible_run() {
            _ if row.items.is_empty() => quote!(__rt::Clone::clone(&_span)),
            0 => quote!(__rt::just_before(&_run_span)),
            _ => quote!(__rt::Clone::clone(&_run_span)),
        },
    };
    let statements = evaluation.statements(grammar);
    quote!(#bindings #statements)
}

fn node<'g>(plan: &Plan<'g>, row: &'g Row) -> TokenStream {
    let has_token = row.items.iter().any(|item| item.token().is_some());
    let starts_with_operand = row.markers.is_empty()
        && row.holes().next().is_some_and(|hole| matches!(hole.filler, Filler::Operand(_)));
    let label = match (row.role(), row.position) {
        (Some(Role::Group), _) => return quote!(let _value = _tree.group(_mark);),
        (Some(Role::Call), _) => "call".into(),
        (Some(Role::Index), _) => "index".into(),
        _ if has_token => String::new(),
        (_, Position::Rule(rule)) if plan.grammar.rules[rule].is_shape => "shape".into(),
        (_, Position::Rule(rule)) => plan.grammar.rules[rule].name.to_string(),
        (_, Position::Atom | Position::Prefix) => row.position.keyword().into(),
        _ if starts_with_operand => "apply".into(),
        _ => "chain".into(),
    };
    let kind = match row.position {
        Position::Atom => quote!(Atom),
        Position::Prefix => quote!(Prefix),
        Position::Infix => quote!(Infix),
        Position::Postfix => quote!(Postfix),
        Position::Rule(_) => quote!(Rule),
    };
    let fixity = row.run_time_power().map_or(quote!(__rt::None), |_| quote!(__rt::Some(_fixity)));
    let span = row_span(plan, row);
    quote!(let _value = _tree.node(_mark, __rt::NodeKind::#kind, #label, #fixity, #span);)
}
