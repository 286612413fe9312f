//! Rows that the same tokens select.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{spell_run, Filler, Origin, Position, Row};
use crate::plan::{Branch, Lead, Plan, Start};

/// One way on from a decision.
struct Way<'g> {
    row: &'g Row,
    /// As far as each first run goes, under each row's own conditions.
    leads: Vec<Lead<'g>>,
    /// As far as selection looks.
    runs: Vec<Lead<'g>>,
}

pub fn check(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    let mut reported = Vec::new();
    for branch in plan.branches() {
        let ways = ways(plan, branch);
        for (index, later) in ways.iter().enumerate() {
            let clash =
                ways[..index].iter().find_map(|earlier| clash(plan, branch, earlier, later));
            if let Some(mistake) = clash.filter(|_| !reported.contains(&later.row.id)) {
                reported.push(later.row.id);
                diagnostics.report(mistake);
            }
        }
    }
}

fn ways<'g>(plan: &Plan<'g>, branch: &Branch<'g>) -> Vec<Way<'g>> {
    let way = |(rows, runs): (&[&'g Row], &Vec<Lead<'g>>)| {
        let leads = |&row: &&'g Row| {
            plan.leads(row, branch.step.end).into_iter().map(move |lead| lead.under(row))
        };
        Way { row: rows[0], leads: rows.iter().flat_map(leads).collect(), runs: runs.clone() }
    };
    let rows = branch.next.iter().map(|next| &next.rows[..]).chain(branch.ends.chunks(1));
    let mut ways: Vec<Way<'g>> = rows.zip(plan.ways(branch)).map(way).collect();
    ways.sort_by_key(|way| way.row.id);
    ways
}

/// What both leads start with, if `earlier` leaves `later` no chance at it.
fn shared_start(earlier: &Lead<'_>, later: &Lead<'_>) -> Option<String> {
    let shared = match (&earlier.start, &later.start) {
        (Start::Run(a), Start::Run(b)) if a.len() == b.len() => {
            let taken =
                a.iter().zip(b).map(|(a, b)| b.choices.iter().find(|choice| a.covers(&choice.key)));
            let names: Option<Vec<&str>> =
                taken.map(|choice| Some(choice?.name.as_str())).collect();
            format!("`{}`", names?.join(" "))
        }
        (Start::Operand(_), Start::Operand(_)) => "an operand".into(),
        // A function is tried before the end of a row, whichever is written first.
        (Start::Nothing, Start::Function) if !later.is_implied_by(earlier) => return None,
        (Start::Function, Start::Function | Start::Nothing) | (Start::Nothing, Start::Function) => {
            "any token".into()
        }
        (Start::Nothing, Start::Nothing) => "nothing".into(),
        _ => return None,
    };
    earlier.is_implied_by(later).then_some(shared)
}

fn first_shared(earlier: &[Lead<'_>], later: &[Lead<'_>]) -> Option<String> {
    later.iter().find_map(|b| earlier.iter().find_map(|a| shared_start(a, b)))
}

/// A token goes before an operand. That is a trap where the token starts an atom, or hides in a
/// rule: `(a + b)` would be read as the parameters of an arrow function.
fn operand_taken(
    plan: &Plan<'_>,
    branch: &Branch<'_>,
    by_token: &Way<'_>,
    by_operand: &Way<'_>,
) -> Option<String> {
    let is_operand = |lead: &Lead<'_>| matches!(lead.start, Start::Operand(_));
    // After an operand, an operator goes before juxtaposition by design.
    // At the start of a rule, a token does too.
    if branch.step.end == 0 || !by_operand.leads.iter().any(is_operand) {
        return None;
    }
    let is_hidden = by_token.row.items.get(branch.step.end)?.hole().is_some();
    let starters = plan
        .nud
        .rows
        .iter()
        .filter(|row| !row.is_conditional() && (is_hidden || row.position == Position::Atom));
    let mut starters = starters.flat_map(|row| plan.leads(row, 0)).filter(|it| it.run().is_some());
    starters.find_map(|starter| {
        first_shared(&by_token.leads, std::slice::from_ref(&starter))
            .and(first_shared(&by_token.runs, &[starter]))
    })
}

fn clash(
    plan: &Plan<'_>,
    branch: &Branch<'_>,
    earlier: &Way<'_>,
    later: &Way<'_>,
) -> Option<Mistake> {
    let (first, second) = (earlier.row, later.row);
    if is_infix_and_postfix(first, second, branch) {
        return Some(infix_and_postfix(plan, first, second));
    }
    let shared = first_shared(&earlier.leads, &later.leads)
        .and_then(|short| match earlier.runs.iter().chain(&later.runs).any(|lead| lead.added > 0) {
            true => first_shared(&earlier.runs, &later.runs),
            false => Some(short),
        })
        .or_else(|| operand_taken(plan, branch, earlier, later))
        .or_else(|| operand_taken(plan, branch, later, earlier))?;
    let same_shape = first.items.len() == second.items.len()
        && first.items.iter().zip(&second.items).all(|(a, b)| a.same(b));
    let at_root = branch.step.end == 0;
    let is_bare = |row: &Row| row.items.len() == row.run().len();
    let positions_differ = first.position != second.position && first.left.is_some();
    if positions_differ && at_root && (is_bare(first) || is_bare(second)) {
        return Some(infix_and_postfix(plan, first, second));
    }
    let have_runs = !first.run().is_empty() && !second.run().is_empty();
    let powers_differ =
        first.power != second.power && first.fixity().and(second.fixity()).is_some();
    let (message, help) = if second.is_conditional() && !first.is_conditional() {
        (
            "this row is unreachable: an earlier row without a condition takes its tokens".into(),
            "put the row with the condition first",
        )
    } else if same_shape && first.position == second.position {
        let help = match (plan.grammar.origin, first.is_conditional()) {
            (Origin::Macro, false) => "remove one of them, or give the earlier one a guard",
            _ => "remove one of them",
        };
        ("this row duplicates an earlier one".into(), help)
    } else if at_root && powers_differ {
        (
            format!("two rows start with {shared}, but have different powers"),
            "the power is needed before the rest is read: \
             give both the same, or add the token that tells them apart",
        )
    } else if at_root && have_runs && !same_run(first, second) {
        (
            format!("this row is unreachable for {shared}, which an earlier row takes"),
            "put the narrower row first, or take the token out of one of them",
        )
    } else {
        indistinct([first, second], branch.step.end, &shared)
    };
    Some(Mistake::new(second.spot, message).help(help).note(first.spot, "this is the earlier row"))
}

/// The message and the help for `rows`, which go on with `shared` from their item `at`.
fn indistinct(rows: [&Row; 2], at: usize, shared: &str) -> (String, &'static str) {
    let filler = |row: &Row| Some(row.items.get(at)?.hole()?.filler.clone());
    let help = match rows.map(filler) {
        _ if shared == "nothing" => {
            let message = "these rows cannot be told apart: both can end at the same token";
            return (message.into(), "keep one of them, or end them with different tokens");
        }
        [Some(Filler::Function(_)), Some(Filler::Function(_))] if at == 0 => {
            "give the earlier one a guard, or let one function do the work of both"
        }
        [Some(Filler::Rule(_)), None] | [None, Some(Filler::Rule(_))] => {
            "rows share a beginning only where they stand together: \
             spell out the rule's row in place of its hole, or move the other row into the rule"
        }
        _ => {
            "spell their common part alike, with the same holes, so that they share it, \
             and let a token follow that differs"
        }
    };
    (format!("these rows cannot be told apart: both can go on with {shared}"), help)
}

fn same_run(a: &Row, b: &Row) -> bool {
    spell_run(&a.run()) == spell_run(&b.run())
}

/// After their common run, a postfix row ends where an infix row takes its operand.
fn is_infix_and_postfix(a: &Row, b: &Row, branch: &Branch<'_>) -> bool {
    let is = |row: &Row, position, rest| {
        row.position == position && row.items.len() == branch.step.end + rest
    };
    let both = |infix, postfix| is(infix, Position::Infix, 1) && is(postfix, Position::Postfix, 0);
    branch.step.start == 0
        && branch.hole().is_none()
        && !a.is_conditional()
        && (both(a, b) || both(b, a))
}

fn infix_and_postfix(plan: &Plan<'_>, first: &Row, second: &Row) -> Mistake {
    let name = spell_run(&second.run());
    let help = match plan.grammar.origin {
        Origin::Macro => {
            "keep one, give the earlier one a guard, \
             or write one infix row with an optional operand, `<b?>`"
        }
        Origin::Derive => "keep one; `pratt_grammar!` can make the right operand optional",
    };
    Mistake::new(second.spot, format!("`{name}` cannot be both infix and postfix"))
        .help(help)
        .note(first.spot, format!("this row makes it {}", first.position.keyword()))
}
