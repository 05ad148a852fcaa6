//! Which rules a clause gives: for each, the literals that it concludes.

use super::triggers::MOST_VARIABLES;
use crate::control::strategy::EgraphOptions;
use crate::language::{Clause, Literal, Term};

/// Larger clauses with variables are left out.
const MOST_SYMBOLS: usize = 400;
const MOST_LITERALS: usize = 40;
/// Longer clauses get no contrapositives.
const FEW_LITERALS: usize = 12;

/// That a guard such as `set(X)` fails is seldom worth concluding.
pub(super) fn conclusions(clause: &Clause, options: &EgraphOptions) -> Vec<Vec<usize>> {
    let those = |is_it: &dyn Fn(&Literal) -> bool| -> Vec<usize> {
        (0..clause.len()).filter(|at| is_it(&clause[*at])).collect()
    };
    if clause.is_ground() {
        return (0..clause.len()).map(|at| vec![at]).collect();
    }
    if clause.len() > MOST_LITERALS
        || clause.size() > MOST_SYMBOLS
        || clause.variables().len() > MOST_VARIABLES
    {
        return Vec::new();
    }
    let is_guard =
        |own: &Literal| !own.positive && matches!(own.atom.arguments(), [Term::Variable(_)]);
    let (positive, unguarded) = (those(&|own| own.positive), those(&|own| !is_guard(own)));
    let contrapositives = options.contrapositives && clause.len() <= FEW_LITERALS;
    let singles = if !contrapositives && !positive.is_empty() {
        &positive
    } else if !unguarded.is_empty() {
        &unguarded
    } else {
        &those(&|_| true)
    };
    let mut splits = Vec::new();
    if options.split_every > 0 {
        splits.push(positive.clone());
        // Backwards, from a literal that is false and settles every variable.
        let variables = clause.variables();
        let is_whole = |at: &&usize| {
            variables.iter().all(|one| clause[**at].atom.variables().any(|own| own == *one))
        };
        for goal in positive.iter().filter(is_whole).filter(|_| options.split_backwards) {
            splits.push(unguarded.iter().copied().filter(|at| at != goal).collect());
        }
        splits.extend((options.split_all && unguarded != positive).then(|| unguarded.clone()));
        splits.retain(|split| split.len() > 1);
    }
    singles.iter().map(|at| vec![*at]).chain(splits).collect()
}
