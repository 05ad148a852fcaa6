//! A clause set that is closed under the calculus up to redundancy, and so has a model.

use rustc_hash::FxHashSet;

use super::{Complete, Proof};
use crate::language::{Clause, Literal, Signature, Symbol, Term};

#[derive(Clone, Debug)]
pub(crate) struct Saturation {
    pub(crate) set: SaturatedSet,
    /// The search's ordering and literal selection, in words, a line each.
    pub(crate) calculus: Vec<String>,
    /// Whether preprocessing has removed something that the clauses do not imply.
    pub(crate) is_reduced: bool,
    /// One for each part of the problem that the kernel asks to be proved from the clauses.
    pub(crate) proofs: Vec<Proof>,
    pub(crate) _complete: Complete,
}

#[derive(Clone, Debug)]
pub(crate) struct SaturatedSet {
    pub(crate) signature: Signature,
    /// Each with the position of its selected literal, if it has one.
    pub(crate) clauses: Vec<(Clause, Option<usize>)>,
    pub(crate) ordering: TermOrdering,
}

#[derive(Clone, Debug)]
pub(crate) struct TermOrdering {
    /// Knuth-Bendix, with variables of weight 1; or else lexicographic path.
    pub(crate) has_weights: bool,
    /// From the least symbol up, with their weights. Any other is below these and weighs 1.
    pub(crate) precedence: Vec<(Symbol, u16)>,
    pub(crate) levels: Levels,
    /// Whether each literal of a predicate counts as having the other sign.
    pub(crate) flip: bool,
}

impl TermOrdering {
    pub(crate) fn is_negative(&self, literal: &Literal) -> bool {
        literal.positive == (self.flip && literal.atom.as_equation().is_none())
    }
}

/// What is compared of two literals before their terms are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Levels {
    None,
    /// Equations are below all other literals.
    Equality,
    /// That, and then the precedence of the predicates.
    Predicates,
}

impl Levels {
    pub(crate) const NAMES: [(Levels, &str); 3] = [
        (Levels::None, "none"),
        (Levels::Equality, "equality"),
        (Levels::Predicates, "predicates"),
    ];
}

impl SaturatedSet {
    /// In order of first occurrence, by which a saved text knows them.
    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        let mut seen = FxHashSet::from_iter([Symbol::EQUALITY]);
        let atoms = self.clauses.iter().flat_map(|(clause, _)| clause.iter().map(|own| &own.atom));
        atoms.flat_map(Term::symbols).filter(|symbol| seen.insert(*symbol)).collect()
    }
}
