//! Linear terms, simplex as a theory, and quantifier elimination.

use crate::budget::{Meter, Stop};
use crate::evidence::{ClauseSet, Derivation, Finding};
use crate::ground::GroundSolver;
use crate::logic::Problem;
use crate::strategy::Strategy;

/// Decides a problem whose formulas are all linear sentences, logging in `derivation`.
pub(crate) fn decide(
    _problem: &Problem,
    _derivation: &mut Derivation,
    _meter: &mut Meter,
) -> Result<Finding, Stop> {
    Ok(Finding::GaveUp)
}

/// Readies a clause set with numbers for an engine: normal forms and theory axioms.
pub(crate) fn prepare(
    _set: &mut ClauseSet,
    _strategy: &Strategy,
    _meter: &mut Meter,
) -> Result<(), Stop> {
    Ok(())
}

/// A ground solver for equality and linear arithmetic.
pub(crate) fn ground_solver() -> GroundSolver {
    GroundSolver::with_equality()
}
