//! SMT-LIB scripts. Commands are read one at a time, and what they assert is in the source language.

mod binders;
mod declarations;
mod environment;
mod expression;
mod options;
mod overloads;
mod script;
mod sorts;
mod stream;
mod terms;
mod theories;

use std::sync::Arc;

pub(crate) use expression::Commands;
pub(crate) use script::{Label, Query, Request, Script};
pub(crate) use stream::Stream;

use super::diagnostic::{Fault, ReadStatus};
use super::file::File;
use crate::control::budget::Interrupt;
use crate::language::source::SourceProblem;

/// Whether a text that begins like this is a script; none if that cannot be told yet.
pub(crate) fn is_script(start: &[u8]) -> Option<bool> {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    start.trim_ascii_start().first().map(|first| b"(;".contains(first))
}

/// The problem of a script's one `check-sat`, or of its end if it has none, and warnings.
pub(super) fn read(
    file: &Arc<File>,
    interrupt: &Interrupt,
) -> Result<(SourceProblem, Vec<Fault>), Fault> {
    let (mut script, mut commands) = (Script::default(), Commands::new(file.clone()));
    let (mut query, mut warnings) = (None, Vec::new());
    while let Some(command) = commands.next().transpose()? {
        interrupt.check()?;
        let root = command.root();
        match script.run(root)? {
            Request::Check(_) if query.is_some() => {
                let fault =
                    root.fault(ReadStatus::InputError, "a problem has just one `check-sat`");
                return Err(fault.hint("without `--format`, the command `elench` answers each"));
            }
            Request::Check(own) => query = Some(*own),
            Request::Unsupported => {
                warnings.push(root.fault(ReadStatus::InputError, "this has no effect"))
            }
            Request::Exit => break,
            _ => {}
        }
    }
    Ok((query.unwrap_or_else(|| script.query(Vec::new())).problem, warnings))
}
