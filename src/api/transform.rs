//! What is made from a refutation by further searches: textbook proofs and interpolants.

use super::outcome::status_of;
use super::{Checked, Error, Outcome, Problem, Prover};
use crate::control::budget::with_stack_for;
use crate::language::evidence::{Evidence, Proof};
use crate::language::{self, Logic, Printer};
use crate::output::calculi::{self, Refusal};
use crate::output::{Format, Report, Status, tstp};
use crate::portfolio::{self, Conclusion, Settings, Undecided};
use crate::transform::textbook::{MOST_LINES, SequentProof};
use crate::transform::{Failure, Refuter, interpolant};

/// The result of [`Prover::interpolate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interpolation {
    /// That of the problem, which has been decided.
    pub status: Status,
    /// With a formula, both implications have been checked wholly.
    pub checked: Checked,
    /// In TPTP. There is none if the goal does not follow.
    pub formula: Option<String>,
}

struct Searches(Settings);

impl Refuter for Searches {
    fn refute(&self, problem: &language::Problem, is_plain: bool) -> Result<Proof, Failure> {
        let (engine, strategy, check, needs_model) = (None, None, true, false);
        let settings = Settings {
            engine,
            strategy,
            check,
            needs_model,
            plain_proof: is_plain,
            ..self.0.clone()
        };
        let solve = || portfolio::solve(&Logic::FirstOrder(problem.clone()), &settings);
        let Conclusion { result, faults, .. } = with_stack_for(problem.depth_limit(), solve);
        match result.map(|answer| answer.evidence) {
            Ok(Evidence::Proof(proof)) => Ok(proof),
            Ok(_) => Err(Failure::Fault("what should be contradictory has a model")),
            Err(_) if !faults.is_empty() => Err(Failure::Fault("a further search failed")),
            Err(Undecided::Stopped(stop)) => Err(Failure::Stopped(stop)),
            Err(Undecided::GaveUp) => Err(Failure::GaveUp),
        }
    }
}

/// `what` was being made, and `limit` is how large it may be.
fn error(failure: Failure, what: &str, limit: &str) -> Error {
    let (status, why) = match failure {
        Failure::Stopped(stop) => (status_of(stop), "a limit of the run was reached first".into()),
        Failure::TooLarge => {
            (Status::Inappropriate, format!("it passes the size limit of {limit}"))
        }
        Failure::Overgrown => {
            (Status::Inappropriate, "the search for one passes its size limit".into())
        }
        Failure::GaveUp => (Status::GaveUp, "a further search gave up".into()),
        Failure::HasNumbers => (Status::Inappropriate, "the formulas used have numbers".into()),
        Failure::Fault(why) => (Status::Error, format!("{why}; this is a fault in elench")),
    };
    Error::new(status, vec![format!("the problem has been proved, but there is no {what}: {why}")])
}

impl Prover {
    /// As [`Outcome::try_render`]. A proof in a textbook calculus takes another search, which has this
    /// prover's limits and may end in the status of one.
    pub fn render(&self, outcome: &Outcome, format: Format) -> Result<String, Error> {
        self.show(&Report { statistics: None, ..outcome.report() }, format, false)
    }

    /// The same as a LaTeX document, for the formats of the textbook calculi.
    pub fn render_latex(&self, outcome: &Outcome, format: Format) -> Result<String, Error> {
        if !format.is_calculus() {
            return Err(Error::inappropriate(
                "only the formats of the textbook calculi have LaTeX",
            ));
        }
        self.show(&Report { statistics: None, ..outcome.report() }, format, true)
    }

    pub(crate) fn show(
        &self,
        report: &Report,
        format: Format,
        is_latex: bool,
    ) -> Result<String, Error> {
        let Some(solved) = report.solved.filter(|_| format.is_calculus()) else {
            let text = report.render(format).map_err(Error::inappropriate)?;
            return Ok(if is_latex { tstp::comments(text.lines()) } else { text });
        };
        let Some(proof) = solved.proof() else {
            let status = report.status;
            return Err(Error::inappropriate(format!(
                "this format is only for proofs, and the status is {status}"
            )));
        };
        if let Some(why) =
            format.obstacle(solved.answer.lowering.is_none().then_some(solved.problem))
        {
            return Err(Error::inappropriate(why));
        }
        let (problem, mut settings) = (solved.problem, self.starting_now());
        settings.interrupt = settings.interrupt.with_margin();
        let searches = Searches(settings);
        let written = with_stack_for(problem.depth_limit() + MOST_LINES, || {
            let sequents = SequentProof::of(problem, proof, &searches, &mut searches.0.meter())?;
            calculi::render(report, (&sequents, &problem.signature), format, is_latex)
        });
        written.map_err(|refusal| match refusal {
            Refusal::Unmade(failure) => error(failure, "proof in this calculus", &calculi::limit()),
            Refusal::Unfit(size) => Error::inappropriate(format!(
                "the proof is too large for LaTeX, with {size}; plain text can hold it"
            )),
        })
    }

    /// A Craig interpolant: a formula that the axioms imply, that implies the conjecture or contradicts
    /// the negated conjectures, and that has only the symbols which the two sides share. It is an error
    /// if a limit is reached, if the problem is not first-order or has no goal, or if the formulas that
    /// its proof uses have numbers.
    pub fn interpolate(&self, problem: &Problem) -> Result<Interpolation, Error> {
        let own = problem.first_order("interpolate")?;
        if !own.inputs.iter().any(|input| input.role.marks_goal()) {
            let why = "error: `interpolate` needs a conjecture or a negated conjecture";
            return Err(Error::inappropriate(why));
        }
        let searches = Searches(self.starting_now());
        let outcome = self.prove(problem);
        let (status, report) = (outcome.status(), outcome.report());
        let checked =
            outcome.checked().ok_or_else(|| Error::new(status, outcome.faults().into()))?;
        let Some(proof) = report.solved.and_then(|solved| solved.proof()) else {
            return Ok(Interpolation { status, checked, formula: None });
        };
        let found = with_stack_for(own.depth_limit() + MOST_LINES, || {
            let formula = interpolant::of(own, proof, &searches, &mut searches.0.meter())?;
            Ok(Printer::new(&own.signature, own.typed).formula(&formula).to_string())
        });
        let formula = found.map_err(|failure| {
            let limit = format!("{} clauses", interpolant::MOST_CLAUSES);
            let error = error(failure, "interpolant", &limit);
            Error::new(error.status(), vec![format!("error: {error}")])
        })?;
        Ok(Interpolation { status, checked: Checked::Wholly, formula: Some(formula) })
    }
}
