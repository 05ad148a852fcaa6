//! The given-clause loop over ordered resolution and superposition.
//! See `Sch02` in the bibliography.

mod admission;
mod alternation;
mod ancestry;
mod arithmetic;
mod assumptions;
mod compact;
mod donation;
mod export;
mod infer;
mod inference;
mod log;
mod passive;
mod selection;
mod setup;
mod simplify;
mod split;
#[cfg(test)]
mod tests;
mod workbench;

use alternation::{Alternation, Partner};
use arithmetic::Arithmetic;
use export::Export;
use infer::{Calculus, Given, Inference};
use log::{ClauseId, Draft, Source, State};
use passive::Passive;
use selection::Selection;
use simplify::Simplifiers;
use split::Splitter;
use workbench::Workbench;

use crate::control::budget::{Meter, Stop};
use crate::control::strategy::{SaturationOptions, Strategy};
use crate::language::evidence::{ClauseSet, Finding, SaturatedSet, Saturation, StepId};

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    finish(Search::new(set, strategy, meter), strategy)
}

/// Takes turns with another engine, and looks for a refutation only.
pub(crate) fn run_with(
    partner: Partner,
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    let alternation = Some(Alternation::new(partner, strategy, meter));
    finish(Search { alternation, ..Search::new(set, strategy, meter) }, strategy)
}

fn finish(mut search: Search, strategy: &Strategy) -> Result<Finding, Stop> {
    let ending = search.load(strategy).and_then(|()| search.saturate());
    search.report();
    let Search { bench, splitter, arithmetic, set, passive, alternation, .. } = &mut search;
    let (solver, component_index) = splitter.evidence();
    let mut export = Export::new(bench, component_index, arithmetic);
    let empty = match ending {
        Ok(()) if alternation.is_some() => return Ok(Finding::GaveUp),
        Ok(()) => return Ok(search.saturation().map_or(Finding::GaveUp, Finding::Saturated)),
        Err(Ending::Stopped(stop)) => {
            if let Some(guide) = passive.guide.take() {
                let used = export.ancestors(guide.stand_ins(export.bench));
                guide.log_examples(bench, &used);
            }
            return Err(stop);
        }
        Err(Ending::RefutedByPartner(empty)) => return Ok(Finding::Refuted(empty)),
        Err(Ending::EmptyClause(id)) => export.step(&mut set.derivation, id),
        Err(Ending::NoBranchLeft) => {
            let premise = &mut |derivation: &mut _, tag| {
                export.split_step(derivation, component_index.premises[tag as usize])
            };
            solver.refutation(&mut set.derivation, premise)
        }
    };
    if let Some(guide) = passive.guide.take() {
        guide.log_examples(export.bench, &export.exported());
    }
    Ok(Finding::Refuted(empty))
}

/// What breaks the loop off.
enum Ending {
    EmptyClause(ClauseId),
    NoBranchLeft,
    RefutedByPartner(StepId),
    Stopped(Stop),
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Ending {
        Ending::Stopped(stop)
    }
}

#[derive(Default)]
struct Counters {
    generated: u64,
    activated: u64,
    redundant: u64,
    dropped: u64,
    split: u64,
    branches: u64,
}

/// The state of the loop. No rule sees it: each is handed the workbench and the draft.
struct Search<'a> {
    options: &'a SaturationOptions,
    set: &'a mut ClauseSet,
    meter: &'a mut Meter,
    bench: Workbench,
    passive: Passive,
    simplifiers: Simplifiers,
    calculus: Calculus,
    selection: Selection,
    splitter: Splitter,
    arithmetic: Arithmetic,
    /// Clauses that were taken out, and are to be simplified and admitted again.
    returning: Vec<ClauseId>,
    /// The clause being worked on, and what it was before simplification.
    draft: Draft,
    original: Draft,
    eligible: Vec<usize>,
    counters: Counters,
    alternation: Option<Alternation<'a>>,
    /// In ticks, and in activations.
    next_donation: u64,
    next_rescoring: u64,
}

impl Search<'_> {
    /// Returns normally when no passive clause is left.
    fn saturate(&mut self) -> Result<(), Ending> {
        let mut inferences = Vec::new();
        loop {
            self.settle()?;
            self.meter.hold(self.bytes())?;
            if self.meter.ticks() >= self.next_donation {
                self.donate();
            }
            if self.alternation.as_ref().is_some_and(|own| self.meter.ticks() >= own.due) {
                self.alternate(false)?;
            }
            if self.counters.activated >= self.next_rescoring {
                self.rescore()?;
                continue;
            }
            let Some(picked) = self.pick() else { return self.alternate(true) };
            if let Some(given) = self.prepare(picked)? {
                self.activate(given);
                self.generate(given, &mut inferences)?;
            }
        }
    }

    fn pick(&mut self) -> Option<ClauseId> {
        let Search { bench, splitter, options, .. } = self;
        self.passive.pop(bench, |id| is_waiting(bench, splitter, options, id))
    }

    /// Admits all passive clauses again, since new equations may have made them much smaller.
    fn rescore(&mut self) -> Result<(), Ending> {
        self.next_rescoring *= 2;
        for id in self.passive.drain() {
            if is_waiting(&self.bench, &self.splitter, self.options, id) {
                self.bench.log.set_state(id, State::Logged);
                match self.bench.log[id].source {
                    Source::Inferred(inference) => self.draw(inference)?,
                    _ => self.returning.push(id),
                }
            }
            self.account()?;
        }
        Ok(())
    }

    fn activate(&mut self, id: ClauseId) {
        self.counters.activated += 1;
        self.bench.log.set_state(id, State::Active);
        self.passive.guide.iter().for_each(|guide| guide.notice_active(&mut self.bench, id));
        self.selection.choose(
            &mut self.bench,
            &mut self.calculus,
            &self.set.completeness,
            id,
            &mut self.eligible,
        );
        self.calculus.insert(&self.bench, Given { id, eligible: &self.eligible });
    }

    fn generate(&mut self, id: ClauseId, inferences: &mut Vec<Inference>) -> Result<(), Ending> {
        self.account()?;
        let given = Given { id, eligible: &self.eligible };
        self.calculus.find(&mut self.bench, given, inferences);
        if self.set.arithmetic {
            for draft in
                self.arithmetic.infer(&mut self.bench, &mut self.set.derivation.signature, given)
            {
                self.draft = draft;
                self.admit_new()?;
            }
        }
        self.account()?;
        for inference in inferences.drain(..) {
            if !has_retired_premise(&self.bench, inference) {
                self.draw(inference)?;
            }
            self.account()?;
        }
        Ok(())
    }

    /// Admits the conclusion of an inference, if it has one.
    fn draw(&mut self, inference: Inference) -> Result<(), Ending> {
        let checkpoint = self.checkpoint();
        if inference.conclude(&mut self.bench, &mut self.draft) {
            self.admit_new()?;
        }
        self.compact(checkpoint);
        Ok(())
    }

    /// Ends one operation on the bank, and stops the search if its budget is used up.
    #[inline]
    fn account(&mut self) -> Result<(), Stop> {
        if self.bench.bank.overran() {
            self.meter.hold(self.bytes())?;
        }
        self.bench.bank.begin();
        self.meter.spend(0)
    }

    /// Brings the branch up to date, and takes back the clauses that wait to return.
    fn settle(&mut self) -> Result<(), Ending> {
        loop {
            while let Some(id) = self.returning.pop() {
                if self.splitter.is_current(&self.bench, id) {
                    self.bench.log.copy(id, &mut self.draft);
                    self.admit()?;
                }
                self.account()?;
            }
            if self.splitter.is_solved() {
                return Ok(());
            }
            self.change_branch()?;
        }
    }

    fn change_branch(&mut self) -> Result<(), Ending> {
        let change =
            self.splitter.solve(&self.bench, &mut self.set.derivation.signature, self.meter)?;
        let change = change.ok_or(Ending::NoBranchLeft)?;
        self.counters.branches += 1;
        change.retired.into_iter().for_each(|id| self.retire(id));
        self.account()?;
        for id in change.restored {
            // A clause can be put aside under several assumptions, and returns with the first to go.
            if self.bench.log.state(id) == State::Aside {
                self.bench.log.set_state(id, State::Retired);
                self.returning.push(id);
            }
        }
        for lit in change.assumed {
            self.splitter.component(&mut self.bench, lit, &mut self.draft);
            self.admit()?;
            self.account()?;
        }
        Ok(())
    }

    fn retire(&mut self, id: ClauseId) {
        self.simplifiers.remove(&self.bench, id);
        self.bench.log.set_state(id, State::Retired);
    }

    fn bytes(&self) -> usize {
        [
            self.bench.bytes(),
            self.passive.bytes(),
            self.simplifiers.bytes(),
            self.calculus.bytes(),
            self.splitter.bytes(),
            self.arithmetic.bytes(),
        ]
        .into_iter()
        .fold(0, usize::saturating_add)
    }

    fn report(&mut self) {
        let Counters { generated, activated, redundant, dropped, split, branches } = self.counters;
        let counters = [
            ("clauses generated", generated),
            ("clauses activated", activated),
            ("clauses found redundant", redundant),
            ("clauses dropped", dropped),
            ("clauses split", split),
            ("branches", branches),
        ];
        ::log::debug!("{counters:?}");
        counters.into_iter().for_each(|(name, count)| self.meter.statistics.add(name, count));
    }

    /// The active clauses, which with no passive one left are saturated unless something was lost.
    fn saturation(&mut self) -> Option<Saturation> {
        let complete = self.set.completeness.certify().ok()?;
        let mut active = self.simplifiers.clauses();
        active.sort_unstable();
        let mut exporter = crate::language::bank::Exporter::default();
        let selected = self.selection.selected();
        let clauses = active.into_iter().map(|id| {
            let literals = self.bench.log.literals(id).iter();
            let clause = literals.map(|literal| exporter.literal(&self.bench.bank, *literal));
            (clause.collect(), selected.get(&id).copied())
        });
        let (signature, ordering) = (self.set.derivation.signature.clone(), self.ordering());
        Some(Saturation {
            calculus: self.describe(&ordering),
            set: SaturatedSet { signature, clauses: clauses.collect(), ordering },
            is_reduced: false,
            proofs: Vec::new(),
            _complete: complete,
        })
    }
}

fn is_waiting(
    bench: &Workbench,
    splitter: &Splitter,
    options: &SaturationOptions,
    id: ClauseId,
) -> bool {
    // In the Otter loop a passive clause may have simplified others, so it has to stay.
    let is_orphan = || match bench.log[id].source {
        Source::Inferred(made) => {
            options.orphans && !options.otter && has_retired_premise(bench, made)
        }
        _ => false,
    };
    bench.log.state(id) == State::Passive && splitter.is_current(bench, id) && !is_orphan()
}

fn has_retired_premise(bench: &Workbench, inference: Inference) -> bool {
    inference.premises().any(|premise| bench.log.state(premise) == State::Retired)
}
