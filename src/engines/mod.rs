//! The searches, and the parts that they share.
//!
//! `saturation`, `instantiation` and `finite` each take a clause set and give a finding.

pub(crate) mod arithmetic;
pub(crate) mod bdd;
pub(crate) mod circuit;
pub(crate) mod egraph;
pub(crate) mod elimination;
pub(crate) mod finite;
pub(crate) mod ground;
mod index;
pub(crate) mod induction;
pub(crate) mod instantiation;
mod order;
mod partition;
pub(crate) mod ring;
pub(crate) mod saturation;
pub(crate) mod standard;
