//! Evaluates the input formulas in a finite model.

use super::Refusal;
use crate::budget::Meter;
use crate::evidence::{Checked, FiniteModel};
use crate::logic::Problem;

/// Accepts a model that makes every axiom true and some goal, if there is any, false.
pub(crate) fn finite_model(
    _problem: &Problem,
    _model: &FiniteModel,
    _meter: &mut Meter,
) -> Result<Checked, Refusal> {
    todo!()
}
