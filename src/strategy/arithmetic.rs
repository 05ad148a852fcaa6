//! Options of arithmetic reasoning.

use super::table::{choice, options};

choice! {
    /// The subterms of a clause that are matched against ground terms.
    Triggers {
        /// The smallest that hold all variables.
        Minimal = "minimal",
        /// The largest that hold all variables.
        Maximal = "maximal",
        /// The smallest, and also sets of subterms that hold all variables between them.
        Joint = "joint",
    }
}

options! {
    ArithmeticOptions {
        /// In saturation, add axioms for the arithmetic symbols that occur.
        theory_axioms: bool = true, "on on off";
        /// In saturation, add up comparisons so that their greatest terms cancel.
        chaining: bool = true, "on on on off";
        /// In saturation, let numeric terms that do not unify leave a disequation behind.
        abstraction: bool = true, "on on off";
        /// With numbers, the subterms that the Herbrand engine matches.
        triggers: Triggers = Triggers::Minimal, "minimal maximal joint";
        /// With numbers, the instances that a round adds at first.
        batch: u16 = 100, "10 30 100 300 1000";
        /// With numbers, add only the instances that are false in the model, while there are any.
        false_first: bool = true, "on off";
        /// With numbers, what each new term of an instance costs, where a generation costs 4.
        novelty: u8 = 1, "0 1 2 4";
        /// With numbers, the generation of terms that are in the axioms and not in the goal.
        axiom_generation: u8 = 1, "0 1 2 4";
        /// With numbers, match only the terms of literals that the model needs.
        relevancy: bool = true, "on on off";
        /// With numbers, enumerate instances every so many rounds; 0 only when matching fails.
        enumerate_every: u8 = 0, "0 0 1 3 8";
    }
}
