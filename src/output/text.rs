//! The `text` format: an outcome for people to read.

use super::notation::{Notation, word};
use super::outline::{Line, Outline};
use super::tables::{Model, Table};
use super::{Report, Solved, one_line};
use crate::language::evidence::{Evidence, Saturation, Statement};

const PAGE: usize = 100;
/// Reasons line up after statements of up to this many characters.
const WIDEST_COLUMN: usize = 64;
/// A table with more entries lists only those that differ from its default.
const LARGEST_GRID: usize = 1024;

pub(super) fn render(report: &Report) -> String {
    let mut lines = vec![format!("{}: {}", report.name, report.status)];
    if let Some(solved) = report.solved {
        let outline = solved.proof().map(|proof| Outline::of(solved, proof));
        lines.extend(summary(solved, outline.as_ref()));
        lines.push(String::new());
        match &outline {
            Some(outline) => lines.extend(proof(outline)),
            None => lines.extend(satisfaction(solved)),
        }
    }
    lines.extend(report.counter_lines());
    // A strategy is there to be copied.
    let rows = |line: &String| {
        if line.starts_with("Strategy: ") { vec![line.clone()] } else { wrapped(line) }
    };
    lines.iter().flat_map(rows).map(|row| format!("{}\n", row.trim_end())).collect()
}

/// The line in rows that fit the page, broken after spaces or, failing that, after brackets.
fn wrapped(line: &str) -> Vec<String> {
    let line = line.trim_end();
    let margin = line.find(|c: char| !c.is_ascii_digit() && !" .".contains(c)).unwrap_or(0);
    let indent = margin.min(PAGE / 4) + 4;
    let words = line.split_inclusive(' ');
    let pieces = words.flat_map(|word| {
        let is_long = width(word) > PAGE / 2;
        word.split_inclusive(move |c| is_long && "(),".contains(c))
    });
    let (mut rows, mut column) = (vec![String::new()], 0);
    for piece in pieces {
        if column > indent && column + width(piece.trim_end()) > PAGE {
            rows.push(" ".repeat(indent));
            column = indent;
        }
        if rows.len() == 1 || column > indent || piece != " " {
            column += width(piece);
            rows.last_mut().into_iter().for_each(|row| row.push_str(piece));
        }
    }
    rows
}

/// The remarks on an answer, with its tuples and the axioms that it used.
pub(super) fn summary(solved: Solved, outline: Option<&Outline>) -> Vec<String> {
    let mut lines = solved.remarks();
    for tuples in solved.answers() {
        let tuples: Vec<String> = tuples.iter().map(|tuple| tuple.join(", ")).collect();
        lines.push(one_line(&format!("Answer: {}", tuples.join("  or  "))));
    }
    if outline.is_some() {
        let names: Vec<String> = solved.axioms_used().into_iter().map(word).collect();
        let names = if names.is_empty() { "none".into() } else { names.join(", ") };
        lines.push(format!("Axioms used: {names}"));
    }
    lines
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn proof(outline: &Outline) -> Vec<String> {
    let digits = outline.lines.len().to_string().len();
    let mut rows = Vec::new();
    for (at, line) in outline.lines.iter().enumerate() {
        rows.push((format!("{:digits$}. {}", at + 1, line.statement), line.justification()));
        rows.extend(chain(line).map(|(term, by)| (format!("{:digits$}    {term}", ""), by)));
    }
    let widths = rows.iter().map(|(left, _)| width(left));
    let column = widths.filter(|width| *width <= WIDEST_COLUMN).max().unwrap_or(WIDEST_COLUMN);
    let lay_out = |(left, reason): &(String, String)| {
        let mut lines = wrapped(left);
        let last =
            lines.pop_if(|last| width(last) <= column || reason.is_empty()).unwrap_or_default();
        lines.push(format!("{last:column$}   {reason}"));
        lines
    };
    rows.iter().flat_map(lay_out).collect()
}

fn chain(line: &Line) -> impl Iterator<Item = (String, String)> {
    line.chain.iter().map(|row| {
        let by = row.by.map(|number| format!("  by {number}"));
        (format!("{} {}", row.sign, row.term), by.unwrap_or_default())
    })
}

/// The evidence of an answer that is not a proof.
pub(super) fn satisfaction(solved: Solved) -> Vec<String> {
    match &solved.answer.evidence {
        Evidence::FiniteModel(found) => model(&Model::of(solved.problem, found)),
        Evidence::SourceModel(found) => model(&Model::of_source(found)),
        Evidence::NumericModel(found) => model(&Model::of_numeric(solved.problem, &found.model)),
        Evidence::Saturation(found) => saturation(found),
        Evidence::Assurance(procedure) => vec![format!("Decided by {procedure}.")],
        Evidence::Proof(_) => Vec::new(),
    }
}

fn saturation(saturation: &Saturation) -> Vec<String> {
    let mut lines = vec!["Nothing new follows from these clauses, and none is empty.".to_owned()];
    lines.extend(saturation.calculus.iter().map(|line| one_line(line)));
    lines.push(String::new());
    let digits = saturation.set.clauses.len().to_string().len();
    for (at, (clause, _)) in saturation.set.clauses.iter().enumerate() {
        let clause = Statement::Clause(clause.clone());
        let text = Notation::of(&saturation.set.signature, &clause, &Default::default(), false)
            .statement(&clause);
        lines.push(format!("{:digits$}. {text}", at + 1));
    }
    lines
}

fn model(model: &Model) -> Vec<String> {
    let mut lines = Vec::new();
    for domain in &model.domains {
        let sort = if domain.sort == "$i" { "Domain".into() } else { word(&domain.sort) };
        lines.push(format!("{sort} = {{{}}}", domain.elements.join(", ")));
    }
    let (constants, others): (Vec<&Table>, _) =
        model.tables.iter().partition(|table| table.arguments.is_empty());
    lines.extend(constants.first().map(|_| String::new()));
    lines.extend(constants.iter().map(|t| format!("{} = {}", word(&t.symbol), t.value(&[]))));
    for table in others {
        lines.push(String::new());
        lines.extend(grid(model, table).unwrap_or_else(|| listing(table)));
    }
    lines.iter().skip_while(|line| line.is_empty()).map(|line| one_line(line)).collect()
}

/// A symbol of one or two arguments: the last argument runs across, and the first of two down.
fn grid(model: &Model, table: &Table) -> Option<Vec<String>> {
    let elements = |sort: &String| Some(&model.domains.iter().find(|d| d.sort == *sort)?.elements);
    let (down, across): (Vec<Option<&str>>, _) = match &table.arguments[..] {
        [only] => (vec![None], elements(only)?),
        [first, last] => (elements(first)?.iter().map(|e| Some(&**e)).collect(), elements(last)?),
        _ => return None,
    };
    if down.len() * across.len() > LARGEST_GRID {
        return None;
    }
    let name = word(&table.symbol);
    let mut rows = vec![(&*name, across.iter().map(|element| &**element).collect::<Vec<_>>())];
    for first in down {
        let value = |last| table.value(&first.into_iter().chain([last]).collect::<Vec<_>>());
        rows.push((first.unwrap_or_default(), across.iter().map(|last| value(last)).collect()));
    }
    let margin = rows.iter().map(|(label, _)| width(label)).max()?;
    let cell = rows.iter().flat_map(|(_, cells)| cells).map(|text| width(text)).max()?;
    if margin + 3 + (cell + 1) * across.len() > PAGE {
        return None;
    }
    let pad = |text: &str, to: usize| format!("{text}{} ", " ".repeat(to - width(text)));
    let show = |(label, cells): &(&str, Vec<&str>)| {
        pad(label, margin) + "│ " + &cells.iter().map(|text| pad(text, cell)).collect::<String>()
    };
    let mut lines: Vec<String> = rows.iter().map(show).collect();
    lines.insert(1, "─".repeat(margin + 1) + "┼" + &"─".repeat((cell + 1) * across.len()));
    Some(lines)
}

fn listing(table: &Table) -> Vec<String> {
    let name = word(&table.symbol);
    let rows = table.rows.iter().map(|(at, value)| format!("{name}({}) = {value}", at.join(", ")));
    let place = if table.rows.is_empty() { "everywhere" } else { "elsewhere" };
    let general: Vec<String> = (0..table.arguments.len()).map(Notation::letter).collect();
    rows.chain([format!("{name}({}) = {}, {place}", general.join(", "), table.default)]).collect()
}
