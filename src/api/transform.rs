//! A problem in another form.

use super::outcome::status_of;
use super::{Error, Problem, Prover};
use crate::Status;
use crate::control::budget::{Meter, Stop, with_stack_for};
use crate::control::strategy::Strategy;
use crate::engines::elimination::{self, EliminationError, EliminationMethod};
use crate::language::Logic;
use crate::language::evidence::Lowering;
use crate::output::tstp;
use crate::prepare::clausify::{ClauseCache, Selected};
use crate::prepare::lower;

/// The result of [`Prover::clausify`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clauses {
    /// In TPTP.
    pub text: String,
    /// Whether they may have a model though the problem, which is not first-order, has none.
    pub is_lossy: bool,
}

fn stopped(stop: Stop) -> Error {
    Error::new(status_of(stop), Vec::new())
}

impl Prover {
    /// The clauses of the axioms and the negated goal. It is an error if a limit is reached.
    pub fn clausify(&self, problem: &Problem) -> Result<Clauses, Error> {
        let (strategy, meter, lowered) = (Strategy::default(), &mut self.meter(), &mut None);
        let (problem, is_lossy) = match problem.logic() {
            Logic::FirstOrder(problem) => (problem, false),
            Logic::Source(source) => {
                let Lowering { mut problem, is_lossy, .. } =
                    lower::lower(source, &strategy.lowering, meter).map_err(stopped)?;
                problem.signature.spell(None);
                (&*lowered.insert(problem), is_lossy)
            }
        };
        with_stack_for(problem.depth_limit(), || {
            let (cache, selected) = (ClauseCache::new(problem), Selected::all(problem));
            let set = cache.clause_set(problem, &selected, strategy.general.naming, meter);
            let set = set.map_err(stopped)?;
            let role = |from_goal| if from_goal { "negated_conjecture" } else { "axiom" };
            let all: Vec<_> =
                set.members.iter().map(|it| (role(it.from_goal), &it.clause)).collect();
            Ok(Clauses {
                text: tstp::clauses(&set.derivation.signature, problem.typed, &all),
                is_lossy,
            })
        })
    }

    /// The problem in TPTP, with each formula of linear arithmetic replaced by an equivalent without
    /// quantifiers. A formula outside the method's fragment is an `Inappropriate` error.
    pub fn eliminate(&self, problem: &Problem, method: EliminationMethod) -> Result<String, Error> {
        let outside = |why: String| Error::new(Status::Inappropriate, vec![why]);
        let why = "error: `eliminate` takes only first-order problems, with no `$ite` or `$let`";
        let problem = problem.logic().first_order().ok_or_else(|| outside(why.into()))?;
        elimination::eliminate(problem, method, &mut self.meter()).map_err(|error| match error {
            EliminationError::Outside(why) => outside(why),
            EliminationError::Stopped(stop) => stopped(stop),
        })
    }

    fn meter(&self) -> Meter {
        let settings = self.starting_now();
        Meter::new(u64::MAX, settings.bytes, settings.interrupt)
    }
}
