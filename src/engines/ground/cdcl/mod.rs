//! Conflict-driven clause learning: incremental, under assumptions, modulo a theory.
//!
//! Every variable is first tried false. So a Horn set never meets a conflict above level 0, and
//! is settled by propagation alone, in linear time.
//! See `ES03` in the bibliography.

mod add;
mod analyze;
mod arena;
mod decide;
mod heap;
mod log;
mod minimize;
mod phases;
mod propagate;
mod queue;
mod reduce;
mod restart;
mod search;
#[cfg(test)]
mod tests;
mod theory;
mod trail;
mod vivify;

use analyze::Analysis;
use arena::{Arena, ClauseRef};
use decide::Order;
pub(super) use log::{Log, Origin, RecordId};
use phases::Phases;
use propagate::Watch;
use reduce::Reduction;
use restart::Restarts;
use theory::Lemmas;
pub(super) use theory::Theory;
use trail::Trail;
use vivify::Vivification;

use super::Lit;
use crate::control::budget::{Meter, Stop};

/// What the solver holds for each variable, over all of its tables.
const BYTES_PER_VARIABLE: usize = 160;

/// A SAT solver. The default one keeps no log for proofs.
#[derive(Default)]
pub(crate) struct Solver {
    arena: Arena,
    /// By literal: the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    trail: Trail,
    order: Order,
    phases: Phases,
    restarts: Restarts,
    reduction: Reduction,
    vivification: Vivification,
    analysis: Analysis,
    lemmas: Lemmas,
    log: Log,
    assumptions: Vec<Lit>,
    core: Vec<Lit>,
    /// Set once the clauses are contradictory without any assumption.
    empty_clause: Option<RecordId>,
    scratch: Vec<Lit>,
    conflicts: u64,
    decisions: u64,
    /// Work not yet charged to a meter, in quarters of a tick.
    work: u64,
}

impl Solver {
    /// A solver that records the antecedents of what it learns.
    pub(crate) fn logging() -> Solver {
        Solver { log: Log::enabled(), ..Solver::default() }
    }

    /// Makes it shorten its learned clauses from time to time, unless it keeps a log.
    pub(crate) fn vivify(&mut self, on: bool) {
        self.vivification.is_enabled = on && !self.log.is_enabled();
    }

    /// The positive literal of a new variable. Variables are numbered from 0.
    pub(crate) fn new_variable(&mut self) -> Lit {
        let variable = self.variable_count();
        self.watches.extend([Vec::new(), Vec::new()]);
        self.trail.grow();
        self.order.grow();
        self.phases.grow();
        self.analysis.grow();
        self.log.grow();
        self.work += 16;
        Lit::new(variable, true)
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.watches.len() / 2
    }

    /// Makes `lit` the value that the next decision on its variable tries.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.phases.prefer(lit);
    }

    /// Whether the clauses have a model in which the assumptions hold.
    pub(crate) fn solve(&mut self, assumptions: &[Lit], meter: &mut Meter) -> Result<bool, Stop> {
        self.solve_modulo(&mut (), assumptions, meter)
    }

    /// Gives up the model, and fixes what the unit clauses imply.
    pub(crate) fn settle(&mut self) {
        self.backtrack(0);
        if self.empty_clause.is_none()
            && let Some(conflict) = self.propagate()
        {
            self.analyze(conflict, &mut ());
        }
    }

    /// The work done since the last call or search.
    pub(crate) fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.work) / 4
    }

    /// Whether `lit` is true in the model just found. Adding a clause may spoil the model.
    #[inline]
    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.trail.is_true(lit)
    }

    /// The current value of `lit`, if it has one.
    #[inline]
    pub(crate) fn value(&self, lit: Lit) -> Option<bool> {
        (!self.trail.is_open(lit)).then(|| self.holds(lit))
    }

    /// Whether `lit` is known to be true in every model.
    #[inline]
    pub(crate) fn is_fixed(&self, lit: Lit) -> bool {
        self.holds(lit) && self.trail.level_of(lit) == 0
    }

    /// After `solve` said no: assumptions that cannot hold together. None, if the clauses
    /// alone are contradictory.
    pub(crate) fn core(&self) -> &[Lit] {
        &self.core
    }

    pub(crate) fn bytes(&self) -> usize {
        self.arena.bytes() + self.log.bytes() + self.variable_count() * BYTES_PER_VARIABLE
    }

    pub(super) fn log(&self) -> &Log {
        &self.log
    }

    pub(super) fn empty_clause(&self) -> Option<RecordId> {
        self.empty_clause
    }
}
