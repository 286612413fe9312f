//! Closers and separators that the operand before them would take in.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{spell_run, Filler, Grammar, Hole, Origin, Row, TokenPattern};
use crate::plan::junctions::{begins, Ending, Junction, Takes};
use crate::plan::{Lead, Plan, Start};
use syn::ext::IdentExt;

pub fn check(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    let mut reported: Vec<*const Hole> = Vec::new();
    let mut is_new = |hole: &Hole| {
        let is_new = !reported.contains(&std::ptr::from_ref(hole));
        reported.push(hole);
        is_new
    };
    for junction in &plan.junctions.all {
        for ending in &junction.endings {
            // An empty run stands for an operand.
            let runs = junction.followers.iter().map(|lead| lead.run().unwrap_or_default());
            let swallowed = runs.filter_map(|run| Some((run, swallower(plan, ending, run)?)));
            let tightest = swallowed.max_by_key(|(_, (_, power))| *power);
            if let Some((run, operator)) = tightest.filter(|_| is_new(ending.hole)) {
                diagnostics.report(swallowed_error(plan, junction, ending, run, operator));
            }
        }
        if let Some((_, mistake)) = starts_operand(plan, junction).filter(|it| is_new(it.0)) {
            diagnostics.warn(mistake);
        }
    }
    for row in &plan.grammar.rows {
        diagnostics.extend((0..row.items.len()).filter_map(|at| separator_closes(plan, row, at)));
    }
}

/// Whether nothing but its tokens decides about `lead` after `ending`.
fn applies(lead: &Lead<'_>, ending: &Ending<'_>) -> bool {
    lead.guards.is_empty() && ending.allows(lead)
}

/// The operator that `run` selects after the operand, and its left power, if the operand takes it.
fn swallower<'g>(
    plan: &Plan<'g>,
    ending: &Ending<'g>,
    run: &[&TokenPattern],
) -> Option<(&'g Row, u16)> {
    let floor = ending.floor()?;
    let mut operands = plan.operands.iter().filter(|lead| applies(lead, ending));
    let starts_operand = run.is_empty() || operands.any(|lead| begins(lead, run));
    let on = || plan.junctions.operators.iter().filter(|(_, lead)| applies(lead, ending));
    let selected = on().filter(|(_, lead)| begins(lead, run));
    let longest = selected.max_by_key(|(_, lead)| lead.run().map(<[_]>::len));
    let juxtaposed =
        || on().find(|(_, lead)| matches!(lead.start, Start::Operand(_)) && starts_operand);
    let (operator, _) = longest.or_else(juxtaposed)?;
    let (power, _) = operator.fixity()?.powers();
    (u32::from(power) >= floor).then_some((operator, power))
}

/// `while a.. {}`: a row inside the hole ends in an optional operand, which the closer can start.
/// Other input parses as it should, so this is only a warning.
fn starts_operand<'g>(plan: &Plan<'g>, junction: &Junction<'g>) -> Option<(&'g Hole, Mistake)> {
    let mut optional = junction.inner_endings.iter().filter(|it| it.takes == Takes::Operand);
    let (ending, run) = optional.find_map(|ending| {
        let operands = || plan.operands.iter().filter(|lead| applies(lead, ending));
        let mut runs = junction.followers.iter().filter_map(Lead::run);
        Some((ending, runs.find(|run| operands().any(|lead| begins(lead, run)))?))
    })?;
    let hole = junction.endings.iter().find(|ending| ending.floor().is_some())?.hole;
    let (closer, operator) = (run[0].spelling(), spell_run(&ending.row.run()));
    let operator = if operator.is_empty() { "a row".into() } else { format!("`{operator}`") };
    let message = format!(
        "where this hole ends with {operator}, its optional operand swallows the `{closer}` after it"
    );
    let help = match plan.grammar.origin {
        Origin::Macro => flag_help(plan.grammar, hole, &starters(run[0])),
        Origin::Derive => "close it with a token that starts no operand".into(),
    };
    Some((hole, Mistake::new(hole.spot, message).help(help)))
}

fn swallowed_error(
    plan: &Plan<'_>,
    junction: &Junction<'_>,
    ending: &Ending<'_>,
    run: &[&TokenPattern],
    (operator, power): (&Row, u16),
) -> Mistake {
    let (grammar, hole) = (plan.grammar, ending.hole);
    let name = if run.is_empty() { "operand".into() } else { format!("`{}`", spell_run(run)) };
    let juxtaposes = run.is_empty() || operator.items[0].hole().is_some_and(Hole::is_operand);
    // A power keeps every looser operator out of the hole too: `|x - 2|` would fail.
    let is_lost = |(row, lead): &&(&Row, Lead<'_>)| {
        let left = row.fixity().map(|fixity| fixity.powers().0);
        let is_in_the_way = |follower: &Lead<'_>| match follower.run() {
            Some(run) => begins(lead, run),
            None => lead.run().is_none(),
        };
        left.is_some_and(|left| Some(u32::from(left)) >= ending.floor() && left <= power)
            && ending.allows(lead)
            && !junction.followers.iter().any(is_in_the_way)
    };
    let lost = plan.junctions.operators.iter().find(is_lost).map(|(_, lead)| match lead.run() {
        Some(run) => format!("`{}`", spell_run(run)),
        None => "juxtaposition".into(),
    });
    let rows = match run.first() {
        Some(closer) if juxtaposes => starters(closer),
        _ => "the other row".into(),
    };
    let with_flag = flag_help(grammar, hole, &rows);
    let help = match (grammar.origin, with_power_above(grammar, hole, power), lost) {
        (Origin::Derive, ..) => {
            "use another token, or `pratt_grammar!`, where a hole can set a flag".into()
        }
        (_, Some(hole), None) => format!("give the hole a power above the operator's: `{hole}`"),
        (_, Some(hole), Some(lost)) if !juxtaposes || run.is_empty() => {
            format!("{with_flag}; or, to keep {lost} out of the hole too, write `{hole}`")
        }
        _ => with_flag,
    };
    let (message, note) = match juxtaposes {
        true => ("the start of a juxtaposed operand", "this row juxtaposes operands".into()),
        false => ("an operator", format!("this row makes `{}` an operator", run[0].spelling())),
    };
    Mistake::new(hole.spot, format!("this operand would swallow the {name} after it, as {message}"))
        .help(help)
        .note(operator.spot, note)
}

fn starters(closer: &TokenPattern) -> String {
    format!("each row that starts an operand with `{}`", closer.spelling())
}

/// How to turn `rows` off in `hole`.
fn flag_help(grammar: &Grammar, hole: &Hole, rows: &str) -> String {
    let binding = &hole.binding.name;
    let mut flag = format!("in_{}", binding.unraw());
    while grammar.flags.iter().any(|taken| *taken == flag) {
        flag.push('_');
    }
    let rest = if hole.is_plain() { "" } else { " …" };
    format!(
        "declare `flags {{ {flag} }}`, and write `<{binding}{rest} with {flag}>` here \
         and `unless {flag}` on {rows}"
    )
}

/// `hole` with the least power above `power`, by a level's name if that makes no difference.
fn with_power_above(grammar: &Grammar, hole: &Hole, power: u16) -> Option<String> {
    let least = power.checked_add(1)?;
    let named = grammar.levels.iter().map(|level| level.value).filter(|value| *value > power).min();
    let skips_row = |named: &u16| {
        let mut fixities = grammar.rows.iter().filter_map(Row::fixity);
        fixities.any(|each| (least..*named).contains(&each.powers().0))
    };
    let tighter = grammar.level_name(named.filter(|named| !skips_row(named)).unwrap_or(least));
    let rest = if hole.is_single() && hole.sets | hole.clears == 0 { "" } else { " …" };
    Some(format!("<{}: {tighter}{rest}>", hole.binding.name))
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
        let other_way = match row.items.get(index + 2) {
            Some(_) => ", or let it take the rest too and split it in the action",
            // The row would end with an open operand.
            None if hole.filler == Filler::Operand(None) => "",
            None => ", or remove the token and write `trailing` in the hole",
        };
        Mistake::new(hole.spot, message)
            .help(format!("close the list with another token{other_way}"))
    })
}
