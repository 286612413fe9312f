//! How each shape of node is read and spaced. The flags in force can change which row reads it.

use super::forks::{fixity_of, Branch};
use super::gaps::{gaps, Gap};
use super::lookahead::Lookahead;
use super::matching::{Match, Matcher};
use super::outline::{Outline, Shape};
use super::steps::{Rehearsal, Step};
use super::vocabulary::{all_items, Class, Symbol, Vocabulary};
use crate::table::{build, Content, Item, Row, Table};
use crate::tree::NodeKind;
use alloc::{rc::Rc, string::String, vec, vec::Vec};

/// An atom that puts brackets around an operand, and means nothing else.
pub(super) struct Group {
    row: &'static Row,
    shape: Shape,
    pub(super) opener: String,
    pub(super) closer: String,
}

impl Group {
    pub(super) fn is_guarded(&self) -> bool {
        self.row.guarded
    }
}

/// What a layout is of.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Shape(usize),
    Group(usize),
    /// The root's shape, as a row of a rule.
    Rule,
}

pub(super) struct Layouts<'a> {
    table: &'a Table,
    vocabulary: &'a Vocabulary,
    shapes: &'a [Shape],
    /// Round parentheses are first.
    pub(super) groups: Vec<Group>,
    /// The name of a bracket that would group, had it a text.
    pub(super) textless: Option<&'static str>,
    pub(super) rehearsal: Rehearsal,
    pub(super) steps: Vec<Vec<Step>>,
    /// For each shape, each group and then the rule: the index in `steps` under some flags.
    known: Vec<Vec<(u32, Option<usize>)>>,
    /// Beside each of `steps`, the gap before each symbol but the first.
    pub(super) gaps: Vec<Vec<Gap>>,
}

/// Whether `name` reads as a variant, such as `LParen`, and not as a spelling, such as `(` or `BEGIN`.
fn is_variant(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

/// The symbol and the text of a bracket, or else only its name.
fn bracket(
    item: &Item,
    vocabulary: &Vocabulary,
    outline: &Outline,
) -> Result<(Symbol, String), &'static str> {
    let (name, varies) = item.tokens().min_by_key(|(_, varies)| *varies).unwrap_or(("", true));
    let is_no_text = || match vocabulary.scanner {
        Some(_) => vocabulary.symbol(None, name).name() != name,
        // Beside `+` for `Plus`, `LParen` is no text.
        None => is_variant(name) && !outline.displayed.is_empty(),
    };
    let text = match outline.displayed.get(name) {
        Some(text) => text.as_str(),
        None if varies || is_no_text() => return Err(name),
        None => name,
    };
    Ok((vocabulary.symbol(Some(name), text), text.into()))
}

fn group(
    row: &'static Row,
    vocabulary: &Vocabulary,
    outline: &Outline,
) -> Result<Group, &'static str> {
    let [opener, .., closer] = row.items else { return Err("") };
    let (first, opener) = bracket(opener, vocabulary, outline)?;
    let (last, closer) = bracket(closer, vocabulary, outline)?;
    let shape = Shape { symbols: vec![first, Symbol::Operand, last], ..Shape::default() };
    Ok(Group { row, shape, opener, closer })
}

impl<'a> Layouts<'a> {
    pub(super) fn new(table: &'a Table, vocabulary: &'a Vocabulary, outline: &'a Outline) -> Self {
        let all =
            || table.rows.iter().filter(|row| row.group).map(|row| group(row, vocabulary, outline));
        let mut groups: Vec<Group> = all().flatten().collect();
        groups.sort_by_key(|it| it.opener != "(" && !it.opener.to_lowercase().contains("paren"));
        let subjects = outline.shapes.len() + groups.len() + 1;
        Self {
            table,
            vocabulary,
            shapes: &outline.shapes,
            groups,
            textless: all().find_map(Result::err),
            rehearsal: Rehearsal { lookahead: Lookahead::new(table), forbidden: table.forbidden },
            steps: Vec::new(),
            known: vec![Vec::new(); subjects],
            gaps: Vec::new(),
        }
    }

    fn index(&self, subject: Subject) -> usize {
        match subject {
            Subject::Shape(shape) => shape,
            Subject::Group(group) => self.shapes.len() + group,
            Subject::Rule => self.known.len() - 1,
        }
    }

    /// What `find` has found.
    pub(super) fn found(&self, subject: Subject, flags: u32) -> Option<usize> {
        self.known[self.index(subject)].iter().find(|(own, _)| *own == flags)?.1
    }

    /// The index in `steps` of those that read `subject` under `flags`.
    pub(super) fn find(&mut self, subject: Subject, flags: u32) -> Option<usize> {
        let index = self.index(subject);
        if let Some(&(_, known)) = self.known[index].iter().find(|(own, _)| *own == flags) {
            return known;
        }
        let (shape, found) = match subject {
            Subject::Shape(shape) => {
                (Some(&self.shapes[shape]), self.operand(&self.shapes[shape], flags))
            }
            Subject::Rule => (self.shapes.first(), self.rule()),
            Subject::Group(group) => {
                let (row, shape) = (self.groups[group].row, self.groups[group].shape.clone());
                let root = self.rehearsal.lookahead.forks.root(false);
                (None, self.matcher(&shape, false).run(root, flags, |it| core::ptr::eq(it, row)))
            }
        };
        let layout = found.map(|Match { row, steps, touching }| {
            self.gaps.push(shape.map_or(vec![Gap::Tight; 2], |shape| {
                let fixity = fixity_of(row.power, shape.fixity);
                gaps(row, fixity, &shape.symbols, &touching, self.vocabulary)
            }));
            self.steps.push(steps);
            self.steps.len() - 1
        });
        self.known[index].push((flags, layout));
        layout
    }

    /// Whether a row reads `subject`, with no flags or under any that it was tried with.
    pub(super) fn has_row(&mut self, subject: Subject) -> bool {
        self.find(subject, 0);
        self.known[self.index(subject)].iter().any(|(_, layout)| layout.is_some())
    }

    fn matcher<'m>(&'m mut self, shape: &'m Shape, is_lenient: bool) -> Matcher<'m> {
        Matcher::new(self.table, self.vocabulary, &mut self.rehearsal.lookahead, shape, is_lenient)
    }

    /// Names are held to the letter first. The table does not know every pattern that matches one,
    /// unless it has a lexer of its own.
    fn among(&mut self, roots: &[Rc<Branch>], shape: &Shape, flags: u32) -> Option<Match> {
        let is_exact = self.table.scanner.is_some();
        [false, !is_exact].into_iter().find_map(|is_lenient| {
            roots
                .iter()
                .find_map(|root| self.matcher(shape, is_lenient).run(root.clone(), flags, |_| true))
        })
    }

    /// A ready-made root can come from any rule that hand-written code may call.
    fn rule(&mut self) -> Option<Match> {
        let shape = self.shapes.first()?;
        let others = (0..self.table.rules.len()).filter(|_| shape.kind.is_some());
        let rules = self.table.start.into_iter().chain(others);
        let roots: Vec<_> = rules.map(|rule| Branch::root(self.table.rules[rule].iter())).collect();
        self.among(&roots, shape, 0)
    }

    fn operand(&mut self, shape: &Shape, flags: u32) -> Option<Match> {
        if shape.kind == Some(NodeKind::Rule) {
            return None;
        }
        let forks = &self.rehearsal.lookahead.forks;
        let starts_with_operand = shape.symbols.first() == Some(&Symbol::Operand);
        let roots = [forks.root(true), forks.root(false)];
        let found = self.among(&roots[usize::from(!starts_with_operand)..], shape, flags);
        match (found, &shape.symbols[..]) {
            (Some(found), [Symbol::Text])
                if shape.fixity.is_none() && self.table.scanner.is_none() =>
            {
                Some(self.lone_text(found, flags))
            }
            (None, [symbol])
                if self.is_unknown(symbol)
                    && (flags == 0 || self.among(&roots[1..], shape, 0).is_none()) =>
            {
                Some(self.plain_atom())
            }
            (found, _) => found,
        }
    }

    fn is_unknown(&self, symbol: &Symbol) -> bool {
        let is_function = |item: &Item| matches!(item.content, Content::Function);
        // Over text, only a hand-written function reads what is no token of the table.
        *symbol != Symbol::Operand
            && self.vocabulary.class(symbol).names.is_empty()
            && (self.table.scanner.is_none() || all_items(self.table).any(is_function))
    }

    /// Stands in for the atoms of a grammar whose table cannot say what they look like.
    fn plain_atom(&mut self) -> Match {
        static ROW: Row = build::atom("", &[]);
        let class = self.rehearsal.lookahead.class_id(Class { is_atom: true, ..Class::default() });
        Match { row: &ROW, steps: vec![Step::Token(class)], touching: Vec::new() }
    }

    /// A text that is a whole node may be any token that is a whole row, so it keeps to them all.
    fn lone_text(&mut self, mut found: Match, flags: u32) -> Match {
        let root = self.rehearsal.lookahead.forks.root(false);
        let (mut names, mut before, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for &name in &self.vocabulary.values {
            let shape = Shape { symbols: vec![Symbol::Named(name.into())], ..Shape::default() };
            let is_token = |row: &Row| !matches!(row.items[0].content, Content::Function);
            let Some(own) = self.matcher(&shape, false).run(root.clone(), flags, is_token) else {
                continue;
            };
            names.push(name);
            before.extend(own.steps.first().cloned());
            after.extend(
                own.steps.into_iter().skip_while(|it| !matches!(it, Step::Token(_))).skip(1),
            );
        }
        let token = found.steps.iter().position(|step| matches!(step, Step::Token(_)));
        let Some(token) = token.filter(|_| names.len() > 1) else { return found };
        for step in &mut after {
            if let Step::Restrains { is_sure, .. } = step {
                *is_sure = false;
            }
        }
        let mut class = Class { is_atom: true, ..Class::default() };
        class.guess(names);
        found.steps.truncate(token);
        found.steps.push(Step::Token(self.rehearsal.lookahead.class_id(class)));
        Match { steps: [before, found.steps, after].concat(), ..found }
    }
}
