//! The calls that may take long. Each has a thread of its own, while the caller watches for signals.

use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use elench::{Canceller, EliminationMethod, Engine, Format, NormalForm, Prover};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::outcome::Outcome;
use crate::{Problem, raised};

const SIGNALS_EVERY: Duration = Duration::from_millis(20);

const ENGINES: &[(&str, Engine)] = &[
    ("auto", Engine::Auto),
    ("saturation", Engine::Saturation),
    ("herbrand", Engine::Herbrand),
    ("finite-model", Engine::FiniteModel),
    ("induction", Engine::Induction),
    ("bdd", Engine::Bdd),
    ("circuit", Engine::Circuit),
    ("egraph", Engine::Egraph),
    ("ring", Engine::Ring),
];

const METHODS: &[(&str, EliminationMethod)] = &[
    ("auto", EliminationMethod::Auto),
    ("dense-order", EliminationMethod::DenseOrder),
    ("fourier-motzkin", EliminationMethod::FourierMotzkin),
    ("ferrante-rackoff", EliminationMethod::FerranteRackoff),
    ("cooper", EliminationMethod::Cooper),
];

const FORMS: &[(&str, NormalForm)] = &[
    ("nnf", NormalForm::Negation),
    ("cnf", NormalForm::Conjunctive),
    ("dnf", NormalForm::Disjunctive),
    ("prenex", NormalForm::Prenex),
    ("skolem", NormalForm::Skolem),
];

const CALCULI: &[(&str, Format)] = &[
    ("sequent", Format::Sequent),
    ("tableau", Format::Tableau),
    ("natural", Format::Natural),
    ("hilbert", Format::Hilbert),
];

pub(crate) fn chosen<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(own, _)| *own == word).map(|(_, choice)| *choice);
    found.ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|(own, _)| *own).collect();
        PyValueError::new_err(format!(
            "no {what} is called {word:?}; there are {}",
            words.join(", ")
        ))
    })
}

#[derive(FromPyObject)]
pub(crate) struct Settings {
    time_limit: Option<f64>,
    memory_limit: usize,
    cores: usize,
    engine: String,
    strategy: Option<String>,
    answers: usize,
    check: bool,
}

impl Settings {
    fn prover(self) -> PyResult<Prover> {
        let time = self.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let strategy = self.strategy.map(|text| text.parse()).transpose().map_err(raised)?;
        Ok(Prover::new()
            .time_limit(time)
            .memory_limit(self.memory_limit.saturating_mul(1 << 20))
            .cores(self.cores)
            .engine(chosen("engine", &self.engine, ENGINES)?)
            .strategy(strategy)
            .answers(self.answers)
            .check_answers(self.check))
    }
}

/// After a signal the work is cancelled but not awaited, since freeing its memory may take a while.
fn interruptibly<T: Send + 'static>(
    py: Python,
    problem: &Problem,
    settings: Settings,
    work: impl FnOnce(&Prover, &elench::Problem) -> Result<T, elench::Error> + Send + 'static,
) -> PyResult<T> {
    let (canceller, problem, (sender, receiver)) = (Canceller::new(), problem.0.clone(), channel());
    let (prover, receiver) = (settings.prover()?.cancel_on(&canceller), Mutex::new(receiver));
    std::thread::Builder::new().spawn(move || drop(sender.send(work(&prover, &problem))))?;
    loop {
        match py.detach(|| receiver.lock().map(|it| it.recv_timeout(SIGNALS_EVERY)).ok()) {
            Some(Ok(result)) => return result.map_err(raised),
            Some(Err(RecvTimeoutError::Timeout)) => {
                py.check_signals().inspect_err(|_| canceller.cancel())?
            }
            _ => return Err(PyRuntimeError::new_err("this is a fault in elench")),
        }
    }
}

#[pyfunction]
pub(crate) fn prove(py: Python, problem: &Problem, settings: Settings) -> PyResult<Outcome> {
    interruptibly(py, problem, settings, |prover, problem| Ok(Outcome(prover.prove(problem))))
}

type Objection = (Option<String>, String);

#[pyfunction]
pub(crate) fn check(
    py: Python,
    problem: &Problem,
    solution: Vec<u8>,
    strict: bool,
    settings: Settings,
) -> PyResult<(String, Vec<Objection>)> {
    let verdict = interruptibly(py, problem, settings, move |prover, problem| match strict {
        true => prover.check_strictly(problem, solution),
        false => prover.check(problem, solution),
    })?;
    let objections = verdict.objections.into_iter().map(|it| (it.step, it.reason));
    Ok((verdict.status.to_string(), objections.collect()))
}

#[pyfunction]
pub(crate) fn clausify(
    py: Python,
    problem: &Problem,
    settings: Settings,
) -> PyResult<(String, bool)> {
    interruptibly(py, problem, settings, Prover::clausify).map(|it| (it.text, it.is_lossy))
}

#[pyfunction]
pub(crate) fn eliminate(
    py: Python,
    problem: &Problem,
    method: &str,
    settings: Settings,
) -> PyResult<String> {
    let method = chosen("method", method, METHODS)?;
    interruptibly(py, problem, settings, move |prover, problem| prover.eliminate(problem, method))
}

#[pyfunction]
pub(crate) fn normalize(
    py: Python,
    problem: &Problem,
    form: &str,
    settings: Settings,
) -> PyResult<String> {
    let form = chosen("normal form", form, FORMS)?;
    interruptibly(py, problem, settings, move |prover, problem| prover.normalize(problem, form))
}

#[pyfunction]
pub(crate) fn interpolate(
    py: Python,
    problem: &Problem,
    settings: Settings,
) -> PyResult<Option<String>> {
    interruptibly(py, problem, settings, Prover::interpolate).map(|found| found.formula)
}

/// Proves the problem again, so that an outcome from a pickle has these proofs too. Gives that status as well.
#[pyfunction]
pub(crate) fn textbook(
    py: Python,
    problem: &Problem,
    calculus: &str,
    latex: bool,
    settings: Settings,
) -> PyResult<(Option<String>, String)> {
    let format = chosen("calculus", calculus, CALCULI)?;
    let render = if latex { Prover::render_latex } else { Prover::render };
    interruptibly(py, problem, settings, move |prover, problem| {
        let mut outcome = prover.prove(problem);
        // A strategy of an earlier release may search in vain.
        if !outcome.status().is_refuted() {
            outcome = prover.clone().strategy(None).prove(problem);
        }
        let is_proved = outcome.status().is_refuted();
        Ok((
            is_proved.then(|| render(prover, &outcome, format)).transpose()?,
            outcome.status().to_string(),
        ))
    })
}

#[pyfunction]
pub(crate) fn evaluate(
    py: Python,
    problem: &Problem,
    model: String,
    expression: String,
    settings: Settings,
) -> PyResult<String> {
    interruptibly(py, problem, settings, move |prover, problem| {
        prover.evaluate(problem, model, &expression)
    })
}
