//! A prover may replace predicates by their negations throughout its clauses, and keep their names.
//! The steps after that are read with those predicates negated again.

use rustc_hash::FxHashSet;

use super::record::Record;
use crate::input::Annotated;
use crate::language::{Formula, Symbol};

pub(super) fn undo(formulas: &mut [Annotated], records: &[Record]) {
    let is_flip = |at: &usize| matches!(&records[*at], Record::Inference(it) if it.rule.ends_with("polarity_flipping"));
    let flips: Vec<usize> = (0..records.len()).filter(is_flip).collect();
    let mut flipped = FxHashSet::default();
    for &at in &flips {
        if let [parent] = records[at].parents()
            && let Some(before) = formulas[*parent].formula.as_clause()
            && let Some(after) = formulas[at].formula.as_clause()
        {
            let changed = after.iter().filter(|literal| !before.contains(literal));
            let changed = changed.filter(|literal| before.contains(&literal.negated()));
            flipped.extend(changed.filter_map(|literal| literal.atom.head()));
        }
    }
    flipped.remove(&Symbol::EQUALITY);
    if flipped.is_empty() {
        return;
    }
    let mut children = vec![Vec::new(); records.len()];
    for (at, record) in records.iter().enumerate() {
        record.parents().iter().for_each(|parent| children[*parent].push(at));
    }
    let (mut is_later, mut pending) = (vec![false; records.len()], flips);
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut is_later[at], true) {
            formulas[at].formula = negated(&formulas[at].formula, &flipped);
            // A definition that a later step cites was made later too.
            let is_introduced =
                |parent: &&usize| matches!(records[**parent], Record::Introduced { .. });
            let definitions = records[at].parents().iter().filter(|_| !is_flip(&at));
            pending.extend(definitions.filter(is_introduced).chain(&children[at]));
        }
    }
}

fn negated(formula: &Formula, predicates: &FxHashSet<Symbol>) -> Formula {
    match formula.as_literal() {
        Some(literal) if literal.atom.head().is_some_and(|head| predicates.contains(&head)) => {
            literal.negated().to_formula()
        }
        _ => formula.map_parts(|part| negated(part, predicates)),
    }
}
