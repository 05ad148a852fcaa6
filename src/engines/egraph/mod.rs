//! Equality saturation, best first. The ground terms of the unit equations and disequations start
//! an e-graph. Each turn picks the lightest node, and adds the instances whose triggers it helps to
//! match. No ordering is needed, so permutative laws cost little. The engine is incomplete: it
//! reads no other clause, and never claims a model.
//! See `WNW21` in the bibliography.

mod active;
mod graph;
mod matching;
mod proof;
mod rules;

use std::collections::VecDeque;

use active::{Active, Row};
use graph::{Cause, Graph, Id, NONE, REST, UNIT};
use matching::{Matcher, Matches};
use proof::Instances;
use rules::{Plan, Rule};
use rustc_hash::FxHashMap;

use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::{EgraphOptions, Strategy};
use crate::language::evidence::{ClauseSet, Finding};
use crate::language::{Signature, Symbol};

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
    /// The length of the chain of instances that made it.
    generation: u16,
}

struct Search<'a> {
    options: &'a EgraphOptions,
    rules: Vec<Rule>,
    /// The place of the first lemma among the set's members.
    first_lemma: usize,
    /// By the symbol at which they begin.
    plans: FxHashMap<Symbol, Vec<Plan>>,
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
}

pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Finding, Stop> {
    if let Some(empty) = set.members.iter().find(|member| member.clause.is_empty()) {
        return Ok(Finding::Refuted(empty.step));
    }
    let mut search = Search::new(set, &strategy.egraph, meter)?;
    let ending = search.saturate(meter);
    meter.statistics.add("e-graph nodes", search.graph.nodes.len() as u64 - 1);
    meter.statistics.add("e-graph nodes picked", search.active.rows.len() as u64);
    log::debug!("the e-graph has reached the priority {}", search.frontier);
    let Some(clash) = ending? else { return Ok(Finding::GaveUp) };
    // The slice's ticks were for finding the refutation.
    let mut proving = meter.part(u64::MAX);
    let finding = search.instances.refute((&search.graph, &search.rules), clash, set, &mut proving);
    meter.statistics.add("ticks of replay and check", proving.ticks());
    finding
}

impl<'a> Search<'a> {
    fn new(set: &ClauseSet, options: &'a EgraphOptions, meter: &mut Meter) -> Result<Self, Stop> {
        let signature = &set.derivation.signature;
        let mut search = Search {
            options,
            rules: Vec::new(),
            first_lemma: set.members.len() - set.lemmas,
            plans: FxHashMap::default(),
            guesses: vec![Vec::new(); signature.sort_count()],
            graph: Graph::new(options.breadth.min(10).into()),
            active: Active::new(),
            instances: Instances::default(),
            standings: vec![Standing { priority: ACTIVE, generation: 0 }],
            queue: vec![VecDeque::new(); usize::from(LAST_PRIORITY) + 1],
            lowest: 0,
            frontier: 0,
        };
        for (at, member) in set.members.iter().enumerate() {
            if let [unit] = &member.clause[..] {
                meter.spend(ticks::SCHEMA.of(unit.atom.size()))?;
                search.rules.extend(Rule::new(at, unit.positive, &unit.atom));
            }
        }
        // The goal's constants are the first guesses.
        search.rules.sort_by_key(|rule| rule.sides.is_some());
        for at in 0..search.rules.len() {
            search.load(at, meter)?;
        }
        if options.single_terms {
            search.plan_expansions(signature, meter)?;
        }
        for (id, node) in (0..).zip(&search.graph.nodes).skip(1) {
            if let (symbol, [NONE, _]) = node.key {
                let own = &mut search.guesses[signature.info(symbol).result.index()];
                own.extend((own.len() < MOST_GUESSES).then_some(id));
            }
        }
        Ok(search)
    }

    /// Adds a rule's ground terms to the graph, and plans how to match it.
    fn load(&mut self, at: usize, meter: &mut Meter) -> Result<(), Stop> {
        let (rule, options) = (&self.rules[at], self.options);
        let mut nodes = vec![None; rule.slots()];
        nodes[0] = Some(NONE);
        for part in &rule.parts {
            let [own, left, right] = part.slots;
            let children =
                nodes[left].zip(nodes[right]).filter(|_| part.symbol != Symbol::EQUALITY);
            nodes[own] = children.map(|(left, right)| {
                let node = self.graph.add((part.symbol, [left, right]));
                let class = self.graph.root(node);
                if rule.sides.is_none() && rule.member < self.first_lemma {
                    let excess = self.graph.weight(class).saturating_sub(UNIT);
                    self.graph.lighten(class, UNIT + excess * u32::from(options.goal_terms) / 10);
                }
                class
            });
        }
        self.graph.spread_lightness();
        if rule.variables.is_empty() {
            self.instantiate(at, &[]);
        } else {
            let is_lemma = rule.member >= self.first_lemma;
            let share = if is_lemma { options.lemma_trigger_size } else { options.trigger_size };
            for trigger in rule.triggers(share.into(), options.guess_variables && !is_lemma) {
                for plan in rule.plans(at, trigger) {
                    meter.spend(ticks::PLAN.of(rule.slots() * plan.steps.len()))?;
                    self.plans.entry(plan.steps[0].part.symbol).or_default().push(plan);
                }
            }
        }
        self.take_news(0, meter)
    }

    /// Lets each function begin the input rules whose only variable has its sort.
    fn plan_expansions(&mut self, signature: &Signature, meter: &mut Meter) -> Result<(), Stop> {
        let parts = self.rules.iter().flat_map(|rule| &rule.parts);
        let mut symbols: Vec<Symbol> = parts.map(|part| part.symbol).collect();
        symbols.retain(|symbol| ![REST, Symbol::EQUALITY].contains(symbol));
        symbols.sort_unstable();
        symbols.dedup();
        let mut bytes = 0;
        for (at, rule) in self.rules.iter().enumerate() {
            let ([variable], true) = (&rule.variables[..], rule.member < self.first_lemma) else {
                continue;
            };
            meter.spend(ticks::PLAN.of(symbols.len() * rule.slots()))?;
            for symbol in symbols.iter().filter(|own| signature.info(**own).result == variable.sort)
            {
                let plan = rule.expansion(at);
                bytes += plan.bytes();
                self.plans.entry(*symbol).or_default().push(plan);
            }
            meter.hold(bytes)?;
        }
        Ok(())
    }

    /// Gives the disequation that has clashed, or none if no node is left to pick.
    fn saturate(&mut self, meter: &mut Meter) -> Result<Option<Id>, Stop> {
        let (plans, mut matches) = (std::mem::take(&mut self.plans), Matches::default());
        let planned = plans.values().flatten().map(Plan::bytes).sum::<usize>();
        while self.graph.clash.is_none()
            && let Some(node) = self.pick()
        {
            let (symbol, [left, right]) = self.graph.nodes[node as usize].key;
            let row = Row { symbol, classes: [self.graph.root(node), left, right], node };
            self.active.insert(row);
            for plan in plans.get(&symbol).into_iter().flatten() {
                self.find(plan, &row, &mut matches);
            }
            meter
                .spend(self.graph.cost(ticks::PICKED_NODE + std::mem::take(&mut matches.ticks)))?;
            let generation = self.standings[node as usize].generation.saturating_add(1);
            let mut found = &matches.found[..];
            while let ([rule, rest @ ..], None) = (found, self.graph.clash) {
                let values;
                (values, found) = rest.split_at(self.rules[*rule as usize].variables.len());
                self.instantiate(*rule as usize, values);
                self.take_news(generation, meter)?;
            }
            matches.found.clear();
            meter.hold(planned + self.bytes())?;
        }
        Ok(self.graph.clash)
    }

    fn find(&self, plan: &Plan, row: &Row, matches: &mut Matches) {
        let options = self.options;
        let limit = |amount: u8, value: u32| if amount == 0 { u32::MAX } else { value };
        let slack = UNIT * u32::from(options.slack);
        let rule = &self.rules[plan.rule];
        let own = if rule.member >= self.first_lemma { options.lemma_new_terms } else { 0 };
        let [general, own] = [options.new_terms, own].map(|most| limit(most, most.into()));
        Matcher {
            graph: &self.graph,
            active: &self.active,
            rule,
            plan,
            guesses: &self.guesses,
            heaviest: limit(options.slack, u32::from(self.frontier) + slack),
            most_new: general.min(own),
            deadline: matches.ticks + 100 * u64::from(options.effort),
            matches,
        }
        .run(row);
    }

    fn pick(&mut self) -> Option<Id> {
        loop {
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
    }

    fn instantiate(&mut self, rule: usize, values: &[Id]) {
        let Search { graph, instances: Instances { nodes, disequations }, .. } = self;
        let (start, own, known) = (nodes.len(), &self.rules[rule], graph.nodes.len());
        nodes.push(NONE);
        nodes.extend(values.iter().map(|class| graph.shortest(graph.root(*class))));
        if nodes[start..].iter().any(|node| graph.pasts[*node as usize].size > MOST_SYMBOLS) {
            return nodes.truncate(start);
        }
        for part in &own.parts {
            let children = [1, 2].map(|at| graph.root(nodes[start + part.slots[at]]));
            nodes.push(graph.add((part.symbol, children)));
        }
        nodes[start] = rule as u32;
        match own.sides.map(|sides| sides.map(|slot| nodes[start + slot])) {
            Some([left, right]) if graph.root(left) != graph.root(right) => {
                graph.merge(left, right, Cause::Instance(start as u32));
            }
            None if graph.nodes.len() > known => {
                disequations.insert(graph.nodes.len() as Id - 1, start as u32);
            }
            _ => nodes.truncate(start),
        }
    }

    /// Queues the nodes that are new, lighter, or in need of matching again.
    fn take_news(&mut self, generation: u16, meter: &mut Meter) -> Result<(), Stop> {
        let Search { graph, standings, .. } = self;
        standings.resize(graph.nodes.len(), Standing { priority: UNQUEUED, generation });
        let mut offered = std::mem::take(&mut graph.news.offered);
        let known = offered.len();
        graph.news.absorbed.drain(..).for_each(|class| self.active.remove(class, &mut offered));
        offered[known..].iter().for_each(|node| standings[*node as usize].priority = UNQUEUED);
        let work = std::mem::take(&mut graph.news.ticks) + ticks::QUEUED_NODE.of(offered.len());
        meter.spend(graph.cost(work))?;
        for id in offered.drain(..) {
            let (node, standing) = (&graph.nodes[id as usize], &mut standings[id as usize]);
            let cost = u32::from(standing.generation) * u32::from(self.options.generation_weight);
            let priority = (graph.weight_of(node.key) + cost).clamp(1, LAST_PRIORITY.into()) as u16;
            if node.is_alive && priority < standing.priority && node.key.0 != Symbol::EQUALITY {
                standing.priority = priority;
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
            + size_of::<Id>() * self.instances.nodes.capacity()
            + (size_of::<Standing>() + size_of::<Id>()) * self.standings.capacity()
    }
}
