//! Natural deduction: lines with a bar for each open assumption, or the same for `lplfitch`.

use super::{Pen, Piece, Refusal, latex, numbered};
use crate::transform::textbook::SequentProof;
use crate::transform::textbook::natural::{self, Citation, Line, Reason};

/// The width of a character and of a subproof's margin, in points.
const CHARACTER: usize = 6;
const MARGIN: usize = 14;

pub(super) fn write(proof: &SequentProof, pen: &mut Pen) -> Result<String, Refusal> {
    let lines = natural::lines(proof)?;
    let formulas = lines.iter().map(|line| pen.formula(&line.formula));
    let formulas: Vec<Piece> = formulas.collect::<Result<_, _>>()?;
    if pen.is_latex {
        return fitch(&lines, &formulas, pen);
    }
    let mut rows = Vec::new();
    for (at, (line, formula)) in lines.iter().zip(&formulas).enumerate() {
        let margin = match line.reason {
            Reason::Assumption => "│ ".repeat(line.depth - 1) + "┌ ",
            _ => "│ ".repeat(line.depth),
        };
        pen.count(margin.len())?;
        let left = format!("{} {margin}{}", numbered(at, lines.len()), formula.text);
        rows.push((left, reason(line, pen).text));
    }
    Ok(pen.columns(&rows)?)
}

fn reason(line: &Line, pen: &Pen) -> Piece {
    let cited = |citation: &Citation| match citation {
        Citation::Line(at) => (at + 1).to_string(),
        Citation::Subproof(first, last) => format!("{}–{}", first + 1, last + 1),
    };
    match &line.reason {
        Reason::Given(source) => pen.source(source),
        Reason::Assumption => pen.words("assumption"),
        Reason::Rule(rule, from) => {
            let from: Vec<String> = from.iter().map(cited).collect();
            pen.words(format!("{rule} {}", from.join(", ")).trim_end())
        }
    }
}

fn fitch(lines: &[Line], formulas: &[Piece], pen: &Pen) -> Result<String, Refusal> {
    let levels = lines.iter().map(|line| line.depth).max().unwrap_or(0);
    let columns = formulas.iter().map(|formula| formula.width).max().unwrap_or(0);
    let reasons = lines.iter().map(|line| reason(line, pen).width).max().unwrap_or(0);
    latex::fits(lines.len(), columns + 2 * reasons, levels)?;
    let width = CHARACTER * (columns + 8) + MARGIN * levels;
    let mut body = format!("\\setlength{{\\fitchprfwidth}}{{{width}pt}}%\n\\fitchprf{{");
    let (mut depth, mut is_given, mut separator) = (0, true, "");
    for (at, (line, formula)) in lines.iter().zip(formulas).enumerate() {
        if is_given && !matches!(line.reason, Reason::Given(_)) {
            (is_given, separator) = (false, "}{%\n");
        }
        let opens = matches!(line.reason, Reason::Assumption);
        let closed = depth + usize::from(opens) - line.depth;
        body += &if closed > 0 { "}".repeat(closed) + "\n" } else { separator.into() };
        let start = format!("\\pline[{}.]{{{}}}", at + 1, formula.text);
        (body, separator) = match opens {
            true => (body + &format!("\\subproof{{{start}}}{{%\n"), ""),
            false => (body + &format!("{start}[{{{}}}]", reason(line, pen).text), "\\\\\n"),
        };
        depth = line.depth;
    }
    // The reasons in a subproof stick out of its box.
    let inner = lines.iter().filter(|line| line.depth > 0).map(|line| reason(line, pen).width);
    let overhang = CHARACTER * inner.max().unwrap_or(0);
    Ok(latex::page("lplfitch", &format!("{body}}}\\hspace{{{overhang}pt}}\n")))
}
