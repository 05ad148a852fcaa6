//! The commands that work on one problem. Each ends the process without dropping anything.

use std::time::Instant;

use super::arguments::{Prove, Source};
use super::ending::{self, Manner};
use super::session::{Session, manner_for};
use super::watchdog;
use crate::Status;
use crate::api::status_of;
use crate::budget::{Meter, Stop, with_stack_for};
use crate::clausify::{ClauseCache, Selected};
use crate::logic::Role;
use crate::report::{Report, tstp};
use crate::strategy::Strategy;

pub(super) fn prove(arguments: &Prove, start: Instant) -> ! {
    let Prove { source: Source { file, run }, cores, search, format, quiet, stats } = arguments;
    let manner = Manner { format: *format, statistics: *stats, ..manner_for(file) };
    let session = Session::open(file, run, manner, start);
    let outcome = session
        .prover(cores.count())
        .engine(search.engine)
        .strategy(search.strategy.clone())
        .check_answers(!search.no_check)
        .plain_proof(search.plain_proof)
        .prove(&session.problem);
    let whole = outcome.report();
    let report = Report {
        status: cause_of(whole.status),
        solved: whole.solved.filter(|_| !quiet),
        statistics: whole.statistics.filter(|_| *stats),
        ..whole
    };
    ending::finish(&report.render(*format), ending::exit_code(report.status))
}

/// A signal cancels the searches, which cannot tell whether it was a user's or a timer's.
fn cause_of(status: Status) -> Status {
    watchdog::signalled().filter(|_| status == Status::User).unwrap_or(status)
}

fn stopped(stop: Stop) -> ! {
    ending::without_answer(cause_of(status_of(stop)), &[])
}

fn meter(session: &Session) -> Meter {
    let settings = session.prover(1).starting_now();
    Meter::new(u64::MAX, settings.bytes, settings.interrupt)
}

pub(super) fn clausify(Source { file, run }: &Source, start: Instant) -> ! {
    let session = Session::open(file, run, manner_for(file), start);
    let problem = session.problem.logic();
    let selected = problem.inputs.iter().enumerate().map(|(formula, input)| {
        let from_goal = input.role.is_goal() || input.role == Role::NegatedConjecture;
        Selected { formula, from_goal, level: 0 }
    });
    let selected: Vec<Selected> = selected.collect();
    with_stack_for(problem.depth_limit(), || {
        let (cache, naming) = (ClauseCache::new(problem), Strategy::default().general.naming);
        let set = cache.clause_set(problem, &selected, naming, &mut meter(&session));
        let set = set.unwrap_or_else(|stop| stopped(stop));
        let role = |from_goal| if from_goal { "negated_conjecture" } else { "axiom" };
        let clauses: Vec<_> = set.members.iter().map(|m| (role(m.from_goal), &m.clause)).collect();
        ending::finish(&tstp::clauses(&set.derivation.signature, problem.typed, &clauses), 0)
    })
}
