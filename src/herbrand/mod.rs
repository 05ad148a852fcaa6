//! Refutation by ground instances, after Herbrand and Gilmore.

mod arithmetic;

use crate::budget::{Meter, Stop};
use crate::evidence::{ClauseSet, Finding};
use crate::strategy::Strategy;

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    if set.arithmetic {
        return arithmetic::run(set, strategy, meter);
    }
    todo!()
}
