//! The case split over ground clauses. The ground solver proposes a true literal for each, gets the
//! instances that refute this choice, and logs the proof once no choice is left.

use rustc_hash::FxHashSet;

use super::program::Program;
use super::rules::Rule;
use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::{GroundSolver, Lit};
use crate::language::evidence::{ClauseSet, Instance, StepId};
use crate::language::{Clause, Substitution};

/// By ground clause, the literal that is assumed.
pub(super) struct Case(Vec<Option<usize>>);

impl Case {
    pub(super) fn assumes(&self, fact: &Rule) -> bool {
        self.0[fact.member] == Some(fact.conclusions[0].literal)
    }
}

/// A ground clause, of which a case assumes one of the choices unless another literal holds.
pub(super) struct Split {
    pub(super) member: usize,
    pub(super) choices: Vec<usize>,
    lits: Vec<Lit>,
}

pub(super) struct Cases {
    solver: GroundSolver,
    /// The ground members, the shortest first, and then the instances on which a search has decided.
    splits: Vec<Split>,
    /// The members and those instances.
    count: usize,
    /// By tag.
    premises: Vec<(Clause, Instance)>,
    /// By rule.
    learnt: FxHashSet<(usize, Substitution)>,
}

impl Cases {
    pub(super) fn new(set: &ClauseSet, meter: &mut Meter) -> Result<Cases, Stop> {
        let (solver, count) = (GroundSolver::with_theories(Vec::new()), set.members.len());
        let (splits, premises, learnt) = Default::default();
        let mut cases = Cases { solver, splits, count, premises, learnt };
        for (member, own) in set.members.iter().enumerate() {
            // A split on a lemma would only repeat work.
            let is_input = member < count - set.lemmas;
            if own.clause.is_ground() && (is_input || own.clause.len() == 1) {
                let lits = cases.add(member, Substitution::default(), set, meter)?;
                cases.splits.push(Split { member, choices: (0..lits.len()).collect(), lits });
            }
        }
        cases.splits.sort_by_key(|split| split.lits.len());
        Ok(cases)
    }

    pub(super) fn is_single(&self) -> bool {
        self.splits.last().is_none_or(|split| split.lits.len() == 1)
    }

    /// Takes an instance of a rule that has helped to refute a case.
    pub(super) fn learn(
        &mut self,
        (rule, substitution): (usize, Substitution),
        program: &mut Program,
        set: &ClauseSet,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if self.learnt.insert((rule, substitution.clone())) {
            let rule = &program.rules[rule];
            let lits = self.add(rule.member, substitution, set, meter)?;
            if let (true, Some((clause, _))) = (rule.is_split(), self.premises.last()) {
                let choices = rule.conclusions.iter().map(|claim| claim.literal).collect();
                let split = Split { member: self.count, choices, lits };
                program.add_facts(&split, clause, &set.derivation.signature);
                self.splits.push(split);
                self.count += 1;
            }
        }
        Ok(())
    }

    /// Adds a ground instance of a member.
    fn add(
        &mut self,
        member: usize,
        substitution: Substitution,
        set: &ClauseSet,
        meter: &mut Meter,
    ) -> Result<Vec<Lit>, Stop> {
        let (member, signature) = (&set.members[member], &set.derivation.signature);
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
        let (mut case, mut assumed) = (vec![None; self.count], FxHashSet::default());
        for Split { member, choices, lits } in &self.splits {
            meter.spend(ticks::NODE_LOOKUP * lits.len() as u64)?;
            let holding = || (0..lits.len()).filter(|at| self.solver.holds(lits[*at]));
            let is_choice = |at: usize| choices.len() == lits.len() || choices.contains(&at);
            if holding().all(|at| is_choice(at) && !assumed.contains(&lits[at])) {
                case[*member] = holding().min_by_key(|at| !self.solver.is_fixed(lits[*at]));
                assumed.extend(case[*member].map(|at| lits[at]));
            }
        }
        Ok(Some(Case(case)))
    }

    pub(super) fn refutation(mut self, set: &mut ClauseSet) -> StepId {
        self.solver.refutation(&mut set.derivation, &mut |derivation, tag| {
            let (clause, instance) = self.premises[tag as usize].clone();
            if instance.substitution.bindings().is_empty() {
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
