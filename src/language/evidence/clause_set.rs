//! The clauses that one search starts from, with the record of how they came about.

use super::{Completeness, Derivation, Outbox, StepId};
use crate::language::Clause;

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) clause: Clause,
    /// The entry of the derivation that states exactly this clause.
    pub(crate) step: StepId,
    /// Whether it descends from the negated goal, marked or guessed.
    pub(crate) from_goal: bool,
    /// Whether it is an axiom of a theory that the prover added.
    pub(crate) from_theory: bool,
    /// Its SInE distance from the goal; 0 for the goal itself.
    pub(crate) level: u8,
}

#[derive(Debug)]
pub(crate) struct ClauseSet {
    pub(crate) members: Vec<Member>,
    /// How many of the last members are lemmas that another search has found.
    pub(crate) lemmas: usize,
    pub(crate) derivation: Derivation,
    pub(crate) completeness: Completeness,
    /// Whether the problem has numbers.
    pub(crate) arithmetic: bool,
    /// No term deeper than this may be built.
    pub(crate) depth_limit: usize,
    /// Where to leave lemmas, if a later search may want them.
    pub(crate) outbox: Option<Outbox>,
}

impl ClauseSet {
    /// A copy with further members. `derivation` continues its own.
    pub(crate) fn with_lemmas(&self, derivation: Derivation, lemmas: Vec<Member>) -> ClauseSet {
        ClauseSet {
            lemmas: lemmas.len(),
            members: self.members.iter().cloned().chain(lemmas).collect(),
            derivation,
            completeness: Completeness::default(),
            outbox: None,
            ..*self
        }
    }

    /// Whether the problem has numbers, arrays or datatypes.
    pub(crate) fn has_theories(&self) -> bool {
        self.arithmetic || !self.derivation.signature.structures.is_empty()
    }
}
