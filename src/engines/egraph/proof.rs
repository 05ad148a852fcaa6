//! From a clash to a refutation. The proof forest tells which instances matter, and the ground
//! solver refutes those again and logs how.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Cause, Graph, Id, NONE, REST};
use super::rules::Rule;
use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::GroundSolver;
use crate::language::evidence::{ClauseSet, Finding, Instance};
use crate::language::{Symbol, Term};

/// The instances that have changed the graph. Each is its rule in the place of slot 0, and then a
/// node for each other slot. Its number is where it begins.
#[derive(Default)]
pub(super) struct Instances {
    pub(super) nodes: Vec<Id>,
    /// By the node of a disequation.
    pub(super) disequations: FxHashMap<Id, u32>,
}

impl Instances {
    fn used(
        &self,
        graph: &Graph,
        rules: &[Rule],
        clash: Id,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let children = |node: Id| graph.pasts[node as usize].children;
        let mut used = Vec::new();
        let mut take = |number: u32, pending: &mut Vec<[Id; 2]>| {
            let nodes = &self.nodes[number as usize..];
            for part in &rules[nodes[0] as usize].parts {
                let pairs = children(nodes[part.slots[0]]).into_iter().zip(&part.slots[1..]);
                pending.extend(
                    pairs.filter(|(own, _)| *own != NONE).map(|(own, at)| [own, nodes[*at]]),
                );
            }
            used.push(number);
        };
        let (mut pending, mut crossed) = (vec![children(clash)], FxHashSet::default());
        take(self.disequations[&clash], &mut pending);
        while let Some(ends) = pending.pop() {
            let path = path(graph, ends);
            meter.spend(ticks::EXPLANATION.of(path.len()))?;
            for node in path.into_iter().filter(|node| crossed.insert(*node)) {
                match graph.pasts[node as usize].edge {
                    Some((_, Cause::Instance(number))) => take(number, &mut pending),
                    Some((other, Cause::Congruence)) => {
                        pending.extend([0, 1].map(|at| [children(node)[at], children(other)[at]]));
                    }
                    None => {}
                }
            }
        }
        used.sort_unstable();
        Ok(used)
    }

    pub(super) fn refute(
        &self,
        (graph, rules): (&Graph, &[Rule]),
        clash: Id,
        set: &mut ClauseSet,
        meter: &mut Meter,
    ) -> Result<Finding, Stop> {
        let (mut solver, mut terms) =
            (GroundSolver::with_theories(Vec::new()), FxHashMap::default());
        let mut premises = Vec::new();
        for number in self.used(graph, rules, clash, meter)? {
            let nodes = &self.nodes[number as usize..];
            let (rule, values) = (&rules[nodes[0] as usize], &nodes[1..]);
            let values = values.iter().map(|node| term(graph, *node, &mut terms));
            let substitution = rule.variables.iter().copied().zip(values).collect();
            let member = &set.members[rule.member];
            let instance = Instance { parent: member.step, substitution };
            let clause = instance.substitution.apply_to_clause(&member.clause);
            let lit = solver.lit(&clause[0], &set.derivation.signature);
            solver.add_clause(&[lit], premises.len() as u32);
            meter.spend(ticks::GROUND_CLAUSE.of(clause.size()))?;
            premises.push((clause, instance, rule.variables.is_empty()));
        }
        let is_satisfiable = solver.solve(&mut set.derivation.signature, meter)?;
        assert!(!is_satisfiable, "the instances that explain a clash are contradictory");
        let empty = solver.refutation(&mut set.derivation, &mut |derivation, tag| {
            let (clause, instance, was_ground) = premises[tag as usize].clone();
            if was_ground {
                instance.parent
            } else {
                derivation.infer(clause, "instantiation", vec![instance])
            }
        });
        Ok(Finding::Refuted(empty))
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
