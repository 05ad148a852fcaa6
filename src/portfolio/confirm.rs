//! Makes a search's saturation into one that the kernel accepts, or finds other evidence in its place.

use super::job::Job;
use super::slice::{Target, refute};
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND};
use crate::control::strategy::{PreprocessOptions, Strategy};
use crate::language::evidence::{Checked, Evidence, Proof, Saturation, TermOrdering};
use crate::language::{Clause, Problem};
use crate::prepare::clausify::renumbered;
use crate::trust::kernel::saturation::{self, Gap};
use crate::trust::kernel::{self, Flaw, Refusal, UNCONFIRMED};

/// Each way of confirming gets so many ticks, and a multiple of those that the search took.
const ALLOWANCE: (u64, u64) = (1000 * TICKS_PER_MILLISECOND, 10);
/// How often the conclusions that the kernel misses are added. The search knows more kinds of redundancy.
const ROUNDS: usize = 6;
/// These take turns on each part of the problem that is to be proved from the clauses.
const PROVERS: [&str; 5] = [
    "slice=20,support=on",
    "slice=30,engine=herbrand",
    "slice=100",
    "slice=300,engine=herbrand",
    "slice=1000,support=on,by_network=32",
];
/// These look for other evidence, if the search's own strategy gives none that can be checked.
const STAND_INS: [&str; 2] = ["engine=finite-model", "unfold=off"];

fn parsed(text: &str) -> Strategy {
    text.parse().expect("the strategies here are well formed")
}

impl Target<'_> {
    /// `evidence` is a saturation, found with `searched` ticks. It stays as it is unless the result is checked.
    pub(super) fn confirm(
        &self,
        evidence: &mut Evidence,
        strategy: &Strategy,
        searched: u64,
        meter: &mut Meter,
    ) -> Result<Checked, Refusal> {
        let preprocess = PreprocessOptions { pure_predicates: true, ..strategy.preprocess.plain() };
        let whole = Strategy { preprocess, donors: Vec::new(), ..strategy.clone() };
        let is_reduced = matches!(evidence, Evidence::Saturation(own) if own.is_reduced);
        let searches =
            [is_reduced.then_some(whole)].into_iter().chain(STAND_INS.map(|own| Some(parsed(own))));
        for search in searches {
            let mut own = meter.part(ALLOWANCE.0 + ALLOWANCE.1 * searched);
            let found = match search {
                None => Some(evidence.clone()),
                Some(search) => {
                    self.evidence(&Job::alone(&search), &mut own).ok().map(|(found, _)| found)
                }
            };
            let verdict = match found {
                Some(Evidence::Saturation(found)) => confirmed(self.problem, found, &mut own),
                Some(found) => {
                    kernel::evidence(self.problem, &found, &mut own).and_then(|checked| match found
                    {
                        Evidence::Proof(_) => {
                            Err(Refusal::Model("a saturated problem has a refutation".into()))
                        }
                        _ => Ok((checked == Checked::Wholly).then_some(found)),
                    })
                }
                None => Ok(None),
            };
            meter.charge(own.ticks());
            match verdict {
                Ok(Some(found)) => {
                    *evidence = found;
                    return Ok(Checked::Wholly);
                }
                Ok(None) | Err(Refusal::Stopped(_)) => {
                    meter.interrupt().check().map_err(Refusal::Stopped)?
                }
                Err(refusal) => return Err(refusal),
            }
        }
        Ok(UNCONFIRMED)
    }
}

fn confirmed(
    problem: &Problem,
    mut found: Saturation,
    meter: &mut Meter,
) -> Result<Option<Evidence>, Refusal> {
    for _ in 0..ROUNDS {
        let remainder = match saturation::check(problem, &found.set, meter) {
            Ok(remainder) => remainder,
            Err(Gap::Missing(all)) if all.iter().any(|own| own.is_empty()) => {
                return Err(Refusal::Model("a saturated set is contradictory".into()));
            }
            Err(Gap::Missing(all)) => {
                log::debug!("the saturation lacks {} conclusions", all.len());
                let added = |own| (renumbered(own), selection(own, &found.set.ordering));
                found.set.clauses.extend(all.iter().map(added));
                continue;
            }
            Err(Gap::Flaw(Flaw::Broken(why))) => return Err(Refusal::Model(why)),
            Err(Gap::Flaw(flaw)) => {
                log::debug!("the saturation is not confirmed: {flaw:?}");
                return Ok(None);
            }
        };
        log::debug!(
            "{} parts are to be proved, after {} ticks",
            remainder.parts.len(),
            meter.ticks()
        );
        for part in remainder.problems() {
            let Some(proof) = prove(&part, meter).map_err(Refusal::Stopped)? else {
                return Ok(None);
            };
            found.proofs.push(proof);
        }
        let checked = kernel::implication(&remainder, &found.proofs, meter)?;
        return Ok((checked == Checked::Wholly).then_some(Evidence::Saturation(found)));
    }
    Ok(None)
}

/// The largest negative literal.
fn selection(clause: &Clause, ordering: &TermOrdering) -> Option<usize> {
    let is_negative = |at: &usize| ordering.is_negative(&clause[*at]);
    (0..clause.len()).filter(is_negative).max_by_key(|at| clause[*at].atom.size())
}

fn prove(part: &Problem, meter: &mut Meter) -> Result<Option<Proof>, Stop> {
    for strategy in PROVERS.map(parsed) {
        let mut own = meter.part(strategy.ticks());
        let proof = refute(part, &strategy, &mut own);
        meter.spend(own.ticks())?;
        if proof.is_some() {
            return Ok(proof);
        }
    }
    Ok(None)
}
