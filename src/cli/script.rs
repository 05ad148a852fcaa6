//! Answers the commands of an SMT-LIB script, each before the next is read. Every `check-sat` is a
//! run of its own, with the whole time limit.

use std::io::{self, Read};

use super::arguments::Prove;
use super::ending::{self, BAD_INPUT, FAULT};
use super::session::STANDARD_INPUT;
use super::watchdog::Watchdog;
use crate::control::budget::Meter;
use crate::input::ReadError;
use crate::input::smtlib::{Commands, Label, Query, Request, Script, Stream};
use crate::language::evidence::{Evidence, SourceModel};
use crate::output::smtlib::{self, string};
use crate::{Engine, Format, Outcome, Problem, Prover, Status};

struct Interpreter<'a> {
    arguments: &'a Prove,
    watchdog: Watchdog,
    script: Script,
    /// The last `check-sat`, while it stands.
    last: Option<Check>,
    /// Of the last `check-sat`, or of an error if there has been one.
    code: u8,
}

struct Check {
    problem: Problem,
    labels: Vec<Label>,
    outcome: Outcome,
    /// Whether a model is one of all that the script has asserted.
    is_whole: bool,
}

pub(super) fn run(commands: Commands, arguments: &Prove, watchdog: Watchdog) -> ! {
    let mut interpreter = Interpreter::new(arguments, watchdog);
    interpreter.answer(commands);
    interpreter.end()
}

/// `first` has been taken from standard input already.
pub(super) fn run_piped(first: Vec<u8>, arguments: &Prove, watchdog: Watchdog) -> ! {
    let mut interpreter = Interpreter::new(arguments, watchdog);
    let mut stream = Stream::new(STANDARD_INPUT, io::Cursor::new(first).chain(io::stdin().lock()));
    while let Some(commands) = stream.next().unwrap_or_else(|error| {
        interpreter.complain(&described(&error));
        None
    }) {
        interpreter.answer(commands);
    }
    interpreter.end()
}

/// On one line.
fn described(error: &ReadError) -> String {
    let first = &error.diagnostics[0];
    let place =
        first.position.as_ref().map(|(file, line, column)| format!("{file}:{line}:{column}: "));
    let hint = first.hint.as_ref().map(|hint| format!("; {hint}"));
    format!("{}{}{}", place.unwrap_or_default(), first.message, hint.unwrap_or_default())
}

impl Check {
    fn word(&self) -> &'static str {
        match self.outcome.status() {
            status if status.is_refuted() => "unsat",
            status if status.is_satisfied() && self.is_whole => "sat",
            _ => "unknown",
        }
    }

    fn model(&self) -> Option<&SourceModel> {
        let Evidence::SourceModel(model) = &self.outcome.report().solved?.answer.evidence else {
            return None;
        };
        Some(model)
    }

    /// The labels of the formulas that the proof uses, as far as `text` takes them.
    fn used(&self, text: impl Fn(&Label) -> Option<&str>) -> String {
        let used =
            self.outcome.report().solved.into_iter().flat_map(|own| own.source_inputs_used());
        format!("({})", used.filter_map(|at| text(&self.labels[at])).collect::<Vec<_>>().join(" "))
    }
}

impl<'a> Interpreter<'a> {
    fn new(arguments: &'a Prove, watchdog: Watchdog) -> Interpreter<'a> {
        ending::enter_script();
        Interpreter { arguments, watchdog, script: Script::default(), last: None, code: 0 }
    }

    fn end(&self) -> ! {
        if self.arguments.stats {
            ending::say(&statistics());
        }
        ending::finish("", self.code)
    }

    fn complain(&mut self, message: &str) {
        self.code = self.code.max(BAD_INPUT);
        ending::respond(&smtlib::error(message));
    }

    fn answer(&mut self, mut commands: Commands) {
        loop {
            // A `reset` turns the option off, but whoever had it on waits for a response.
            let was_chatty = self.script.options.is_on(":print-success");
            let Some(request) = self.script.next(&mut commands) else { return };
            let is_exit = matches!(request, Ok(Request::Exit));
            let is_chatty = self.script.options.is_on(":print-success")
                || was_chatty && matches!(request, Ok(Request::Changed));
            match request
                .map_err(|error| described(&error))
                .and_then(|request| self.response(request))
            {
                Ok(Some(text)) => ending::respond(&text),
                Ok(None) if is_chatty => ending::respond("success"),
                Ok(None) => {}
                Err(message) => self.complain(&message),
            }
            if is_exit {
                self.end();
            }
        }
    }

    fn response(&mut self, request: Request) -> Result<Option<String>, String> {
        Ok(Some(match request {
            Request::Done | Request::Exit => return Ok(None),
            Request::Changed => {
                self.last = None;
                return Ok(None);
            }
            Request::Unsupported => "unsupported".into(),
            Request::Say(text) => text,
            Request::Check(query) => self.check(*query).into(),
            Request::Model(declared) => {
                self.with_model(|model, meter| smtlib::model(model, &declared, meter))?
            }
            Request::Values(terms) => {
                self.with_model(|model, meter| smtlib::values(model, &terms, meter))?
            }
            Request::Core => self
                .after("unsat")?
                .used(|own| if let Label::Named(name) = own { Some(name) } else { None }),
            Request::Assumptions => self
                .after("unsat")?
                .used(|own| if let Label::Assumption(text) = own { Some(text) } else { None }),
            Request::Proof => format!(
                "(proof :format tstp {})",
                string(&self.after("unsat")?.outcome.render(Format::Tstp))
            ),
            Request::Info(keyword) => self.info(&keyword),
        }))
    }

    fn prover(&self) -> Prover {
        let Prove { source, cores, search, .. } = self.arguments;
        let given = Some(source.run.time_limit).filter(|limit| !limit.is_zero());
        let limit = given.into_iter().chain(self.script.options.timeout()).min();
        search.applied_to(self.watchdog.prover(cores.count())).time_limit(limit)
    }

    fn check(&mut self, Query { mut problem, labels, is_partial }: Query) -> &'static str {
        self.last = None;
        problem.path = crate::output::one_line(&self.arguments.source.file.to_string_lossy());
        let problem = Problem::of_query(problem);
        let outcome = self.prover().prove(&problem);
        let check = self.last.insert(Check { problem, labels, outcome, is_whole: !is_partial });
        self.code = match (check.outcome.status(), self.code) {
            (Status::Error, _) => FAULT,
            (_, BAD_INPUT | FAULT) => self.code,
            _ => (check.word() == "unknown").into(),
        };
        check.word()
    }

    fn after(&self, word: &str) -> Result<&Check, String> {
        let last = self.last.as_ref().filter(|check| check.word() == word);
        last.ok_or_else(|| {
            format!("this needs a `check-sat` that said `{word}`, and no change since")
        })
    }

    fn with_model(
        &mut self,
        show: impl FnOnce(&SourceModel, &mut Meter) -> Result<String, String>,
    ) -> Result<String, String> {
        // A saturation shows that there is a model, but gives none.
        for engine in [Engine::Herbrand, Engine::FiniteModel] {
            let Some(check) = Some(self.after("sat")?).filter(|check| check.model().is_none())
            else {
                break;
            };
            let outcome = self.prover().strategy(None).engine(engine).prove(&check.problem);
            if let Some(check) = self.last.as_mut().filter(|_| outcome.status().is_satisfied()) {
                check.outcome = outcome;
            }
        }
        let settings = self.prover().starting_now();
        let model = self
            .after("sat")?
            .model()
            .ok_or("there is a model, but none was found that can be written")?;
        show(model, &mut settings.meter())
    }

    fn info(&self, keyword: &str) -> String {
        let value = match keyword {
            ":name" => string(env!("CARGO_PKG_NAME")),
            ":version" => string(env!("CARGO_PKG_VERSION")),
            ":authors" => string("the elench authors"),
            ":error-behavior" => "continued-execution".into(),
            ":all-statistics" => return statistics(),
            ":reason-unknown" => match self.after("unknown").map(|check| check.outcome.status()) {
                Ok(Status::Timeout) => "timeout".into(),
                Ok(Status::MemoryOut) => "memout".into(),
                Ok(_) => "incomplete".into(),
                // Some clients always ask, so this is no error of the script.
                Err(why) => return smtlib::error(&why),
            },
            _ => return "unsupported".into(),
        };
        format!("({keyword} {value})")
    }
}

fn statistics() -> String {
    let pair = |(name, amount): (&str, u64)| {
        format!(":{} {amount}", name.replace(|c: char| !c.is_alphanumeric(), "-"))
    };
    format!(
        "({})",
        ending::with_tally(|tally| tally.statistics.iter().map(pair).collect::<Vec<_>>().join(" "))
    )
}
