//! What the calculi share in LaTeX: names, signs, the document, and what TeX can hold.

use super::Refusal;

/// TeX measures nothing over 5.7 m.
const MOST_ROWS: usize = 500;
const MOST_COLUMNS: usize = 2000;
/// Nor does it nest more than 255 groups.
const MOST_LEVELS: usize = 20;

const SIGNS: &[(char, &str)] = &[
    ('∀', "forall"),
    ('∃', "exists"),
    ('∧', "land"),
    ('∨', "lor"),
    ('→', "to"),
    ('↔', "leftrightarrow"),
    ('¬', "lnot"),
    ('≠', "neq"),
    ('⊤', "top"),
    ('⊥', "bot"),
    ('⊢', "vdash"),
    ('×', "times"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
];

/// A user's name for mathematical mode. Only its letters and digits reach TeX as they are.
pub(super) fn name(text: String) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return format!("\\mathit{{{}}}", text.replace('_', "\\_"));
    }
    let spelt = text.chars().map(|c| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        ' '..='~' => format!("\\symbol{{{}}}", u32::from(c)),
        _ => format!("<U+{:04X}>", u32::from(c)),
    });
    format!("\\texttt{{{}}}", spelt.collect::<String>())
}

/// What it adds that `name` has written characters as their codes.
pub(super) fn added_width(text: &str) -> usize {
    text.matches("<U+").count() * "U+0000>".len()
}

fn command(sign: char) -> Option<&'static str> {
    SIGNS.iter().find(|(own, _)| *own == sign).map(|(_, command)| *command)
}

pub(super) fn signs(text: &str) -> String {
    let spelt = text.chars().map(|c| command(c).map_or(c.to_string(), |own| format!("\\{own} ")));
    let spaced = spelt.collect::<String>().replace("  ", " ").replace(". ", ".\\,");
    spaced.replace("} \\mathit", "}\\,\\mathit").replace("} \\texttt", "}\\,\\texttt")
}

pub(super) fn words(text: &str) -> String {
    let spelt = text.chars().map(|c| command(c).map_or(c.to_string(), |own| format!("$\\{own}$")));
    spelt.collect::<String>().replace('–', "--")
}

pub(super) fn fits(rows: usize, columns: usize, levels: usize) -> Result<(), Refusal> {
    let limits = [
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "characters across"),
        (levels, MOST_LEVELS, "levels of subproofs"),
    ];
    match limits.into_iter().find(|(size, most, _)| size > most) {
        Some((size, most, what)) => {
            Err(Refusal::Unfit(format!("{size} {what}, of at most {most}")))
        }
        None => Ok(()),
    }
}

/// One page, of the size of the proof.
pub(super) fn page(package: &str, body: &str) -> String {
    document(&format!("[border=10pt]{{standalone}}\n\\usepackage{{{package}}}"), body)
}

pub(super) fn document(preamble: &str, body: &str) -> String {
    format!("\\documentclass{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}
