//! Options of the induction engine. Its attempts also read those of the engines that make them.

use super::table::options;

options! {
    InductionOptions {
        /// The slice of each attempt, at first.
        attempt_slice: u16 = 4, "1 2 4 4 10 30";
        /// Conjecture lemmas from terms of up to this size.
        lemma_size: u8 = 7, "0 5 6 7 7 8";
    }
}
