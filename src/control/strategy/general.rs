//! Options that every engine shares.

use super::table::{choice, options};

choice! {
    /// The method that a search uses.
    Engine {
        Saturation = "saturation",
        Herbrand = "herbrand",
        FiniteModel = "finite-model",
        /// The decision procedure for linear arithmetic sentences.
        Elimination = "elimination",
        /// Lemmas by induction, whose cases the other engines prove.
        Induction = "induction",
        /// Binary decision diagrams, for ground clauses.
        Bdd = "bdd",
        /// SAT sweeping, for ground clauses that encode a circuit.
        Circuit = "circuit",
        /// Equality saturation with case splits, for refutations.
        Egraph = "egraph",
        /// Linear algebra on polynomials, for the identities of a ring.
        Ring = "ring",
    }
}

options! {
    GeneralOptions {
        /// The method of the search.
        engine: Engine = Engine::Saturation, "saturation";
        /// The budget, in units of 100,000 ticks (about a millisecond); 0 for none.
        slice: u32 = 0, "0";
        /// Seeds a shuffle of clauses and the breaking of ties; 0 for input order.
        seed: u32 = 0, "0";
        /// Name a subformula once distributing it would give more clauses than this; 0 never.
        naming: u8 = 8, "2 4 8 8 8 24 64";
    }
}
