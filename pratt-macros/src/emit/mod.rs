//! Writes the parser.
//!
//! Its functions belong to a private type inside a `const _`, so they clash with nothing of the
//! user's and still see function-local names. Generated locals are hygienic because the runtime's
//! `macro_rules!` makes the call.

mod actions;
mod body;
mod decisions;
mod entry;
mod holes;
mod led;
mod names;
mod naming;
mod nud;
mod recovery;
mod rules;
mod select;
mod table;

use crate::model::{mentions, Associativity, Fixity, Grammar, Origin, Row};
use crate::plan::{Flow, Plan};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

struct Emitter<'p, 'g> {
    plan: &'p Plan<'g>,
    grammar: &'g Grammar,
    names: naming::Names,
    /// What `nud` and `led` return. The tree grows on the side, so there it is `()`.
    output: TokenStream,
    /// Whether `led` needs to know where its left operand starts.
    tracks_start: bool,
}

/// The name of a function that is written only if something calls it, and what writes it.
type Helper<E> = (&'static str, fn(&E) -> TokenStream);

pub fn parser(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let tracks_start =
        grammar.recovers() || plan.led.rows.iter().any(|row| actions::needs_span(grammar, &[row]));
    let output = grammar.types.output.clone().unwrap_or_else(|| quote!(()));
    Emitter { plan, grammar, names: naming::Names::new(plan), output, tracks_start }.items()
}

/// `statement`, if `code` uses the variable that it declares.
fn on_demand(
    name: &str,
    code: &TokenStream,
    statement: impl FnOnce() -> TokenStream,
) -> Option<TokenStream> {
    mentions(code, name).then(statement)
}

fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

fn index_literal(index: usize) -> Literal {
    Literal::usize_unsuffixed(index)
}

/// Forced inlining would only make a debug build's frames larger.
fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The runtime's `Fixity`. `prefix` is the path that its names stand under.
fn fixity(fixity: Fixity, prefix: &TokenStream) -> TokenStream {
    let (left, right) = fixity.powers();
    let (left, right) = (number(left), number(right));
    match fixity {
        Fixity::Prefix(_) => quote!(#prefix Prefix(#left)),
        Fixity::StrictPrefix(_) => quote!(#prefix StrictPrefix(#left)),
        Fixity::Postfix(_) => quote!(#prefix Postfix(#left)),
        Fixity::Pair(..) => quote!(#prefix Pair(#left, #right)),
        Fixity::Infix(Associativity::Left, _) => quote!(#prefix Infix(#prefix Left, #left)),
        Fixity::Infix(Associativity::Right, _) => quote!(#prefix Infix(#prefix Right, #left)),
        Fixity::Infix(Associativity::None, _) => {
            quote!(#prefix Infix(#prefix NonAssociative, #left))
        }
    }
}

impl Emitter<'_, '_> {
    fn items(&self) -> TokenStream {
        let Grammar { name, runtime, generics, .. } = self.grammar;
        let (parameters, arguments, clause) = generics.split_for_impl();
        let (mut own_generics, cursor) = (generics.clone(), self.cursor_type());
        if self.grammar.types.cursor.is_none() {
            let token = &self.grammar.types.token;
            own_generics.params.extend(syn::parse2::<syn::GenericParam>(
                quote!(#cursor: __rt::Cursor<Token = #token>),
            ));
        }
        let (own_parameters, own_arguments, _) = own_generics.split_for_impl();
        let is_lint = |attribute: &&TokenStream| {
            ["allow", "warn", "deny", "forbid"].iter().any(|level| mentions(attribute, level))
        };
        let lints = self.grammar.attributes.iter().filter(is_lint);
        let missing_types = self.grammar.missing_types.iter().map(|(alias, mistake)| {
            let error = mistake.to_error();
            quote!(type #alias = #error;)
        });
        let declaration = (self.grammar.origin == Origin::Macro).then(|| self.declaration());
        let (constants, entry_points, rows) =
            (self.constants(), self.entry_points(), self.operator_table());
        let mut functions = TokenStream::from_iter([self.nud_functions(), self.led_functions()]);
        functions.extend((0..self.plan.rules.len()).map(|rule| self.rule(rule)));
        functions.extend(self.conditions());
        functions.extend(self.name_function());
        functions.extend(self.exhaustiveness());
        // Later helpers are used by earlier ones, never the other way round.
        for (name, helper) in Self::helpers() {
            if mentions(&functions, name) || mentions(&entry_points, name) {
                functions.extend(helper(self));
            }
        }
        quote! {
            #declaration

            #(#lints)*
            const _: () = {
                use #runtime::__private as __rt;
                #(#missing_types)*

                impl #parameters #name #arguments #clause {
                    #constants
                    #entry_points
                }

                #rows

                struct __Parser #own_parameters (__rt::PhantomData<(fn(#name #arguments), #cursor)>) #clause;

                impl #own_parameters __Parser #own_arguments #clause {
                    #functions

                    #[inline]
                    fn enter(input: &mut #cursor) {
                        __rt::enter(input, Self::token_name);
                    }
                }
            };
        }
    }

    fn helpers() -> [Helper<Self>; 6] {
        [
            ("recover_operand", Self::recover_operand),
            ("resume", Self::resume),
            ("error_node", Self::error_node),
            ("starts_operand", Self::starts_operand),
            ("bracket_depth", Self::bracket_depth),
            ("take_leaf", Self::take_leaf),
        ]
    }

    fn declaration(&self) -> TokenStream {
        let Grammar { attributes, visibility, name, generics, .. } = self.grammar;
        let clause = &generics.where_clause;
        let lifetimes = generics.lifetimes().map(|each| &each.lifetime);
        let types: Vec<&Ident> = generics.type_params().map(|each| &each.ident).collect();
        let marker = (!generics.params.is_empty()).then(|| {
            quote!((::core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* #(*const #types,)*)>))
        });
        let table = self.documented_table();
        quote! {
            #(#attributes)*
            #[doc = #table]
            #visibility struct #name #generics #marker #clause;
        }
    }

    /// With the macro's span, so that an entry point that goes unused is no dead code of the user's.
    fn visibility(&self) -> TokenStream {
        let after_pub = self.grammar.visibility.clone().into_iter().skip(1);
        if self.grammar.visibility.is_empty() {
            quote!()
        } else {
            quote!(pub #(#after_pub)*)
        }
    }

    fn cursor_type(&self) -> TokenStream {
        self.grammar.types.cursor.clone().unwrap_or_else(|| quote!(__In))
    }

    /// What a function that only looks at tokens takes.
    fn reader_parameters(&self) -> TokenStream {
        let cursor = self.cursor_type();
        let state = self.grammar.types.state.iter();
        // Behind an alias, clippy does not ask for a slice in place of a `Vec`.
        quote!(input: &mut #cursor #(, state: &mut __rt::Same<#state>)*)
    }

    fn reader_arguments(&self) -> TokenStream {
        match self.grammar.types.state {
            Some(_) => quote!(input, state),
            None => quote!(input),
        }
    }

    /// What a function that parses takes.
    fn parameters(&self) -> TokenStream {
        let (reader, token) = (self.reader_parameters(), &self.grammar.types.token);
        let tree =
            self.grammar.builds_tree().then(|| quote!(, tree: &mut __rt::TreeBuilder<#token>));
        quote!(#reader #tree)
    }

    fn arguments(&self) -> TokenStream {
        let reader = self.reader_arguments();
        let tree = self.grammar.builds_tree().then(|| quote!(, tree));
        quote!(#reader #tree)
    }

    fn flags_parameter(&self) -> Option<TokenStream> {
        (!self.grammar.flags.is_empty()).then(|| quote!(, flags: __rt::Flags))
    }

    fn flags_argument(&self, flow: Flow) -> Option<TokenStream> {
        let sets = number(flow.sets);
        (!self.grammar.flags.is_empty()).then(|| match flow {
            Flow::UNCHANGED => quote!(, flags),
            Flow { inherits: true, .. } => quote!(, flags | __rt::flags(#sets)),
            Flow { inherits: false, .. } => quote!(, __rt::flags(#sets)),
        })
    }

    fn same_flags(&self) -> Option<TokenStream> {
        self.flags_argument(Flow::UNCHANGED)
    }

    /// Whether `none` or `forbid` can refuse the operator that follows `row`'s open operand.
    fn may_conflict(&self, row: &Row) -> bool {
        let is_forbidden = |level| {
            self.grammar.forbidden.iter().any(|it| it.levels.0 == level || it.levels.1 == level)
        };
        row.position.is_open()
            && row.fixity().map_or(true, |fixity| {
                matches!(fixity, Fixity::Infix(Associativity::None, _))
                    || is_forbidden(fixity.powers().1)
            })
    }

    fn forbidden_pairs(&self) -> TokenStream {
        let pairs = self
            .grammar
            .forbidden
            .iter()
            .map(|forbid| [number(forbid.levels.0), number(forbid.levels.1)])
            .map(|[a, b]| quote!((#a, #b)));
        quote!(&[#(#pairs),*])
    }

    /// Reports a refusal after which the node can still be built.
    fn refusal(&self, check: TokenStream) -> TokenStream {
        if self.grammar.recovers() {
            quote!(__rt::tolerate(#check, input)?;)
        } else {
            quote!(#check?;)
        }
    }
}
