//! A signed tableau: numbered lines in an indented tree, or a tree for `forest`.

use rustc_hash::FxHashMap;

use super::{Pen, Piece, Refusal, citing, latex};
use crate::control::budget::deeper;
use crate::transform::Failure;
use crate::transform::textbook::{Fact, Inference, MOST_LINES, Rule, SequentProof};

/// The room between two branches, in characters.
const GAP: usize = 4;

/// The lines down to a split or a cross, each with its reason.
#[derive(Default)]
struct Branch {
    rows: Vec<(Piece, Piece)>,
    cases: Vec<Branch>,
}

struct Writer<'a, 'b> {
    proof: &'a SequentProof,
    pen: &'a mut Pen<'b>,
    lines: FxHashMap<Fact, usize>,
    count: usize,
}

pub(super) fn write(proof: &SequentProof, pen: &mut Pen) -> Result<String, Refusal> {
    let mut writer = Writer { proof, pen, lines: FxHashMap::default(), count: 0 };
    let given =
        proof.given.iter().map(|(fact, source)| writer.row(*fact, writer.pen.source(source)));
    let rows = given.collect::<Result<_, _>>()?;
    let root = writer.branch(rows, &proof.last)?;
    if pen.is_latex {
        let mut body = String::from(
            "\\begin{forest} for tree={align=center, parent anchor=south, child anchor=north}\n",
        );
        let [rows, columns] = forest(&root, &mut body);
        latex::fits(rows, columns, 0)?;
        return Ok(latex::page("forest", &(body + "\\end{forest}\n")));
    }
    let mut rows = Vec::new();
    indent(&root, ["", ""], pen, &mut rows)?;
    Ok(pen.columns(&rows)?)
}

impl Writer<'_, '_> {
    fn row(&mut self, fact: Fact, reason: Piece) -> Result<(Piece, Piece), Failure> {
        self.lines.insert(fact, self.count);
        self.count += 1;
        if self.count > MOST_LINES {
            return Err(Failure::TooLarge);
        }
        let start = format!("{}. {} ", self.count, if fact.is_positive() { "T" } else { "F" });
        let formula = self.pen.formula(self.proof.facts.formula(fact))?;
        Ok((self.pen.words(&start) + &self.pen.inline(formula), reason))
    }

    fn branch(
        &mut self,
        mut rows: Vec<(Piece, Piece)>,
        mut inference: &Inference,
    ) -> Result<Branch, Failure> {
        loop {
            let rule = match inference.rule {
                Rule::Clash | Rule::Absurdity => "×",
                Rule::Parts => "α",
                Rule::Cases => "β",
                Rule::Instance(_) => "γ",
                Rule::Witness(_) => "δ",
                Rule::Reflexivity => "refl",
                Rule::Replacement => "repl",
            };
            let cited = inference.uses.iter().rev().map(|fact| self.lines[fact]);
            let reason = self.pen.words(&citing(rule, cited));
            let [(added, above)] = &inference.above[..] else {
                let case = |(added, above): &(Vec<Fact>, Inference)| {
                    let first = self.row(added[0], reason.clone())?;
                    deeper(|| self.branch(vec![first], above))
                };
                let cases: Vec<Branch> =
                    inference.above.iter().map(case).collect::<Result<_, _>>()?;
                rows.extend(cases.is_empty().then(|| (reason, Piece::default())));
                return Ok(Branch { rows, cases });
            };
            for fact in added {
                rows.push(self.row(*fact, reason.clone())?);
            }
            inference = above;
        }
    }
}

/// The margins are those of the first row and of the others.
fn indent(
    branch: &Branch,
    [first, margin]: [&str; 2],
    pen: &mut Pen,
    rows: &mut Vec<(String, String)>,
) -> Result<(), Failure> {
    for (at, (line, reason)) in branch.rows.iter().enumerate() {
        pen.count(margin.len())?;
        rows.push((
            [if at == 0 { first } else { margin }, &line.text].concat(),
            reason.text.clone(),
        ));
    }
    branch.cases.iter().enumerate().try_for_each(|(at, case)| {
        let marks =
            if at + 1 == branch.cases.len() { ["└─ ", "   "] } else { ["├─ ", "│  "] };
        let [first, others] = marks.map(|mark| [margin, mark].concat());
        deeper(|| indent(case, [&first, &others], pen, rows))
    })
}

/// Gives the rows and the columns that it takes.
fn forest(branch: &Branch, out: &mut String) -> [usize; 2] {
    let row = |(line, reason): &(Piece, Piece)| match reason.width {
        0 => line.text.clone(),
        _ => format!("{}\\quad({})", line.text, reason.text),
    };
    *out += &format!("[{{{}}}\n", branch.rows.iter().map(row).collect::<Vec<_>>().join("\\\\\n"));
    let below = branch.cases.iter().map(|case| deeper(|| forest(case, out)));
    let [rows, columns] = below.fold([0, 0], |all, own| [all[0].max(own[0]), all[1] + own[1]]);
    *out += "]\n";
    let widest = branch.rows.iter().map(|(line, reason)| line.width + reason.width + GAP).max();
    [rows + branch.rows.len() + 1, columns.max(widest.unwrap_or(0))]
}
