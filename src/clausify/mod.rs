//! From formulas to clauses.

use crate::budget::{Meter, Stop};
use crate::evidence::ClauseSet;
use crate::logic::Problem;

/// A formula that a search has chosen to work with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selected {
    /// A position in the problem. The first goal brings in the negation of all; other goals are skipped.
    pub(crate) formula: usize,
    pub(crate) from_goal: bool,
    pub(crate) level: u8,
}

/// Each formula's clauses, made when first asked for and shared by all searches.
pub(crate) struct ClauseCache {}

impl ClauseCache {
    pub(crate) fn new(_problem: &Problem) -> ClauseCache {
        ClauseCache {}
    }

    /// The clauses of the selected formulas. The ticks charged do not depend on what is cached.
    pub(crate) fn clause_set(
        &self,
        _problem: &Problem,
        _selected: &[Selected],
        _naming: u8,
        _meter: &mut Meter,
    ) -> Result<ClauseSet, Stop> {
        todo!()
    }
}
