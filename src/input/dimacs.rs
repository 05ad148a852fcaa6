//! DIMACS CNF. Variable 7 becomes the atom `p7`, and the third clause the axiom `c3`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::diagnostic::{Fault, ReadStatus, cited};
use super::file::File;
use super::token::Span;
use crate::control::budget::Interrupt;
use crate::language::{Formula, Input, Language, Literal, Problem, Role, Sort, SymbolKind, Term};

/// The lines that are neither blank nor comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('c'))
}

/// Whether a `p cnf` line comes first, but for comments. No TPTP text is like that.
pub(super) fn recognises(text: &str) -> bool {
    let is_clause = |line: &str| super::hints::starts_statement(line);
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && (!line.starts_with('c') || is_clause(line)));
    first.is_some_and(|line| line.split_ascii_whitespace().take(2).eq(["p", "cnf"]))
}

/// The problem, and a warning for each count of the header that is wrong.
pub(super) fn read(
    file: &Arc<File>,
    interrupt: &Interrupt,
) -> Result<(Problem, Vec<Fault>), Fault> {
    let fault = |status, word: &str, message: String| {
        let start = word.as_ptr().addr() - file.text.as_ptr().addr();
        Fault::new(status, message).at(file.place(Span::of(start..start + word.len())))
    };
    let malformed = |word: &str, expected: &str| {
        fault(ReadStatus::SyntaxError, word, format!("expected {expected}, found {}", cited(word)))
    };
    let mut lines = lines(&file.text);
    let header = lines.next().unwrap_or(&file.text);
    let mut first = header.split_ascii_whitespace().skip(2);
    let (Some(variables), Some(clauses)) = (first.next(), first.next()) else {
        return Err(malformed(header, "`p cnf VARIABLES CLAUSES`"));
    };
    // The SATLIB's files end with the lines `%` and `0`.
    let others = lines.by_ref().take_while(|line| *line != "%");
    let words = first.chain(others.flat_map(str::split_ascii_whitespace));
    let most: u32 = variables.parse().map_err(|_| malformed(variables, "a count of variables"))?;
    let promised: usize = clauses.parse().map_err(|_| malformed(clauses, "a count of clauses"))?;

    let (mut problem, mut warnings, mut highest) = (Problem::default(), Vec::new(), most);
    let mut symbols = FxHashMap::default();
    let (mut literals, mut last) = (Vec::new(), clauses);
    for (count, word) in words.enumerate() {
        if count % 4096 == 0 {
            interrupt.check()?;
        }
        last = word;
        let literal: i32 = word.parse().map_err(|_| malformed(word, "a literal of 32 bits"))?;
        let variable = literal.unsigned_abs();
        if variable > most && highest == most {
            let message = format!("the header allows {most} variables, but here is {variable}");
            warnings.push(fault(ReadStatus::InputError, word, message));
        }
        highest = highest.max(variable);
        if variable == 0 {
            problem.inputs.push(clause(problem.inputs.len() + 1, &mut literals));
            continue;
        }
        let symbol = *symbols.entry(variable).or_insert_with(|| {
            let kind = SymbolKind::Named(format!("p{variable}").into());
            problem.signature.intern(kind, &[], Sort::BOOLEAN)
        });
        literals.push(Literal::new(literal > 0, Term::constant(symbol)));
    }
    if let Some(line) = lines.find(|line| *line != "0") {
        return Err(malformed(line, "no clause after the line `%`"));
    } else if !literals.is_empty() {
        let fault = fault(ReadStatus::SyntaxError, last, "the last clause has no `0`".into());
        return Err(fault.hint("was the file cut off?"));
    }
    let found = problem.inputs.len();
    if found != promised {
        let message = format!("the header promises {promised} clauses, but the file has {found}");
        let hint = (found < promised).then_some("was the file cut off?");
        warnings.push(fault(ReadStatus::InputError, clauses, message).perhaps_hint(hint));
    }
    // A disjunction of negated atoms.
    problem.depth = 3;
    problem.signature.share();
    problem.dimacs_variables = Some(highest);
    Ok((problem, warnings))
}

fn clause(number: usize, literals: &mut Vec<Literal>) -> Arc<Input> {
    let formula = Formula::disjunction(literals.drain(..).map(|l| l.to_formula()).collect());
    let name = format!("c{number}").into();
    Arc::new(Input { name, language: Language::Cnf, ..Input::new(Role::Axiom, formula) })
}
