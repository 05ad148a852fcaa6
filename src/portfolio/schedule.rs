//! The endless list of turns for a problem. The first round is the class's schedule as it is
//! written, in which a strategy that comes again goes on to a longer slice. Each later round
//! lengthens every search, or takes a new seed for one that is no longer there, and follows every
//! other one with a variation, so no search is run twice.

use std::collections::VecDeque;

use fastrand::Rng;

use super::Settings;
use super::class::Class;
use crate::control::strategy::{Engine, Splitting, Strategy};

/// The first slice of an engine that was asked for, but that the schedule does not use.
const LONE_SLICE: u32 = 1000;
/// A saturation that is begun again with a longer slice than this keeps only what is in reach.
const LONG_SLICE: u32 = 5000;
const LONG_REACH: u8 = 64;
const CHANGES_IN_A_VARIATION: usize = 5;
/// What every other variation of a saturation takes over.
const LEMMAS: u16 = 60;

pub(super) struct Turn {
    /// Its slice counts the search's earlier turns too.
    pub(super) strategy: Strategy,
    pub(super) round: u32,
    pub(super) will_resume: bool,
}

impl Turn {
    pub(super) fn once(strategy: Strategy, round: u32) -> Turn {
        Turn { strategy, round, will_resume: false }
    }
}

pub(super) struct Schedule {
    lines: std::str::Lines<'static>,
    engine: Option<Engine>,
    needs_model: bool,
    plain_proof: bool,
    class: Class,
    round: u32,
    /// The strategies that have had a turn, each with its longest slice, and whether more ticks
    /// would be of no use to it.
    strategies: Vec<(Strategy, bool)>,
    /// The next of those in this round.
    place: usize,
    ready: VecDeque<Turn>,
}

impl Schedule {
    pub(super) fn new(class: Class, settings: &Settings) -> Schedule {
        Schedule {
            lines: class.schedule().1.lines(),
            engine: settings.engine,
            needs_model: settings.needs_model,
            plain_proof: settings.plain_proof,
            class,
            round: 0,
            strategies: Vec::new(),
            place: usize::MAX,
            ready: VecDeque::new(),
        }
    }

    /// `is_alive` tells whether a strategy's search could go on from where it was.
    pub(super) fn next(&mut self, is_alive: impl Fn(&Strategy) -> bool) -> Turn {
        loop {
            if let Some(turn) = self.ready.pop_front() {
                return turn;
            }
            match self.lines.next() {
                Some(line) if line.is_empty() || line.starts_with('#') => {}
                Some(line) => self.take(line.parse().expect("the tests parse every schedule")),
                None if self.strategies.is_empty() => {
                    let mut lone = Strategy::default();
                    lone.general.engine = self.engine.unwrap_or(lone.general.engine);
                    lone.general.slice = LONE_SLICE;
                    self.take(lone);
                }
                None => self.go_on(&is_alive),
            }
        }
    }

    /// The run gives up after so many rounds in which no search wanted more ticks. A lowering may
    /// have lacked just what a later one adds.
    pub(super) fn patience(&self) -> u32 {
        if self.class.is_lowered() { 10 } else { 2 }
    }

    /// Makes a turn that was not taken the next again.
    pub(super) fn put_back(&mut self, turn: Turn) {
        self.ready.push_front(turn);
    }

    /// Hears that a search has ended for another reason than its slice.
    pub(super) fn retire(&mut self, strategy: &Strategy) {
        let same = self.strategies.iter_mut().filter(|(own, _)| own.searches_like(strategy));
        same.for_each(|(_, is_retired)| *is_retired = true);
    }

    fn take(&mut self, strategy: Strategy) {
        let own = strategy.general.engine;
        let is_unfit = self.needs_model
            && (matches!(own, Engine::Saturation | Engine::Egraph | Engine::Ring)
                || strategy.alternates())
            || self.plain_proof && own == Engine::Bdd;
        if self.engine.map_or(is_unfit, |engine| engine != own) {
            return;
        }
        let strategy = if self.plain_proof { plain(strategy) } else { strategy };
        match self.strategies.iter_mut().find(|(own, _)| own.searches_like(&strategy)) {
            Some((own, is_retired)) if *is_retired || own.ticks() >= strategy.ticks() => return,
            Some((own, _)) => own.general.slice = strategy.general.slice,
            None => self.strategies.push((strategy.clone(), false)),
        }
        self.ready.push_back(Turn { strategy, round: 0, will_resume: true });
    }

    fn go_on(&mut self, is_alive: &impl Fn(&Strategy) -> bool) {
        if self.place >= self.strategies.len() {
            (self.round, self.place) = (self.round.saturating_add(1), 0);
        }
        let (round, place) = (self.round, self.place);
        self.place += 1;
        let seed = round.wrapping_mul(10_000).wrapping_add(2 * place as u32);
        let (strategy, is_retired) = &mut self.strategies[place];
        let longer = |amount: u32| amount.saturating_add(amount.div_ceil(2));
        strategy.general.slice = longer(strategy.general.slice);
        if std::mem::take(is_retired) || !is_alive(strategy) {
            strategy.general.seed = seed;
            let options = &mut strategy.saturation;
            if options.keep == 0 && options.reach == 0 && strategy.general.slice > LONG_SLICE {
                options.reach = LONG_REACH;
            }
            options.keep = longer(options.keep);
            if self.class.is_lowered() {
                let options = &mut strategy.lowering;
                for most in [&mut options.higher_instances, &mut options.type_instances] {
                    *most = most.saturating_add(*most / 2 + 2);
                }
                options.type_rounds = options.type_rounds.saturating_add(1);
            }
        }
        let mut variation = strategy.clone();
        self.ready.push_back(Turn { strategy: strategy.clone(), round, will_resume: true });
        let turns = place + round as usize;
        if turns.is_multiple_of(2) {
            let rng = &mut Rng::with_seed(seed.into());
            variation.vary(CHANGES_IN_A_VARIATION, self.class.has_numbers(), rng);
            if self.class.is_lowered() {
                variation.vary_lowering(CHANGES_IN_A_VARIATION, rng);
            }
            variation.general.seed = seed.wrapping_add(1);
            if variation.general.engine == Engine::Saturation && turns.is_multiple_of(4) {
                variation.saturation.lemmas = LEMMAS;
            }
            let variation = if self.plain_proof { plain(variation) } else { variation };
            self.ready.push_back(Turn::once(variation, round));
        }
    }
}

/// The same strategy without the steps that introduce symbols or remove clauses.
pub(super) fn plain(mut strategy: Strategy) -> Strategy {
    strategy.general.naming = 0;
    strategy.preprocess = strategy.preprocess.plain();
    strategy.saturation.split = Splitting::Off;
    strategy.donors = strategy.donors.into_iter().map(plain).collect();
    strategy
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::budget::Interrupt;

    fn schedule(class: Class, engine: Option<Engine>) -> Schedule {
        Schedule::new(class, &Settings { engine, ..Settings::new(Interrupt::default(), 0) })
    }

    #[test]
    fn a_strategy_comes_again_only_to_go_further() {
        for (class, is_alive) in Class::ALL.into_iter().flat_map(|c| [(c, false), (c, true)]) {
            let (mut schedule, mut seen) = (schedule(class, None), Vec::<Strategy>::new());
            for _ in 0..120 {
                let Turn { strategy, round, .. } = schedule.next(|_| is_alive);
                for earlier in seen.iter().filter(|earlier| earlier.searches_like(&strategy)) {
                    assert!(earlier.ticks() < strategy.ticks(), "{class:?} repeats {strategy}");
                    assert!(is_alive || round == 0, "{class:?} restarts {strategy}");
                }
                seen.push(strategy);
            }
        }
    }

    #[test]
    fn a_retired_strategy_has_no_further_turn() {
        for class in Class::ALL {
            let (mut schedule, mut seen) = (schedule(class, None), Vec::<Strategy>::new());
            for _ in 0..120 {
                let strategy = schedule.next(|_| true).strategy;
                assert!(!seen.iter().any(|earlier| earlier.searches_like(&strategy)), "{strategy}");
                schedule.retire(&strategy);
                seen.push(strategy);
            }
        }
    }

    #[test]
    fn every_class_can_be_held_to_one_engine() {
        for class in Class::ALL {
            for engine in [Engine::Saturation, Engine::Herbrand, Engine::FiniteModel] {
                let mut schedule = schedule(class, Some(engine));
                assert!((0..50).all(|_| schedule.next(|_| true).strategy.general.engine == engine));
            }
        }
    }
}
