//! How an engine's run ends, short of a limit, and how far the kernel vouches for it.

use super::{FiniteModel, NumericModel, Saturation, StepId};

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    /// This entry of the derivation is the empty clause.
    Refuted(StepId),
    /// A model of the clause set that the engine was given.
    FiniteModel(FiniteModel),
    NumericModel(NumericModel),
    Saturated(Saturation),
    /// More ticks would not help.
    GaveUp,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Checked {
    Wholly,
    /// Not at all, for this reason.
    No(&'static str),
}
