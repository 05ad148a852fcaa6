//! Ferrante and Rackoff's method, for rationals and reals. The values of `x` that satisfy a
//! formula form intervals. Each is unbounded, or holds one of its ends, or holds the midpoint of
//! a strict lower and a strict upper bound.
//! See `FR75` in the bibliography.

use std::cmp::Ordering;

use super::matrix::{Cases, Matrix, Name};
use crate::engines::arithmetic::Rational;

pub(super) fn eliminate(name: Name, matrix: &Matrix) -> Cases<'_> {
    let (open, closed): (Vec<_>, Vec<_>) =
        matrix.boundaries(name).into_iter().partition(|(_, relation)| relation.is_strict());
    let [lower, upper] = [Ordering::Greater, Ordering::Less].map(|side| {
        let ends = open.iter().filter(|(_, relation)| relation.allows(side));
        ends.map(|(end, _)| end.scaled(&Rational::Small(1, 2))).collect::<Vec<_>>()
    });
    let midpoints = lower.into_iter().flat_map(move |low| {
        upper.clone().into_iter().map(move |high| high.plus(&low, &Rational::ONE))
    });
    let points = closed.into_iter().map(|(end, _)| end).chain(midpoints);
    let unbounded = [Ordering::Less, Ordering::Greater].map(|side| matrix.at_infinity(name, side));
    Box::new(unbounded.into_iter().chain(points.map(move |at| matrix.substituted(name, &at))))
}
