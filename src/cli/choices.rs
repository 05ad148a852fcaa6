//! The command line's words for the library's enumerations. Deriving clap's traits on those would
//! make clap's version part of the public interface.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::engines::elimination::EliminationMethod;
use crate::{Engine, Format, NormalForm};

/// Each value with its word and its help.
type Choices<T> = &'static [(T, &'static str, &'static str)];

pub(super) const ENGINES: Choices<Engine> = &[
    (Engine::Auto, "auto", "All of them in turn"),
    (Engine::Saturation, "saturation", "Superposition and resolution"),
    (Engine::Herbrand, "herbrand", "Ground instances, refuted by a SAT solver"),
    (Engine::FiniteModel, "finite-model", "Models of growing size"),
    (Engine::Induction, "induction", "Induction, with conjectured lemmas"),
    (Engine::Bdd, "bdd", "Binary decision diagrams, for problems without variables"),
    (Engine::Circuit, "circuit", "SAT sweeping, for clauses that encode a circuit"),
    (Engine::Egraph, "egraph", "Equality saturation with case splits, for refutations"),
    (Engine::Ring, "ring", "Linear algebra, for the identities of a ring"),
];

pub(super) const FORMATS: Choices<Format> = &[
    (Format::Tstp, "tstp", "An SZS status line and TSTP evidence, for other tools"),
    (Format::Text, "text", "Numbered steps or tables in ordinary notation, for people"),
    (Format::Json, "json", "One JSON object, with a version"),
    (Format::Dot, "dot", "The proof's graph, for Graphviz"),
    (Format::Html, "html", "A self-contained page with the proof's graph"),
    (Format::Dimacs, "dimacs", "The s and v lines of a SAT solver, with exit codes 10, 20 and 0"),
    (Format::Lean, "lean", "A file for Lean 4 that states the problem and proves it"),
    (Format::Sequent, "sequent", "A cut-free proof in the sequent calculus"),
    (Format::Tableau, "tableau", "A closed tableau of signed formulas"),
    (Format::Natural, "natural", "Natural deduction, in Fitch's style"),
    (Format::Hilbert, "hilbert", "A proof from axioms, by modus ponens and two quantifier rules"),
];

pub(super) const FORMS: Choices<NormalForm> = &[
    (NormalForm::Negation, "nnf", "Only &, | and quantifiers, over literals"),
    (NormalForm::Conjunctive, "cnf", "Quantifiers, then a conjunction of disjunctions"),
    (NormalForm::Disjunctive, "dnf", "Quantifiers, then a disjunction of conjunctions"),
    (NormalForm::Prenex, "prenex", "All quantifiers in front"),
    (NormalForm::Skolem, "skolem", "Only universal ones, in front; negates the conjecture"),
];

pub(super) const METHODS: Choices<EliminationMethod> = &[
    (EliminationMethod::Auto, "auto", "Whichever suits each variable"),
    (
        EliminationMethod::DenseOrder,
        "dense-order",
        "For comparisons of rational or real variables, constants and numbers",
    ),
    (
        EliminationMethod::FourierMotzkin,
        "fourier-motzkin",
        "For linear formulas over the rationals or the reals",
    ),
    (
        EliminationMethod::FerranteRackoff,
        "ferrante-rackoff",
        "For linear formulas over the rationals or the reals",
    ),
    (EliminationMethod::Cooper, "cooper", "For linear formulas over the integers"),
];

pub(super) fn one_of<T: Copy + Send + Sync>(
    choices: Choices<T>,
) -> impl TypedValueParser<Value = T> {
    let words = choices.iter().map(|(_, word, help)| PossibleValue::new(word).help(help));
    PossibleValuesParser::new(words).try_map(move |given| {
        choices.iter().find(|choice| choice.1 == given).map(|choice| choice.0).ok_or("no such name")
    })
}
