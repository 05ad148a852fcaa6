//! A search of a source problem: of its lowering, or for a standard model of the source itself.

use std::sync::{Arc, Mutex, PoisonError};

use super::Settings;
use super::job::Job;
use super::slice::{Caches, Failure, Target};
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND, with_stack_for};
use crate::control::strategy::{Engine, LoweringOptions, Strategy};
use crate::engines::standard;
use crate::language::evidence::{Answer, Checked, Evidence, Lowering, NumericModel, SourceModel};
use crate::language::source::SourceProblem;
use crate::prepare::lower;
use crate::trust::kernel::{self, Refusal};

const MOST_CACHED: usize = 3;
/// For evaluating the source in a model of its lowering, beside a multiple of what the search took.
const RAISING_TICKS: u64 = 200 * TICKS_PER_MILLISECOND;

/// A model of the lowered problem as one of the source, and whether the kernel could confirm that; or
/// else why it is none.
type Raised = Result<Option<(SourceModel, bool)>, String>;

struct Lowered {
    options: LoweringOptions,
    lowering: Arc<Lowering>,
    caches: Caches,
    /// What it took to make it, which every search of it is charged.
    ticks: u64,
}

pub(super) struct Lowerings<'a> {
    source: &'a Arc<SourceProblem>,
    /// The latest last.
    cached: Mutex<Vec<Arc<Lowered>>>,
}

impl<'a> Lowerings<'a> {
    pub(super) fn new(source: &'a Arc<SourceProblem>) -> Lowerings<'a> {
        Lowerings { source, cached: Mutex::default() }
    }

    fn lowered(&self, options: &LoweringOptions, meter: &mut Meter) -> Result<Arc<Lowered>, Stop> {
        let cached = || self.cached.lock().unwrap_or_else(PoisonError::into_inner);
        let known = cached().iter().find(|lowered| lowered.options == *options).cloned();
        if let Some(known) = known {
            return meter.spend(known.ticks).map(|()| known);
        }
        let before = meter.ticks();
        let lowering = Arc::new(lower::lower(self.source, options, meter)?);
        let (caches, ticks) = (Caches::new(&lowering.problem), meter.ticks() - before);
        let lowered = Arc::new(Lowered { options: options.clone(), lowering, caches, ticks });
        let mut cached = cached();
        if cached.len() == MOST_CACHED {
            cached.remove(0);
        }
        cached.push(lowered.clone());
        Ok(lowered)
    }

    pub(super) fn answer(
        &self,
        strategy: &Strategy,
        settings: &Settings,
        meter: &mut Meter,
    ) -> Result<Answer, Failure> {
        if strategy.general.engine == Engine::FiniteModel {
            return self.standard_model(strategy, settings, meter);
        }
        let lowered = self.lowered(&strategy.lowering, meter)?;
        let (lowering, problem) = (&lowered.lowering, &lowered.lowering.problem);
        // Lemmas are of one lowering, and would mean nothing in another.
        let job = Job::alone(strategy);
        let target = Target { problem, caches: &lowered.caches };
        with_stack_for(problem.depth_limit(), || {
            let (evidence, completeness) = target.evidence(&job, meter)?;
            let raised = self.raised(lowering, &evidence, meter)?;
            if let Ok(Some((model, true))) = raised {
                return Ok(self.own_answer(model, Checked::Wholly, strategy));
            } else if lowering.is_lossy && !matches!(evidence, Evidence::Proof(_)) {
                return Err(Failure::GaveUp);
            }
            let mut answer = target.answer(evidence, &completeness, strategy, settings, meter)?;
            if let Evidence::FiniteModel(_) | Evidence::NumericModel(_) = answer.evidence {
                let raised = raised.map_err(|why| {
                    Failure::Fault(format!("kernel rejected a model of a whole lowering: {why}"))
                })?;
                answer.evidence = raised.map_or(
                    Evidence::Assurance("a model of a translation that loses nothing"),
                    |(model, _)| Evidence::SourceModel(model),
                );
            }
            Ok(Answer { lowering: Some(lowering.clone()), ..answer })
        })
    }

    fn raised(
        &self,
        lowering: &Lowering,
        evidence: &Evidence,
        meter: &mut Meter,
    ) -> Result<Raised, Stop> {
        let mut checking = meter.part(RAISING_TICKS + 10 * meter.ticks());
        let model = match evidence {
            Evidence::NumericModel(found) => {
                lower::source_model(lowering, &found.model, &mut checking)
            }
            Evidence::FiniteModel(model) => {
                let model = NumericModel::of_finite(model, &lowering.problem.signature);
                lower::source_model(lowering, &model, &mut checking)
            }
            _ => None,
        };
        let Some(model) = model else { return Ok(Ok(None)) };
        Ok(match kernel::standard::check(self.source, &model, &mut checking) {
            Ok(verdict) => Ok(Some((model, verdict.is_ok()))),
            Err(Refusal::Stopped(Stop::Ticks)) => Ok(Some((model, false))),
            Err(Refusal::Stopped(stop)) => return Err(stop),
            Err(Refusal::Model(why) | Refusal::Step(_, why)) => Err(why),
        })
    }

    fn own_answer(&self, model: SourceModel, checked: Checked, strategy: &Strategy) -> Answer {
        let (evidence, lowering) =
            (Evidence::SourceModel(model), Some(Arc::new(Lowering::none(self.source))));
        Answer { evidence, checked, strategy: strategy.clone(), lowering, replies: None }
    }

    fn standard_model(
        &self,
        strategy: &Strategy,
        settings: &Settings,
        meter: &mut Meter,
    ) -> Result<Answer, Failure> {
        let model = standard::search(self.source, meter)?.ok_or(Failure::GaveUp)?;
        let checked = match settings
            .check
            .then(|| kernel::standard::check(self.source, &model, &mut meter.part(u64::MAX)))
        {
            None => Checked::No("checking was turned off"),
            Some(Ok(Ok(()))) => Checked::Wholly,
            Some(Ok(Err(_))) => return Err(Failure::GaveUp),
            Some(Err(Refusal::Stopped(stop))) => return Err(stop.into()),
            Some(Err(Refusal::Model(why) | Refusal::Step(_, why))) => {
                return Err(Failure::Fault(format!("kernel rejected a model: {why}")));
            }
        };
        Ok(self.own_answer(model, checked, strategy))
    }
}

impl Drop for Lowered {
    fn drop(&mut self) {
        let empty = Caches::new(&Default::default());
        with_stack_for(self.lowering.problem.depth_limit(), || {
            drop(std::mem::replace(&mut self.caches, empty))
        });
    }
}
