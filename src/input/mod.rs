//! Reading problems and saved solutions.
//!
//! Bytes are decoded, cut into tokens, parsed a statement at a time into an untyped tree, and
//! typed into the formulas of a problem or of a solution.

mod aiger;
mod decode;
mod diagnostic;
mod dimacs;
mod elaborate;
mod file;
mod hints;
mod include;
mod limits;
mod misspelling;
mod number;
mod opening;
mod parse;
mod problem;
mod role;
pub(crate) mod smtlib;
mod solution;
mod source;
mod source_solution;
mod token;
mod tree;
mod typing;

pub(crate) use diagnostic::{ReadError, ReadStatus};
pub(crate) use hints::nearest;
pub(crate) use opening::{Inclusion, opening_of};
pub(crate) use problem::{Read, Theory, extend, read, read_after};
pub(crate) use solution::{
    Annotated, Block, General, GeneralKind, Solution, Transcript, read_transcript,
};
pub(crate) use source::{Loaded, ReadOptions, Source};
pub(crate) use source_solution::{SourceAnnotated, SourceSolution};
pub(crate) use typing::VariableNames;
