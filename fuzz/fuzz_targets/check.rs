//! No text is a good solution of a problem that it gets wrong. The seeds are good proofs and
//! models of problems that are one small change away from these; the first byte picks the problem.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use elench::{Problem, Prover, Status};

/// Each problem, and whether it has a model.
static PROBLEMS: LazyLock<[(Problem, bool); 3]> = LazyLock::new(|| {
    [
        (include_str!("../problems/open.p"), true),
        (include_str!("../problems/open_typed.p"), true),
        (include_str!("../problems/contradictory.p"), false),
    ]
    .map(|(text, has_model)| (Problem::parse(text).unwrap(), has_model))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, rest)) = bytes.split_first() else { return };
    let (problem, has_model) = &PROBLEMS[usize::from(*choice) % PROBLEMS.len()];
    let body = String::from_utf8_lossy(rest);
    // The markers make the checker take the text for the kind of solution that cannot exist.
    let form = if *has_model { "CNFRefutation" } else { "FiniteModel" };
    let text = format!("% SZS output start {form}\n{body}\n% SZS output end {form}\n");
    let prover = Prover::new().cores(1).time_limit(Duration::from_millis(20));
    if let Ok(verdict) = prover.check(problem, text) {
        assert_ne!(verdict.status, Status::VerifiedGood);
    }
});
