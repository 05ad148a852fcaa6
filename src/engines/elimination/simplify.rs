//! Simplification between steps. Inside a conjunction its atoms may be assumed, and inside a
//! disjunction their negations. Atoms over the same sum then decide, absorb or merge each other.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Name};
use crate::engines::arithmetic::{Rational, Relation};

/// An atom is compared with at most this many others, the latest.
const WINDOW: usize = 32;

/// The atoms that are assumed, by their sums.
type Context = FxHashMap<Vec<(Name, Rational)>, Vec<Matrix>>;

pub(super) fn simplify(matrix: Matrix) -> Matrix {
    within(matrix, &mut Context::default())
}

fn sum_of(atom: &Matrix) -> &[(Name, Rational)] {
    atom.linear().map_or(&[], |linear| &linear.summands)
}

/// Whether one atom implies another over the same sum.
fn implies(known: &Matrix, atom: &Matrix) -> bool {
    match (known, atom) {
        (Matrix::Compare(a), Matrix::Compare(b)) => match b.linear.constant.cmp(&a.linear.constant)
        {
            Ordering::Equal => a.relation.and(b.relation) == a.relation,
            side => !a.relation.allows(side.reverse()) && b.relation.allows(side),
        },
        (Matrix::Divides(true, m, a), Matrix::Divides(sign, n, b)) if (m / n).is_integer() => {
            (&a.constant - &b.constant).modulo(n).is_zero() == *sign
        }
        _ => known == atom,
    }
}

fn decided(atom: &Matrix, known: &[Matrix]) -> Option<bool> {
    let follows = |atom: &Matrix| known.iter().rev().take(WINDOW).any(|k| implies(k, atom));
    if known.is_empty() {
        None
    } else if follows(atom) {
        Some(true)
    } else {
        follows(&atom.negated()).then_some(false)
    }
}

/// The conjunction of two atoms with the same term, as one.
fn merged(a: &Matrix, b: &Matrix) -> Option<Matrix> {
    let (Matrix::Compare(a), Matrix::Compare(b)) = (a, b) else { return None };
    let relation = a.relation.and(b.relation);
    let same = a.linear.constant == b.linear.constant && relation != Relation::NEVER;
    same.then(|| Matrix::compare(a.linear.clone(), relation))
}

/// The conjunction of sorted atoms with none that is redundant, unless it is contradictory.
fn conjoin(atoms: Vec<Matrix>, context: &Context) -> Option<Vec<Matrix>> {
    let (mut kept, mut group) = (Vec::new(), Vec::<Matrix>::new());
    for mut atom in atoms {
        if group.first().is_some_and(|first| sum_of(first) != sum_of(&atom)) || group.len() > WINDOW
        {
            kept.append(&mut group);
        }
        if let Some((at, both)) =
            group.iter().enumerate().find_map(|(at, other)| Some((at, merged(other, &atom)?)))
        {
            group.remove(at);
            atom = both;
        }
        let outer = context.get(sum_of(&atom)).and_then(|known| decided(&atom, known));
        match outer.or_else(|| decided(&atom, &group)) {
            Some(true) => {}
            Some(false) => return None,
            None => {
                group.retain(|other| !implies(&atom, other));
                group.push(atom);
            }
        }
    }
    kept.append(&mut group);
    Some(kept)
}

fn within(matrix: Matrix, context: &mut Context) -> Matrix {
    let (kind, parts) = match matrix {
        Matrix::Junction(kind, parts) => (kind, parts),
        atom => (true, vec![atom]),
    };
    let assumed = |atom: Matrix| if kind { atom } else { atom.negated() };
    let (atoms, compound): (Vec<_>, Vec<_>) = parts.into_iter().partition(|p| p.linear().is_some());
    let mut atoms: Vec<_> = atoms.into_iter().map(assumed).collect();
    atoms.sort_by(|a, b| a.linear().cmp(&b.linear()));
    let Some(atoms) = conjoin(atoms, context) else { return Matrix::truth(!kind) };
    let mut inner = Vec::new();
    if !compound.is_empty() {
        for atom in &atoms {
            context.entry(sum_of(atom).to_vec()).or_default().push(atom.clone());
        }
        inner.extend(compound.into_iter().map(|part| within(part, context)));
        for atom in &atoms {
            context.get_mut(sum_of(atom)).and_then(Vec::pop);
        }
        inner.sort();
        inner.dedup();
    }
    Matrix::junction(kind, atoms.into_iter().map(assumed).chain(inner))
}
