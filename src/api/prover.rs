//! The settings of a run, and the call that makes it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Error, Outcome, Problem};
use crate::Status;
use crate::control::budget::{Interrupt, with_stack_for};
use crate::control::strategy;
use crate::portfolio::{self, Event, Settings};

const DEFAULT_TIME: Duration = Duration::from_secs(60);
const DEFAULT_BYTES: usize = 1 << 30;

/// A method of search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// All of them in turn
    #[default]
    Auto,
    /// Superposition and resolution
    Saturation,
    /// Ground instances, refuted by a SAT solver
    Herbrand,
    /// Models of growing size
    FiniteModel,
    /// Induction, with conjectured lemmas
    Induction,
    /// Binary decision diagrams, for problems without variables
    Bdd,
    /// SAT sweeping, for clauses that encode a circuit
    Circuit,
    /// Equality saturation with case splits, for refutations
    Egraph,
    /// Linear algebra, for the identities of a ring
    Ring,
}

/// Everything that decides what one search does. It is read from, and prints as, a strategy
/// string: `name=value` pairs between commas.
///
/// ```
/// let strategy: elench::Strategy = "engine=herbrand,seed=7".parse()?;
/// assert_eq!(strategy.to_string(), "engine=herbrand,seed=7");
/// # Ok::<(), elench::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Strategy(pub(super) strategy::Strategy);

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Strategy, Error> {
        text.parse().map(Strategy).map_err(|why| Error::new(Status::InputError, vec![why]))
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Stops runs from another thread. Clones share one switch, which stays on.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// A switch that is off.
    pub fn new() -> Canceller {
        Canceller::default()
    }

    /// Makes every run that watches this end with [`Status::User`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// What a run reports while it works.
#[derive(Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A search begins.
    #[non_exhaustive]
    Started {
        /// Its place in the run, counted from 0.
        number: usize,
        /// What it does.
        strategy: &'a Strategy,
    },
    /// A search has ended.
    #[non_exhaustive]
    Ended {
        /// Its counters. Their names may change between releases.
        statistics: &'a [(&'static str, u64)],
    },
    /// The kernel rejected what a search found, or the search panicked. The run goes on.
    #[non_exhaustive]
    Fault {
        /// The strategy that repeats the fault.
        strategy: &'a Strategy,
        /// What went wrong.
        message: &'a str,
    },
}

/// Settings for proving and checking. One prover may serve many runs, also at once.
///
/// By default a run has 60 seconds, 1 GB and one core, and checks its answer.
#[derive(Clone)]
#[must_use]
pub struct Prover {
    time_limit: Option<Duration>,
    settings: Settings,
}

impl Default for Prover {
    fn default() -> Prover {
        let settings = Settings::new(Interrupt::default(), DEFAULT_BYTES);
        Prover { time_limit: Some(DEFAULT_TIME), settings }
    }
}

impl fmt::Debug for Prover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prover").field("time_limit", &self.time_limit).finish_non_exhaustive()
    }
}

impl Prover {
    /// The default settings.
    pub fn new() -> Prover {
        Prover::default()
    }

    /// The wall-clock time of each run, or `None` for no limit.
    pub fn time_limit(mut self, limit: impl Into<Option<Duration>>) -> Prover {
        self.time_limit = limit.into();
        self
    }

    /// The bytes that a run's searches may hold together, by their own count. The problem and
    /// the allocator's overhead come on top.
    pub fn memory_limit(mut self, bytes: usize) -> Prover {
        self.settings.bytes = bytes;
        self
    }

    /// How many searches run at once. With one, the same problem always gives the same answer.
    pub fn cores(mut self, cores: usize) -> Prover {
        self.settings.cores = cores.max(1);
        self
    }

    /// Uses only this engine's part of the schedule.
    pub fn engine(mut self, engine: Engine) -> Prover {
        self.settings.engine = match engine {
            Engine::Auto => None,
            Engine::Saturation => Some(strategy::Engine::Saturation),
            Engine::Herbrand => Some(strategy::Engine::Herbrand),
            Engine::FiniteModel => Some(strategy::Engine::FiniteModel),
            Engine::Induction => Some(strategy::Engine::Induction),
            Engine::Bdd => Some(strategy::Engine::Bdd),
            Engine::Circuit => Some(strategy::Engine::Circuit),
            Engine::Egraph => Some(strategy::Engine::Egraph),
            Engine::Ring => Some(strategy::Engine::Ring),
        };
        self
    }

    /// Runs this one strategy in place of the schedule.
    pub fn strategy(mut self, strategy: impl Into<Option<Strategy>>) -> Prover {
        self.settings.strategy = strategy.into().map(|strategy| strategy.0);
        self
    }

    /// Whether an answer must pass the kernel before it is returned.
    pub fn check_answers(mut self, check: bool) -> Prover {
        self.settings.check = check;
        self
    }

    /// Whether to search without naming, splitting or eliminations, for simple proof checkers.
    pub fn plain_proof(mut self, plain: bool) -> Prover {
        self.settings.plain_proof = plain;
        self
    }

    /// How many different answers to a `question` to look for; by default, one. The search for
    /// more goes on until it has so many, has shown that there are no more, or reaches a limit.
    pub fn answers(mut self, count: usize) -> Prover {
        self.settings.answers = count.max(1);
        self
    }

    /// Also stops when `canceller` says so.
    pub fn cancel_on(mut self, canceller: &Canceller) -> Prover {
        self.settings.interrupt = self.settings.interrupt.watching(canceller.0.clone());
        self
    }

    /// Calls `watcher`, from the calling thread, as the run goes on.
    pub fn on_progress(mut self, watcher: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Prover {
        self.settings.watcher = Some(Arc::new(move |event| match event {
            Event::Started { number, strategy } => {
                watcher(Progress::Started { number, strategy: &Strategy(strategy.clone()) });
            }
            Event::Ended { statistics } => {
                watcher(Progress::Ended { statistics: &statistics.iter().collect::<Vec<_>>() });
            }
            Event::Fault { strategy, message } => {
                watcher(Progress::Fault { strategy: &Strategy(strategy.clone()), message });
            }
        }));
        self
    }

    /// Searches for a proof or a model until one is found or a limit is reached.
    pub fn prove(&self, problem: &Problem) -> Outcome {
        let solve = || portfolio::solve(problem.logic(), &self.starting_now());
        Outcome::new(problem.clone(), with_stack_for(problem.logic().depth_limit(), solve))
    }

    /// Unless an engine is chosen, uses only those that give models.
    pub(crate) fn needing_model(mut self, needs: bool) -> Prover {
        self.settings.needs_model = needs;
        self
    }

    pub(crate) fn starting_now(&self) -> Settings {
        let mut settings = self.settings.clone();
        if let Some(deadline) = self.time_limit.and_then(|time| Instant::now().checked_add(time)) {
            settings.interrupt = settings.interrupt.until(deadline);
        }
        settings
    }
}
