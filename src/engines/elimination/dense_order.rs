//! Dense linear orders without end points. If some `x` satisfies a formula, then one does that is
//! below every term, or equal to a weak lower bound, or just above a strict one. How such a point
//! compares with any term follows from the order alone, so no arithmetic is brought in.

use std::cmp::Ordering;

use super::matrix::{Cases, Matrix, Name};
use crate::engines::arithmetic::{Linear, Relation};

pub(super) fn eliminate(name: Name, matrix: &Matrix) -> Cases<'_> {
    let points =
        matrix.boundaries(name).into_iter().filter_map(move |(bound, relation)| match relation {
            Relation::ZERO | Relation::NONNEGATIVE => Some(matrix.substituted(name, &bound)),
            Relation::NONZERO | Relation::POSITIVE => Some(just_above(name, &bound, matrix)),
            _ => None,
        });
    Box::new(std::iter::once(matrix.at_infinity(name, Ordering::Less)).chain(points))
}

fn just_above(name: Name, bound: &Linear<Name>, matrix: &Matrix) -> Matrix {
    matrix.map_comparisons(name, &|constraint, relation| {
        let other = constraint.linear.root(&name).expect("the comparison has the variable");
        match (relation.allows(Ordering::Less), relation.allows(Ordering::Greater)) {
            (true, false) => Matrix::compare(bound.minus(&other), Relation::NEGATIVE),
            (false, true) => Matrix::compare(bound.minus(&other), Relation::NONNEGATIVE),
            (either, _) => Matrix::truth(either),
        }
    })
}
