//! Clausification keeps satisfiability, and its output stays small.
