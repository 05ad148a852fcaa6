//! What each kind of work costs. A tick is about ten nanoseconds, and the figures here are chosen so
//! that this holds in a profile. Work that is too small to have a name costs a single tick.

use num_traits::AsPrimitive;

/// A fixed cost, and one in eighths of a tick for each unit of size.
#[derive(Clone, Copy)]
pub(crate) struct Cost(u64, u64);

impl Cost {
    #[inline]
    pub(crate) fn of(self, size: impl AsPrimitive<u64>) -> u64 {
        let Cost(fixed, eighths) = self;
        fixed + if eighths % 8 == 0 { eighths / 8 * size.as_() } else { eighths * size.as_() / 8 }
    }
}

macro_rules! costs {
    ($($name:ident = $fixed:literal $(+ $each:literal per $unit:ident)?;)*) => {
        $(costs!(@ $name $fixed $($each)?);)*
    };
    (@ $name:ident $fixed:literal) => { pub(crate) const $name: u64 = $fixed; };
    (@ $name:ident $fixed:literal $each:literal) => {
        pub(crate) const $name: Cost = Cost($fixed, (8.0 * $each as f64) as u64);
    };
}

costs! {
    // CDCL, in quarters of a tick.
    WATCH_SWEEP = 0 + 3 per watch;
    REDUCTION = 0 + 24 per clause;
    ARENA_COPY = 0 + 3 per word;
    WATCH_LISTS = 0 + 2 per list;
    REPHASING = 0 + 4 per variable;
    ADDED_CLAUSE = 24 + 8 per literal;
    BUMPING = 0 + 8 per variable;
    RESOLVED_REASON = 8 + 2 per literal;
    WATCH_SEARCH = 0 + 0.5 per literal;
    PROPAGATION = 10 + 1 per watch;
    OPENED_CLAUSE = 6;
    MINIMISED_REASON = 8;
    MINIMISED_LITERAL = 2;
    BACKJUMP = 0 + 3 per literal;

    // Diagrams and circuits.
    NUMBERED_CLAUSE = 10 + 4 per symbol;
    BUCKET_SURVEY = 10 + 0.5 per variable;
    DIAGRAM_STEP = 10;
    DIAGRAM_LEMMA = 150;
    GATE_TEST = 10 + 4 per clause;
    SIMULATED_CLAUSE = 10 + 20 per literal;
    SWEEP_SEARCH = 300 + 25 per clause;

    // Rings.
    RING_LAW = 100 + 6 per axiom;
    RING_TERM = 12;
    RING_ROW = 5 + 0.75 per entry;
    RING_STEP = 30;

    // Congruence closure and its partners.
    EXPLANATION = 4 + 8 per edge;
    SIGNATURE_LOOKUP = 4;
    RELABELLING = 2 + 1 per member;
    THEORY_ATOM = 20;

    // Arithmetic. A word is a unit of `Rational::cost`.
    SIMPLEX_ROW = 8 + 2 per word;
    SIMPLEX_SCAN = 0 + 0.125 per pair;
    COMPARISON = 100 + 10 per symbol;
    SIMPLEX_BOUND = 4;
    SIMPLEX_UPDATE = 4 + 1 per word;
    SIMPLEX_COLUMN = 4 + 4 per entry;
    NORMAL_FORM = 0 + 8 per symbol;
    OPERATOR_SCAN = 0 + 2 per symbol;
    INTEGRALITY = 0 + 3 per unknown;
    FIXED_ROW = 0 + 3 per entry;
    LATTICE = 0 + 40 per entry;
    KNOWN_TERM = 3;
    LINEAR_TERM = 40 + 6 per symbol;
    LINEAR_FORM = 0 + 10 per word;
    WRONG_PRODUCTS = 0 + 200 per product;
    PRODUCT_PAIRS = 0 + 20 per pair;
    PRODUCT_LEMMA = 0 + 20 per word;
    THEORY_AXIOM = 300 + 30 per symbol;
    BOUND_PROPAGATION = 2 + 2 per atom;
    THEORY_CHECK = 2 + 1 per tick;
    SHARED_VALUE = 2 + 2 per word;
    SHARED_UNKNOWNS = 0 + 5 per unknown;
    SHARED_APPLICATIONS = 0 + 6 per application;
    ELIMINATED_ATOM = 0 + 40 per symbol;

    // Instantiation.
    GROUND_CLAUSE = 0 + 6 per symbol;
    SCHEMA = 50 + 16 per symbol;
    INSTANCE = 16 + 7 per symbol;
    PLAN = 30 + 4 per symbol;
    CHANGE = 4;
    CANDIDATE = 20;
    DOMAINS = 4 + 2 per variable;
    DOMAIN_TERM = 10;
    LEAST_EFFORT = 0 + 20 per symbol;
    JOIN = 6 + 1 per symbol;
    JOIN_STEP = 3;
    ROW = 6;
    REBUILT_TERMS = 0 + 4 per term;
    REBUILT_CLAUSES = 0 + 6 per clause;
    REBUILT_ROWS = 0 + 25 per row;
    SIGNATURE_COPY = 0 + 4 per symbol;
    ABSTRACTION = 500 + 20 per symbol;
    UNIFIED_CLAUSE = 60;
    EVALUATED_TERM = 5 + 1 per argument;
    EVALUATED_OPERATOR = 5 + 1 per word;
    INDEXED_ROW = 3;
    JOINED_ROW = 1 + 0.5 per column;
    ROW_LOOKUP = 2 + 0.5 per column;
    MATCH = 0 + 0.5 per variable;
    RESELECTION = 0 + 2 per literal;
    DISMATCHING_ENTRY = 4 + 5 per term;
    DISMATCHING_STEP = 4;
    ABSTRACTED_TERM = 5 + 0.25 per constant;
    DEFAULT_CHOICE = 0 + 2 per symbol;
    DESCRIBED_DOMAINS = 0 + 100 per pair;
    POLYNOMIAL_ROOTS = 0 + 3000 per polynomial;
    VALIDITY = 1000 + 1 per tick;

    // Equality saturation.
    NODE_LOOKUP = 3;
    NEW_NODE = 5;
    ABSORBED_CLASS = 4 + 0.5 per load;
    LIGHTER_NODE = 4;
    QUEUED_NODE = 2 + 1 per node;
    PICKED_NODE = 30;
    EGRAPH_PLAN = 20 + 0.5 per pair;
    TRIED_STARTS = 0 + 0.25 per start;
    STARTED_PLAN = 1;
    OPENED_ROWS = 2;

    // Finite models.
    MODEL_CELL = 6;
    MODEL_ROW = 15;
    GRID_CELLS = 0 + 0.375 per cell;
    GRID = 0 + 8 per relation;
    VARIABLE_SPLIT = 40 + 6 per literal;
    FLAT_INSTANCE = 8;
    FLAT_ASSIGNMENT = 1 + 0.5 per literal;
    FLAT_LOOKUP = 1 + 0.125 per element;
    FLAT_PLAN = 20 + 2 per literal;
    SYMMETRY_CELL = 4;
    SORT_INFERENCE = 10 + 8 per literal;

    // Terms, orderings and indexes.
    UNIFICATION_STEP = 2;
    TERM_LOOKUP = 3;
    NEW_TERM = 6;
    UNCACHED_NEW_TERM = 14;
    EXPORTED_TERM = 20;
    LPO_STEP = 6;
    KBO_STEP = 2;
    LITERAL_ORDERING = 0 + 2 per literal;
    FINGERPRINT = 6;
    FINGERPRINT_INSERTION = 30;
    FINGERPRINT_NODE = 3;
    FINGERPRINT_LEAF = 0 + 0.25 per print;
    FINGERPRINT_HIT = 2;
    TREE_STEP = 2;

    // Saturation.
    PRECEDENCE = 0 + 20 per symbol;
    IMPORTED_CLAUSE = 0 + 20 per literal;
    REWRITE_STEP = 2;
    TRIVIAL_LITERALS = 0 + 2 per literal;
    BACKWARD_ENTRY = 20;
    BACKWARD_LOOKUP = 2 + 1 per key;
    NEW_COMPONENT = 100;
    CANONICAL_COMPONENT = 0 + 8 per literal;
    SPLIT_CLAUSE = 30 + 2 per literal;
    BRANCH = 0 + 0.5 per assumption;
    CHANGED_ASSUMPTION = 8;
    SETTLED_CLAUSE = 2 + 0.25 per literal;
    ADOPTED_MODEL = 0 + 1 per variable;
    LEMMA_CANDIDATES = 0 + 15 per clause;
    DONATED_STEPS = 0 + 60 per step;
    GRAFTED_STEP = 300;
    CLAUSE_WEIGHT = 6 + 2 per literal;
    TERM_WEIGHT = 2;
    QUEUE_PUSH = 5;
    QUEUE_SWEEP = 0 + 2 per entry;
    QUEUE_POP = 8;
    FEATURES = 12 + 2 per literal;
    SMALL_HEAD = 12;
    GRAPH_HEAD = 32;
    NODE_VECTOR = 2 + 1.5 per child;
    DERIVATION_VECTOR = 8;
    MESSAGES_OF_TERMS = 2000 + 30 per node;
    MESSAGES_OF_SYMBOLS = 0 + 90 per symbol;
    EQUALITY_FACTORING = 0 + 4 per literal;
    UNIT_RESULTING_STEP = 10;
    ARITHMETIC_PARTNER = 2;
    ABSTRACTING_UNIFIER = 4 + 4 per step;
    ARITHMETIC_INFERENCE = 400;
    ARITHMETIC_SITES = 100 + 40 per symbol;
    ARITHMETIC_EXPORT = 0 + 4 per symbol;
    SOLVED_VARIABLE = 0 + 60 per literal;
    KNOWN_NORMAL_FORM = 4;
    LITERAL_NORMAL_FORM = 150 + 45 per symbol;
    ARITHMETIC_CONCLUSION = 200 + 25 per symbol;

    // Arrays, datatypes and induction.
    STRUCTURE_TERM = 4;
    PROPAGATED_READ = 8;
    STRUCTURE_LEMMA = 60 + 30 per literal;
    TEST_STEP = 6;
    CONJECTURED_TERM = 80 + 3 per equation;
    ATTEMPT = 3000 + 4 per symbol;
    RAISED_ROW = 100;

    // Lowering.
    SOURCE_SIGNATURE = 0 + 10 per constant;
    SOURCE_STEP = 20 + 6 per node;
    NORMALISED_NODE = 15;
    TYPE_MATCHES = 50 + 30 per pattern;
    CANDIDATE_TERMS = 0 + 30 per node;
    ENCODED_NODE = 12;
    FLAT_NODES = 0 + 25 per node;
    FLATTENED_NODE = 2;
    SITE_SCAN = 2;
    TYPE_SURVEY = 0 + 20 per node;
    READ_VALUE = 20;

    // Clausification, axiom selection and preprocessing.
    NEGATION_STEP = 20;
    SKOLEMIZATION_STEP = 5;
    AXIOM_SELECTION = 0 + 0.125 per formula;
    TAKEN_CLAUSE = 8;
    RENUMBERING = 0 + 12 per literal;
    RESTORED_TERM = 15;
    RESTORATION_TEST = 2 + 6 per literal;
    OCCURRENCES = 2 + 4 per literal;
    PURITY = 4;
    DISEQUALITY = 0 + 3 per symbol;
    NAMED_DISEQUALITY = 200;
    OBJECT_SCAN = 0 + 0.25 per symbol;
    DISTINCT_PAIR = 20;
    GATE_SCAN = 0 + 10 per clause;
    GATE_CANDIDATE = 20;
    QUEUED_PREDICATE = 10;
    BLOCKING_CANDIDATE = 2;
    RESOLVENT = 8 + 1 per step;
    ELIMINATION = 0 + 3 per symbol;
    DEFINITIONS = 0 + 20 per definition;
    DEFINITION_USERS = 20 + 0.25 per clause;
    DECODING = 10 + 2 per symbol;
    EQUIVALENCE = 50 + 20 per symbol;
    DEFINED_ATOM = 10 + 5 per symbol;
    UNFOLDED_ATOMS = 60 + 15 per symbol;
    DEFINITION_SCAN = 2;
    UNFOLDING = 0 + 2 per symbol;
    UNFOLDED_CLAUSE = 40 + 40 per instance;
    SYMBOL_SCAN = 3;
    PROXY_CLAUSE = 0 + 20 per literal;
    CONGRUENCE_AXIOM = 0 + 100 per argument;
    EQUIVALENCE_AXIOMS = 500;
    FLATTENED_GOAL = 0 + 15 per symbol;
    SHUFFLE = 0 + 8 per literal;

    // Checking.
    CHECKED_TABLE = 20 + 5 per row;
    REMEMBERED_VALUE = 3;
    BOUNDED_FORMULA = 5;
    BOUNDING_TABLE = 0 + 5 per row;
    PLANNED_ATOM = 0 + 10 per symbol;
    PLANNED_FORMULA = 5 + 1 per variable;
    PLANNED_ORDER = 0 + 0.5 per conjunct;
    CHECKED_PROPAGATION = 0 + 2 per node;
    CHECKED_CONGRUENCE = 3 + 1 per argument;
    CHECKED_FORMULA = 10;
    NUMERIC_ASSIGNMENT = 20;
    NUMERIC_VALUE = 20 + 1 per bit;
    EXTRACTION = 0 + 2 per user;
    CHECKED_TERM = 3;
    REPLAYED_SKOLEMIZATION = 0 + 10 per symbol;
    REPLAYED_STEP = 20;
    REPLAYED_FORMULA = 100;
    REPLAYED_CLAUSE = 0 + 12 per choice;
    GUESSED_MATCH = 3;
    BRANCH_SCAN = 0 + 4 per node;
}
