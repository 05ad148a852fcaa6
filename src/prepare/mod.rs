//! From a problem to the clause set of one search: lower, select axioms, clausify, preprocess.

pub(crate) mod clausify;
pub(crate) mod lemmas;
pub(crate) mod lower;
pub(crate) mod preprocess;
pub(crate) mod select;
