//! The case split over the ground clauses. The ground solver proposes a true literal for each, gets
//! the instances that refute this choice, and logs the proof once no choice is left.

use rustc_hash::FxHashSet;

use super::rules::Origin;
use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::{GroundSolver, Lit};
use crate::language::evidence::{ClauseSet, Instance, StepId};
use crate::language::{Clause, Signature, Substitution};

/// By member of the set, the literal that is assumed.
#[derive(PartialEq)]
pub(super) struct Case(Vec<Option<usize>>);

impl Case {
    pub(super) fn assumes(&self, origin: Origin) -> bool {
        self.0[origin.member] == Some(origin.literal)
    }
}

pub(super) struct Cases {
    solver: GroundSolver,
    /// The ground members by their places, the shortest first.
    ground: Vec<(usize, Vec<Lit>)>,
    /// By tag.
    premises: Vec<(Clause, Instance)>,
}

impl Cases {
    pub(super) fn new(set: &ClauseSet, meter: &mut Meter) -> Result<Cases, Stop> {
        let solver = GroundSolver::with_theories(Vec::new());
        let mut cases = Cases { solver, ground: Vec::new(), premises: Vec::new() };
        for (at, member) in set.members.iter().enumerate() {
            // A split on a lemma would only repeat work.
            let is_input = at < set.members.len() - set.lemmas;
            if member.clause.is_ground() && (is_input || member.clause.len() == 1) {
                let lits = cases.learn(at, Substitution::default(), set, meter)?;
                cases.ground.push((at, lits));
            }
        }
        cases.ground.sort_by_key(|(_, lits)| lits.len());
        Ok(cases)
    }

    pub(super) fn is_single(&self) -> bool {
        self.ground.last().is_none_or(|(_, lits)| lits.len() == 1)
    }

    /// Adds a ground instance of a member.
    pub(super) fn learn(
        &mut self,
        member: usize,
        substitution: Substitution,
        set: &ClauseSet,
        meter: &mut Meter,
    ) -> Result<Vec<Lit>, Stop> {
        let (member, signature): (_, &Signature) =
            (&set.members[member], &set.derivation.signature);
        let clause = substitution.apply_to_clause(&member.clause);
        meter.spend(ticks::GROUND_CLAUSE.of(clause.size()))?;
        let lits: Vec<Lit> = clause.iter().map(|own| self.solver.lit(own, signature)).collect();
        self.solver.add_clause(&lits, self.premises.len() as u32);
        self.premises.push((clause, Instance { parent: member.step, substitution }));
        Ok(lits)
    }

    /// A case that is not yet refuted. It assumes no more than it must.
    pub(super) fn next(
        &mut self,
        set: &mut ClauseSet,
        meter: &mut Meter,
    ) -> Result<Option<Case>, Stop> {
        if !self.solver.solve(&mut set.derivation.signature, meter)? {
            return Ok(None);
        }
        let (mut case, mut assumed) = (vec![None; set.members.len()], FxHashSet::default());
        for (member, lits) in &self.ground {
            meter.spend(ticks::NODE_LOOKUP * lits.len() as u64)?;
            if lits.iter().all(|lit| !assumed.contains(lit)) {
                let holding = (0..lits.len()).filter(|at| self.solver.holds(lits[*at]));
                case[*member] = holding.min_by_key(|at| !self.solver.is_fixed(lits[*at]));
                assumed.extend(case[*member].map(|at| lits[at]));
            }
        }
        Ok(Some(Case(case)))
    }

    pub(super) fn refutation(mut self, set: &mut ClauseSet) -> StepId {
        self.solver.refutation(&mut set.derivation, &mut |derivation, tag| {
            let (clause, instance) = self.premises[tag as usize].clone();
            if instance.substitution == Substitution::default() {
                instance.parent
            } else {
                derivation.infer(clause, "instantiation", vec![instance])
            }
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.solver.bytes()
    }
}
