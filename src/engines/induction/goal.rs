//! The problem's goal as universal claims.

use std::collections::BTreeSet;

use crate::language::induction::universal;
use crate::language::{Formula, Problem, Quantifier, Role, Sort, Symbol, Term, Variable};

const MOST_CLAIMS: usize = 6;

/// The goal's conjuncts. If it speaks of constants that induction could range over, also the same
/// for all values of those that satisfy the assumptions about them.
pub(super) fn claims(problem: &Problem) -> Vec<Formula> {
    let denied = problem.inputs.iter().filter(|input| input.role == Role::NegatedConjecture);
    let cases = denied.map(|input| negated(&input.formula)).chain(problem.goal());
    let goal = apart(&Formula::disjunction(cases.collect()), &mut 0);
    let mut claims = conjuncts(&goal);
    claims.extend(over_constants(problem, &goal).iter().flat_map(conjuncts));
    claims.retain(|claim| !claim.bound().is_empty());
    claims.truncate(MOST_CLAIMS);
    claims
}

fn negated(formula: &Formula) -> Formula {
    match formula {
        Formula::Not(inner) => (**inner).clone(),
        Formula::Quantified(Quantifier::Exists, bound, body) => {
            universal(bound.clone(), negated(body))
        }
        Formula::And(parts) => {
            let (others, last) = (&parts[..parts.len() - 1], &parts[parts.len() - 1]);
            Formula::implication(Formula::conjunction(others.to_vec()), negated(last))
        }
        _ => Formula::negation(formula.clone()),
    }
}

/// The formula with its bound variables numbered from `next`, each for one quantifier.
pub(super) fn apart(formula: &Formula, next: &mut u32) -> Formula {
    let inner = formula.map_parts(|part| apart(part, next));
    let (bound, first) = (formula.bound(), *next + (1 << 20));
    *next += bound.len() as u32;
    let place = |own: Variable| bound.iter().position(|other| *other == own);
    match bound {
        [] => inner,
        _ => inner.renamed(&|own| {
            place(own).map_or(own, |at| Variable { index: first + at as u32, ..own })
        }),
    }
}

/// The same with small numbers, in the order of the quantifiers.
pub(super) fn tidied(formula: &Formula) -> Formula {
    let formula = apart(formula, &mut 0);
    let bound: Vec<Variable> = formula.subformulas().flat_map(Formula::bound).copied().collect();
    let place = |own: Variable| bound.iter().position(|other| *other == own).unwrap_or(0) as u32;
    formula.renamed(&|own| Variable { index: place(own), ..own })
}

/// With the universal quantifiers of conclusions in front.
fn conjuncts(formula: &Formula) -> Vec<Formula> {
    fn split(formula: &Formula) -> Vec<Formula> {
        let (variables, body) = formula.matrix();
        let parts = match (body, body.parts()) {
            (Formula::And(_), parts) => parts.iter().flat_map(split).collect(),
            (Formula::Implies(_), [premise, conclusion]) if conclusion.matrix().1 != conclusion => {
                let (inner, matrix) = conclusion.matrix();
                vec![universal(inner, Formula::implication(premise.clone(), matrix.clone()))]
            }
            _ => vec![body.clone()],
        };
        let closed = |part: Formula| {
            let free = part.free_variables();
            universal(variables.iter().copied().filter(|own| free.contains(own)).collect(), part)
        };
        parts.into_iter().map(closed).collect()
    }
    // The conjuncts may need each other as hypotheses.
    let (mut all, (variables, body)) = (split(formula), formula.matrix());
    all.extend((all.len() > 1).then(|| universal(variables, body.clone())));
    all.iter().map(tidied).collect()
}

fn over_constants(problem: &Problem, goal: &Formula) -> Option<Formula> {
    let signature = &problem.signature;
    let is_candidate = |symbol: &Symbol| {
        let info = signature.info(*symbol);
        let is_inductive =
            info.result == Sort::INTEGER || !signature.structures.variants(info.result).is_empty();
        info.arguments.is_empty() && is_inductive && signature.is_free(*symbol)
    };
    let constants_of = |formula: &Formula| -> BTreeSet<Symbol> {
        formula.atoms().flat_map(Term::symbols).filter(is_candidate).collect()
    };
    let constants = constants_of(goal);
    let axioms = problem.inputs.iter().filter(|input| !input.role.marks_goal());
    let assumptions =
        axioms.map(|input| &input.formula).filter(|own| !constants_of(own).is_disjoint(&constants));
    let assumptions: Vec<Formula> = assumptions.cloned().collect();
    let whole = match assumptions[..] {
        [] => goal.clone(),
        _ => Formula::implication(Formula::conjunction(assumptions), goal.clone()),
    };
    let variable =
        |symbol: Symbol| Variable { index: symbol.0, sort: signature.info(symbol).result };
    let general = apart(&whole, &mut 0).map_atoms(&mut |atom| {
        atom.replace(&mut |term| {
            term.head()
                .filter(|own| constants.contains(own))
                .map(|own| Term::Variable(variable(own)))
        })
    });
    constants.first().map(|_| universal(constants.iter().copied().map(variable).collect(), general))
}
