//! The typed source language, for problems beyond first-order logic: simple types with type
//! variables at the top of a formula, application and lambda. A formula is a term of type `$o`, and
//! connectives and quantifiers are constants. Lowering brings such a problem down to a first-order one.

pub(crate) mod application;
mod expression;
pub(crate) mod local;
mod logic;
pub(crate) mod normalise;
pub(crate) mod print;
mod problem;
mod raise;
pub(crate) mod schemas;
mod signature;
pub(crate) mod smtlib;
mod structures;
mod types;

pub(crate) use super::Dialect;
pub(crate) use expression::{Expr, Head, Kind, Name};
pub(crate) use logic::Definition;
pub(crate) use problem::{Sentence, SourceInput, SourceProblem};
pub(crate) use signature::{Constant, Declaration, SourceSignature};
pub(crate) use types::{Constructor, Type};
