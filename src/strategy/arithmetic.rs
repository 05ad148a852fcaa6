//! Options of arithmetic reasoning.

use super::table::options;

options! {
    ArithmeticOptions {
        /// Add axioms for the arithmetic symbols that occur.
        theory_axioms: bool = true, "on off";
    }
}
