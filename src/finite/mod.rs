//! The finite model finder.

use crate::budget::{Meter, Stop};
use crate::evidence::{ClauseSet, Finding};
use crate::strategy::Strategy;

pub(crate) fn run(
    _set: &mut ClauseSet,
    _strategy: &Strategy,
    _meter: &mut Meter,
) -> Result<Finding, Stop> {
    todo!()
}
