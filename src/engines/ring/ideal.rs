//! The consequences of identities within a degree: their instances by monomials, their
//! linearisations, and the products of those with monomials.

use std::collections::VecDeque;

use super::lattice::{Lattice, Vector, add};
use super::polynomials::{Degree, Monomials, is_within};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{Instance, StepId};
use crate::language::{Term, Variable};

/// A variable of a higher degree is not linearised.
const MOST_SUMMANDS: usize = 3;

/// A positive unit equation, with the difference of its sides.
pub(super) struct Identity {
    pub(super) step: StepId,
    pub(super) difference: Term,
    pub(super) variables: Vec<Variable>,
}

/// Why a polynomial is zero.
pub(super) enum Reason {
    /// It is the sum of these instances of an identity, each added or subtracted.
    Instances(Vec<(i64, Instance, Term)>),
    /// It is an earlier relation, with a monomial on its left or right.
    Product { relation: usize, monomial: Term, on_left: bool },
}

pub(super) struct Ideal<'a> {
    monomials: Monomials,
    bound: Degree,
    /// The monomials within the bound.
    choices: Vec<u32>,
    lattice: Lattice,
    relations: Vec<Reason>,
    /// The new relations that have not been multiplied yet.
    pending: VecDeque<(usize, Vector)>,
    meter: &'a mut Meter,
}

/// Relations, and the combination of them that cancels the goal.
pub(super) fn cancel(
    mut monomials: Monomials,
    identities: &[Identity],
    goal: &Term,
    meter: &mut Meter,
) -> Result<Option<(Vec<Reason>, Vector)>, Stop> {
    let goal = monomials.polynomial(goal, meter)?;
    if goal.is_empty() {
        return Ok(Some((Vec::new(), goal)));
    }
    let bound = monomials.degree(&goal);
    let choices = monomials.within(&bound, meter)?;
    let (lattice, relations, pending) = Default::default();
    let mut ideal = Ideal { monomials, bound, choices, lattice, relations, pending, meter };
    for identity in identities {
        ideal.instantiate(identity)?;
    }
    ideal.multiply()?;
    Ok(ideal.lattice.cancel(goal, ideal.meter)?.map(|combination| (ideal.relations, combination)))
}

impl Ideal<'_> {
    fn instantiate(&mut self, identity: &Identity) -> Result<(), Stop> {
        let polynomial = self.monomials.polynomial(&identity.difference, self.meter)?;
        let degree = self.monomials.degree(&polynomial);
        let of = |variable: &Variable| {
            let is_it =
                |own: &&u32| self.monomials.terms[**own as usize].as_variable() == Some(*variable);
            degree.keys().find(is_it).map_or(1, |own| degree[own] as usize)
        };
        let degrees: Vec<usize> = identity.variables.iter().map(of).collect();
        if polynomial.is_empty() {
            return Ok(());
        }
        self.choose(identity, &degrees, &mut Vec::new(), &self.bound.clone())
    }

    /// Gives each further variable as many monomials as its degree, in each way that fits the room.
    fn choose(
        &mut self,
        identity: &Identity,
        degrees: &[usize],
        chosen: &mut Vec<Vec<u32>>,
        room: &Degree,
    ) -> Result<(), Stop> {
        let is_open = chosen.last().is_some_and(|own| own.len() < degrees[chosen.len() - 1]);
        if !is_open && chosen.len() == degrees.len() {
            return self.linearise(identity, chosen);
        }
        chosen.extend((!is_open).then(Vec::new));
        let last = chosen.len() - 1;
        self.meter.spend(ticks::RING_ROW.of(4 * self.choices.len()))?;
        for at in 0..self.choices.len() {
            let (monomial, previous) = (self.choices[at], chosen[last].last().copied());
            let is_next = previous.is_none_or(|own| {
                own == monomial || (own < monomial && degrees[last] <= MOST_SUMMANDS)
            });
            if is_next && is_within(&self.monomials.degrees[monomial as usize], room) {
                let mut room = room.clone();
                add(&mut room, -1, &self.monomials.degrees[monomial as usize]);
                chosen[last].push(monomial);
                self.choose(identity, degrees, chosen, &room)?;
                chosen[last].pop();
            }
        }
        chosen.truncate(last + usize::from(is_open));
        Ok(())
    }

    /// By inclusion and exclusion, leaves the part in which each variable's monomials all occur.
    fn linearise(&mut self, identity: &Identity, chosen: &[Vec<u32>]) -> Result<(), Stop> {
        let operations = self.monomials.operations;
        let mut cases = vec![(1, Vec::new())];
        for (variable, own) in identity.variables.iter().zip(chosen) {
            let own = if own.first() == own.last() { &own[..1] } else { own };
            self.meter.spend(ticks::RING_TERM * (cases.len() << own.len()) as u64)?;
            let sums = (1..1u32 << own.len()).filter_map(|subset| {
                let summands = own.iter().enumerate().filter(|(at, _)| subset >> at & 1 == 1);
                let summands = summands.map(|(_, own)| self.monomials.terms[*own as usize].clone());
                let sign = if subset.count_ones() % 2 == 1 { 1 } else { -1 };
                Some((sign, summands.reduce(|sum, own| operations.sum(&sum, &own))?))
            });
            let extended = sums.flat_map(|(sign, sum)| {
                cases.iter().map(move |(own, bindings)| {
                    (sign * own, [&bindings[..], &[(*variable, sum.clone())]].concat())
                })
            });
            cases = extended.collect();
        }
        let (mut sum, mut instances) = (Vector::new(), Vec::new());
        for (sign, bindings) in cases {
            let instance =
                Instance { parent: identity.step, substitution: bindings.into_iter().collect() };
            let difference = instance.substitution.apply(&identity.difference);
            add(&mut sum, sign, &self.monomials.polynomial(&difference, self.meter)?);
            instances.push((sign, instance, difference));
        }
        self.admit(sum, Reason::Instances(instances))
    }

    fn admit(&mut self, polynomial: Vector, reason: Reason) -> Result<(), Stop> {
        let number = self.relations.len();
        if is_within(&self.monomials.degree(&polynomial), &self.bound)
            && self.lattice.insert(number as u32, polynomial.clone(), self.meter)?
        {
            self.relations.push(reason);
            self.pending.push_back((number, polynomial));
        }
        self.meter.hold(self.monomials.bytes() + self.lattice.bytes() + 1000 * number)
    }

    fn multiply(&mut self) -> Result<(), Stop> {
        while let Some((relation, polynomial)) = self.pending.pop_front() {
            let mut room = self.bound.clone();
            add(&mut room, -1, &self.monomials.degree(&polynomial));
            self.meter.spend(ticks::RING_ROW.of(4 * self.choices.len()))?;
            let fits = |own: &u32| is_within(&self.monomials.degrees[*own as usize], &room);
            for factor in self.choices.iter().copied().filter(fits).collect::<Vec<_>>() {
                for on_left in [true, false] {
                    self.meter.spend(ticks::RING_TERM * polynomial.len() as u64)?;
                    let product = polynomial.iter().map(|(own, value)| {
                        let (left, right) = if on_left { (factor, *own) } else { (*own, factor) };
                        (self.monomials.product(left, right), *value)
                    });
                    let (product, monomial) =
                        (product.collect(), self.monomials.terms[factor as usize].clone());
                    self.admit(product, Reason::Product { relation, monomial, on_left })?;
                }
            }
        }
        Ok(())
    }
}
