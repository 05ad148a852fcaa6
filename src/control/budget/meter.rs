//! Work is counted in ticks, so that a strategy does the same on every machine.
//! The clock and the caller can only end a search, never steer it.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::{Statistics, Supervisor};

/// Every engine charges about one tick for ten nanoseconds of work.
pub(crate) const TICKS_PER_MILLISECOND: u64 = 100_000;

const TICKS_BETWEEN_POLLS: u64 = TICKS_PER_MILLISECOND / 4;

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Ticks,
    Memory,
    Deadline,
    Cancelled,
}

/// The reasons to stop that come from outside a search. Clones share their flags.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interrupt {
    deadline: Option<Instant>,
    flags: Vec<Arc<AtomicBool>>,
}

impl Interrupt {
    /// Also stops at `deadline`.
    pub(crate) fn until(mut self, deadline: Instant) -> Self {
        self.deadline = Some(self.deadline.map_or(deadline, |earlier| earlier.min(deadline)));
        self
    }

    /// Stops a little before the deadline, which leaves time to report what is known by then.
    pub(crate) fn with_margin(mut self) -> Self {
        const MOST: Duration = Duration::from_millis(500);
        self.deadline = self.deadline.map(|deadline| {
            deadline - (deadline.saturating_duration_since(Instant::now()) / 4).min(MOST)
        });
        self
    }

    /// Also stops once `flag` is set.
    pub(crate) fn watching(mut self, flag: Arc<AtomicBool>) -> Self {
        self.flags.push(flag);
        self
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        if self.flags.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Deadline)
        } else {
            Ok(())
        }
    }
}

/// Counts ticks for a meter, in code that has no room to pass the meter along. It is used by the
/// meter's own thread alone, so that it needs no locked instruction.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally(Arc<AtomicU64>);

impl Tally {
    #[inline]
    pub(crate) fn add(&self, ticks: u64) {
        self.0.store(self.get() + ticks, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

/// The budget of one search, and its counters.
#[derive(Debug)]
pub(crate) struct Meter {
    ticks: u64,
    tally: Tally,
    next_poll: u64,
    tick_limit: u64,
    /// The tick at which the current turn ends, and what is held outside of it.
    turn: (u64, usize),
    /// For each part of the work.
    byte_limit: usize,
    granted: Cell<usize>,
    /// The most that it has held.
    held: Cell<usize>,
    supervisor: Option<Box<dyn Supervisor>>,
    interrupt: Interrupt,
    pub(crate) statistics: Statistics,
}

impl Meter {
    pub(crate) fn new(tick_limit: u64, byte_limit: usize, interrupt: Interrupt) -> Self {
        let (tally, held, supervisor, statistics) = Default::default();
        let granted = Cell::new(byte_limit);
        Self {
            ticks: 0,
            tally,
            next_poll: 0,
            tick_limit,
            turn: (u64::MAX, 0),
            byte_limit,
            granted,
            held,
            supervisor,
            interrupt,
            statistics,
        }
    }

    /// Asks for more at its limit of ticks, and when it needs more bytes than `grant`.
    pub(crate) fn supervised(self, supervisor: Box<dyn Supervisor>, grant: usize) -> Self {
        Self { supervisor: Some(supervisor), granted: Cell::new(grant), ..self }
    }

    pub(crate) fn unlimited() -> Self {
        Self::new(u64::MAX, usize::MAX, Interrupt::default())
    }

    /// A budget of its own for a piece of the work, under the same outer limits.
    pub(crate) fn part(&self, ticks: u64) -> Meter {
        Meter::new(ticks, self.byte_limit, self.interrupt.clone())
    }

    /// Lets a piece of the work have at most `ticks` of this budget, while the rest holds `bytes`.
    /// Gives nothing if those run out first.
    pub(crate) fn turn<T>(
        &mut self,
        ticks: u64,
        bytes: usize,
        work: impl FnOnce(&mut Meter) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let end = self.ticks().saturating_add(ticks);
        let outer = std::mem::replace(&mut self.turn, (end, bytes));
        self.next_poll = self.next_poll.min(end);
        let result = work(self);
        self.turn = outer;
        match result {
            Err(Stop::Ticks) if self.ticks() >= end => self.poll().map(|()| None),
            result => result.map(Some),
        }
    }

    #[inline]
    pub(crate) fn ticks(&self) -> u64 {
        self.ticks.saturating_add(self.tally.get())
    }

    pub(crate) fn tally(&self) -> Tally {
        self.tally.clone()
    }

    pub(crate) fn tick_limit(&self) -> u64 {
        self.tick_limit
    }

    pub(crate) fn byte_limit(&self) -> usize {
        self.byte_limit
    }

    pub(crate) fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// Counts work where stopping is not possible; a later `spend` notices an overrun.
    #[inline]
    pub(crate) fn charge(&mut self, ticks: u64) {
        self.ticks = self.ticks.saturating_add(ticks);
    }

    /// Counts work, and fails once the budget is used up. Cheap enough for inner loops.
    #[inline]
    pub(crate) fn spend(&mut self, ticks: u64) -> Result<(), Stop> {
        self.charge(ticks);
        if self.ticks() < self.next_poll { Ok(()) } else { self.poll() }
    }

    /// Fails if a search that holds `bytes` in all is past its share of memory.
    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        let bytes = bytes.saturating_add(self.turn.1);
        self.held.set(self.held.get().max(bytes));
        if bytes > self.granted.get() {
            let grant =
                self.supervisor.as_ref().and_then(|supervisor| supervisor.more_bytes(bytes));
            self.granted.set(grant.ok_or(Stop::Memory)?);
        }
        Ok(())
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Stop> {
        self.interrupt.check()?;
        while self.ticks() >= self.tick_limit {
            let supervisor = self.supervisor.take().ok_or(Stop::Ticks)?;
            let held = self.held.get();
            self.tick_limit = supervisor.more_ticks(self.ticks(), held).ok_or(Stop::Ticks)?;
            self.supervisor = Some(supervisor);
            self.granted.set(held);
        }
        let next_end = self.tick_limit.min(self.turn.0);
        self.next_poll = next_end.min(self.ticks().saturating_add(TICKS_BETWEEN_POLLS));
        if self.ticks() < next_end { Ok(()) } else { Err(Stop::Ticks) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless(meter: &mut Meter) -> Result<(), Stop> {
        loop {
            meter.spend(10)?;
        }
    }

    #[test]
    fn a_turn_ends_with_its_own_ticks_or_with_the_budget() {
        let mut meter = Meter::new(250, 100, Interrupt::default());
        assert_eq!((meter.turn(100, 0, endless), meter.ticks()), (Ok(None), 100));
        assert_eq!(meter.turn(100, 0, |meter| meter.spend(50)), Ok(Some(())));
        assert_eq!((meter.turn(100, 0, endless), meter.ticks()), (Err(Stop::Ticks), 250));
    }

    #[test]
    fn a_turn_shares_the_memory() {
        let mut meter = Meter::new(250, 100, Interrupt::default());
        assert_eq!(meter.turn(100, 60, |meter| meter.hold(50)), Err(Stop::Memory));
        assert_eq!(meter.hold(50), Ok(()));
    }
}
