//! The search in one case. Each turn picks the lightest node, and adds the instances that it helps
//! to match.

use super::active::{Active, Row};
use super::agenda::{Agenda, Backlog, LAST_PRIORITY, Match};
use super::cases::Case;
use super::graph::{Graph, Id, NONE, UNIT, is_distinct, is_function};
use super::instances::Instances;
use super::matching::{Matcher, Matches};
use super::plans::Start;
use super::program::Program;
use super::rules::Rule;
use crate::control::budget::{Meter, Stop, TICKS_PER_MILLISECOND, ticks};
use crate::language::{Signature, Substitution};

/// Of each sort, the constants that a variable is guessed to be.
const MOST_GUESSES: usize = 6;

pub(super) struct Search<'a> {
    program: &'a Program<'a>,
    /// What the case split holds.
    other_bytes: usize,
    /// By sort.
    guesses: Vec<Vec<Id>>,
    graph: Graph,
    active: Active,
    agenda: Agenda,
    instances: Instances,
    /// By rule, the matches that would bring new terms.
    uses: Vec<u32>,
}

/// The instances that are not made at once.
#[derive(Default)]
struct Waiting {
    /// Those with several conclusions.
    splits: Backlog,
    /// Those that would make heavy terms.
    deferred: Backlog,
}

impl<'a> Search<'a> {
    pub(super) fn new(program: &'a Program, other_bytes: usize) -> Self {
        Search {
            program,
            other_bytes,
            guesses: Vec::new(),
            graph: Graph::new(program.options.breadth.min(10).into(), program.weights.clone()),
            active: Active::new(),
            agenda: Agenda::default(),
            instances: Instances::default(),
            uses: vec![0; program.rules.len()],
        }
    }

    /// Gives the disequation that has clashed, or none if nothing is left to do.
    pub(super) fn run(
        &mut self,
        case: &Case,
        signature: &Signature,
        meter: &mut Meter,
    ) -> Result<Option<Id>, Stop> {
        let program = self.program;
        for (at, rule) in program.rules.iter().enumerate() {
            let is_fact = rule.variables.is_empty();
            if self.graph.clash.is_none() && (!is_fact || case.assumes(rule)) {
                let is_goal = at < program.goal_rules;
                self.add_ground_terms(rule, is_goal);
                if is_fact {
                    self.instances.make(&mut self.graph, program, at, &[]);
                }
                let is_axiom = !is_goal && !program.is_lemma(rule);
                self.take_news(
                    if is_axiom { program.options.axiom_terms.into() } else { 0 },
                    meter,
                )?;
            }
        }
        for rule in program.recalled.iter().flatten() {
            self.add_ground_terms(rule, true);
            self.take_news(0, meter)?;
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
        self.saturate(meter)?;
        Ok(self.graph.clash)
    }

    pub(super) fn report(&self, meter: &mut Meter) {
        meter.statistics.add("e-graph cases", 1);
        meter.statistics.add("e-graph nodes", self.graph.nodes.len() as u64 - 1);
        meter.statistics.add("e-graph nodes picked", self.active.rows.len() as u64);
        log::debug!("the e-graph has reached the priority {}", self.agenda.frontier);
    }

    /// The rules with variables whose instances have led to the clash.
    pub(super) fn explain(
        &self,
        clash: Id,
        meter: &mut Meter,
    ) -> Result<Vec<(usize, Substitution)>, Stop> {
        self.instances.explain(&self.graph, &self.program.rules, clash, meter)
    }

    fn add_ground_terms(&mut self, rule: &Rule, is_goal: bool) {
        let mut nodes = vec![None; rule.slots()];
        nodes[0] = Some(NONE);
        for part in &rule.parts {
            let [own, left, right] = part.slots;
            let children = nodes[left].zip(nodes[right]).filter(|_| !is_distinct(part.symbol));
            nodes[own] = children.map(|(left, right)| {
                let node = self.graph.add((part.symbol, [left, right]));
                let class = self.graph.root(node);
                if is_goal {
                    let excess = self.graph.weight(class).saturating_sub(UNIT);
                    let share = u32::from(self.program.options.goal_terms);
                    self.graph.lighten(class, UNIT + excess * share / 10);
                }
                class
            });
        }
        self.graph.spread_lightness();
    }

    fn saturate(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        let (mut matches, mut waiting, mut picks) = (Matches::default(), Waiting::default(), 0);
        while self.graph.clash.is_none() {
            let is_due =
                picks >= self.program.options.split_every && waiting.splits.lowest().is_some();
            let limit = waiting.deferred.lowest().unwrap_or(LAST_PRIORITY);
            if !is_due && let Some(node) = self.agenda.pick(&self.graph, limit) {
                picks = picks.saturating_add(1);
                self.activate(node, &mut matches, meter)?;
                self.take_matches(node, &matches.found, &mut waiting, meter)?;
                matches.found.clear();
            } else if !is_due && let Some(deferred) = waiting.deferred.pop() {
                meter.spend(ticks::PICKED_NODE)?;
                self.instantiate(&deferred, meter)?;
            } else if let Some(split) = waiting.splits.pop() {
                meter.spend(ticks::PICKED_NODE)?;
                if self.instantiate(&split, meter)? {
                    picks = 0;
                }
            } else {
                break;
            }
            meter.hold(self.bytes() + waiting.splits.bytes() + waiting.deferred.bytes())?;
        }
        Ok(())
    }

    fn activate(&mut self, node: Id, matches: &mut Matches, meter: &mut Meter) -> Result<(), Stop> {
        let (symbol, [left, right]) = self.graph.nodes[node as usize].key;
        let row = Row { symbol, classes: [self.graph.root(node), left, right], node };
        self.active.insert(row);
        let labels = row.classes.map(|class| self.graph.nodes[class as usize].labels);
        let starts = self.program.starts.get(&symbol).map_or(&[][..], Vec::as_slice);
        for start in starts {
            if (0..3).fold(true, |fits, at| fits & labels[at].covers(start.labels[at])) {
                self.find(start, &row, matches);
                // One node may start thousands of plans.
                if matches.ticks > TICKS_PER_MILLISECOND {
                    meter.spend(self.graph.cost(std::mem::take(&mut matches.ticks)))?;
                    meter.hold(self.bytes())?;
                }
            }
        }
        let work = ticks::PICKED_NODE + ticks::TRIED_STARTS.of(starts.len());
        meter.spend(self.graph.cost(work + std::mem::take(&mut matches.ticks)))
    }

    fn find(&self, start: &Start, row: &Row, matches: &mut Matches) {
        let options = self.program.options;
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
            heaviest: limit(options.slack, u32::from(self.agenda.frontier) + slack),
            most_new: general.min(own),
            deadline: matches.ticks + 100 * u64::from(options.effort),
            matches,
        }
        .run(row);
    }

    /// Makes the instances that the node just picked has matched, or lets them wait.
    fn take_matches(
        &mut self,
        node: Id,
        mut found: &[u32],
        waiting: &mut Waiting,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let Program { rules, options, .. } = self.program;
        let (history, priority) = (self.agenda.history(node), self.agenda.lowest);
        while let ([at, heaviest, rest @ ..], None) = (found, self.graph.clash) {
            let at = *at as usize;
            let values;
            (values, found) = rest.split_at(rules[at].variables.len());
            self.uses[at] = self.uses[at].saturating_add((*heaviest > 0).into());
            let cost = self.cost(at, values);
            let own = Match { rule: at, values, history: history.saturating_add(cost) };
            let due = heaviest + u32::from(own.history);
            let due = due.saturating_sub(UNIT * u32::from(options.defer));
            if rules[at].is_split() {
                let size = (rules[at].parts.len() - rules[at].premise_parts) as u16;
                waiting.splits.push(priority + cost + size, own);
            } else if options.defer > 0 && *heaviest > 0 && due > self.agenda.frontier.into() {
                waiting.deferred.push(due.min(LAST_PRIORITY.into()) as u16, own);
            } else {
                self.instantiate(&own, meter)?;
                continue;
            }
            meter.spend(ticks::NEW_NODE)?;
        }
        Ok(())
    }

    /// What an instance adds to the history of the terms that it makes.
    fn cost(&self, rule: usize, values: &[Id]) -> u16 {
        let Program { rules, costs, options, .. } = self.program;
        let wear = self.uses[rule].saturating_add(1).ilog2() * u32::from(options.use_weight);
        let mut cost = u32::from(costs[rules[rule].member]) + wear;
        if options.value_weight > 0 {
            let nodes = values.iter().map(|class| self.graph.shortest(self.graph.root(*class)));
            let histories = nodes.map(|node| u32::from(self.agenda.history(node)));
            cost += histories.sum::<u32>() * u32::from(options.value_weight) / 10;
        }
        cost.min(LAST_PRIORITY.into()) as u16
    }

    /// Says whether that has changed anything.
    fn instantiate(&mut self, own: &Match, meter: &mut Meter) -> Result<bool, Stop> {
        let size = |search: &Self| search.graph.nodes.len() + search.instances.nodes.len();
        let before = size(self);
        self.instances.make(&mut self.graph, self.program, own.rule, own.values);
        self.take_news(own.history, meter)?;
        Ok(size(self) > before)
    }

    /// Queues the nodes that are new, lighter, or in need of matching again.
    fn take_news(&mut self, history: u16, meter: &mut Meter) -> Result<(), Stop> {
        let Search { graph, agenda, .. } = self;
        agenda.catch_up(graph, history);
        let mut offered = std::mem::take(&mut graph.news.offered);
        let known = offered.len();
        graph.news.absorbed.drain(..).for_each(|class| self.active.remove(class, &mut offered));
        offered[known..].iter().for_each(|node| agenda.release(*node));
        let work = std::mem::take(&mut graph.news.ticks) + ticks::QUEUED_NODE.of(offered.len());
        meter.spend(graph.cost(work))?;
        for node in offered.drain(..) {
            if self.program.reads_disequations || !is_distinct(graph.nodes[node as usize].key.0) {
                agenda.offer(graph, node);
            }
        }
        graph.news.offered = offered;
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.other_bytes
            + self.program.bytes()
            + self.graph.bytes()
            + self.active.bytes()
            + self.agenda.bytes()
            + size_of::<Id>() * self.instances.nodes.capacity()
    }
}
