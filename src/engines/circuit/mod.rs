//! Ground clauses as a circuit, by SAT sweeping. Gates are recovered from the clauses and go, from the
//! inputs up, into an and-inverter graph. A gate that hashing or simulation cannot tell from an earlier
//! one is proved equal to it by a small SAT search, and merged. Two versions of one circuit then fall
//! together, and what is left goes to the SAT solver whole. Only the lemmas bear on soundness.
//! See `MCBE06` in the bibliography.

mod gates;
mod graph;
mod lemmas;
mod sweep;

use lemmas::{Lemmas, Verdict};
use sweep::Sweep;

use crate::control::budget::{Meter, Stop};
use crate::control::strategy::Strategy;
use crate::engines::ground::Cnf;
use crate::language::evidence::{ClauseSet, Finding};

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    let cnf = Cnf::of(set, meter)?;
    let gates = gates::recover(&cnf, meter)?;
    meter.statistics.add("gates", gates.len() as u64);
    // Without a circuit, this would be the instantiation engine's search over again.
    if gates.is_empty() && cnf.clauses.len() > 100 {
        return Ok(Finding::GaveUp);
    }
    let mut sweep = Sweep::new(Lemmas::of(&cnf), strategy.general.seed);
    gates.iter().try_for_each(|gate| sweep.add(gate, meter))?;
    let mut lemmas = sweep.lemmas;
    let rest: Vec<_> = (0..cnf.clauses.len()).filter_map(|at| lemmas.rewritten(at)).collect();
    Ok(match lemmas.decide(&rest, &[], meter)? {
        Verdict::Lemma(empty) => Finding::Refuted(lemmas.logged(empty, &cnf, &mut set.derivation)),
        Verdict::Model(values) => cnf.satisfied(set, |atom| lemmas.value(atom, &values)),
    })
}
