//! One search as a worker runs it, and what it says to the thread that hands out the turns.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::thread::{Builder, Scope};

use super::slice::{Failure, Shared};
use crate::control::budget::{Interrupt, Meter, Statistics, Supervisor, stack_bytes};
use crate::control::strategy::Strategy;
use crate::language::evidence::{Answer, Lemmas, Outbox};

/// From a strategy to a checked answer.
pub(super) type Attempt<'a> =
    &'a (dyn Fn(&Shared, &Job, &mut Meter) -> Result<Answer, Failure> + Sync);

#[derive(Clone)]
pub(super) struct Job {
    pub(super) strategy: Strategy,
    /// One from each of the strategy's donors; or none, and they are run first.
    pub(super) donations: Vec<Arc<Lemmas>>,
    pub(super) outbox: Option<Outbox>,
}

pub(super) struct Ending {
    pub(super) result: Result<Answer, Failure>,
    pub(super) ticks: u64,
    pub(super) statistics: Statistics,
}

pub(super) enum Request {
    /// It has used up its slice, and holds so much.
    Ticks {
        ticks: u64,
        bytes: usize,
    },
    Bytes(usize),
    Ended(Box<Ending>),
}

pub(super) struct Report {
    pub(super) number: usize,
    pub(super) request: Request,
}

#[derive(Debug)]
pub(super) struct Link {
    pub(super) number: usize,
    pub(super) reports: Sender<Report>,
    pub(super) replies: Receiver<Option<u64>>,
}

impl Link {
    fn ask(&self, request: Request) -> Option<u64> {
        self.reports.send(Report { number: self.number, request }).ok()?;
        self.replies.recv().ok().flatten()
    }
}

impl Supervisor for Link {
    fn more_ticks(&self, ticks: u64, bytes: usize) -> Option<u64> {
        self.ask(Request::Ticks { ticks, bytes })
    }

    fn more_bytes(&self, bytes: usize) -> Option<usize> {
        self.ask(Request::Bytes(bytes)).map(|grant| grant as usize)
    }
}

impl Job {
    /// A search that neither takes lemmas nor gives any.
    pub(super) fn alone(strategy: &Strategy) -> Job {
        Job { strategy: strategy.clone(), donations: Vec::new(), outbox: None }
    }

    pub(super) fn meter(&self, bytes: usize, interrupt: Interrupt) -> Meter {
        Meter::new(self.strategy.ticks(), bytes, interrupt)
    }

    pub(super) fn run(&self, shared: &Shared, attempt: Attempt, mut meter: Meter) -> Ending {
        let result = catch_unwind(AssertUnwindSafe(|| attempt(shared, self, &mut meter)))
            .unwrap_or_else(|_| Err(Failure::Fault("a search panicked".into())));
        let ticks = meter.ticks();
        meter.statistics.add("searches", 1);
        meter.statistics.add("ticks", ticks);
        Ending { result, ticks, statistics: meter.statistics }
    }

    /// Runs it in a thread of its own, with a first grant of memory. Says whether there was a thread.
    pub(super) fn spawn<'scope>(
        self,
        scope: &'scope Scope<'scope, '_>,
        (shared, attempt): (&'scope Shared, Attempt<'scope>),
        meter: Meter,
        grant: usize,
        link: Link,
    ) -> bool {
        let work = move || {
            let (number, reports) = (link.number, link.reports.clone());
            let meter = meter.supervised(Box::new(link), grant);
            let ending = self.run(shared, attempt, meter);
            _ = reports.send(Report { number, request: Request::Ended(Box::new(ending)) });
        };
        Builder::new()
            .stack_size(stack_bytes(shared.depth_limit()))
            .spawn_scoped(scope, work)
            .is_ok()
    }
}
