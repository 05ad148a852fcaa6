//! Signed formulas, and how the rules take them apart.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::engines::ground::Lit;
use crate::language::{Formula, Quantifier, Substitution, Term, Variable};
use crate::transform::{Failure, Room};

/// A formula by its number, as true (on the left of a sequent) or as false (on the right).
pub(crate) type Fact = Lit;

#[derive(Default)]
pub(crate) struct Facts {
    formulas: Vec<Rc<Formula>>,
    numbers: FxHashMap<Rc<Formula>, usize>,
    room: Room,
}

impl Facts {
    pub(super) fn add(&mut self, sign: bool, formula: &Formula) -> Result<Fact, Failure> {
        self.room.for_formula(formula)?;
        if !self.numbers.contains_key(formula) {
            let shared = Rc::new(formula.clone());
            self.numbers.insert(shared.clone(), self.formulas.len());
            self.formulas.push(shared);
        }
        Ok(self.known(sign, formula))
    }

    pub(super) fn known(&self, sign: bool, formula: &Formula) -> Fact {
        Lit::new(self.numbers[formula], sign)
    }

    pub(crate) fn formula(&self, fact: Fact) -> &Formula {
        &self.formulas[fact.variable()]
    }
}

pub(super) enum Shape<'a> {
    Atom(&'a Term),
    /// Whether the fact holds.
    Constant(bool),
    /// All of these hold.
    Parts(Vec<(bool, Formula)>),
    /// One of these holds.
    Cases(Vec<(bool, Formula)>),
    /// The body holds of all values.
    Every(&'a [Variable], &'a Formula),
    /// The body holds of some.
    Some(&'a [Variable], &'a Formula),
}

pub(super) fn shape(sign: bool, formula: &Formula) -> Shape<'_> {
    let alike = |parts: &[Formula]| parts.iter().map(|part| (sign, part.clone())).collect();
    let (conjunctive, parts) = match formula {
        Formula::Atom(atom) => return Shape::Atom(atom),
        Formula::Truth(value) => return Shape::Constant(*value == sign),
        Formula::Quantified(kind, bound, body) if (*kind == Quantifier::Forall) == sign => {
            return Shape::Every(bound, body);
        }
        Formula::Quantified(_, bound, body) => return Shape::Some(bound, body),
        Formula::Not(inner) => (true, vec![(!sign, (**inner).clone())]),
        Formula::And(parts) => (sign, alike(parts)),
        Formula::Or(parts) => (!sign, alike(parts)),
        Formula::Implies(sides) => {
            (!sign, vec![(!sign, sides[0].clone()), (sign, sides[1].clone())])
        }
        Formula::Iff(sides) => {
            let half = |at: usize| Formula::implication(sides[at].clone(), sides[1 - at].clone());
            (sign, alike(&[half(0), half(1)]))
        }
    };
    if conjunctive { Shape::Parts(parts) } else { Shape::Cases(parts) }
}

/// The body with terms for its free variables. No variable of the terms may be bound in it.
pub(super) fn instance(body: &Formula, bound: &[Variable], terms: &[Term]) -> Formula {
    fn apply(formula: &Formula, values: &Substitution) -> Formula {
        match formula {
            Formula::Atom(atom) => Formula::Atom(values.apply(atom)),
            Formula::Quantified(_, bound, _) => {
                let free = values.bindings().iter().filter(|(own, _)| !bound.contains(own));
                let values = free.cloned().collect();
                formula.map_parts(|body| apply(body, &values))
            }
            _ => formula.map_parts(|part| apply(part, values)),
        }
    }
    apply(body, &bound.iter().copied().zip(terms.iter().cloned()).collect())
}
