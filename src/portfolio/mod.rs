//! Schedules as data, and the workers that run them.

mod class;
mod confirm;
mod job;
mod lowered;
mod memory;
mod question;
mod schedule;
mod slice;
mod workers;

use std::sync::Arc;

use crate::control::budget::{Interrupt, Meter, Statistics, Stop};
use crate::control::strategy::{Engine, Strategy};
use crate::language::evidence::{Answer, Checked, Evidence};
use crate::language::source::SourceProblem;
use crate::language::{Logic, Problem};

/// What a run tells its watcher.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event<'a> {
    /// A search begins; `number` counts from 0.
    Started { number: usize, strategy: &'a Strategy },
    /// A search has ended, with these counters.
    Ended { statistics: &'a Statistics },
    /// The kernel refused what a search found, or the search panicked. The run goes on.
    Fault { strategy: &'a Strategy, message: &'a str },
}

pub(crate) type Watcher = Arc<dyn Fn(Event<'_>) + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) interrupt: Interrupt,
    /// What all searches together may hold, beside the problem itself.
    pub(crate) bytes: usize,
    /// No search starts once so many ticks have been spent.
    pub(crate) ticks: u64,
    pub(crate) cores: usize,
    /// How many different answers to a question to look for.
    pub(crate) answers: usize,
    /// Use only this engine's part of the schedule.
    pub(crate) engine: Option<Engine>,
    /// Leave out of the schedule what gives no model: saturation, e-graphs and rings.
    pub(crate) needs_model: bool,
    /// Run only this strategy.
    pub(crate) strategy: Option<Strategy>,
    pub(crate) check: bool,
    /// Search without naming, splitting or eliminations.
    pub(crate) plain_proof: bool,
    pub(crate) watcher: Option<Watcher>,
}

impl Settings {
    /// The whole schedule on one core, with every answer checked.
    pub(crate) fn new(interrupt: Interrupt, bytes: usize) -> Settings {
        let (engine, strategy, watcher) = Default::default();
        Settings {
            interrupt,
            bytes,
            ticks: u64::MAX,
            cores: 1,
            answers: 1,
            engine,
            needs_model: false,
            strategy,
            check: true,
            plain_proof: false,
            watcher,
        }
    }

    /// For work that is no search, and has no slice.
    pub(crate) fn meter(&self) -> Meter {
        Meter::new(u64::MAX, self.bytes, self.interrupt.clone())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undecided {
    Stopped(Stop),
    GaveUp,
}

#[derive(Clone, Debug)]
pub(crate) struct Conclusion {
    pub(crate) result: Result<Answer, Undecided>,
    /// The message of every `Event::Fault`. With no answer, any of these makes the run an error.
    pub(crate) faults: Vec<String>,
    /// The counters of all searches together.
    pub(crate) statistics: Statistics,
}

/// The problem of a run.
#[derive(Clone, Copy)]
enum Subject<'a> {
    FirstOrder(&'a Problem),
    Source(&'a Arc<SourceProblem>),
}

impl<'a> From<&'a Problem> for Subject<'a> {
    fn from(problem: &'a Problem) -> Subject<'a> {
        Subject::FirstOrder(problem)
    }
}

impl Subject<'_> {
    fn depth_limit(self) -> usize {
        if let Subject::FirstOrder(problem) = self { problem.depth_limit() } else { 0 }
    }
}

pub(crate) fn solve(problem: &Logic, settings: &Settings) -> Conclusion {
    let problem = match problem {
        Logic::FirstOrder(problem) => problem,
        Logic::Source(problem) => return workers::solve(Subject::Source(problem), settings),
    };
    let mut conclusion = workers::solve(problem, settings);
    if let Ok(Answer { evidence: Evidence::Proof(proof), replies, .. }) = &mut conclusion.result {
        *replies = question::replies(problem, proof, settings);
    }
    conclusion
}

/// For a step of a saved solution that is not first-order.
pub(crate) fn source_answer(
    problem: &Arc<SourceProblem>,
    interrupt: Interrupt,
    bytes: usize,
) -> Option<Answer> {
    workers::solve(Subject::Source(problem), &Settings::new(interrupt, bytes)).result.ok()
}

/// A proof or a model, for a step of a saved solution.
pub(crate) fn evidence(problem: &Problem, interrupt: Interrupt, bytes: usize) -> Option<Evidence> {
    let mut settings = Settings::new(interrupt, bytes);
    let mut answer = workers::solve(problem, &settings).result.ok()?;
    // A saturation that the kernel could not confirm may have a model that it can.
    if let Checked::No(_) = answer.checked {
        settings.engine =
            Some(if problem.arithmetic { Engine::Herbrand } else { Engine::FiniteModel });
        answer = workers::solve(problem, &settings).result.ok()?;
    }
    Some(answer.evidence)
}
