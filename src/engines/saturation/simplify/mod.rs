//! The simplifying rules, one a file, and the set of clauses that they simplify with.
//! Backward simplification only finds the clauses that a new one would change; these are then
//! taken out and simplified forwards, so each rule exists once.

mod backward;
pub(super) mod condense;
mod conditional;
mod demodulate;
mod inner;
mod joinability;
mod permutation;
mod shorten;
pub(super) mod solve_variable;
mod subsume;
pub(super) mod trivial;

use backward::Occurrences;
use conditional::ConditionalRules;
use demodulate::Rules;
use permutation::Permutations;
pub(super) use shorten::shorten;

use super::log::{ClauseId, Draft};
use super::workbench::Workbench;
use crate::control::strategy::SaturationOptions;
use crate::engines::index::ClauseTree;
use crate::language::bank::{Bank, Equation, Mark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Kept,
    Redundant,
}

fn as_unit_equation(literals: &[Equation]) -> Option<Equation> {
    match *literals {
        [unit] if unit.positive && !unit.is_predicate() => Some(unit),
        _ => None,
    }
}

/// The clauses that may simplify others: the active ones, and in the Otter loop the passive too.
/// A simplification adds its premise's assumptions to the draft, also when it finds it redundant.
pub(super) struct Simplifiers {
    rules: Rules,
    subsumers: ClauseTree<ClauseId>,
    occurrences: Occurrences,
    permutations: Permutations,
    conditional: Option<ConditionalRules>,
    cut: bool,
    inner: bool,
}

impl Simplifiers {
    pub(super) fn new(options: &SaturationOptions, has_equality: bool) -> Simplifiers {
        Simplifiers {
            rules: Rules::default(),
            subsumers: ClauseTree::default(),
            occurrences: Occurrences::new(options, has_equality),
            permutations: Permutations::new(options.permutations),
            conditional: (options.conditional_rewriting && has_equality).then(Default::default),
            cut: options.cut,
            inner: options.inner_rewriting && has_equality,
        }
    }

    /// Orients a clause and adds it. Appends to `victims` the clauses that it would simplify.
    pub(super) fn insert(
        &mut self,
        bench: &mut Workbench,
        id: ClauseId,
        victims: &mut Vec<ClauseId>,
    ) {
        let Workbench { bank, order, log, .. } = bench;
        log.literals_mut(id).iter_mut().for_each(|literal| *literal = order.orient(bank, *literal));
        self.occurrences.find_victims(bench, id, victims);
        self.occurrences.insert(bench, id);
        self.subsumers.insert(&bench.bank, bench.log.literals(id), id);
        self.conditional.iter_mut().for_each(|rules| rules.insert(bench, id));

        if let Some(unit) = as_unit_equation(bench.log.literals(id)) {
            self.rules.insert(&mut bench.bank, &mut bench.order, id, unit);
            self.permutations.notice(bench, id, unit);
        }
    }

    pub(super) fn contains(&self, id: ClauseId) -> bool {
        self.occurrences.contains(id)
    }

    pub(super) fn remove(&mut self, bench: &Workbench, id: ClauseId) {
        if self.occurrences.remove(id) {
            self.subsumers.remove(&bench.bank, bench.log.literals(id), id);
            self.conditional.iter_mut().for_each(|rules| rules.remove(bench, id));
            if let Some(unit) = as_unit_equation(bench.log.literals(id)) {
                self.rules.remove(&bench.bank, id, unit);
            }
        }
    }

    pub(super) fn demodulate(&mut self, bench: &mut Workbench, draft: &mut Draft) -> Verdict {
        let mut is_changed = self.rules.demodulate(bench, draft);
        if self.inner && !bench.bank.overran() && inner::rewrite(bench, draft) {
            self.rules.demodulate(bench, draft);
            is_changed = true;
        }
        if is_changed && !bench.bank.overran() {
            trivial::simplify(&bench.bank, &mut draft.literals)
        } else {
            Verdict::Kept
        }
    }

    /// Makes one step of subsumption demodulation, and says whether there was one.
    pub(super) fn rewrite_conditionally(
        &mut self,
        bench: &mut Workbench,
        draft: &mut Draft,
    ) -> bool {
        self.conditional
            .as_mut()
            .is_some_and(|rules| rules.rewrite(bench, &mut self.subsumers, draft))
    }

    /// Drops what rewriting the draft has cached about terms made since the mark.
    pub(super) fn forget(&self, bank: &mut Bank, draft: &Draft, mark: Mark) {
        self.rules.forget(bank, &draft.trace, mark);
    }

    pub(super) fn subsume(&mut self, bench: &mut Workbench, draft: &mut Draft) -> Verdict {
        subsume::simplify(bench, &mut self.subsumers, self.cut, draft)
    }

    /// Whether an equation of the draft only permutes the arguments of associative and commutative symbols.
    pub(super) fn is_permutation(&mut self, bench: &mut Workbench, draft: &Draft) -> bool {
        draft.literals.iter().any(|literal| self.permutations.covers(&mut bench.bank, *literal))
    }

    /// Whether the clause is a unit equation of which every ground instance is joinable.
    pub(super) fn is_joinable(&mut self, bench: &mut Workbench, id: ClauseId) -> bool {
        as_unit_equation(bench.log.literals(id))
            .is_some_and(|unit| joinability::holds(bench, &mut self.rules, unit))
    }

    pub(super) fn clauses(&self) -> Vec<ClauseId> {
        self.occurrences.clauses()
    }

    pub(super) fn bytes(&self) -> usize {
        self.rules.bytes()
            + self.conditional.as_ref().map_or(0, ConditionalRules::bytes)
            + self.subsumers.bytes()
            + self.occurrences.bytes()
    }
}
