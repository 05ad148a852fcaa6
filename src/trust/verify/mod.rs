//! Checks a saved solution from its text, none of which is trusted.
//!
//! A proof is translated into steps for the kernel, and a model into tables. What the kernel cannot
//! follow from the text alone is found again by a search, whose answer goes through the kernel too.

mod claim;
mod model;
mod obligation;
mod proof;
mod saturation;
mod source;
#[cfg(test)]
mod tests;
mod value;

use claim::{Posed, Shown};
pub(crate) use obligation::Searcher;
pub(crate) use value::{Value, value};

use crate::control::budget::{Stop, with_stack_for};
use crate::input::{Block, Solution, Transcript};
use crate::language::{Logic, Problem};

/// Whether a proof must keep the rules of form, besides being valid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    Lenient,
    Strict,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Good,
    /// For a reason that the author would accept.
    Bad(Remark),
    /// What could be settled neither way.
    Unknown(Vec<Remark>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    /// The name of the formula in the solution; none for the solution as a whole.
    pub(crate) step: Option<String>,
    pub(crate) why: String,
}

impl Verdict {
    fn bad(why: impl Into<String>) -> Verdict {
        Verdict::Bad(Remark { step: None, why: why.into() })
    }

    fn unknown(why: impl Into<String>) -> Verdict {
        Verdict::Unknown(vec![Remark { step: None, why: why.into() }])
    }

    fn bad_at(step: &str, why: &str) -> Verdict {
        Verdict::Bad(Remark { step: Some(step.into()), why: why.into() })
    }

    fn unknown_at(step: &str, why: &str) -> Verdict {
        Verdict::Unknown(vec![Remark { step: Some(step.into()), why: why.into() }])
    }

    /// The worse of two verdicts. The second is not sought once the first is bad.
    fn and(self, other: impl FnOnce() -> Verdict) -> Verdict {
        if let Verdict::Bad(_) = self {
            return self;
        }
        match (self, other()) {
            (Verdict::Unknown(these), Verdict::Unknown(those)) => {
                Verdict::Unknown([these, those].concat())
            }
            (first, Verdict::Good) => first,
            (_, second) => second,
        }
    }
}

/// Good only if every solution in the text is, for every status that the text claims.
pub(crate) fn transcript(
    problem: &Logic,
    text: Transcript,
    rules: Rules,
    searcher: &Searcher,
) -> Verdict {
    let Transcript { statuses, solutions, has_answers } = text;
    let start = match &solutions[0] {
        Block::FirstOrder(first) if matches!(Form::of_solution(first), Form::Proof) => {
            Verdict::Good
        }
        _ if has_answers => {
            Verdict::unknown("only the answers of a first-order proof can be checked")
        }
        _ => Verdict::Good,
    };
    solutions.into_iter().fold(start, |so_far, block| {
        so_far.and(|| match (problem, block) {
            (Logic::FirstOrder(problem), Block::FirstOrder(solution)) => {
                let depth = 2 * problem.depth_limit() + 3 * solution.depth;
                with_stack_for(depth, || one(problem, solution, &statuses, rules, searcher))
            }
            (Logic::Source(problem), Block::Source(solution)) => {
                source::check(problem, *solution, &statuses, searcher).and(|| match rules {
                    Rules::Lenient => Verdict::Good,
                    Rules::Strict => {
                        Verdict::unknown("the rules of form are for first-order problems")
                    }
                })
            }
            _ => unreachable!("a text is read against its problem"),
        })
    })
}

/// What a solution is, by the word of its `SZS output` line or else by the roles of its formulas.
enum Form {
    Proof,
    Model,
    Other,
}

impl Form {
    fn of<'a>(word: Option<&str>, mut roles: impl Iterator<Item = &'a str>) -> Form {
        match word.unwrap_or_default() {
            "Saturation" | "Assurance" => Form::Other,
            form if form.ends_with("Model") || form.ends_with("Interpretation") => Form::Model,
            form if form.ends_with("Refutation") || form == "Proof" => Form::Proof,
            _ if roles.any(|role| role == "interpretation" || role.starts_with("fi_")) => {
                Form::Model
            }
            _ => Form::Proof,
        }
    }

    fn of_solution(solution: &Solution) -> Form {
        Form::of(solution.form.as_deref(), solution.formulas.iter().map(|formula| &*formula.role))
    }

    fn unchecked() -> Verdict {
        Verdict::unknown("only a refutation, a model or a first-order saturation can be checked")
    }
}

fn one(
    problem: &Problem,
    solution: Solution,
    statuses: &[String],
    rules: Rules,
    searcher: &Searcher,
) -> Verdict {
    let posed = Posed::of(problem.inputs.iter().map(|input| input.role));
    match Form::of_solution(&solution) {
        Form::Other if solution.form.as_deref() == Some("Saturation") => {
            let claimed = claim::compare(posed, statuses, Shown::Model);
            return claimed.and(|| saturation::check(problem, &solution, searcher));
        }
        Form::Other => return claim::compare(posed, statuses, Shown::Model).and(Form::unchecked),
        // `Satisfiable` may mean that the conjecture is true in it, which is not looked into.
        Form::Model => {
            return match claim::compare(posed, statuses, Shown::Model) {
                Verdict::Good => model::check(problem, &solution, searcher),
                other => other,
            };
        }
        Form::Proof => {}
    }
    if solution.formulas.is_empty() {
        return Verdict::unknown("the solution has no formulas");
    }
    let (verdict, basis) = proof::check(problem, solution, rules, searcher);
    verdict.and(|| claim::compare(posed, statuses, Shown::Refutation(basis)))
}

fn ran_out(stop: Stop) -> &'static str {
    if stop == Stop::Memory { "the memory ran out" } else { "the time ran out" }
}
