//! Linear terms, polynomials, and simplex as a theory.

mod certify;
mod consequence;
mod constraint;
mod evaluate;
mod linear;
mod normal_form;
mod polynomial;
mod prepare;
mod projection;
mod rational;
mod roots;
mod simplex;
mod solve;
mod theory;
mod write;

#[cfg(test)]
pub(crate) use certify::certify;
pub(crate) use certify::log_lemma;
pub(crate) use consequence::log_consequence;
pub(crate) use constraint::{Constraint, Relation};
pub(crate) use evaluate::evaluate;
pub(crate) use linear::Linear;
pub(crate) use normal_form::normal_form;
pub(crate) use polynomial::{Monomial, Polynomial, is_whole, operator_of, relation_of, truth_of};
pub(crate) use prepare::prepare;
pub(crate) use projection::{project, term_for};
pub(crate) use rational::Rational;
pub(crate) use roots::{near_roots, value_at};
pub(crate) use solve::solve_variable;
pub(crate) use theory::Arithmetic;
pub(crate) use write::{apply, convert, instantiate, numeral};

use crate::engines::ground::GroundSolver;

/// A ground solver for equality and arithmetic. Its refutations are sound. It may accept an
/// assignment that is no model, after a bounded effort on integers and on products.
pub(crate) fn ground_solver() -> GroundSolver {
    GroundSolver::with_theories(vec![Box::new(Arithmetic::with_patience(12))])
}
