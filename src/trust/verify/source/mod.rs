//! Checks a saved solution of a source problem. The steps in the source language are checked here,
//! and rest on normalisation and lowering; those after `first_order` go to the kernel.

mod model;
mod steps;

pub(super) use model::read as read_model;
use rustc_hash::FxHashMap;
use steps::{Standing, Steps};

use super::claim::{self, Basis, Posed, Shown};
use super::{Form, Searcher, Verdict, proof};
use crate::control::budget::with_stack_for;
use crate::input::{General, GeneralKind, SourceSolution};
use crate::language::Role;
use crate::language::source::SourceProblem;

pub(super) fn check(
    problem: &SourceProblem,
    solution: SourceSolution,
    statuses: &[String],
    searcher: &Searcher,
) -> Verdict {
    let posed = Posed::of(problem.inputs.iter().map(|input| input.role));
    match Form::of(solution.form.as_deref(), solution.formulas.iter().map(|formula| &*formula.role))
    {
        Form::Other => claim::compare(posed, statuses, Shown::Model).and(Form::unchecked),
        Form::Model => match claim::compare(posed, statuses, Shown::Model) {
            Verdict::Good => model::check(problem, &solution, searcher),
            other => other,
        },
        Form::Proof if solution.formulas.is_empty() => {
            Verdict::unknown("the solution has no formulas")
        }
        Form::Proof => {
            let (verdict, uses_goal) =
                with_stack_for(4 * solution.depth, || refutation(problem, solution, searcher));
            let has_negation = problem.inputs.iter().any(|it| it.role == Role::NegatedConjecture);
            let basis = match (uses_goal, has_negation) {
                (true, _) => Basis::Goal,
                (false, true) => Basis::NegatedConjectures,
                (false, false) => Basis::Axioms,
            };
            verdict.and(|| claim::compare(posed, statuses, Shown::Refutation(basis)))
        }
    }
}

/// The names of the formulas that a source cites, in inferences within it too.
fn cited(source: &General) -> Vec<&str> {
    match (source.kind, source.call("inference")) {
        (_, Some([_, _, parents])) => parents.parts.iter().flat_map(cited).collect(),
        (GeneralKind::Colon, _) => cited(&source.parts[0]),
        (GeneralKind::Word | GeneralKind::Value, _) if source.parts.is_empty() => {
            vec![&source.name]
        }
        _ => Vec::new(),
    }
}

fn refutation(
    problem: &SourceProblem,
    mut solution: SourceSolution,
    searcher: &Searcher,
) -> (Verdict, bool) {
    let formulas = &solution.formulas;
    let (mut places, mut parents) = (FxHashMap::default(), Vec::new());
    for (at, formula) in formulas.iter().enumerate() {
        let names =
            formula.source.iter().filter(|source| &*source.name != "unknown").flat_map(cited);
        let Some(own) = names.map(|name| places.get(name).copied()).collect::<Option<Vec<usize>>>()
        else {
            return (
                Verdict::unknown_at(
                    &formula.name,
                    "it cites a formula that does not come before it",
                ),
                true,
            );
        };
        parents.push(own);
        if places.insert(&*formula.name, at).is_some() {
            return (Verdict::bad_at(&formula.name, "its name is used twice"), true);
        }
    }
    let rule = |at: usize| Some(&*formulas[at].source.as_ref()?.call("inference")?.first()?.name);
    let leaves: Vec<usize> =
        (0..formulas.len()).filter(|at| rule(*at) == Some("first_order")).collect();
    // Whatever comes before the first of those is in the source language too.
    let mut is_source: Vec<bool> =
        (0..formulas.len()).map(|at| leaves.first().is_none_or(|first| at < *first)).collect();
    leaves.iter().for_each(|at| is_source[*at] = true);
    for at in (0..formulas.len()).rev() {
        if is_source[at] {
            parents[at].iter().for_each(|parent| is_source[*parent] = true);
        }
    }
    let (own, others): (Vec<usize>, Vec<usize>) =
        (0..formulas.len()).partition(|at| is_source[*at]);
    let (verdict, standings) = Steps::new(problem, &mut solution, searcher).check(&own, &parents);
    let (formulas, rests_on_goal) =
        (&solution.formulas, |at: &usize| standings[*at] == Standing::FromNegatedGoal);
    if let Some(goal) = leaves.iter().find(|at| standings[**at] == Standing::Goal) {
        return (Verdict::bad_at(&formulas[*goal].name, "it assumes the conjecture"), true);
    }
    let is_falsity = |at: &usize| {
        formulas[*at].sentence.body.as_truth() == Some(false) && standings[*at] != Standing::Goal
    };
    let ends_in_falsity = own.iter().any(is_falsity);
    if leaves.is_empty() || others.is_empty() {
        let unfinished = || {
            if ends_in_falsity {
                Verdict::Good
            } else {
                Verdict::bad("it does not derive `$false`")
            }
        };
        return (verdict.and(unfinished), own.iter().any(rests_on_goal));
    }
    let uses_goal = leaves.iter().any(rests_on_goal);
    let first_order = || match solution.first_order_part(&leaves, &others) {
        Some((problem, solution)) => {
            let depth = 2 * problem.depth_limit() + 3 * solution.depth;
            with_stack_for(depth, || {
                proof::check(&problem, solution, super::Rules::Lenient, searcher).0
            })
        }
        None => Verdict::unknown("a step after `first_order` is not first-order"),
    };
    (verdict.and(first_order), uses_goal)
}
