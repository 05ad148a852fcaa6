//! What a run gives back.

use std::fmt;

use super::{Error, Problem, Prover, Strategy};
use crate::control::budget::{Statistics, Stop, with_stack_for};
use crate::language::evidence::{self, Answer, Evidence};
use crate::output::{Format, Model, Report, Solved, Status, Step};
use crate::portfolio::{Conclusion, Undecided};

/// How far the kernel vouches for an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Checked {
    /// Every step of the proof, every formula in the model, or the whole saturation.
    Wholly,
    /// All but the translation into first-order logic, whose steps have these positions in
    /// [`Outcome::proof`]. Without a proof, the list is empty.
    Except(Vec<usize>),
    /// Not at all, for this reason.
    No(String),
}

/// The result of [`Prover::prove`]: a status, and the evidence for it.
#[must_use]
pub struct Outcome {
    pub(super) problem: Problem,
    status: Status,
    answer: Option<Answer>,
    faults: Vec<String>,
    statistics: Statistics,
}

pub(crate) fn status_of(stop: Stop) -> Status {
    match stop {
        Stop::Ticks => Status::GaveUp,
        Stop::Memory => Status::MemoryOut,
        Stop::Deadline => Status::Timeout,
        Stop::Cancelled => Status::User,
    }
}

impl Outcome {
    pub(super) fn new(problem: Problem, conclusion: Conclusion) -> Outcome {
        let Conclusion { result, faults, statistics } = conclusion;
        let evidence = result.as_ref().map(|answer| &answer.evidence);
        let status = match (evidence, problem.logic().has_goal()) {
            (Ok(Evidence::Proof(_)), true) => Status::Theorem,
            (Ok(Evidence::Proof(_)), false) => Status::Unsatisfiable,
            (Ok(_), true) => Status::CounterSatisfiable,
            (Ok(_), false) => Status::Satisfiable,
            (Err(_), _) if !faults.is_empty() => Status::Error,
            (Err(Undecided::Stopped(stop)), _) => status_of(*stop),
            (Err(Undecided::GaveUp), _) => Status::GaveUp,
        };
        Outcome { problem, status, answer: result.ok(), faults, statistics }
    }

    /// How the run ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// How far the answer was checked, if there is one.
    pub fn checked(&self) -> Option<Checked> {
        self.with_solved(|solved| match (&solved.answer.checked, solved.unchecked()) {
            (evidence::Checked::No(reason), _) => Checked::No((*reason).into()),
            (_, Some(steps)) => Checked::Except(steps),
            (_, None) => Checked::Wholly,
        })
    }

    /// The strategy that finds the same answer again.
    pub fn strategy(&self) -> Option<Strategy> {
        self.answer.as_ref().map(|answer| Strategy(answer.strategy.clone()))
    }

    /// The refutation, if the status is `Theorem` or `Unsatisfiable`. Parents come before their
    /// children, and the last step is `$false`.
    pub fn proof(&self) -> Option<Vec<Step>> {
        self.with_solved(|solved| Some(Step::all(solved, solved.proof()?)))?
    }

    /// The finite model, if that is the evidence; or any model of a problem that is not first-order,
    /// such as an SMT-LIB script.
    pub fn model(&self) -> Option<Model> {
        self.with_solved(|solved| match &solved.answer.evidence {
            Evidence::FiniteModel(model) => Some(Model::of(solved.problem, model)),
            Evidence::SourceModel(model) => Some(Model::of_source(model)),
            _ => None,
        })?
    }

    /// The model with numbers of a first-order problem, if that is the evidence. A numeric sort has no
    /// domain, and a table's default may be a rule over its arguments, in ordinary notation.
    pub fn numeric_model(&self) -> Option<Model> {
        self.with_solved(|solved| match &solved.answer.evidence {
            Evidence::NumericModel(found) => Some(Model::of_numeric(solved.problem, &found.model)),
            _ => None,
        })?
    }

    /// The names of the input formulas that the proof uses, but for the goals.
    pub fn axioms_used(&self) -> Vec<&str> {
        self.with_solved(Solved::axioms_used).unwrap_or_default()
    }

    /// Whether the proof does without the goal, so that the axioms would prove anything.
    pub fn has_contradictory_axioms(&self) -> bool {
        self.with_solved(Solved::has_contradictory_axioms).unwrap_or_default()
    }

    /// For a proved `question`, tuples of TPTP terms of which at least one answers it.
    pub fn answers(&self) -> Vec<Vec<String>> {
        self.all_answers().into_iter().next().unwrap_or_default()
    }

    /// Every answer that [`Prover::answers`] has led to, each in the form of
    /// [`Outcome::answers`].
    pub fn all_answers(&self) -> Vec<Vec<Vec<String>>> {
        self.with_solved(Solved::answers).unwrap_or_default()
    }

    /// Each rejection by the kernel, and each panic of a search. These are faults of the prover.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// The counters of all searches together. Their names may change between releases.
    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.statistics.iter().collect()
    }

    /// The status and the evidence, as the command line prints them. A format that cannot express
    /// the evidence gives the status alone; [`Outcome::try_render`] says why.
    pub fn render(&self, format: Format) -> String {
        self.try_render(format)
            .unwrap_or_else(|_| Report::bare(self.problem.name(), self.status).brief(format))
    }

    /// As [`Outcome::render`], but it is an `Inappropriate` error if the format cannot express the
    /// evidence. A textbook calculus has the limits of [`Prover::new`]; [`Prover::render`] sets others.
    pub fn try_render(&self, format: Format) -> Result<String, Error> {
        Prover::new().render(self, format)
    }

    pub(crate) fn report(&self) -> Report<'_> {
        Report {
            name: self.problem.name(),
            status: self.status,
            solved: self.answer.as_ref().map(|answer| Solved::new(self.problem.logic(), answer)),
            messages: &self.faults,
            statistics: Some(&self.statistics),
        }
    }

    fn with_solved<'a, T>(&'a self, work: impl FnOnce(Solved<'a>) -> T) -> Option<T> {
        let solved = self.report().solved?;
        Some(with_stack_for(solved.problem.depth_limit(), || work(solved)))
    }
}

impl Drop for Outcome {
    fn drop(&mut self) {
        if let Some(answer) = self.answer.take() {
            let depth = Solved::new(self.problem.logic(), &answer).problem.depth_limit();
            with_stack_for(depth, || drop(answer));
        }
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome").field("status", &self.status).finish_non_exhaustive()
    }
}
