//! Induction on an integer, upward or downward from a bound that the goal or the axioms suggest.

use super::Plan;
use super::goal::tidied;
use super::testing::Tester;
use crate::language::induction::universal;
use crate::language::{Formula, Operator, Signature, Sort, SymbolKind, Term, Variable};

const MOST_VARIABLES: usize = 3;
const MOST_BOUNDS: usize = 5;

fn is_comparison(atom: &Term, signature: &Signature) -> bool {
    use Operator::*;
    matches!(
        atom.head().and_then(|head| signature.as_operator(head)),
        Some(Less | LessEq | Greater | GreaterEq)
    )
}

/// The ground integers that a formula compares, or gives to a function.
pub(super) fn bounds_in(formula: &Formula, signature: &Signature) -> Vec<Term> {
    let terms = formula.atoms().flat_map(Term::subterms);
    let is_user = |term: &&Term| {
        is_comparison(term, signature)
            || term.head().is_some_and(|head| signature.is_uninterpreted(head))
    };
    let arguments = terms.filter(is_user).flat_map(Term::arguments);
    arguments
        .filter(|own| own.sort(signature) == Sort::INTEGER && own.is_ground())
        .cloned()
        .collect()
}

/// For the claim, and for the claim without its hypotheses.
pub(super) fn plans(claim: &Formula, tester: &Tester) -> Vec<Plan> {
    let ((variables, body), Tester { program, signature, .. }) = (claim.matrix(), tester);
    let Some(at_most) = signature.find(&SymbolKind::Operator(Operator::LessEq, Sort::INTEGER))
    else {
        return Vec::new();
    };
    let calls = || {
        let terms = body.atoms().flat_map(Term::subterms);
        terms.filter(|term| term.head().is_some_and(|head| signature.is_uninterpreted(head)))
    };
    // A variable counts most where a recursive call changes the argument.
    let promise = |variable: &Variable| {
        let places =
            calls().flat_map(|call| call.arguments().iter().enumerate().map(move |it| (call, it)));
        let own =
            places.filter(|(_, (_, argument))| argument.variables().any(|it| it == *variable));
        let changes = |(call, (place, _)): (&Term, (usize, _))| {
            let mut equations = call.head().into_iter().flat_map(|head| program.equations(head));
            equations.any(|own| {
                own.calls().any(|it| {
                    it.head() == call.head() && it.arguments()[place] != own.head.arguments()[place]
                })
            })
        };
        own.map(changes).max()
    };
    let mut chosen: Vec<Variable> =
        variables.iter().copied().filter(|own| own.sort == Sort::INTEGER).collect();
    let best = chosen.iter().filter_map(promise).max();
    chosen.retain(|own| best.is_some() && promise(own) == best);
    let mut bodies = vec![body];
    bodies.extend(body.parts().last().filter(|_| matches!(body, Formula::Implies(_))));
    let mut plans = Vec::new();
    for variable in chosen.into_iter().take(MOST_VARIABLES) {
        let own = Term::Variable(variable);
        let comparisons = body
            .atoms()
            .filter(|atom| is_comparison(atom, signature) && atom.arguments().contains(&own));
        let rivals = comparisons.chain(calls()).flat_map(Term::arguments).cloned();
        let zero = signature
            .find(&SymbolKind::Numeral(Sort::INTEGER, Default::default()))
            .map(Term::constant);
        let mut bounds = Vec::new();
        for bound in rivals.chain(program.numerals.iter().cloned()).chain(zero) {
            let is_fixed = bound.variables().all(|it| it != variable && variables.contains(&it));
            if is_fixed && bound.sort(signature) == Sort::INTEGER && !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        for (bound, body) in bounds
            .iter()
            .take(MOST_BOUNDS)
            .flat_map(|bound| bodies.iter().map(move |it| (bound, *it)))
        {
            let is_fixed = |other: &Variable| bound.variables().any(|it| it == *other);
            let others = variables.iter().copied().filter(|other| *other != variable);
            let (mut prefix, inner): (Vec<Variable>, Vec<Variable>) = others.partition(is_fixed);
            prefix.push(variable);
            for sides in [[bound.clone(), own.clone()], [own.clone(), bound.clone()]] {
                let guard = Formula::Atom(Term::apply(at_most, sides));
                let claim = Formula::implication(guard, universal(inner.clone(), body.clone()));
                plans.push((tidied(&universal(prefix.clone(), claim)), prefix.len() - 1));
            }
        }
    }
    plans
}
