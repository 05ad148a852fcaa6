//! Normal forms with their proofs. A normal form is a list `m1 + (m2 + (... + 0))` of monomials in
//! order, each perhaps negated. A coefficient is a repetition.

use super::laws::{Law, Ring, Shape};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::Term;
use crate::language::evidence::Instance;

/// A list is as deep as it is long, so a longer one counts as too large for the memory.
const LONGEST_LIST: usize = 500;

/// Each method gives a term's normal form, and notes instances that make the two congruent.
pub(super) struct Normaliser<'a> {
    pub(super) ring: &'a Ring,
    pub(super) instances: Vec<Instance>,
    pub(super) meter: &'a mut Meter,
}

impl Normaliser<'_> {
    pub(super) fn note(&mut self, law: Law, images: &[&Term]) -> Result<(), Stop> {
        self.instances.push(self.ring.instance(law, images));
        self.meter.hold(200 * self.instances.len())?;
        self.meter.spend(ticks::RING_STEP)
    }

    pub(super) fn normal(&mut self, term: &Term) -> Result<Term, Stop> {
        match self.ring.operations.shape(term) {
            Shape::Zero => Ok(term.clone()),
            Shape::Minus(inner) => self.normal(inner).and_then(|own| self.minus(&own)),
            Shape::Sum(left, right) => {
                let (left, right) = (self.normal(left)?, self.normal(right)?);
                self.sum(&left, &right)
            }
            Shape::Product(left, right) => {
                let (left, right) = (self.normal(left)?, self.normal(right)?);
                self.product(&left, &right)
            }
            Shape::Other => self.single(term),
        }
    }

    fn single(&mut self, summand: &Term) -> Result<Term, Stop> {
        self.note(Law::PlusZero, &[summand])?;
        Ok(self.ring.operations.sum(summand, &self.ring.operations.zero()))
    }

    fn split<'t>(&self, list: &'t Term) -> Option<(&'t Term, &'t Term)> {
        match self.ring.operations.shape(list) {
            Shape::Sum(first, rest) => Some((first, rest)),
            _ => None,
        }
    }

    /// A summand's monomial, and whether it is negated.
    fn signed<'t>(&self, summand: &'t Term) -> (&'t Term, bool) {
        match self.ring.operations.shape(summand) {
            Shape::Minus(monomial) => (monomial, true),
            _ => (summand, false),
        }
    }

    fn opposite(&mut self, summand: &Term) -> Result<Term, Stop> {
        let (monomial, true) = self.signed(summand) else {
            return Ok(self.ring.operations.minus(summand));
        };
        self.note(Law::MinusMinus, &[monomial])?;
        Ok(monomial.clone())
    }

    pub(super) fn minus(&mut self, list: &Term) -> Result<Term, Stop> {
        let Some((first, rest)) = self.split(list) else {
            return self.note(Law::MinusZero, &[]).map(|()| list.clone());
        };
        self.note(Law::MinusSum, &[first, rest])?;
        Ok(self.ring.operations.sum(&self.opposite(first)?, &self.minus(rest)?))
    }

    pub(super) fn sum(&mut self, left: &Term, right: &Term) -> Result<Term, Stop> {
        let tails = |list| std::iter::successors(self.split(list), |(_, rest)| self.split(rest));
        let length = tails(left).chain(tails(right)).count();
        self.meter.charge(length as u64);
        if length > LONGEST_LIST { Err(Stop::Memory) } else { self.merge(left, right) }
    }

    fn merge(&mut self, left: &Term, right: &Term) -> Result<Term, Stop> {
        let Some((first, rest)) = self.split(left) else {
            return self.note(Law::ZeroPlus, &[right]).map(|()| right.clone());
        };
        let (monomial, is_negated) = self.signed(first);
        if self.split(right).is_none_or(|(other, _)| self.signed(other).0 < monomial) {
            self.note(Law::Commute, &[left, right])?;
            return self.merge(right, left);
        }
        self.note(Law::Associate, &[first, rest, right])?;
        let merged = self.merge(rest, right)?;
        match self.split(&merged) {
            Some((next, rest)) if self.signed(next) == (monomial, !is_negated) => {
                self.note(
                    if is_negated { Law::CancelNegative } else { Law::Cancel },
                    &[monomial, rest],
                )?;
                Ok(rest.clone())
            }
            _ => Ok(self.ring.operations.sum(first, &merged)),
        }
    }

    fn product(&mut self, left: &Term, right: &Term) -> Result<Term, Stop> {
        let Some((first, rest)) = self.split(left) else {
            return self.note(Law::ZeroTimes, &[right]).map(|()| left.clone());
        };
        self.note(Law::SumTimes, &[first, rest, right])?;
        let (first, rest) = (self.scaled(first, right)?, self.product(rest, right)?);
        self.sum(&first, &rest)
    }

    fn scaled(&mut self, summand: &Term, list: &Term) -> Result<Term, Stop> {
        let Some((first, rest)) = self.split(list) else {
            return self.note(Law::TimesZero, &[summand]).map(|()| list.clone());
        };
        self.note(Law::TimesSum, &[summand, first, rest])?;
        let first = self.signed_product(summand, first)?;
        let (first, rest) = (self.single(&first)?, self.scaled(summand, rest)?);
        self.sum(&first, &rest)
    }

    fn signed_product(&mut self, left: &Term, right: &Term) -> Result<Term, Stop> {
        let (law, left, right) = match (self.signed(left), self.signed(right)) {
            ((monomial, true), _) => (Law::MinusTimes, monomial, right),
            (_, (monomial, true)) => (Law::TimesMinus, left, monomial),
            _ => return Ok(self.ring.operations.product(left, right)),
        };
        self.note(law, &[left, right])?;
        self.signed_product(left, right).and_then(|own| self.opposite(&own))
    }
}
