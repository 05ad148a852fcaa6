//! The expansion tree: the signed formulas taken apart, with just the instances that a refutation
//! needs below each quantifier, and an eigenvariable in place of each Skolem term.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::clauses::{Block, Clausifier, Plan};
use super::facts::{Shape, instance, shape};
use super::{Fact, Facts, Source, Variables};
use crate::control::budget::{Meter, deeper};
use crate::language::{Formula, Problem, Substitution, Symbol, Term, Variable};
use crate::transform::congruence::{Id, Terms};
use crate::transform::ground::{self, Origin};
use crate::transform::herbrand::Clauses;
use crate::transform::{Failure, Refuter};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Atom(Id),
    Constant(bool),
    Parts,
    Cases,
    Instances,
    Witness,
}

pub(super) struct Node {
    pub(super) fact: Fact,
    pub(super) kind: Kind,
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    /// Below a quantifier: what stands for its variables.
    pub(super) terms: Vec<Term>,
}

pub(super) struct Tree {
    pub(super) facts: Facts,
    pub(super) atoms: Terms,
    pub(super) nodes: Vec<Node>,
    pub(super) roots: Vec<usize>,
    /// The node that brings each eigenvariable in.
    pub(super) witnesses: FxHashMap<Variable, usize>,
}

/// The instances of the blocks. Those that no clause tells apart share a tuple.
#[derive(Default)]
struct Tuples {
    /// A value is missing while no clause has needed it.
    values: Vec<Vec<Option<Term>>>,
    /// By the tuple of the block around it, and by block.
    below: FxHashMap<(Option<usize>, usize), Vec<usize>>,
}

impl Tuples {
    fn insert(&mut self, all: &[Block], blocks: &BTreeSet<usize>, values: &Substitution) {
        let mut chosen: FxHashMap<usize, usize> = FxHashMap::default();
        for &block in blocks {
            let Block { outer, variables } = &all[block];
            let wanted: Vec<_> = variables.iter().map(|own| values.get(*own)).collect();
            let fits = |tuple: &&usize| {
                let mut pairs = self.values[**tuple].iter().zip(&wanted);
                pairs.all(|(old, new)| old.as_ref().zip(*new).is_none_or(|(old, new)| old == new))
            };
            let siblings = self.below.entry((outer.map(|own| chosen[&own]), block)).or_default();
            let tuple = siblings.iter().find(fits).copied().unwrap_or(self.values.len());
            if tuple == self.values.len() {
                siblings.push(tuple);
                self.values.push(vec![None; wanted.len()]);
            }
            for (old, new) in self.values[tuple].iter_mut().zip(wanted) {
                *old = old.take().or(new.cloned());
            }
            chosen.insert(block, tuple);
        }
    }
}

/// A premise, or else the goal.
pub(super) type Root = (Formula, Source);

/// Puts before the goal a premise for each two distinct objects that must differ.
pub(super) fn tree(
    problem: &Problem,
    roots: &mut Vec<Root>,
    variables: &mut Variables,
    refuter: &dyn Refuter,
    meter: &mut Meter,
) -> Result<Tree, Failure> {
    let first_fresh = problem.signature.symbol_count();
    let mut clausifier = Clausifier::new(problem.signature.clone(), variables.all().len() as u32);
    let (mut plans, mut placed, mut all) = (Vec::new(), Vec::new(), Vec::new());
    for (formula, source) in &*roots {
        let sign = *source != Source::Goal;
        let (plan, own) = clausifier.root(sign, formula)?;
        plans.push(plan);
        all.extend(own.iter().map(|one| (one.clause(), !sign)));
        placed.extend(own);
    }
    let mut clauses = Clauses::new(clausifier.signature, all);
    let instances = clauses.contradiction(refuter)?;
    let mut tuples = Tuples::default();
    let core = ground::core(&clauses, instances, first_fresh, meter)?;
    for (lits, origin) in &core.clauses {
        match (origin, &lits[..]) {
            (Origin::Instance((place, values)), _) => {
                tuples.insert(&clausifier.blocks, &placed[*place].blocks, values);
            }
            (Origin::Equality(_), [only]) if !only.is_positive() => {
                let equation = Formula::Atom(core.atoms[only.variable()].clone());
                let at = roots.partition_point(|(_, source)| *source != Source::Goal);
                roots.insert(at, (Formula::negation(equation), Source::DistinctObjects));
                plans.insert(at, Plan::Parts(vec![Plan::Parts(Vec::new())]));
            }
            _ => {}
        }
    }
    let (facts, nodes, witnesses, eigenvariables) = Default::default();
    let atoms = Terms::opaque_from(first_fresh);
    let mut builder = Builder {
        tree: Tree { facts, atoms, nodes, roots: Vec::new(), witnesses },
        clauses,
        tuples: &tuples,
        first_fresh,
        stands_for: clausifier.witnesses.into_iter().collect(),
        eigenvariables,
        variables,
    };
    for ((formula, source), plan) in roots.iter().zip(&plans) {
        let root = builder.node(*source != Source::Goal, formula, plan, (None, &[]))?;
        builder.tree.roots.push(root);
    }
    Ok(builder.tree)
}

struct Builder<'a> {
    tree: Tree,
    clauses: Clauses,
    tuples: &'a Tuples,
    first_fresh: usize,
    stands_for: FxHashMap<Symbol, Variable>,
    eigenvariables: FxHashMap<Term, Term>,
    variables: &'a mut Variables,
}

/// The innermost tuple around a place, and the values of all around it, with their Skolem terms.
type Scope<'a> = (Option<usize>, &'a [Term]);

impl Builder<'_> {
    fn node(
        &mut self,
        sign: bool,
        formula: &Formula,
        plan: &Plan,
        scope: Scope,
    ) -> Result<usize, Failure> {
        let (fact, mut children) = (self.tree.facts.add(sign, formula)?, Vec::new());
        let shape = shape(sign, formula);
        let kind = match (&shape, plan) {
            (Shape::Atom(atom), _) => Kind::Atom(self.tree.atoms.add(atom)),
            (Shape::Constant(holds), _) => Kind::Constant(*holds),
            (Shape::Parts(parts) | Shape::Cases(parts), Plan::Parts(plans)) => {
                for ((sign, part), plan) in parts.iter().zip(plans) {
                    children.push(deeper(|| self.node(*sign, part, plan, scope))?);
                }
                if let Shape::Parts(_) = shape { Kind::Parts } else { Kind::Cases }
            }
            (Shape::Every(bound, _), Plan::Every(block, plan)) => {
                for &tuple in self.tuples.below.get(&(scope.0, *block)).into_iter().flatten() {
                    let values = self.tuples.values[tuple].iter().zip(*bound);
                    let value = |(known, own): (&Option<Term>, &Variable)| {
                        known.clone().unwrap_or_else(|| self.clauses.element(own.sort))
                    };
                    let values: Vec<Term> = values.map(value).collect();
                    let around = [scope.1, &values].concat();
                    children.push(self.body(
                        sign,
                        formula,
                        &values,
                        plan,
                        (Some(tuple), &around),
                    )?);
                }
                Kind::Instances
            }
            (Shape::Some(..), Plan::Some(symbols, plan)) => {
                let witness = |symbol: &Symbol| Term::apply(*symbol, scope.1.iter().cloned());
                let values: Vec<Term> = symbols.iter().map(witness).collect();
                let child = self.body(sign, formula, &values, plan, scope)?;
                let new = self.tree.nodes[child].terms.iter().filter_map(Term::as_variable);
                self.tree.witnesses.extend(new.map(|variable| (variable, child)));
                children.push(child);
                Kind::Witness
            }
            _ => return Err(Failure::Fault("a formula does not fit its clauses")),
        };
        let id = self.tree.nodes.len();
        children.iter().for_each(|child| self.tree.nodes[*child].parent = Some(id));
        self.tree.nodes.push(Node { fact, kind, parent: None, children, terms: Vec::new() });
        Ok(id)
    }

    fn body(
        &mut self,
        sign: bool,
        quantified: &Formula,
        values: &[Term],
        plan: &Plan,
        scope: Scope,
    ) -> Result<usize, Failure> {
        let bound = quantified.bound();
        let terms: Vec<Term> =
            values.iter().zip(bound).map(|(value, own)| self.unskolemized(value, *own)).collect();
        let body = instance(&quantified.parts()[0], bound, &terms);
        let node = deeper(|| self.node(sign, &body, plan, scope))?;
        self.tree.nodes[node].terms = terms;
        Ok(node)
    }

    /// An arbitrary element is named after `bound`, in whose value it first turns up.
    fn unskolemized(&mut self, term: &Term, bound: Variable) -> Term {
        term.replace(&mut |part| {
            let head = part.head().filter(|head| head.index() >= self.first_fresh)?;
            let sort = part.sort(&self.clauses.signature);
            let after = self.stands_for.get(&head).copied().unwrap_or(Variable { sort, ..bound });
            let known = self.eigenvariables.entry(part.clone());
            Some(known.or_insert_with(|| self.variables.free(after)).clone())
        })
    }
}
