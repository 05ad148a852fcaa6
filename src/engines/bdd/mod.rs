//! Ground clauses as binary decision diagrams, with bucket elimination. Each variable in turn, the
//! diagrams that have it are conjoined and it is quantified away. Parity constraints stay linear in
//! size, where resolution needs exponentially many steps. The search logs only which diagram came
//! from which; `proof` fills in the rest for a refutation.
//! See `BH21` in the bibliography.

mod diagrams;
mod order;
mod proof;

use std::collections::VecDeque;

use diagrams::{Diagrams, FALSE, Node, TRUE};

use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::Strategy;
use crate::engines::ground::Cnf;
use crate::language::evidence::{ClauseSet, Finding};

/// A diagram that follows from the clauses.
#[derive(Clone, Copy)]
struct Fact {
    root: Node,
    reason: Reason,
}

#[derive(Clone, Copy)]
enum Reason {
    Clause(usize),
    /// These facts together imply it. They may be the same.
    Facts(usize, usize),
}

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    let cnf = Cnf::of(set, meter)?;
    let mut diagrams =
        Diagrams::new(order::least_neighbours_first(&cnf, strategy.general.seed, meter)?);
    let mut facts = Vec::new();
    let buckets = eliminate(&cnf, &mut diagrams, &mut facts, meter)?;
    meter.statistics.add("diagram nodes", diagrams.count() as u64);
    if let Some(buckets) = buckets {
        let values = diagrams.assignment(&buckets, meter)?;
        return Ok(cnf.satisfied(set, |atom| values[atom]));
    }
    // The slice's ticks were for finding the refutation.
    let mut proving = meter.part(u64::MAX);
    let empty = proof::of_last(&facts, &diagrams, &cnf, &mut set.derivation, &mut proving)?;
    meter.statistics.add("ticks of replay and check", proving.ticks());
    Ok(Finding::Refuted(empty))
}

/// The conjunction in each level's bucket, or none if the last fact is false.
fn eliminate(
    cnf: &Cnf,
    diagrams: &mut Diagrams,
    facts: &mut Vec<Fact>,
    meter: &mut Meter,
) -> Result<Option<Vec<Node>>, Stop> {
    let mut buckets = vec![VecDeque::new(); cnf.atoms.len() + 1];
    for (at, (lits, _)) in cnf.clauses.iter().enumerate() {
        let root = diagrams.clause(lits, meter)?;
        buckets[diagrams.level(root)].push_back(facts.len());
        facts.push(Fact { root, reason: Reason::Clause(at) });
        if root == FALSE {
            return Ok(None);
        }
    }
    let mut conjunctions = vec![TRUE; cnf.atoms.len()];
    for level in 0..cnf.atoms.len() {
        while let Some(one) = buckets[level].pop_back() {
            meter.spend(ticks::DIAGRAM_STEP)?;
            let (own, other) = (facts[one].root, buckets[level].pop_back());
            let root = match other {
                Some(other) => diagrams.and(own, facts[other].root, meter)?,
                None => {
                    conjunctions[level] = own;
                    diagrams.without_top(own, meter)?
                }
            };
            // Pairs wait their turn, so that the diagrams of a bucket grow evenly.
            let bucket = &mut buckets[diagrams.level(root)];
            bucket
                .insert(if diagrams.level(root) == level { 0 } else { bucket.len() }, facts.len());
            facts.push(Fact { root, reason: Reason::Facts(one, other.unwrap_or(one)) });
            if root == FALSE {
                return Ok(None);
            }
        }
    }
    Ok(Some(conjunctions))
}
