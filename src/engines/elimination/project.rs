//! Removes a block of existential quantifiers. What all methods share is here: the quantifiers go
//! into each case and past what does not have them, and an equation is solved for its variable.

use super::matrix::{Cases, Matrix, Name};
use super::simplify::simplify;
use super::{EliminationMethod, Failure, cooper, dense_order, ferrante_rackoff, fourier_motzkin};
use crate::control::budget::{Meter, Stop};
use crate::engines::arithmetic::{Linear, Rational, Relation};
use crate::language::Quantifier;

/// The deepest that case splits may nest.
const NESTING_LIMIT: usize = 400;
/// The bytes that a formula holds for each tick of its cost, at most.
const BYTES_PER_TICK: usize = 8;
/// The variables whose cases are counted before one is chosen.
const CANDIDATES: usize = 16;

pub(super) struct Projector<'a> {
    pub(super) method: EliminationMethod,
    pub(super) meter: &'a mut Meter,
}

impl Projector<'_> {
    /// Pays for a pass over a formula.
    pub(super) fn account(&mut self, matrix: &Matrix) -> Result<u64, Stop> {
        let cost = matrix.cost();
        self.meter.spend(cost)?;
        self.meter.hold(cost as usize * BYTES_PER_TICK).map(|()| cost)
    }

    /// The names are sorted. `Failure::Mixed` is for one that is compared with a wider sort.
    pub(super) fn exists(&mut self, names: &[Name], matrix: Matrix) -> Result<Matrix, Failure> {
        self.project(names, matrix, 0)
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        names: &[Name],
        matrix: Matrix,
    ) -> Result<Matrix, Failure> {
        match quantifier {
            Quantifier::Exists => self.exists(names, matrix),
            Quantifier::Forall => Ok(self.exists(names, matrix.negated())?.negated()),
        }
    }

    fn project(&mut self, names: &[Name], matrix: Matrix, depth: usize) -> Result<Matrix, Failure> {
        if depth > NESTING_LIMIT {
            return Err(Stop::Memory.into());
        }
        let bound = |name: &&Name| names.binary_search(name).is_ok();
        let (mut free, mut matrix) = (Vec::new(), matrix);
        let rest = loop {
            self.account(&matrix)?;
            matrix = simplify(matrix);
            if let Matrix::Junction(false, cases) = matrix {
                break self.each(names, Box::new(cases.into_iter()), depth)?;
            }
            let (inner, outer): (Vec<_>, Vec<_>) = (matrix.conjuncts().iter().cloned())
                .partition(|part| part.terms().flat_map(Linear::unknowns).any(|n| bound(&n)));
            free.extend(outer);
            matrix = Matrix::junction(true, inner);
            if matches!(matrix, Matrix::Junction(false, _)) {
                continue;
            }
            // Wider sorts go first, since they may be compared with narrower ones.
            let mut present: Vec<Name> =
                matrix.terms().flat_map(Linear::unknowns).filter(bound).copied().collect();
            let Some(sort) = present.iter().map(|name| name.sort).max() else { break matrix };
            present.retain(|name| name.sort == sort);
            present.sort();
            present.dedup();
            for term in matrix.terms().filter(|term| term.unknowns().any(|name| name.sort > sort)) {
                if let Some(name) = term.unknowns().find(|name| present.binary_search(name).is_ok())
                {
                    return Err(Failure::Mixed(*name));
                }
            }
            if let Some(solved) = solve_equation(&present, &matrix) {
                matrix = solved;
                continue;
            }
            let name = self.choose(&present, &matrix)?;
            let cases = self.cases(name, &matrix);
            break self.each(names, cases, depth)?;
        };
        Ok(Matrix::junction(true, free.into_iter().chain([rest])))
    }

    fn each(&mut self, names: &[Name], cases: Cases, depth: usize) -> Result<Matrix, Failure> {
        let (mut results, mut size) = (Vec::new(), 0);
        for case in cases {
            let result = self.project(names, case, depth + 1)?;
            match result.as_truth() {
                Some(true) => return Ok(result),
                Some(false) => continue,
                None => size += self.account(&result)? as usize,
            }
            self.meter.hold(size * BYTES_PER_TICK)?;
            results.push(result);
        }
        Ok(simplify(Matrix::junction(false, results)))
    }

    /// The variable that gives the fewest cases.
    fn choose(&mut self, names: &[Name], matrix: &Matrix) -> Result<Name, Stop> {
        let names = &names[..names.len().min(CANDIDATES)];
        self.meter.spend(matrix.cost() * names.len() as u64)?;
        let cases = |name: &&Name| match name.is_integer() {
            true => cooper::plan(**name, matrix).0,
            false => Rational::from(matrix.boundaries(**name).len() as i32),
        };
        Ok(*names.iter().min_by_key(cases).expect("a variable occurs"))
    }

    fn cases<'a>(&mut self, name: Name, matrix: &'a Matrix) -> Cases<'a> {
        let only_bounds = || matrix.conjuncts().iter().all(|p| fourier_motzkin::is_bound(name, p));
        self.meter.charge(matrix.cost());
        match self.method {
            _ if name.is_integer() => cooper::eliminate(name, matrix),
            EliminationMethod::FerranteRackoff => ferrante_rackoff::eliminate(name, matrix),
            EliminationMethod::FourierMotzkin => fourier_motzkin::eliminate(name, matrix),
            EliminationMethod::Auto if matrix.conjuncts().len() <= 6 && only_bounds() => {
                fourier_motzkin::eliminate(name, matrix)
            }
            _ => dense_order::eliminate(name, matrix),
        }
    }
}

/// Uses up a conjunct that is an equation, for the variable with the smallest coefficient.
fn solve_equation(names: &[Name], matrix: &Matrix) -> Option<Matrix> {
    let equations = matrix.conjuncts().iter().filter_map(|part| match part {
        Matrix::Compare(c) if c.relation == Relation::ZERO => Some(&c.linear),
        _ => None,
    });
    let choices = equations.flat_map(|linear| linear.summands.iter().map(move |s| (linear, s)));
    let (linear, (name, _)) = choices
        .filter(|(_, (name, _))| names.binary_search(name).is_ok())
        .min_by_key(|(_, (_, coefficient))| coefficient.abs())?;
    let value = linear.root(name)?;
    Some(match name.is_integer() {
        true => cooper::at(*name, &value, matrix),
        false => matrix.substituted(*name, &value),
    })
}
