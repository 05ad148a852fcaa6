//! A first-order theorem prover that checks its proofs and models before printing them.
//!
//! Read a [`Problem`] or make one with a [`Builder`], give it to a [`Prover`], and look at the
//! [`Outcome`]. The library has no global state and prints nothing.
//!
//! ```
//! use elench::{Format, Problem, Prover, Status};
//!
//! let problem = Problem::parse("fof(drinker, conjecture, ? [X] : (d(X) => ! [Y] : d(Y))).")?;
//! let outcome = Prover::new().prove(&problem);
//! assert_eq!(outcome.status(), Status::Theorem);
//! println!("{}", outcome.render(Format::Text));
//! # Ok::<(), elench::Error>(())
//! ```
//!
//! The default feature `cli` builds the command line; a library user can turn it off.

#![warn(missing_docs)]
#![deny(unsafe_code)]
// Some internals serve only the command line. The default build still finds what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod control;
mod engines;
mod input;
mod language;
mod output;
mod portfolio;
mod prepare;
mod transform;
mod trust;

pub use api::{
    Builder, Canceller, Checked, Clauses, Engine, Error, Formula, Interpolation, Objection,
    Outcome, Problem, Progress, Prover, Reader, Sort, Strategy, Term, Variable, Verdict,
};
pub use engines::elimination::EliminationMethod;
pub use output::{Domain, Format, Instance, Model, Status, Step, Table};
pub use prepare::clausify::NormalForm;

/// Runs the manual's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
