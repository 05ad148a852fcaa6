//! Equality saturation, best first. The ground clauses are split into cases, and the terms of each
//! start an e-graph. The other clauses are rules that add equations, true atoms and false ones. No
//! ordering is needed, so permutative laws cost little. The engine is incomplete: it splits on no
//! instance, and never claims a model.
//! See `WNW21` in the bibliography.

mod active;
mod cases;
mod explain;
mod graph;
mod matching;
mod plans;
mod program;
mod rules;
mod search;
mod triggers;

use cases::Cases;
use program::Program;
use search::Search;

use crate::control::budget::{Meter, Stop};
use crate::control::strategy::Strategy;
use crate::language::evidence::{ClauseSet, Finding};

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    let program = Program::new(set, &strategy.egraph, meter)?;
    let mut cases = Cases::new(set, meter)?;
    let mut next = cases.next(set, meter)?;
    while let Some(case) = next {
        let mut search = Search::new(&program, &strategy.egraph, program.bytes + cases.bytes());
        let ending = search.run(&case, &set.derivation.signature, meter);
        search.report(meter);
        let Some(clash) = ending? else { return Ok(Finding::GaveUp) };
        let mut refute = |cases: &mut Cases, meter: &mut Meter| {
            for (member, substitution) in search.explain(clash, meter)? {
                cases.learn(member, substitution, set, meter)?;
            }
            cases.next(set, meter)
        };
        next = if cases.is_single() {
            // The slice's ticks were for finding the refutation.
            let mut proving = meter.part(u64::MAX);
            let next = refute(&mut cases, &mut proving);
            meter.statistics.add("ticks of replay and check", proving.ticks());
            next?
        } else {
            refute(&mut cases, meter)?
        };
        assert!(next != Some(case), "the instances that explain a clash refute its case");
    }
    Ok(Finding::Refuted(cases.refutation(set)))
}
