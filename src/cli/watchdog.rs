//! Holds the process to its limits, whatever the other threads are doing, and draws the progress
//! line. An answer never waits for it.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::{Duration, Instant};

use super::ending;
use super::memory::MEGABYTE;
use super::system::{self, Gauge, signalled};
use crate::{Canceller, Status};

/// The time that stopped searches get to report their counters.
const GRACE: Duration = Duration::from_millis(40);
/// The time that the reader of our output gets to take the rest of it after a signal.
const PRINTING_GRACE: Duration = Duration::from_secs(2);
const LONGEST_NAP: Duration = Duration::from_millis(20);
const SHORTEST_NAP: Duration = Duration::from_micros(250);
/// More than a core can fill, so that no nap lasts past the memory limit.
const BYTES_PER_MICROSECOND: usize = 8 << 10;
const REDRAW: Duration = Duration::from_millis(200);

#[derive(Clone)]
pub(super) struct Watchdog {
    pub(super) start: Instant,
    pub(super) deadline: Option<Instant>,
    pub(super) bytes: usize,
    pub(super) canceller: Canceller,
}

impl Watchdog {
    pub(super) fn spawn(&self) {
        system::watch_signals();
        let watchdog = self.clone();
        if thread::Builder::new().stack_size(128 << 10).spawn(move || watchdog.watch()).is_err() {
            ending::out_of_memory_now();
        }
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        // In a script, each search keeps its own time.
        let deadline = self.deadline.filter(|_| !ending::is_in_script());
        deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    fn watch(&self) {
        let gauge = Gauge::open();
        let on_terminal = io::stderr().is_terminal() && !log::log_enabled!(log::Level::Info);
        let mut drawn = self.start;
        while !ending::is_printing() {
            let resident = gauge.read().resident;
            let timed_out = self.time_left().is_some_and(|left| left.is_zero());
            if resident > self.bytes {
                end(Status::MemoryOut);
            } else if let Some(status) = signalled().or(timed_out.then_some(Status::Timeout)) {
                if !timed_out {
                    self.canceller.cancel();
                }
                thread::sleep(GRACE);
                end(status);
            } else if system::output_is_abandoned() {
                end(Status::User);
            } else if on_terminal && !ending::is_in_script() && drawn.elapsed() >= REDRAW {
                drawn = Instant::now();
                self.draw(resident);
            }
            let room = self.bytes.saturating_sub(resident) / BYTES_PER_MICROSECOND;
            let nap = Duration::from_micros(room as u64).clamp(SHORTEST_NAP, LONGEST_NAP);
            thread::sleep(nap.min(self.time_left().unwrap_or(nap)));
        }
        while signalled().is_none() {
            thread::sleep(LONGEST_NAP);
        }
        thread::sleep(PRINTING_GRACE);
        ending::say("error: interrupted, and nothing reads the rest of the output");
        system::exit(ending::exit_code(Status::User))
    }

    fn draw(&self, resident: usize) {
        let (searches, strategy) = ending::with_tally(|t| (t.searches, t.strategy.clone()));
        // With no search yet, the user may be typing the problem on this very line.
        if searches > 0 || !io::stdin().is_terminal() || resident > 64 * MEGABYTE {
            let doing = strategy
                .map_or("working".into(), |strategy| format!("search {searches}: {strategy}"));
            let seconds = self.start.elapsed().as_secs_f64();
            ending::draw_line(&format!("{seconds:.1} s  {} MB  {doing}", resident / MEGABYTE));
        }
    }
}

fn end(status: Status) {
    if !ending::is_printing() {
        ending::without_answer(status, &[]);
    }
}
