//! What waits for its turn: nodes to be picked, and instances to be made.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::graph::{Graph, Id};

pub(super) const LAST_PRIORITY: u16 = 4000;
/// In the place of a priority.
const ACTIVE: u16 = 0;
const UNQUEUED: u16 = u16::MAX;

#[derive(Clone, Copy)]
struct Standing {
    /// The lowest with which it waits.
    priority: u16,
    /// What the chain of instances that made it has cost.
    history: u16,
}

/// The passive nodes. A node's priority is its weight and its history.
#[derive(Default)]
pub(super) struct Agenda {
    standings: Vec<Standing>,
    /// By priority, with stale entries.
    queue: Vec<VecDeque<Id>>,
    /// No node is below it. After a pick, it is that node's priority.
    pub(super) lowest: u16,
    /// The highest priority that has been picked.
    pub(super) frontier: u16,
}

impl Agenda {
    /// Gives the graph's new nodes their history.
    pub(super) fn catch_up(&mut self, graph: &Graph, history: u16) {
        self.standings.resize(graph.nodes.len(), Standing { priority: UNQUEUED, history });
    }

    pub(super) fn history(&self, node: Id) -> u16 {
        self.standings[node as usize].history
    }

    /// Lets a node that has been picked be offered again.
    pub(super) fn release(&mut self, node: Id) {
        self.standings[node as usize].priority = UNQUEUED;
    }

    pub(super) fn offer(&mut self, graph: &Graph, id: Id) {
        let (node, standing) = (&graph.nodes[id as usize], &mut self.standings[id as usize]);
        let priority = graph.weight_of(node.key) + u32::from(standing.history);
        let priority = priority.clamp(1, LAST_PRIORITY.into()) as u16;
        if node.is_alive && priority < standing.priority {
            standing.priority = priority;
            self.queue.resize_with(self.queue.len().max(usize::from(priority) + 1), VecDeque::new);
            self.queue[usize::from(priority)].push_back(id);
            self.lowest = self.lowest.min(priority);
        }
    }

    /// The next node, if its priority is within the limit.
    pub(super) fn pick(&mut self, graph: &Graph, limit: u16) -> Option<Id> {
        while self.lowest <= limit {
            let Some(node) = self.queue.get_mut(usize::from(self.lowest))?.pop_front() else {
                self.lowest += 1;
                continue;
            };
            let priority = &mut self.standings[node as usize].priority;
            if *priority == self.lowest && graph.nodes[node as usize].is_alive {
                self.frontier = self.frontier.max(std::mem::replace(priority, ACTIVE));
                return Some(node);
            }
        }
        None
    }

    pub(super) fn bytes(&self) -> usize {
        (size_of::<Standing>() + size_of::<Id>()) * self.standings.capacity()
    }
}

/// An instance that has been matched.
pub(super) struct Match<'a> {
    pub(super) rule: usize,
    /// The classes of its variables.
    pub(super) values: &'a [Id],
    /// For the nodes that it makes.
    pub(super) history: u16,
}

/// Instances by priority, and then by age.
#[derive(Default)]
pub(super) struct Backlog {
    heap: BinaryHeap<Reverse<(u16, usize)>>,
    /// For each, its rule, its history, the number of its values, and those.
    words: Vec<u32>,
}

impl Backlog {
    pub(super) fn push(&mut self, priority: u16, Match { rule, values, history }: Match) {
        self.heap.push(Reverse((priority, self.words.len())));
        self.words.extend([rule as u32, history.into(), values.len() as u32].iter().chain(values));
    }

    pub(super) fn lowest(&self) -> Option<u16> {
        self.heap.peek().map(|Reverse((priority, _))| *priority)
    }

    pub(super) fn pop(&mut self) -> Option<Match<'_>> {
        let Reverse((_, at)) = self.heap.pop()?;
        let [rule, history, count] = [0, 1, 2].map(|place| self.words[at + place] as usize);
        Some(Match { rule, values: &self.words[at + 3..][..count], history: history as u16 })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<(u16, usize)>() * self.heap.capacity() + size_of::<u32>() * self.words.capacity()
    }
}
