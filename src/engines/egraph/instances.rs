//! Makes instances in the graph, and keeps those that have changed it.

use rustc_hash::FxHashMap;

use super::graph::{Cause, Graph, Id, NONE, is_distinct};
use super::program::Program;
use super::rules::{Claim, Rule};

/// The most symbols that the value of a variable may have, written out.
const MOST_SYMBOLS: u32 = 1000;

/// Each is its rule in the place of slot 0, and then a node for each other slot. Its number is
/// where it begins.
#[derive(Default)]
pub(super) struct Instances {
    pub(super) nodes: Vec<Id>,
    /// By the node of a disequation.
    pub(super) disequations: FxHashMap<Id, u32>,
}

impl Instances {
    /// Adds the terms of an instance, and claims one of its conclusions.
    pub(super) fn make(&mut self, graph: &mut Graph, program: &Program, at: usize, values: &[Id]) {
        let Instances { nodes, disequations } = self;
        let (start, rule) = (nodes.len(), &program.rules[at]);
        nodes.push(NONE);
        nodes.extend(values.iter().map(|class| graph.shortest(graph.root(*class))));
        if nodes[start..].iter().any(|node| graph.pasts[*node as usize].size > MOST_SYMBOLS) {
            return nodes.truncate(start);
        }
        for (place, part) in rule.parts.iter().enumerate() {
            let children = [1, 2].map(|at| graph.root(nodes[start + part.slots[at]]));
            // To make the node of a disequation is to claim it.
            let is_claim = place >= rule.premise_parts && is_distinct(part.symbol);
            nodes.push(if is_claim { NONE } else { graph.add((part.symbol, children)) });
        }
        if rule.is_split() && !program.options.decisions {
            return nodes.truncate(start);
        }
        nodes[start] = at as u32;
        let claim = choose(graph, rule, &nodes[start..]);
        let [left, right] = claim.sides.map(|slot| nodes[start + slot]);
        let classes = [left, right].map(|node| graph.root(node));
        match claim.disequation {
            None if classes[0] != classes[1] => {
                graph.merge(left, right, Cause::Instance(start as u32));
            }
            Some(slot) if graph.find((claim.distinct, classes)).is_none() => {
                nodes[start + slot] = graph.add((claim.distinct, classes));
                disequations.insert(nodes[start + slot], start as u32);
                if program.reads_disequations && !claim.is_about_atom() {
                    let mirrored = graph.add((claim.distinct, [classes[1], classes[0]]));
                    disequations.insert(mirrored, start as u32);
                }
            }
            _ => nodes.truncate(start),
        }
    }
}

/// A conclusion that holds, or else the weakest that is not false: it disturbs least if the split
/// turns out to be of no use.
fn choose<'a>(graph: &Graph, rule: &'a Rule, nodes: &[Id]) -> &'a Claim {
    let rank = |claim: &&Claim| {
        let is_positive = claim.disequation.is_none();
        let is_equal = graph.are_equal(claim.distinct, claim.sides.map(|slot| nodes[slot]));
        let standing = is_equal.map_or(1, |is_equal| if is_equal == is_positive { 0 } else { 2 });
        (standing, is_positive, is_positive != claim.is_about_atom())
    };
    let best = rule.is_split().then(|| rule.conclusions.iter().min_by_key(rank));
    best.flatten().unwrap_or(&rule.conclusions[0])
}
