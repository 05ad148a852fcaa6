//! Tests of the transformations.
