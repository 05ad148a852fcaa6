//! The one way out of a run. Whichever thread gets here first prints the status and ends the
//! process; the others wait for that. Output is made in full before its first byte is written, so
//! no limit can cut it off.

use std::any::Any;
use std::ffi::c_int;
use std::io::{self, Write};
use std::panic::AssertUnwindSafe;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use super::system::{self, Stream};
use crate::control::budget::Statistics;
use crate::output::{Report, defuse};
use crate::{Format, Status, Strategy};

pub(super) const BAD_INPUT: u8 = 2;
pub(super) const FAULT: u8 = 3;

/// How a command reports an ending that has no answer.
pub(super) struct Manner {
    pub(super) name: String,
    pub(super) format: Format,
    pub(super) statistics: bool,
    pub(super) quiet: bool,
    /// `check` says `Unknown` for every limit.
    pub(super) checking: bool,
}

struct Plan {
    manner: Manner,
    /// Made beforehand, for when nothing can be allocated.
    out_of_memory: String,
    crash: String,
}

/// What the searches have reported so far.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) statistics: Statistics,
    pub(super) faults: Vec<String>,
    pub(super) searches: usize,
    pub(super) strategy: Option<Strategy>,
}

const OPEN: u8 = 0;
const DRAWING: u8 = 1;
const CLAIMED: u8 = 2;
const RESPONDING: u8 = 3;
const ERASE_LINE: &str = "\r\x1b[K";

static GATE: AtomicU8 = AtomicU8::new(OPEN);
static LINE_DRAWN: AtomicBool = AtomicBool::new(false);
static IN_SCRIPT: AtomicBool = AtomicBool::new(false);
static PLAN: OnceLock<Plan> = OnceLock::new();
static TALLY: Mutex<Option<Tally>> = Mutex::new(None);

pub(super) fn with_tally<T>(work: impl FnOnce(&mut Tally) -> T) -> T {
    let mut tally = TALLY.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    work(tally.get_or_insert_default())
}

pub(super) fn exit_code(status: Status) -> u8 {
    use Status::*;
    match status {
        Theorem | Unsatisfiable | CounterSatisfiable | Satisfiable | VerifiedGood => 0,
        Timeout | MemoryOut | GaveUp | User | VerifiedBad | Unknown => 1,
        Inappropriate | SyntaxError | TypeError | InputError | OSError => BAD_INPUT,
        Error => FAULT,
    }
}

/// SAT solvers have exit codes of their own for answers.
pub(super) fn exit_code_in(format: Format, status: Status) -> u8 {
    match (format, exit_code(status)) {
        (Format::Dimacs, 0) if status.is_refuted() => 20,
        (Format::Dimacs, 0) => 10,
        (Format::Dimacs, 1) => 0,
        (_, code) => code,
    }
}

impl Manner {
    fn word_for(&self, status: Status) -> Status {
        if self.checking && exit_code(status) == 1 { Status::Unknown } else { status }
    }

    fn render(&self, status: Status, messages: &[String], counters: Option<&Statistics>) -> String {
        let statistics = counters.filter(|_| self.statistics);
        Report { messages, statistics, ..Report::bare(&self.name, self.word_for(status)) }
            .brief(self.format)
    }
}

/// From here on, a crash or a refused allocation ends with a status line too.
pub(super) fn prepare(manner: Manner) {
    let [out_of_memory, crash] =
        [Status::MemoryOut, Status::Error].map(|status| manner.render(status, &[], None));
    PLAN.get_or_init(|| Plan { manner, out_of_memory, crash });
    system::on_crash(crashed);
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if is_refused_memory(panic.payload()) {
            out_of_memory_now();
        }
        usual_hook(panic);
    }));
}

/// The libraries that map stacks panic when that is refused, with the cause in the message. `errno`
/// would not do: it may be left over from a refusal that was dealt with long ago.
fn is_refused_memory(payload: &dyn Any) -> bool {
    let cause = format!("(os error {})", system::NO_MEMORY);
    payload.downcast_ref::<String>().is_some_and(|message| message.contains(&cause))
}

/// Runs a command, and prints what it gives. A panic still ends with a status line.
pub(super) fn guarded(command: impl FnOnce() -> String) -> ! {
    match std::panic::catch_unwind(AssertUnwindSafe(command)) {
        Ok(output) => finish(&output, 0),
        Err(_) => without_answer(Status::Error, &["error: this is a fault in elench".into()]),
    }
}

extern "C" fn crashed(_signal: c_int) {
    let _ = system::write_all(Stream::Error, b"elench: crashed; this is a fault of ours\n");
    stop(Status::Error, PLAN.get().map_or("", |plan| &plan.crash), FAULT)
}

pub(super) fn out_of_memory_now() -> ! {
    let Some(plan) = PLAN.get() else {
        let _ = system::write_all(Stream::Error, b"elench: out of memory\n");
        finish("", exit_code(Status::MemoryOut))
    };
    let status = Status::MemoryOut;
    stop(status, &plan.out_of_memory, exit_code_in(plan.manner.format, status))
}

/// Ends a run that has no answer. The `messages` say why, on standard error and in the report.
pub(super) fn without_answer(status: Status, messages: &[String]) -> ! {
    messages.iter().for_each(|message| say(message));
    let (statistics, faults) = with_tally(|tally| (tally.statistics.clone(), tally.faults.clone()));
    let status = if faults.is_empty() { status } else { Status::Error };
    let messages = [messages, &faults].concat();
    let output = PLAN.get().map(|plan| plan.manner.render(status, &messages, Some(&statistics)));
    let format = PLAN.get().map(|plan| plan.manner.format).unwrap_or_default();
    stop(status, &output.unwrap_or_default(), exit_code_in(format, status))
}

/// A signal cancels the searches, which cannot tell whether it was a user's or a timer's.
pub(super) fn cause_of(status: Status) -> Status {
    system::signalled().filter(|_| status == Status::User).unwrap_or(status)
}

pub(super) fn failed(error: &crate::Error) -> ! {
    without_answer(cause_of(error.status()), error.messages())
}

/// Ends a command that cannot be carried out as it was given. There is no status line.
pub(super) fn bad_usage(why: &str) -> ! {
    say(&format!("error: {why}"));
    finish("", BAD_INPUT)
}

/// Ends with the `report` of a status that is no answer, or in a script with an error that names it.
fn stop(status: Status, report: &str, code: u8) -> ! {
    let output = match status {
        _ if !is_in_script() => report,
        Status::Error => "(error \"a fault in elench\")\n",
        Status::MemoryOut => "(error \"stopped by the memory limit\")\n",
        Status::Timeout => "(error \"stopped by the time limit\")\n",
        _ => "(error \"stopped by a signal\")\n",
    };
    finish(output, code)
}

/// Prints `output` and exits with `code`, unless another thread is already doing so.
pub(super) fn finish(output: &str, code: u8) -> ! {
    claim(CLAIMED);
    erase_line();
    exit_after(system::write_all(Stream::Output, output.as_bytes()), code)
}

fn claim(gate: u8) {
    let mut patience = 0..2000;
    while let Err(state) = GATE.compare_exchange(OPEN, gate, SeqCst, SeqCst) {
        // Nothing reads that response, and the run must end.
        if state == RESPONDING && patience.next().is_none() {
            system::exit(exit_code(Status::User));
        }
        std::thread::sleep(Duration::from_millis(if state == CLAIMED { 1000 } else { 1 }));
    }
}

fn exit_after(written: io::Result<()>, code: u8) -> ! {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the output: {}", error.kind());
            system::exit(BAD_INPUT)
        }
        _ => system::exit(code),
    }
}

/// From here on, responses are those of SMT-LIB, and an ending that a limit or a fault forces is an error.
pub(super) fn enter_script() {
    erase_line();
    IN_SCRIPT.store(true, SeqCst);
}

pub(super) fn is_in_script() -> bool {
    IN_SCRIPT.load(SeqCst)
}

/// Prints one response of a script, unless the run is ending.
pub(super) fn respond(text: &str) {
    let line = format!("{text}\n");
    claim(RESPONDING);
    match system::write_all(Stream::Output, line.as_bytes()) {
        Ok(()) => GATE.store(OPEN, SeqCst),
        failed => exit_after(failed, exit_code(Status::User)),
    }
}

pub(super) fn is_printing() -> bool {
    GATE.load(SeqCst) == CLAIMED
}

/// Writes a line to standard error, which callers often read together with standard output.
pub(super) fn say(message: &str) {
    erase_line();
    let line = defuse(message.trim_end()) + "\n";
    let _ = system::write_all(Stream::Error, line.as_bytes());
}

/// Replaces the progress line, unless the run is ending.
pub(super) fn draw_line(text: &str) {
    // Wrapping is off meanwhile, so that a narrow terminal still has just one line to erase.
    let line = format!("{ERASE_LINE}\x1b[?7l{text}\x1b[?7h");
    if GATE.compare_exchange(OPEN, DRAWING, SeqCst, SeqCst).is_ok() {
        let _ = system::write_all(Stream::Error, line.as_bytes());
        LINE_DRAWN.store(true, SeqCst);
        GATE.store(OPEN, SeqCst);
    }
}

fn erase_line() {
    if LINE_DRAWN.swap(false, SeqCst) {
        let _ = system::write_all(Stream::Error, ERASE_LINE.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_refusal_of_memory_passes_for_one() {
        let refusal = format!("no stack: {}", io::Error::from_raw_os_error(system::NO_MEMORY));
        assert!(is_refused_memory(&refusal));
        // This leaves `ENOMEM` in `errno`.
        assert!(Vec::<u8>::new().try_reserve(isize::MAX as usize).is_err());
        assert!(!is_refused_memory(&"index out of bounds".to_owned()));
    }
}
