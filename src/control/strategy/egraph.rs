//! Options of equality saturation.

use super::table::options;

options! {
    EgraphOptions {
        /// What the lighter argument adds to a term's weight, in tenths: 0 weighs depth, and 10 size.
        breadth: u8 = 10, "0 2 5 10 10";
        /// The factor, in tenths, on the weight of the goal's terms.
        goal_terms: u8 = 0, "0 0 3 6 10";
        /// Weight, in tenths, added for each instance in the chain that made a term.
        generation_weight: u8 = 0, "0 2 5 10 10 30 100";
        /// Further weight for each SInE level between the instance's clause and the goal.
        distance_weight: u8 = 0, "0 0 0 3 10";
        /// Further weight each time that the instances of the clause have doubled.
        use_weight: u8 = 0, "0 2 5 5 10 20";
        /// The factor, in tenths, on what the chains behind an instance's values have added.
        value_weight: u8 = 0, "0 0 2 5 10";
        /// Weight, in tenths, added to the ground terms of axioms.
        axiom_terms: u8 = 0, "0 0 20 60";
        /// The most that chance adds for each clause.
        clause_noise: u8 = 0, "0 0 10 30";
        /// The weight, in tenths, of a Skolem symbol that is not in the goal.
        skolem_weight: u8 = 10, "10 10 20 40";
        /// That of any other symbol that is not in the goal.
        other_weight: u8 = 10, "10 10 15 25";
        /// The least size of a trigger, in percent of its side of the equation.
        trigger_size: u8 = 0, "0 0 50 100 100";
        /// The same for a lemma.
        lemma_trigger_size: u8 = 0, "0 0 50 100 100";
        /// Also match a side that lacks variables, and try constants for those.
        guess_variables: bool = false, "off off on";
        /// Take each picked term for the variable of an input unit or guarded clause that has only one.
        single_terms: bool = false, "off off on";
        /// Also conclude a negative literal from the failure of a positive one.
        contrapositives: bool = true, "on off";
        /// Assume one literal of a disjunctive instance after so many picks; 0 for never.
        split_every: u16 = 0, "0 8 32 64 128 512";
        /// Also split on the conditions of a literal that is false.
        split_backwards: bool = true, "on off";
        /// Assume a literal of a split, and do not only add its terms.
        decisions: bool = true, "on off";
        /// Also split a clause of which only a term or atom is matched.
        split_all: bool = false, "on off";
        /// Count the terms that have refuted so many of the latest cases as the goal's.
        recall: u8 = 0, "0 1 4 16";
        /// Put off an instance while its terms outweigh those picked by more symbols than this; 0 for never.
        defer: u8 = 0, "0 0 1 3 8";
        /// Make no term that outweighs those picked so far by more symbols than this; 0 for no limit.
        slack: u8 = 0, "0 0 2 4 8 16";
        /// Make no instance with more new terms than this; 0 for no limit.
        new_terms: u8 = 0, "0 0 1 2 4";
        /// The same for a lemma, in addition.
        lemma_new_terms: u8 = 0, "0 0 1 2 3";
        /// The hundreds of ticks that matching a trigger around one term may take.
        effort: u16 = 100, "3 10 30 100 1000";
    }
}
