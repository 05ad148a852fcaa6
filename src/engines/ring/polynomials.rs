//! Polynomials over numbered monomials, whose products keep their order and their brackets.

use rustc_hash::FxHashMap;

use super::lattice::{Vector, add};
use super::laws::{Operations, Shape};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::Term;

/// By the number of a factor that is no product, how often a monomial has it.
pub(super) type Degree = Vector;

pub(super) fn is_within(degree: &Degree, bound: &Degree) -> bool {
    degree.iter().all(|(factor, count)| bound.get(factor).is_some_and(|most| count <= most))
}

pub(super) struct Monomials {
    pub(super) operations: Operations,
    pub(super) terms: Vec<Term>,
    pub(super) degrees: Vec<Degree>,
    factors: FxHashMap<Term, u32>,
    products: FxHashMap<[u32; 2], u32>,
}

impl Monomials {
    pub(super) fn new(operations: Operations) -> Monomials {
        let (terms, degrees, factors, products) = Default::default();
        Monomials { operations, terms, degrees, factors, products }
    }

    pub(super) fn product(&mut self, left: u32, right: u32) -> u32 {
        *self.products.entry([left, right]).or_insert_with(|| {
            let (left, right) = (left as usize, right as usize);
            let mut degree = self.degrees[left].clone();
            add(&mut degree, 1, &self.degrees[right]);
            self.degrees.push(degree);
            self.terms.push(self.operations.product(&self.terms[left], &self.terms[right]));
            self.terms.len() as u32 - 1
        })
    }

    pub(super) fn polynomial(&mut self, term: &Term, meter: &mut Meter) -> Result<Vector, Stop> {
        let mut sum = Vector::new();
        meter.spend(ticks::RING_TERM)?;
        match self.operations.shape(term) {
            Shape::Zero => {}
            Shape::Minus(inner) => add(&mut sum, -1, &self.polynomial(inner, meter)?),
            Shape::Sum(left, right) => {
                sum = self.polynomial(left, meter)?;
                add(&mut sum, 1, &self.polynomial(right, meter)?);
            }
            Shape::Product(left, right) => {
                let (left, right) = (self.polynomial(left, meter)?, self.polynomial(right, meter)?);
                for (own, factor) in left {
                    meter.spend(ticks::RING_TERM * right.len() as u64)?;
                    meter.hold(self.bytes())?;
                    let row =
                        right.iter().map(|(other, value)| (self.product(own, *other), *value));
                    add(&mut sum, factor, &row.collect());
                }
            }
            Shape::Other => {
                let number = *self.factors.entry(term.clone()).or_insert_with(|| {
                    self.degrees.push(Degree::from([(self.terms.len() as u32, 1)]));
                    self.terms.push(term.clone());
                    self.terms.len() as u32 - 1
                });
                sum.insert(number, 1);
            }
        }
        Ok(sum)
    }

    /// The least degree within which all the monomials are.
    pub(super) fn degree(&self, polynomial: &Vector) -> Degree {
        let mut degree = Degree::new();
        for (factor, count) in polynomial.keys().flat_map(|own| &self.degrees[*own as usize]) {
            let entry = degree.entry(*factor).or_default();
            *entry = (*entry).max(*count);
        }
        degree
    }

    /// All monomials within a degree, the shortest first.
    pub(super) fn within(&mut self, bound: &Degree, meter: &mut Meter) -> Result<Vec<u32>, Stop> {
        let mut by_length: Vec<Vec<u32>> = vec![Vec::new(), bound.keys().copied().collect()];
        for length in 2..=bound.values().sum::<i64>() as usize {
            let mut found = Vec::new();
            for (part, &left) in
                (1..length).flat_map(|at| by_length[at].iter().map(move |own| (at, own)))
            {
                let mut room = bound.clone();
                add(&mut room, -1, &self.degrees[left as usize]);
                meter.spend(ticks::RING_ROW.of(4 * by_length[length - part].len()))?;
                meter.hold(self.bytes())?;
                for &right in &by_length[length - part] {
                    if is_within(&self.degrees[right as usize], &room) {
                        meter.charge(ticks::RING_TERM);
                        found.push(self.product(left, right));
                    }
                }
            }
            by_length.push(found);
        }
        Ok(by_length.concat())
    }

    pub(super) fn bytes(&self) -> usize {
        300 * self.terms.len()
    }
}
