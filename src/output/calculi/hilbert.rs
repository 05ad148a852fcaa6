//! A Hilbert proof: numbered lines, or the rows of a `longtable`.

use super::{Pen, Refusal, citing, latex, numbered};
use crate::transform::textbook::hilbert::{self, Reason};
use crate::transform::textbook::{SequentProof, natural};

const PREAMBLE: &str =
    "{article}\n\\usepackage[landscape, margin=15mm]{geometry}\n\\usepackage{array, longtable}";
const COLUMNS: &str = "r >{\\raggedright\\arraybackslash}p{0.75\\textwidth} l";

pub(super) fn write(proof: &SequentProof, pen: &mut Pen) -> Result<String, Refusal> {
    let (lines, mut rows) = (hilbert::lines(&natural::lines(proof)?)?, Vec::new());
    for (at, line) in lines.iter().enumerate() {
        let (number, mut formula) = (numbered(at, lines.len()), pen.formula(&line.formula)?);
        let reason = match &line.reason {
            Reason::Given(source) => pen.source(source),
            Reason::Axiom(name) => pen.words(&format!("axiom {name}")),
            Reason::Rule(rule, from) => pen.words(&citing(rule, from.clone())),
        };
        if pen.is_latex {
            latex::fits(0, formula.width + reason.width, 0)?;
            formula.text = formula.text.replace(", ", ",\\allowbreak ");
        }
        let between = if pen.is_latex { " & " } else { " " };
        rows.push((number + between + &pen.inline(formula).text, reason.text));
    }
    if !pen.is_latex {
        return Ok(pen.columns(&rows)?);
    }
    let rows: String =
        rows.iter().map(|(left, reason)| format!("{left} & {reason} \\\\\n")).collect();
    let body = format!("\\begin{{longtable}}{{{COLUMNS}}}\n{rows}\\end{{longtable}}\n");
    Ok(latex::document(PREAMBLE, &body))
}
