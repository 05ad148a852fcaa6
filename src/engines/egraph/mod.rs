//! Equality saturation, best first. The ground clauses are split into cases, and the terms of each
//! start an e-graph. The other clauses are rules that add equations, true atoms and false ones. No
//! ordering is needed, so permutative laws cost little. The engine is incomplete: it never claims a
//! model.
//! See `WNW21` in the bibliography.

mod active;
mod agenda;
mod cases;
mod conclusions;
mod explain;
mod graph;
mod instances;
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
    let mut program = Program::new(set, strategy, meter)?;
    let mut cases = Cases::new(set, meter)?;
    let mut next = cases.next(set, meter)?;
    while let Some(case) = next {
        let mut search = Search::new(&program, cases.bytes());
        let ending = search.run(&case, &set.derivation.signature, meter);
        search.report(meter);
        let Some(clash) = ending? else { return Ok(Finding::GaveUp) };
        let instances = search.explain(clash, meter)?;
        // The slice's ticks were for finding the refutation.
        let is_last =
            cases.is_single() && instances.iter().all(|own| !program.rules[own.0].is_split());
        if !is_last && strategy.egraph.recall > 0 {
            program.recall(&instances, set, meter)?;
        }
        let mut proving = meter.part(u64::MAX);
        let solving = if is_last { &mut proving } else { &mut *meter };
        for instance in instances {
            cases.learn(instance, &mut program, set, solving)?;
        }
        next = cases.next(set, solving)?;
        meter.statistics.add("ticks of replay and check", proving.ticks());
        assert!(!is_last || next.is_none(), "the instances that explain a clash are contradictory");
    }
    Ok(Finding::Refuted(cases.refutation(set)))
}
