//! Compares the SZS status that a text claims with what its evidence would show.

use super::Verdict;
use crate::language::Role;

/// The statuses that claim nothing. A prover that tries several strategies may print these too.
const NO_SUCCESS: [&str; 9] = [
    "Timeout",
    "MemoryOut",
    "ResourceOut",
    "GaveUp",
    "Incomplete",
    "Unknown",
    "User",
    "Started",
    "Ended",
];

/// What a refutation may rest on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Basis {
    Axioms,
    /// Also formulas that the problem gives as negated conjectures.
    NegatedConjectures,
    Goal,
}

#[derive(Clone, Copy)]
pub(super) enum Shown {
    Refutation(Basis),
    Model,
}

/// Whether a problem has a goal, and whether it has that or the negation of one.
#[derive(Clone, Copy)]
pub(super) struct Posed {
    has_goal: bool,
    marks_goal: bool,
}

impl Posed {
    pub(super) fn of(mut roles: impl Iterator<Item = Role> + Clone) -> Posed {
        Posed {
            has_goal: roles.clone().any(Role::is_goal),
            marks_goal: roles.any(Role::marks_goal),
        }
    }
}

pub(super) fn compare(posed: Posed, statuses: &[String], shown: Shown) -> Verdict {
    let mut claims = statuses.iter().filter(|word| !NO_SUCCESS.contains(&word.as_str())).peekable();
    if let (None, Some(word)) = (claims.peek(), statuses.last()) {
        return Verdict::unknown(format!("the status `{word}` claims no solution"));
    }
    claims.fold(Verdict::Good, |so_far, word| so_far.and(|| claim(posed, word, shown)))
}

fn claim(posed: Posed, word: &str, shown: Shown) -> Verdict {
    let Posed { has_goal, marks_goal } = posed;
    let (fits, instead) = match (word, shown) {
        ("Satisfiable" | "CounterSatisfiable", Shown::Refutation(_)) => {
            return Verdict::bad(format!("it claims `{word}`, but gives a refutation"));
        }
        ("Theorem" | "Unsatisfiable" | "ContradictoryAxioms", Shown::Model) => {
            return Verdict::bad(format!("it claims `{word}`, but gives no refutation"));
        }
        ("ContradictoryAxioms", Shown::Refutation(Basis::Goal)) => {
            return Verdict::bad(format!("it claims `{word}`, but the proof uses the conjecture"));
        }
        ("ContradictoryAxioms", Shown::Refutation(Basis::Axioms)) => return Verdict::Good,
        // Some provers use the words below of the axioms and the negated conjecture together, so
        // these are slips of wording that leave the evidence as it is.
        ("ContradictoryAxioms", _) => (false, "Unsatisfiable"),
        ("Theorem", _) => (marks_goal, "Unsatisfiable"),
        ("Unsatisfiable", Shown::Refutation(basis)) => (basis != Basis::Goal, "Theorem"),
        ("CounterSatisfiable", _) => (marks_goal, "Satisfiable"),
        ("Satisfiable", _) => (!has_goal, "CounterSatisfiable"),
        _ => return Verdict::unknown(format!("the status `{word}` cannot be checked")),
    };
    if fits {
        return Verdict::Good;
    }
    Verdict::unknown(format!("it claims `{word}`, where its evidence could only show `{instead}`"))
}
