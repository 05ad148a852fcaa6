//! Making formulas of the source language, and taking them apart.

use super::{Expr, Head, Name, Type};
use crate::control::budget::deeper;
use crate::language::Quantifier;

/// A constant, and the closed term that a formula says it equals.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) constant: Expr,
    pub(crate) value: Expr,
}

impl Expr {
    pub(crate) fn truth(value: bool) -> Expr {
        Expr::builtin(Head::Truth(value), [])
    }

    pub(crate) fn connective(head: Head, operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::builtin(head, []).applied(operands)
    }

    pub(crate) fn negated(self) -> Expr {
        Expr::connective(Head::Not, [self])
    }

    /// A conjunction, or else a disjunction, of any number of operands.
    pub(crate) fn junction(conjunctive: bool, mut operands: Vec<Expr>) -> Expr {
        match operands.len() as u32 {
            0 | 1 => operands.pop().unwrap_or_else(|| Expr::truth(conjunctive)),
            count if conjunctive => Expr::connective(Head::And(count), operands),
            count => Expr::connective(Head::Or(count), operands),
        }
    }

    pub(crate) fn implying(self, conclusion: Expr) -> Expr {
        Expr::connective(Head::Implies, [self, conclusion])
    }

    pub(crate) fn equated(self, other: Expr) -> Expr {
        Expr::builtin(Head::Equal, [self.ty().clone()]).applied([self, other])
    }

    pub(crate) fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        Expr::builtin(Head::Conditional, [then.ty().clone()]).applied([condition, then, otherwise])
    }

    /// A quantifier, choice or description over a body.
    pub(crate) fn bound_by(self, binder: Head, name: Name, ty: &Type) -> Expr {
        Expr::builtin(binder, [ty.clone()]).applied([Expr::lambda(name, ty.clone(), self)])
    }

    pub(crate) fn for_all(self, name: impl Into<Name>, ty: &Type) -> Expr {
        self.bound_by(Head::Quantifier(Quantifier::Forall), name.into(), ty)
    }

    /// The formula with its loose variables universal.
    pub(crate) fn generalised(&self) -> Expr {
        fn bind(function: &Expr) -> Expr {
            match function.opened() {
                Some((name, ty, body)) => deeper(|| bind(&body)).for_all(name, ty),
                None => function.clone(),
            }
        }
        bind(&self.closure().0)
    }

    pub(crate) fn as_truth(&self) -> Option<bool> {
        if let (Some(Head::Truth(value)), _) = self.view() { Some(*value) } else { None }
    }

    /// The quantifier at its top, the name and type of the variable, and the body.
    pub(crate) fn as_quantified(&self) -> Option<(Quantifier, Name, &Type, Expr)> {
        let (Some(Head::Quantifier(quantifier)), [predicate]) = self.view() else { return None };
        predicate.opened().map(|(name, ty, body)| (*quantifier, name, ty, body))
    }

    /// Whether it is a truth value, or a formula with a connective at its top.
    pub(crate) fn is_propositional(&self) -> bool {
        use Head::*;
        self.ty().is_boolean()
            && matches!(self.view().0, Some(Truth(_) | Not | And(_) | Or(_) | Implies | Iff))
    }

    /// An equation between functions as one between all their values.
    pub(crate) fn pointwise(left: &Expr, right: &Expr) -> Expr {
        match (left.opened(), right.opened()) {
            (Some((_, ty, left)), Some((name, _, right))) => {
                Expr::pointwise(&left, &right).for_all(name, ty)
            }
            _ => left.clone().equated(right.clone()),
        }
    }

    /// What a closed formula of the form `! [Xs] : c Xs = t` defines, on either side, where `t` lacks `c`.
    pub(crate) fn as_definition(&self) -> Option<Definition> {
        let (mut binders, mut body) = (0, self.clone());
        while let Some((Quantifier::Forall, _, _, inner)) = body.as_quantified() {
            (binders, body) = (binders + 1, inner);
        }
        let (Some(Head::Equal | Head::Iff), [left, right]) = body.view() else { return None };
        [(left, right), (right, left)].into_iter().find_map(|(defined, value)| {
            let (constant, parameters) = defined.spine();
            let mut places = vec![None; binders];
            for (at, parameter) in parameters.iter().rev().enumerate() {
                if places[parameter.as_variable()? as usize].replace(at as u32).is_some() {
                    return None;
                }
            }
            let (Some(own @ Head::Declared(_)), _) = constant.view() else { return None };
            let is_proper = value.loose().all(|(index, _)| places[index as usize].is_some())
                && value.constants().all(|other| other.view().0 != Some(own));
            let place =
                |index: u32, own: &Expr| own.renumbered(places[index as usize].unwrap_or(0));
            is_proper.then(|| Definition {
                constant: constant.clone(),
                value: value.rebound(&place).abstracted(parameters),
            })
        })
    }
}
