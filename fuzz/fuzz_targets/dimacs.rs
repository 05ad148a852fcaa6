//! Text under a DIMACS header is refused, or else decided with an answer that the kernel accepts.

#![no_main]

use elench::{Problem, Prover, Status};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Problem::parse(&format!("p cnf {text}")) {
        Ok(problem) => assert!(Prover::new().cores(1).prove(&problem).status().is_decided()),
        Err(error) => assert!(matches!(error.status(), Status::SyntaxError | Status::InputError)),
    }
});
