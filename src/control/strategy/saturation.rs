//! Options of the given-clause loop.

use super::table::{choice, options};

choice! {
    TermOrder {
        Kbo = "kbo",
        Lpo = "lpo",
    }
}

choice! {
    /// What makes a symbol great in the precedence.
    Ranking {
        Rarity = "rarity",
        RarityConstantsLow = "rarity-constants-low",
        Frequency = "frequency",
        Arity = "arity",
        ReverseArity = "reverse-arity",
        UnaryFirst = "unary-first",
        Random = "random",
    }
}

choice! {
    /// What makes a symbol heavy in the Knuth-Bendix order.
    Weighting {
        Uniform = "uniform",
        /// Uniform, but the greatest function weighs nothing if it is unary.
        FreeUnary = "free-unary",
        Rarity = "rarity",
        Frequency = "frequency",
        Arity = "arity",
        Rank = "rank",
    }
}

choice! {
    /// Where a class of symbols goes in the precedence.
    Boost {
        None = "none",
        High = "high",
        Low = "low",
    }
}

choice! {
    LiteralOrder {
        /// Atoms are compared like terms.
        Flat = "flat",
        /// Equations are below all other literals.
        EqualityLow = "equality-low",
        /// Also, the precedence of their predicates decides between literals.
        Predicate = "predicate",
    }
}

choice! {
    /// What makes a literal attractive for selection.
    Preference {
        None = "none",
        Largest = "largest",
        Equation = "equation",
        Smallest = "smallest",
        Ground = "ground",
        FewVariables = "few-variables",
        Specific = "specific",
        Lopsided = "lopsided",
        Rare = "rare",
        FewPartners = "few-partners",
    }
}

choice! {
    /// Which literals compete for selection.
    Selectable {
        /// The negative ones, if there are any.
        Negative = "negative",
        /// The negative and the maximal ones.
        Ordered = "ordered",
        /// All of them, which is incomplete.
        All = "all",
    }
}

choice! {
    Splitting {
        Off = "off",
        /// As soon as a clause is derived.
        Eager = "eager",
        /// When a clause is picked.
        Lazy = "lazy",
    }
}

choice! {
    Support {
        Off = "off",
        On = "on",
        /// With every literal of the clauses outside the set open to inferences.
        Open = "open",
    }
}

choice! {
    UnitResulting {
        Off = "off",
        On = "on",
        /// In place of binary resolution.
        Only = "only",
    }
}

choice! {
    Network {
        /// The small network, which reads counts of a clause's parts.
        Counts = "counts",
        /// The graph network, which also reads terms and derivations.
        Graph = "graph",
    }
}

options! {
    SaturationOptions {
        /// The term ordering.
        order: TermOrder = TermOrder::Kbo, "kbo kbo kbo lpo";
        /// What makes a symbol great in the precedence.
        precedence: Ranking = Ranking::Rarity, "rarity rarity rarity rarity-constants-low rarity-constants-low frequency arity arity reverse-arity unary-first random";
        /// What makes a symbol heavy in the Knuth-Bendix order.
        weights: Weighting = Weighting::Uniform, "uniform uniform uniform free-unary rarity rarity frequency arity rank";
        /// Where the goal's symbols go in the precedence.
        goal_symbols: Boost = Boost::None, "none none none high low";
        /// Where Skolem symbols and names of subformulas go in the precedence.
        introduced_symbols: Boost = Boost::None, "none none none high low";
        /// How literals of different predicates compare.
        literal_order: LiteralOrder = LiteralOrder::EqualityLow, "flat flat equality-low equality-low predicate";
        /// What makes a literal attractive for selection; `none` leaves the maximal ones.
        select: Preference = Preference::Equation, "none largest largest equation equation smallest ground few-variables specific specific lopsided rare few-partners few-partners";
        /// Which literals compete for selection; `all` is incomplete.
        select_among: Selectable = Selectable::Ordered, "negative negative ordered ordered all";
        /// Select as if every predicate had the opposite sign.
        flip: bool = false, "off off off off off off off on";
        /// Let passive clauses simplify too (the Otter loop), not only active ones (DISCOUNT).
        otter: bool = false, "off off on";
        /// Keep about this many passive clauses and drop the rest; 0 keeps all.
        keep: u32 = 0, "0 0 2000 8000 30000 100000";
        /// Keep this many passive clauses for each that has been picked, if that is more than `keep`.
        reach: u8 = 0, "0 0 4 16 64";
        /// Simplify and score the passive clauses again each time that the activations have doubled; not
        /// with `otter`.
        rescore: bool = false, "off off off on";
        /// Rewrite a clause with its own disequations.
        inner_rewriting: bool = false, "off on";
        /// Rewrite with an equation under conditions that the clause, or unit clauses, provide.
        conditional_rewriting: bool = false, "off on";
        /// Begin with this many lemmas of earlier searches.
        lemmas: u16 = 0, "0";
        /// Drop a clause that the full queues would refuse even before rewriting it.
        drop_early: bool = true, "on on off";
        /// In DISCOUNT, hold a passive clause as its inference alone, and rebuild it when picked.
        compact: bool = true, "on on on off";
        /// Drop a passive clause once one of its parents has been simplified away; not with `otter`.
        orphans: bool = true, "on on off";
        /// When to split clauses into variable-disjoint components (AVATAR).
        split: Splitting = Splitting::Eager, "eager eager eager lazy off off";
        /// Let congruence closure, and arithmetic, refute a branch's ground literals.
        split_theory: bool = false, "off off on";
        /// Make no inference among clauses that do not descend from the goal.
        support: Support = Support::Off, "off off off off off off off off on on open";
        /// Unit-resulting resolution.
        unit_resulting: UnitResulting = UnitResulting::Off, "off off off off off off off off on on only";
        /// Resolve an equation between variables in a guarded clause, such as extensionality,
        /// with every disequation.
        extensionality: bool = false, "off off off on";
        /// Try subsumption on every new clause, not only on one that is picked.
        early_subsumption: bool = true, "on on off";
        /// Rewrite old clauses with new equations.
        backward_rewriting: bool = true, "on on on on off";
        /// Subsume and cut old clauses with new ones.
        backward_subsumption: bool = true, "on off";
        /// Cut literals by subsumption resolution.
        cut: bool = true, "on on on on on on off";
        /// Drop a literal that is more general than another and shares no variable it would bind.
        condense: bool = false, "off off on";
        /// Destructive equality resolution on derived clauses, which is incomplete.
        solve_variables: bool = false, "off on";
        /// Make no inference with an equation whose ground instances are all joinable; not with `otter`.
        joinability: bool = false, "off off on";
        /// Drop equations that follow from associativity and commutativity.
        permutations: bool = false, "off on";
        /// Picks of the clause with the shortest derivation.
        by_age: u8 = 1, "0 0 1 1 1 2 4";
        /// Picks of the clause that has waited longest.
        by_arrival: u8 = 0, "0 0 0 1";
        /// Picks of the lightest clause.
        by_weight: u8 = 4, "0 1 2 4 8 16";
        /// Picks of the lightest clause, with the goal's symbols discounted.
        by_goal_weight: u8 = 0, "0 0 1 4 8 16";
        /// Picks of the lightest descendant of the goal.
        by_support: u8 = 0, "0 0 0 1 4";
        /// Picks of the lightest clause without positive literals.
        by_negative: u8 = 0, "0 0 0 0 1 4";
        /// Picks of the clause that the learned network likes best.
        by_network: u8 = 0, "0 8 16 32 32 64 64 128";
        /// Under `by_network`, which network: `counts` is the faster and `graph` the wiser.
        network: Network = Network::Counts, "counts graph graph graph";
        /// Under `by_network`, the most noise on a clause's score, in tenths of a logit.
        jitter: u8 = 0, "0 0 5 10 20";
        /// Under `by_goal_weight`, a goal symbol's weight in tenths.
        goal_weight: u8 = 3, "1 1 3 5";
        /// A variable's weight in tenths.
        variable_weight: u8 = 10, "3 5 10 10 10 15 20";
        /// The factor, in tenths, on the larger side of each equation and on the largest atom.
        larger_weight: u8 = 10, "10 10 15 20 40";
        /// The factor, in tenths, on positive literals.
        positive_weight: u8 = 10, "5 10 10 10 15 25";
        /// The factor, in tenths, on clauses that do not descend from the goal.
        axiom_weight: u8 = 10, "10 10 10 15 20 30 50 100";
        /// Weight, in tenths, added for each literal.
        literal_weight: u8 = 0, "0 0 0 10 30";
        /// Weight, in tenths, added for each step in the depth of the derivation.
        age_weight: u8 = 0, "0 0 0 3 5 10 20";
        /// Weight, in tenths, added for each SInE level between the clause and the goal.
        level_weight: u8 = 0, "0 0 0 10 30";
        /// Weigh a repeated subterm like a single symbol.
        shared_weight: bool = false, "off off off on";
        /// Give an input clause its SInE level as its age.
        level_age: bool = false, "off off on";
        /// Favour clauses with fewer positive literals than this; 0 for no such layer.
        layer_positive: u8 = 0, "0 0 0 0 1 2";
        /// Favour clauses with fewer splitting assumptions than this; 0 for no such layer.
        layer_assumptions: u8 = 0, "0 0 0 0 1 2";
        /// Favour clauses of a SInE level below this; 0 for no such layer.
        layer_level: u8 = 0, "0 0 0 0 1 2";
        /// Favour clauses that owe less than this to the axioms of arithmetic; 0 for no such layer.
        layer_theory: u8 = 0, "0 2 4 8";
        /// How many times as often each layer is picked from as the next wider one.
        layer_ratio: u8 = 3, "1 3 6";
    }
}
