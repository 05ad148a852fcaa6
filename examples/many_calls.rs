//! Parses, proves and checks a small problem 10,000 times, and prints what the calls cost.

use std::time::Instant;

use elench::{Checked, Error, Problem, Prover};

const PROBLEM: &str = include_str!("../problems/logic/syllogism.p");
const CALLS_IN_A_ROUND: u32 = 1000;

/// Only Linux tells.
fn resident_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| Some(line.strip_prefix("VmRSS:")?.trim().to_owned()))
}

fn main() -> Result<(), Error> {
    let prover = Prover::new();
    for round in 1..=10 {
        let start = Instant::now();
        for _ in 0..CALLS_IN_A_ROUND {
            let outcome = prover.prove(&Problem::parse(PROBLEM)?);
            assert_eq!(outcome.checked(), Some(Checked::Wholly));
        }
        let (calls, each) = (round * CALLS_IN_A_ROUND, start.elapsed() / CALLS_IN_A_ROUND);
        println!("{calls:5} calls: {each:.0?} each, {}", resident_memory().unwrap_or_default());
    }
    Ok(())
}
