//! The message for a formula outside the fragment, with a mark under the subterm as it was written.

use crate::language::print::formula_name;
use crate::language::{Input, Printer, Signature, Term};

/// The characters shown on each side of the subterm.
const MARGIN: usize = 40;

pub(super) fn message(
    signature: &Signature,
    input: &Input,
    culprit: &Term,
    reason: &str,
) -> String {
    let printed = Printer::new(signature, true).term(culprit).to_string();
    let name = formula_name(&input.name);
    let text = input.text.as_deref().unwrap_or_default();
    let text: Vec<char> = text.split_whitespace().collect::<Vec<_>>().join(" ").chars().collect();
    let (written, wanted) = (shape(&text), shape(&printed.chars().collect::<Vec<_>>()));
    let same = |window: &&[Piece]| window.iter().zip(&wanted).all(|(a, b)| a.word == b.word);
    let Some([first, .., last] | [first @ last]) = written.windows(wanted.len()).find(same) else {
        return format!("in the formula {name}, `{printed}` {reason}");
    };
    let from = first.start.saturating_sub(MARGIN);
    let subterm = String::from_iter(&text[first.start..last.end]);
    let line = String::from_iter(&text[from..text.len().min(last.end + MARGIN)]);
    let mark = " ".repeat(first.start - from) + &"^".repeat(last.end - first.start);
    format!("in the formula {name}, `{subterm}` {reason}\n  | {line}\n  | {mark}")
}

struct Piece {
    word: String,
    start: usize,
    end: usize,
}

/// The words and signs of a text. All variables read alike, as do all numbers, since printing
/// spells them anew.
fn shape(text: &[char]) -> Vec<Piece> {
    let in_word = |c: &char| c.is_alphanumeric() || "$_./-'".contains(*c);
    let (mut pieces, mut end) = (Vec::new(), 0);
    for run in text.chunk_by(|a, b| in_word(a) && in_word(b)) {
        let start = end;
        end += run.len();
        let word = match run[0] {
            ' ' => continue,
            'A'..='Z' => "X".into(),
            '0'..='9' | '-' => "0".into(),
            _ => run.iter().filter(|c| **c != '\'').collect(),
        };
        pieces.push(Piece { word, start, end });
    }
    pieces
}
