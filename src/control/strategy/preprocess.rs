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

choice! {
    /// Which function definitions are removed.
    Unfolding {
        Off = "off",
        /// Those of symbols that occur nowhere else.
        Unused = "unused",
        /// Also those that make no term larger when unfolded.
        Shrinking = "shrinking",
        /// Also those that make no clause much larger.
        All = "all",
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
        /// Delete the clauses of a predicate that occurs with one sign only.
        pure_predicates: bool = true, "on on on on off";
        /// Delete blocked clauses, among them the unused halves of predicate definitions.
        blocked_clauses: bool = false, "on off";
        /// Resolve a predicate away, or inline its definition, if that leaves no more clauses.
        eliminate_predicates: bool = false, "on off off";
        /// The clauses that the elimination of one predicate may add.
        elimination_growth: u8 = 0, "0 0 0 2 8";
        /// Which function definitions to unfold and remove.
        unfold: Unfolding = Unfolding::Unused, "off unused unused shrinking all all";
        /// Unfold the atoms that an equivalence defines, if they have a symbol that is in at most this
        /// many formulas, or stand for a connective; 0 never. It is incomplete.
        unfold_atoms: u8 = 0, "0 0 0 0 2 3 3 8 255";
        /// Then keep a definition while its symbol occurs, not only while an atom is left to unfold.
        keep_definitions: bool = false, "on off";
        /// Turn equations over a conditional, `ifeq(X, X, Y, Z) = Y`, back into Horn clauses. It is incomplete.
        decode_horn: bool = false, "on off";
        /// Name each ground subterm of the goal by a new constant.
        flatten_goal: bool = false, "on off off";
        /// Name a disequality with a ground side of at least this depth by a predicate; 0 never.
        split_disequalities: u8 = 0, "0 0 0 0 0 2 3";
        /// In saturation, replace equality by a predicate with the equality axioms.
        equality_axioms: bool = false, "on off off off off off off off off off off off";
    }
}

impl PreprocessOptions {
    /// The same options without the steps that introduce or eliminate symbols or clauses.
    pub(crate) fn plain(&self) -> PreprocessOptions {
        PreprocessOptions {
            pure_predicates: false,
            blocked_clauses: false,
            eliminate_predicates: false,
            unfold: Unfolding::Off,
            unfold_atoms: 0,
            decode_horn: false,
            flatten_goal: false,
            split_disequalities: 0,
            equality_axioms: false,
            ..self.clone()
        }
    }
}
