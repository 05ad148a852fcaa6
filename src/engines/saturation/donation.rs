//! The lemmas that a search offers to later ones, each time that its ticks have doubled.

use rustc_hash::FxHashMap;

use super::Search;
use super::assumptions::Assumptions;
use super::export::Export;
use super::log::{ClauseId, Log, Simplification, Source, State};
use super::passive::learned::magnitude;
use crate::control::budget::{TICKS_PER_MILLISECOND, ticks};
use crate::language::evidence::{Lemmas, Member};

pub(super) const FIRST_DONATION: u64 = 200 * TICKS_PER_MILLISECOND;
const MOST_LEMMAS: usize = 200;
/// A lemma has taken at least so many inferences.
const LEAST_STEPS: u16 = 3;
/// The derivations may have a step for so many ticks of the search.
const TICKS_PER_STEP: u64 = 20_000;
const MOST_STEPS: u64 = 30_000;

/// Which lemmas to give.
pub(super) struct Choice {
    pub(super) most: usize,
    /// The most that their derivations may have.
    pub(super) steps: u64,
    /// On the logarithms of a clause's uses and steps, where its size has 8.
    pub(super) use_weight: i32,
    pub(super) step_weight: i32,
}

impl Search<'_> {
    pub(super) fn donate(&mut self) {
        let spent = self.meter.ticks();
        self.next_donation = 2 * spent;
        let Some(outbox) = self.set.outbox.clone() else { return };
        let (most, steps) = (MOST_LEMMAS, spent / TICKS_PER_STEP);
        let choice = Choice { most, steps, use_weight: 0, step_weight: 1 };
        outbox.put(self.lemmas(&choice));
    }

    /// Leaves the search as it was, but for its ticks.
    pub(super) fn lemmas(&mut self, choice: &Choice) -> Lemmas {
        let spent = self.meter.ticks();
        let Search { bench, splitter, arithmetic, .. } = self;
        let mut lemmas = self.simplifiers.clauses();
        bench.bank.count(ticks::LEMMA_CANDIDATES.of(lemmas.len()));
        let uses = uses(&bench.log, if choice.use_weight > 0 { &lemmas } else { &[] });
        lemmas.retain(|id| {
            let record = &bench.log[*id];
            bench.log.state(*id) == State::Active
                && record.assumptions == Assumptions::NONE
                && record.ancestry.steps >= LEAST_STEPS
        });
        lemmas.sort_by_cached_key(|id| {
            let literals = bench.log.literals(*id);
            let size: u32 = literals.iter().map(|literal| literal.size(&bench.bank) + 2).sum();
            let terms = [
                (8, size),
                (-choice.step_weight, bench.log[*id].ancestry.steps.into()),
                (-choice.use_weight, uses.get(id).copied().unwrap_or(0)),
            ];
            (
                terms
                    .map(|(weight, count)| weight * i32::from(magnitude(count)))
                    .iter()
                    .sum::<i32>(),
                *id,
            )
        });

        let (mark, mut derivation) = (bench.bank.mark(), self.set.derivation.clone());
        let room = derivation.entries().len() + choice.steps.min(MOST_STEPS) as usize;
        let mut export = Export::new(bench, splitter.evidence().1, arithmetic);
        let mut members = Vec::new();
        for id in lemmas.into_iter().take(choice.most) {
            if derivation.entries().len() > room {
                break;
            }
            let step = export.step(&mut derivation, id);
            let ancestry = export.bench.log[id].ancestry;
            members.extend(derivation.clause(step).map(|clause| Member {
                clause: clause.clone(),
                step,
                from_goal: ancestry.from_goal,
                from_theory: false,
                level: ancestry.level,
            }));
        }
        bench.bank.count(ticks::DONATED_STEPS.of(derivation.entries().len()));
        bench.bank.begin();
        bench.bank.forget(mark);
        Lemmas { derivation, members, ticks: spent }
    }
}

/// By clause, how often it has helped to make one of these.
fn uses(log: &Log, clauses: &[ClauseId]) -> FxHashMap<ClauseId, u32> {
    let mut uses = FxHashMap::default();
    let mut count = |id: ClauseId| *uses.entry(id).or_default() += 1;
    for mut id in clauses.iter().copied() {
        loop {
            for step in log.trace(id) {
                if let Simplification::Rewrite { rule: own, .. } | Simplification::Premise(own, _) =
                    step
                {
                    count(*own);
                }
            }
            let Source::Copy(earlier) = log[id].source else { break };
            id = earlier;
        }
        if let Source::Inferred(inference) = log[id].source {
            inference.premises().for_each(&mut count);
        }
    }
    uses
}
