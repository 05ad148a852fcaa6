//! Clausifies a formula again, and emits the steps that lead to the clauses that the proof uses:
//! definitions, the normal form, narrower scopes, the conjuncts that matter, one Skolemization
//! at a time, and the clauses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Place};
use crate::budget::{Meter, Stop};
use crate::clausify::{NewSymbols, Piece, Stages, as_clause, asserted, renumbered};
use crate::evidence::{InputClause, Justification, Proof, Statement, StepId};
use crate::logic::{Clause, Formula, Quantifier, Term, Variable};

const BYTES_PER_SUBFORMULA: usize = 64;

/// Places the `entries`, which are clauses of one formula.
pub(super) fn spell_out(
    builder: &mut Builder,
    origin: InputClause,
    entries: &[(StepId, &Clause)],
    meter: &mut Meter,
) -> Result<(), Stop> {
    let formula = asserted(builder.problem, origin.formula);
    let source = source(builder, origin.formula, &formula);
    if let Some(Some(clause)) = as_clause(&formula) {
        let ids: Vec<_> = entries.iter().map(|(id, _)| *id).collect();
        extract(builder, source, clause, &ids);
        return meter.spend(100);
    }
    let mut wanted: FxHashMap<&Clause, Vec<StepId>> = FxHashMap::default();
    entries.iter().for_each(|(id, clause)| wanted.entry(clause).or_default().push(*id));
    let mut symbols = NewSymbols::starting_at(origin.first_symbol);
    let Stages { definitions, pieces } = Stages::new(&formula, origin.naming, &mut symbols, meter)?;
    let mut sources = vec![source];
    for definition in &definitions {
        let symbol = definition.atom.head().expect("a name is a predicate");
        sources.push(
            builder
                .proof
                .push(Statement::Formula(definition.whole()), Justification::Define(symbol)),
        );
    }
    for (at, piece) in pieces.into_iter().enumerate() {
        let (mut clauses, mut literals) = (Vec::new(), FxHashSet::default());
        for choice in &piece.choices {
            meter.spend(12 * choice.len() as u64)?;
            if !wanted.is_empty()
                && let Some(clause) = piece.clause(choice)
                && let Some(ids) = wanted.remove(&renumbered(&clause))
            {
                literals.extend(choice.iter().copied());
                clauses.push((clause, ids));
            }
        }
        if !clauses.is_empty() {
            let parents = if at == 0 { sources.clone() } else { vec![sources[at]] };
            let parent =
                skolemize(&mut builder.proof, parents, piece, &|at| literals.contains(&at), meter)?;
            clauses.into_iter().for_each(|(clause, ids)| extract(builder, parent, clause, &ids));
        }
    }
    Ok(())
}

/// The step that states what the input at `position` asserts.
fn source(builder: &mut Builder, position: usize, asserted: &Formula) -> StepId {
    let problem = builder.problem;
    if !problem.inputs[position].role.is_goal() {
        return builder.leaf(position);
    }
    let goals: Vec<_> = problem.goals().map(|goal| builder.leaf(goal)).collect();
    let goal = match goals[..] {
        [only] => only,
        _ => builder
            .proof
            .push(Statement::Formula(asserted.parts()[0].clone()), Justification::Conjoin(goals)),
    };
    builder.proof.push(Statement::Formula(asserted.clone()), Justification::Negate(goal))
}

fn extract(builder: &mut Builder, parent: StepId, clause: Clause, entries: &[StepId]) {
    let numbered = clause.variables().into_iter().zip(0..);
    let mut renaming: Vec<_> =
        numbered.map(|(own, index)| (own, Variable { index, ..own })).collect();
    if renaming.iter().all(|(own, numbered)| own == numbered) {
        renaming.clear();
    }
    let step = builder.proof.push(Statement::Clause(clause), Justification::Extract(parent));
    builder
        .places
        .extend(entries.iter().map(|id| (*id, Place { step, renaming: renaming.clone() })));
}

/// A step without existential quantifiers that has the literals at the needed positions.
/// `parents` state the piece, and the definitions of its names.
pub(crate) fn skolemize(
    proof: &mut Proof,
    parents: Vec<StepId>,
    piece: Piece,
    is_needed: &dyn Fn(u32) -> bool,
    meter: &mut Meter,
) -> Result<StepId, Stop> {
    let mut derive = |formula: &Formula, rule, parents| {
        proof.push(Statement::Formula(formula.clone()), Justification::Normalise { rule, parents })
    };
    let mut last = derive(&piece.normal, "nnf", parents);
    if let Some(miniscoped) = &piece.miniscoped {
        last = derive(miniscoped, "miniscope", vec![last]);
    }
    let whole = piece.miniscoped.unwrap_or(piece.normal);
    let Some(mut formula) = pruned(&whole, is_needed, &mut 0) else { return Ok(last) };
    let mut existential: Vec<Variable> = (formula.subformulas())
        .flat_map(|part| match part {
            Formula::Quantified(Quantifier::Exists, bound, _) => &bound[..],
            _ => &[],
        })
        .copied()
        .collect();
    if !existential.is_empty() && formula != whole {
        last = derive(&formula, "conjuncts", vec![last]);
    }
    // Each Skolemization states the formula again, so variables that do not occur go in one step.
    let occurring: FxHashSet<Variable> = formula.atoms().flat_map(Term::variables).collect();
    let idle: FxHashSet<Variable> =
        existential.extract_if(.., |v| !occurring.contains(v)).collect();
    if !idle.is_empty() {
        formula = without_binders(&formula, &|v| idle.contains(&v));
        last = derive(&formula, "miniscope", vec![last]);
    }
    let size = formula.subformulas().count();
    meter.hold(existential.len() * size * BYTES_PER_SUBFORMULA)?;
    for variable in existential {
        meter.spend(10 * size as u64)?;
        let term = piece.witnesses.apply(&Term::Variable(variable));
        formula = without_binders(&with_witness(&formula, variable, &term), &|v| v == variable);
        let justification = Justification::Skolemize { parent: last, variable, term };
        last = proof.push(Statement::Formula(formula.clone()), justification);
    }
    Ok(last)
}

/// The formula without the conjuncts that have no needed literal. `position` counts literals.
fn pruned(
    formula: &Formula,
    is_needed: &dyn Fn(u32) -> bool,
    position: &mut u32,
) -> Option<Formula> {
    if let Formula::Atom(_) | Formula::Not(_) = formula {
        *position += 1;
        return is_needed(*position - 1).then(|| formula.clone());
    }
    let mut kept: Vec<_> =
        formula.parts().iter().filter_map(|part| pruned(part, is_needed, position)).collect();
    match formula {
        _ if kept.is_empty() => None,
        Formula::Quantified(quantifier, bound, _) => {
            Some(Formula::quantified(*quantifier, bound.clone(), kept.remove(0)))
        }
        Formula::And(_) => Some(Formula::conjunction(kept)),
        _ => Some(Formula::disjunction(kept)),
    }
}

fn without_binders(formula: &Formula, goes: &dyn Fn(Variable) -> bool) -> Formula {
    match formula.map_parts(|part| without_binders(part, goes)) {
        Formula::Quantified(quantifier, mut bound, body) => {
            bound.retain(|variable| !goes(*variable));
            Formula::quantified(quantifier, bound, *body)
        }
        other => other,
    }
}

fn with_witness(formula: &Formula, variable: Variable, term: &Term) -> Formula {
    let Formula::Atom(atom) = formula else {
        return formula.map_parts(|part| with_witness(part, variable, term));
    };
    Formula::Atom(
        atom.replace(&mut |old| (old.as_variable() == Some(variable)).then(|| term.clone())),
    )
}
