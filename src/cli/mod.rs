//! The command line: arguments, signals, limits and exit codes. This is not part of the library's
//! interface; it is public only so that the binary and the Python package can reach it.

mod arguments;
mod batch;
mod choices;
mod commands;
mod ending;
mod memory;
mod reference;
mod script;
mod session;
mod system;
mod usage;
mod watchdog;

use std::ffi::OsString;
use std::time::Instant;

use arguments::Command;
pub use system::Allocator;

use crate::input::Theory;

/// Runs the command that the process's arguments name, and exits.
pub fn main() -> ! {
    run(std::env::args_os().collect())
}

/// The same with these words, of which the first is the program's name.
pub fn run(words: Vec<OsString>) -> ! {
    let start = Instant::now();
    system::survive_file_size_limit();
    let arguments = usage::arguments(words);
    ending::guarded(|| match &arguments.command {
        None => commands::prove(&arguments.prove, Theory::default(), start),
        Some(Command::Clausify(source)) => commands::clausify(source, start),
        Some(Command::Check(check)) => commands::check(check, start),
        Some(Command::Eliminate(eliminate)) => commands::eliminate(eliminate, start),
        Some(Command::Normalize(normalize)) => commands::normalize(normalize, start),
        Some(Command::Interpolate(interpolate)) => commands::interpolate(interpolate, start),
        Some(Command::Batch(batch)) => batch::run(batch),
        Some(Command::Strategies { json: true }) => reference::strategies_as_json(),
        Some(Command::Strategies { json: false }) => reference::strategies_as_markdown(),
        Some(Command::Completions { shell }) => reference::completions(*shell),
        Some(Command::Man) => reference::man_page().expect("writing to memory cannot fail"),
    })
}
