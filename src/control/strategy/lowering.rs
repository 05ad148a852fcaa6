//! Options of lowering, which only problems beyond first-order logic go through.

use super::table::{choice, options};

choice! {
    /// Which of the user's definitions are unfolded.
    Expansion {
        None = "none",
        /// Equations that define a constant which takes functions or truth values.
        Higher = "higher",
        /// Equations that define any function as a whole.
        Lambdas = "lambdas",
        /// Also those of plain constants, and quantified ones of constants that take functions.
        All = "all",
    }
}

choice! {
    /// What takes the place of a lambda.
    Lambdas {
        /// A new constant, applied to the lambda's free variables.
        Lift = "lift",
        /// A new constant, applied to all largest parts that do not depend on the lambda's variables.
        Skeleton = "skeleton",
        Combinators = "combinators",
    }
}

choice! {
    /// What an equation between functions becomes.
    FunctionEquality {
        /// An equation between two values, unless it says what a lambda is.
        Whole = "whole",
        /// An equation between their results, for all arguments.
        Pointwise = "pointwise",
        Both = "both",
    }
}

options! {
    LoweringOptions {
        /// Which of the user's definitions to unfold.
        expand: Expansion = Expansion::Lambdas, "none higher lambdas lambdas lambdas all all";
        /// The rounds in which type instances are sought, outward from the goal.
        type_rounds: u8 = 4, "1 2 3 4 4 8";
        /// The most type instances in all, beyond one for each polymorphic axiom.
        type_instances: u16 = 200, "0 30 100 200 200 600 2000";
        /// The most type instances of one axiom in one round.
        type_variants: u8 = 6, "1 2 3 6 6 20";
        /// What takes the place of a lambda.
        lambdas: Lambdas = Lambdas::Lift, "lift lift skeleton skeleton combinators";
        /// What an equation between functions becomes.
        function_equality: FunctionEquality = FunctionEquality::Both, "whole pointwise both both";
        /// Keep all arguments on the user's symbols, and name them where they have fewer.
        full_arity: bool = false, "off on";
        /// Write out both cases of a quantifier over truth values that are only used as formulas.
        truth_cases: bool = true, "on on on off";
        /// Say that there are only two truth values.
        truth_axiom: bool = true, "on on off";
        /// Say that functions with the same values are equal.
        extensionality_axioms: bool = false, "off off on";
        /// Write out the variants under a quantifier whose formula takes a datatype's values apart.
        variant_cases: bool = true, "on on on off";
        /// Turn writes, equations and quantifiers of arrays into reads.
        array_reads: bool = false, "off on";
        /// In saturation, say that each value of a datatype is of some variant, and that arrays with the same elements are equal.
        structure_cases: bool = true, "on on off";
        /// The most instances of quantifiers over functions.
        higher_instances: u16 = 0, "0 0 0 5 15 50 150 500";
        /// For each type of those quantifiers, name so many of the terms that the instances take, for
        /// the first-order search to choose from.
        function_values: u8 = 0, "0 0 0 2 5 12 30";
        /// For each such type, name the functions that ignore one of their arguments.
        idle_arguments: bool = false, "off on";
        /// Take abstractions of the goal's subformulas for those instances.
        abstractions: bool = true, "on on off";
        /// Take small terms, by size, for those instances.
        small_terms: bool = true, "on on off";
    }
}
