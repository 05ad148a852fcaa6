//! Words for a syntax error: what was found, and the slip that most likely led to it.

use std::sync::Arc;

use super::diagnostic::{Fault, ReadStatus, cited};
use super::file::File;
use super::token::{Lexer, Span, Token, quotation};

pub(super) const AT_MOST: &str =
    "`<=` is a reverse implication; between numbers write `$lesseq(a,b)`, in `tff`";
pub(super) const NUMBERS_DO_NOT_MIX: &str =
    "numeric sorts do not mix: `1`, `1/1` and `1.0` differ, and `$to_real` converts";
pub(super) const SORTS_NEED_TFF: &str =
    "begin the statement with `tff(`, and give the sort in the quantifier: `! [X: $int] :`";

/// Signs of other notations, and the TPTP's own for each. A longer sign comes before its parts.
const NOTATIONS: &[(&[&str], &str)] = &[
    (&["<->", "<==>", "↔", "⇔", "⟺", "≡"], "equivalence is written `<=>`"),
    (&["->", "==>", "→", "⇒", "⟹", "⊃"], "implication is written `=>`"),
    (&["<-", ":-", "←", "⇐"], "reverse implication is written `<=`"),
    (&["&&", "/\\", "∧", "^"], "conjunction is written `&`"),
    (&["||", "\\/", "∨"], "disjunction is written `|`"),
    (&["~=", "/=", "<>", "\\=", "≠"], "inequality is written `!=`"),
    (&["=="], "equality is written `=`"),
    (&["¬"], "negation is written `~`"),
    (&["∀"], "a universal quantifier is written `! [X] :`"),
    (&["∃"], "an existential quantifier is written `? [X] :`"),
    (&["⊤", "⊥"], "the truth values are `$true` and `$false`"),
    (&["‘", "’", "“", "”", "`", "´"], "use straight quotes: `'name'` or `\"object\"`"),
    (&["//", "#", ";;"], "a comment starts with `%`, or stands between `/*` and `*/`"),
    (&[">=", "≥"], "`a >= b` is written `$greatereq(a,b)`, in `tff`"),
    (&["=<", "≤"], AT_MOST),
    (&["<"], "`a < b` is written `$less(a,b)`, in `tff`"),
    (&[">"], "`a > b` is written `$greater(a,b)`, in `tff`"),
    (&["+"], "`a + b` is written `$sum(a,b)`, in `tff`"),
    (&["*"], "`a * b` is written `$product(a,b)`, in `tff`"),
    (&["\x1b"], "this is a terminal's colour code: save the text without colours"),
    (&["/0"], "the denominator of a rational is positive, with no leading zero"),
];

/// Connectives as words, and the TPTP's sign for each.
const WORDS: &[(&str, &str)] = &[
    ("and", "&"),
    ("or", "|"),
    ("not", "~"),
    ("implies", "=>"),
    ("iff", "<=>"),
    ("forall", "! [X] :"),
    ("all", "! [X] :"),
    ("exists", "? [X] :"),
];

/// Signs of the typed dialects that are not handled.
const EXTENSIONS: &[(&[&str], &str)] = &[
    (&["{", "[.]", "<.>", "/.\\", "(.)"], "non-classical connectives"),
    (&["<<"], "subtypes (`<<`)"),
    (&[":="], "assignments (`:=`) outside `$let`"),
    (&["?*"], "dependent types (`?*`)"),
];

/// How files for other tools begin.
const FORMATS: &[(&[&str], &str)] = &[
    (&["(set-", "(declare-", "(define-", "(assert", ";"], "SMT-LIB"),
    (&["formulas(", "clauses(", "set(", "assign(", "list(", "op(", "if(Prover9"], "Prover9"),
    (&["begin_problem"], "SPASS's DFG"),
    (&["input_formula", "input_clause"], "the TPTP's syntax before version 3"),
    (&["<!DOCTYPE", "<!doctype", "<html", "<HTML"], "a web page"),
];

const KEYWORDS: [&str; 7] = ["fof", "cnf", "tff", "tcf", "include", "thf", "tpi"];

fn lookup(table: &[(&[&str], &'static str)], text: &str) -> Option<(usize, &'static str)> {
    table.iter().find_map(|(signs, words)| {
        signs.iter().find(|sign| text.starts_with(**sign)).map(|sign| (sign.len(), *words))
    })
}

pub(super) fn opens_list(text: &str) -> bool {
    text.trim_start().starts_with('[')
}

pub(super) fn starts_statement(text: &str) -> bool {
    let after = KEYWORDS.iter().find_map(|keyword| text.strip_prefix(keyword));
    after.is_some_and(|rest| rest.trim_start().starts_with('('))
}

/// The word among `known` that `word` is most likely a slip for.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let near = known.into_iter().filter(|other| other.len().abs_diff(word.len()) <= 3);
    let (distance, best) = near
        .filter(|other| other.len() <= 100)
        .map(|other| (strsim::osa_distance(&word, &other.to_lowercase()), other))
        .min()?;
    (distance <= (best.len() / 3).clamp(1, 3)).then_some(best)
}

pub(super) fn did_you_mean(word: &str) -> String {
    format!("did you mean {}?", cited(word))
}

fn malformed(file: &Arc<File>, span: Span, message: impl Into<String>) -> Fault {
    Fault::new(ReadStatus::SyntaxError, message).at(file.place(span))
}

fn after_previous(lexer: &Lexer) -> Span {
    Span { start: lexer.previous_end, end: lexer.previous_end }
}

pub(super) fn missing_period(file: &Arc<File>, lexer: &Lexer) -> Fault {
    let hint = match lexer.token {
        Token::End | Token::Word => "end each statement with a period",
        Token::Stray => return unexpected(file, lexer, false, "`.`"),
        _ => "the statement is closed here: is there one `)` too many?",
    };
    malformed(file, after_previous(lexer), "expected `.` after the statement").hint(hint)
}

pub(super) fn not_a_statement(file: &Arc<File>, lexer: &Lexer) -> Fault {
    let fault = unexpected(file, lexer, false, "`fof`, `cnf`, `tff`, `tcf`, `thf` or `include`");
    if let Some((_, format)) = lookup(FORMATS, &file.text[lexer.span.start as usize..]) {
        return fault.hint(format!("this looks like {format}; TPTP is expected here"));
    }
    match (lexer.token, nearest(file.slice(lexer.span), KEYWORDS)) {
        (Token::Word | Token::Variable, Some(keyword)) => fault.hint(did_you_mean(keyword)),
        (Token::Stray, _) => fault,
        (Token::Number, _) => fault.hint("a DIMACS file starts with `p cnf VARIABLES CLAUSES`"),
        _ => fault.hint("a statement has the form `fof(name, axiom, formula).`"),
    }
}

/// The error for the lexer's token, where `expected` should have come.
pub(super) fn unexpected(file: &Arc<File>, lexer: &Lexer, typed: bool, expected: &str) -> Fault {
    let (text, start) = (&file.text, lexer.span.start as usize);
    if lexer.token == Token::End {
        let message = format!("expected {expected}, but the file ends");
        return malformed(file, after_previous(lexer), message).hint("was the file cut off?");
    }
    if lexer.token == Token::Stray
        && let Some(fault) = unclosed(file, start)
    {
        return fault;
    }
    // The first character of a foreign sign may have passed as a token of ours.
    let starts = || (start.saturating_sub(2)..=start).filter(|at| text.is_char_boundary(*at));
    let sign = |table| {
        starts().find_map(|at| {
            let (length, words) = lookup(table, &text[at..])?;
            (at + length > start).then(|| (Span::of(at..at + length), words))
        })
    };
    if let Some((span, construct)) = sign(EXTENSIONS)
        && typed
    {
        return Fault::unsupported(construct).at(file.place(span));
    }
    let (span, hint) = match sign(NOTATIONS) {
        Some((span, hint)) => (span, Some(hint.to_owned())),
        None => (lexer.span, slip(file, lexer, expected)),
    };
    let message = format!("expected {expected}, found {}", cited(file.slice(span)));
    malformed(file, span, message).perhaps_hint(hint)
}

/// The error for a comment or quotation that starts at `start` and does not end well.
fn unclosed(file: &Arc<File>, start: usize) -> Option<Fault> {
    let rest = &file.text[start..];
    if rest.starts_with("/*") {
        let fault = malformed(file, Span::of(start..start + 2), "this comment is never closed");
        return Some(fault.hint("a comment that starts with `/*` ends with `*/`"));
    }
    if !rest.starts_with(['\'', '"']) {
        return None;
    }
    let (at, message) = match quotation(rest) {
        Ok(_) => (0, "a name cannot be empty"),
        Err(at) if rest[at..].starts_with('\\') => (at, "a backslash in quotes is written `\\\\`"),
        Err(at) if rest[at..].starts_with('\n') => (0, "this quotation is not closed on its line"),
        Err(at) => (at, "a quotation cannot hold a control character"),
    };
    Some(malformed(file, Span::of(start + at..start + at), message))
}

fn slip(file: &Arc<File>, lexer: &Lexer, expected: &str) -> Option<String> {
    let found = file.slice(lexer.span);
    let before = &file.text[..lexer.previous_end as usize];
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let previous = &before[before.trim_end_matches(is_letter).len()..];
    let touches = lexer.previous_end == lexer.span.start && !previous.is_empty();
    let spelt_out = |word: &str| WORDS.iter().find(|(known, _)| word.eq_ignore_ascii_case(known));
    if let Some((word, sign)) = spelt_out(found).or_else(|| spelt_out(previous)) {
        return Some(format!("`{word}` is written `{sign}`"));
    }
    let hint = match lexer.token {
        Token::Word if expected == "a variable" => "a variable starts with a capital letter",
        Token::Variable if expected.contains("name") || expected == "a sort" => {
            "a name starts with a lower-case letter, or goes in single quotes"
        }
        Token::Open if previous.starts_with(|c: char| c.is_ascii_uppercase()) => {
            "a capital starts a variable, which takes no arguments: use lower case or single quotes"
        }
        Token::Close if before.ends_with('(') => "a constant is written with no brackets",
        Token::At | Token::Polymorphic => {
            "this belongs to higher-order logic: begin the statement with `thf(`"
        }
        Token::Period => "a bracket is still open here",
        Token::Number if touches && previous == "0" => "a number has no leading zero",
        Token::Stray | Token::Number
            if touches && found.starts_with('-') && previous.starts_with(char::is_lowercase) =>
        {
            "a hyphen is not part of a name: use `_` or single quotes; `a - b` is `$difference(a,b)`"
        }
        Token::Stray | Token::Number if found.starts_with('-') && !expected.contains("term") => {
            "`a - b` is written `$difference(a,b)`, in `tff`"
        }
        Token::Stray if found == "-" => "negation is written `~`, and minus `$uminus(a)`",
        Token::Stray if found == "/" => "`a / b` is written `$quotient(a,b)`, in `tff`",
        Token::Colon if previous.starts_with(|c: char| c.is_ascii_uppercase()) => SORTS_NEED_TFF,
        Token::Stray if found == "_" || found.starts_with(char::is_alphanumeric) => {
            "a name with this character goes in single quotes"
        }
        _ if before.ends_with('!') && expected.starts_with("`[`") => {
            "a quantifier is written `! [X] :`, and negation `~`"
        }
        _ if starts_statement(&file.text[lexer.span.start as usize..]) => {
            "the statement before this one is not closed by `).`"
        }
        _ => return None,
    };
    Some(hint.into())
}
