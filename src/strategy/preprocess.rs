//! Options of axiom selection and of the clause-set transformations.

use super::table::options;

options! {
    PreprocessOptions {
        /// Keep only the axioms within this many SInE steps of the goal; 0 keeps all.
        sine_depth: u8 = 0, "0 0 0 0 0 0 1 2 3 4 6 99";
        /// A symbol triggers an axiom if it is at most this many tenths as common as the
        /// axiom's rarest.
        sine_tolerance: u16 = 15, "10 12 15 20 30 50";
    }
}
