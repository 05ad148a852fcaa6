//! The commands that work on one problem. Each ends the process without dropping anything.

use std::time::Instant;

use super::arguments::{Check, Eliminate, Interpolate, Normalize, Prove, Source};
use super::ending::{self, Manner, bad_usage, cause_of, failed};
use super::script;
use super::session::{Input, STANDARD_INPUT, Session, begin, is_piped, manner_for, piped_bytes};
use crate::input::Theory;
use crate::output::{Report, tstp};
use crate::trust::verify::Rules;
use crate::{Checked, Format, Objection, input};

pub(super) fn prove(arguments: &Prove, theory: Theory, start: Instant) -> ! {
    let Prove { source: Source { file, run }, cores, search, format, latex, quiet, stats } =
        arguments;
    let (may_answer, format) = (format.is_none(), &format.unwrap_or_default());
    if *latex && !format.is_calculus() {
        bad_usage("`--latex` needs `--format` with sequent, tableau, natural or hilbert");
    }
    let manner = Manner { format: *format, statistics: *stats, quiet: *quiet, ..manner_for(file) };
    let (watchdog, text) = match begin(file, run, manner, start, may_answer) {
        (watchdog, Input::Stream(first)) => script::run_piped(first, arguments, watchdog),
        (watchdog, Input::Whole(text)) => (watchdog, text),
    };
    if let Some(commands) = text.commands().filter(|_| may_answer) {
        script::run(commands, arguments, watchdog);
    }
    let session = Session::read(theory, text, run, *quiet, watchdog);
    if let Some(why) = format.obstacle(session.problem.logic().first_order()) {
        bad_usage(&why);
    }
    // Only a model has values to print, and a saturation would give none.
    let prover =
        search.applied_to(session.prover(cores.count())).needing_model(*format == Format::Dimacs);
    let outcome = prover.prove(&session.problem);
    let whole = outcome.report();
    let report = Report {
        status: cause_of(whole.status),
        solved: whole.solved.filter(|_| !quiet),
        statistics: whole.statistics.filter(|_| *stats),
        ..whole
    };
    let output = session.prover(cores.count()).show(&report, *format, *latex);
    let output = output.unwrap_or_else(|error| {
        ending::say(&format!("error: {error}"));
        ending::finish("", ending::exit_code(error.status()))
    });
    ending::finish(&output, ending::exit_code_in(*format, report.status))
}

pub(super) fn clausify(Source { file, run }: &Source, start: Instant) -> ! {
    let session = Session::open(file, run, manner_for(file), start);
    let clauses =
        session.prover(1).clausify(&session.problem).unwrap_or_else(|error| failed(&error));
    if clauses.is_lossy {
        ending::say("warning: these clauses may have a model though the problem has none");
    }
    ending::finish(&clauses.text, 0)
}

pub(super) fn check(arguments: &Check, start: Instant) -> ! {
    let Check { problem, solution, strict, run, cores, quiet } = arguments;
    if is_piped(problem) && is_piped(solution) {
        bad_usage("only one of the problem and the solution can be standard input");
    }
    let session = Session::open(
        problem,
        run,
        Manner { checking: true, quiet: *quiet, ..manner_for(problem) },
        start,
    );
    let piped = is_piped(solution).then(piped_bytes);
    let source = match &piped {
        Some(bytes) => input::Source::Bytes { name: STANDARD_INPUT, bytes },
        None => input::Source::Path(solution),
    };
    let rules = if *strict { Rules::Strict } else { Rules::Lenient };
    let verdict = session.prover(cores.count()).check_source(&session.problem, source, rules);
    let verdict = verdict.unwrap_or_else(|error| failed(&error));
    let remarks =
        verdict.objections.iter().filter(|_| !quiet).map(|Objection { step, reason }| match step {
            Some(step) => format!("Step {step}: {reason}"),
            None => format!("Reason: {reason}"),
        });
    let status = Report::bare(session.problem.name(), verdict.status).brief(Format::Tstp);
    ending::finish(&(status + &tstp::comments(remarks)), ending::exit_code(verdict.status))
}

pub(super) fn eliminate(arguments: &Eliminate, start: Instant) -> ! {
    let Eliminate { source: Source { file, run }, method } = arguments;
    let session = Session::open(file, run, manner_for(file), start);
    let text = session.prover(1).eliminate(&session.problem, *method);
    ending::finish(&text.unwrap_or_else(|error| failed(&error)), 0)
}

pub(super) fn normalize(arguments: &Normalize, start: Instant) -> ! {
    let Normalize { source: Source { file, run }, to } = arguments;
    let session = Session::open(file, run, manner_for(file), start);
    let text = session.prover(1).normalize(&session.problem, *to);
    ending::finish(&text.unwrap_or_else(|error| failed(&error)), 0)
}

pub(super) fn interpolate(arguments: &Interpolate, start: Instant) -> ! {
    let Interpolate { source: Source { file, run }, cores } = arguments;
    let session = Session::open(file, run, manner_for(file), start);
    let found = session.prover(cores.count()).interpolate(&session.problem);
    let found = found.unwrap_or_else(|error| failed(&error));
    let checked = match &found.checked {
        Checked::No(reason) => format!("Checked: no, {reason}"),
        _ => "Checked: wholly, by the kernel".into(),
    };
    let is_typed = session.problem.logic().first_order().is_some_and(|problem| problem.typed);
    let keyword = if is_typed { "tff" } else { "fof" };
    let rest = match &found.formula {
        Some(formula) => format!("{keyword}(interpolant, plain, {formula}).\n"),
        None => tstp::comments(["There is no interpolant, since the goal does not follow."]),
    };
    let status = Report::bare(session.problem.name(), found.status).brief(Format::Tstp);
    ending::finish(&(status + &tstp::comments([checked]) + &rest), 0)
}
