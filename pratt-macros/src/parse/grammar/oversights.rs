//! Oversights that rustc would report many times over, or without their fix.

use super::Parser;
use crate::diagnostics::{Mistake, Spot};
use crate::model::{Choice, Code, Item, Key, Outline, Row, TokenPattern};
use crate::parse::generics::{fill_elided, named_lifetimes};
use crate::parse::input::{flatten, is_punct, is_word, starts_with, written};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

impl Parser<'_> {
    /// Reports the lifetimes that the header lacks, and declares them.
    pub(super) fn declare_lifetimes(&mut self) {
        let grammar = &mut self.grammar;
        let types = &grammar.types;
        let is_written = grammar.scanner.is_none();
        let cursor = Some(&types.cursor).filter(|_| is_written);
        let optional = [&types.output, &types.state].into_iter().chain(cursor);
        let optional = optional.chain(grammar.rules.iter().map(|rule| &rule.output)).flatten();
        let kind = grammar.wrap.iter().map(|wrap| &wrap.kind);
        let all = is_written.then_some(&types.token).into_iter().chain(optional).chain(kind);
        let mut mistake = None;
        for lifetime in Vec::from_iter(all.flat_map(named_lifetimes)) {
            if grammar.generics.lifetimes().all(|known| known.lifetime.ident != lifetime.ident) {
                let message = format!("the grammar does not declare the lifetime `{lifetime}`");
                mistake.get_or_insert(Mistake::new(Spot::around(&lifetime), message));
                let place = grammar.generics.lifetimes().count();
                grammar
                    .generics
                    .params
                    .insert(place, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
            }
        }
        if let Some(mistake) = mistake {
            self.diagnostics.report(mistake.help(format!("write `{}`", self.header())));
        }
        if !is_written {
            self.name_the_texts_lifetime();
        } else if self.grammar.types.cursor.is_none() {
            // A cursor's own type says which tokens it has.
            self.name_elided_lifetimes();
        }
    }

    /// `type Output = &str;` borrows from the text.
    fn name_the_texts_lifetime(&mut self) {
        let grammar = &mut self.grammar;
        let declared = grammar.generics.lifetimes().next().map(|first| first.lifetime.clone());
        let lifetime = declared.clone().unwrap_or(syn::Lifetime::new("'src", Span::call_site()));
        let mut elided = Vec::new();
        let output =
            grammar.types.output.as_ref().map(|ty| fill_elided(ty, &lifetime, &mut elided));
        if let (Some(output), Some(&first)) = (output, elided.first()) {
            if declared.is_none() {
                grammar
                    .generics
                    .params
                    .insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
            }
            let spelled = written_type(grammar.types.output.insert(output));
            let help = format!("write `{}` and `type Output = {spelled};`", self.header());
            self.diagnostics.report(Mistake::new(first, "this lifetime needs a name").help(help));
        }
        let [token, cursor] = self.types_over_text().map(|(_, ty)| ty.into_token_stream());
        (self.grammar.types.token, self.grammar.types.cursor) = (token, Some(cursor));
    }

    fn name_elided_lifetimes(&mut self) {
        let grammar = &mut self.grammar;
        let declared = grammar.generics.lifetimes().next().map(|first| first.lifetime.clone());
        let lifetime = declared.clone().unwrap_or(syn::Lifetime::new("'src", Span::call_site()));
        let mut elided = Vec::new();
        let token = fill_elided(&grammar.types.token, &lifetime, &mut elided);
        let Some(&first) = elided.first() else { return };
        if declared.is_none() {
            grammar
                .generics
                .params
                .insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
        }
        let spelled = written_type(&token);
        grammar.types.token = token;
        let mut others = String::new();
        for (name, ty) in
            [("Output", &mut grammar.types.output), ("State", &mut grammar.types.state)]
        {
            let (Some(ty), count) = (ty, elided.len()) else { continue };
            *ty = fill_elided(ty, &lifetime, &mut elided);
            if elided.len() > count {
                others += &format!(", `type {name} = {};`", written_type(ty));
            }
        }
        let help = format!("write `{}`{others} and `type Token = {spelled};`", self.header());
        self.diagnostics.report(Mistake::new(first, "this lifetime needs a name").help(help));
    }

    fn header(&self) -> String {
        let parameters = self.grammar.generics.params.iter();
        let parameters = parameters.map(|each| written(&Vec::from_iter(each.to_token_stream())));
        format!("grammar {}<{}>", self.grammar.name, Vec::from_iter(parameters).join(", "))
    }

    /// Without a `tokens` block a string is a Rust pattern, which only a string matches.
    pub(super) fn refuse_stray_strings(&mut self) {
        let grammar = &mut self.grammar;
        let is_string = |outline: &Outline| matches!(outline, Outline::Text(_));
        let tokens = grammar.rows.iter().flat_map(|row| &row.items).filter_map(Item::own_token);
        let has_string =
            |token: &TokenPattern| token.choices.iter().any(|it| is_string(&it.outline));
        let mut strings: Vec<&Choice> = Vec::new();
        for choice in tokens.flat_map(|token| &token.choices) {
            let is_new = strings.iter().all(|known| known.name != choice.name);
            if is_new
                && choice.test.to_string().starts_with(['"', 'r'])
                && is_string(&choice.outline)
            {
                strings.push(choice);
            }
        }
        let Some(first) = strings.first().filter(|_| self.vocabulary.aliases.is_none()) else {
            return;
        };
        let (spot, string) = (Spot::around(&first.test), first.test.to_string());
        let ty = grammar.types.kind.as_ref().unwrap_or(&grammar.types.token);
        // A path into another module, or a macro, may give a string.
        let is_other = |it: &Choice| match (&it.outline, &it.key) {
            (Outline::Text(_), _) => false,
            (_, Key::Named { head, .. }) if head == "strict" => false,
            (_, Key::Named { head, .. }) => it.variant.is_some() || !head.contains([':', '!']),
            (outline, _) => matches!(outline, Outline::Range(..)),
        };
        let help = if flatten(ty.clone()).last().is_some_and(|last| is_word(last, "str")) {
            return;
        } else if ty.to_string() == "char" {
            "write each token as a `char`, such as `'+'`".into()
        } else if grammar.mentioned_tokens().any(is_other) {
            let aliases = Vec::from_iter(strings.iter().map(|it| format!("{} = …", it.test)));
            format!(
                "say which variant each string stands for: `tokens {{ {} }}`",
                aliases.join(", ")
            )
        } else {
            grammar.doubtful_string = Some(spot.start);
            return;
        };
        grammar.rows.retain(|row| !row.items.iter().filter_map(Item::own_token).any(has_string));
        let message = format!("`{string}` is no token: the grammar has no `tokens` block");
        self.diagnostics.report(Mistake::new(spot, message).help(help));
    }

    /// An alias binds nothing, even if it is declared as `"a number" = Num(n)`. Only rustc knows
    /// whether `n` is an item of the user's, so the error is left to it.
    pub(super) fn warn_of_names_from_aliases(&mut self) {
        let grammar = &self.grammar;
        for alias in self.vocabulary.aliases.iter().flatten() {
            let is_aliased = |row: &&Row| {
                let mut tokens = row.items.iter().filter_map(Item::token);
                tokens.any(|token| token.choices.iter().any(|choice| choice.name == alias.name))
            };
            for (name, pattern) in &alias.unbound {
                let mut rows = grammar.rows.iter().filter(is_aliased);
                let used = rows.find_map(|row| unbound_use(row, name));
                if let Some(used) = used.filter(|_| grammar.cx.as_ref() != Some(name)) {
                    let message = format!("`{name}` is not bound: an alias binds nothing");
                    let help =
                        format!("write `{pattern}` in the row, in place of `{:?}`", alias.name);
                    self.diagnostics.warn(Mistake::new(used, message).help(help));
                }
            }
        }
    }
}

fn written_type(ty: &TokenStream) -> String {
    written(&Vec::from_iter(ty.clone())).replace(" <", "<")
}

/// Where the row's code uses `name` as a variable that neither the row nor the code declares.
fn unbound_use(row: &Row, name: &Ident) -> Option<Span> {
    let code: Vec<&Code> = row.guard.iter().chain(&row.action).collect();
    let may_declare = code.iter().any(|code| may_declare(&code.tokens));
    if may_declare || row.names().contains(&name) {
        return None;
    }
    code.iter().find_map(|code| variable(&code.tokens, name))
}

fn may_declare(code: &TokenStream) -> bool {
    let tokens = flatten(code.clone());
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => may_declare(&group.stream()),
        TokenTree::Punct(punct) => {
            punct.as_char() == '|'
                || starts_with(&tokens[index..], "!")
                    && matches!(tokens.get(index + 1), Some(TokenTree::Group(_)))
        }
        _ => ["let", "for", "match", "fn", "use", "const", "static"]
            .iter()
            .any(|it| is_word(token, it)),
    })
}

/// It leaves out what may be a function: `name(x)`, and the argument of `x.map(name)`.
fn variable(code: &TokenStream, name: &Ident) -> Option<Span> {
    let tokens = flatten(code.clone());
    (0..tokens.len()).find_map(|index| {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        match &tokens[index] {
            TokenTree::Group(_) if matches!(before, [.., dot, _] if is_punct(dot, '.')) => None,
            TokenTree::Group(group) => variable(&group.stream(), name),
            TokenTree::Ident(ident) if ident == name => {
                let is_part = matches!(before, [.., last] if is_punct(last, '.'))
                    || matches!(before, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
                let goes_on =
                    matches!(after.first(), Some(TokenTree::Group(_))) || starts_with(after, ":");
                (!is_part && !goes_on).then(|| ident.span())
            }
            _ => None,
        }
    })
}
