//! Normal forms, proofs in the textbook calculi, and interpolants.

mod calculi;
mod forms;
mod formula;
mod interpolants;
mod random;
mod rules;

use std::io::Write;
use std::process::{Command, Stdio};

use elench::{Outcome, Problem, Prover, Status};

/// The outcome, if a short saturation proves the problem.
fn proved(text: &str) -> Option<Outcome> {
    let prover = Prover::new().strategy(Some("slice=10".parse().unwrap()));
    Some(prover.prove(&Problem::parse(text).unwrap())).filter(|it| it.status() == Status::Theorem)
}

/// The exit code, and both streams together.
fn run(arguments: &[&str], input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_elench"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[track_caller]
fn refuses(arguments: &[&str], input: &str, words: &str) {
    let (code, output) = run(arguments, input);
    assert!(code == 2 && output.contains(words), "{code}\n{output}");
}
