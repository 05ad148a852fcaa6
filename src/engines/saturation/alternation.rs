//! Turns with an engine that works on ground terms. The saturation finds general lemmas, and the
//! other engine starts afresh each time with the best of them, to bring them to bear on the goal.

use super::donation::Choice;
use super::{Ending, Search};
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND};
use crate::control::strategy::Strategy;
use crate::language::evidence::{ClauseSet, Finding, Lemmas};

pub(crate) type Partner = fn(&mut ClauseSet, &Strategy, &mut Meter) -> Result<Finding, Stop>;

/// The factor by which the saturation's ticks grow between two turns of its partner.
const GROWTH: u64 = 3;
const SHORTEST_TURN: u64 = 1000;
/// The derivations of the lemmas may have a step for so many ticks of the saturation.
const TICKS_PER_STEP: u64 = 4000;
const FEWEST_STEPS: u64 = 100;

pub(super) struct Alternation<'a> {
    partner: Partner,
    strategy: &'a Strategy,
    /// The saturation's ticks at the partner's next turn.
    own: u64,
    /// The meter's ticks by then.
    pub(super) due: u64,
}

impl<'a> Alternation<'a> {
    pub(super) fn new(partner: Partner, strategy: &'a Strategy, meter: &Meter) -> Self {
        let own = u64::from(strategy.alternation.first_turn) * TICKS_PER_MILLISECOND;
        let own = own.max(SHORTEST_TURN);
        Alternation { partner, strategy, own, due: meter.ticks() + own }
    }
}

impl Search<'_> {
    /// Gives the partner a turn, which has no end of its own if it is the last.
    pub(super) fn alternate(&mut self, is_last: bool) -> Result<(), Ending> {
        let Some(Alternation { partner, strategy, own, .. }) = self.alternation else {
            return Ok(());
        };
        let options = &strategy.alternation;
        let Lemmas { derivation, members: lemmas, .. } = self.lemmas(&Choice {
            most: options.alternate.into(),
            steps: (own / TICKS_PER_STEP).max(FEWEST_STEPS),
            use_weight: options.lemma_uses.into(),
            step_weight: options.lemma_steps.into(),
        });
        let mut set = self.set.with_lemmas(derivation, lemmas);
        let ticks = if is_last { u64::MAX } else { own / 10 * u64::from(options.turn_share) };
        let bytes = self.bytes();
        let turn = self.meter.turn(ticks, bytes, |meter| partner(&mut set, strategy, meter))?;
        if let Some(Finding::Refuted(empty)) = turn {
            self.set.derivation = set.derivation;
            return Err(Ending::RefutedByPartner(empty));
        }
        let due = self.meter.ticks().saturating_add(own.saturating_mul(GROWTH - 1));
        let own = own.saturating_mul(GROWTH);
        self.alternation = Some(Alternation { partner, strategy, own, due });
        Ok(())
    }
}
