//! From the solver's log to steps of a derivation. Only what the empty clause rests on is logged.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cdcl::{Log, Origin, RecordId};
use super::congruence::{Assumption, EQUALITY_LEMMA, log_lemma};
use super::partner::MOST_PARTNERS;
use super::{GroundSolver, Lit, Solver, Terms};
use crate::language::Clause;
use crate::language::evidence::{Derivation, Instance, StepId};

/// A record that the refutation uses.
struct Used {
    /// The unit clauses first, and the rest in the order in which they propagate.
    parents: Vec<RecordId>,
    /// The lemma of equality that it is or, for an implied unit, that explains it.
    explanation: Vec<Lit>,
}

/// Why a clause of a refutation without theories holds.
pub(crate) enum Reason {
    Given(u32),
    /// By unit propagation from the clauses at these places.
    Derived(Vec<usize>),
}

impl Solver {
    /// After a solver with a log and no theory said no: the clauses that it used, the empty one last.
    pub(crate) fn proof(&self) -> Vec<(&[Lit], Reason)> {
        let (log, mut used) = (self.log(), BTreeMap::new());
        let mut pending: Vec<RecordId> = self.empty_clause().into_iter().collect();
        while let Some(record) = pending.pop() {
            used.entry(record).or_insert_with(|| {
                let parents = parents(record, &[], log);
                pending.extend_from_slice(&parents);
                parents
            });
        }
        let records: Vec<RecordId> = used.keys().copied().collect();
        let place = |record: RecordId| records.partition_point(|other| *other < record);
        let step = |(record, parents): (RecordId, Vec<RecordId>)| match log.origin(record) {
            Origin::Given(tag) => (log.lits(record), Reason::Given(tag)),
            _ => (log.lits(record), Reason::Derived(parents.into_iter().map(place).collect())),
        };
        used.into_iter().map(step).collect()
    }
}

impl GroundSolver {
    /// After `solve` said no: logs the refutation and returns its empty clause. `premise` is
    /// asked once for each added clause that it uses, and gives the step that states it.
    pub(crate) fn refutation(
        &mut self,
        derivation: &mut Derivation,
        premise: &mut dyn FnMut(&mut Derivation, u32) -> StepId,
    ) -> StepId {
        self.refutation_with_terms(derivation, &mut |derivation, tag, _| premise(derivation, tag))
    }

    /// The same, for a `premise` that needs to read the solver's terms.
    pub(crate) fn refutation_with_terms(
        &mut self,
        derivation: &mut Derivation,
        premise: &mut dyn FnMut(&mut Derivation, u32, &Terms) -> StepId,
    ) -> StepId {
        let empty = self.solver.empty_clause().expect("the clauses have been refuted");
        let used = self.used_records(empty);
        let log = self.solver.log();
        let mut steps: FxHashMap<RecordId, StepId> = FxHashMap::default();
        for (record, Used { parents, explanation }) in used {
            let lits = log.lits(record);
            let clause = || clause(lits, &self.terms);
            let step = match (log.origin(record), &mut self.theories) {
                (Origin::Given(tag), _) => {
                    let step = premise(derivation, tag, &self.terms);
                    without_repeats(step, lits, &self.terms, derivation)
                }
                (Origin::Lemma(tag), Some(theories)) if tag != EQUALITY_LEMMA => {
                    let partner = &mut theories.partners[(tag % MOST_PARTNERS) as usize];
                    let step = partner.justify(tag / MOST_PARTNERS, clause(), derivation);
                    without_repeats(step, lits, &self.terms, derivation)
                }
                (Origin::Derived, _) => {
                    let parents: Vec<StepId> = parents.iter().map(|parent| steps[parent]).collect();
                    let clause = clause();
                    // A lemma of equality may have used the unit clauses already.
                    let same =
                        parents.last().filter(|last| derivation.clause(**last) == Some(&clause));
                    same.copied()
                        .unwrap_or_else(|| infer(derivation, clause, "unit_propagation", &parents))
                }
                _ => {
                    let assumption = |lit: &Lit| -> Assumption {
                        let unit = log.unit(!*lit, record);
                        (self.terms.literal(!*lit), unit.map(|unit| steps[&unit]))
                    };
                    let assumptions: Vec<_> = explanation.iter().map(assumption).collect();
                    // Carried through each piece of a long lemma, known facts would square its size.
                    let open = lits.iter().filter(|lit| log.unit(!**lit, record).is_none());
                    let conclusion = open.map(|lit| self.terms.literal(*lit)).collect();
                    log_lemma(&assumptions, conclusion, derivation)
                }
            };
            if derivation.clause(step).is_some_and(|stated| stated.is_empty()) {
                return step;
            }
            steps.insert(record, step);
        }
        steps[&empty]
    }

    fn used_records(&mut self, empty: RecordId) -> BTreeMap<RecordId, Used> {
        let log = self.solver.log();
        let mut used = BTreeMap::new();
        let mut pending = vec![empty];
        while let Some(record) = pending.pop() {
            if used.contains_key(&record) {
                continue;
            }
            let explanation = match (log.origin(record), &mut self.theories) {
                (Origin::Implied, Some(theories)) => {
                    let unit = log.lits(record)[0];
                    theories.congruence.explain(unit, &self.terms, &self.solver).to_vec()
                }
                (Origin::Explanation | Origin::Lemma(EQUALITY_LEMMA), _) => {
                    log.lits(record).to_vec()
                }
                _ => Vec::new(),
            };
            let parents = parents(record, &explanation, log);
            pending.extend_from_slice(&parents);
            used.insert(record, Used { parents, explanation });
        }
        used
    }
}

/// The older unit clauses that make a literal of its antecedents or its explanation false, and then
/// those antecedents.
fn parents(record: RecordId, explanation: &[Lit], log: &Log) -> Vec<RecordId> {
    let antecedents = log.antecedents(record);
    let lits = antecedents.iter().flat_map(|antecedent| log.lits(*antecedent)).chain(explanation);
    let mut parents: Vec<RecordId> = lits.filter_map(|lit| log.unit(!*lit, record)).collect();
    parents.sort_unstable();
    parents.dedup();
    parents.extend_from_slice(antecedents);
    parents
}

fn clause(lits: &[Lit], terms: &Terms) -> Clause {
    lits.iter().map(|lit| terms.literal(*lit)).collect()
}

fn infer(
    derivation: &mut Derivation,
    clause: Clause,
    rule: &'static str,
    parents: &[StepId],
) -> StepId {
    derivation.infer(clause, rule, parents.iter().copied().map(Instance::unchanged).collect())
}

/// A step that has each literal once, as unit propagation needs.
fn without_repeats(
    step: StepId,
    lits: &[Lit],
    terms: &Terms,
    derivation: &mut Derivation,
) -> StepId {
    if derivation.clause(step).is_none_or(|stated| stated.len() == lits.len()) {
        return step;
    }
    infer(derivation, clause(lits, terms), "duplicate_literal_removal", &[step])
}
