//! Closes the tableau of an expansion tree. A branch takes every step that does not split it, but
//! holds an instance back while an eigenvariable of its terms may yet be brought in. It then splits
//! where the fewest cases stay open, and a split is forgotten if one case closes without its help.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expansion::{Kind, Tree};
use super::inference::Step;
use super::{Fact, Inference, MOST_LINES, Rule};
use crate::control::budget::{Meter, deeper, ticks};
use crate::language::{Formula, Term};
use crate::transform::congruence::{Closure, Id, LAST_ROUND};
use crate::transform::{Failure, Room};

/// The most splits that the search may try, those that it forgets too.
const MOST_SPLITS: usize = 20 * MOST_LINES;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    Taken,
    /// A case that the branch will never take.
    Dropped,
}

#[derive(Clone)]
struct Branch {
    facts: FxHashSet<Fact>,
    atoms: Vec<(Id, Fact)>,
    /// By node.
    states: Vec<State>,
    /// Nodes whose facts are on the branch, and that have not been taken apart.
    queue: VecDeque<usize>,
    instances: Vec<usize>,
    splits: Vec<usize>,
}

struct Search<'a> {
    tree: &'a mut Tree,
    meter: &'a mut Meter,
    splits: usize,
}

pub(super) fn close(tree: &mut Tree, meter: &mut Meter) -> Result<Inference, Failure> {
    let branch = Branch {
        facts: tree.roots.iter().map(|root| tree.nodes[*root].fact).collect(),
        atoms: Vec::new(),
        states: vec![State::Unseen; tree.nodes.len()],
        // The goal is last, and a proof that starts from it reads best.
        queue: tree.roots.iter().rev().copied().collect(),
        instances: Vec::new(),
        splits: Vec::new(),
    };
    Search { tree, meter, splits: 0 }.refute(branch, 1)
}

fn clash(fact: Fact) -> Inference {
    let denied = fact.signed(!fact.is_positive());
    Inference::new(Rule::Clash, vec![denied, !denied], Vec::new())
}

impl Search<'_> {
    fn refute(&mut self, mut branch: Branch, depth: usize) -> Result<Inference, Failure> {
        self.meter.hold(depth * (branch.states.len() + 32 * branch.facts.len()))?;
        let mut steps = Vec::new();
        let end = loop {
            self.meter.spend(ticks::BRANCH_SCAN.of(branch.states.len()))?;
            if let Some(end) = self.expand(&mut branch, &mut steps) {
                break end;
            }
            let held = branch.atoms.iter().filter(|(_, fact)| fact.is_positive());
            let closure = Closure::of(&self.tree.atoms, held.map(|(atom, _)| *atom), self.meter)?;
            if let Some(end) = self.close_by_equality(&mut branch, &closure, &mut steps)? {
                break end;
            }
            if let Some(split) = self.choose(&mut branch, closure)? {
                break self.split(branch, split, depth)?;
            }
        };
        steps.into_iter().try_rfold(end, |proof, step| {
            self.meter.spend(1)?;
            if proof.size < MOST_LINES { Ok(proof.after(step)) } else { Err(Failure::TooLarge) }
        })
    }

    /// Takes all steps that do not split the branch, unless it closes.
    fn expand(&self, branch: &mut Branch, steps: &mut Vec<Step>) -> Option<Inference> {
        loop {
            while let Some(id) = branch.queue.pop_front() {
                let node = &self.tree.nodes[id];
                branch.states[id] = State::Taken;
                match node.kind {
                    _ if branch.facts.contains(&!node.fact) => return Some(clash(node.fact)),
                    Kind::Constant(false) => {
                        return Some(Inference::new(Rule::Absurdity, vec![node.fact], Vec::new()));
                    }
                    Kind::Constant(true) => {}
                    Kind::Atom(atom) => branch.atoms.push((atom, node.fact)),
                    Kind::Cases => branch.splits.push(id),
                    Kind::Instances => branch.instances.extend(&node.children),
                    Kind::Parts | Kind::Witness => steps.push(self.take(branch, &node.children)),
                }
            }
            let is_ready = |id: &usize| self.obstacles(branch, *id).next().is_none();
            let (ready, waiting): (Vec<usize>, _) =
                branch.instances.iter().copied().partition(is_ready);
            if ready.is_empty() {
                return None;
            }
            branch.instances = waiting;
            steps.extend(ready.into_iter().map(|instance| self.take(branch, &[instance])));
        }
    }

    /// The step to these children of one node.
    fn take(&self, branch: &mut Branch, children: &[usize]) -> Step {
        let (nodes, first) = (&self.tree.nodes, &self.tree.nodes[children[0]]);
        let parent = &nodes[first.parent.expect("a child has a parent")];
        let rule = match parent.kind {
            Kind::Instances => Rule::Instance(first.terms.clone()),
            Kind::Witness => Rule::Witness(first.terms.clone()),
            _ => Rule::Parts,
        };
        // Natural deduction wants the assumptions that a goal brings as soon as it has the goal.
        let assumes = !parent.fact.is_positive()
            && matches!(
                self.tree.facts.formula(parent.fact),
                Formula::Implies(_) | Formula::Not(_)
            );
        branch.queue.extend(children);
        let facts = children.iter().map(|child| nodes[*child].fact);
        let adds = facts.filter(|fact| branch.facts.insert(*fact)).collect();
        let may_wait = parent.kind != Kind::Witness && !assumes;
        Step { rule, uses: vec![parent.fact], adds, may_wait }
    }

    /// For each eigenvariable of an instance that the branch may yet bring in, the last node on the way
    /// there that it has taken.
    fn obstacles(&self, branch: &Branch, instance: usize) -> impl Iterator<Item = usize> {
        let variables = self.tree.nodes[instance].terms.iter().flat_map(Term::variables);
        variables.filter_map(move |variable| {
            let witness = *self.tree.witnesses.get(&variable)?;
            let mut upward = std::iter::successors(Some(witness), |id| self.tree.nodes[*id].parent);
            let seen = upward.find(|id| branch.states[*id] != State::Unseen)?;
            (seen != witness && branch.states[seen] == State::Taken).then_some(seen)
        })
    }

    fn close_by_equality(
        &mut self,
        branch: &mut Branch,
        closure: &Closure,
        steps: &mut Vec<Step>,
    ) -> Result<Option<Inference>, Failure> {
        let Tree { atoms, facts, .. } = &mut *self.tree;
        let (held, denied): (Vec<(Id, Fact)>, Vec<_>) =
            branch.atoms.iter().partition(|(_, fact)| fact.is_positive());
        let by_root: FxHashMap<Id, Id> =
            held.iter().map(|(atom, _)| (closure.root(*atom), *atom)).collect();
        let found = denied.iter().rev().find_map(|&(atom, fact)| {
            let twin = || Some([*by_root.get(&closure.root(atom))?, atom]);
            let [from, to] = atoms.sides(atom).or_else(twin)?;
            (closure.root(from) == closure.root(to)).then_some((atom, fact, from, to))
        });
        let Some((atom, denied, from, to)) = found else { return Ok(None) };
        // A false equation is reached from `s = s`, and a false atom from a true one.
        let left = atoms.sides(atom).map(|_| atoms.term(from));
        let mut fact = |left: Option<&Term>, term: &Term| {
            let atom = left.map_or(term.clone(), |left| Term::equation(left.clone(), term.clone()));
            facts.add(true, &Formula::Atom(atom))
        };
        let mut add = |rule, uses, new| {
            let adds = Vec::from_iter(branch.facts.insert(new).then_some(new));
            steps.push(Step { rule, uses, adds, may_wait: true });
        };
        let mut last = fact(left, atoms.term(from))?;
        add(Rule::Reflexivity, Vec::new(), last);
        let ends = (from, to, LAST_ROUND);
        for (equation, term) in closure.replacements(atoms, ends, &mut Room::default())? {
            let next = fact(left, &term)?;
            add(Rule::Replacement, vec![last, fact(None, atoms.term(equation))?], next);
            last = next;
        }
        Ok(Some(clash(denied)))
    }

    /// The next split. Gives none if it has settled some without splitting.
    fn choose(&self, branch: &mut Branch, closure: Closure) -> Result<Option<usize>, Failure> {
        let lookahead = Lookahead::new(self.tree, branch, closure);
        let weights: Vec<Weight> =
            branch.splits.iter().map(|split| lookahead.weigh(*split)).collect();
        let mut open = Vec::new();
        let count = branch.splits.len();
        for (split, weight) in std::mem::take(&mut branch.splits).into_iter().zip(weights) {
            let cases = &self.tree.nodes[split].children;
            let known =
                cases.iter().find(|case| branch.facts.contains(&self.tree.nodes[**case].fact));
            if weight.holds || known.is_some() {
                cases.iter().for_each(|case| branch.states[*case] = State::Dropped);
                branch.queue.extend(known.filter(|_| !weight.holds));
            } else {
                branch.splits.push(split);
                open.push(weight.open);
            }
        }
        if open.len() < count {
            return Ok(None);
        }
        let awaited: FxHashSet<usize> =
            branch.instances.iter().flat_map(|id| self.obstacles(branch, *id)).collect();
        let cost =
            |at: &usize| (open[*at].min(2), !awaited.contains(&branch.splits[*at]), open[*at]);
        let best = (0..count).rev().min_by_key(cost);
        Ok(Some(branch.splits.remove(best.ok_or(Failure::Fault("a branch stays open"))?)))
    }

    fn split(&mut self, mut branch: Branch, id: usize, depth: usize) -> Result<Inference, Failure> {
        self.splits += 1;
        let (cases, mut above) = (self.tree.nodes[id].children.clone(), Vec::new());
        cases.iter().for_each(|case| branch.states[*case] = State::Dropped);
        let mut size = 0;
        for case in cases {
            if self.splits > MOST_SPLITS {
                return Err(Failure::Overgrown);
            } else if size > MOST_LINES {
                return Err(Failure::TooLarge);
            }
            let (fact, mut own) = (self.tree.nodes[case].fact, branch.clone());
            own.facts.insert(fact);
            own.queue.push_back(case);
            let proof = deeper(|| self.refute(own, depth + 1))?;
            if !proof.needs(fact) {
                return Ok(proof);
            }
            size += proof.size;
            above.push((vec![fact], proof));
        }
        Ok(Inference::new(Rule::Cases, vec![self.tree.nodes[id].fact], above))
    }
}

/// What would come of a node on a branch.
struct Weight {
    /// The branches that would not close at once.
    open: usize,
    /// Whether the atoms of the branch imply all that is below it.
    holds: bool,
}

struct Lookahead<'a> {
    tree: &'a Tree,
    facts: &'a FxHashSet<Fact>,
    closure: Closure,
    values: FxHashMap<[Id; 2], bool>,
}

impl<'a> Lookahead<'a> {
    fn new(tree: &'a Tree, branch: &'a Branch, closure: Closure) -> Lookahead<'a> {
        let mut new =
            Lookahead { tree, facts: &branch.facts, closure, values: FxHashMap::default() };
        let values = branch.atoms.iter().map(|(atom, fact)| (new.key(*atom), fact.is_positive()));
        new.values = values.collect();
        new
    }

    /// The classes of an equation's sides, or that of another atom.
    fn key(&self, atom: Id) -> [Id; 2] {
        let Some(sides) = self.tree.atoms.sides(atom) else {
            return [self.closure.root(atom), Id::MAX];
        };
        let [left, right] = sides.map(|side| self.closure.root(side));
        [left.min(right), left.max(right)]
    }

    fn weigh(&self, id: usize) -> Weight {
        let node = &self.tree.nodes[id];
        let decided = |holds: bool| Weight { open: holds.into(), holds };
        let children = node.children.iter().map(|child| deeper(|| self.weigh(*child)));
        match node.kind {
            _ if self.facts.contains(&!node.fact) => decided(false),
            Kind::Constant(holds) => decided(holds),
            Kind::Atom(atom) => {
                let key = self.key(atom);
                match (key[0] == key[1]).then_some(true).or(self.values.get(&key).copied()) {
                    Some(value) => decided(value == node.fact.is_positive()),
                    None => Weight { open: 1, holds: false },
                }
            }
            Kind::Cases => children.fold(decided(false), |all, one| Weight {
                open: all.open + one.open,
                holds: all.holds || one.holds,
            }),
            _ => children.fold(decided(true), |all, one| Weight {
                open: all.open.min(one.open),
                holds: all.holds && one.holds,
            }),
        }
    }
}
