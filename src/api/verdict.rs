//! Checking a saved solution.

use super::problem::refusal;
use super::{Error, Problem, Prover};
use crate::Status;
use crate::input::{self, Source};
use crate::portfolio::{self, Settings};
use crate::trust::verify::{self, Rules};

/// The result of [`Prover::check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// `VerifiedGood`, `VerifiedBad` or `Unknown`.
    pub status: Status,
    /// The first bad step, or each step that could not be settled.
    pub objections: Vec<Objection>,
}

/// What stands against a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Objection {
    /// The name of the step, unless this is about the solution as a whole.
    pub step: Option<String>,
    /// The reason, in words.
    pub reason: String,
}

impl Prover {
    /// Checks the TSTP text of a proof, a model or a saturation, from this prover or another, within this
    /// prover's limits. It is an error if the text cannot be read.
    pub fn check(&self, problem: &Problem, solution: impl AsRef<[u8]>) -> Result<Verdict, Error> {
        let source = Source::Bytes { name: "solution", bytes: solution.as_ref() };
        self.check_source(problem, source, Rules::Lenient)
    }

    /// As [`Prover::check`], but a proof is also bad if it breaks a rule of form of the TPTP's
    /// derivation verifier or of the ProoVer competition.
    pub fn check_strictly(
        &self,
        problem: &Problem,
        solution: impl AsRef<[u8]>,
    ) -> Result<Verdict, Error> {
        let source = Source::Bytes { name: "solution", bytes: solution.as_ref() };
        self.check_source(problem, source, Rules::Strict)
    }

    pub(crate) fn check_source(
        &self,
        problem: &Problem,
        source: Source,
        rules: Rules,
    ) -> Result<Verdict, Error> {
        let searcher = self.searcher();
        let transcript = input::read_transcript(problem.logic(), source, problem.read_options());
        let (status, remarks) = match verify::transcript(
            problem.logic(),
            transcript.map_err(refusal)?,
            rules,
            &searcher,
        ) {
            verify::Verdict::Good => (Status::VerifiedGood, Vec::new()),
            verify::Verdict::Bad(remark) => (Status::VerifiedBad, vec![remark]),
            verify::Verdict::Unknown(remarks) => (Status::Unknown, remarks),
        };
        let objections = remarks.into_iter().map(|r| Objection { step: r.step, reason: r.why });
        Ok(Verdict { status, objections: objections.collect() })
    }

    pub(super) fn searcher(&self) -> verify::Searcher<'static> {
        let Settings { interrupt, bytes, cores, .. } = self.starting_now();
        let (search, search_source) = (&portfolio::evidence, &portfolio::source_answer);
        verify::Searcher { interrupt, bytes, cores, search, search_source }
    }
}
