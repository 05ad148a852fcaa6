//! The last touches to a clause: no repeated or trivial literal, and variables from 0.

use rustc_hash::FxHashMap;

use crate::language::{Clause, Literal, Term, Variable};

/// Up to this many literals, comparing all pairs beats hashing.
const FEW: usize = 24;

/// The literals without repeats and without `t != t`, unless they make a tautology.
pub(crate) fn tidied(literals: Vec<Literal>) -> Option<Clause> {
    let mut signs = FxHashMap::default();
    let mut keep = smallvec::SmallVec::<[bool; FEW]>::new();
    for (at, literal) in literals.iter().enumerate() {
        let own = unoriented(&literal.atom);
        let known = if own.1 == Some(own.0) {
            Some(false)
        } else if literals.len() <= FEW {
            literals[..at].iter().find(|other| unoriented(&other.atom) == own).map(|l| l.positive)
        } else {
            signs.insert(own, literal.positive)
        };
        if known == Some(!literal.positive) {
            return None;
        }
        keep.push(known.is_none());
    }
    if keep.iter().all(|keep| *keep) {
        return Some(literals.into_iter().collect());
    }
    Some(
        literals
            .into_iter()
            .zip(keep)
            .filter_map(|(literal, keep)| keep.then_some(literal))
            .collect(),
    )
}

fn unoriented(atom: &Term) -> (&Term, Option<&Term>) {
    atom.as_equation()
        .map_or((atom, None), |(left, right)| (left.min(right), Some(left.max(right))))
}

/// The clause with its variables numbered from 0, in order of first occurrence.
pub(crate) fn renumbered(clause: &Clause) -> Clause {
    let mut numbers: FxHashMap<Variable, u32> = FxHashMap::default();
    clause.map_atoms(|atom| {
        atom.replace(&mut |term| {
            let old = term.as_variable()?;
            let next = numbers.len() as u32;
            let index = *numbers.entry(old).or_insert(next);
            (index != old.index).then_some(Term::Variable(Variable { index, sort: old.sort }))
        })
    })
}
