//! The clauses that a sweep knows, each with its reason, and the variables that it has merged.

use rustc_hash::FxHashMap;

use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::{Cnf, Lit, Reason, Solver};
use crate::language::evidence::{Derivation, Instance, StepId};

/// Those of the input come first, in their order.
pub(super) type LemmaId = usize;

#[derive(Clone, Copy)]
pub(super) enum Merge {
    /// It has the value of this literal. By its own value, the lemma that shows that.
    Into(Lit, [LemmaId; 2]),
    Constant(bool, LemmaId),
}

pub(super) enum Verdict {
    Lemma(LemmaId),
    Model(FxHashMap<usize, bool>),
}

pub(super) struct Lemmas {
    /// Each follows from its parents by unit propagation.
    clauses: Vec<(Vec<Lit>, Vec<LemmaId>)>,
    /// By variable. No variable is merged into one that is merged itself.
    pub(super) merges: Vec<Option<Merge>>,
    pub(super) bytes: usize,
}

impl Lemmas {
    pub(super) fn of(cnf: &Cnf) -> Lemmas {
        let mut lemmas =
            Lemmas { clauses: Vec::new(), merges: vec![None; cnf.atoms.len()], bytes: 0 };
        cnf.clauses.iter().for_each(|(lits, _)| _ = lemmas.add(lits.clone(), Vec::new()));
        lemmas
    }

    fn add(&mut self, lits: Vec<Lit>, parents: Vec<LemmaId>) -> LemmaId {
        self.bytes += 96 + 4 * lits.len() + 8 * parents.len();
        self.clauses.push((lits, parents));
        self.clauses.len() - 1
    }

    pub(super) fn lits(&self, lemma: LemmaId) -> &[Lit] {
        &self.clauses[lemma].0
    }

    /// The clause without merged variables, unless it is true.
    pub(super) fn rewritten(&mut self, lemma: LemmaId) -> Option<LemmaId> {
        let (mut lits, mut parents) = (Vec::new(), vec![lemma]);
        for lit in self.lits(lemma) {
            match self.merges[lit.variable()] {
                None => lits.push(*lit),
                Some(Merge::Constant(value, _)) if value == lit.is_positive() => return None,
                Some(Merge::Constant(_, unit)) => parents.push(unit),
                Some(Merge::Into(other, halves)) => {
                    lits.push(other.signed(lit.is_positive()));
                    parents.push(halves[usize::from(lit.is_positive())]);
                }
            }
        }
        if parents.len() == 1 { Some(lemma) } else { Some(self.add(Lit::tidied(lits)?, parents)) }
    }

    /// Derives the `goal` clause from the premises, or finds values for which it alone is false.
    pub(super) fn decide(
        &mut self,
        premises: &[LemmaId],
        goal: &[Lit],
        meter: &mut Meter,
    ) -> Result<Verdict, Stop> {
        meter.spend(ticks::SWEEP_SEARCH.of(premises.len()))?;
        let (mut solver, mut inner, mut outer) =
            (Solver::logging(), FxHashMap::default(), Vec::new());
        let denials = goal.iter().map(|lit| vec![!*lit]);
        for (lits, tag) in premises.iter().map(|it| self.lits(*it).to_vec()).chain(denials).zip(0..)
        {
            let local = |lit: &Lit| {
                let variable = inner.entry(lit.variable()).or_insert_with(|| {
                    outer.push(lit.variable());
                    solver.new_variable()
                });
                variable.signed(lit.is_positive())
            };
            let lits: Vec<Lit> = lits.iter().map(local).collect();
            solver.add_tagged(&lits, tag);
        }
        if solver.solve(&[], meter)? {
            return Ok(Verdict::Model(
                inner.into_iter().map(|(own, lit)| (own, solver.holds(lit))).collect(),
            ));
        }
        // Each derived clause gets the goal's literals, which does away with their denials.
        let mut places: Vec<Option<LemmaId>> = Vec::new();
        for (lits, reason) in solver.proof() {
            places.push(match reason {
                Reason::Given(tag) => premises.get(tag as usize).copied(),
                Reason::Derived(parents) => {
                    let lits =
                        lits.iter().map(|it| Lit::new(outer[it.variable()], it.is_positive()));
                    let parents = parents.into_iter().filter_map(|at| places[at]).collect();
                    Lit::tidied(lits.chain(goal.iter().copied()).collect())
                        .map(|lits| self.add(lits, parents))
                }
            });
        }
        Ok(Verdict::Lemma(places.pop().flatten().expect("a goal is no tautology")))
    }

    /// Of a variable, given those of the variables that are not merged.
    pub(super) fn value(&self, variable: usize, values: &FxHashMap<usize, bool>) -> bool {
        match self.merges[variable] {
            Some(Merge::Constant(value, _)) => value,
            Some(Merge::Into(other, _)) => {
                self.value(other.variable(), values) == other.is_positive()
            }
            None => values.get(&variable) == Some(&true),
        }
    }

    /// Logs the lemma, and those that it rests on.
    pub(super) fn logged(&self, last: LemmaId, cnf: &Cnf, derivation: &mut Derivation) -> StepId {
        let mut is_needed: Vec<bool> = (0..=last).map(|at| at == last).collect();
        for at in (0..=last).rev() {
            let parents = if is_needed[at] { &self.clauses[at].1[..] } else { &[] };
            parents.iter().for_each(|parent| is_needed[*parent] = true);
        }
        let mut steps: Vec<StepId> = cnf.clauses.iter().map(|(_, step)| *step).collect();
        steps.resize(steps.len().max(last + 1), StepId(0));
        for at in (cnf.clauses.len()..=last).filter(|at| is_needed[*at]) {
            let (lits, parents) = &self.clauses[at];
            let instances =
                parents.iter().map(|parent| Instance::unchanged(steps[*parent])).collect();
            steps[at] = derivation.infer(
                lits.iter().map(|lit| cnf.literal(*lit)).collect(),
                "unit_propagation",
                instances,
            );
        }
        steps[last]
    }
}
