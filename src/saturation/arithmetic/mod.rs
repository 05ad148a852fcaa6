//! Arithmetic in the given-clause loop.

use super::export::Export;
use super::infer::Given;
use super::log::{ClauseId, Draft};
use super::simplify::Verdict;
use super::workbench::Workbench;
use crate::evidence::{ClauseSet, Derivation, Loss, StepId};
use crate::logic::Signature;
use crate::strategy::Strategy;

pub(super) struct Arithmetic {}

impl Arithmetic {
    pub(super) fn new(set: &mut ClauseSet, _strategy: &Strategy) -> Arithmetic {
        if set.arithmetic {
            set.completeness.lose(Loss::Arithmetic);
        }
        Arithmetic {}
    }

    /// Runs after each demodulation in a problem with numbers; if it changes the draft, both run again.
    /// A valid lemma used on the draft goes in its trace as `Simplification::Arithmetic`. To change
    /// variables, log the draft and begin it anew from a `Source::Arithmetic` with that premise.
    /// New symbols need `Bank::declare`. Returns `None` if nothing changed.
    pub(super) fn simplify(
        &mut self,
        _bench: &mut Workbench,
        _signature: &mut Signature,
        _draft: &mut Draft,
    ) -> Option<Verdict> {
        None
    }

    /// The conclusions of a clause that has become active, in a problem with numbers.
    pub(super) fn infer(
        &mut self,
        _bench: &mut Workbench,
        _signature: &mut Signature,
        _given: Given,
    ) -> Vec<Draft> {
        Vec::new()
    }

    /// The logged clauses that a numbered conclusion rests on.
    pub(super) fn premises(&self, _number: u32) -> Vec<ClauseId> {
        Vec::new()
    }

    /// The step that states a numbered lemma, or a conclusion with its assumptions.
    pub(super) fn conclusion(
        &self,
        _export: &mut Export,
        _derivation: &mut Derivation,
        _number: u32,
    ) -> StepId {
        todo!()
    }
}
