//! Options of the instantiation engine.

use super::table::{choice, options};

choice! {
    /// The terms of a clause whose matches give its instances.
    Patterns {
        Off = "off",
        /// The smallest terms that have all of the clause's variables.
        Minimal = "minimal",
        /// The largest such terms.
        Maximal = "maximal",
        /// The smallest, and also sets of terms that have all variables between them.
        Joint = "joint",
        /// All such terms, and also a set of terms that have them together.
        All = "all",
    }
}

choice! {
    /// The value of an atom that the ground solver has not met.
    Defaults {
        False = "false",
        True = "true",
        /// For each predicate, the value that leaves fewer variables to enumerate; else false.
        MostlyFalse = "mostly-false",
    }
}

choice! {
    /// The ground terms that are matched.
    Relevancy {
        /// All of them.
        Off = "off",
        /// Those of one true literal in each clause.
        Literals = "literals",
        /// The same, leaving out instances that were made from terms which no longer count.
        Instances = "instances",
    }
}

options! {
    HerbrandOptions {
        /// The most instances that one round adds by matching; `auto` is 500, and 100 with numbers.
        instances: Option<u32> = None, "auto 20 50 100 300 2000";
        /// The thousands of ticks that matching a clause may take at first; `auto` is 20, and 3 with numbers.
        allowance: Option<u16> = None, "auto auto 1 3 10 100";
        /// The ground terms that are matched; `auto` is off, and instances with numbers.
        relevancy: Option<Relevancy> = None, "auto auto off literals instances";
        /// Look for instances that the ground model makes false.
        conflicts: bool = true, "on on on off";
        /// The choice of terms for E-matching. It is not used without function symbols.
        patterns: Patterns = Patterns::Minimal, "off minimal minimal maximal maximal joint all";
        /// The value of an atom that the ground solver has not met.
        defaults: Defaults = Defaults::MostlyFalse, "false true true mostly-false mostly-false";
        /// Have the ground solver try each atom's default again, not its last value.
        prefer_defaults: bool = false, "on off";
        /// Without equality, first add up to this many thousand instances that a model may need.
        look_ahead: u16 = 0, "0 0 0 0 10 300";
        /// The clauses that one round unifies with all others (Inst-Gen); 0 for none.
        unified: u16 = 0, "0 0 0 20 100 1000";
        /// With numbers, guess rules that extend the ground model to all arguments, and prove them right.
        complete_models: bool = true, "on on off";
        /// Guess such rules in every round, and add the instances that they get wrong.
        counterexamples: bool = false, "on off";
        /// Enumerate instances once in this many rounds, or with 0 only when matching fails; `auto` is 16, and 0 with numbers.
        fairness: Option<u16> = None, "auto 0 1 2 4 8 200";
        /// The instances of each clause that one enumeration adds.
        enumerated: u16 = 2, "1 2 8 32";
        /// What each level of new nesting adds to the cost of an instance; `auto` is 4, and 0 with numbers.
        depth_cost: Option<u8> = None, "auto 0 1 4 16";
        /// What each generation of its terms adds to that cost; `auto` is 0, and 4 with numbers.
        generation_cost: Option<u8> = None, "auto auto 0 2 4 4";
        /// What each new term adds to that cost; `auto` is 0, and 1 with numbers.
        novelty: Option<u8> = None, "auto 0 1 2 4";
        /// What each literal that the model does not know adds to that cost.
        novelty_cost: u8 = 1, "0 1 1 4";
        /// What each SInE level of its clause adds to that cost; `auto` is 1, and 0 with numbers.
        distance_cost: Option<u8> = None, "auto 0 1 2 4";
        /// Let the terms of a costly instance count as a later generation.
        inherit: bool = false, "on off";
        /// The generation of terms that are in the axioms and not in the goal.
        axiom_generation: u8 = 1, "0 1 2 4";
    }
}
