//! Turns a search's derivation into a proof that the kernel can check: drops the entries that the
//! refutation does not use, and spells out the clausification of those that it does.

pub(crate) mod answers;
mod clausification;
mod skolemization;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
pub(crate) use skolemization::skolemize;

use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{
    Derivation, Entry, InputClause, Instance, Justification, Proof, Statement, Step, StepId,
};
use crate::language::{Clause, Problem, Substitution, Term, Variable};

pub(crate) fn proof(
    problem: &Problem,
    derivation: &Derivation,
    empty: StepId,
    meter: &mut Meter,
) -> Result<Proof, Stop> {
    let entries = derivation.entries();
    let mut inputs: BTreeMap<_, (InputClause, Vec<(StepId, &Clause)>)> = BTreeMap::new();
    let mut steps = Vec::new();
    for id in used(entries, empty, meter)? {
        match &entries[id.index()] {
            Entry::Input(clause, origin) => {
                let key = (origin.formula, origin.first_symbol, origin.naming);
                inputs.entry(key).or_insert((*origin, Vec::new())).1.push((id, clause));
            }
            Entry::Step(step) => steps.push((id, step)),
        }
    }
    let mut builder = Builder {
        problem,
        proof: Proof { signature: derivation.signature.clone(), steps: Vec::new() },
        leaves: FxHashMap::default(),
        places: FxHashMap::default(),
    };
    for (origin, clauses) in inputs.into_values() {
        clausification::spell_out(&mut builder, origin, &clauses, meter)?;
    }
    // A search may log a definition after a step that mentions its symbol, but it makes the
    // symbols in order.
    steps.sort_by_key(|(_, step)| match step.justification {
        Justification::Define(symbol) => (false, symbol.0),
        _ => (true, 0),
    });
    for (id, step) in steps {
        meter.spend(ticks::REPLAYED_STEP)?;
        builder.copy(id, step);
    }
    builder
        .proof
        .steps
        .truncate(builder.places.get(&empty).map_or(0, |place| place.step.index() + 1));
    Ok(builder.proof)
}

/// The entries that `last` rests on, in order.
fn used(entries: &[Entry], last: StepId, meter: &mut Meter) -> Result<Vec<StepId>, Stop> {
    let mut needed = vec![false; entries.len()];
    let (mut used, mut pending) = (Vec::new(), vec![last]);
    while let Some(id) = pending.pop() {
        meter.spend(1)?;
        if needed.get_mut(id.index()).is_some_and(|mark| !std::mem::replace(mark, true)) {
            used.push(id);
            if let Entry::Step(step) = &entries[id.index()] {
                pending.extend(step.justification.parents());
            }
        }
    }
    used.sort_unstable();
    Ok(used)
}

/// Where an entry of the derivation is in the proof.
struct Place {
    step: StepId,
    /// If the step has other variables than the entry: each of them, with the entry's.
    renaming: Vec<(Variable, Variable)>,
}

struct Builder<'a> {
    problem: &'a Problem,
    proof: Proof,
    leaves: FxHashMap<usize, StepId>,
    places: FxHashMap<StepId, Place>,
}

impl Builder<'_> {
    fn leaf(&mut self, position: usize) -> StepId {
        if let Some(leaf) = self.leaves.get(&position) {
            return *leaf;
        }
        let formula = self.problem.inputs[position].formula.clone();
        let leaf = self.proof.push(Statement::Formula(formula), Justification::Leaf(position));
        self.leaves.insert(position, leaf);
        leaf
    }

    fn copy(&mut self, id: StepId, step: &Step) {
        let mut justification = step.justification.clone();
        match &mut justification {
            Justification::Leaf(position) if matches!(step.statement, Statement::Formula(_)) => {
                let step = self.leaf(*position);
                self.places.insert(id, Place { step, renaming: Vec::new() });
                return;
            }
            Justification::Leaf(_)
            | Justification::Define(_)
            | Justification::Arithmetic(_)
            | Justification::Schema(_) => {}
            Justification::Negate(parent)
            | Justification::Extract(parent)
            | Justification::Skolemize { parent, .. } => *parent = self.exactly(*parent),
            Justification::Conjoin(parents) | Justification::Normalise { parents, .. } => {
                parents.iter_mut().for_each(|parent| *parent = self.exactly(*parent));
            }
            Justification::Infer { instances, .. } => {
                instances.iter_mut().for_each(|i| self.relocate(i))
            }
            Justification::Split { parent, components } => {
                *parent = self.exactly(*parent);
                components.iter_mut().for_each(|component| self.relocate(component));
            }
        }
        let step = self.proof.push(step.statement.clone(), justification);
        self.places.insert(id, Place { step, renaming: Vec::new() });
    }

    /// Points an instance at its parent's step. A parent that has none, by a fault of the search,
    /// is left for the kernel to refuse.
    fn relocate(&self, instance: &mut Instance) {
        let Some(place) = self.places.get(&instance.parent) else {
            instance.parent = StepId(u32::MAX);
            return;
        };
        instance.parent = place.step;
        if !place.renaming.is_empty() {
            let image = |v| instance.substitution.get(v).cloned().unwrap_or(Term::Variable(v));
            instance.substitution =
                place.renaming.iter().map(|(own, v)| (*own, image(*v))).collect();
        }
    }

    /// A step that states the entry with the entry's own variables.
    fn exactly(&mut self, id: StepId) -> StepId {
        let mut instance = Instance::unchanged(id);
        self.relocate(&mut instance);
        match self.proof.steps.get(instance.parent.index()) {
            Some(Step { statement: Statement::Clause(clause), .. })
                if instance.substitution != Substitution::default() =>
            {
                let renamed = Statement::Clause(instance.substitution.apply_to_clause(clause));
                let step = self.proof.push(
                    renamed,
                    Justification::Infer { rule: "rename", instances: vec![instance] },
                );
                self.places.insert(id, Place { step, renaming: Vec::new() });
                step
            }
            _ => instance.parent,
        }
    }
}
