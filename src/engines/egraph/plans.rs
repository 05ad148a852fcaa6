//! The orders in which to match a rule's premises and one of its triggers.

use super::graph::{REST, TRUE};
use super::rules::{Part, Rule, Slot};
use super::triggers::Shapes;

/// A part to find, and which of its slots are filled by then.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) part: Part,
    pub(super) known: [bool; 3],
    /// Whether the conclusion is settled by then, so that one match is enough.
    pub(super) once: bool,
}

/// How to match a rule, beginning at one of its parts. Slots that must be equal are one slot here.
pub(super) struct Plan {
    pub(super) rule: usize,
    pub(super) steps: Vec<Step>,
    /// The variables that the steps leave open.
    pub(super) open: Vec<Slot>,
    /// The other parts of the conclusions, children first.
    pub(super) rest: Vec<Part>,
}

impl Plan {
    /// One for each part whose arrival could complete a match.
    pub(super) fn all(at: usize, rule: &Rule, shapes: &Shapes, trigger: Slot) -> Vec<Plan> {
        let mut is_sought = vec![false; rule.slots()];
        is_sought[trigger] = true;
        for (place, Part { slots: [own, left, right], .. }) in rule.parts.iter().enumerate().rev() {
            is_sought[*own] |= place < rule.premise_parts;
            is_sought[*left] |= is_sought[*own];
            is_sought[*right] |= is_sought[*own];
        }
        let (sought, rest): (Vec<Part>, Vec<Part>) =
            rule.parts.iter().partition(|part| is_sought[part.slots[0]]);
        let needed = shapes.needed();
        let is_start = |part: &Part| match shapes.variables[part.slots[0]] {
            _ if part.symbol == TRUE => false,
            _ if rule.premises.is_empty() => true,
            0 => rule.premises.iter().any(|premise| {
                premise.disequation.map_or(premise.sides, |own| [own; 2]).contains(&part.slots[0])
            }),
            own => part.symbol != REST && (needed == 0 || shapes.linked(needed) & own != 0),
        };
        let aliased = |parts: &[Part]| -> Vec<Part> {
            let slots = |part: &Part| part.slots.map(|slot| rule.aliases[slot]);
            parts.iter().map(|part| Part { slots: slots(part), ..*part }).collect()
        };
        let variables = 1..=rule.variables.len();
        let needed = variables.clone().filter(|slot| shapes.variables[*slot] & needed != 0);
        let needed: Vec<Slot> = needed.map(|slot| rule.aliases[slot]).collect();
        let plan = |first: usize| {
            let (steps, is_known) = steps(aliased(&sought), first, &needed, rule.slots());
            let is_open = |slot: &Slot| rule.aliases[*slot] == *slot && !is_known[*slot];
            let open = variables.clone().filter(is_open).collect();
            Plan { rule: at, steps, open, rest: aliased(&rest) }
        };
        (0..sought.len()).filter(|first| is_start(&sought[*first])).map(plan).collect()
    }

    /// The plan without a trigger, for a unit whose one variable has been given a value.
    pub(super) fn expansion(at: usize, rule: &Rule) -> Plan {
        Plan { rule: at, steps: Vec::new(), open: Vec::new(), rest: rule.parts.clone() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Plan>() + size_of_val(&self.steps[..]) + size_of_val(&self.rest[..])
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
