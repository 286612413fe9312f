//! What follows an operand: the operator lookup, `led` and the functions of its rows.
//!
//! A parser's time goes to mispredicted branches, so `led` has few, and what each one tests is
//! loaded before the one ahead of it. A token maps to its operator in one table lookup, all plain
//! infix rows share the code for the right operand, and the entries of a block share one arm.

use super::actions::{operand_local, Family};
use super::body::Body;
use super::select::{total_match, Candidate};
use super::{fixity, index_literal, inline_always, on_demand, Emitter};
use crate::model::{spell_run, Position, Row};
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl<'p, 'g> Emitter<'p, 'g> {
    pub fn led_functions(&self) -> TokenStream {
        let own_function =
            self.plan.led.next.iter().filter(|branch| self.inline_row(branch).is_none());
        let rows = own_function.map(|branch| self.led_function(branch));
        [self.led(), Some(self.operator())].into_iter().flatten().chain(rows).collect()
    }

    /// A constant for each row of `led`, and its entry in the table of operators.
    pub fn operator_table(&self) -> TokenStream {
        let branches = &self.plan.led.next;
        let constants = branches.iter().enumerate().map(|(index, branch)| {
            let (row, index) = (self.names.constant(branch), index_literal(index));
            quote!(const #row: usize = #index;)
        });
        let entries = branches.iter().map(|branch| {
            let Some(fixity) = branch.fixity().map(|own| fixity(own, &quote!(__rt::))) else {
                return quote!(__rt::NO_OPERATOR);
            };
            let (row, run) = (self.names.constant(branch), branch.run());
            let is_spelled = run.iter().all(|token| token.only_name().is_some());
            let is_chain = branch.hole().is_some_and(|hole| !hole.is_operand());
            let (name, length) = (spell_run(&run), index_literal(run.len()));
            match is_spelled && !is_chain {
                true => quote!(__rt::spelled(#row, #fixity, #name, #length)),
                false => quote!(__rt::unspelled(#row, #fixity)),
            }
        });
        quote! {
            #(#constants)*
            const __OPERATORS: &[__rt::OperatorEntry] = &[#(#entries),*];
        }
    }

    fn row_pattern(&self, branches: &[&Branch<'g>]) -> TokenStream {
        let rows = branches.iter().map(|branch| self.names.constant(branch));
        quote!(#(#rows)|*)
    }

    fn start_parameter(&self) -> Option<TokenStream> {
        self.tracks_start.then(|| quote!(, start: usize))
    }

    fn start_argument(&self) -> Option<TokenStream> {
        self.tracks_start.then(|| quote!(, start))
    }

    pub fn call_operator(&self) -> TokenStream {
        let (reader, flags) = (self.reader_arguments(), self.same_flags());
        quote!(Self::operator(#reader #flags))
    }

    /// Whether `operator` takes the operand from `pending`.
    fn yields(&self, pending: &TokenStream, operator: &TokenStream) -> TokenStream {
        if self.grammar.rows.iter().any(|row| self.may_conflict(row)) {
            let forbidden = self.forbidden_pairs();
            quote!(#pending.yields_checked(&#operator, #forbidden))
        } else {
            quote!(#pending.yields_to(&#operator))
        }
    }

    /// Hands `left` over to `led` for good, if the next operator takes it.
    pub fn enter_led(&self) -> Option<TokenStream> {
        let (arguments, start, flags) =
            (self.arguments(), self.start_argument(), self.same_flags());
        let (operator, takes) =
            (self.call_operator(), self.yields(&quote!(pending), &quote!(operator)));
        (!self.plan.led.next.is_empty()).then(|| {
            quote! {
                let operator = #operator;
                if #takes {
                    return Self::led(#arguments, left, operator, pending #start #flags);
                }
            }
        })
    }

    /// Refuses `next`, the operator after an open operand. It uses `name` and `operator_span`.
    pub fn check_conflict(&self, right: &TokenStream) -> TokenStream {
        let forbidden = self.forbidden_pairs();
        self.refusal(
            quote!(__rt::check_next(input, (#right, name, &operator_span), &next, __OPERATORS, #forbidden)),
        )
    }

    /// Whether the next token alone tells the operator.
    pub fn is_one_lookup(&self) -> bool {
        let leads = self.plan.follow(&self.plan.led);
        leads
            .iter()
            .all(|lead| lead.guards.is_empty() && lead.run().is_some_and(|run| run.len() == 1))
    }

    fn operator(&self) -> TokenStream {
        let reader = self.reader_arguments();
        // A `match` that yields references compiles to a table. With values, it becomes a jump.
        let is_constant = self.plan.led.rows.iter().all(|row| row.run_time_power().is_none());
        let entry = |entry: TokenStream| {
            if is_constant {
                quote!(&#entry)
            } else {
                quote!(#entry.operator)
            }
        };
        let none = entry(quote!(__rt::NO_OPERATOR));
        let mut candidates = Vec::new();
        for branch in &self.plan.led.next {
            let (row, power) = (self.names.constant(branch), self.names.power(branch.leader()));
            let operator = match branch.fixity() {
                Some(_) => entry(quote!(__OPERATORS[#row])),
                None => {
                    quote!(Self::#power(#reader).map_or(#none, |fixity| __rt::Operator::new(#row, fixity)))
                }
            };
            candidates.extend(Candidate::all(self.plan.branch_leads(branch), &operator));
        }
        let mut lookup = self.select(candidates, &none);
        if is_constant {
            // So it does only while the end of the input is kept apart.
            lookup = quote! {
                if __rt::peek(input).is_none() { return __rt::NO_OPERATOR.operator; }
                let entry = #lookup;
                entry.operator
            };
        }
        let inline = if self.is_one_lookup() { inline_always() } else { quote!(#[inline]) };
        let (parameters, flags) = (self.reader_parameters(), self.flags_parameter());
        quote!(#inline fn operator(#parameters #flags) -> __rt::Operator { #lookup })
    }

    /// The row of a branch that can share its code with others.
    fn inline_row(&self, branch: &Branch<'g>) -> Option<&'g Row> {
        let row = branch.plain_row()?;
        let token = branch.run()[0];
        (token.only_name().is_some() && !(self.grammar.builds_tree() && token.varies()))
            .then_some(row)
    }

    /// The plain rows of `position`, with those together that have one action.
    pub fn plain_families(&self, position: Position) -> Vec<Vec<&'p Branch<'g>>> {
        let action = |branch: &Branch<'g>| {
            let row =
                Some(branch.rows[0]).filter(|row| row.run()[0].choices[0].bindings.is_empty())?;
            if self.grammar.builds_tree() {
                Some(0)
            } else {
                Some(row.block.as_ref()?.block)
            }
        };
        let is_plain = |branch: &&Branch<'g>| {
            self.inline_row(branch).is_some_and(|row| row.position == position)
        };
        let mut families: Vec<Vec<&Branch<'g>>> = Vec::new();
        for branch in self.plan.nud.next.iter().chain(&self.plan.led.next).filter(is_plain) {
            let own = action(branch);
            match families.iter_mut().find(|family| own.is_some() && action(family[0]) == own) {
                Some(family) => family.push(branch),
                None => families.push(vec![branch]),
            }
        }
        families
    }

    /// Its caller has found that `operator` takes `left`.
    fn led(&self) -> Option<TokenStream> {
        let (arguments, start, flags) =
            (self.arguments(), self.start_argument(), self.same_flags());
        let output = &self.output;
        let (mut members, mut arms) = (Vec::new(), Vec::new());
        for branch in self.plan.led.next.iter().filter(|branch| self.inline_row(branch).is_none()) {
            let function = self.names.function(branch);
            arms.push((
                self.row_pattern(&[branch]),
                quote!(Self::#function(#arguments, left #start #flags)?),
            ));
            members.push(branch);
        }
        for family in self.plain_families(Position::Postfix) {
            let (grow, action) = (self.grow(), self.led_action(&family));
            let code = self.after_token(&family, &quote!(#grow #action));
            arms.push((self.row_pattern(&family), quote!({ #code })));
            members.extend(family);
        }
        let mut steps = Vec::new();
        if !arms.is_empty() {
            let (value, next) = (total_match(&quote!(operator.row), arms), self.call_operator());
            steps.push((
                self.row_pattern(&members),
                quote!(let value: #output = #value; operator = #next; value),
            ));
        }
        let infixes = self.plain_families(Position::Infix);
        steps.extend((!infixes.is_empty()).then(|| (quote!(_), self.plain_infix(&infixes))));
        let step = match &steps[..] {
            [] => return None,
            [(_, only)] => quote!({ #only }),
            _ => total_match(
                &quote!(operator.row),
                steps.into_iter().map(|(rows, code)| (rows, quote!({ #code }))).collect(),
            ),
        };
        let (parameters, start, flags, output) =
            (self.parameters(), self.start_parameter(), self.flags_parameter(), &self.output);
        let goes_on = self.yields(&quote!(pending), &quote!(operator));
        Some(quote! {
            fn led(
                #parameters,
                mut left: #output,
                mut operator: __rt::Operator,
                pending: __rt::Pending #start #flags
            ) -> __rt::Result<#output> {
                loop {
                    // Returned from a variable of its own, a large value is copied once less.
                    let value = #step;
                    if !#goes_on {
                        return __rt::Ok(value);
                    }
                    left = value;
                }
            }
        })
    }

    fn led_action(&self, family: &[&Branch<'g>]) -> TokenStream {
        let members =
            family.iter().map(|branch| (self.row_pattern(&[branch]), branch.rows[0])).collect();
        let action = self.action(&Family { scrutinee: quote!(operator.row), members });
        quote!(#action value)
    }

    /// Consumes the one token of `branches`, and goes on with `rest`.
    pub fn after_token(&self, branches: &[&Branch<'g>], rest: &TokenStream) -> TokenStream {
        let rows: Vec<&Row> = branches.iter().map(|branch| branch.rows[0]).collect();
        let mark = on_demand("mark", rest, || quote!(let mark = tree.mark(1);))
            .filter(|_| self.grammar.builds_tree());
        let consume = self.consume(&rows, 0);
        let span = on_demand(
            "operator_span",
            rest,
            || quote!(let operator_span = __rt::last_span(input);),
        );
        quote!(#mark #consume #span #rest)
    }

    fn infix_actions(&self, families: &[Vec<&Branch<'g>>]) -> TokenStream {
        let right = operand_local(1);
        let bare = families.iter().enumerate().map(|(index, family)| {
            let row = family[0].rows[0];
            let (action, left, right) =
                (self.bare_action(row)?, &row.left, &row.holes().next()?.binding);
            let rows =
                if index + 1 == families.len() { quote!(_) } else { self.row_pattern(family) };
            Some(quote_spanned!(row.action.as_ref()?.nearby()=> (#rows, #left, #right) => #action,))
        });
        if let Some(arms) = bare.collect::<Option<TokenStream>>() {
            return quote!(match (operator.row, left, #right) { #arms });
        }
        let arms = families.iter().map(|family| {
            let action = self.led_action(family);
            (self.row_pattern(family), quote!({ #action }))
        });
        total_match(&quote!(operator.row), arms.collect())
    }

    fn plain_infix(&self, families: &[Vec<&Branch<'g>>]) -> TokenStream {
        let branches = families.concat();
        let (arguments, flags, right, output) =
            (self.arguments(), self.same_flags(), operand_local(1), &self.output);
        let (lookup, takes) =
            (self.call_operator(), self.yields(&quote!(operator.right()), &quote!(next)));
        let note_start = self.tracks_start.then(|| quote!(let right_start = __rt::start(input);));
        let start = self.tracks_start.then(|| quote!(, right_start));
        let conflict = branches
            .iter()
            .any(|branch| self.may_conflict(branch.rows[0]))
            .then(|| self.check_conflict(&quote!(operator.right())))
            .map(|check| quote!(let name = operator.name(__OPERATORS); #check));
        let (set_aside, grow) = match self.grammar.builds_tree() {
            true => (quote!(), quote!()),
            false => (
                quote!(let height = __rt::set_aside::<#output>(input);),
                quote!(__rt::grow_beside::<#output>(input, height)?;),
            ),
        };
        let action = self.infix_actions(families);
        let operand = self.operand(&quote!(operator.right()), &quote!(operator.name(__OPERATORS)));
        // An action may change what a guard sees, or move a cursor that is its state.
        let may_be_stale = !self.is_one_lookup() && self.grammar.rows.iter().any(Row::is_guarded)
            || self.grammar.types.cursor.is_some();
        let following = if may_be_stale { lookup.clone() } else { quote!(next) };
        let inline = inline_always();
        self.after_token(
            &branches,
            &quote! {
                #set_aside
                #note_start
                let mut #right = #operand;
                let mut next = #lookup;
                if #takes {
                    #right = __rt::deeper(input, #right, #inline |input, #right|
                        Self::led(#arguments, #right, next, operator.right() #start #flags)
                    )?;
                    next = #lookup;
                }
                #conflict
                #grow
                let value: #output = #action;
                operator = #following;
                value
            },
        )
    }

    fn led_function(&self, branch: &'p Branch<'g>) -> TokenStream {
        let (function, parameters, output) =
            (self.names.function(branch), self.parameters(), &self.output);
        let (start, flags, body) =
            (self.start_parameter(), self.flags_parameter(), Body::new(self, branch).code());
        quote!(fn #function(#parameters, left: #output #start #flags) -> __rt::Result<#output> { #body })
    }
}
