//! The answers to a `question`, read from the proof's instances of its negation.
//!
//! Each clause carries the tuples that it depends on, as if they were answer literals, and each
//! inference instantiates them. Those of the empty clause are the alternatives of the answer.
//! Splitting cuts a variable off from its clause: that leaves a hole, which is filled with the
//! instances that the proof takes of the component.

use std::collections::BTreeSet;

use crate::language::evidence::{Instance, Justification, Proof, Statement, StepId};
use crate::language::{Formula, Term, Variable};

type Tuple = Vec<Term>;

/// Variables from this index up are holes, and those just below it are ones that no clause has.
const FIRST_HOLE: u32 = 1 << 31;
const MOST_ALTERNATIVES: usize = 1000;
const MOST_NESTED_SPLITS: usize = 16;

/// The most symbols of an answer. A proof can double it at every step.
const LARGEST_ANSWER: usize = 100_000;

pub(crate) enum Unread {
    TooLarge,
    /// The proof does not rest on instances of the question.
    NotShown,
}

/// At least one of these tuples answers the question with the `asked` variables, whatever their own
/// variables stand for.
pub(crate) fn tuples(proof: &Proof, asked: &[Variable]) -> Result<Vec<Tuple>, Unread> {
    let negation =
        proof.steps.iter().position(|step| matches!(step.justification, Justification::Negate(_)));
    // The negation normal form numbers the variables in the order of their binders.
    let asked: Vec<_> =
        asked.iter().zip(0..).map(|(one, index)| Variable { index, ..*one }).collect();
    let found = instances(proof, StepId(negation.ok_or(Unread::NotShown)? as u32), &asked, 0)?;
    if found.is_empty() {
        return Err(Unread::NotShown);
    }
    Ok(found.iter().map(|tuple| renumbered(tuple)).collect())
}

fn within_limits(tuples: BTreeSet<Tuple>) -> Result<BTreeSet<Tuple>, Unread> {
    let mut symbols = tuples.iter().flatten().flat_map(Term::subterms);
    let fits = tuples.len() <= MOST_ALTERNATIVES && symbols.nth(LARGEST_ANSWER).is_none();
    drop(symbols);
    if fits { Ok(tuples) } else { Err(Unread::TooLarge) }
}

fn renumbered(tuple: &[Term]) -> Tuple {
    let lowered = |v: Variable| Variable { index: v.index.min(FIRST_HOLE - 1 - v.index), ..v };
    map_variables(tuple, |variable| Some(Term::Variable(lowered(variable))))
}

fn map_variables(tuple: &[Term], mut image: impl FnMut(Variable) -> Option<Term>) -> Tuple {
    tuple.iter().map(|term| term.replace(&mut |part| image(part.as_variable()?))).collect()
}

/// The values that the refutation gives to these universal variables of the formula at `source`.
fn instances(
    proof: &Proof,
    source: StepId,
    variables: &[Variable],
    nesting: usize,
) -> Result<BTreeSet<Tuple>, Unread> {
    let mut carried: Vec<BTreeSet<Tuple>> = vec![BTreeSet::new(); proof.steps.len()];
    carried[source.index()].insert(variables.iter().copied().map(Term::Variable).collect());
    // Each is a variable of a component, with the component's definition.
    let mut holes: Vec<(StepId, Variable)> = Vec::new();
    for (at, step) in proof.steps.iter().enumerate().skip(source.index() + 1) {
        let of = |parent: &StepId| carried[parent.index()].iter();
        let tuples: BTreeSet<Tuple> = match (&step.justification, &step.statement) {
            (Justification::Infer { instances, .. }, _) => (instances.iter())
                .flat_map(|i| {
                    of(&i.parent)
                        .map(|tuple| map_variables(tuple, |v| i.substitution.get(v).cloned()))
                })
                .collect(),
            (Justification::Split { parent, components }, _) => of(parent)
                .map(|tuple| map_variables(tuple, |v| hole(proof, components, v, &mut holes)))
                .collect(),
            (Justification::Extract(parent), Statement::Clause(clause)) => {
                let absent =
                    |v: Variable| Term::Variable(Variable { index: FIRST_HOLE - 1 - v.index, ..v });
                let image = |v| (!clause.variables().contains(&v)).then(|| absent(v));
                of(parent).map(|tuple| map_variables(tuple, image)).collect()
            }
            (other, _) => other.parents().iter().flat_map(of).cloned().collect(),
        };
        carried[at] = within_limits(tuples)?;
    }
    fill(proof, carried.pop().unwrap_or_default(), &holes, nesting)
}

/// The variables of the component that `definition` names.
fn component_variables(proof: &Proof, definition: StepId) -> Vec<Variable> {
    match proof.steps[definition.index()].statement.to_formula().parts() {
        [_, Formula::Quantified(_, bound, _)] => bound.clone(),
        _ => Vec::new(),
    }
}

/// The hole for `variable`, if a component takes it away.
fn hole(
    proof: &Proof,
    components: &[Instance],
    variable: Variable,
    holes: &mut Vec<(StepId, Variable)>,
) -> Option<Term> {
    let found = components.iter().find_map(|Instance { parent, substitution }| {
        let is_image =
            |own: &Variable| substitution.apply(&Term::Variable(*own)) == Term::Variable(variable);
        Some((*parent, component_variables(proof, *parent).into_iter().find(is_image)?))
    })?;
    if !holes.contains(&found) {
        holes.push(found);
    }
    let index = FIRST_HOLE + holes.iter().position(|hole| *hole == found)? as u32;
    Some(Term::Variable(Variable { index, ..variable }))
}

fn fill(
    proof: &Proof,
    mut tuples: BTreeSet<Tuple>,
    holes: &[(StepId, Variable)],
    nesting: usize,
) -> Result<BTreeSet<Tuple>, Unread> {
    let hole_of = |variable: Variable| holes.get(variable.index.checked_sub(FIRST_HOLE)? as usize);
    let first_hole = |tuples: &BTreeSet<Tuple>| {
        tuples.iter().flatten().flat_map(Term::variables).find_map(hole_of)
    };
    while let Some((definition, _)) = first_hole(&tuples) {
        let variables = component_variables(proof, *definition);
        if nesting == MOST_NESTED_SPLITS {
            return Err(Unread::NotShown);
        }
        let values = instances(proof, *definition, &variables, nesting + 1)?;
        if values.is_empty() {
            return Err(Unread::NotShown);
        }
        let filled = |tuple: &Tuple, value: &Tuple| {
            map_variables(tuple, |variable| {
                let (_, own) = hole_of(variable).filter(|(owner, _)| owner == definition)?;
                Some(value[variables.iter().position(|other| other == own)?].clone())
            })
        };
        let all = tuples.iter().flat_map(|tuple| values.iter().map(|value| filled(tuple, value)));
        tuples = within_limits(all.collect())?;
    }
    Ok(tuples)
}
