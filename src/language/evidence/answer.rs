//! What settles a problem.

use std::sync::Arc;

use super::{Checked, FiniteModel, Lowering, Proof, ProvedModel, Saturation, SourceModel};
use crate::control::strategy::Strategy;
use crate::language::{Signature, Term};

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    Proof(Proof),
    FiniteModel(FiniteModel),
    NumericModel(Box<ProvedModel>),
    SourceModel(SourceModel),
    Saturation(Saturation),
    /// Satisfiable, for the reason given.
    Assurance(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub(crate) evidence: Evidence,
    pub(crate) checked: Checked,
    /// Finds the same answer again when run alone.
    pub(crate) strategy: Strategy,
    /// If the problem is not first-order: the one that the evidence is about.
    pub(crate) lowering: Option<Arc<Lowering>>,
    /// For a proved question.
    pub(crate) replies: Option<Replies>,
}

/// The answers to a question.
#[derive(Clone, Debug)]
pub(crate) struct Replies {
    pub(crate) signature: Signature,
    /// Each is a list of tuples of which at least one holds, whatever their variables stand for.
    pub(crate) all: Vec<Vec<Vec<Term>>>,
    /// Why there is none.
    pub(crate) remark: Option<&'static str>,
}
