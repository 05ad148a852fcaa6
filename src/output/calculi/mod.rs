//! The textbook calculi, as plain text and as LaTeX. Each writes its rules and formulas with the usual
//! signs, which `Pen` turns into commands once the user's names are out of harm's way.

mod hilbert;
mod latex;
mod natural;
mod sequent;
mod tableau;

use super::notation::{Notation, word};
use super::{Format, Report, one_line};
use crate::language::{Formula, Signature, Term};
use crate::transform::Failure;
use crate::transform::textbook::{MOST_LINES, SequentProof, Source};

const MOST_BYTES: usize = 10_000_000;
/// Reasons line up after formulas of up to this many characters.
const WIDEST_COLUMN: usize = 72;

const CHECKED: &str =
    "Checked: the refutation wholly, by the kernel; its translation into this calculus is trusted";

/// The stated limit, for a message.
pub(crate) fn limit() -> String {
    format!("{MOST_LINES} lines or {} MB", MOST_BYTES / 1_000_000)
}

pub(crate) enum Refusal {
    Unmade(Failure),
    /// It is past this limit of TeX's.
    Unfit(String),
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Refusal {
        Refusal::Unmade(failure)
    }
}

pub(crate) fn render(
    report: &Report,
    (proof, signature): (&SequentProof, &Signature),
    format: Format,
    is_latex: bool,
) -> Result<String, Refusal> {
    let pen = &mut Pen::new(proof, signature, is_latex);
    let body = match format {
        Format::Sequent => sequent::write(proof, pen)?,
        Format::Tableau => tableau::write(proof, pen)?,
        Format::Natural => natural::write(proof, pen)?,
        _ => hilbert::write(proof, pen)?,
    };
    let status = format!("{}: {}", report.name, report.status);
    let remarks = [status, CHECKED.into()].into_iter().chain(report.counter_lines());
    let mark = if is_latex { "% " } else { "" };
    Ok(remarks.map(|line| format!("{mark}{line}\n")).collect::<String>() + "\n" + &body)
}

struct Pen<'a> {
    is_latex: bool,
    plain: Notation<'a>,
    marked: Notation<'a>,
    bytes: usize,
}

/// A piece of the output, with about how many characters it takes on the page.
#[derive(Clone, Default)]
struct Piece {
    text: String,
    width: usize,
}

impl Piece {
    fn of(plain: String, marked: Option<String>) -> Piece {
        let width = plain.chars().count() + marked.as_deref().map_or(0, latex::added_width);
        Piece { text: marked.unwrap_or(plain), width }
    }

    fn join(pieces: impl IntoIterator<Item = Piece>, separator: &Piece) -> Piece {
        pieces.into_iter().reduce(|all, next| all + separator + &next).unwrap_or_default()
    }
}

impl std::ops::Add<&Piece> for Piece {
    type Output = Piece;

    fn add(self, other: &Piece) -> Piece {
        Piece { text: self.text + &other.text, width: self.width + other.width }
    }
}

impl<'a> Pen<'a> {
    fn new(proof: &SequentProof, signature: &'a Signature, is_latex: bool) -> Pen<'a> {
        let notation = |markup: fn(String) -> String, subscript: fn(usize) -> String| {
            let names = proof.variables.all().iter().map(|(variable, name, number)| {
                (*variable, markup(one_line(name)) + &number.map(subscript).unwrap_or_default())
            });
            Notation::with_names(signature, names.collect(), markup)
        };
        Pen {
            is_latex,
            plain: notation(|name| name, subscript),
            marked: notation(latex::name, |number| format!("_{{{number}}}")),
            bytes: 0,
        }
    }

    fn piece(&mut self, write: impl Fn(&mut Notation) -> String) -> Result<Piece, Failure> {
        let plain = write(&mut self.plain);
        let marked = self.is_latex.then(|| latex::signs(&write(&mut self.marked)));
        let piece = Piece::of(plain, marked);
        self.count(piece.text.len()).map(|()| piece)
    }

    fn count(&mut self, bytes: usize) -> Result<(), Failure> {
        self.bytes += bytes;
        if self.bytes > MOST_BYTES { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// For TeX's mathematical mode, as are `terms` and `sign`.
    fn formula(&mut self, formula: &Formula) -> Result<Piece, Failure> {
        self.piece(|notation| notation.formula(formula))
    }

    fn terms(&mut self, terms: &[Term]) -> Result<Piece, Failure> {
        self.piece(|notation| {
            terms.iter().map(|it| notation.term(it)).collect::<Vec<_>>().join(", ")
        })
    }

    fn sign(&self, text: &str) -> Piece {
        Piece::of(text.into(), self.is_latex.then(|| latex::signs(text)))
    }

    /// Words and signs of our own, for TeX's text mode.
    fn words(&self, text: &str) -> Piece {
        Piece::of(text.into(), self.is_latex.then(|| latex::words(text)))
    }

    /// A piece for mathematical mode, in text mode.
    fn inline(&self, piece: Piece) -> Piece {
        if self.is_latex { Piece { text: format!("${}$", piece.text), ..piece } } else { piece }
    }

    fn source(&self, source: &Source) -> Piece {
        match source {
            Source::Premise(name) => {
                let name = Piece::of(word(name), self.is_latex.then(|| latex::name(word(name))));
                self.words("premise ") + &self.inline(name)
            }
            Source::DistinctObjects => self.words("distinct objects"),
            Source::Goal => self.words("goal"),
        }
    }

    /// Plain text in two columns.
    fn columns(&mut self, rows: &[(String, String)]) -> Result<String, Failure> {
        let widths = rows.iter().map(|(left, _)| left.chars().count());
        let column = widths.filter(|width| *width <= WIDEST_COLUMN).max().unwrap_or(0);
        self.bytes = 0;
        let line = |(left, reason): &(String, String)| {
            let line = format!("{left:column$}   {reason}");
            self.count(line.len()).map(|()| format!("{}\n", line.trim_end()))
        };
        rows.iter().map(line).collect()
    }
}

fn subscript(number: usize) -> String {
    let lowered = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(lowered).collect()
}

/// A rule with the numbers of its lines, which count from 1.
fn citing(rule: &str, lines: impl IntoIterator<Item = usize>) -> String {
    let numbers: Vec<String> = lines.into_iter().map(|line| (line + 1).to_string()).collect();
    format!("{rule} {}", numbers.join(", ")).trim_end().into()
}

/// The number of a line, as wide as that of the last.
fn numbered(line: usize, count: usize) -> String {
    format!("{:1$}.", line + 1, count.to_string().len())
}
