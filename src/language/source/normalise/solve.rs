//! Removes a quantifier whose variable an equation of arrays settles: `? [V] : store(a, i, V) = b`
//! can hold only for `V = b[i]`. This must come before the equation gives way to reads.

use crate::control::budget::deeper;
use crate::language::source::{Expr, Head, SourceSignature};
use crate::language::{Meaning, Quantifier};

/// An equivalent of the quantified formula.
pub(super) fn without_quantifier(formula: &Expr, signature: &SourceSignature) -> Option<Expr> {
    let (quantifier, _, _, body) = formula.as_quantified()?;
    let occurs_once = body.loose().filter(|(index, _)| *index == 0).count() == 1;
    let solver = Solver { signature, occurs_once };
    Some(solver.solved(&body, 0, quantifier == Quantifier::Exists)?.shifted(-1))
}

struct Solver<'a> {
    signature: &'a SourceSignature,
    occurs_once: bool,
}

/// The parts that must all have their signs for the formula to have this one, if it is of that kind.
fn conjuncts(formula: &Expr, sign: bool) -> Option<Vec<(&Expr, bool)>> {
    Some(match (formula.view(), sign) {
        ((Some(Head::Not), [inner]), _) => vec![(inner, !sign)],
        ((Some(Head::And(_)), parts), true) | ((Some(Head::Or(_)), parts), false) => {
            parts.iter().map(|part| (part, sign)).collect()
        }
        ((Some(Head::Implies), [premise, conclusion]), false) => {
            vec![(premise, true), (conclusion, false)]
        }
        _ => return None,
    })
}

impl Solver<'_> {
    /// The formula with a term for the variable. It can have the sign if it could for any value.
    fn solved(&self, formula: &Expr, variable: u32, sign: bool) -> Option<Expr> {
        if let Some(value) = self.value(formula, variable, sign) {
            let image = |index, own: &Expr| match index == variable {
                true => value.clone(),
                false => own.renumbered(index),
            };
            return Some(formula.rebound(&image));
        } else if let Some((quantifier, name, ty, body)) = formula.as_quantified() {
            ((quantifier == Quantifier::Exists) == sign).then_some(())?;
            let body = deeper(|| self.solved(&body, variable + 1, sign))?;
            return Some(body.bound_by(Head::Quantifier(quantifier), name, ty));
        }
        let parts = conjuncts(formula, sign)?;
        (parts.iter().filter(|(part, _)| part.has_variable(variable)).count() == 1).then_some(())?;
        let part = |(part, sign): (&Expr, bool)| match part.has_variable(variable) {
            true => deeper(|| self.solved(part, variable, sign)),
            false => Some(part.clone()),
        };
        Some(formula.spine().0.applied(parts.into_iter().map(part).collect::<Option<Vec<_>>>()?))
    }

    fn value(&self, formula: &Expr, variable: u32, sign: bool) -> Option<Expr> {
        match (formula.view(), sign) {
            ((Some(Head::Equal), [left, right]), true) if self.signature.is_array(left.ty()) => {
                let mut ways = [(left, right), (right, left)].into_iter();
                ways.find_map(|(own, other)| self.matched(own, other.clone(), variable))
            }
            _ => (conjuncts(formula, sign)?.into_iter())
                .find_map(|(part, sign)| deeper(|| self.value(part, variable, sign))),
        }
    }

    /// What the variable must be for the term to equal the target. Under a later write it may be anything
    /// instead, which does no harm if it is nowhere else.
    fn matched(&self, term: &Expr, target: Expr, variable: u32) -> Option<Expr> {
        if target.has_variable(variable) {
            return None;
        } else if term.as_variable() == Some(variable) {
            return Some(target);
        }
        let (Some(Meaning::Store), [array, index, element]) =
            (self.signature.meaning(term), term.spine().1)
        else {
            return None;
        };
        let read = self.signature.select(target.clone(), index.clone());
        deeper(|| self.matched(element, read, variable)).or_else(|| {
            self.occurs_once.then(|| deeper(|| self.matched(array, target, variable)))?
        })
    }
}
