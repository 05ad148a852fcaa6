//! A first-order theorem prover that checks its proofs and models before printing them.

#![warn(missing_docs)]
#![deny(unsafe_code)]
#![allow(dead_code, unused_imports)]

mod api;
mod arithmetic;
mod budget;
mod check;
mod clausify;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod evidence;
mod finite;
mod ground;
mod herbrand;
mod index;
mod logic;
mod order;
mod portfolio;
mod preprocess;
mod replay;
mod report;
mod saturation;
mod strategy;
mod syntax;
mod verify;

pub use api::{
    Builder, Canceller, Checked, Engine, Error, Formula, Objection, Outcome, Problem, Progress,
    Prover, Reader, Sort, Strategy, Term, Variable, Verdict,
};
pub use report::{Domain, Format, Instance, Model, Status, Step, Table};
