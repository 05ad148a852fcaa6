//! Cooper's method, for the integers. Divisibility of `x` repeats with some period. So a formula
//! that holds for some `x` holds far below every term, or within one period above a lower bound.
//! Upper bounds serve in the same way when they give fewer cases.
//! See `Coo72` in the bibliography.

use std::cmp::Ordering;

use super::matrix::{Cases, Matrix, Name};
use crate::engines::arithmetic::{Linear, Rational, Relation};

/// The values `start + i * step` of the variable, for each `i` below `count`.
struct Run {
    start: Linear<Name>,
    step: Rational,
    count: Rational,
}

pub(super) fn period(name: Name, matrix: &Matrix) -> Rational {
    matrix.atoms().fold(Rational::ONE, |period, atom| match atom {
        Matrix::Divides(_, divisor, linear) => match linear.coefficient(&name) {
            Some(coefficient) => period.lcm(&(divisor / &divisor.gcd(coefficient))),
            None => period,
        },
        _ => period,
    })
}

/// The values to try, going from the bounds in a direction, 1 or -1.
fn runs(name: Name, matrix: &Matrix, period: &Rational, direction: &Rational) -> Vec<Run> {
    let run = |(bound, relation): (Linear<Name>, Relation)| {
        let (start, count) = match relation.times(direction) {
            Relation::ZERO => (bound.clone(), Rational::ONE),
            Relation::NONZERO => (bound.clone().shifted(&(period * direction)), Rational::ONE),
            Relation::NONNEGATIVE => (bound.clone(), period * &bound.denominator()),
            _ => return None,
        };
        Some(Run { start, step: direction / &bound.denominator(), count })
    };
    matrix.boundaries(name).into_iter().filter_map(run).collect()
}

/// The direction with fewer cases, and their number.
pub(super) fn plan(name: Name, matrix: &Matrix) -> (Rational, Rational) {
    let period = period(name, matrix);
    let [up, down] = [1, -1].map(Rational::from).map(|direction| {
        let runs = runs(name, matrix, &period, &direction);
        (runs.iter().fold(period.clone(), |sum, run| &sum + &run.count), direction)
    });
    if down.0 < up.0 { down } else { up }
}

pub(super) fn eliminate(name: Name, matrix: &Matrix) -> Cases<'_> {
    let (period, (_, direction)) = (period(name, matrix), plan(name, matrix));
    let far = matrix.at_infinity(name, Ordering::reverse(direction.sign()));
    let residues = if far.mentions(name) { period.clone() } else { Rational::ONE };
    let far = residues.range().map(move |residue| far.substituted(name, &Linear::number(residue)));
    let near = runs(name, matrix, &period, &direction).into_iter().flat_map(move |run| {
        run.count
            .range()
            .map(move |i| at(name, &run.start.clone().shifted(&(&i * &run.step)), matrix))
    });
    Box::new(far.chain(near))
}

/// The formula at a value, which has to be whole.
pub(super) fn at(name: Name, value: &Linear<Name>, matrix: &Matrix) -> Matrix {
    let whole = Matrix::divides(true, &Rational::ONE, value);
    if whole.as_truth() == Some(false) { whole } else { whole.and(matrix.substituted(name, value)) }
}
