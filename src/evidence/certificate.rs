//! Evidence about arithmetic.

/// Why a clause is valid in arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Certificate {
    /// Some literal is true by evaluation.
    Evaluation,
}

/// A model of a problem with numbers.
#[derive(Clone, Debug)]
pub(crate) struct NumericModel {}
