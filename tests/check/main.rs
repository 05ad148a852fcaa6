//! `elench check`, through the library.

mod manners;
mod models;
mod mutation;
mod proofs;
mod saturations;
mod strict;

use elench::{Problem, Prover, Status, Verdict};

#[track_caller]
fn verdict(problem: &str, text: &str) -> Verdict {
    Prover::new().check(&Problem::parse(problem).unwrap(), text).unwrap()
}

#[track_caller]
fn assert_good(problem: &str, text: &str) {
    let verdict = verdict(problem, text);
    assert_eq!(verdict.status, Status::VerifiedGood, "{verdict:?}\n{text}");
}

#[track_caller]
fn assert_bad(problem: &str, text: &str, step: &str, why: &str) {
    let verdict = verdict(problem, text);
    let fits = |it: &elench::Objection| it.step.as_deref() == Some(step) && it.reason.contains(why);
    assert!(
        verdict.status == Status::VerifiedBad && fits(&verdict.objections[0]),
        "{verdict:?}\n{text}"
    );
}
