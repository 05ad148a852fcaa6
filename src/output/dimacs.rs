//! The `dimacs` format: the `s` and `v` lines of the SAT competitions.

use std::collections::BTreeMap;

use super::{Report, Solved, one_line};
use crate::language::Problem;
use crate::language::evidence::Evidence;

const LITERALS_IN_A_LINE: usize = 10;
/// Of more variables than this, those that no clause has get no value.
const MOST_LISTED: u32 = 1 << 24;

/// Why no answer to the problem could be expressed.
pub(super) fn obstacle(problem: &Problem) -> Option<&'static str> {
    let why = "the format `dimacs` is only for problems in DIMACS; `tstp` suits any problem";
    problem.dimacs_variables.is_none().then_some(why)
}

pub(super) fn render(report: &Report) -> Result<String, String> {
    let mut comments = vec![format!("{}: {}", report.name, report.status)];
    comments.extend(report.solved.into_iter().flat_map(Solved::remarks));
    comments.extend(report.counter_lines());
    let comments: String = comments.iter().map(|line| format!("c {}\n", one_line(line))).collect();
    Ok(match report.status {
        status if status.is_refuted() => comments + "s UNSATISFIABLE\n",
        status if status.is_satisfied() => {
            comments
                + "s SATISFIABLE\n"
                + &report.solved.map(values).transpose()?.unwrap_or_default()
        }
        _ => comments + "s UNKNOWN\n",
    })
}

fn values(Solved { problem, answer }: Solved) -> Result<String, String> {
    let Evidence::FiniteModel(model) = &answer.evidence else {
        return Err("the format `dimacs` needs a model, which `--engine herbrand` gives".into());
    };
    let count = problem.dimacs_variables.filter(|count| *count <= MOST_LISTED).unwrap_or(0);
    let mut values: BTreeMap<u32, bool> = (1..=count).map(|variable| (variable, false)).collect();
    values.extend(problem.signature.symbols().filter_map(|symbol| {
        let variable = problem.signature.name(symbol).strip_prefix('p')?.parse().ok()?;
        Some((variable, model.tables[symbol.index()].get(&[]) == 1))
    }));
    let literal =
        |(variable, is_true): (u32, bool)| format!("{}{variable}", if is_true { "" } else { "-" });
    let literals: Vec<String> = values.into_iter().map(literal).chain(["0".into()]).collect();
    Ok(literals.chunks(LITERALS_IN_A_LINE).map(|line| format!("v {}\n", line.join(" "))).collect())
}
