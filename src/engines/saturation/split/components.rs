//! A clause's variable-disjoint components, each in a form that most of its variants share.

use smallvec::SmallVec;

use crate::control::budget::ticks;
use crate::engines::partition::Partition;
use crate::language::bank::{Bank, Equation, TermId, Unifier};

pub(super) type Literals = SmallVec<[Equation; 4]>;

/// Fills `groups` with the number of each literal's component, and returns how many there are.
pub(super) fn partition(bank: &Bank, literals: &[Equation], groups: &mut Vec<usize>) -> usize {
    groups.clear();
    let common = literals.iter().fold(u32::MAX, |mask, literal| mask & literal.variable_mask(bank));
    // A shared bit is a shared variable as long as no two indexes have the same bit.
    let few_variables =
        literals.iter().map(|literal| literal.variable_mask(bank)).all(|mask| mask >> 31 == 0);
    if literals.len() <= 1 || (common != 0 && few_variables) {
        groups.resize(literals.len(), 0);
        return literals.len().min(1);
    }
    let mut components = Partition::new(literals.len());
    let mut first_use: SmallVec<[usize; 16]> = SmallVec::new();
    for (at, literal) in literals.iter().enumerate() {
        let mut joined = at;
        literal.each_variable(bank, &mut |variable| {
            if first_use.len() <= variable.index() {
                first_use.resize(variable.index() + 1, usize::MAX);
            }
            let first = first_use[variable.index()].min(at);
            first_use[variable.index()] = first;
            if first != joined {
                components.join(first, at);
                joined = first;
            }
        });
    }
    let mut count = 0;
    for at in 0..literals.len() {
        let first = components.find(at);
        groups.push(if first == at { count } else { groups[first] });
        count += usize::from(first == at);
    }
    count
}

/// The literals of each component.
pub(super) fn gather(literals: &[Equation], groups: &[usize], count: usize) -> Vec<Literals> {
    let mut components = vec![Literals::new(); count];
    literals.iter().zip(groups).for_each(|(literal, group)| components[*group].push(*literal));
    components
}

/// Sorts literals and sides by what no renaming changes, and numbers the variables afresh.
/// The renaming stays in the unifier.
pub(super) fn canonical(bank: &mut Bank, unifier: &mut Unifier, literals: &[Equation]) -> Literals {
    let shape = |term: TermId| {
        let identity = bank.is_ground(term).then_some(term);
        let head = (!term.is_variable()).then(|| bank.head(term));
        (
            bank.size(term),
            head,
            bank.symbol_mask(term),
            bank.variable_mask(term).count_ones(),
            identity,
        )
    };
    let turn = |literal: &Equation| {
        let (left, right) =
            literal.sides(!literal.is_predicate() && shape(literal.right) > shape(literal.left));
        Equation::new(literal.positive, left, right)
    };
    let mut sorted: Literals = literals.iter().map(turn).collect();
    sorted.sort_by_key(|literal| (shape(literal.left), shape(literal.right), literal.positive));
    bank.count(ticks::CANONICAL_COMPONENT.of(sorted.len()));
    unifier.clear();
    sorted.iter_mut().for_each(|literal| *literal = unifier.literal_instance(bank, *literal, 0));
    sorted
}
