//! Closers and separators that the operand before them would take for an operator.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{spell_run, Count, Filler, Hole, Origin, Row, TokenPattern};
use crate::plan::{Flow, Lead, Plan, Start};

/// An operand that a hole can end with.
struct Tail<'g> {
    hole: &'g Hole,
    /// The least left power that it takes in.
    floor: u32,
    /// The flags that are sure to be set in it.
    flags: u32,
}

pub fn check(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    let operators: Vec<(&Row, Lead<'_>)> = plan
        .led
        .next
        .iter()
        .flat_map(|branch| {
            plan.branch_leads(branch).into_iter().map(|lead| (branch.leader(), lead))
        })
        .collect();
    let mut reported: Vec<*const Hole> = Vec::new();
    for row in &plan.grammar.rows {
        for index in 0..row.items.len() {
            let mut found = Vec::new();
            tails(plan, row, index, Flow::UNCHANGED, &mut Vec::new(), &mut found);
            let followers = followers(plan, row, index);
            for tail in found {
                let swallowed = followers
                    .iter()
                    .filter_map(|run| Some((run, swallower(plan, &operators, &tail, run)?)));
                let tightest = swallowed.max_by_key(|(_, (_, power))| *power);
                if let Some((run, operator)) =
                    tightest.filter(|_| !reported.contains(&std::ptr::from_ref(tail.hole)))
                {
                    reported.push(tail.hole);
                    diagnostics.report(swallowed_error(plan, &tail, run, operator));
                }
            }
            if let Some(mistake) = separator_closes(plan, row, index) {
                diagnostics.report(mistake);
            }
        }
    }
}

/// The runs of tokens that can come right after one occurrence of the hole at `index`. An empty one
/// stands for an operand.
fn followers<'g>(plan: &Plan<'g>, row: &'g Row, index: usize) -> Vec<Vec<&'g TokenPattern>> {
    let Some(hole) = row.items[index].hole() else { return Vec::new() };
    let mut leads = plan.leads(row, index + 1);
    match hole.separator() {
        Some(separator) => leads.push(Lead::always(Start::Run(vec![separator]))),
        None if hole.list().is_some() => leads.extend(plan.element_leads(row, index)),
        None => {}
    }
    let run = |lead: &Lead<'g>| match lead.start {
        Start::Operand(_) => Some(Vec::new()),
        _ => Some(lead.run()?.to_vec()),
    };
    leads.iter().filter_map(run).collect()
}

fn tails<'g>(
    plan: &Plan<'g>,
    row: &'g Row,
    index: usize,
    outer: Flow,
    seen: &mut Vec<usize>,
    found: &mut Vec<Tail<'g>>,
) {
    let Some(hole) = row.items[index].hole() else { return };
    let flow = outer.then(plan.flow(row, index));
    match hole.filler {
        Filler::Operand(power) => {
            let open =
                || plan.open_in(row, index).map_or(Some(0), |open| Some(open.fixity()?.floor()));
            let floor = power.map(u32::from).or_else(open);
            found.extend(floor.map(|floor| Tail { hole, floor, flags: flow.sets }));
        }
        Filler::Rule(rule) if !seen.contains(&rule) => {
            seen.push(rule);
            for row in plan.grammar.rule_rows(rule) {
                let is_last =
                    |index: &usize| plan.leads(row, index + 1).iter().any(Lead::is_nothing);
                (0..row.items.len())
                    .filter(is_last)
                    .for_each(|index| tails(plan, row, index, flow, seen, found));
            }
        }
        _ => {}
    }
}

/// The operator that `run` selects after the operand, and its left power, if the operand takes it.
fn swallower<'g>(
    plan: &Plan<'g>,
    operators: &[(&'g Row, Lead<'g>)],
    tail: &Tail<'g>,
    run: &[&TokenPattern],
) -> Option<(&'g Row, u16)> {
    let applies = |lead: &Lead<'_>| lead.guards.is_empty() && lead.unless & tail.flags == 0;
    let begins = |lead: &Lead<'_>| {
        lead.run().is_some_and(|own| {
            own.len() <= run.len() && own.iter().zip(run).all(|(a, b)| a.overlaps(b))
        })
    };
    let starts_operand = || {
        run.is_empty() || plan.follow(&plan.nud).iter().any(|lead| applies(lead) && begins(lead))
    };
    let on = || operators.iter().filter(|(_, lead)| applies(lead));
    let longest =
        on().filter(|(_, lead)| begins(lead)).max_by_key(|(_, lead)| lead.run().map(<[_]>::len));
    let juxtaposed =
        || on().find(|(_, lead)| matches!(lead.start, Start::Operand(_)) && starts_operand());
    let (operator, _) = longest.or_else(juxtaposed)?;
    let (power, _) = operator.fixity()?.powers();
    (u32::from(power) >= tail.floor).then_some((operator, power))
}

fn swallowed_error(
    plan: &Plan<'_>,
    tail: &Tail<'_>,
    run: &[&TokenPattern],
    (operator, power): (&Row, u16),
) -> Mistake {
    let grammar = plan.grammar;
    let name = if run.is_empty() { "operand".into() } else { format!("`{}`", spell_run(run)) };
    let hole = &tail.hole.binding.name;
    let named = grammar.levels.iter().map(|level| level.value).filter(|value| *value > power).min();
    let skips_row = |named: &u16| {
        grammar
            .rows
            .iter()
            .filter_map(Row::fixity)
            .any(|each| (power + 1..*named).contains(&each.powers().0))
    };
    let tighter = named.filter(|named| !skips_row(named)).or(power.checked_add(1));
    let rest =
        if matches!(tail.hole.count, Count::One) && tail.hole.sets == 0 { "" } else { " …" };
    let help = match (grammar.origin, tighter) {
        (Origin::Derive, _) => {
            "use another token, or `pratt_grammar!`, where a hole can have a power".into()
        }
        (_, Some(tighter)) => format!(
            "give the hole a power above the operator's: `<{hole}: {}{rest}>`",
            grammar.level_name(tighter)
        ),
        (_, None) => {
            format!("turn it off with a flag: `<{hole} with flag>` here, `unless flag` there")
        }
    };
    let (message, note) =
        match run.is_empty() || operator.items[0].hole().is_some_and(Hole::is_operand) {
            true => ("the start of a juxtaposed operand", "this row juxtaposes operands".into()),
            false => ("an operator", format!("this row makes `{}` an operator", run[0].spelling())),
        };
    Mistake::new(
        tail.hole.spot,
        format!("this operand would swallow the {name} after it, as {message}"),
    )
    .help(help)
    .note(operator.spot, note)
}

fn separator_closes<'g>(plan: &Plan<'g>, row: &'g Row, index: usize) -> Option<Mistake> {
    let hole = row.items[index].hole()?;
    let separator = hole.separator()?;
    let is_separator =
        |lead: &Lead<'_>| matches!(lead.run(), Some([token]) if separator.shadows(token));
    plan.leads(row, index + 1).iter().any(is_separator).then(|| {
        let message = format!(
            "this list would swallow the `{}` after it, as its separator",
            separator.spelling()
        );
        Mistake::new(hole.spot, message)
            .help("write `trailing` in the hole instead, or close the list with another token")
    })
}
