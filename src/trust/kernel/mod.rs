//! The kernel: accepts or rejects a proof, a model or a saturation.

mod arithmetic;
mod bank;
mod closure;
mod extract;
mod graph;
mod infer;
mod introduce;
mod model;
mod normalise;
pub(crate) mod saturation;
mod schemas;
mod split;
pub(crate) mod standard;
mod steps;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use arithmetic::{evaluate_numeric, numeric_value};
pub(crate) use introduce::skolemized;
pub(crate) use model::{finite_model, finite_model_within};
use steps::Kernel;

use crate::control::budget::{Meter, Stop, with_stack_for};
use crate::language::evidence::{Checked, Evidence, Proof, StepId};
use crate::language::{Formula, Problem, Signature};

/// Why the kernel did not accept something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// A step of a proof breaks a rule.
    Step(StepId, String),
    /// A model is malformed, or makes a formula false.
    Model(String),
    Stopped(Stop),
}

/// What is wrong with one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It breaks a rule of form: nothing could make up for that.
    Broken(String),
    /// It is well formed, and might be true, but its justification does not show that.
    Unproved(String),
    Stopped(Stop),
}

impl From<Stop> for Flaw {
    fn from(stop: Stop) -> Flaw {
        Flaw::Stopped(stop)
    }
}

fn broken<T>(why: impl Into<String>) -> Result<T, Flaw> {
    Err(Flaw::Broken(why.into()))
}

fn unproved<T>(why: impl Into<String>) -> Result<T, Flaw> {
    Err(Flaw::Unproved(why.into()))
}

/// How far the evidence settles the problem.
pub(crate) fn evidence(
    problem: &Problem,
    evidence: &Evidence,
    meter: &mut Meter,
) -> Result<Checked, Refusal> {
    const UNPROVED: Checked = Checked::No("a quantifier ranges over all numbers");
    match evidence {
        Evidence::Proof(found) => proof(problem, found, meter),
        _ if !problem.signature.structures.is_empty() => {
            Ok(Checked::No("it need not respect arrays and datatypes"))
        }
        Evidence::FiniteModel(model) => finite_model(problem, model, meter),
        Evidence::NumericModel(found) => {
            match (evaluate_numeric(problem, &found.model, meter)?, &found.proof) {
                (None, _) => Ok(Checked::Wholly),
                (Some(rest), Some(found)) if proof(&rest, found, meter)? == Checked::Wholly => {
                    Ok(Checked::Wholly)
                }
                _ => Ok(UNPROVED),
            }
        }
        Evidence::SourceModel(_) => Ok(Checked::No("it is a model of another problem")),
        Evidence::Saturation(found) => match saturation::check(problem, &found.set, meter) {
            Ok(remainder) => implication(&remainder, &found.proofs, meter),
            Err(saturation::Gap::Flaw(Flaw::Stopped(stop))) => Err(Refusal::Stopped(stop)),
            Err(_) => Ok(UNCONFIRMED),
        },
        Evidence::Assurance(_) => Ok(Checked::No("the answer comes without evidence")),
    }
}

pub(crate) const UNCONFIRMED: Checked =
    Checked::No("a saturation rests on the calculus being complete");

/// Accepts the proofs that a saturated set implies the rest of its problem.
pub(crate) fn implication(
    remainder: &saturation::Remainder,
    proofs: &[Proof],
    meter: &mut Meter,
) -> Result<Checked, Refusal> {
    let mut proofs = proofs.iter();
    for part in remainder.problems() {
        if proofs.next().map(|found| proof(&part, found, meter)).transpose()?
            != Some(Checked::Wholly)
        {
            return Ok(UNCONFIRMED);
        }
    }
    Ok(Checked::Wholly)
}

fn require_extension(given: &Signature, extended: &Signature) -> Result<(), Flaw> {
    if extended.symbol_count() < given.symbol_count()
        || given.symbols().any(|symbol| given.info(symbol) != extended.info(symbol))
    {
        return broken("its symbols are not the problem's");
    }
    Ok(())
}

/// Accepts a refutation of the problem's axioms and negated goal.
pub(crate) fn proof(
    problem: &Problem,
    proof: &Proof,
    meter: &mut Meter,
) -> Result<Checked, Refusal> {
    match flaws(problem, proof, meter).into_iter().next() {
        Some((id, Flaw::Broken(why) | Flaw::Unproved(why))) => Err(Refusal::Step(id, why)),
        Some((_, Flaw::Stopped(stop))) => Err(Refusal::Stopped(stop)),
        None => Ok(Checked::Wholly),
    }
}

/// The flaws of a proof, in order. An unproved step is taken on trust by those after it; any
/// other flaw ends the list.
pub(crate) fn flaws(problem: &Problem, proof: &Proof, meter: &mut Meter) -> Vec<(StepId, Flaw)> {
    with_stack_for(problem.depth_limit(), || {
        let mut kernel = match Kernel::new(problem, proof, meter) {
            Ok(kernel) => kernel,
            Err(flaw) => return vec![(StepId(0), flaw)],
        };
        let mut flaws = Vec::new();
        for id in (0..proof.steps.len() as u32).map(StepId) {
            flaws.extend(kernel.next().err().map(|flaw| (id, flaw)));
            if let Some((_, Flaw::Broken(_) | Flaw::Stopped(_))) = flaws.last() {
                return flaws;
            }
        }
        let last = StepId(proof.steps.len().saturating_sub(1) as u32);
        let is_false = proof
            .steps
            .last()
            .is_some_and(|step| *step.statement.to_formula() == Formula::Truth(false));
        if !is_false || kernel.is_goal(last) {
            flaws.push((last, Flaw::Broken("the proof stops before `$false` is derived".into())));
        }
        flaws
    })
}

/// Whether two closed formulas differ only by the kernel's fixed equivalences.
pub(crate) fn are_alike(signature: &Signature, one: &Formula, other: &Formula) -> bool {
    one == other
        || graph::are_alike(&mut bank::Bank::new(signature, &mut Meter::unlimited()), one, other)
            == Ok(true)
}
