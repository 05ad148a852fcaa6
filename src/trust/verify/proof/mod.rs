//! Checks a saved refutation. Each formula of the text becomes one or more steps for the kernel.

mod answers;
mod flips;
mod introduced;
mod leaves;
mod matching;
mod names;
mod order;
mod record;
mod strict;
mod translate;
mod unskolemize;
mod witnesses;

use translate::{Origin, Translation};

use super::claim::Basis;
use super::obligation::{Obligation, Outcome, Searcher};
use super::{Remark, Rules, Verdict, ran_out};
use crate::input::Solution;
use crate::language::evidence::{Justification, Proof};
use crate::language::{Problem, Role};
use crate::trust::kernel::{self, Flaw};

/// What is known against the formula at a position of the solution.
struct Objection {
    position: usize,
    /// Whether it shows the formula to be wrong.
    is_decisive: bool,
    why: String,
}

pub(super) fn check(
    problem: &Problem,
    mut solution: Solution,
    rules: Rules,
    searcher: &Searcher,
) -> (Verdict, Basis) {
    let claimed = answers::read(problem, &mut solution);
    let records = record::read_all(&mut solution);
    let inspected = match rules {
        Rules::Strict => strict::inspect(problem, &solution, &records),
        Rules::Lenient => {
            flips::undo(&mut solution.formulas, &records);
            Ok(Vec::new())
        }
    };
    let remark = |objection: &Objection| Remark {
        step: Some(solution.formulas[objection.position].name.to_string()),
        why: objection.why.clone(),
    };
    let mut translation = match inspected {
        Ok(obligations) => {
            let mut all = translate::translate(problem, &solution, &records, &searcher.meter());
            all.obligations.extend(obligations);
            all
        }
        Err(objection) => return (Verdict::Bad(remark(&objection)), Basis::Goal),
    };
    let mut objections = objections(problem, &mut translation, searcher);
    objections.sort_by_key(|objection| (!objection.is_decisive, objection.position));
    objections.dedup_by_key(|objection| objection.position);
    let proof = &translation.proof;
    let verdict = match objections.first() {
        None => answers::check(problem, proof, claimed, searcher),
        Some(first) if first.is_decisive => Verdict::Bad(remark(first)),
        Some(_) => Verdict::Unknown(objections.iter().map(remark).collect()),
    };
    let is_negation = |own: &Justification| {
        let Justification::Leaf(at) = own else { return false };
        problem.inputs.get(*at).is_some_and(|input| input.role == Role::NegatedConjecture)
    };
    let basis = match (rests_on_goal(proof).pop(), descendants(proof, is_negation).pop()) {
        (Some(false), Some(false)) => Basis::Axioms,
        (Some(false), _) => Basis::NegatedConjectures,
        _ => Basis::Goal,
    };
    (verdict, basis)
}

/// For each step, whether it descends from the negated goal.
fn rests_on_goal(proof: &Proof) -> Vec<bool> {
    descendants(proof, |own| matches!(own, Justification::Negate(_)))
}

fn descendants(proof: &Proof, is_root: impl Fn(&Justification) -> bool) -> Vec<bool> {
    let mut rests = Vec::with_capacity(proof.steps.len());
    for step in &proof.steps {
        let inherits = step.justification.parents().iter().any(|parent| rests[parent.index()]);
        rests.push(inherits || is_root(&step.justification));
    }
    rests
}

fn objections(
    problem: &Problem,
    translation: &mut Translation,
    searcher: &Searcher,
) -> Vec<Objection> {
    let Translation { proof, origins, obligations, objections } = translation;
    let (mut obligations, mut objections) =
        (std::mem::take(obligations), std::mem::take(objections));
    for (id, flaw) in kernel::flaws(problem, proof, &mut searcher.meter()) {
        let origin = origins[id.index()];
        let (is_decisive, why) = match flaw {
            Flaw::Broken(why) => (true, why),
            Flaw::Stopped(stop) => {
                (false, format!("{} here, so not every step is checked", ran_out(stop)))
            }
            Flaw::Unproved(_) => {
                let all = Obligation::of_step(proof, id, origin.is_consequence);
                obligations.extend(all.into_iter().map(|one| (one, origin)));
                continue;
            }
        };
        objections.push(Objection { position: origin.position, is_decisive, why });
    }
    // Only a step that comes earlier could take the place of one that is known to be wrong.
    let decisive = objections.iter().filter(|objection| objection.is_decisive);
    if let Some(first) = decisive.map(|objection| objection.position).min() {
        obligations.retain(|(one, origin)| one.is_decisive && origin.position < first);
    }
    let (obligations, origins): (Vec<Obligation>, Vec<Origin>) = obligations.into_iter().unzip();
    for (origin, outcome) in origins.iter().zip(searcher.settle(&proof.signature, &obligations)) {
        let (is_decisive, why) = match outcome {
            Outcome::Follows => continue,
            Outcome::Countermodel => (origin.is_consequence, origin.if_refuted),
            Outcome::Open => {
                (false, "neither a proof nor a countermodel was found within the limits")
            }
        };
        objections.push(Objection { position: origin.position, is_decisive, why: why.into() });
    }
    objections
}
