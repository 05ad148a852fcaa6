//! The fast path, for a formula that is one clause already.

use super::literals;
use crate::language::{Clause, Formula, Literal, Quantifier};

/// For a disjunction of literals under universal quantifiers, however it is spelt: its clause
/// over the formula's own variables, which is none for a tautology.
pub(crate) fn as_clause(mut formula: &Formula) -> Option<Option<Clause>> {
    while let Formula::Quantified(Quantifier::Forall, _, body) = formula {
        formula = body;
    }
    let mut found = Vec::new();
    gather(formula, true, &mut found).then(|| literals::tidied(found))
}

fn gather(formula: &Formula, sign: bool, found: &mut Vec<Literal>) -> bool {
    match (formula, sign) {
        (Formula::Atom(atom), _) => {
            found.push(Literal::new(sign, atom.clone()));
            true
        }
        (Formula::Truth(value), _) => *value != sign,
        (Formula::Not(inner), _) => gather(inner, !sign, found),
        (Formula::Or(parts), true) | (Formula::And(parts), false) => {
            parts.iter().all(|part| gather(part, sign, found))
        }
        (Formula::Implies(sides), true) => {
            gather(&sides[0], false, found) && gather(&sides[1], true, found)
        }
        _ => false,
    }
}
