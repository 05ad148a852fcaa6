//! What each role of the TPTP means in a problem.

use super::diagnostic::{Fault, ReadStatus, cited};
use super::hints::{did_you_mean, nearest};
use crate::language::Role;

const ROLES: &[(&str, Role)] = &[
    ("axiom", Role::Axiom),
    ("hypothesis", Role::Hypothesis),
    ("negated_conjecture", Role::NegatedConjecture),
    ("conjecture", Role::Conjecture),
    ("question", Role::Question),
    ("definition", Role::Axiom),
    ("assumption", Role::Axiom),
    ("lemma", Role::Axiom),
    ("theorem", Role::Axiom),
    ("corollary", Role::Axiom),
    ("plain", Role::Axiom),
    ("unknown", Role::Axiom),
];

pub(super) fn meaning(word: &str) -> Result<Role, Fault> {
    if let Some((_, role)) = ROLES.iter().find(|(known, _)| *known == word) {
        return Ok(*role);
    }
    if matches!(word, "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates") {
        let fault = Fault::unsupported(&format!("the role `{word}` in a problem"));
        return Err(fault.hint("`elench check PROBLEM SOLUTION` reads a model"));
    }
    let hint = match nearest(word, ROLES.iter().map(|(known, _)| *known).chain(["type"])) {
        Some(role) => did_you_mean(role),
        None => "what is assumed is an `axiom`, and what is to be proved a `conjecture`".into(),
    };
    Err(Fault::new(ReadStatus::InputError, format!("{} is not a role", cited(word))).hint(hint))
}

/// Refuses a subrole of `type`, which gives the sort or symbol a meaning; the reader of the source
/// language knows those of datatypes. That of a formula only labels it, and gets a warning unless
/// it is one of those that modal logics tell apart.
pub(super) fn subrole(role: &str, subrole: &str) -> Result<Option<Fault>, Fault> {
    let whole = cited(&format!("{role}-{subrole}"));
    if role == "type" {
        return Err(Fault::unsupported(&format!("the role {whole}")));
    }
    let warning = Fault::new(ReadStatus::InputError, format!("{whole} is taken as `{role}`"));
    Ok((!matches!(subrole, "local" | "global")).then_some(warning))
}
