//! The e-graph: ground terms as nodes, in classes that are closed under congruence. Merges are
//! never undone. A node has at most two children, and further arguments hang under `REST`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use rustc_hash::FxBuildHasher;

use crate::control::budget::ticks;
use crate::language::{Sort, Symbol};

/// A node, or the class of which it is the root.
pub(super) type Id = u32;
/// In the place of a child that is missing.
pub(super) const NONE: Id = 0;
/// Pairs an argument with those after it.
pub(super) const REST: Symbol = Symbol(u32::MAX);
/// The constant whose class holds the true atoms.
pub(super) const TRUE: Symbol = Symbol(u32::MAX - 1);
const FIRST_DISTINCT: u32 = TRUE.0 - Sort::LIMIT as u32;
/// The weight of a symbol.
pub(super) const UNIT: u32 = 10;

const CACHED_NODES: usize = 1 << 15;

/// The symbol of a node that says that its children differ.
pub(super) fn distinct(sort: Sort) -> Symbol {
    Symbol(FIRST_DISTINCT + sort.0)
}

pub(super) fn is_distinct(symbol: Symbol) -> bool {
    (FIRST_DISTINCT..TRUE.0).contains(&symbol.0)
}

/// Whether the symbol is one of the signature.
pub(super) fn is_function(symbol: Symbol) -> bool {
    symbol.0 < FIRST_DISTINCT
}

/// A symbol with the classes of its children.
pub(super) type Key = (Symbol, [Id; 2]);

#[derive(Clone, Copy)]
pub(super) enum Cause {
    Congruence,
    /// The instance with this number.
    Instance(u32),
}

/// The symbols of a class's members and of the nodes that use it, hashed to bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Labels(u64);

impl Labels {
    pub(super) fn member(symbol: Symbol) -> Labels {
        Labels(1 << (symbol.0 % 32))
    }

    pub(super) fn user(symbol: Symbol) -> Labels {
        Labels(Labels::member(symbol).0 << 32)
    }

    pub(super) fn add(&mut self, other: Labels) {
        self.0 |= other.0;
    }

    #[inline]
    pub(super) fn covers(self, other: Labels) -> bool {
        other.0 & !self.0 == 0
    }
}

pub(super) struct Node {
    pub(super) key: Key,
    /// Whether no other node stands for its key.
    pub(super) is_alive: bool,
    /// For each child, the next node that uses that child's class.
    next_use: [Use; 2],
    /// The next member of its class, round a ring.
    next: Id,
    // The rest is of the class, if the node is a root.
    first_use: Use,
    /// Members and uses, which is what absorbing the class costs.
    load: u32,
    /// That of its lightest term.
    pub(super) weight: u32,
    /// The member that is shortest when written out.
    shortest: Id,
    pub(super) labels: Labels,
}

/// Twice a node, plus one for its second child; 0 ends a list.
type Use = u32;

/// What only proofs need of a node.
pub(super) struct Past {
    /// Nodes, which stay the same when classes merge.
    pub(super) children: [Id; 2],
    /// The symbols of its term.
    pub(super) size: u32,
    /// Its edge in the proof forest.
    pub(super) edge: Option<(Id, Cause)>,
}

/// What the last operations have done, for the search to take.
#[derive(Default)]
pub(super) struct News {
    /// Classes that have joined others.
    pub(super) absorbed: Vec<Id>,
    /// Nodes that are new or lighter.
    pub(super) offered: Vec<Id>,
    pub(super) ticks: u64,
}

pub(super) struct Graph {
    roots: Vec<Id>,
    pub(super) nodes: Vec<Node>,
    pub(super) pasts: Vec<Past>,
    table: HashMap<Key, Id, FxBuildHasher>,
    /// What the lighter child adds to a node's weight, in tenths.
    breadth: u32,
    /// By symbol of the signature.
    weights: Arc<[u8]>,
    pending: Vec<(Id, Id, Cause)>,
    /// Classes whose users have yet to learn of this weight.
    lighter: BinaryHeap<Reverse<(u32, Id)>>,
    pub(super) news: News,
    /// A disequation whose sides have come to be equal.
    pub(super) clash: Option<Id>,
}

impl Graph {
    pub(super) fn new(breadth: u32, weights: Arc<[u8]>) -> Graph {
        let (key, next_use) = ((REST, [NONE; 2]), [0; 2]);
        let (next, first_use, load, weight, shortest, labels) = Default::default();
        let none = Node {
            key,
            is_alive: false,
            next_use,
            next,
            first_use,
            load,
            weight,
            shortest,
            labels,
        };
        Graph {
            roots: vec![NONE],
            nodes: vec![none],
            pasts: vec![Past { children: [NONE; 2], size: 0, edge: None }],
            table: HashMap::default(),
            breadth,
            weights,
            pending: Vec::new(),
            lighter: BinaryHeap::new(),
            news: News::default(),
            clash: None,
        }
    }

    #[inline]
    pub(super) fn root(&self, node: Id) -> Id {
        self.roots[node as usize]
    }

    #[inline]
    pub(super) fn find(&self, key: Key) -> Option<Id> {
        self.table.get(&key).copied()
    }

    /// Whether two nodes are equal, if that is known.
    pub(super) fn are_equal(&self, distinct: Symbol, nodes: [Id; 2]) -> Option<bool> {
        let classes = nodes.map(|node| self.root(node));
        let is_equal = classes[0] == classes[1];
        (is_equal || self.find((distinct, classes)).is_some()).then_some(is_equal)
    }

    #[inline]
    pub(super) fn weight(&self, class: Id) -> u32 {
        self.nodes[class as usize].weight
    }

    /// The weight of an application to terms of these weights.
    #[inline]
    pub(super) fn weigh(&self, symbol: Symbol, [left, right]: [u32; 2]) -> u32 {
        let other = if symbol == REST { 0 } else { UNIT };
        let own = self.weights.get(symbol.index()).map_or(other, |weight| u32::from(*weight));
        own + left.max(right) + left.min(right) * self.breadth / 10
    }

    pub(super) fn weight_of(&self, (symbol, children): Key) -> u32 {
        self.weigh(symbol, children.map(|class| self.weight(class)))
    }

    pub(super) fn shortest(&self, class: Id) -> Id {
        self.nodes[class as usize].shortest
    }

    /// The node with this key, made if there is none.
    pub(super) fn add(&mut self, key: Key) -> Id {
        let id = self.nodes.len() as Id;
        self.news.ticks += ticks::NODE_LOOKUP;
        match self.table.entry(key) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(free) => free.insert(id),
        };
        let next_use = [0, 1].map(|side| self.enlist(key.1[side], key.0, 2 * id + side as u32));
        let children = key.1.map(|class| self.shortest(class));
        let size = children.iter().map(|child| self.pasts[*child as usize].size);
        self.pasts.push(Past { children, size: size.fold(1, u32::saturating_add), edge: None });
        let (weight, next, shortest) = (self.weight_of(key), id, id);
        // No class may absorb `TRUE`, or the atom that has just become true would not be matched again.
        let (is_alive, first_use, load) = (true, 0, if key.0 == TRUE { u32::MAX / 2 } else { 1 });
        let labels = Labels::member(key.0);
        self.nodes.push(Node {
            key,
            is_alive,
            next_use,
            next,
            first_use,
            load,
            weight,
            shortest,
            labels,
        });
        self.roots.push(id);
        self.news.offered.push(id);
        self.news.ticks += ticks::NEW_NODE;
        self.notice_clash(id);
        id
    }

    /// Puts a use first in a class's list, and gives the one after it.
    fn enlist(&mut self, class: Id, symbol: Symbol, own: Use) -> Use {
        if class == NONE {
            return 0;
        }
        let class = &mut self.nodes[class as usize];
        class.load += 1;
        class.labels.add(Labels::user(symbol));
        std::mem::replace(&mut class.first_use, own)
    }

    fn notice_clash(&mut self, id: Id) {
        let (symbol, [left, right]) = self.nodes[id as usize].key;
        if is_distinct(symbol) && left == right {
            self.clash = Some(id);
        }
    }

    /// Lets a class count as no heavier than this.
    pub(super) fn lighten(&mut self, class: Id, weight: u32) {
        if weight < self.weight(class) {
            self.nodes[class as usize].weight = weight;
            self.lighter.push(Reverse((weight, class)));
        }
    }

    pub(super) fn merge(&mut self, left: Id, right: Id, cause: Cause) {
        self.pending.push((left, right, cause));
        while let Some((left, right, cause)) = self.pending.pop() {
            let [one, other] = [left, right].map(|node| self.root(node));
            let load = |class: Id| self.nodes[class as usize].load;
            if one != other && self.clash.is_none() {
                let [from, to] =
                    if load(one) < load(other) { [left, right] } else { [right, left] };
                self.link(from, to, cause);
                self.absorb(self.root(from), self.root(to));
            }
        }
        self.spread_lightness();
    }

    /// Makes `from` the root of its tree in the proof forest, and hangs that under `to`.
    fn link(&mut self, mut from: Id, to: Id, cause: Cause) {
        let mut edge = (to, cause);
        while let Some((parent, cause)) = self.pasts[from as usize].edge.replace(edge) {
            edge = (from, cause);
            from = parent;
        }
    }

    fn absorb(&mut self, class: Id, root: Id) {
        let Node { next, first_use, load, weight, shortest, labels, .. } =
            self.nodes[class as usize];
        let mut member = class;
        while std::mem::replace(&mut self.roots[member as usize], root) == class {
            member = self.nodes[member as usize].next;
        }
        let size = |node: Id| self.pasts[node as usize].size;
        let own = &mut self.nodes[root as usize];
        own.shortest = std::cmp::min_by_key(own.shortest, shortest, |node| size(*node));
        own.load += load;
        own.labels.add(labels);
        let is_lighter = own.weight < weight;
        self.nodes[class as usize].next = std::mem::replace(&mut own.next, next);
        self.lighten(root, weight);
        self.news.absorbed.push(class);
        self.news.ticks += ticks::ABSORBED_CLASS.of(load);

        let mut next_use = first_use;
        while next_use != 0 {
            let (own, user, side) = (next_use, next_use / 2, next_use as usize % 2);
            next_use = self.nodes[user as usize].next_use[side];
            if self.nodes[user as usize].is_alive && self.rename(user, side, root) {
                self.nodes[user as usize].next_use[side] =
                    std::mem::replace(&mut self.nodes[root as usize].first_use, own);
                if is_lighter {
                    self.reweigh(user);
                }
            }
        }
    }

    /// Gives a node a new class for one child, and says whether it still stands for its key.
    fn rename(&mut self, id: Id, side: usize, class: Id) -> bool {
        let node = &mut self.nodes[id as usize];
        self.table.remove(&node.key);
        node.key.1[side] = class;
        self.news.ticks += 2 * ticks::NODE_LOOKUP;
        let other = *self.table.entry(node.key).or_insert(id);
        node.is_alive = other == id;
        if other != id {
            self.pending.push((id, other, Cause::Congruence));
        }
        self.notice_clash(id);
        other == id
    }

    fn reweigh(&mut self, id: Id) {
        let (symbol, children) = self.nodes[id as usize].key;
        let weight = self.weight_of((symbol, children.map(|child| self.root(child))));
        self.lighten(self.root(id), weight);
        self.news.offered.push(id);
    }

    /// The lightest first, as in Dijkstra's algorithm: any other order may lighten a class very often.
    pub(super) fn spread_lightness(&mut self) {
        while let Some(Reverse((weight, class))) = self.lighter.pop() {
            let class = &self.nodes[self.root(class) as usize];
            let mut next_use = if class.weight == weight { class.first_use } else { 0 };
            while next_use != 0 {
                let user = next_use / 2;
                next_use = self.nodes[user as usize].next_use[next_use as usize % 2];
                self.news.ticks += ticks::LIGHTER_NODE;
                if self.nodes[user as usize].is_alive {
                    self.reweigh(user);
                }
            }
        }
    }

    /// The ticks of some work, which takes longer as the graph outgrows the processor's caches.
    pub(super) fn cost(&self, work: u64) -> u64 {
        work * u64::from(4 + (self.nodes.len() / CACHED_NODES + 1).ilog2()) / 4
    }

    pub(super) fn bytes(&self) -> usize {
        (size_of::<Id>() + size_of::<Node>() + size_of::<Past>()) * self.nodes.capacity()
            + self.table.allocation_size()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lightness_reaches_the_fixed_point_and_passes_each_use_once() {
        for seed in 0..50 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut graph = Graph::new(10, Arc::new([250, 10, 25, 70]));
            let mut classes = vec![graph.add((Symbol(0), [NONE; 2]))];
            for _ in 0..40 {
                let mut node = || {
                    let mut recent =
                        || classes[rng.usize(classes.len().saturating_sub(4)..classes.len())];
                    let children = [recent(), recent()].map(|node| graph.root(node));
                    let second = if rng.u8(..8) == 0 { children[1] } else { NONE };
                    graph.add((Symbol(rng.u32(1..4)), [children[0], second]))
                };
                let (one, other) = (node(), node());
                graph.merge(one, other, Cause::Congruence);
                classes.push(one);
            }
            graph.news.offered.clear();
            graph.lighten(graph.root(classes[0]), 1);
            graph.spread_lightness();
            for (id, node) in (0..).zip(&graph.nodes).filter(|(_, node)| node.is_alive) {
                assert!(graph.weight(graph.root(id)) <= graph.weight_of(node.key), "{seed}");
                let offers = graph.news.offered.iter().filter(|other| **other == id).count();
                assert!(
                    offers <= node.key.1.iter().filter(|child| **child != NONE).count(),
                    "{seed}"
                );
            }
        }
    }
}
