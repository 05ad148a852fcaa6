//! Identities of rings, by linear algebra. The goal's two sides differ by a polynomial. That is zero
//! if it is an integer combination of the axioms' consequences within its own degree, and the
//! combination gives the proof. Superposition drowns in the sums that this takes.
//! See `ZSSS82` in the bibliography.

mod ideal;
mod lattice;
mod laws;
mod normal;
mod polynomials;

use rustc_hash::FxHashMap;

use ideal::{Identity, Reason};
use lattice::Vector;
use laws::{Law, Ring};
use normal::Normaliser;
use polynomials::Monomials;

use crate::control::budget::{Meter, Stop};
use crate::control::strategy::Strategy;
use crate::language::evidence::{ClauseSet, Derivation, Finding, Instance, StepId};
use crate::language::{Clause, Literal, Term};

/// An equation with more symbols is left out.
const LARGEST_EQUATION: usize = 400;

pub(crate) fn run(set: &mut ClauseSet, _: &Strategy, meter: &mut Meter) -> Result<Finding, Stop> {
    if let Some(empty) = set.members.iter().find(|member| member.clause.is_empty()) {
        return Ok(Finding::Refuted(empty.step));
    }
    let Some(ring) = Ring::find(set, meter)? else { return Ok(Finding::GaveUp) };
    let (operations, signature) = (ring.operations, &set.derivation.signature);
    let (mut identities, mut goals) = (Vec::new(), Vec::new());
    let sort = operations.zero().sort(signature);
    for member in &set.members {
        if let [literal] = &member.clause[..]
            && let Some((left, right)) = literal.atom.as_equation()
            && left.sort(signature) == sort
            && literal.atom.size() <= LARGEST_EQUATION
        {
            let (difference, variables) =
                (operations.sum(left, &operations.minus(right)), member.clause.variables());
            if !literal.positive {
                goals.extend(variables.is_empty().then_some((member.step, difference)));
            } else if variables.iter().all(|own| own.sort == sort) {
                identities.push(Identity { step: member.step, difference, variables });
            }
        }
    }
    for (step, difference) in goals {
        if let Some((relations, combination)) =
            ideal::cancel(Monomials::new(operations), &identities, &difference, meter)?
        {
            let normaliser = Normaliser { ring: &ring, instances: Vec::new(), meter };
            let mut prover = Prover {
                normaliser,
                derivation: &mut set.derivation,
                relations: &relations,
                proved: FxHashMap::default(),
            };
            return prover.refute(step, &difference, &combination).map(Finding::Refuted);
        }
    }
    Ok(Finding::GaveUp)
}

/// A normal form, and the step that says what it equals.
type Stated = (Term, StepId);

struct Prover<'a> {
    normaliser: Normaliser<'a>,
    derivation: &'a mut Derivation,
    relations: &'a [Reason],
    proved: FxHashMap<usize, Stated>,
}

impl Prover<'_> {
    /// Adds the relations to the goal's difference, one at a time, until zero is left.
    fn refute(
        &mut self,
        goal: StepId,
        difference: &Term,
        combination: &Vector,
    ) -> Result<StepId, Stop> {
        let normal = self.normaliser.normal(difference)?;
        let mut stated = self.state(difference, normal);
        for (&relation, &factor) in combination {
            let relation = self.relation(relation as usize)?;
            for _ in 0..factor.unsigned_abs() {
                stated = self.plus(difference, &stated, factor, &relation)?;
            }
        }
        let (left, negated) = (&difference.arguments()[0], &difference.arguments()[1]);
        let instances = vec![
            Instance::unchanged(goal),
            Instance::unchanged(stated.1),
            self.normaliser.ring.instance(Law::UniqueInverse, &[left, negated]),
            self.normaliser.ring.instance(Law::MinusMinus, &[left]),
            self.normaliser.ring.instance(Law::MinusMinus, &[&negated.arguments()[0]]),
        ];
        Ok(self.derivation.infer(Clause::default(), "ring_normalisation", instances))
    }

    /// Logs that the two terms are equal, by the instances that have been noted.
    fn state(&mut self, value: &Term, normal: Term) -> Stated {
        let clause =
            Clause::from_iter([Literal::new(true, Term::equation(normal.clone(), value.clone()))]);
        let instances = std::mem::take(&mut self.normaliser.instances);
        (normal, self.derivation.infer(clause, "ring_normalisation", instances))
    }

    /// Adds or subtracts a normal form that is zero, to one that is `value`.
    fn plus(
        &mut self,
        value: &Term,
        sum: &Stated,
        sign: i64,
        zero: &Stated,
    ) -> Result<Stated, Stop> {
        let normaliser = &mut self.normaliser;
        normaliser.instances.extend([sum.1, zero.1].map(Instance::unchanged));
        normaliser.note(Law::PlusZero, &[value])?;
        let summand = if sign < 0 { normaliser.minus(&zero.0)? } else { zero.0.clone() };
        let normal = normaliser.sum(&sum.0, &summand)?;
        Ok(self.state(value, normal))
    }

    /// The normal form of a relation, as zero.
    fn relation(&mut self, number: usize) -> Result<Stated, Stop> {
        if let Some(known) = self.proved.get(&number) {
            return Ok(known.clone());
        }
        let operations = self.normaliser.ring.operations;
        let zero = operations.zero();
        let stated = match &self.relations[number] {
            Reason::Instances(instances) => {
                let mut sum = self.state(&zero, zero.clone());
                for (sign, instance, difference) in instances {
                    self.normaliser.instances.push(instance.clone());
                    self.normaliser.note(Law::Inverse, &[&difference.arguments()[0]])?;
                    let normal = self.normaliser.normal(difference)?;
                    let summand = self.state(&zero, normal);
                    sum = self.plus(&zero, &sum, *sign, &summand)?;
                }
                sum
            }
            Reason::Product { relation, monomial, on_left } => {
                let (normal, step) = self.relation(*relation)?;
                let (law, left, right) = if *on_left {
                    (Law::TimesZero, monomial, &normal)
                } else {
                    (Law::ZeroTimes, &normal, monomial)
                };
                self.normaliser.instances.push(Instance::unchanged(step));
                self.normaliser.note(law, &[monomial])?;
                let normal = self.normaliser.normal(&operations.product(left, right))?;
                self.state(&zero, normal)
            }
        };
        self.proved.insert(number, stated.clone());
        Ok(stated)
    }
}
