//! Tests of axiom selection.
