//! Finds the instances of a rule in which a new row takes part, and that do not hold yet.

use super::active::{Active, Row};
use super::graph::{Graph, Id, NONE};
use super::plans::{Pattern, Plan, Step};
use super::rules::{Claim, Rule};
use crate::control::budget::ticks;

/// In the slot of a term that is not in the graph.
const MISSING: Id = Id::MAX;

#[derive(Default)]
pub(super) struct Matches {
    /// For each, the rule, the weight of its heaviest new term, and the classes of its variables.
    pub(super) found: Vec<u32>,
    pub(super) ticks: u64,
    slots: Vec<Id>,
    /// Those of the missing terms.
    weights: Vec<u32>,
}

pub(super) struct Matcher<'a> {
    pub(super) graph: &'a Graph,
    pub(super) active: &'a Active,
    pub(super) rule: &'a Rule,
    pub(super) pattern: &'a Pattern,
    pub(super) plan: &'a Plan,
    /// By sort, what a variable that the trigger lacks may stand for.
    pub(super) guesses: &'a [Vec<Id>],
    /// No instance may bring a heavier term, or more terms.
    pub(super) heaviest: u32,
    pub(super) most_new: u32,
    /// The tick at which to give up.
    pub(super) deadline: u64,
    pub(super) matches: &'a mut Matches,
}

impl Matcher<'_> {
    pub(super) fn run(&mut self, row: &Row) {
        let Matches { slots, weights, .. } = self.matches;
        slots.resize(slots.len().max(self.rule.slots()), NONE);
        weights.resize(slots.len(), 0);
        self.matches.ticks += ticks::STARTED_PLAN;
        let Some((first, later)) = self.plan.steps.split_first() else {
            self.matches.slots[1] = row.classes[0];
            return self.consider();
        };
        if self.bind(first, row.classes) {
            self.descend(later);
        }
    }

    #[inline]
    fn bind(&mut self, step: &Step, classes: [Id; 3]) -> bool {
        let (slots, places) = (&mut self.matches.slots, step.part.slots);
        for column in (0..3).filter(|column| !step.known[*column]) {
            slots[places[column]] = classes[column];
        }
        places.map(|slot| slots[slot]) == classes
    }

    /// Says whether the steps have a match.
    fn descend(&mut self, mut steps: &[Step]) -> bool {
        while let [step, later @ ..] = steps {
            let (symbol, places) = (step.part.symbol, step.part.slots);
            let classes = places.map(|slot| self.matches.slots[slot]);
            if !(step.known[1] && step.known[2]) {
                return self.scan(step, classes, later);
            }
            self.matches.ticks += ticks::NODE_LOOKUP;
            match self.graph.find((symbol, [classes[1], classes[2]])).map(|it| self.graph.root(it))
            {
                Some(class) if !step.known[0] || class == classes[0] => {
                    self.matches.slots[places[0]] = class;
                }
                _ => return false,
            }
            steps = later;
        }
        self.guess();
        true
    }

    fn scan(&mut self, step: &Step, classes: [Id; 3], later: &[Step]) -> bool {
        let active = self.active;
        let columns = (0..3).filter(|column| step.known[*column] && classes[*column] != NONE);
        let lists = columns.map(|column| active.with(classes[column], column));
        self.matches.ticks += ticks::OPENED_ROWS;
        let mut has_match = false;
        for at in lists.min_by_key(|list| list.len()).unwrap_or_else(|| active.with(NONE, 0)) {
            let row = &active.rows[*at as usize];
            self.matches.ticks += 1;
            if row.symbol == step.part.symbol && row.node != NONE && self.bind(step, row.classes) {
                has_match |= self.descend(later);
                if has_match && step.once || self.matches.ticks > self.deadline {
                    break;
                }
            }
        }
        has_match
    }

    /// The open variables of a sort all get the same value.
    fn guess(&mut self) {
        let (guesses, rule) = (self.guesses, self.rule);
        let choices = |slot: &usize| &guesses[rule.variables[slot - 1].sort.index()];
        let most = self.plan.open.iter().map(|slot| choices(slot).len()).max();
        for turn in 0..most.unwrap_or(1) {
            for slot in &self.plan.open {
                let Some(node) = choices(slot).get(turn).or(choices(slot).first()) else { return };
                self.matches.slots[*slot] = self.graph.root(*node);
            }
            self.consider();
        }
    }

    fn consider(&mut self) {
        let (graph, Matches { found, ticks, slots, weights }) = (self.graph, &mut *self.matches);
        let (mut new, mut heaviest) = (0, 0);
        for part in &self.pattern.rest {
            let [own, left, right] = part.slots;
            let children = [slots[left], slots[right]];
            let is_sought = !children.contains(&MISSING);
            *ticks += if is_sought { ticks::NODE_LOOKUP } else { 1 };
            let node = is_sought.then(|| graph.find((part.symbol, children))).flatten();
            slots[own] = node.map_or(MISSING, |node| graph.root(node));
            if node.is_none() {
                let weight =
                    |at| if slots[at] == MISSING { weights[at] } else { graph.weight(slots[at]) };
                weights[own] = graph.weigh(part.symbol, [left, right].map(weight));
                (new, heaviest) = (new + 1, heaviest.max(weights[own]));
                if heaviest > self.heaviest || new > self.most_new {
                    return;
                }
            }
        }
        let Rule { conclusions, aliases, variables, .. } = self.rule;
        let holds = |claim: &Claim| {
            let [left, right] = claim.sides.map(|side| slots[aliases[side]]);
            claim.disequation.map_or(left == right && left != MISSING, |own| slots[own] != MISSING)
        };
        if !conclusions.iter().any(holds) {
            found.extend([self.pattern.rule as u32, heaviest]);
            found.extend(aliases[1..=variables.len()].iter().map(|slot| slots[*slot]));
        }
    }
}
