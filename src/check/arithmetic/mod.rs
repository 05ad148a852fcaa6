//! The kernel's arithmetic.

use super::Refusal;
use crate::budget::Meter;
use crate::evidence::{Certificate, Checked, NumericModel};
use crate::logic::{Clause, Problem, Signature};

/// Accepts a well-sorted clause that the certificate shows to be valid.
pub(super) fn lemma(
    _signature: &Signature,
    _clause: &Clause,
    _certificate: &Certificate,
) -> Result<(), String> {
    todo!()
}

/// Accepts a model that makes every axiom true and some goal, if there is any, false.
pub(crate) fn numeric_model(
    _problem: &Problem,
    _model: &NumericModel,
    _meter: &mut Meter,
) -> Result<Checked, Refusal> {
    todo!()
}
