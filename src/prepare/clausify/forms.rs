//! The textbook normal forms of one formula, from the clausifier's passes but with no naming.

use rustc_hash::FxHashSet;

use super::{NewSymbols, distribute, literals, miniscope, normal_form, simplify, skolemize};
use crate::control::budget::{Meter, Stop};
use crate::language::{Formula, Literal, Quantifier, Signature, Substitution, Symbol, Variable};

/// A shape for formulas. All but the last are equivalent to what they are made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NormalForm {
    /// Only `&`, `|` and quantifiers, over literals
    Negation,
    /// Quantifiers, then a conjunction of disjunctions of literals
    Conjunctive,
    /// Quantifiers, then a disjunction of conjunctions of literals
    Disjunctive,
    /// Quantifiers, then a formula in negation normal form without any
    Prenex,
    /// A prenex form with Skolem terms in place of the existential variables
    Skolem,
}

#[derive(Clone, Copy)]
struct Size {
    clauses: f64,
    literals: f64,
}

impl NormalForm {
    /// The literals of the form before repeats and tautologies go, in time linear in the formula.
    pub(crate) fn size(self, formula: &Formula) -> f64 {
        let distributes = matches!(self, NormalForm::Conjunctive | NormalForm::Disjunctive);
        let sign = usize::from(self != NormalForm::Disjunctive);
        sizes(&simplify::simplify(formula), distributes)[sign].literals
    }

    /// Skolem symbols are added to the signature.
    pub(crate) fn of(
        self,
        formula: &Formula,
        signature: &mut Signature,
        meter: &mut Meter,
    ) -> Result<Formula, Stop> {
        if self == NormalForm::Disjunctive {
            let dual = Formula::negation(formula.clone());
            let dual = NormalForm::Conjunctive.of(&dual, signature, meter)?;
            return Ok(opposite(&dual));
        }
        let normal = normal_form(formula, meter)?;
        Ok(match self {
            NormalForm::Conjunctive => prefixed(&normal, clauses(&normal, meter)?),
            NormalForm::Prenex => prefixed(&normal, matrix(&normal)),
            NormalForm::Skolem => {
                let scoped = miniscope::miniscope(&normal).unwrap_or(normal);
                let mut symbols = NewSymbols::starting_at(Symbol(signature.symbol_count() as u32));
                let witnesses = skolemize::witnesses(&scoped, &mut symbols, meter)?;
                symbols.declare(signature);
                matrix(&scoped).map_atoms(&mut |atom| witnesses.apply(atom)).closure()
            }
            _ => normal,
        })
    }
}

/// Of the formula's negation, and of the formula.
fn sizes(formula: &Formula, distributes: bool) -> [Size; 2] {
    let and = |one: Size, other: Size| Size {
        clauses: one.clauses + other.clauses,
        literals: one.literals + other.literals,
    };
    let or = |one: Size, other: Size| match distributes {
        true => Size {
            clauses: one.clauses * other.clauses,
            literals: one.literals * other.clauses + other.literals * one.clauses,
        },
        false => and(one, other),
    };
    let parts = formula.parts().iter().map(|part| sizes(part, distributes));
    let joined = parts.reduce(|[not_left, left], [not_right, right]| match formula {
        Formula::And(_) => [or(not_left, not_right), and(left, right)],
        Formula::Or(_) => [and(not_left, not_right), or(left, right)],
        Formula::Implies(_) => [and(left, not_right), or(not_left, right)],
        _ => [
            and(or(not_left, not_right), or(left, right)),
            and(or(not_left, right), or(left, not_right)),
        ],
    });
    let [negative, positive] = joined.unwrap_or([Size { clauses: 1.0, literals: 1.0 }; 2]);
    if let Formula::Not(_) = formula { [positive, negative] } else { [negative, positive] }
}

/// The negation of a formula in negation normal form, with the same variables.
fn opposite(formula: &Formula) -> Formula {
    match formula {
        Formula::Truth(value) => Formula::Truth(!value),
        Formula::Not(atom) => (**atom).clone(),
        Formula::And(parts) => Formula::Or(parts.iter().map(opposite).collect()),
        Formula::Or(parts) => Formula::And(parts.iter().map(opposite).collect()),
        Formula::Quantified(quantifier, bound, body) => {
            Formula::quantified(quantifier.dual(), bound.clone(), opposite(body))
        }
        _ => Formula::negation(formula.clone()),
    }
}

fn matrix(normal: &Formula) -> Formula {
    let flat = |conjunctive| {
        let joined = normal.map_parts(matrix);
        joined.operands(conjunctive).into_iter().cloned().collect()
    };
    match normal {
        Formula::Quantified(_, _, body) => matrix(body),
        Formula::And(_) => Formula::And(flat(true)),
        Formula::Or(_) => Formula::Or(flat(false)),
        _ => normal.clone(),
    }
}

fn clauses(normal: &Formula, meter: &mut Meter) -> Result<Formula, Stop> {
    let (all, choices) = distribute::distribute(normal, &Substitution::default(), meter)?;
    let mut seen = FxHashSet::default();
    let kept = choices
        .iter()
        .filter_map(|choice| {
            literals::tidied(choice.iter().map(|at| all[*at as usize].clone()).collect())
        })
        .filter(|clause| {
            let mut sorted = clause.to_vec();
            sorted.sort_unstable();
            seen.insert(sorted)
        })
        .map(|clause| Formula::disjunction(clause.iter().map(Literal::to_formula).collect()));
    Ok(Formula::conjunction(kept.collect()))
}

/// The matrix under the quantifiers of `normal`. Those of different branches share their blocks, so
/// that the prefix has at most one block more than it must.
fn prefixed(normal: &Formula, matrix: Formula) -> Formula {
    fn gather(formula: &Formula, mut at: usize, blocks: &mut Vec<(Quantifier, Vec<Variable>)>) {
        if let Formula::Quantified(quantifier, bound, _) = formula {
            at += usize::from(blocks.get(at).is_some_and(|(own, _)| own != quantifier));
            if at == blocks.len() {
                blocks.push((*quantifier, Vec::new()));
            }
            blocks[at].1.extend(bound);
        }
        formula.parts().iter().for_each(|part| gather(part, at, blocks));
    }
    let mut blocks = Vec::new();
    gather(normal, 0, &mut blocks);
    let free: FxHashSet<Variable> = matrix.free_variables().into_iter().collect();
    blocks.into_iter().rfold(matrix, |body, (quantifier, mut bound)| {
        bound.retain(|variable| free.contains(variable));
        Formula::quantified(quantifier, bound, body)
    })
}
