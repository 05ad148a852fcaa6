//! What the commands that read a problem share: logging, the watchdog, the input and the limits.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::Path;
use std::time::Instant;

use log::LevelFilter;

use super::arguments::Run;
use super::ending::{self, Manner, failed};
use super::memory;
use super::watchdog::Watchdog;
use crate::api::refusal;
use crate::input::smtlib::is_script;
use crate::input::{Loaded, Source, Theory};
use crate::output::{one_line, problem_name};
use crate::{Canceller, Format, Problem, Progress, Prover, Reader, Status};

pub(super) const STANDARD_INPUT: &str = "stdin";
/// Piped input may never end; the reader refuses this much in any case.
const MOST_PIPED_BYTES: u64 = 1 << 32;
/// No more white space than this is looked through for a first command.
const LONGEST_BLANK: usize = 1 << 16;

pub(super) struct Session {
    pub(super) problem: Problem,
    watchdog: Watchdog,
}

/// The input of a command, before it is parsed.
pub(super) enum Input {
    Whole(Loaded),
    /// SMT-LIB on standard input, of which these bytes have been taken.
    Stream(Vec<u8>),
}

pub(super) fn is_piped(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Plain TSTP endings, for the problem at `path`.
pub(super) fn manner_for(path: &Path) -> Manner {
    let name =
        if is_piped(path) { STANDARD_INPUT.into() } else { problem_name(&path.to_string_lossy()) };
    Manner { name, format: Format::Tstp, statistics: false, quiet: false, checking: false }
}

fn unreadable(error: &io::Error) -> ! {
    ending::without_answer(
        Status::OSError,
        &[format!("error: cannot read standard input: {error}")],
    )
}

/// With `may_stream`, it stops as soon as what has come shows itself to be SMT-LIB, and says so.
fn read_piped(may_stream: bool) -> (Vec<u8>, bool) {
    if io::stdin().is_terminal() {
        ending::say("Reading standard input until Ctrl-D. See `elench --help`.");
    }
    let (mut bytes, mut stdin) = (Vec::new(), io::stdin().lock().take(MOST_PIPED_BYTES));
    while may_stream && bytes.len() < LONGEST_BLANK && is_script(&bytes).is_none() {
        match stdin.fill_buf().map(<[u8]>::to_vec) {
            Ok(more) if more.is_empty() => return (bytes, false),
            Ok(more) => {
                stdin.consume(more.len());
                bytes.extend(more);
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => unreadable(&error),
        }
    }
    // A zero byte betrays a wide encoding.
    let is_stream = may_stream && is_script(&bytes) == Some(true) && !bytes.contains(&0);
    if !is_stream {
        stdin.read_to_end(&mut bytes).unwrap_or_else(|error| unreadable(&error));
    }
    (bytes, is_stream)
}

pub(super) fn piped_bytes() -> Vec<u8> {
    read_piped(false).0
}

/// Starts the clock's watchdog, and gets the text or ends the process with the reason.
pub(super) fn begin(
    path: &Path,
    run: &Run,
    manner: Manner,
    start: Instant,
    may_stream: bool,
) -> (Watchdog, Input) {
    start_logging(run.verbose);
    ending::prepare(manner);
    let deadline = start.checked_add(run.time_limit).filter(|_| !run.time_limit.is_zero());
    let watchdog = Watchdog { start, deadline, bytes: run.bytes(1), canceller: Canceller::new() };
    memory::fit_allocator_to(watchdog.bytes);
    watchdog.spawn();
    let loaded = match is_piped(path).then(|| read_piped(may_stream)) {
        Some((bytes, true)) => return (watchdog, Input::Stream(bytes)),
        Some((bytes, false)) => Loaded::new(Source::Bytes { name: STANDARD_INPUT, bytes: &bytes }),
        None => Loaded::new(Source::Path(path)),
    };
    (watchdog, Input::Whole(loaded.unwrap_or_else(|error| failed(&refusal(error)))))
}

impl Session {
    pub(super) fn open(path: &Path, run: &Run, manner: Manner, start: Instant) -> Session {
        let is_quiet = manner.quiet;
        let (watchdog, Input::Whole(text)) = begin(path, run, manner, start, false) else {
            unreachable!("no stream was allowed")
        };
        Session::read(Theory::default(), text, run, is_quiet, watchdog)
    }

    /// The problem may open with the includes of the theory.
    pub(super) fn read(
        theory: Theory,
        text: Loaded,
        run: &Run,
        is_quiet: bool,
        watchdog: Watchdog,
    ) -> Session {
        let reader = run.include_dir.iter().fold(Reader::new(), Reader::include_dir);
        let problem =
            reader.read_after(theory, Source::Loaded(&text)).unwrap_or_else(|error| failed(&error));
        let warnings = if is_quiet { problem.certain_warnings() } else { problem.warnings() };
        warnings.iter().for_each(|warning| ending::say(warning));
        log::info!("read the problem in {:.1?}", watchdog.start.elapsed());
        Session { problem, watchdog }
    }

    pub(super) fn prover(&self, cores: usize) -> Prover {
        self.watchdog.prover(cores)
    }
}

impl Watchdog {
    /// A prover with the time and memory that are left.
    pub(super) fn prover(&self, cores: usize) -> Prover {
        Prover::new()
            .time_limit(self.time_left())
            .memory_limit(memory::share_for_searches(self.bytes))
            .cores(cores)
            .cancel_on(&self.canceller)
            .on_progress(follow)
    }
}

fn start_logging(verbosity: u8) {
    let level = [LevelFilter::Warn, LevelFilter::Info, LevelFilter::Debug, LevelFilter::Trace];
    let level = level[usize::from(verbosity).min(level.len() - 1)];
    let mut logger = env_logger::Builder::new();
    logger.filter_level(level).parse_default_env().format(|_, record| {
        ending::say(&format!("{}: {}", record.level().as_str().to_lowercase(), record.args()));
        Ok(())
    });
    logger.init();
}

fn follow(progress: Progress) {
    match progress {
        Progress::Started { number, strategy } => {
            log::info!("search {number}: {strategy}");
            ending::with_tally(|tally| {
                tally.searches += 1;
                tally.strategy = Some(strategy.clone());
            });
        }
        Progress::Ended { statistics } => ending::with_tally(|tally| {
            statistics.iter().for_each(|(name, amount)| tally.statistics.add(name, *amount));
        }),
        Progress::Fault { strategy, message } => {
            let warning = one_line(&format!("warning: {message} (--strategy {strategy})"));
            ending::say(&warning);
            ending::with_tally(|tally| tally.faults.push(warning));
        }
    }
}
