//! Axiom selection and clause-set transformations.

use crate::budget::{Meter, Stop};
use crate::clausify::Selected;
use crate::evidence::{ClauseSet, FiniteModel};
use crate::logic::Problem;
use crate::strategy::Strategy;

/// What SInE knows about a problem, built once and shared.
pub(crate) struct SineIndex {}

impl SineIndex {
    pub(crate) fn new(_problem: &Problem) -> SineIndex {
        SineIndex {}
    }

    /// The formulas to work with, in input order. Fewer than all means a loss of completeness.
    pub(crate) fn select(
        &self,
        _problem: &Problem,
        _strategy: &Strategy,
        _meter: &mut Meter,
    ) -> Vec<Selected> {
        todo!()
    }
}

/// What it takes to turn a model of the transformed clauses into one of the original clauses.
#[derive(Default)]
pub(crate) struct Restoration {}

impl Restoration {
    pub(crate) fn restore(&self, _model: &mut FiniteModel, _meter: &mut Meter) -> Result<(), Stop> {
        todo!()
    }
}

/// Applies the transformations that the strategy asks for.
pub(crate) fn run(
    _set: &mut ClauseSet,
    _strategy: &Strategy,
    _meter: &mut Meter,
) -> Result<Restoration, Stop> {
    todo!()
}
