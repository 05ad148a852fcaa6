//! The `json` format: one object on one line. Fields may be added within a version; none is
//! removed or given another meaning.

use serde_json::{Map, Value, json};

use super::{Model, Report, Solved, Step, Table, tstp};
use crate::language::Printer;
use crate::language::evidence::{Checked, Evidence};

const VERSION: u64 = 1;

pub(super) fn render(report: &Report) -> String {
    let mut object = json!({
        "version": VERSION,
        "problem": report.name,
        "status": report.status.to_string(),
        "messages": report.messages,
    });
    if let Some(solved) = report.solved {
        object["strategy"] = solved.answer.strategy.to_string().into();
        object["checked"] = checked(solved);
        if solved.proof().is_some() {
            object["axioms_used"] = solved.axioms_used().into();
            object["contradictory_axioms"] = solved.has_contradictory_axioms().into();
            let all = solved.answers();
            object["answers"] = all.first().cloned().unwrap_or_default().into();
            object["all_answers"] = all.into();
        }
        object["form"] = solved.form().into();
        object["evidence"] = evidence(solved);
    }
    if let Some(statistics) = report.statistics {
        object["statistics"] = statistics.iter().collect();
    }
    // The escape means the same to a parser, and nothing to a tool that searches for a status.
    format!("{object}\n").replace("SZS ", "SZS\\u0020")
}

fn checked(solved: Solved) -> Value {
    match (&solved.answer.checked, solved.unchecked()) {
        (Checked::No(reason), _) => json!({ "extent": "no", "reason": reason }),
        (_, Some(steps)) => {
            json!({ "extent": "partly", "unchecked": steps, "trusts_translation": true })
        }
        (_, None) => json!({ "extent": "wholly" }),
    }
}

fn evidence(solved: Solved) -> Value {
    let problem = solved.problem;
    match &solved.answer.evidence {
        Evidence::Proof(proof) => {
            json!({ "steps": Value::from_iter(Step::all(solved, proof).into_iter().map(step)) })
        }
        Evidence::FiniteModel(model) => {
            let Model { domains, tables } = Model::of(problem, model);
            let domains = domains.iter().map(|d| json!({ "sort": d.sort, "elements": d.elements }));
            let tables = Value::from_iter(tables.iter().map(table));
            json!({ "domains": Value::from_iter(domains), "tables": tables })
        }
        Evidence::NumericModel(_) | Evidence::SourceModel(_) => {
            json!({ "tptp": tstp::evidence(solved) })
        }
        Evidence::Saturation(saturation) => {
            let printer = Printer::new(&saturation.set.signature, problem.typed);
            let clauses = saturation.set.clauses.iter().map(|(c, _)| printer.clause(c).to_string());
            json!({ "clauses": Value::from_iter(clauses), "calculus": saturation.calculus })
        }
        Evidence::Assurance(procedure) => json!({ "procedure": procedure }),
    }
}

fn step(step: Step) -> Value {
    let instances = step.instances.into_iter().map(|instance| {
        let pairs = instance.substitution.into_iter().map(|(name, term)| (name, term.into()));
        json!({ "parent": instance.parent, "substitution": Map::from_iter(pairs) })
    });
    json!({
        "formula": step.formula,
        "rule": step.rule,
        "input": step.input,
        "parents": step.parents,
        "instances": Value::from_iter(instances),
    })
}

fn table(table: &Table) -> Value {
    let rows = table.rows.iter().map(|(at, value)| json!({ "arguments": at, "value": value }));
    json!({
        "symbol": table.symbol,
        "arguments": table.arguments,
        "result": table.result,
        "rows": Value::from_iter(rows),
        "default": table.default,
    })
}
