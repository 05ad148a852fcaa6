//! What is made from a refutation: proofs in the textbook calculi, and interpolants. Both start from
//! ground instances, which are read from a plain refutation of the formulas that the first one used.

mod congruence;
mod ground;
mod herbrand;
pub(crate) mod interpolant;
pub(crate) mod textbook;
mod tidy;

use std::collections::BTreeSet;

use crate::control::budget::Stop;
use crate::language::evidence::{Justification, Proof};
use crate::language::{Formula, Problem, Term};

/// The most symbols that one stage may build.
const MOST_SYMBOLS: usize = 4_000_000;

/// Finds refutations that the kernel has checked.
pub(crate) trait Refuter {
    /// One that `is_plain` introduces no symbol.
    fn refute(&self, problem: &Problem, is_plain: bool) -> Result<Proof, Failure>;
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    Stopped(Stop),
    GaveUp,
    /// The result is past its stated limit.
    TooLarge,
    /// The work on the way there is.
    Overgrown,
    HasNumbers,
    /// This should not happen.
    Fault(&'static str),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stopped(stop)
    }
}

/// The symbols that a stage has built. Terms share their parts, so memory would not show them.
#[derive(Default)]
struct Room(usize);

impl Room {
    fn take(&mut self, symbols: usize) -> Result<(), Failure> {
        self.0 += symbols;
        if self.0 > MOST_SYMBOLS { Err(Failure::Overgrown) } else { Ok(()) }
    }

    fn for_term(&mut self, term: &Term) -> Result<(), Failure> {
        term.subterms().try_for_each(|_| self.take(1))
    }

    fn for_formula(&mut self, formula: &Formula) -> Result<(), Failure> {
        self.take(formula.subformulas().count())?;
        formula.atoms().try_for_each(|atom| self.for_term(atom))
    }
}

/// The goals, and the other formulas that the proof uses.
fn used_part(problem: &Problem, proof: &Proof) -> Result<Problem, Failure> {
    let leaves = proof.steps.iter().filter_map(|step| match step.justification {
        Justification::Leaf(at) => Some(at),
        _ => None,
    });
    let used: BTreeSet<usize> = leaves.chain(problem.goals()).collect();
    let inputs = used.into_iter().map(|at| problem.inputs[at].clone());
    let part = Problem::of(&problem.signature, inputs.collect());
    if part.arithmetic { Err(Failure::HasNumbers) } else { Ok(part) }
}
