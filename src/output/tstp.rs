//! The `tstp` format: one SZS status line, comments, and the evidence between its markers.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::{Report, Solved, one_line, tstp_model, tstp_numeric, tstp_proof};
use crate::language::evidence::{Evidence, Levels, Saturation, TermOrdering};
use crate::language::print::shown;
use crate::language::{Clause, Printer, Signature, Symbol};

pub(super) fn render(report: &Report) -> String {
    let name = report.name;
    let mut out = format!("% SZS status {} for {name}\n", report.status);
    if let Some(solved) = report.solved {
        out += &comments(solved.remarks());
        let answer = |tuples: &Vec<Vec<String>>| {
            let tuples: Vec<String> =
                tuples.iter().map(|one| format!("[{}]", one.join(","))).collect();
            if let [only] = &tuples[..] { only.clone() } else { format!("({})", tuples.join("|")) }
        };
        let answers: Vec<String> = solved.answers().iter().map(answer).collect();
        if !answers.is_empty() {
            out += &format!("% SZS answers Tuple [{}|_] for {name}\n", answers.join(","));
        }
        let form = solved.form();
        out += &format!("% SZS output start {form} for {name}\n");
        out += &evidence(solved);
        out += &format!("% SZS output end {form} for {name}\n");
    }
    out + &comments(report.counter_lines())
}

pub(crate) fn comments(lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    lines.into_iter().map(|line| format!("% {}\n", one_line(line.as_ref()))).collect()
}

pub(super) fn evidence(solved: Solved) -> String {
    let problem = solved.problem;
    match &solved.answer.evidence {
        Evidence::Proof(proof) => {
            shown(|f| tstp_proof::write(f, problem, proof, solved.preamble())).to_string()
        }
        Evidence::SourceModel(model) => {
            let dialect = solved.answer.lowering.as_ref().map(|lowering| lowering.source.dialect);
            shown(|f| super::tstp_source::write_model(f, model, dialect.unwrap_or_default()))
                .to_string()
        }
        Evidence::FiniteModel(model) => shown(|f| tstp_model::write(f, problem, model)).to_string(),
        Evidence::NumericModel(found) => tstp_numeric::model(&found.model),
        Evidence::Saturation(found) => {
            comments(&found.calculus) + &saturation(found, problem.typed)
        }
        Evidence::Assurance(procedure) => comments([format!("Decided by {procedure}.")]),
    }
}

/// The ordering and the selection are in annotations, unless no check could use them.
fn saturation(Saturation { set, is_reduced, .. }: &Saturation, typed: bool) -> String {
    let mut signature = set.signature.clone();
    signature.spell(None);
    let source = |selected: Option<usize>| match selected.filter(|_| !is_reduced) {
        Some(at) => format!(", inference(saturation,[status(esa),selected({})],[])", at + 1),
        None => String::new(),
    };
    let stated = set.clauses.iter().map(|(clause, selected)| ("plain", clause, source(*selected)));
    let out = annotated(&signature, typed, stated);
    if *is_reduced {
        return out;
    }
    let TermOrdering { has_weights, precedence, levels, flip } = &set.ordering;
    let numbers: FxHashMap<Symbol, usize> = set.symbols().into_iter().zip(1..).collect();
    let ranked = precedence
        .iter()
        .filter_map(|(own, weight)| Some(format!("[{},{weight}]", numbers.get(own)?)));
    format!(
        "{out}{}(ordering, plain, $true, inference(ordering,[status(thm),version(1),terms({}),levels({}),flip({}),precedence([{}])],[])).\n",
        Printer::new(&signature, typed).clause_keyword(),
        if *has_weights { "kbo" } else { "lpo" },
        Levels::NAMES[*levels as usize].1,
        if *flip { "on" } else { "off" },
        ranked.collect::<Vec<_>>().join(","),
    )
}

/// Clauses with their roles, as a TPTP problem.
pub(crate) fn clauses(signature: &Signature, typed: bool, clauses: &[(&str, &Clause)]) -> String {
    annotated(
        signature,
        typed,
        clauses.iter().map(|(role, clause)| (*role, *clause, String::new())),
    )
}

fn annotated<'a>(
    signature: &Signature,
    typed: bool,
    clauses: impl Iterator<Item = (&'a str, &'a Clause, String)>,
) -> String {
    let printer = Printer::new(signature, typed);
    let mut out =
        printer.declarations((0..signature.symbol_count() as u32).map(Symbol), &[]).to_string();
    let keyword = printer.clause_keyword();
    for ((role, clause, source), number) in clauses.zip(1..) {
        let _ = writeln!(out, "{keyword}(c{number}, {role}, {}{source}).", printer.clause(clause));
    }
    out
}
