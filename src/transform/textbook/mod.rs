//! Proofs in the textbook calculi. The ground instances of a refutation, put back in their places in
//! the user's formulas, form an expansion tree. With an eigenvariable for each Skolem term, a search of
//! that tree gives a cut-free sequent proof, of which a tableau is another notation.
//! See `Mil87` in the bibliography.

mod clauses;
mod expansion;
mod facts;
pub(crate) mod hilbert;
mod inference;
pub(crate) mod natural;
mod search;
mod variables;

use std::collections::BTreeSet;

pub(crate) use facts::{Fact, Facts};
pub(crate) use inference::{Inference, Rule};
pub(crate) use variables::Variables;

use super::{Failure, Refuter, used_part};
use crate::control::budget::Meter;
use crate::language::evidence::Proof;
use crate::language::{Formula, Problem};

/// The most lines of a proof in any calculus.
pub(crate) const MOST_LINES: usize = 10_000;

/// Why a formula is in the last sequent.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Source {
    Premise(Box<str>),
    DistinctObjects,
    Goal,
}

pub(crate) struct SequentProof {
    pub(crate) facts: Facts,
    pub(crate) variables: Variables,
    /// The premises that it needs, and then the goal if there is one.
    pub(crate) given: Vec<(Fact, Source)>,
    pub(crate) last: Inference,
}

impl SequentProof {
    pub(crate) fn of(
        problem: &Problem,
        proof: &Proof,
        refuter: &dyn Refuter,
        meter: &mut Meter,
    ) -> Result<SequentProof, Failure> {
        let (part, mut variables) = (used_part(problem, proof)?, Variables::default());
        let mut roots = Vec::new();
        for input in part.axioms() {
            roots.push((variables.by_name(input), Source::Premise(input.name.clone())));
        }
        let goals: Vec<_> = part.goals().map(|at| variables.by_name(&part.inputs[at])).collect();
        if !goals.is_empty() {
            roots.push((Formula::conjunction(goals), Source::Goal));
        }
        let mut tree = expansion::tree(&part, &mut roots, &mut variables, refuter, meter)?;
        let last = search::close(&mut tree, meter)?;
        let mut unnamed: BTreeSet<Fact> = last.sequent.iter().copied().collect();
        let facts = tree.roots.iter().map(|root| tree.nodes[*root].fact);
        let mut given: Vec<_> = facts.zip(roots.into_iter().map(|(.., source)| source)).collect();
        given.retain(|(fact, _)| unnamed.remove(fact) || !fact.is_positive());
        variables.number(&last);
        Ok(SequentProof { facts: tree.facts, variables, given, last })
    }
}
