//! Options of axiom selection and of the clause-set transformations.

use super::table::{choice, options};

choice! {
    /// How the distance of an axiom from the goal is measured.
    Relevance {
        /// An axiom follows once one of its rarest symbols has been reached.
        Sine = "sine",
        /// Each step takes the axioms with the greatest share of rare symbols already reached.
        Overlap = "overlap",
    }
}

options! {
    PreprocessOptions {
        /// How the distance of an axiom from the goal is measured.
        relevance: Relevance = Relevance::Sine, "sine sine sine overlap";
        /// Keep only the axioms within this many steps of the goal; 0 keeps all.
        sine_depth: u8 = 0, "0 0 0 0 0 0 1 2 3 4 6 99";
        /// A symbol triggers an axiom if it is at most this many tenths as common as the
        /// axiom's rarest.
        sine_tolerance: u16 = 15, "10 12 15 20 30 50";
        /// A symbol that is in at most this many formulas triggers all of them.
        sine_generality: u16 = 0, "0 0 0 2 4 8 20";
        /// Keep at most this many axioms, the nearest first; 0 for no cap.
        axiom_cap: u32 = 0, "0 0 0 0 0 0 0 0 32 64 128 256 512 2000";
        /// Measure distances from the hypotheses as well as from the goal.
        seed_hypotheses: bool = true, "on on off";
        /// Where no goal is marked, guess one by shape and by the rarity of its symbols.
        guess_goal: bool = true, "on on on off";
    }
}

impl PreprocessOptions {
    /// The same options without the steps that introduce or eliminate symbols or clauses.
    pub(crate) fn plain(&self) -> PreprocessOptions {
        self.clone()
    }
}
