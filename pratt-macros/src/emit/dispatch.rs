//! The Pratt loop: `expression`, `operand`, `nud`, `led` and the operator lookup.
//!
//! A parser's time goes to mispredicted branches, so these have few. A token maps to its powers in
//! one `match` that compiles to a table, all plain infix rows share one call for the right operand,
//! a plain atom there is taken without a call, and the entries of a block share one arm.

use super::actions::{operand_local, Family};
use super::body::Body;
use super::naming::rule_function;
use super::select::{peeked, total_match, Candidate};
use super::{fixity, index_literal, inline_always, on_demand, Emitter};
use crate::model::{spell_run, Fixity, Position, Row};
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::quote;

impl<'p, 'g> Emitter<'p, 'g> {
    pub fn core_functions(&self) -> TokenStream {
        let is_inline = |branch: &&Branch<'g>| self.inline_row(branch).is_some();
        let mut code = TokenStream::from_iter([
            self.expression(),
            self.operand(),
            self.nud(),
            self.led(),
            self.operator(),
        ]);
        code.extend(self.nud_families().iter().map(|family| self.nud_function(family)));
        code.extend(
            self.plan
                .led
                .next
                .iter()
                .filter(|branch| !is_inline(branch))
                .map(|branch| self.led_function(branch)),
        );
        code.extend((0..self.plan.rules.len()).map(|rule| self.rule(rule)));
        code
    }

    pub fn row_enum(&self) -> TokenStream {
        let variants = self.plan.led.next.iter().map(|branch| self.names.variant(branch));
        quote!(enum __Row { #(#variants,)* End })
    }

    fn row_pattern(&self, branches: &[&Branch<'g>]) -> TokenStream {
        let variants = branches.iter().map(|branch| self.names.variant(branch));
        quote!(#(__Row::#variants)|*)
    }

    fn operand_signature(&self) -> TokenStream {
        let (parameters, flags, output) = (self.parameters(), self.flags_parameter(), &self.output);
        quote!((#parameters, pending: __pratt::Pending, after: &str #flags) -> __pratt::Result<#output>)
    }

    fn start_parameter(&self) -> Option<TokenStream> {
        self.tracks_start.then(|| quote!(, start: usize))
    }

    fn start_argument(&self) -> Option<TokenStream> {
        self.tracks_start.then(|| quote!(, start))
    }

    pub fn call_led(&self) -> TokenStream {
        let (arguments, start, flags) =
            (self.arguments(), self.start_argument(), self.same_flags());
        quote!(Self::led(#arguments, left, pending #start #flags))
    }

    pub fn call_operator(&self) -> TokenStream {
        let (reader, flags) = (self.reader_arguments(), self.same_flags());
        quote!(Self::operator(#reader #flags))
    }

    /// Whether `operator` takes the operand from `pending`.
    pub fn yields_to(&self, operator: &TokenStream) -> TokenStream {
        if self.grammar.rows.iter().any(|row| self.may_conflict(row)) {
            let forbidden = self.forbidden_pairs();
            quote!(pending.yields_checked(&#operator, #forbidden))
        } else {
            quote!(pending.yields_to(&#operator))
        }
    }

    /// Refuses the operator after an open operand. It uses `name` and `operator_span`.
    pub fn check_conflict(&self, right: &TokenStream) -> TokenStream {
        let (next, forbidden) = (self.call_operator(), self.forbidden_pairs());
        let check = self.refusal(quote!(__pratt::check_next(input, (#right, name, &operator_span), &next, Self::describe_row, #forbidden)));
        quote!(let next = #next; #check)
    }

    fn expression(&self) -> TokenStream {
        let (signature, arguments, flags, led) =
            (self.operand_signature(), self.arguments(), self.same_flags(), self.call_led());
        let start = self.tracks_start.then(|| quote!(let start = __pratt::start(input);));
        quote! {
            fn expression #signature {
                __pratt::nested(input, |input| {
                    #start
                    let left = Self::nud(#arguments, pending, after #flags)?;
                    #led
                })
            }
        }
    }

    /// Atoms of one token that nothing else starts with.
    fn plain_atoms(&self) -> Vec<&'p Branch<'g>> {
        let all = &self.plan.nud.next;
        let is_plain = |branch: &&Branch<'g>| {
            let token = branch.run()[0];
            let rivals = |other: &&Branch<'g>| {
                token.choices.iter().any(|own| {
                    other.run()[0].choices.iter().any(|choice| choice.key.may_overlap(&own.key))
                })
            };
            branch
                .plain_row()
                .is_some_and(|row| row.position == Position::Atom && !row.is_conditional())
                && all.iter().filter(rivals).count() == 1
        };
        all.iter().filter(is_plain).collect()
    }

    fn operand(&self) -> TokenStream {
        let (signature, arguments, flags) =
            (self.operand_signature(), self.arguments(), self.same_flags());
        let general = quote!(Self::expression(#arguments, pending, after #flags));
        let inline = inline_always();
        let atoms = self.plain_atoms();
        if atoms.is_empty() {
            return quote!(#inline fn operand #signature { #general });
        }
        let arms = atoms.iter().map(|branch| {
            let (pattern, call) = (peeked(&branch.run()[0].choices), self.call_nud_row(branch));
            quote!(#pattern => #call?,)
        });
        let start = self.tracks_start.then(|| quote!(let start = __pratt::start(input);));
        let (peek, goes_on, led) =
            (self.peek(), self.yields_to(&self.call_operator()), self.call_led());
        quote! {
            /// `expression`, with a short cut for a plain atom.
            #inline
            fn operand #signature {
                #start
                let left = match #peek { #(#arms)* _ => return #general };
                if #goes_on { __pratt::nested(input, |input| #led) } else { __pratt::Ok(left) }
            }
        }
    }

    /// The row of a branch that can share its code with others.
    fn inline_row(&self, branch: &Branch<'g>) -> Option<&'g Row> {
        let row = branch.plain_row()?;
        let token = branch.run()[0];
        (token.only_name().is_some() && !(self.grammar.builds_tree() && token.varies()))
            .then_some(row)
    }

    /// Puts together the branches whose rows have one action.
    fn families(
        &self,
        branches: impl Iterator<Item = &'p Branch<'g>>,
        may_share: impl Fn(&Row) -> bool,
    ) -> Vec<Vec<&'p Branch<'g>>> {
        let action = |branch: &Branch<'g>| {
            let row = self
                .inline_row(branch)
                .filter(|row| may_share(row) && row.run()[0].choices[0].bindings.is_empty())?;
            let block = row.block.as_ref().map(|entry| entry.block);
            Some((row.position, if self.grammar.builds_tree() { 0 } else { block? }))
        };
        let mut families: Vec<Vec<&Branch<'g>>> = Vec::new();
        for branch in branches {
            match families
                .iter_mut()
                .find(|family| action(branch).is_some() && action(family[0]) == action(branch))
            {
                Some(family) => family.push(branch),
                None => families.push(vec![branch]),
            }
        }
        families
    }

    fn nud_families(&self) -> Vec<Vec<&'p Branch<'g>>> {
        let may_share = |row: &Row| {
            matches!(row.fixity(), Some(Fixity::Prefix(_)))
                && !row.is_conditional()
                && !self.may_conflict(row)
        };
        self.families(self.plan.nud.next.iter(), may_share)
    }

    fn may_be_strict(branch: &Branch<'g>) -> bool {
        branch.leader().position == Position::Prefix
            && !matches!(branch.fixity(), Some(Fixity::Prefix(_)))
    }

    fn call_nud_row(&self, branch: &Branch<'g>) -> TokenStream {
        let (function, arguments, flags) =
            (self.names.function(branch), self.arguments(), self.same_flags());
        let hole = Self::may_be_strict(branch).then(|| quote!(, pending, after));
        quote!(Self::#function(#arguments #hole #flags))
    }

    fn nud(&self) -> TokenStream {
        let families = self.nud_families();
        let mut candidates = Vec::new();
        for branch in &self.plan.nud.next {
            let family = families
                .iter()
                .find(|family| family.iter().any(|member| std::ptr::eq(*member, branch)));
            let call = self.call_nud_row(family.map_or(branch, |family| family[0]));
            candidates.extend(Candidate::all(self.plan.branch_leads(branch), &call));
        }
        let (signature, arguments, flags) =
            (self.operand_signature(), self.arguments(), self.same_flags());
        let missing = match self.grammar.recovers() {
            true => quote!(Self::recover_operand(#arguments, pending, after #flags)),
            false => quote!(__pratt::Err(__pratt::missing_operand(input, after))),
        };
        let dispatch = self.select(candidates, &missing);
        quote! {
            #[inline]
            fn nud #signature { #dispatch }
        }
    }

    fn nud_function(&self, family: &[&'p Branch<'g>]) -> TokenStream {
        let branch = family[0];
        let (function, parameters, flags, output) =
            (self.names.function(branch), self.parameters(), self.flags_parameter(), &self.output);
        let hole =
            Self::may_be_strict(branch).then(|| quote!(, pending: __pratt::Pending, after: &str));
        let inline = match branch.plain_row() {
            Some(row) if row.position == Position::Atom => inline_always(),
            _ => quote!(#[inline]),
        };
        let body = Body::new(self, branch).of_family(family).code();
        quote!(#inline fn #function(#parameters #hole #flags) -> __pratt::Result<#output> { #body })
    }

    fn operator(&self) -> TokenStream {
        let reader = self.reader_arguments();
        let none = quote!(__pratt::Operator::none(__Row::End));
        let mut candidates = Vec::new();
        for branch in &self.plan.led.next {
            let (row, power) = (self.names.variant(branch), self.names.power(branch.leader()));
            let operator = match branch.fixity().map(|fixed| fixity(fixed, &quote!(__pratt::))) {
                Some(fixity) => quote!(__pratt::Operator::new(__Row::#row, #fixity)),
                None => {
                    quote!(Self::#power(#reader).map_or(#none, |fixity| __pratt::Operator::new(__Row::#row, fixity)))
                }
            };
            candidates.extend(Candidate::all(self.plan.branch_leads(branch), &operator));
        }
        let is_table = |Candidate { lead, .. }: &Candidate<'_>| {
            lead.is_unconditional() && lead.run().is_some_and(|run| run.len() == 1)
        };
        let inline =
            if candidates.iter().all(is_table) { inline_always() } else { quote!(#[inline]) };
        let (parameters, flags, lookup) =
            (self.reader_parameters(), self.flags_parameter(), self.select(candidates, &none));
        quote!(#inline fn operator(#parameters #flags) -> __pratt::Operator<__Row> { #lookup })
    }

    fn led(&self) -> TokenStream {
        let (parameters, start, flags, output) =
            (self.parameters(), self.start_parameter(), self.flags_parameter(), &self.output);
        let signature = quote!((#parameters, mut left: #output, pending: __pratt::Pending #start #flags) -> __pratt::Result<#output>);
        if self.plan.led.next.is_empty() {
            return quote!(fn led #signature { __pratt::Ok(left) });
        }
        let plain = |position| {
            let has_position = move |branch: &&Branch<'g>| {
                self.inline_row(branch).is_some_and(|row| row.position == position)
            };
            self.families(self.plan.led.next.iter().filter(has_position), |_| true)
        };
        let (arguments, start, flags) =
            (self.arguments(), self.start_argument(), self.same_flags());
        let mut arms = Vec::new();
        for branch in self.plan.led.next.iter().filter(|branch| self.inline_row(branch).is_none()) {
            let function = self.names.function(branch);
            arms.push((
                self.row_pattern(&[branch]),
                quote!(Self::#function(#arguments, left #start #flags)?),
            ));
        }
        for family in plain(Position::Postfix) {
            arms.push((
                self.row_pattern(&family),
                self.after_token(&family, &self.led_action(&family)),
            ));
        }
        let infixes = plain(Position::Infix);
        if !infixes.is_empty() {
            arms.push((quote!(_), self.plain_infix(&infixes)));
        }
        let (operator, goes_on) = (self.call_operator(), self.yields_to(&quote!(operator)));
        let step = total_match(&quote!(operator.row), arms);
        quote! {
            fn led #signature {
                loop {
                    let operator = #operator;
                    if !#goes_on { return __pratt::Ok(left); }
                    left = #step;
                }
            }
        }
    }

    fn led_action(&self, family: &[&Branch<'g>]) -> TokenStream {
        let members =
            family.iter().map(|branch| (self.row_pattern(&[branch]), branch.rows[0])).collect();
        let action = self.action(&Family { scrutinee: quote!(operator.row), members });
        quote!(#action value)
    }

    /// Consumes the one token of `branches`, and goes on with `rest`.
    fn after_token(&self, branches: &[&Branch<'g>], rest: &TokenStream) -> TokenStream {
        let rows: Vec<&Row> = branches.iter().map(|branch| branch.rows[0]).collect();
        let mark = on_demand("mark", rest, || quote!(let mark = tree.mark(1);))
            .filter(|_| self.grammar.builds_tree());
        let consume = self.consume(&rows, 0);
        let span = on_demand(
            "operator_span",
            rest,
            || quote!(let operator_span = __pratt::last_span(input);),
        );
        quote!({ #mark #consume #span #rest })
    }

    fn plain_infix(&self, families: &[Vec<&Branch<'g>>]) -> TokenStream {
        let branches = families.concat();
        let names = branches.iter().map(|branch| {
            let name = spell_run(&branch.run());
            (self.row_pattern(&[branch]), quote!(#name))
        });
        let name = total_match(&quote!(operator.row), names.collect());
        let conflict = branches
            .iter()
            .any(|branch| self.may_conflict(branch.rows[0]))
            .then(|| self.check_conflict(&quote!(operator.right)));
        let actions = families.iter().map(|family| {
            let action = self.led_action(family);
            (self.row_pattern(family), quote!({ #action }))
        });
        let action = total_match(&quote!(operator.row), actions.collect());
        let (arguments, flags, right, grow) =
            (self.arguments(), self.same_flags(), operand_local(1), self.grow());
        self.after_token(
            &branches,
            &quote! {
                let name = #name;
                let #right = Self::operand(#arguments, operator.right, name #flags)?;
                #conflict
                #grow
                #action
            },
        )
    }

    fn led_function(&self, branch: &'p Branch<'g>) -> TokenStream {
        let (function, parameters, output) =
            (self.names.function(branch), self.parameters(), &self.output);
        let (start, flags, body) =
            (self.start_parameter(), self.flags_parameter(), Body::new(self, branch).code());
        quote!(fn #function(#parameters, left: #output #start #flags) -> __pratt::Result<#output> { #body })
    }

    pub fn rule_output(&self, rule: usize) -> &TokenStream {
        self.grammar.rules[rule].output.as_ref().unwrap_or(&self.output)
    }

    fn rule(&self, rule: usize) -> TokenStream {
        let (function, output) =
            (rule_function(&self.grammar.rules[rule].name), self.rule_output(rule));
        let (parameters, flags) = (self.parameters(), self.flags_parameter());
        let mut body = Body::of_rule(self, rule).code();
        if self.plan.reaches_itself(rule, |_, _| true) || self.grammar.start == Some(rule) {
            body = quote!(__pratt::nested(input, |input| { #body }));
        }
        quote! {
            #[inline]
            fn #function(#parameters, after: &str #flags) -> __pratt::Result<#output> { #body }
        }
    }

    /// The name of the next operator, and how many tokens it is. `None` where the token must tell.
    pub fn describe_row(&self) -> TokenStream {
        let arms = self.plan.led.next.iter().filter_map(|branch| {
            let run = branch.run();
            let is_spelled =
                run.iter().all(|token| token.only_name().is_some()) && branch.fixity().is_some();
            let is_chain = branch.hole().is_some_and(|hole| !hole.is_operand());
            let (row, name, length) =
                (self.names.variant(branch), spell_run(&run), index_literal(run.len()));
            (is_spelled && !is_chain)
                .then(|| quote!(__Row::#row => __pratt::Some((#name, #length)),))
        });
        quote! {
            fn describe_row(row: &__Row) -> __pratt::Option<(&'static str, usize)> {
                match row { #(#arms)* _ => __pratt::None }
            }
        }
    }
}
