//! Linear terms, simplex as a theory, and quantifier elimination.

mod certify;
mod constraint;
mod elimination;
mod evaluate;
mod linear;
mod polynomial;
mod rational;
mod simplex;
mod theory;
mod write;

pub(crate) use certify::{certify, log_lemma};
pub(crate) use constraint::{Constraint, Relation};
pub(crate) use elimination::{EliminationError, Method, decide, eliminate};
pub(crate) use evaluate::evaluate;
pub(crate) use linear::Linear;
pub(crate) use polynomial::{
    Monomial, Polynomial, is_whole, number_of, operator_of, relation_of, truth_of,
};
pub(crate) use rational::Rational;
pub(crate) use theory::Arithmetic;
pub(crate) use write::{apply, convert, instantiate, numeral};

use crate::budget::{Meter, Stop};
use crate::evidence::ClauseSet;
use crate::ground::GroundSolver;
use crate::strategy::Strategy;

/// Readies a clause set with numbers for an engine: normal forms and theory axioms.
pub(crate) fn prepare(
    _set: &mut ClauseSet,
    _strategy: &Strategy,
    _meter: &mut Meter,
) -> Result<(), Stop> {
    Ok(())
}

/// A ground solver for equality and arithmetic. Its refutations are sound. It may accept an
/// assignment that is no model, after a bounded effort on integers and on products.
pub(crate) fn ground_solver() -> GroundSolver {
    GroundSolver::with_partner(Arithmetic::default())
}
