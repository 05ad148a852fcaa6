//! Which instances have led to a clash, as the proof forest tells.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Cause, Graph, Id, NONE, REST};
use super::instances::Instances;
use super::rules::Rule;
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::{Substitution, Symbol, Term};

impl Instances {
    /// By rule, and without the facts.
    pub(super) fn explain(
        &self,
        graph: &Graph,
        rules: &[Rule],
        clash: Id,
        meter: &mut Meter,
    ) -> Result<Vec<(usize, Substitution)>, Stop> {
        let mut terms = FxHashMap::default();
        let instances = self.used(graph, rules, clash, meter)?.into_iter().filter_map(|number| {
            let nodes = &self.nodes[number as usize..];
            let rule = &rules[nodes[0] as usize];
            let values = nodes[1..].iter().map(|node| term(graph, *node, &mut terms));
            let substitution = rule.variables.iter().copied().zip(values).collect();
            (!rule.variables.is_empty()).then_some((nodes[0] as usize, substitution))
        });
        Ok(instances.collect())
    }

    fn used(
        &self,
        graph: &Graph,
        rules: &[Rule],
        clash: Id,
        meter: &mut Meter,
    ) -> Result<BTreeSet<u32>, Stop> {
        let children = |node: Id| graph.pasts[node as usize].children;
        let (mut used, mut crossed) = (BTreeSet::new(), FxHashSet::default());
        let (mut causes, mut equations) = (vec![self.disequations[&clash]], vec![children(clash)]);
        while !causes.is_empty() || !equations.is_empty() {
            while let Some(number) = causes.pop() {
                if !used.insert(number) {
                    continue;
                }
                let nodes = &self.nodes[number as usize..];
                let rule = &rules[nodes[0] as usize];
                for part in &rule.parts {
                    let pairs = children(nodes[part.slots[0]]).into_iter().zip(&part.slots[1..]);
                    let pairs = pairs.filter(|(own, _)| *own != NONE);
                    equations.extend(pairs.map(|(own, at)| [own, nodes[*at]]));
                }
                for premise in &rule.premises {
                    match premise.disequation {
                        Some(slot) => causes.push(self.disequations[&nodes[slot]]),
                        None => equations.push(premise.sides.map(|slot| nodes[slot])),
                    }
                }
            }
            let path = equations.pop().map_or(Vec::new(), |ends| path(graph, ends));
            meter.spend(ticks::EXPLANATION.of(path.len()))?;
            for node in path.into_iter().filter(|node| crossed.insert(*node)) {
                match graph.pasts[node as usize].edge {
                    Some((_, Cause::Instance(number))) => causes.push(number),
                    Some((other, Cause::Congruence)) => {
                        equations
                            .extend([0, 1].map(|at| [children(node)[at], children(other)[at]]));
                    }
                    None => {}
                }
            }
        }
        Ok(used)
    }
}

/// The nodes whose edges lead from one node to another of its class.
fn path(graph: &Graph, ends: [Id; 2]) -> Vec<Id> {
    let [mut one, mut other] = ends.map(|end| {
        let above = |node: &Id| graph.pasts[*node as usize].edge.map(|(parent, _)| parent);
        std::iter::successors((ends[0] != ends[1]).then_some(end), above).collect::<Vec<_>>()
    });
    while !one.is_empty() && one.last() == other.last() {
        one.pop();
        other.pop();
    }
    one.extend(other);
    one
}

fn term(graph: &Graph, node: Id, known: &mut FxHashMap<Id, Term>) -> Term {
    if let Some(term) = known.get(&node) {
        return term.clone();
    }
    let symbol = |node: Id| -> Symbol { graph.nodes[node as usize].key.0 };
    let (mut arguments, mut children) = (Vec::new(), graph.pasts[node as usize].children);
    while children[1] != NONE && symbol(children[1]) == REST {
        arguments.push(children[0]);
        children = graph.pasts[children[1] as usize].children;
    }
    arguments.extend(children.into_iter().filter(|child| *child != NONE));
    let arguments: Vec<Term> = arguments.into_iter().map(|own| term(graph, own, known)).collect();
    known.entry(node).or_insert(Term::apply(symbol(node), arguments)).clone()
}
