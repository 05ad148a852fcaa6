//! The processes of a batch where there is no `fork`. Each runs the batch's own command again, and
//! learns from its environment which problem is its own.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use super::Ended;

const ASSIGNMENT: &str = "ELENCH_PROBLEM_OF_BATCH";

/// A child's place among those started, what it printed, and how long it took.
type Report = (usize, io::Result<Output>, Duration);

pub(in crate::cli) struct Children<'a> {
    started: Vec<&'a Path>,
    running: usize,
    channel: (Sender<Report>, Receiver<Report>),
}

impl<'a> Children<'a> {
    /// Whether a child starts with what this process has read.
    pub(in crate::cli) const INHERIT: bool = false;

    pub(in crate::cli) fn new() -> Self {
        Children { started: Vec::new(), running: 0, channel: channel() }
    }

    /// The problem, if this process was started as a child.
    pub(in crate::cli) fn assignment() -> Option<PathBuf> {
        env::var_os(ASSIGNMENT).map(PathBuf::from)
    }

    pub(in crate::cli) fn count(&self) -> usize {
        self.running
    }

    /// Says whether this process is now the child, which it never is.
    pub(in crate::cli) fn start(&mut self, problem: &'a Path) -> io::Result<bool> {
        let (start, mut command) = (Instant::now(), Command::new(env::current_exe()?));
        command.args(env::args_os().skip(1)).env(ASSIGNMENT, problem).stdin(Stdio::null());
        let (place, sender) = (self.started.len(), self.channel.0.clone());
        thread::Builder::new()
            .spawn(move || sender.send((place, command.output(), start.elapsed())))?;
        self.started.push(problem);
        self.running += 1;
        Ok(false)
    }

    /// Waits for one of the children, of which there must be some, to end.
    pub(in crate::cli) fn wait_for_one(&mut self) -> io::Result<Ended<'a>> {
        let (place, output, time) = self.channel.1.recv().map_err(io::Error::other)?;
        self.running -= 1;
        Ok(Ended { problem: self.started[place], output: output?, time })
    }
}
