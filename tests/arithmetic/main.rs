//! Arithmetic through the real binary.

mod elimination;
mod points;
mod search;
mod symbols;

use std::io::Write;
use std::process::{Command, Stdio};

const HERBRAND: &str = "engine=herbrand,slice=300";
const SATURATION: &str = "slice=100,split_theory=on";
const ELIMINATION: &str = "engine=elimination,slice=300";

/// The exit code, and both streams together.
fn run(arguments: &[&str], input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_elench"));
    command.args(arguments).arg("-").env_remove("RUST_LOG");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

fn attempt(strategy: &str, problem: &str) -> String {
    let (code, text) = run(&["--cores", "1", "--strategy", strategy], problem);
    assert!(code < 2 && !text.contains("kernel rejected"), "{problem}\n{text}");
    text
}

fn status(text: &str) -> &str {
    text.split("SZS status ").nth(1).and_then(|rest| rest.split(' ').next()).unwrap()
}

/// A conjecture, in which `a`, `b`, `c` and `f` are about integers, and `r` and `s` are reals.
fn goal(formula: &str) -> String {
    format!(
        "tff(a, type, a: $int). tff(b, type, b: $int). tff(c, type, c: $int).
         tff(r, type, r: $real). tff(s, type, s: $real). tff(f, type, f: $int > $int).
         tff(goal, conjecture, {formula})."
    )
}

#[track_caller]
fn assert_proved(strategy: &str, formula: &str) {
    let text = attempt(strategy, &goal(formula));
    assert_eq!(status(&text), "Theorem", "{formula} by {strategy}");
    assert!(text.contains("Checked: wholly"), "{text}");
}
