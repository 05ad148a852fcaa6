//! Why an input was refused.

use std::fmt;

use crate::Status;

/// Input that cannot be used. It prints as diagnostics that give the cause and the place.
#[derive(Clone, Debug)]
pub struct Error {
    status: Status,
    messages: Vec<String>,
}

impl Error {
    pub(crate) fn new(status: Status, messages: Vec<String>) -> Error {
        Error { status, messages }
    }

    pub(super) fn inappropriate(why: impl Into<String>) -> Error {
        Error::new(Status::Inappropriate, vec![why.into()])
    }

    /// The kind of fault: `SyntaxError`, `TypeError`, `InputError`, `OSError` or `Inappropriate`.
    /// Work that is not a search may also end in the status of a limit, or in `Unknown`.
    pub fn status(&self) -> Status {
        self.status
    }

    /// A diagnostic for each fault, which may have several lines.
    pub fn messages(&self) -> &[String] {
        &self.messages
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.messages[..] {
            [] => self.status.fmt(f),
            _ => f.write_str(&self.messages.join("\n")),
        }
    }
}

impl std::error::Error for Error {}
