//! One strategy's way through the prover: select, clausify, preprocess, search, replay, check.

use std::sync::OnceLock;

use super::job::Job;
use super::lowered::Lowerings;
use super::{Settings, Subject};
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND};
use crate::control::strategy::{Engine, Strategy};
use crate::engines::{
    arithmetic, bdd, circuit, egraph, elimination, finite, induction, instantiation, ring,
    saturation,
};
use crate::language::Problem;
use crate::language::evidence::{
    Answer, Checked, Completeness, Derivation, Evidence, Finding, Outbox, Proof, ProvedModel,
};
use crate::prepare::clausify::ClauseCache;
use crate::prepare::select::SineIndex;
use crate::prepare::{lemmas, preprocess};
use crate::trust::kernel::{self, Refusal};
use crate::trust::replay;

const MODEL_PROOF_TICKS: u64 = 500 * TICKS_PER_MILLISECOND;

/// What all searches of one first-order problem share, built when first needed.
pub(super) struct Caches {
    sine: OnceLock<SineIndex>,
    clauses: ClauseCache,
}

impl Caches {
    pub(super) fn new(problem: &Problem) -> Caches {
        Caches { sine: OnceLock::new(), clauses: ClauseCache::new(problem) }
    }
}

/// What all searches of a run share.
pub(super) enum Shared<'a> {
    FirstOrder(&'a Problem, Box<Caches>),
    Source(Lowerings<'a>),
}

/// A first-order problem to search.
pub(super) struct Target<'a> {
    pub(super) problem: &'a Problem,
    pub(super) caches: &'a Caches,
}

/// How a slice ends without an answer.
#[derive(Debug)]
pub(super) enum Failure {
    Stopped(Stop),
    GaveUp,
    /// The kernel refused what the search found, or the search panicked.
    Fault(String),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stopped(stop)
    }
}

impl<'a> Shared<'a> {
    pub(super) fn new(problem: Subject<'a>) -> Shared<'a> {
        match problem {
            Subject::FirstOrder(problem) => {
                Shared::FirstOrder(problem, Box::new(Caches::new(problem)))
            }
            Subject::Source(problem) => Shared::Source(Lowerings::new(problem)),
        }
    }

    /// A lowered problem's is not known yet. It seldom passes this guess, and then the stack grows.
    pub(super) fn depth_limit(&self) -> usize {
        if let Shared::FirstOrder(problem, _) = self { problem.depth_limit() } else { 5000 }
    }

    pub(super) fn attempt(
        &self,
        job: &Job,
        settings: &Settings,
        meter: &mut Meter,
    ) -> Result<Answer, Failure> {
        let (mut job, mut earlier) = (job.clone(), Vec::new());
        for donor in job.strategy.donors.iter().skip(job.donations.len()) {
            let (strategy, outbox) =
                (Strategy { donors: earlier.clone(), ..donor.clone() }, Outbox::default());
            let mut own = meter.part(strategy.ticks());
            let donations = job.donations.clone();
            let result = self.answer(
                &Job { strategy, donations, outbox: Some(outbox.clone()) },
                settings,
                &mut own,
            );
            meter.statistics.add("ticks of donors", own.ticks());
            match result {
                Err(Failure::Stopped(Stop::Ticks | Stop::Memory) | Failure::GaveUp) => {}
                result => return result,
            }
            job.donations.extend(outbox.latest());
            earlier.push(donor.clone());
        }
        self.answer(&job, settings, meter)
    }

    fn answer(&self, job: &Job, settings: &Settings, meter: &mut Meter) -> Result<Answer, Failure> {
        match self {
            Shared::FirstOrder(problem, caches) => {
                let target = Target { problem, caches };
                let (evidence, completeness) = target.evidence(job, meter)?;
                target.answer(evidence, &completeness, &job.strategy, settings, meter)
            }
            Shared::Source(lowerings) => lowerings.answer(&job.strategy, settings, meter),
        }
    }
}

impl Target<'_> {
    /// What a search finds, unchecked, and what it has lost on the way.
    pub(super) fn evidence(
        &self,
        job: &Job,
        meter: &mut Meter,
    ) -> Result<(Evidence, Completeness), Failure> {
        if job.strategy.general.engine == Engine::Induction {
            let proof = induction::prove(self.problem, &job.strategy, &refute, meter)?;
            return Ok((Evidence::Proof(proof.ok_or(Failure::GaveUp)?), Completeness::default()));
        }
        let (finding, derivation, completeness) = self.search(job, meter)?;
        let evidence = match finding {
            Finding::Refuted(empty) => {
                // The slice's ticks were for finding the answer, not for checking it.
                let mut replaying = meter.part(u64::MAX);
                let proof = replay::proof(self.problem, &derivation, empty, &mut replaying)?;
                meter.statistics.add("ticks of replay and check", replaying.ticks());
                Evidence::Proof(proof)
            }
            Finding::FiniteModel(model) => Evidence::FiniteModel(model),
            Finding::NumericModel(model) => {
                Evidence::NumericModel(Box::new(ProvedModel { model, proof: None }))
            }
            Finding::Saturated(saturation) => Evidence::Saturation(saturation),
            Finding::GaveUp => return Err(Failure::GaveUp),
        };
        Ok((evidence, completeness))
    }

    pub(super) fn answer(
        &self,
        mut evidence: Evidence,
        completeness: &Completeness,
        strategy: &Strategy,
        settings: &Settings,
        meter: &mut Meter,
    ) -> Result<Answer, Failure> {
        if !matches!(evidence, Evidence::Proof(_)) && !self.problem.signature.structures.is_empty()
        {
            return Err(Failure::GaveUp);
        }
        let mut checking = meter.part(u64::MAX);
        let verdict = match &evidence {
            _ if !settings.check => Ok(Checked::No("checking was turned off")),
            Evidence::Proof(_) => kernel::evidence(self.problem, &evidence, &mut checking),
            _ => self.check_in_time(&mut evidence, strategy, meter.ticks(), &mut checking),
        };
        meter.statistics.add("ticks of replay and check", checking.ticks());
        // A model of a part of the problem is an answer only if it turns out to fit the whole.
        let is_partial = matches!(evidence, Evidence::FiniteModel(_) | Evidence::NumericModel(_))
            && completeness.certify().is_err();
        match verdict {
            Err(Refusal::Stopped(stop)) => Err(stop.into()),
            Ok(Checked::No(_)) | Err(_) if is_partial => Err(Failure::GaveUp),
            Ok(checked) => Ok(Answer {
                evidence,
                checked,
                strategy: strategy.clone(),
                lowering: None,
                replies: None,
            }),
            Err(Refusal::Model(why)) => {
                Err(Failure::Fault(format!("kernel rejected a model: {why}")))
            }
            Err(Refusal::Step(step, why)) => {
                Err(Failure::Fault(format!("kernel rejected step {} of a proof: {why}", step.0)))
            }
        }
    }

    fn search(
        &self,
        Job { strategy, donations, outbox }: &Job,
        meter: &mut Meter,
    ) -> Result<(Finding, Derivation, Completeness), Stop> {
        let problem = self.problem;
        let engine = match strategy.general.engine {
            Engine::Saturation => saturation::run,
            Engine::Induction => unreachable!("an induction is made of other searches"),
            Engine::Herbrand => instantiation::run,
            Engine::FiniteModel => finite::run,
            Engine::Egraph => egraph::run,
            Engine::Ring => ring::run,
            Engine::Bdd => bdd::run,
            Engine::Circuit => circuit::run,
            Engine::Elimination => {
                let (finding, derivation) = elimination::decide(problem, strategy, meter)?;
                return Ok((finding, derivation, Completeness::default()));
            }
        };
        let selected = self
            .caches
            .sine
            .get_or_init(|| SineIndex::new(problem))
            .select(problem, strategy, meter);
        let mut set =
            self.caches.clauses.clause_set(problem, &selected, strategy.general.naming, meter)?;
        let restoration = preprocess::run(&mut set, strategy, meter)?;
        if set.arithmetic {
            arithmetic::prepare(&mut set, strategy, meter)?;
        } else if matches!(
            strategy.general.engine,
            Engine::Saturation | Engine::Herbrand | Engine::Egraph
        ) {
            set.outbox.clone_from(outbox);
            if let most @ 1.. = strategy.saturation.lemmas {
                lemmas::take_over(&mut set, &self.caches.clauses, donations, most.into(), meter)?;
            }
        }
        let mut finding = if strategy.alternates() && !set.has_theories() {
            saturation::run_with(engine, &mut set, strategy, meter)?
        } else {
            engine(&mut set, strategy, meter)?
        };
        match &mut finding {
            Finding::FiniteModel(model) => restoration.restore(model, meter)?,
            Finding::Saturated(saturation) => {
                saturation.is_reduced = strategy.preprocess.equality_axioms;
                restoration.extend(saturation);
            }
            _ => {}
        }
        Ok((finding, set.derivation, set.completeness))
    }

    /// A model stands even if no time or memory is left to check it.
    fn check_in_time(
        &self,
        evidence: &mut Evidence,
        strategy: &Strategy,
        searched: u64,
        meter: &mut Meter,
    ) -> Result<Checked, Refusal> {
        let mut early =
            Meter::new(u64::MAX, meter.byte_limit(), meter.interrupt().clone().with_margin());
        if let Evidence::NumericModel(found) = evidence
            && let Ok(Some(rest)) = kernel::evaluate_numeric(self.problem, &found.model, &mut early)
        {
            found.proof = refutation(&rest, &early);
        }
        let verdict = match evidence {
            Evidence::Saturation(_) => self.confirm(evidence, strategy, searched, &mut early),
            _ => kernel::evidence(self.problem, evidence, &mut early),
        };
        meter.charge(early.ticks());
        match verdict {
            Err(Refusal::Stopped(Stop::Deadline)) => {
                Ok(Checked::No("the time ran out while checking it"))
            }
            Err(Refusal::Stopped(Stop::Memory)) => {
                Ok(Checked::No("the memory ran out while checking it"))
            }
            verdict => verdict,
        }
    }
}

/// One search for an unchecked proof.
pub(super) fn refute(problem: &Problem, strategy: &Strategy, meter: &mut Meter) -> Option<Proof> {
    match (Target { problem, caches: &Caches::new(problem) })
        .evidence(&Job::alone(strategy), meter)
        .ok()?
    {
        (Evidence::Proof(proof), _) => Some(proof),
        _ => None,
    }
}

/// An unchecked proof that the formulas about all numbers hold in a model.
fn refutation(rest: &Problem, meter: &Meter) -> Option<Proof> {
    [Engine::Herbrand, Engine::Elimination].into_iter().find_map(|engine| {
        let limits = Settings::new(meter.interrupt().clone(), meter.byte_limit());
        let settings =
            Settings { ticks: MODEL_PROOF_TICKS, engine: Some(engine), check: false, ..limits };
        match super::workers::solve(rest, &settings).result.ok()?.evidence {
            Evidence::Proof(proof) => Some(proof),
            _ => None,
        }
    })
}
