//! The public face of the crate: thin wrappers that keep the inner types free to change.

mod build;
mod error;
mod outcome;
mod problem;
mod prover;
mod restate;
mod transform;
mod value;
mod verdict;

pub use build::{Builder, Formula, Sort, Term, Variable};
pub use error::Error;
pub use outcome::{Checked, Outcome};
#[cfg(feature = "cli")]
pub(crate) use problem::refusal;
pub use problem::{Problem, Reader};
pub use prover::{Canceller, Engine, Progress, Prover, Strategy};
pub use restate::Clauses;
pub use transform::Interpolation;
pub use verdict::{Objection, Verdict};
