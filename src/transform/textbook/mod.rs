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
use crate::language::{Formula, Literal, Problem, Symbol, Term};

/// The most lines of a proof in any calculus.
pub(crate) const MOST_LINES: usize = 10_000;

/// Why a formula is in the last sequent.
#[derive(Clone)]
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
            roots.push((true, variables.by_name(input), Source::Premise(input.name.clone())));
        }
        roots.extend(differences(&part)?.map(|one| (true, one, Source::DistinctObjects)));
        let goals: Vec<_> = part.goals().map(|at| variables.by_name(&part.inputs[at])).collect();
        if !goals.is_empty() {
            roots.push((false, Formula::conjunction(goals), Source::Goal));
        }
        let signed: Vec<_> = roots.iter().map(|(sign, formula, _)| (*sign, formula)).collect();
        let mut tree = expansion::tree(&part, &signed, &mut variables, refuter, meter)?;
        let last = search::close(&mut tree, meter)?;
        let mut unnamed: BTreeSet<Fact> = last.sequent.iter().copied().collect();
        let facts = tree.roots.iter().map(|root| tree.nodes[*root].fact);
        let mut given: Vec<_> = facts.zip(roots.into_iter().map(|(.., source)| source)).collect();
        given.retain(|(fact, _)| unnamed.remove(fact) || !fact.is_positive());
        variables.number(&last);
        Ok(SequentProof { facts: tree.facts, variables, given, last })
    }
}

/// That each two distinct objects differ, if the problem has equality.
fn differences(problem: &Problem) -> Result<impl Iterator<Item = Formula>, Failure> {
    let atoms = problem.inputs.iter().flat_map(|input| input.formula.atoms());
    let symbols: BTreeSet<Symbol> = atoms.flat_map(Term::symbols).collect();
    let matters =
        |one: &Symbol| problem.signature.is_object(*one) && symbols.contains(&Symbol::EQUALITY);
    let objects: Vec<Term> = symbols.iter().copied().filter(matters).map(Term::constant).collect();
    if objects.len().pow(2) > 2 * MOST_LINES {
        return Err(Failure::TooLarge);
    }
    let pairs = (0..objects.len()).flat_map(|later| (0..later).map(move |at| [at, later]));
    let equations = pairs.filter_map(move |pair| {
        let [one, other] = pair.map(|at| objects[at].clone());
        let sorts = [&one, &other].map(|object| object.sort(&problem.signature));
        (sorts[0] == sorts[1]).then(|| Term::equation(one, other))
    });
    Ok(equations.map(|equation| Literal::new(false, equation).to_formula()))
}
