//! Errors and warnings, shown as a compiler shows them: the place, the line with a mark, a hint.

use std::fmt;

use annotate_snippets::{Level, Renderer, Snippet};

use super::file::Place;
use crate::control::budget::Stop;
use crate::language::print::{breaks_text, joined};

/// Why an input was not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReadStatus {
    SyntaxError,
    TypeError,
    InputError,
    OsError,
    Inappropriate,
    /// The interrupt came first.
    Stopped(Stop),
}

/// One error or warning. It displays as several lines, with no newline after the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    /// The cause, in one line.
    pub(crate) message: String,
    /// The file, line and column, counted from 1 in characters.
    pub(crate) position: Option<(String, usize, usize)>,
    pub(crate) hint: Option<String>,
    rendered: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ReadError {
    /// That of the first error.
    pub(crate) status: ReadStatus,
    /// At least one, in the order of the input.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        joined(&self.diagnostics, "\n\n").fmt(f)
    }
}

impl std::error::Error for ReadError {}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> ReadError {
        ReadError { status: fault.status(), diagnostics: vec![fault.into_error()] }
    }
}

/// An error or warning before it is rendered. Boxed, since every level of a recursion returns one.
#[derive(Clone, Debug)]
pub(super) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    status: ReadStatus,
    message: String,
    place: Option<Place>,
    other: Option<(Place, &'static str)>,
    hint: Option<String>,
    in_any_dialect: bool,
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        Fault::new(ReadStatus::Stopped(stop), "reading was interrupted")
    }
}

impl Fault {
    pub(super) fn new(status: ReadStatus, message: impl Into<String>) -> Fault {
        let (message, (place, other, hint, in_any_dialect)) = (message.into(), Default::default());
        Fault(Box::new(Details { status, message, place, other, hint, in_any_dialect }))
    }

    /// For valid input of a kind that is not handled.
    pub(super) fn unsupported(construct: &str) -> Fault {
        Fault::new(ReadStatus::Inappropriate, format!("elench does not handle {construct}")).hint(
            "it reads the classical dialects of the TPTP, from CNF to TH1, SMT-LIB, DIMACS and AIGER",
        )
    }

    /// Says that the reader of the source language does not handle it either.
    pub(super) fn in_any_dialect(mut self) -> Fault {
        self.0.in_any_dialect = true;
        self
    }

    pub(super) fn may_pass_as_source(&self) -> bool {
        self.0.status == ReadStatus::Inappropriate && !self.0.in_any_dialect
    }

    pub(super) fn at(mut self, place: Place) -> Fault {
        self.0.place = Some(place);
        self
    }

    /// Shows a second place, if it is known.
    pub(super) fn also(mut self, place: Option<Place>, note: &'static str) -> Fault {
        self.0.other = place.map(|place| (place, note));
        self
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> Fault {
        self.perhaps_hint(Some(hint))
    }

    pub(super) fn perhaps_hint(mut self, hint: Option<impl Into<String>>) -> Fault {
        self.0.hint = hint.map(Into::into);
        self
    }

    pub(super) fn status(&self) -> ReadStatus {
        self.0.status
    }

    pub(super) fn into_error(self) -> Diagnostic {
        self.0.render(Level::Error)
    }

    pub(super) fn into_warning(self) -> Diagnostic {
        self.0.render(Level::Warning)
    }
}

impl Details {
    fn render(self, level: Level) -> Diagnostic {
        let message = one_line(&self.message);
        let hint = self.hint.as_deref().map(one_line);
        let mut rendered = block(level, &message, self.place.as_ref(), hint.as_deref());
        if let Some((place, note)) = &self.other {
            rendered = rendered + "\n" + &block(Level::Note, note, Some(place), None);
        }
        Diagnostic { message, position: self.place.map(|place| place.position()), hint, rendered }
    }
}

fn block(level: Level, title: &str, place: Option<&Place>, hint: Option<&str>) -> String {
    let title = place.map_or_else(|| title.to_owned(), |place| format!("{place}: {title}"));
    let excerpt = place.map(Place::excerpt);
    let includers = std::iter::successors(place, |place| place.file.included_from.as_ref());
    let chain: Vec<String> = includers.skip(1).map(|at| format!("included from {at}")).collect();
    let snippets = place.zip(excerpt.as_ref()).map(|(place, (line, mark))| {
        Snippet::source(line).line_start(place.position().1).annotation(level.span(mark.clone()))
    });
    let message = level
        .title(&title)
        .snippets(snippets)
        .footers(chain.iter().map(|link| Level::Note.title(link)))
        .footers(hint.map(|hint| Level::Help.title(hint)));
    // Excerpts are already cut to a readable width.
    Renderer::plain().term_width(1000).render(message).to_string()
}

/// Keeps text from the input from starting a line of its own or steering a terminal.
fn one_line(text: &str) -> String {
    text.replace('\t', " ").replace(breaks_text, "?")
}

impl Place {
    fn line_start(&self) -> usize {
        self.file.text[..self.span.range().start].rfind('\n').map_or(0, |at| at + 1)
    }

    fn position(&self) -> (String, usize, usize) {
        let (text, start) = (&self.file.text, self.line_start());
        let line = 1 + text[..start].bytes().filter(|byte| *byte == b'\n').count();
        let column = 1 + text[start..self.span.range().start].chars().count();
        let (lines, columns) = self.file.origin;
        (one_line(&self.file.name), lines + line, if line == 1 { columns + column } else { column })
    }

    /// The part of the line around the span, and the range to mark in it.
    fn excerpt(&self) -> (String, std::ops::Range<usize>) {
        const MARGIN: usize = 60;
        let (text, span) = (&self.file.text, self.span.range());
        let before = &text[self.line_start()..span.start];
        let mut line = match before.char_indices().nth_back(MARGIN) {
            Some((cut, _)) => format!("...{}", one_line(&before[cut..])),
            None => one_line(before),
        };
        let rest = text[span.start..].lines().next().unwrap_or_default();
        let kept = rest.char_indices().nth(MARGIN).map_or(rest.len(), |(cut, _)| cut);
        let (marked, after) = rest[..kept].split_at(span.len().min(kept));
        let start = line.len();
        line += &if marked.is_empty() && after.is_empty() { " ".into() } else { one_line(marked) };
        let mark = start..line.len();
        line += &one_line(after);
        line += if kept < rest.len() { "..." } else { "" };
        (line, mark)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, line, column) = self.position();
        write!(f, "{file}:{line}:{column}")
    }
}

/// A piece of the input in backticks, cut short if it is long.
pub(super) fn cited(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
