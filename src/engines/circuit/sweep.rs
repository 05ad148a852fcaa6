//! Takes the gates one by one, and merges each into an earlier one that it can prove equal.

use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::gates::Gate;
use super::graph::{Graph, TRUE};
use super::lemmas::{LemmaId, Lemmas, Merge, Verdict};
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND, ticks};
use crate::engines::ground::Lit;

/// The gates under two candidates that a first search sees. Each later one sees four times as many.
const FIRST_WINDOW: usize = 8;
const TICKS_OF_A_SEARCH: u64 = 20 * TICKS_PER_MILLISECOND;
const CANDIDATES: usize = 4;

/// A variable that has had its turn.
#[derive(Clone)]
struct Signal {
    /// In the graph.
    node: Lit,
    /// Above those of its inputs.
    rank: usize,
    /// Of its gate, over variables that are not merged. An input has none.
    clauses: Vec<LemmaId>,
}

/// A literal of the clauses, or none for truth.
type Candidate = Option<Lit>;

pub(super) struct Sweep {
    pub(super) lemmas: Lemmas,
    graph: Graph,
    signals: Vec<Option<Signal>>,
    /// By the hash of their signature, the upright nodes of the signals that are not merged.
    classes: FxHashMap<u64, Vec<(Lit, Candidate)>>,
}

impl Sweep {
    pub(super) fn new(lemmas: Lemmas, seed: u32) -> Sweep {
        let signals = vec![None; lemmas.merges.len()];
        let mut sweep =
            Sweep { lemmas, graph: Graph::new(seed), signals, classes: FxHashMap::default() };
        sweep.class(TRUE).1.push((TRUE, None));
        sweep
    }

    /// The node or its negation, and the class of that.
    fn class(&mut self, node: Lit) -> (Lit, &mut Vec<(Lit, Candidate)>) {
        let (upright, words) = self.graph.signature(node);
        (upright, self.classes.entry(FxBuildHasher.hash_one(words)).or_default())
    }

    /// A variable that is met before any gate of its own is an input.
    fn node(&mut self, lit: Lit) -> Lit {
        if let Some(signal) = &self.signals[lit.variable()] {
            return signal.node.signed(lit.is_positive());
        }
        let node = self.graph.input();
        self.signals[lit.variable()] = Some(Signal { node, rank: 0, clauses: Vec::new() });
        let (upright, class) = self.class(node);
        class.push((upright, Some(Lit::new(lit.variable(), upright == node))));
        node.signed(lit.is_positive())
    }

    pub(super) fn add(&mut self, gate: &Gate, meter: &mut Meter) -> Result<(), Stop> {
        meter.hold(self.lemmas.bytes + self.graph.bytes())?;
        let output = Lit::new(gate.output, true);
        let clauses: Vec<_> =
            gate.clauses.iter().filter_map(|at| self.lemmas.rewritten(*at)).collect();
        let (mut is_false, mut rank) = (TRUE, 0);
        for clause in &clauses {
            let (lits, mut forces) = (self.lemmas.lits(*clause).to_vec(), TRUE);
            meter.spend(ticks::SIMULATED_CLAUSE.of(lits.len()))?;
            for lit in lits.iter().filter(|lit| lit.variable() != gate.output) {
                let input = self.node(!*lit);
                forces = if lits.contains(&output) { self.graph.and(forces, input) } else { !TRUE };
                rank = rank.max(self.signals[lit.variable()].as_ref().map_or(0, |it| it.rank));
            }
            if lits.contains(&output) {
                is_false = self.graph.and(is_false, !forces);
            }
        }
        self.signals[gate.output] = Some(Signal { node: !is_false, rank: rank + 1, clauses });
        let (upright, class) = self.class(!is_false);
        let (own, mut candidates) = (output.signed(upright != is_false), class.clone());
        meter.spend(candidates.len() as u64)?;
        // A node that hashing has found again is sure to be equal.
        candidates.sort_by_key(|(node, _)| *node != upright);
        let mut tries = 0..CANDIDATES;
        for (node, candidate) in candidates {
            if self.graph.agree(node, upright)
                && tries.next().is_some()
                && self.merge(own, candidate, meter)?
            {
                meter.statistics.add("merged gates", 1);
                return Ok(());
            }
        }
        self.class(upright).1.push((upright, Some(own)));
        Ok(())
    }

    fn merge(&mut self, own: Lit, candidate: Candidate, meter: &mut Meter) -> Result<bool, Stop> {
        let merge = match candidate {
            None => self.prove(&[own], meter)?.map(|unit| Merge::Constant(own.is_positive(), unit)),
            Some(other) => {
                let (own, other) = (own.signed(own.is_positive()), other.signed(own.is_positive()));
                let Some(if_false) = self.prove(&[own, !other], meter)? else { return Ok(false) };
                self.prove(&[!own, other], meter)?
                    .map(|if_true| Merge::Into(other, [if_false, if_true]))
            }
        };
        self.lemmas.merges[own.variable()] = merge;
        Ok(merge.is_some())
    }

    /// The clause, if it follows from the gates under it. A counterexample goes to the simulation.
    fn prove(&mut self, goal: &[Lit], meter: &mut Meter) -> Result<Option<LemmaId>, Stop> {
        let rank =
            |variable: usize| (self.signals[variable].as_ref().map_or(0, |it| it.rank), variable);
        let mut frontier: BinaryHeap<_> = goal.iter().map(|lit| rank(lit.variable())).collect();
        let mut seen: FxHashSet<usize> = goal.iter().map(|lit| lit.variable()).collect();
        let (mut premises, mut window) = (Vec::new(), FIRST_WINDOW);
        loop {
            for _ in 0..window {
                let Some((1.., variable)) = frontier.pop() else { break };
                for clause in self.signals[variable].iter().flat_map(|signal| &signal.clauses) {
                    let variables = self.lemmas.lits(*clause).iter().map(|lit| lit.variable());
                    frontier.extend(variables.filter(|own| seen.insert(*own)).map(rank));
                    premises.push(*clause);
                }
            }
            let mut own = meter.part(TICKS_OF_A_SEARCH);
            let verdict = self.lemmas.decide(&premises, goal, &mut own);
            meter.spend(own.ticks())?;
            match verdict {
                Ok(Verdict::Lemma(lemma)) => return Ok(Some(lemma)),
                Ok(Verdict::Model(_)) if frontier.peek().is_some_and(|(rank, _)| *rank > 0) => {
                    window *= 4
                }
                Ok(Verdict::Model(values)) => {
                    let input = |(variable, value): (&usize, &bool)| {
                        let signal = self.signals[*variable].as_ref().filter(|it| it.rank == 0)?;
                        Some(signal.node.signed(*value))
                    };
                    self.graph.simulate(&values.iter().filter_map(input).collect::<Vec<_>>());
                    return meter.spend(self.graph.len() as u64).map(|()| None);
                }
                Err(Stop::Ticks) => return Ok(None),
                Err(stop) => return Err(stop),
            }
        }
    }
}
