//! The search in one case. Each turn picks the lightest node, and adds the instances that it helps
//! to match.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::active::{Active, Row};
use super::cases::Case;
use super::explain::Instances;
use super::graph::{Cause, Graph, Id, NONE, UNIT, is_distinct, is_function};
use super::matching::{Matcher, Matches};
use super::plans::Start;
use super::program::Program;
use super::rules::Claim;
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::EgraphOptions;
use crate::language::{Signature, Substitution};

/// The most symbols that the value of a variable may have, written out.
const MOST_SYMBOLS: u32 = 1000;
/// Of each sort, the constants that a variable is guessed to be.
const MOST_GUESSES: usize = 6;
const LAST_PRIORITY: u16 = 4000;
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

pub(super) struct Search<'a> {
    options: &'a EgraphOptions,
    program: &'a Program,
    /// What the engine holds beside the search.
    other_bytes: usize,
    /// By sort.
    guesses: Vec<Vec<Id>>,
    graph: Graph,
    active: Active,
    instances: Instances,
    standings: Vec<Standing>,
    /// The passive nodes by priority, with stale entries. None is below `lowest`.
    queue: Vec<VecDeque<Id>>,
    lowest: usize,
    /// The highest priority that has been picked.
    frontier: u16,
    /// The instances with several conclusions, by priority and their place in `waiting`.
    splits: BinaryHeap<Reverse<(u16, usize)>>,
    /// Likewise those that would make heavy terms.
    deferred: BinaryHeap<Reverse<(u16, usize)>>,
    /// For each, its history, its rule and the classes of its variables.
    waiting: Vec<u32>,
    /// By rule, the instances that have made new terms.
    uses: Vec<u32>,
}

impl<'a> Search<'a> {
    pub(super) fn new(program: &'a Program, options: &'a EgraphOptions, bytes: usize) -> Self {
        Search {
            options,
            program,
            other_bytes: bytes,
            guesses: Vec::new(),
            graph: Graph::new(options.breadth.min(10).into(), program.weights.clone()),
            active: Active::new(),
            instances: Instances::default(),
            standings: vec![Standing { priority: ACTIVE, history: 0 }],
            queue: Vec::new(),
            lowest: 0,
            frontier: 0,
            splits: BinaryHeap::new(),
            deferred: BinaryHeap::new(),
            waiting: Vec::new(),
            uses: vec![0; program.rules.len()],
        }
    }

    /// Gives the disequation that has clashed, or none if no node is left to pick.
    pub(super) fn run(
        &mut self,
        case: &Case,
        signature: &Signature,
        meter: &mut Meter,
    ) -> Result<Option<Id>, Stop> {
        for (at, rule) in self.program.rules.iter().enumerate() {
            if self.graph.clash.is_none() && (!rule.variables.is_empty() || case.assumes(rule)) {
                self.load(at);
                self.take_news(0, meter)?;
            }
        }
        // The goal's constants are the first guesses.
        self.guesses.resize(signature.sort_count(), Vec::new());
        for (id, node) in (0..).zip(&self.graph.nodes) {
            if let (symbol, [NONE, _]) = node.key
                && is_function(symbol)
            {
                let own = &mut self.guesses[signature.info(symbol).result.index()];
                own.extend((own.len() < MOST_GUESSES).then_some(id));
            }
        }
        self.saturate(meter)
    }

    pub(super) fn report(&self, meter: &mut Meter) {
        meter.statistics.add("e-graph cases", 1);
        meter.statistics.add("e-graph nodes", self.graph.nodes.len() as u64 - 1);
        meter.statistics.add("e-graph nodes picked", self.active.rows.len() as u64);
        log::debug!("the e-graph has reached the priority {}", self.frontier);
    }

    /// The rules with variables whose instances have led to the clash.
    pub(super) fn explain(
        &self,
        clash: Id,
        meter: &mut Meter,
    ) -> Result<Vec<(usize, Substitution)>, Stop> {
        self.instances.explain(&self.graph, &self.program.rules, clash, meter)
    }

    /// Adds a rule's ground terms to the graph, and the rule itself if it is a fact.
    fn load(&mut self, at: usize) {
        let rule = &self.program.rules[at];
        let mut nodes = vec![None; rule.slots()];
        nodes[0] = Some(NONE);
        for part in &rule.parts {
            let [own, left, right] = part.slots;
            let children = nodes[left].zip(nodes[right]).filter(|_| !is_distinct(part.symbol));
            nodes[own] = children.map(|(left, right)| {
                let node = self.graph.add((part.symbol, [left, right]));
                let class = self.graph.root(node);
                if at < self.program.goal_rules {
                    let excess = self.graph.weight(class).saturating_sub(UNIT);
                    let share = u32::from(self.options.goal_terms);
                    self.graph.lighten(class, UNIT + excess * share / 10);
                }
                class
            });
        }
        self.graph.spread_lightness();
        if rule.variables.is_empty() {
            self.instantiate(at, &[]);
        }
    }

    fn saturate(&mut self, meter: &mut Meter) -> Result<Option<Id>, Stop> {
        let (mut matches, mut picks) = (Matches::default(), 0);
        while self.graph.clash.is_none() {
            let is_due = picks >= self.options.split_every && !self.splits.is_empty();
            let deferred = self.deferred.peek().map(|Reverse(first)| *first).filter(|_| !is_due);
            let limit = deferred.map_or(LAST_PRIORITY, |(priority, _)| priority);
            if !is_due && let Some(node) = self.pick(limit) {
                picks = picks.saturating_add(1);
                self.activate(node, &mut matches, meter)?;
            } else if let Some((_, at)) = deferred {
                self.deferred.pop();
                self.resume(at, meter)?;
            } else if let Some(Reverse((_, at))) = self.splits.pop() {
                if self.resume(at, meter)? {
                    picks = 0;
                }
            } else {
                break;
            }
            meter.hold(self.other_bytes + self.program.bytes() + self.bytes())?;
        }
        Ok(self.graph.clash)
    }

    fn activate(&mut self, node: Id, matches: &mut Matches, meter: &mut Meter) -> Result<(), Stop> {
        let (Program { rules, starts, costs, .. }, options) = (self.program, self.options);
        let (symbol, [left, right]) = self.graph.nodes[node as usize].key;
        let row = Row { symbol, classes: [self.graph.root(node), left, right], node };
        self.active.insert(row);
        let labels = row.classes.map(|class| self.graph.nodes[class as usize].labels);
        let starts = starts.get(&symbol).map_or(&[][..], Vec::as_slice);
        for start in starts {
            if (0..3).fold(true, |fits, at| fits & labels[at].covers(start.labels[at])) {
                self.find(start, &row, matches);
            }
        }
        let work = ticks::PICKED_NODE + ticks::TRIED_STARTS.of(starts.len());
        meter.spend(self.graph.cost(work + std::mem::take(&mut matches.ticks)))?;
        let (history, priority) = (self.standings[node as usize].history, self.lowest as u16);
        let mut found = &matches.found[..];
        while let ([at, heaviest, rest @ ..], None) = (found, self.graph.clash) {
            let (rule, uses) = (&rules[*at as usize], &mut self.uses[*at as usize]);
            let values;
            (values, found) = rest.split_at(rule.variables.len());
            *uses = uses.saturating_add((*heaviest > 0).into());
            let wear = (*uses + 1).ilog2() as u16 * u16::from(options.use_weight);
            let cost = costs[rule.member] + wear;
            let history = history.saturating_add(cost);
            let due =
                (heaviest + u32::from(history)).saturating_sub(UNIT * u32::from(options.defer));
            let (heap, priority) = if rule.is_split() {
                (&mut self.splits, priority + cost + (rule.parts.len() - rule.premise_parts) as u16)
            } else if options.defer > 0 && *heaviest > 0 && due > self.frontier.into() {
                (&mut self.deferred, due.min(LAST_PRIORITY.into()) as u16)
            } else {
                self.instantiate(*at as usize, values);
                self.take_news(history, meter)?;
                continue;
            };
            heap.push(Reverse((priority, self.waiting.len())));
            self.waiting.extend([history.into(), *at].iter().chain(values));
            meter.spend(ticks::NEW_NODE)?;
        }
        matches.found.clear();
        Ok(())
    }

    /// Makes an instance that has waited, and says whether that has changed anything.
    fn resume(&mut self, at: usize, meter: &mut Meter) -> Result<bool, Stop> {
        let [history, rule] = [0, 1].map(|place| self.waiting[at + place] as usize);
        let values = self.waiting[at + 2..][..self.program.rules[rule].variables.len()].to_vec();
        meter.spend(ticks::PICKED_NODE)?;
        let size = |search: &Self| search.graph.nodes.len() + search.instances.nodes.len();
        let before = size(self);
        self.instantiate(rule, &values);
        self.take_news(history as u16, meter)?;
        Ok(size(self) > before)
    }

    fn find(&self, start: &Start, row: &Row, matches: &mut Matches) {
        let options = self.options;
        let limit = |amount: u8, value: u32| if amount == 0 { u32::MAX } else { value };
        let slack = UNIT * u32::from(options.slack);
        let pattern = &self.program.patterns[start.pattern];
        let rule = &self.program.rules[pattern.rule];
        let own = if self.program.is_lemma(rule) { options.lemma_new_terms } else { 0 };
        let [general, own] = [options.new_terms, own].map(|most| limit(most, most.into()));
        Matcher {
            graph: &self.graph,
            active: &self.active,
            rule,
            pattern,
            plan: self.program.plan(start, &mut matches.ticks),
            guesses: &self.guesses,
            heaviest: limit(options.slack, u32::from(self.frontier) + slack),
            most_new: general.min(own),
            deadline: matches.ticks + 100 * u64::from(options.effort),
            matches,
        }
        .run(row);
    }

    /// The next node, if its priority is within the limit.
    fn pick(&mut self, limit: u16) -> Option<Id> {
        while self.lowest <= limit.into() {
            let Some(node) = self.queue.get_mut(self.lowest)?.pop_front() else {
                self.lowest += 1;
                continue;
            };
            let priority = &mut self.standings[node as usize].priority;
            if usize::from(*priority) == self.lowest && self.graph.nodes[node as usize].is_alive {
                self.frontier = self.frontier.max(std::mem::replace(priority, ACTIVE));
                return Some(node);
            }
        }
        None
    }

    fn instantiate(&mut self, rule: usize, values: &[Id]) {
        let Search { graph, instances: Instances { nodes, disequations }, .. } = self;
        let (start, own) = (nodes.len(), &self.program.rules[rule]);
        nodes.push(NONE);
        nodes.extend(values.iter().map(|class| graph.shortest(graph.root(*class))));
        if nodes[start..].iter().any(|node| graph.pasts[*node as usize].size > MOST_SYMBOLS) {
            return nodes.truncate(start);
        }
        for (place, part) in own.parts.iter().enumerate() {
            let children = [1, 2].map(|at| graph.root(nodes[start + part.slots[at]]));
            // To make the node of a disequation is to claim it.
            let is_claim = place >= own.premise_parts && is_distinct(part.symbol);
            nodes.push(if is_claim { NONE } else { graph.add((part.symbol, children)) });
        }
        nodes[start] = rule as u32;
        let sides = |claim: &Claim| claim.sides.map(|slot| nodes[start + slot]);
        let value = |claim: &Claim| {
            let is_equal = graph.are_equal(claim.distinct, sides(claim));
            is_equal.map(|is_equal| is_equal == claim.disequation.is_none())
        };
        // The weakest claim disturbs least if the split turns out to be of no use.
        let rank = |claim: &&Claim| {
            let is_positive = claim.disequation.is_none();
            let standing = value(claim).map_or(1, |holds| if holds { 0 } else { 2 });
            (standing, is_positive, is_positive != claim.is_about_atom())
        };
        let claim = match &own.conclusions[..] {
            [only] => Some(only),
            several => several.iter().min_by_key(rank).filter(|_| self.options.decisions),
        };
        let Some((claim, [left, right])) = claim.map(|claim| (claim, sides(claim))) else {
            return nodes.truncate(start);
        };
        let classes = [left, right].map(|node| graph.root(node));
        match claim.disequation {
            None if classes[0] != classes[1] => {
                graph.merge(left, right, Cause::Instance(start as u32));
            }
            Some(slot) if graph.find((claim.distinct, classes)).is_none() => {
                nodes[start + slot] = graph.add((claim.distinct, classes));
                disequations.insert(nodes[start + slot], start as u32);
                if self.program.reads_disequations && !claim.is_about_atom() {
                    let mirrored = graph.add((claim.distinct, [classes[1], classes[0]]));
                    disequations.insert(mirrored, start as u32);
                }
            }
            _ => nodes.truncate(start),
        }
    }

    /// Queues the nodes that are new, lighter, or in need of matching again.
    fn take_news(&mut self, history: u16, meter: &mut Meter) -> Result<(), Stop> {
        let Search { graph, standings, .. } = self;
        standings.resize(graph.nodes.len(), Standing { priority: UNQUEUED, history });
        let mut offered = std::mem::take(&mut graph.news.offered);
        let known = offered.len();
        graph.news.absorbed.drain(..).for_each(|class| self.active.remove(class, &mut offered));
        offered[known..].iter().for_each(|node| standings[*node as usize].priority = UNQUEUED);
        let work = std::mem::take(&mut graph.news.ticks) + ticks::QUEUED_NODE.of(offered.len());
        meter.spend(graph.cost(work))?;
        for id in offered.drain(..) {
            let (node, standing) = (&graph.nodes[id as usize], &mut standings[id as usize]);
            let cost = u32::from(standing.history);
            let priority = (graph.weight_of(node.key) + cost).clamp(1, LAST_PRIORITY.into()) as u16;
            let is_read = self.program.reads_disequations || !is_distinct(node.key.0);
            if node.is_alive && priority < standing.priority && is_read {
                standing.priority = priority;
                self.queue
                    .resize_with(self.queue.len().max(usize::from(priority) + 1), VecDeque::new);
                self.queue[usize::from(priority)].push_back(id);
                self.lowest = self.lowest.min(priority.into());
            }
        }
        graph.news.offered = offered;
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.graph.bytes()
            + self.active.bytes()
            + size_of::<(u16, usize)>() * (self.splits.capacity() + self.deferred.capacity())
            + size_of::<u32>() * self.waiting.capacity()
            + size_of::<Id>() * self.instances.nodes.capacity()
            + (size_of::<Standing>() + size_of::<Id>()) * self.standings.capacity()
    }
}
