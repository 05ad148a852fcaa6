//! Term orderings.
