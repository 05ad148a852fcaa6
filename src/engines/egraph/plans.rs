//! The orders in which to match a rule's premises and one of its triggers. Most are never needed,
//! so each is worked out at its first use.

use std::cell::OnceCell;

use super::graph::{Labels, REST, TRUE};
use super::rules::{Part, Rule, Slot};
use super::triggers::Shapes;
use crate::language::Symbol;

/// What must be in the graph for a rule to apply. Slots that must be equal are one slot here.
pub(super) struct Pattern {
    pub(super) rule: usize,
    sought: Vec<Part>,
    /// The other parts of the conclusions, children first.
    pub(super) rest: Vec<Part>,
    /// The variables of the conclusions.
    needed: Vec<Slot>,
}

/// A part of a pattern whose arrival could complete a match.
pub(super) struct Start {
    /// What the classes of a row must have.
    pub(super) labels: [Labels; 3],
    pub(super) pattern: usize,
    first: usize,
    pub(super) plan: OnceCell<Box<Plan>>,
}

/// A part to find, and which of its slots are filled by then.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) part: Part,
    pub(super) known: [bool; 3],
    /// Whether the conclusion is settled by then, so that one match is enough.
    pub(super) once: bool,
}

/// Without steps, it takes the row's class for the only variable.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) steps: Vec<Step>,
    /// The variables that the steps leave open.
    pub(super) open: Vec<Slot>,
}

impl Pattern {
    /// The starts come with their symbols, and know the pattern by `place`.
    pub(super) fn new(
        place: usize,
        (at, rule): (usize, &Rule),
        shapes: &Shapes,
        trigger: Slot,
    ) -> (Pattern, Vec<(Symbol, Start)>) {
        let mut is_sought = vec![false; rule.slots()];
        is_sought[trigger] = true;
        for (place, Part { slots: [own, left, right], .. }) in rule.parts.iter().enumerate().rev() {
            is_sought[*own] |= place < rule.premise_parts;
            is_sought[*left] |= is_sought[*own];
            is_sought[*right] |= is_sought[*own];
        }
        let (sought, rest): (Vec<Part>, Vec<Part>) =
            rule.parts.iter().partition(|part| is_sought[part.slots[0]]);
        let aliased =
            |part: &Part| Part { slots: part.slots.map(|slot| rule.aliases[slot]), ..*part };
        let mut labels = vec![Labels::default(); rule.slots()];
        for Part { symbol, slots: [own, left, right] } in sought.iter().map(aliased) {
            labels[own].add(Labels::member(symbol));
            [left, right].into_iter().for_each(|child| labels[child].add(Labels::user(symbol)));
        }
        labels[0] = Labels::default();

        let (needed, linked) = (shapes.needed(), shapes.linked(shapes.needed()));
        let is_start = |part: &Part| match shapes.variables[part.slots[0]] {
            _ if part.symbol == TRUE => false,
            _ if rule.premises.is_empty() => true,
            0 => rule.premises.iter().any(|premise| {
                premise.disequation.map_or(premise.sides, |own| [own; 2]).contains(&part.slots[0])
            }),
            own => part.symbol != REST && (needed == 0 || linked & own != 0),
        };
        let starts = sought.iter().enumerate().filter(|(_, part)| is_start(part));
        let starts = starts.map(|(first, part)| {
            let labels = aliased(part).slots.map(|slot| labels[slot]);
            (part.symbol, Start { labels, pattern: place, first, plan: OnceCell::new() })
        });
        let needed = (1..=rule.variables.len()).filter(|at| shapes.variables[*at] & needed != 0);
        let pattern = Pattern {
            rule: at,
            sought: sought.iter().map(aliased).collect(),
            rest: rest.iter().map(aliased).collect(),
            needed: needed.map(|slot| rule.aliases[slot]).collect(),
        };
        (pattern, starts.collect())
    }

    /// For a unit whose one variable may be any term.
    pub(super) fn expansion(at: usize, rule: &Rule) -> Pattern {
        Pattern { rule: at, sought: Vec::new(), rest: rule.parts.clone(), needed: Vec::new() }
    }

    pub(super) fn plan(&self, start: &Start, rule: &Rule) -> Plan {
        let (steps, is_known) = steps(self.sought.clone(), start.first, &self.needed, rule.slots());
        let is_open = |slot: &Slot| rule.aliases[*slot] == *slot && !is_known[*slot];
        Plan { steps, open: (1..=rule.variables.len()).filter(is_open).collect() }
    }
}

impl Start {
    pub(super) fn expansion(pattern: usize) -> Start {
        Start { labels: Default::default(), pattern, first: 0, plan: Box::<Plan>::default().into() }
    }
}

/// After the first, always the part that is likely to have the fewest candidates. Also says which
/// slots are filled in the end.
fn steps(
    mut parts: Vec<Part>,
    first: usize,
    needed: &[Slot],
    slots: usize,
) -> (Vec<Step>, Vec<bool>) {
    let truth = parts.iter().find(|part| part.symbol == TRUE).map_or(0, |part| part.slots[0]);
    let (mut is_known, mut steps) = (vec![false; slots], Vec::new());
    is_known[0] = true;
    let mut next = Some(first);
    while let Some(at) = next {
        let part = parts.remove(at);
        let once = needed.iter().all(|slot| is_known[*slot]);
        steps.push(Step { part, known: part.slots.map(|slot| is_known[slot]), once });
        part.slots.iter().for_each(|slot| is_known[*slot] = true);
        next = (0..parts.len()).max_by_key(|at| {
            let slots = parts[*at].slots;
            let [own, left, right] =
                slots.map(|slot| is_known[slot] && ![0, truth].contains(&slot));
            let is_lookup = is_known[slots[1]] && is_known[slots[2]];
            (is_lookup, own, left || right, slots.contains(&truth) && truth != 0)
        });
    }
    (steps, is_known)
}
