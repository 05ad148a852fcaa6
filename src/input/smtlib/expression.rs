//! The S-expressions of a script. After an error, reading goes on with the next command.

use std::ops::Range;
use std::sync::Arc;

use crate::control::budget::deeper;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::file::{File, Place};
use crate::input::limits;
use crate::input::token::Span;
use crate::language::print::is_smt_symbol_character;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    List,
    Word,
    /// A symbol between bars.
    Quoted,
    Keyword,
    Number,
    /// In binary or hexadecimal.
    Bits,
    Text,
}

struct Node {
    kind: Kind,
    span: Span,
    parts: Range<u32>,
}

pub(super) struct Command {
    file: Arc<File>,
    /// The parts of a list are next to each other, and the whole command is last.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
pub(super) struct Sexp<'a> {
    command: &'a Command,
    node: &'a Node,
}

/// What is left of a text.
pub(crate) struct Commands {
    file: Arc<File>,
    at: usize,
}

impl Command {
    pub(super) fn root(&self) -> Sexp<'_> {
        Sexp { command: self, node: &self.nodes[self.nodes.len() - 1] }
    }
}

impl<'a> Sexp<'a> {
    pub(super) fn kind(self) -> Kind {
        self.node.kind
    }

    /// As it was written.
    pub(super) fn text(self) -> &'a str {
        self.command.file.slice(self.node.span)
    }

    /// As it was written, but on one line and without comments.
    pub(super) fn tidy(self) -> String {
        let parts = || self.parts().into_iter().map(Sexp::tidy).collect::<Vec<_>>().join(" ");
        match self.kind() {
            Kind::List => deeper(|| format!("({})", parts())),
            _ => self.text().into(),
        }
    }

    /// None unless it is a list.
    pub(super) fn parts(self) -> Vec<Sexp<'a>> {
        let Range { start, end } = self.node.parts;
        self.command.nodes[start as usize..end as usize]
            .iter()
            .map(|node| Sexp { node, ..self })
            .collect()
    }

    pub(super) fn list(self, of: &str) -> Result<Vec<Sexp<'a>>, Fault> {
        if self.kind() == Kind::List {
            Ok(self.parts())
        } else {
            Err(self.expected(&format!("a list of {of}")))
        }
    }

    /// Its text if it could be a reserved word, and otherwise nothing.
    pub(super) fn word(self) -> &'a str {
        if self.kind() == Kind::Word { self.text() } else { "" }
    }

    pub(super) fn symbol(self) -> Result<&'a str, Fault> {
        match (self.kind(), self.text()) {
            (Kind::Word, text) => Ok(text),
            (Kind::Quoted, text) => Ok(&text[1..text.len() - 1]),
            _ => Err(self.expected("a symbol")),
        }
    }

    pub(super) fn count(self) -> Result<usize, Fault> {
        let count = self.text().parse::<u32>().ok().filter(|_| self.kind() == Kind::Number);
        count.map(|count| count as usize).ok_or_else(|| self.expected("a small numeral"))
    }

    pub(super) fn place(self) -> Place {
        self.command.file.place(self.node.span)
    }

    pub(super) fn fault(self, status: ReadStatus, message: impl Into<String>) -> Fault {
        Fault::new(status, message).at(self.place())
    }

    pub(super) fn clash(self, message: impl Into<String>) -> Fault {
        self.fault(ReadStatus::TypeError, message)
    }

    pub(super) fn expected(self, what: &str) -> Fault {
        self.fault(
            ReadStatus::SyntaxError,
            format!("expected {what}, found {}", cited(self.text())),
        )
    }

    pub(super) fn unsupported(self, construct: &str) -> Fault {
        let hint = "of SMT-LIB it reads the core, integers, reals, arrays and datatypes";
        Fault::unsupported(construct).at(self.place()).hint(hint)
    }
}

impl Commands {
    pub(in crate::input) fn new(file: Arc<File>) -> Commands {
        Commands { file, at: 0 }
    }

    pub(super) fn next(&mut self) -> Option<Result<Command, Fault>> {
        let file = self.file.clone();
        let fault = |range, message: &str| {
            Fault::new(ReadStatus::SyntaxError, message).at(file.place(Span::of(range)))
        };
        // The parts of the lists that are open, and where each of those begins, here and in the text.
        let (mut nodes, mut parts, mut open) =
            (Vec::new(), Vec::new(), Vec::<(usize, usize)>::new());
        let mut first_fault = None;
        loop {
            let Some((token, range)) = self.token() else {
                let unclosed =
                    open.first().map(|(_, at)| fault(*at..at + 1, "this `(` is never closed"));
                return first_fault.or(unclosed).map(Err);
            };
            let node = match (token, &file.text[range.clone()]) {
                (Ok(Kind::List), "(") => {
                    open.push((parts.len(), range.start));
                    let limit = limits::NESTING.admit(open.len(), || file.place(Span::of(range)));
                    first_fault = first_fault.or(limit.err());
                    continue;
                }
                (Ok(Kind::List), _) => {
                    let Some((first, at)) = open.pop() else {
                        return Some(Err(fault(range, "this `)` closes nothing")));
                    };
                    let start = nodes.len() as u32;
                    nodes.extend(parts.drain(first..));
                    Node {
                        kind: Kind::List,
                        span: Span::of(at..range.end),
                        parts: start..nodes.len() as u32,
                    }
                }
                (kind, _) => {
                    first_fault = first_fault.or_else(|| Some(fault(range.clone(), kind.err()?)));
                    Node { kind: kind.unwrap_or(Kind::Word), span: Span::of(range), parts: 0..0 }
                }
            };
            if open.is_empty() {
                nodes.push(node);
                return Some(first_fault.map_or(Ok(Command { file, nodes }), Err));
            }
            parts.push(node);
        }
    }

    /// Either bracket is a `Kind::List`.
    fn token(&mut self) -> Option<(Result<Kind, &'static str>, Range<usize>)> {
        let mut rest = self.file.text[self.at..].trim_start();
        while rest.starts_with(';') {
            rest = rest.split_once('\n').map_or("", |(_, later)| later).trim_start();
        }
        let (start, first) = (self.file.text.len() - rest.len(), rest.chars().next()?);
        let after = &rest[first.len_utf8()..];
        let word = rest.len() - after.trim_start_matches(is_smt_symbol_character).len();
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|own| own.is_ascii_digit());
        let (kind, length) = match first {
            '(' | ')' => (Ok(Kind::List), 1),
            '|' => match after.find('|') {
                Some(end) => (Ok(Kind::Quoted), end + 2),
                None => (Err("this `|` is never closed"), rest.len()),
            },
            '"' => match end_of_string(after) {
                Some(end) => (Ok(Kind::Text), end + 1),
                None => (Err("this string is never closed"), rest.len()),
            },
            ':' => (Ok(Kind::Keyword), word),
            '#' if after.starts_with(['b', 'x']) => (Ok(Kind::Bits), word),
            '0'..='9' if rest[..word].splitn(2, '.').all(is_digits) => (Ok(Kind::Number), word),
            '0'..='9' => (Err("this is no number, and a symbol cannot begin with a digit"), word),
            _ if is_smt_symbol_character(first) => (Ok(Kind::Word), word),
            _ => (Err("a symbol with this character must stand between `|` and `|`"), word),
        };
        self.at = start + length;
        Some((kind, start..self.at))
    }
}

/// Past the closing quote. Two quotes in a row stand for one.
fn end_of_string(text: &str) -> Option<usize> {
    let mut at = text.find('"')? + 1;
    while text[at..].starts_with('"') {
        at += text[at + 1..].find('"')? + 2;
    }
    Some(at)
}
