//! What follows an operand: `expression`, `led` and the functions of its rows.
//!
//! A parser's time goes to mispredicted branches, so `led` has few, and what each one tests is
//! loaded before the one ahead of it. A token maps to its operator in one table lookup, all plain
//! infix rows share the code for the right operand, and the entries of a block share one arm.

use super::actions::{action, bare_action, binds_token, Family};
use super::body::body;
use super::families::{block_body, by_function, families, take_operator, Entries};
use super::identifiers;
use super::nud::{inline_if_small, operand, operand_signature};
use super::refusals::{check_conflict, next_operator, yields};
use super::signature::{
    allow_many, arguments, flags_parameter, output, output_result, parameters, reader, same_flags,
    span, start_type,
};
use super::site::Site;
use super::suggestions::could_go_on;
use super::syntax::{inline_always, total_match};
use crate::model::{Grammar, Position, Row};
use crate::plan::{Branch, Plan};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

/// In a debug build, each call has a copy of the left operand. With more, one call through a
/// pointer serves them all.
const MOST_CALLS: usize = 3;
/// And each action has copies of its operands, so a function holds no more than these.
const MOST_ACTIONS: usize = 16;

pub fn functions(plan: &Plan<'_>, shapes: &[TokenStream]) -> TokenStream {
    let grammar = plan.grammar;
    let (own, infixes) =
        (by_function(plan, &plan.led, Position::Postfix), families(plan, Position::Infix));
    let (parameters, flags, result) =
        (parameters(grammar), flags_parameter(grammar), output_result(grammar));
    let (output, start) = (output(grammar), start_parameter(plan));
    let rows = own.iter().map(|entries| {
        let name = identifiers::function(plan, entries[0]);
        let inline =
            (entries[0].plain_row().is_some() && own.len() <= MOST_CALLS).then(inline_always);
        let body = match entries[..] {
            [only] => body(&Site::new(plan, shapes, only)),
            _ => block_body(plan, entries),
        };
        quote!(#inline fn #name(#parameters, _left: #output #start #flags) -> #result { #body })
    });
    let led = led(plan, &own, &infixes);
    [expression(plan)]
        .into_iter()
        .chain(led)
        .chain(combine_functions(plan, &infixes))
        .chain(rows)
        .collect()
}

fn start_parameter(plan: &Plan<'_>) -> Option<TokenStream> {
    let start = start_type(plan.grammar);
    plan.tracks_start.then(|| quote!(, _start: #start))
}

fn start_argument(plan: &Plan<'_>) -> Option<TokenStream> {
    plan.tracks_start.then(|| quote!(, _start))
}

fn row_pattern(plan: &Plan<'_>, branches: &[&Branch<'_>]) -> TokenStream {
    let rows = branches.iter().map(|branch| identifiers::constant(plan, branch));
    quote!(#(#rows)|*)
}

/// Hands `_left` over to `led` for good, if the next operator takes it.
pub fn enter_led(plan: &Plan<'_>) -> Option<TokenStream> {
    let grammar = plan.grammar;
    let (arguments, start, flags) = (arguments(grammar), start_argument(plan), same_flags(grammar));
    let (operator, takes) =
        (next_operator(grammar), yields(grammar, &quote!(_pending), &quote!(_operator)));
    (!plan.led.next.is_empty()).then(|| {
        quote! {
            let _operator = #operator;
            if #takes {
                return Self::led(#arguments, _left, _operator, _pending #start #flags);
            }
        }
    })
}

/// The rest of the operand of `_pending`, of which `_left` is parsed already.
pub fn go_on_body(plan: &Plan<'_>) -> TokenStream {
    let Some(led) = enter_led(plan) else { return quote!(__rt::Ok(_left)) };
    let (reader, flags) = (reader(plan.grammar), same_flags(plan.grammar));
    let could_go_on = could_go_on(plan);
    quote! {
        let _value = __rt::operand(_input, #could_go_on, |_input| { #led __rt::Ok(_left) })?;
        if __rt::suggests(_input) { Self::offer_operators(#reader, _pending #flags); }
        __rt::Ok(_value)
    }
}

/// Recovery leaves a level of `f(f(…))` no room for the temporaries of `f` itself, or of `a + b`.
fn apart(grammar: &Grammar, output: TokenStream) -> TokenStream {
    let result = output_result(grammar);
    match grammar.recover {
        Some(_) => quote!(__rt::own_frame!(#result, { #output })),
        None => output,
    }
}

fn expression(plan: &Plan<'_>) -> TokenStream {
    let (grammar, signature) = (plan.grammar, operand_signature(plan));
    let operand = apart(grammar, operand(plan, &quote!(_pending), &quote!(_after)));
    let start = plan.tracks_start.then(|| quote!(let _start = &__rt::start(_input);));
    let (led, inline, own_inline) = (enter_led(plan), inline_always(), inline_if_small(plan));
    let could_go_on = could_go_on(plan);
    let parse = quote!(__rt::operand(_input, #could_go_on, #inline |_input| {
        #start
        let _left = #operand;
        #led
        __rt::Ok(_left)
    }));
    if led.is_none() {
        return quote!(#own_inline fn expression #signature { #parse });
    }
    let (arguments, reader, flags) = (arguments(grammar), reader(grammar), same_flags(grammar));
    let arguments = quote!((#arguments, _pending, _after #flags));
    // A call after the operand, even one that is never made, would cost two copies of it.
    quote! {
        #own_inline
        fn expression #signature {
            if __rt::suggests(_input) { return Self::operand_with_offers #arguments; }
            Self::operand #arguments
        }

        #inline
        fn operand #signature { #parse }

        #[cold]
        fn operand_with_offers #signature {
            let _value = Self::operand #arguments?;
            Self::offer_operators(#reader, _pending #flags);
            __rt::Ok(_value)
        }
    }
}

/// Its caller has found that `_operator` takes `_left`.
fn led<'g>(
    plan: &Plan<'g>,
    own: &[Entries<'_, 'g>],
    infixes: &[Entries<'_, 'g>],
) -> Option<TokenStream> {
    let grammar = plan.grammar;
    let mut steps = Vec::new();
    steps
        .extend((!own.is_empty()).then(|| (row_pattern(plan, &own.concat()), call_row(plan, own))));
    if !infixes.is_empty() {
        let code = plain_infix(plan, infixes);
        steps.push((quote!(_), if own.is_empty() { code } else { apart(grammar, code) }));
    }
    steps.first()?;
    let steps = steps.into_iter().map(|(rows, code)| (rows, quote!({ #code })));
    let step = total_match(&quote!(_operator.row), steps.collect());
    let (parameters, start, flags) =
        (parameters(grammar), start_parameter(plan), flags_parameter(grammar));
    let (output, result) = (output(grammar), output_result(grammar));
    let goes_on = yields(grammar, &quote!(_pending), &quote!(_operator));
    let allow = allow_many(grammar, 3 + start.iter().chain(&flags).count());
    Some(quote! {
        #allow
        fn led(
            #parameters,
            mut _left: #output,
            mut _operator: __rt::Operator,
            _pending: __rt::Pending #start #flags
        ) -> #result {
            loop {
                // Returned from a variable of its own, a large value is copied once less.
                let _value = #step;
                if !#goes_on {
                    return __rt::Ok(_value);
                }
                _left = _value;
            }
        }
    })
}

fn call_row<'g>(plan: &Plan<'g>, own: &[Entries<'_, 'g>]) -> TokenStream {
    let grammar = plan.grammar;
    let (arguments, start, flags) = (arguments(grammar), start_argument(plan), same_flags(grammar));
    let (arguments, is_wide) = (quote!((#arguments, _left #start #flags)), own.len() > MOST_CALLS);
    let arms = own.iter().map(|entries| {
        let (function, arguments) =
            (identifiers::function(plan, entries[0]), (!is_wide).then_some(&arguments));
        (row_pattern(plan, entries), quote!(Self::#function #arguments))
    });
    let row = total_match(&quote!(_operator.row), arms.collect());
    let call = match is_wide {
        true => quote!(let _row = #row; let _value = _row #arguments?;),
        false => quote!(let _value = #row?;),
    };
    let may_stall = |row: &&Row| row.run().is_empty() || !row.markers.is_empty();
    let next = next_operator(grammar);
    let call = match plan.may_stall() && plan.led.rows.iter().any(may_stall) {
        true => {
            quote!(let _before = __rt::start(_input); #call __rt::insist_on_progress(_input, &_before)?;)
        }
        false => call,
    };
    quote!(#call _operator = #next; _value)
}

fn plain_infix<'g>(plan: &Plan<'g>, families: &[Entries<'_, 'g>]) -> TokenStream {
    let (grammar, branches) = (plan.grammar, families.concat());
    let (arguments, flags) = (arguments(grammar), same_flags(grammar));
    let (right, output, pending) =
        (identifiers::operand(1), output(grammar), quote!(_operator.right()));
    let (lookup, takes) = (next_operator(grammar), yields(grammar, &pending, &quote!(_next)));
    let note_start = plan.tracks_start.then(|| quote!(let _right_start = __rt::start(_input);));
    let (start, name) =
        (plan.tracks_start.then(|| quote!(, &_right_start)), quote!(_operator.name(__OPERATORS)));
    let may_conflict = branches.iter().any(|branch| grammar.may_conflict(branch.rows[0]));
    let conflict = may_conflict.then(|| check_conflict(grammar, &pending, &name));
    // Otherwise an enclosing operand is sure to end here too, and takes the same operators.
    let reaches_down =
        |branch: &Branch<'g>| branch.fixity().is_some_and(|it| it.powers().1 < it.powers().0);
    let is_special = grammar.rows.iter().any(|row| grammar.may_conflict(row))
        || branches.iter().any(|it| reaches_down(it) || grammar.effects(it.rows[0]).may_fail());
    let reader = reader(grammar);
    let end = is_special.then(
        || quote!(if __rt::suggests(_input) { Self::offer_operators(#reader, #pending #flags); }),
    );
    let (set_aside, grow) = match grammar.builds_tree() {
        true => Default::default(),
        false => (
            quote!(let _height = __rt::set_aside::<#output, _>(_input);),
            quote!(__rt::grow_beside::<#output, _>(_input, _height)?;),
        ),
    };
    // An action may change what a guard sees, or move a cursor that is its state.
    let may_be_stale = (!plan.is_one_lookup() && grammar.rows.iter().any(Row::is_guarded))
        || grammar.has_own_cursor();
    let following = if may_be_stale { lookup.clone() } else { quote!(_next) };
    let (take, operand) = (take_operator(plan, &branches), operand(plan, &pending, &name));
    let (combine, inline) = (call_combine(plan, families), inline_always());
    quote! {
        #take
        #set_aside
        #note_start
        let mut #right = #operand;
        let mut _next = #lookup;
        if #takes {
            #right = __rt::deeper(_input, #right, #inline |_input, #right|
                Self::led(#arguments, #right, _next, #pending #start #flags)
            )?;
            _next = #lookup;
        }
        #end
        #conflict
        #grow
        #combine
        _operator = #following;
        _value
    }
}

fn family_action<'g>(plan: &Plan<'g>, family: &[&Branch<'g>], row: &TokenStream) -> TokenStream {
    let members = family.iter().map(|branch| (row_pattern(plan, &[branch]), branch.rows[0]));
    action(plan, &Family { scrutinee: row.clone(), members: members.collect() })
}

/// What the actions of the plain infix rows take besides their operands, and whether one can fail.
fn combine_inputs(plan: &Plan<'_>, families: &[Entries<'_, '_>]) -> (Vec<[TokenStream; 2]>, bool) {
    let (grammar, rows) =
        (plan.grammar, Vec::from_iter(families.iter().flatten().map(|it| it.rows[0])));
    let (start, span, token) = (start_type(grammar), span(grammar), &grammar.types.token);
    let (local, takes_token) =
        (identifiers::token(0), !grammar.builds_tree() && binds_token(&rows, 0));
    let inputs = [
        plan.tracks_start.then(|| [quote!(_start), start]),
        grammar.needs_run_span(&rows).then(|| [quote!(_run_span), span]),
        takes_token.then(|| [quote!(#local), token.clone()]),
        grammar.builds_tree().then(|| [quote!(_mark), quote!(usize)]),
    ];
    let may_fail = takes_token || rows.iter().any(|row| grammar.effects(row).may_fail());
    (inputs.into_iter().flatten().collect(), may_fail)
}

/// Leaves the result in `_value`. Several actions have functions of their own, which keeps their
/// temporaries out of the frame of `led`.
fn call_combine<'g>(plan: &Plan<'g>, families: &[Entries<'_, 'g>]) -> TokenStream {
    if let [only] = families {
        return family_action(plan, only, &quote!(_operator.row));
    }
    let ((inputs, may_fail), arguments) = (combine_inputs(plan, families), arguments(plan.grammar));
    let (inputs, right) = (inputs.iter().map(|[name, _]| name), identifiers::operand(1));
    let question = may_fail.then(|| quote!(?));
    quote!(let _value = Self::combine(#arguments, _operator.row, _left, #right #(, #inputs)*) #question;)
}

fn combine_functions<'g>(plan: &Plan<'g>, families: &[Entries<'_, 'g>]) -> Vec<TokenStream> {
    if families.len() < 2 {
        return Vec::new();
    }
    let (grammar, (inputs, may_fail)) = (plan.grammar, combine_inputs(plan, families));
    let (output, right, inline) = (output(grammar), identifiers::operand(1), inline_always());
    let (parameters, arguments) = (parameters(grammar), arguments(grammar));
    let (names, types): (Vec<_>, Vec<_>) = inputs.iter().map(|[name, kind]| (name, kind)).unzip();
    let result = if may_fail { output_result(grammar) } else { output.clone() };
    let allow = allow_many(grammar, 3 + inputs.len());
    let function = |name, body: TokenStream| {
        quote! {
            #allow
            #inline
            fn #name(#parameters, _row: usize, _left: #output, #right: #output #(, #names: #types)*) -> #result {
                #body
            }
        }
    };
    let actions = |families: &[Entries<'_, 'g>]| {
        let value = infix_actions(plan, families);
        if may_fail {
            quote!(__rt::Ok(#value))
        } else {
            value
        }
    };
    if families.len() <= MOST_ACTIONS {
        return vec![function(format_ident!("combine"), actions(families))];
    }
    let (mut functions, mut arms) = (Vec::new(), Vec::new());
    for (index, some) in families.chunks(MOST_ACTIONS).enumerate() {
        let name = format_ident!("combine_{index}");
        let call = quote!(Self::#name(#arguments, _row, _left, #right #(, #names)*));
        arms.push((row_pattern(plan, &some.concat()), call));
        functions.push(function(name, actions(some)));
    }
    functions.insert(0, function(format_ident!("combine"), total_match(&quote!(_row), arms)));
    functions
}

fn infix_actions<'g>(plan: &Plan<'g>, families: &[Entries<'_, 'g>]) -> TokenStream {
    let bare = families.iter().enumerate().map(|(index, family)| {
        let row = family[0].rows[0];
        let (action, left, right) =
            (bare_action(plan.grammar, row)?, &row.left, &row.holes().next()?.binding);
        let rows = if index + 1 == families.len() { quote!(_) } else { row_pattern(plan, family) };
        Some(quote_spanned!(row.action.as_ref()?.nearby()=> (#rows, #left, #right) => #action,))
    });
    if let Some(arms) = bare.collect::<Option<TokenStream>>() {
        let right = identifiers::operand(1);
        return quote!(match (_row, _left, #right) { #arms });
    }
    let arms = families.iter().map(|family| {
        let action = family_action(plan, family, &quote!(_row));
        (row_pattern(plan, family), quote!({ #action _value }))
    });
    total_match(&quote!(_row), arms.collect())
}
