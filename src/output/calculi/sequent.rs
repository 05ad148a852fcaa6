//! The sequent calculus: numbered sequents from the axioms down, or a tree for `ebproof`.

use super::{Pen, Piece, Refusal, citing, latex, numbered};
use crate::control::budget::deeper;
use crate::language::{Formula, Quantifier};
use crate::transform::Failure;
use crate::transform::textbook::{Fact, Inference, Rule, SequentProof};

/// The room between two premises, in characters.
const GAP: usize = 4;

struct Line {
    sequent: Piece,
    rule: &'static str,
    side: &'static str,
    terms: Option<Piece>,
    premises: Vec<usize>,
}

pub(super) fn write(proof: &SequentProof, pen: &mut Pen) -> Result<String, Refusal> {
    let mut lines = Vec::new();
    let given: Vec<Fact> = proof.given.iter().map(|(fact, _)| *fact).collect();
    add(proof, (&proof.last, &given), pen, &mut lines)?;
    let label = |line: &Line, premises: &[usize]| {
        let rule = pen.words(&citing(&format!("{}{}", line.rule, line.side), premises.to_vec()));
        match &line.terms {
            Some(terms) => rule + &pen.words(" with ") + &pen.inline(terms.clone()),
            None => rule,
        }
    };
    if !pen.is_latex {
        let row = |(at, line): (usize, &Line)| {
            let left = format!("{} {}", numbered(at, lines.len()), line.sequent.text);
            (left, label(line, &line.premises).text)
        };
        let rows: Vec<_> = lines.iter().enumerate().map(row).collect();
        return Ok(pen.columns(&rows)?);
    }
    let (mut body, mut sizes) = (String::from("\\begin{prooftree}\n"), Vec::<[usize; 2]>::new());
    for line in &lines {
        let (count, label) = (line.premises.len(), label(line, &[]));
        body += &format!("\\infer{{{count}}}[{{{}}}]{{{}}}\n", label.text, line.sequent.text);
        let above = line.premises.iter().map(|at| sizes[*at]);
        let [rows, columns] =
            above.fold([0, 0], |all, own| [all[0].max(own[0]), all[1] + own[1] + GAP]);
        sizes.push([
            rows + 1,
            (columns.saturating_sub(GAP) + 1).max(line.sequent.width + label.width),
        ]);
    }
    sizes.iter().try_for_each(|[rows, columns]| latex::fits(*rows, *columns, 0))?;
    Ok(latex::page("ebproof", &(body + "\\end{prooftree}\n")))
}

/// Gives the place of the inference's own line.
fn add(
    proof: &SequentProof,
    (inference, sequent): (&Inference, &[Fact]),
    pen: &mut Pen,
    lines: &mut Vec<Line>,
) -> Result<usize, Failure> {
    let above = inference.above.iter();
    let premises = above.map(|(_, own)| deeper(|| add(proof, (own, &own.sequent), pen, lines)));
    let premises = premises.collect::<Result<_, _>>()?;
    let mut side = |sign: bool| {
        let own = sequent.iter().filter(|fact| fact.is_positive() == sign);
        let formulas = own.map(|fact| pen.formula(proof.facts.formula(*fact)));
        let formulas = formulas.collect::<Result<Vec<_>, _>>()?;
        Ok::<_, Failure>(Piece::join(formulas, &pen.sign(", ")))
    };
    let (left, right) = (side(true)?, side(false)?);
    let sides = [left, pen.sign("⊢"), right].into_iter().filter(|own| own.width > 0);
    let sequent = Piece::join(sides, &pen.sign(" "));
    let (rule, side) = match (&inference.rule, inference.uses.first()) {
        (Rule::Clash, _) => ("axiom", ""),
        (Rule::Replacement, _) => ("repl", ""),
        (_, None) => ("refl", ""),
        (_, Some(principal)) => {
            (sign(proof.facts.formula(*principal)), if principal.is_positive() { "L" } else { "R" })
        }
    };
    let terms = match &inference.rule {
        Rule::Instance(terms) | Rule::Witness(terms) => Some(pen.terms(terms)?),
        _ => None,
    };
    lines.push(Line { sequent, rule, side, terms, premises });
    Ok(lines.len() - 1)
}

fn sign(formula: &Formula) -> &'static str {
    match formula {
        Formula::Truth(true) => "⊤",
        Formula::Truth(false) => "⊥",
        Formula::Atom(_) => unreachable!("no rule takes an atom apart"),
        Formula::Not(_) => "¬",
        Formula::And(_) => "∧",
        Formula::Or(_) => "∨",
        Formula::Implies(_) => "→",
        Formula::Iff(_) => "↔",
        Formula::Quantified(Quantifier::Forall, ..) => "∀",
        Formula::Quantified(Quantifier::Exists, ..) => "∃",
    }
}
