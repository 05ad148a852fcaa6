//! The ground engine: CDCL, a `Theory` trait for it, and congruence closure as the first theory.

use crate::budget::{Meter, Stop};
use crate::evidence::{Derivation, StepId};
use crate::logic::{Literal, Signature};

/// A propositional variable (the upper bits, counted from 0) or its negation (the lowest bit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(pub(crate) u32);

impl std::ops::Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// Decides growing sets of ground clauses, and logs why one is contradictory.
pub(crate) struct GroundSolver {}

impl GroundSolver {
    /// Atoms are opaque.
    pub(crate) fn propositional() -> GroundSolver {
        todo!()
    }

    /// Atoms are read modulo congruence, and values are distinct.
    pub(crate) fn with_equality() -> GroundSolver {
        todo!()
    }

    /// The solver's name for a ground literal. `a = b` and `b = a` share one.
    pub(crate) fn lit(&mut self, _literal: &Literal, _signature: &Signature) -> Lit {
        todo!()
    }

    /// The ground literal that `lit` names.
    pub(crate) fn literal(&self, _lit: Lit) -> Literal {
        todo!()
    }

    /// Adds a clause, at any time. The caller's `tag` comes back in `refutation`.
    pub(crate) fn add_clause(&mut self, _clause: &[Lit], _tag: u32) {
        todo!()
    }

    /// Makes `lit` the value that the next decision on its variable tries.
    pub(crate) fn prefer(&mut self, _lit: Lit) {
        todo!()
    }

    /// Whether the clauses have a model. After a few more clauses, the next call is cheap and
    /// changes the model little. A theory may add symbols to the signature.
    pub(crate) fn solve(
        &mut self,
        _signature: &mut Signature,
        _meter: &mut Meter,
    ) -> Result<bool, Stop> {
        todo!()
    }

    /// Whether `lit` is true in the model just found.
    pub(crate) fn holds(&self, _lit: Lit) -> bool {
        todo!()
    }

    /// After `solve` said no: logs the refutation and returns its empty clause. `premise` is
    /// asked once for each added clause that it uses, and gives the step that states it.
    pub(crate) fn refutation(
        &self,
        _derivation: &mut Derivation,
        _premise: &mut dyn FnMut(&mut Derivation, u32) -> StepId,
    ) -> StepId {
        todo!()
    }

    pub(crate) fn bytes(&self) -> usize {
        todo!()
    }
}
