//! Finds again, in parallel, what the kernel could not follow. Each obligation becomes a problem
//! of its own, and only an answer that the kernel accepts settles it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use crate::control::budget::{Interrupt, Meter, with_stack_for};
use crate::language::evidence::{Answer, Checked, Evidence, Proof, StepId};
use crate::language::source::SourceProblem;
use crate::language::{Formula, Problem, Quantifier, Role, Signature};
use crate::trust::kernel;

/// Every open obligation gets each of these in turn, so that a hard one does not starve the others.
const ROUNDS: [Duration; 4] = [
    Duration::from_millis(250),
    Duration::from_secs(2),
    Duration::from_secs(15),
    Duration::from_secs(120),
];

type Search<'a, Of, Found> = &'a (dyn Fn(&Of, Interrupt, usize) -> Option<Found> + Sync);

/// The limits of a check, and the search that it may call. Nothing that this returns is trusted.
pub(crate) struct Searcher<'a> {
    pub(crate) interrupt: Interrupt,
    pub(crate) bytes: usize,
    pub(crate) cores: usize,
    /// Looks for a proof or a model on one core, with so many bytes.
    pub(crate) search: Search<'a, Problem, Evidence>,
    /// The same for a source problem. Here the lowering of a proof's problem is trusted.
    pub(crate) search_source: Search<'a, Arc<SourceProblem>, Answer>,
}

/// The conclusion must follow from the premises.
pub(super) struct Obligation {
    pub(super) premises: Arc<[Formula]>,
    pub(super) conclusion: Formula,
    /// Whether a countermodel to it makes the others pointless.
    pub(super) is_decisive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Follows,
    Countermodel,
    Open,
}

impl Obligation {
    /// That a step follows from its parents.
    pub(super) fn of_step(proof: &Proof, id: StepId, is_decisive: bool) -> Vec<Obligation> {
        let stated = |id: StepId| proof.steps[id.index()].statement.to_formula().into_owned();
        let mut seen = FxHashSet::default();
        let parents = proof.steps[id.index()].justification.parents().into_iter();
        let premises = parents.filter(|parent| seen.insert(*parent)).map(stated).collect();
        Obligation::of_conjuncts(&premises, &stated(id), is_decisive)
    }

    /// One for each conjunct of a closed formula.
    pub(super) fn of_conjuncts(
        premises: &Arc<[Formula]>,
        whole: &Formula,
        is_decisive: bool,
    ) -> Vec<Obligation> {
        let (mut pending, mut obligations) = (vec![whole], Vec::new());
        while let Some(part) = pending.pop() {
            if let Formula::And(_) | Formula::Quantified(Quantifier::Forall, ..) = part {
                pending.extend(part.parts());
            } else {
                let conclusion = part.clone().closure();
                obligations.push(Obligation {
                    premises: premises.clone(),
                    conclusion,
                    is_decisive,
                });
            }
        }
        obligations
    }
}

impl Searcher<'_> {
    pub(super) fn meter(&self) -> Meter {
        Meter::new(u64::MAX, self.bytes, self.interrupt.clone())
    }

    pub(super) fn settle(&self, signature: &Signature, obligations: &[Obligation]) -> Vec<Outcome> {
        let mut signature = signature.clone();
        signature.share();
        let conclusions = obligations.iter().map(|one| &one.conclusion);
        let mut premises: Vec<_> = obligations.iter().map(|one| &one.premises).collect();
        premises.dedup_by(|one, other| Arc::ptr_eq(one, other));
        let formulas = premises.into_iter().flat_map(|all| all.iter()).chain(conclusions);
        let depth = formulas.map(Formula::depth).max().unwrap_or(0);
        let outcomes = Mutex::new(vec![Outcome::Open; obligations.len()]);
        let current = || outcomes.lock().expect("no worker panics while it holds the lock");
        for time in ROUNDS {
            let with = |outcome| (0..obligations.len()).filter(move |at| current()[*at] == outcome);
            if with(Outcome::Countermodel).any(|at| obligations[at].is_decisive) {
                break;
            }
            let (open, next): (Vec<usize>, _) =
                (with(Outcome::Open).collect(), AtomicUsize::new(0));
            let work = || {
                while let Some(&at) = open.get(next.fetch_add(1, Ordering::Relaxed))
                    && self.interrupt.check().is_ok()
                {
                    let outcome = with_stack_for(depth, || {
                        let Obligation { premises, conclusion, .. } = &obligations[at];
                        let goal = (*conclusion != Formula::Truth(false))
                            .then(|| (Role::Conjecture, conclusion.clone()));
                        let problem = Problem::posed(&signature, premises.iter().cloned(), goal);
                        with_stack_for(problem.depth_limit(), || self.decide(&problem, time))
                    });
                    current()[at] = outcome;
                }
            };
            std::thread::scope(|scope| {
                // If no thread can be had, this one does all of the work.
                (1..self.cores.min(open.len()))
                    .for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, work)));
                work();
            });
        }
        current().clone()
    }

    pub(super) fn decide_source(&self, problem: SourceProblem) -> Outcome {
        let (problem, interrupt) =
            (Arc::new(problem), self.interrupt.clone().until(Instant::now() + ROUNDS[1]));
        let Some(answer) = (self.search_source)(&problem, interrupt, self.bytes) else {
            return Outcome::Open;
        };
        let is_wholly = |lowered| {
            kernel::evidence(lowered, &answer.evidence, &mut self.meter()) == Ok(Checked::Wholly)
        };
        match (&answer.evidence, &answer.lowering) {
            (Evidence::SourceModel(model), _)
                if kernel::standard::check(&problem, model, &mut self.meter()) == Ok(Ok(())) =>
            {
                Outcome::Countermodel
            }
            (Evidence::Proof(_), Some(lowering))
                if with_stack_for(lowering.problem.depth_limit(), || {
                    is_wholly(&lowering.problem)
                }) =>
            {
                Outcome::Follows
            }
            _ => Outcome::Open,
        }
    }

    pub(super) fn decide(&self, problem: &Problem, time: Duration) -> Outcome {
        let interrupt = self.interrupt.clone().until(Instant::now() + time);
        let Some(evidence) = (self.search)(problem, interrupt, self.bytes / self.cores.max(1))
        else {
            return Outcome::Open;
        };
        match (&evidence, kernel::evidence(problem, &evidence, &mut self.meter())) {
            (Evidence::Proof(_), Ok(Checked::Wholly)) => Outcome::Follows,
            (_, Ok(Checked::Wholly)) => Outcome::Countermodel,
            _ => Outcome::Open,
        }
    }
}
