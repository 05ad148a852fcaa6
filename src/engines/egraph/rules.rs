//! A unit clause as a rule: its distinct subterms in slots, and plans for matching its triggers.

use rustc_hash::FxHashMap;

use super::graph::REST;
use crate::language::{Symbol, Term, Variable};

/// Slot 0 is the missing child. The variables follow, and then the parts.
pub(super) type Slot = usize;

/// Larger clauses are left out.
pub(super) const MOST_SYMBOLS: usize = 200;
const MOST_VARIABLES: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) symbol: Symbol,
    /// Its own, and its children's.
    pub(super) slots: [Slot; 3],
}

pub(super) struct Rule {
    /// The clause's place in the set.
    pub(super) member: usize,
    pub(super) variables: Vec<Variable>,
    /// Children before their parents. A disequation ends with the equation itself.
    pub(super) parts: Vec<Part>,
    /// The sides that it makes equal, unless it is a disequation.
    pub(super) sides: Option<[Slot; 2]>,
}

/// A part to find, and which of its slots are filled by then.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) part: Part,
    pub(super) known: [bool; 3],
}

/// How to match a trigger, beginning at one of its parts.
pub(super) struct Plan {
    pub(super) rule: usize,
    pub(super) steps: Vec<Step>,
    /// The variables that the trigger lacks.
    pub(super) open: Vec<Slot>,
    /// The other parts of the rule, children first.
    pub(super) rest: Vec<Part>,
}

impl Rule {
    pub(super) fn new(member: usize, positive: bool, atom: &Term) -> Option<Rule> {
        let (left, right) = atom.as_equation()?;
        let mut variables: Vec<Variable> = atom.variables().collect();
        variables.sort_unstable();
        variables.dedup();
        if variables.len() > MOST_VARIABLES || !variables.is_empty() && atom.size() > MOST_SYMBOLS {
            return None;
        }
        let mut rule = Rule { member, variables, parts: Vec::new(), sides: None };
        let known = &mut FxHashMap::default();
        let sides = [left, right].map(|side| rule.slot(side, known));
        if positive {
            rule.sides = Some(sides);
        } else {
            rule.part(Symbol::EQUALITY, sides, known);
        }
        Some(rule)
    }

    pub(super) fn slots(&self) -> usize {
        1 + self.variables.len() + self.parts.len()
    }

    fn slot(&mut self, term: &Term, known: &mut FxHashMap<(Symbol, [Slot; 2]), Slot>) -> Slot {
        let (symbol, arguments) = match term {
            Term::Variable(own) => return 1 + self.variables.partition_point(|other| other < own),
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let mut slots: Vec<Slot> = arguments.iter().map(|own| self.slot(own, known)).collect();
        while let [_, .., left, right] = slots[..] {
            slots.truncate(slots.len() - 2);
            slots.push(self.part(REST, [left, right], known));
        }
        slots.resize(2, 0);
        self.part(symbol, [slots[0], slots[1]], known)
    }

    fn part(
        &mut self,
        symbol: Symbol,
        children @ [left, right]: [Slot; 2],
        known: &mut FxHashMap<(Symbol, [Slot; 2]), Slot>,
    ) -> Slot {
        *known.entry((symbol, children)).or_insert_with(|| {
            self.parts.push(Part { symbol, slots: [self.slots(), left, right] });
            self.slots() - 1
        })
    }

    /// By slot: its variables as a set of bits, and its size.
    fn shapes(&self) -> Vec<(u32, usize)> {
        let variables = (0..self.variables.len()).map(|at| (1 << at, 1));
        let mut shapes: Vec<_> = [(0, 0)].into_iter().chain(variables).collect();
        for Part { slots: [_, left, right], .. } in &self.parts {
            let (left, right) = (shapes[*left], shapes[*right]);
            shapes.push((left.0 | right.0, 1 + left.1 + right.1));
        }
        shapes
    }

    /// In each side, the least terms that have all of its variables and `share` percent of its size.
    /// A side that lacks a variable of the other counts only if `guesses`, or if both do.
    pub(super) fn triggers(&self, share: usize, guesses: bool) -> Vec<Slot> {
        let (shapes, first) = (self.shapes(), 1 + self.variables.len());
        let [_, left, right] = self.parts.last().map_or([0; 3], |part| part.slots);
        let sides = self.sides.unwrap_or([left, right]);
        let is_whole = |side: Slot| shapes[side].0.count_ones() as usize == self.variables.len();
        let guesses = guesses || !sides.iter().any(|side| is_whole(*side) && *side >= first);
        let mut triggers = Vec::new();
        for side in sides.into_iter().filter(|side| *side >= first && (guesses || is_whole(*side)))
        {
            let (variables, size) = shapes[side];
            let fits = |slot: &Slot| {
                *slot >= first
                    && shapes[*slot].0 == variables
                    && 100 * shapes[*slot].1 >= share * size
            };
            let mut pending = vec![side];
            while let Some(slot) = pending.pop() {
                let before = pending.len();
                if variables != 0 {
                    pending
                        .extend(self.parts[slot - first].slots[1..].iter().copied().filter(fits));
                }
                triggers.extend((pending.len() == before).then_some(slot));
            }
        }
        triggers.sort_unstable();
        triggers.dedup();
        triggers
    }

    /// One for each part of the trigger.
    pub(super) fn plans(&self, rule: usize, trigger: Slot) -> Vec<Plan> {
        let mut is_inside = vec![false; self.slots()];
        is_inside[trigger] = true;
        for Part { slots: [own, left, right], .. } in self.parts.iter().rev() {
            is_inside[*left] |= is_inside[*own];
            is_inside[*right] |= is_inside[*own];
        }
        let (inside, rest): (Vec<Part>, Vec<Part>) =
            self.parts.iter().partition(|part| is_inside[part.slots[0]]);
        let open: Vec<Slot> = (1..=self.variables.len()).filter(|at| !is_inside[*at]).collect();
        let plan = |first: usize| Plan {
            rule,
            steps: self.steps(inside.clone(), first),
            open: open.clone(),
            rest: rest.clone(),
        };
        (0..inside.len()).map(plan).collect()
    }

    /// The plan without a trigger, for a rule whose one variable has been given a value.
    pub(super) fn expansion(&self, rule: usize) -> Plan {
        Plan { rule, steps: Vec::new(), open: Vec::new(), rest: self.parts.clone() }
    }

    /// After the first, always the part that is likely to have the fewest candidates.
    fn steps(&self, mut parts: Vec<Part>, first: usize) -> Vec<Step> {
        let (mut is_known, mut steps) = (vec![false; self.slots()], Vec::new());
        is_known[0] = true;
        let mut next = Some(first);
        while let Some(at) = next {
            let part = parts.remove(at);
            steps.push(Step { part, known: part.slots.map(|slot| is_known[slot]) });
            part.slots.iter().for_each(|slot| is_known[*slot] = true);
            next = (0..parts.len()).max_by_key(|at| {
                let [own, left, right] = parts[*at].slots.map(|slot| is_known[slot]);
                let has_child = left || right && parts[*at].slots[2] != 0;
                (left && right, own, has_child)
            });
        }
        steps
    }
}

impl Plan {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Plan>() + size_of_val(&self.steps[..]) + size_of_val(&self.rest[..])
    }
}
