//! A proof as plain text a step, as the library and JSON give it.

use super::Solved;
use crate::language::evidence::{
    self, Justification, Lowering, Proof, Reason, SourceStep, Statement,
};
use crate::language::source::print::SourcePrinter;
use crate::language::{Printer, print};

/// One step of a refutation. Steps refer to each other by position, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it states, in TPTP syntax. A free variable is universal.
    pub formula: String,
    /// The name of the inference, or `input`. Releases may add and rename inferences.
    pub rule: String,
    /// For an input formula, its name.
    pub input: Option<String>,
    /// The steps that it follows from, each once.
    pub parents: Vec<usize>,
    /// The instances of the parents that the inference uses, where it takes instances.
    pub instances: Vec<Instance>,
}

/// An instance of a parent in a [`Step`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instance {
    /// The parent's position.
    pub parent: usize,
    /// Variables of the parent, each with the term that takes its place. The others stay.
    pub substitution: Vec<(String, String)>,
}

impl Step {
    pub(crate) fn all(solved: Solved, proof: &Proof) -> Vec<Step> {
        let (problem, preamble) = (solved.problem, solved.preamble());
        let mut steps = preamble
            .as_ref()
            .map_or(Vec::new(), |(lowering, used)| Step::of_lowering(lowering, used));
        let before = steps.len();
        let printer = Printer::new(&proof.signature, problem.typed);
        let instance = |instance: &evidence::Instance| {
            let bindings = instance.substitution.bindings().iter();
            let pairs = bindings.map(|(variable, term)| {
                (print::variable(*variable).to_string(), printer.term(term).to_string())
            });
            Instance { parent: before + instance.parent.index(), substitution: pairs.collect() }
        };
        let step = |evidence::Step { statement, justification }: &evidence::Step| {
            let mut seen = rustc_hash::FxHashSet::default();
            let parents = justification.parents().into_iter().map(|parent| before + parent.index());
            let own = Step {
                formula: match statement {
                    Statement::Formula(formula) => printer.formula(formula).to_string(),
                    Statement::Clause(clause) => printer.clause(clause).to_string(),
                },
                rule: rule_of(justification).into(),
                input: match justification {
                    Justification::Leaf(at) => Some(problem.inputs[*at].name.to_string()),
                    _ => None,
                },
                parents: parents.filter(|parent| seen.insert(*parent)).collect(),
                instances: instances_of(justification).iter().map(instance).collect(),
            };
            let (Justification::Leaf(at), Some((lowering, used))) = (justification, &preamble)
            else {
                return own;
            };
            let parents = vec![used.partition_point(|step| *step < lowering.origins[*at])];
            Step { rule: "first_order".into(), input: None, parents, ..own }
        };
        steps.extend(proof.steps.iter().map(step));
        steps
    }

    fn of_lowering(lowering: &Lowering, used: &[usize]) -> Vec<Step> {
        let printer =
            SourcePrinter { signature: &lowering.signature, dialect: lowering.source.dialect };
        let step = |SourceStep { sentence, reason }: &SourceStep| Step {
            formula: printer.sentence(sentence),
            rule: reason.rule().into(),
            input: if let Reason::Leaf(at) = reason {
                Some(lowering.source.inputs[*at].name.to_string())
            } else {
                None
            },
            parents: reason
                .parents()
                .iter()
                .map(|parent| used.partition_point(|step| step < parent))
                .collect(),
            instances: Vec::new(),
        };
        used.iter().map(|at| step(&lowering.steps[*at])).collect()
    }
}

pub(super) fn rule_of(justification: &Justification) -> &'static str {
    use Justification::*;
    match justification {
        Leaf(_) => "input",
        Conjoin(_) => "conjoin",
        Negate(_) => "negated_conjecture",
        Define(_) => "definition",
        Skolemize { .. } => "skolemize",
        Extract(_) => "clausify",
        Split { .. } => "split_clause",
        Arithmetic(_) => "arithmetic",
        Schema(rule) | Normalise { rule, .. } | Infer { rule, .. } => rule,
    }
}

pub(super) fn instances_of(justification: &Justification) -> &[evidence::Instance] {
    match justification {
        Justification::Infer { instances, .. } => instances,
        Justification::Split { components, .. } => components,
        _ => &[],
    }
}
