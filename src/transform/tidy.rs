//! Puts quantifiers on a formula so that it reads well. The clausifier's miniscoping serves
//! Skolemization, and so never copies a quantifier or solves for a variable.

use rustc_hash::FxHashSet;

use crate::language::{Formula, Quantifier, Substitution, Term, Variable};

/// Flat, and with no part twice.
pub(super) fn junction(conjunctive: bool, parts: Vec<Formula>) -> Formula {
    let mut seen = FxHashSet::default();
    let flat = parts.iter().flat_map(|part| part.operands(conjunctive));
    let parts = flat.filter(|part| seen.insert(*part)).cloned().collect();
    if conjunctive { Formula::conjunction(parts) } else { Formula::disjunction(parts) }
}

/// Equivalent to the prefix over the matrix, whose variables are numbered from 0.
pub(super) fn quantified(prefix: &[(Quantifier, Variable)], matrix: Formula) -> Formula {
    let scoped = prefix.iter().rfold(matrix, |body, (kind, variable)| bind(*kind, *variable, body));
    by_depth(&scoped, prefix.len() as u32)
}

fn bind(quantifier: Quantifier, variable: Variable, body: Formula) -> Formula {
    let is_existential = quantifier == Quantifier::Exists;
    let has = |part: &&Formula| part.atoms().flat_map(Term::variables).any(|own| own == variable);
    if let parts @ [_, _, ..] = &body.operands(!is_existential)[..] {
        let each = parts.iter().map(|part| bind(quantifier, variable, (*part).clone()));
        return junction(!is_existential, each.collect());
    }
    let (within, rest): (Vec<_>, Vec<_>) = body.operands(is_existential).into_iter().partition(has);
    let value = |part: &&Formula| {
        let literal = part.as_literal().filter(|literal| literal.positive == is_existential)?;
        let (left, right) = literal.atom.as_equation()?;
        let solves = |(own, other): &(&Term, &Term)| {
            own.as_variable() == Some(variable) && other.variables().all(|it| it != variable)
        };
        [(left, right), (right, left)].into_iter().find(solves).map(|(_, other)| other.clone())
    };
    let solved = within.iter().enumerate().find_map(|(at, part)| Some((at, value(part)?)));
    let mut within: Vec<Formula> = within.into_iter().cloned().collect();
    let bound = match (solved, within.len()) {
        (_, 0) => return body,
        (Some((at, value)), _) => {
            within.remove(at);
            let solution = Substitution::from_iter([(variable, value)]);
            junction(is_existential, within).map_atoms(&mut |atom| solution.apply(atom))
        }
        (None, 1) if !rest.is_empty() => bind(quantifier, variable, within.remove(0)),
        _ => Formula::quantified(quantifier, vec![variable], junction(is_existential, within)),
    };
    junction(is_existential, rest.into_iter().cloned().chain([bound]).collect())
}

/// Numbers each variable by the depth of its quantifier, so that parts which differ only in their
/// bound variables become one.
fn by_depth(formula: &Formula, index: u32) -> Formula {
    match formula {
        Formula::Quantified(quantifier, bound, body) => {
            let new = Variable { index, ..bound[0] };
            let body = body.renamed(&|own| if own == bound[0] { new } else { own });
            match by_depth(&body, index + 1) {
                Formula::Quantified(kind, inner, body) if kind == *quantifier => {
                    Formula::Quantified(kind, [vec![new], inner].concat(), body)
                }
                body => Formula::quantified(*quantifier, vec![new], body),
            }
        }
        Formula::And(parts) | Formula::Or(parts) => {
            let parts = parts.iter().map(|part| by_depth(part, index)).collect();
            junction(matches!(formula, Formula::And(_)), parts)
        }
        _ => formula.clone(),
    }
}
