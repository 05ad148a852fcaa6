//! The kernel: accepts or rejects a proof or a model.

mod arithmetic;
mod model;

pub(crate) use arithmetic::numeric_model;
pub(crate) use model::{finite_model, finite_model_within};

use crate::budget::{Meter, Stop};
use crate::evidence::{Checked, Proof, StepId};
use crate::logic::Problem;

/// Why the kernel did not accept something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// A step of a proof breaks a rule.
    Step(StepId, String),
    /// A model is malformed, or makes a formula false.
    Model(String),
    Stopped(Stop),
}

pub(crate) fn proof(
    _problem: &Problem,
    _proof: &Proof,
    _meter: &mut Meter,
) -> Result<Checked, Refusal> {
    todo!()
}
