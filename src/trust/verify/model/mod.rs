//! Checks a saved model, as its text is written. The text must have a model, and in every model of
//! it each axiom must be true and the goal false.
//!
//! A text of domains and whole tables has just one model, in which the kernel evaluates the
//! problem. Of any other text both things are proved by search.

mod rules;
mod tables;

use std::sync::Arc;
use std::time::Duration;

pub(super) use tables::Reading;

use super::obligation::{Obligation, Outcome, Searcher};
use super::{Verdict, ran_out};
use crate::input::Solution;
use crate::language::evidence::{Checked, NumericModel};
use crate::language::{Formula, Problem, Signature};
use crate::trust::kernel::{self, Refusal};

/// No limit but that of the whole check.
const FOR_EVER: Duration = Duration::from_secs(1 << 30);

/// The signature and the formulas of the text, and what they amount to.
pub(super) fn read(problem: &Problem, solution: &Solution) -> (Signature, Vec<Formula>, Reading) {
    let mut signature = solution.signature().clone();
    signature.share();
    let text: Vec<Formula> = solution.formulas.iter().map(|it| it.formula.clone()).collect();
    let reading = tables::read(problem, &signature, &text);
    (signature, text, reading)
}

pub(super) fn check(problem: &Problem, solution: &Solution, searcher: &Searcher) -> Verdict {
    let (signature, text, reading) = read(problem, solution);
    match reading {
        Reading::Whole { model, rest } => {
            let rest = Problem::posed(&signature, rest, None);
            let has_numbers =
                problem.arithmetic || Problem::posed(&signature, text, None).arithmetic;
            match evaluate(&rest, &model, has_numbers, searcher) {
                Verdict::Bad(_) => Verdict::bad("the text contradicts itself"),
                other => other.and(|| evaluate(problem, &model, has_numbers, searcher)),
            }
        }
        Reading::Contradictory(why) => Verdict::bad(why),
        Reading::Partial(why) => by_search(problem, &signature, text.into(), Some(why), searcher),
        Reading::Other => by_search(problem, &signature, text.into(), None, searcher),
    }
}

pub(super) fn evaluate(
    problem: &Problem,
    model: &NumericModel,
    has_numbers: bool,
    searcher: &Searcher,
) -> Verdict {
    let meter = &mut searcher.meter();
    let checked = if has_numbers || problem.arithmetic {
        match kernel::evaluate_numeric(problem, model, meter)
            .map(|rest| Some(searcher.decide(&rest?, FOR_EVER)))
        {
            Ok(None | Some(Outcome::Follows)) => Ok(Checked::Wholly),
            Ok(Some(Outcome::Countermodel)) => {
                return Verdict::bad("a formula about all numbers is false in it");
            }
            Ok(_) => Ok(Checked::No("a formula about all numbers could not be proved of it")),
            Err(refusal) => Err(refusal),
        }
    } else {
        kernel::finite_model_within(problem, &tables::finite(model), u64::MAX, meter)
    };
    match checked {
        Ok(Checked::Wholly) => Verdict::Good,
        Ok(Checked::No(why)) => Verdict::unknown(why),
        Err(Refusal::Model(why) | Refusal::Step(_, why)) => Verdict::bad(why),
        Err(Refusal::Stopped(stop)) => Verdict::unknown(ran_out(stop)),
    }
}

/// `gap` says what the text leaves out, if it is domains and tables but for that.
fn by_search(
    problem: &Problem,
    signature: &Signature,
    text: Arc<[Formula]>,
    gap: Option<String>,
    searcher: &Searcher,
) -> Verdict {
    let axioms = || problem.axioms().map(|input| input.formula.clone());
    let together = Obligation {
        premises: text.iter().cloned().chain(axioms()).collect(),
        conclusion: problem.goal().unwrap_or(Formula::Truth(false)),
        is_decisive: false,
    };
    match searcher.settle(signature, &[together])[0] {
        Outcome::Countermodel => {}
        Outcome::Follows => return Verdict::bad("no model of the text is a model of the problem"),
        _ => return Verdict::unknown("no model of both the text and the problem was found"),
    }
    let wanted = axioms().chain(problem.goal().map(Formula::negation));
    let obligations: Vec<_> =
        wanted.flat_map(|one| Obligation::of_conjuncts(&text, &one, true)).collect();
    let outcomes = searcher.settle(signature, &obligations);
    match (outcomes.contains(&Outcome::Countermodel), gap) {
        (true, Some(gap)) => {
            Verdict::bad(format!("{gap}, and the problem depends on what is left out"))
        }
        (true, None) => {
            Verdict::unknown("the text has several models, and not all are models of the problem")
        }
        _ if outcomes.iter().all(|outcome| *outcome == Outcome::Follows) => Verdict::Good,
        _ => Verdict::unknown("the problem's formulas were not all proved from the text"),
    }
}
