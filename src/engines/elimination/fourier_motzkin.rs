//! Fourier-Motzkin elimination, for rationals and reals. In a conjunction of inequalities, some
//! `x` lies between its bounds exactly if each lower bound is below each upper one. Any other
//! formula is first split into cases.

use std::cmp::Ordering;

use super::matrix::{Cases, Matrix, Name};
use crate::engines::arithmetic::Relation;

/// Cases without the variable, or cases that are closer to conjunctions of inequalities.
pub(super) fn eliminate(name: Name, matrix: &Matrix) -> Cases<'_> {
    let conjuncts = matrix.conjuncts();
    if let Some(at) = conjuncts.iter().position(|part| !is_bound(name, part)) {
        let rest = conjuncts[..at].iter().chain(&conjuncts[at + 1..]).cloned();
        let cases = alternatives(&conjuncts[at]).into_iter();
        return Box::new(cases.map(move |case| Matrix::junction(true, rest.clone().chain([case]))));
    }
    let (lower, upper): (Vec<_>, Vec<_>) =
        matrix.boundaries(name).into_iter().partition(|(_, r)| r.allows(Ordering::Greater));
    let rest = conjuncts.iter().filter(|part| !part.mentions(name)).cloned();
    let pairs = lower.iter().flat_map(|(low, above)| {
        upper.iter().map(move |(high, below)| {
            let strict = above.is_strict() || below.is_strict();
            let relation = if strict { Relation::POSITIVE } else { Relation::NONNEGATIVE };
            Matrix::compare(high.minus(low), relation)
        })
    });
    Box::new(std::iter::once(Matrix::junction(true, rest.chain(pairs))))
}

/// Whether a conjunct is an inequality or does not have the variable.
pub(super) fn is_bound(name: Name, part: &Matrix) -> bool {
    matches!(part, Matrix::Compare(c) if c.relation.is_inequality()) || !part.mentions(name)
}

/// The caller has used up the equations, so a comparison here is a disequation.
fn alternatives(part: &Matrix) -> Vec<Matrix> {
    match part {
        Matrix::Junction(_, parts) => parts.clone(),
        atom => {
            let sides = [Relation::NEGATIVE, Relation::POSITIVE];
            atom.terms().flat_map(|term| sides.map(|r| Matrix::compare(term.clone(), r))).collect()
        }
    }
}
