//! Proof by induction, with lemmas. Conjectures come from the goal, its generalisations, and the
//! equations that small terms satisfy on small values. Each that survives testing gets a few short
//! attempts by another engine, and one that is proved is an axiom for all later attempts.

mod assembly;
mod explore;
mod generalise;
mod goal;
mod integers;
mod program;
mod testing;

use assembly::Assembly;
use explore::Explorer;
use program::Program;
use rustc_hash::FxHashSet;
use testing::Tester;

use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND, ticks};
use crate::control::strategy::{Engine, Strategy};
use crate::language::evidence::Proof;
use crate::language::induction::{premise, universal};
use crate::language::{Formula, Number, Operator, Problem, Sort};

/// An attempt at the problem itself gets so many times the slice of one at a lemma.
const FINAL_SHARE: u64 = 5;
const MOST_VARIABLES: usize = 3;
/// How often the conjectures that are left are tried again, each time with longer slices.
const LATER_ROUNDS: u32 = 3;

/// Looks for a proof with another engine.
type Refute<'a> = &'a dyn Fn(&Problem, &Strategy, &mut Meter) -> Option<Proof>;

/// A claim, with the place of the variable of its induction.
type Plan = (Formula, usize);

/// The ways to try one conjecture.
struct Conjecture {
    plans: Vec<Plan>,
    /// The number of lemmas and the slice at its last attempt.
    tried: Option<(usize, u64)>,
}

struct Search<'a> {
    assembly: Assembly<'a>,
    refute: Refute<'a>,
    strategies: Vec<Strategy>,
    meter: &'a mut Meter,
    /// Of each attempt, in ticks.
    slice: u64,
    tried_last: Option<(usize, u64)>,
}

/// Ends the search, with a proof or at a limit.
enum End {
    Proved(Box<Proof>),
    Stopped(Stop),
}

impl From<Stop> for End {
    fn from(stop: Stop) -> End {
        End::Stopped(stop)
    }
}

pub(crate) fn prove(
    problem: &Problem,
    strategy: &Strategy,
    refute: Refute,
    meter: &mut Meter,
) -> Result<Option<Proof>, Stop> {
    let mut signature = problem.signature.clone();
    if problem.arithmetic {
        _ = [0, 1]
            .map(|value| signature.numeral(Sort::INTEGER, Number::from_integer(value.into())));
        let operators = [Operator::Sum, Operator::Difference, Operator::LessEq];
        _ = operators.map(|operator| signature.operator(operator, Sort::INTEGER));
    }
    let engines = match problem.arithmetic {
        true => [Engine::Herbrand, Engine::Saturation],
        false => [Engine::Saturation, Engine::Herbrand],
    };
    let with_engine = |engine: &Engine| {
        let mut own = strategy.clone();
        (own.general.engine, own.herbrand.complete_models) = (*engine, false);
        own
    };
    let (program, goals) = (Program::of(problem, &signature), goal::claims(problem));
    meter.spend(ticks::ATTEMPT.of(problem.inputs.len() * 100))?;
    let mut tester = Tester::new(&program, &signature);
    let mut search = Search {
        assembly: Assembly::new(problem, signature.clone()),
        refute,
        strategies: engines.iter().map(with_engine).collect(),
        meter,
        slice: u64::from(strategy.induction.attempt_slice.max(1)) * TICKS_PER_MILLISECOND,
        tried_last: None,
    };
    match search.run(&goals, strategy, &mut tester) {
        Ok(()) => Ok(None),
        Err(End::Proved(proof)) => Ok(Some(*proof)),
        Err(End::Stopped(stop)) => Err(stop),
    }
}

impl Conjecture {
    fn by(plans: Vec<Plan>) -> Conjecture {
        Conjecture { plans, tried: None }
    }

    /// By the variables on which its functions recurse most.
    fn structural(claim: &Formula, tester: &Tester) -> Conjecture {
        let (variables, body) = claim.matrix();
        let plan = |chosen| {
            let others = variables.iter().copied().filter(|other| *other != chosen);
            (universal([chosen].into_iter().chain(others).collect(), body.clone()), 0)
        };
        let chosen = tester.program.recursion_variables(claim, tester.signature);
        Conjecture::by(chosen.into_iter().take(MOST_VARIABLES).map(plan).collect())
    }
}

impl Search<'_> {
    fn run(
        &mut self,
        claims: &[Formula],
        strategy: &Strategy,
        tester: &mut Tester,
    ) -> Result<(), End> {
        let mut goals = self.goals(claims, tester)?;
        let (mut explorer, mut failed) = (Explorer::new(claims, tester), Vec::new());
        if goals.is_empty() && explorer.is_idle() {
            return Ok(());
        }
        self.try_goals(&mut goals)?;
        for _ in 1..=strategy.induction.lemma_size {
            let (before, mut latest) = (self.assembly.lemma_count(), Vec::new());
            for claim in explorer.next_size(tester, self.meter)? {
                let mut conjecture = Conjecture::structural(&claim, tester);
                if !self.try_conjecture(&mut conjecture)? {
                    latest.push(conjecture);
                }
            }
            if self.assembly.lemma_count() > before {
                self.try_goals(&mut goals)?;
            }
            failed.append(&mut latest);
            // The small ones that are left are few, and the likeliest to be needed.
            self.try_again(&mut failed, 12)?;
        }
        for _ in 0..LATER_ROUNDS {
            self.try_goals(&mut goals)?;
            self.try_again(&mut failed, usize::MAX)?;
            self.slice *= 3;
        }
        self.try_goals(&mut goals)
    }

    fn goals(&mut self, claims: &[Formula], tester: &mut Tester) -> Result<Vec<Conjecture>, Stop> {
        let (mut goals, mut seen) = (Vec::new(), FxHashSet::default());
        for claim in claims {
            let mut forms = vec![claim.clone()];
            forms.extend(generalise::candidates(claim, tester, self.meter)?);
            goals.extend(forms.iter().map(|form| Conjecture::structural(form, tester)));
            for plan in integers::plans(claim, tester) {
                if seen.insert(plan.clone()) && tester.verdict(&plan.0, self.meter)? != Some(false)
                {
                    goals.push(Conjecture::by(vec![plan]));
                }
            }
        }
        goals.retain(|goal| !goal.plans.is_empty());
        Ok(goals)
    }

    fn try_goals(&mut self, goals: &mut Vec<Conjecture>) -> Result<(), End> {
        self.try_problem()?;
        let mut at = 0;
        while let Some(goal) = goals.get_mut(at) {
            if self.try_conjecture(goal)? {
                goals.remove(at);
                self.try_problem()?;
            } else {
                at += 1;
            }
        }
        Ok(())
    }

    fn try_again(&mut self, failed: &mut Vec<Conjecture>, most: usize) -> Result<(), End> {
        let later = failed.split_off(most.min(failed.len()));
        for mut conjecture in std::mem::take(failed) {
            if !self.try_conjecture(&mut conjecture)? {
                failed.push(conjecture);
            }
        }
        failed.extend(later);
        Ok(())
    }

    /// Whether anything has changed since an attempt that was made at `last`.
    fn is_news(&self, last: Option<(usize, u64)>) -> Option<(usize, u64)> {
        Some((self.assembly.lemma_count(), self.slice)).filter(|now| last != Some(*now))
    }

    fn try_problem(&mut self) -> Result<(), End> {
        let Some(now) = self.is_news(self.tried_last) else { return Ok(()) };
        self.tried_last = Some(now);
        match self.attempt(&self.assembly.whole(), FINAL_SHARE * self.slice)? {
            Some(proof) => Err(End::Proved(self.assembly.finish(proof).into())),
            None => Ok(()),
        }
    }

    fn try_conjecture(&mut self, conjecture: &mut Conjecture) -> Result<bool, End> {
        let Some(now) = self.is_news(conjecture.tried) else { return Ok(false) };
        conjecture.tried = Some(now);
        for (claim, place) in &conjecture.plans {
            let signature = self.assembly.signature();
            let Some(premise) = premise(claim, *place, signature, &signature.structures) else {
                continue;
            };
            let posed = self.assembly.pose(claim, premise);
            if let Some(proof) = self.attempt(&posed.problem, self.slice)? {
                self.meter.statistics.add("lemmas by induction", 1);
                log::debug!(
                    "lemma: {}",
                    crate::language::Printer::new(&proof.signature, true).formula(claim)
                );
                return self
                    .assembly
                    .add_lemma(posed, proof)
                    .map_or(Ok(true), |all| Err(End::Proved(all.into())));
            }
        }
        Ok(false)
    }

    fn attempt(&mut self, problem: &Problem, slice: u64) -> Result<Option<Proof>, Stop> {
        for strategy in &self.strategies {
            let mut own = self.meter.part(slice);
            let proof = (self.refute)(problem, strategy, &mut own);
            self.meter.statistics.add("attempts of induction", 1);
            self.meter.spend(own.ticks() + ticks::ATTEMPT.of(problem.signature.symbol_count()))?;
            if proof.is_some() {
                return Ok(proof);
            }
        }
        Ok(None)
    }
}
