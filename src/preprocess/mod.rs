//! Axiom selection and clause-set transformations.

mod distinct;
mod select;

pub(crate) use select::SineIndex;

use crate::budget::{Meter, Stop};
use crate::evidence::{ClauseSet, FiniteModel};
use crate::strategy::Strategy;

/// What it takes to turn a model of the transformed clauses into one of the original clauses.
#[derive(Default)]
pub(crate) struct Restoration {}

impl Restoration {
    pub(crate) fn restore(&self, _model: &mut FiniteModel, _meter: &mut Meter) -> Result<(), Stop> {
        Ok(())
    }
}

/// Applies the transformations that the strategy asks for.
pub(crate) fn run(
    set: &mut ClauseSet,
    _strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Restoration, Stop> {
    distinct::separate(set, meter);
    Ok(Restoration::default())
}
