//! Which terms of its conclusion must be in the graph, beside its premises, for a rule to apply.

use super::graph::{REST, TRUE, is_function};
use super::rules::{Claim, Part, Rule, Slot};
use crate::language::{Fresh, Signature, SymbolKind};

pub(super) const MOST_VARIABLES: usize = Variables::BITS as usize;
/// The trigger of a rule whose premises suffice.
pub(super) const NO_TRIGGER: Slot = 0;

/// A set of a rule's variables, as bits.
pub(super) type Variables = u32;

pub(super) struct Choice {
    /// The least size of a trigger, in percent of its side.
    pub(super) share: usize,
    /// Whether a trigger may leave variables open.
    pub(super) guesses: bool,
    /// Whether a guard is reason enough for an instance.
    pub(super) single_terms: bool,
}

pub(super) struct Shapes<'a> {
    rule: &'a Rule,
    /// By slot.
    pub(super) variables: Vec<Variables>,
    sizes: Vec<usize>,
}

impl<'a> Shapes<'a> {
    pub(super) fn of(rule: &'a Rule) -> Self {
        let bits = (0..rule.variables.len()).map(|at| (1 << at, 1));
        let (mut variables, mut sizes): (Vec<_>, Vec<_>) = [(0, 0)].into_iter().chain(bits).unzip();
        for Part { slots: [_, left, right], .. } in &rule.parts {
            variables.push(variables[*left] | variables[*right]);
            sizes.push(1 + sizes[*left] + sizes[*right]);
        }
        Shapes { rule, variables, sizes }
    }

    fn of_claim(&self, claim: &Claim) -> Variables {
        self.variables[claim.sides[0]] | self.variables[claim.sides[1]]
    }

    /// The variables of the conclusions.
    pub(super) fn needed(&self) -> Variables {
        self.rule.conclusions.iter().fold(0, |all, claim| all | self.of_claim(claim))
    }

    /// These variables, and those that the premises link with them.
    pub(super) fn linked(&self, mut known: Variables) -> Variables {
        let masks = || self.rule.premises.iter().map(|premise| self.of_claim(premise));
        while let Some(more) = masks().find(|own| own & known != 0 && own & !known != 0) {
            known |= more;
        }
        known
    }

    /// The variables of the conclusions that a match of these settles.
    fn settled(&self, known: Variables) -> Variables {
        self.linked(known) & self.needed()
    }

    /// A guard, such as `set(X)`, holds of most terms.
    fn is_guard(&self, premise: &Claim) -> bool {
        premise.disequation.is_none()
            && premise.is_about_atom()
            && self.sizes[premise.sides[0]] == 2
            && self.variables[premise.sides[0]] != 0
    }

    pub(super) fn triggers(&self, choice: &Choice, signature: &Signature) -> Vec<Slot> {
        let (rule, needed) = (self.rule, self.needed());
        let sufficient: Vec<&Claim> =
            rule.premises.iter().filter(|own| self.settled(self.of_claim(own)) == needed).collect();
        if needed == 0 || sufficient.iter().any(|premise| !self.is_guard(premise)) {
            return vec![NO_TRIGGER];
        }
        let triggers = self.least_terms(choice);
        // Nothing but the rule itself would make such a term.
        let is_rare = |slot: &Slot| {
            rule.part(*slot).is_some_and(|Part { symbol, .. }| {
                is_function(*symbol) && {
                    let is_skolem =
                        signature.info(*symbol).kind == SymbolKind::Fresh(Fresh::Skolem);
                    is_skolem || signature.is_predicate(*symbol)
                }
            })
        };
        let is_eager = choice.single_terms || triggers.iter().all(is_rare);
        if is_eager && !sufficient.is_empty() { vec![NO_TRIGGER] } else { triggers }
    }

    /// In each side, the least terms that settle as much as it does. A side that leaves a variable
    /// open counts only if guesses are allowed, or if both do.
    fn least_terms(&self, choice: &Choice) -> Vec<Slot> {
        let (rule, needed) = (self.rule, self.needed());
        let settled = |slot: Slot| self.settled(self.variables[slot]);
        let is_term = |slot: &Slot| rule.part(*slot).is_some_and(|part| part.symbol != TRUE);
        let sides = || {
            let claims = rule.conclusions.iter();
            let sides = claims.flat_map(|claim| claim.sides.map(|side| (claim, side)));
            sides.filter(|(_, side)| is_term(side))
        };
        let guesses = !rule.is_split()
            && (choice.guesses || sides().all(|(_, side)| settled(side) != needed));
        let mut triggers = Vec::new();
        for (claim, side) in sides().filter(|(_, side)| guesses || settled(*side) == needed) {
            let share = if claim.is_about_atom() { 0 } else { choice.share };
            let fits = |slot: &Slot| {
                is_term(slot)
                    && self.variables[side] != 0
                    && settled(*slot) == settled(side)
                    && 100 * self.sizes[*slot] >= share * self.sizes[side]
            };
            let mut pending = vec![side];
            while let Some(slot) = pending.pop() {
                let before = pending.len();
                pending.extend(self.arguments(slot).into_iter().filter(fits));
                triggers.extend((pending.len() == before).then_some(slot));
            }
        }
        triggers.sort_unstable();
        triggers.dedup();
        triggers
    }

    /// A `REST` is no trigger, since it could match arguments of other sorts.
    fn arguments(&self, slot: Slot) -> Vec<Slot> {
        let (mut arguments, mut next) = (Vec::new(), self.rule.part(slot));
        while let Some(Part { slots: [_, left, right], .. }) = next {
            next = self.rule.part(*right).filter(|part| part.symbol == REST);
            arguments.push(*left);
            arguments.extend(next.is_none().then_some(*right));
        }
        arguments
    }
}
