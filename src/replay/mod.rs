//! Turns a search's derivation into a proof that the kernel can check.

use crate::budget::{Meter, Stop};
use crate::evidence::{Derivation, Proof, StepId};
use crate::logic::Problem;

pub(crate) fn proof(
    _problem: &Problem,
    _derivation: &Derivation,
    _empty: StepId,
    _meter: &mut Meter,
) -> Result<Proof, Stop> {
    todo!()
}
