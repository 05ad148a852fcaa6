//! A refutation as the kernel checks it and as reports print it.

use std::borrow::Cow;

use super::Certificate;
use crate::language::{Clause, Formula, Signature, Substitution, Symbol, Term, Variable};

/// The position of a step in its proof or derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StepId(pub(crate) u32);

impl StepId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    /// Closed.
    Formula(Formula),
    Clause(Clause),
}

impl Statement {
    /// The formula, or the universal closure of the clause.
    pub(crate) fn to_formula(&self) -> Cow<'_, Formula> {
        match self {
            Statement::Formula(formula) => Cow::Borrowed(formula),
            Statement::Clause(clause) => Cow::Owned(clause.to_formula()),
        }
    }
}

/// One instance of a parent clause, over the variables of the conclusion. Any other variable
/// in it stands for an arbitrary element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Instance {
    pub(crate) parent: StepId,
    pub(crate) substitution: Substitution,
}

impl Instance {
    pub(crate) fn unchanged(parent: StepId) -> Instance {
        Instance { parent, substitution: Substitution::default() }
    }
}

/// Why a step holds. A `rule` is only the name that reports give the inference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Justification {
    /// The input formula at this position of the problem.
    Leaf(usize),
    /// The conjunction of all goals, itself a goal.
    Conjoin(Vec<StepId>),
    /// The negation of the goal.
    Negate(StepId),
    /// `! [Xs] : (symbol(Xs) <=> formula)` or `! [Xs] : symbol(Xs) = term`, for a new symbol.
    Define(Symbol),
    /// The parent with one existential variable replaced by a term under a new symbol.
    Skolemize { parent: StepId, variable: Variable, term: Term },
    /// Follows from the first parent by fixed equivalences and by the definitions among the rest.
    Normalise { rule: &'static str, parents: Vec<StepId> },
    /// One of the clauses of a formula, over the formula's own variables. From the definition of
    /// a split atom `q`, as a closed clause `C`, that is `C | ~q`; from that of a function it is
    /// the equation.
    Extract(StepId),
    /// The one clause rule: the instances and the negated conclusion are contradictory by unit
    /// propagation and congruence closure. With no instances, the clause is a tautology.
    Infer { rule: &'static str, instances: Vec<Instance> },
    /// The parent with variable-disjoint components replaced by their split atoms. Each
    /// instance is a definition `q <=> ! [Xs] : C`, with the renaming of `Xs` that makes `C` a
    /// part of the parent. The parent's other literals stay, and share no variable with these.
    Split { parent: StepId, components: Vec<Instance> },
    /// A clause that is valid in arithmetic.
    Arithmetic(Certificate),
    /// An instance of a schema of arrays, datatypes or induction.
    Schema(&'static str),
}

impl Justification {
    /// The steps that this one rests on, in order and with repeats.
    pub(crate) fn parents(&self) -> Vec<StepId> {
        use Justification::*;
        match self {
            Leaf(_) | Define(_) | Arithmetic(_) | Schema(_) => Vec::new(),
            Negate(parent) | Extract(parent) | Skolemize { parent, .. } => vec![*parent],
            Conjoin(parents) | Normalise { parents, .. } => parents.clone(),
            Infer { instances, .. } => instances.iter().map(|i| i.parent).collect(),
            Split { parent, components } => {
                std::iter::once(*parent).chain(components.iter().map(|i| i.parent)).collect()
            }
        }
    }

    /// The same, with each parent replaced by its image.
    pub(crate) fn moved(mut self, image: impl Fn(StepId) -> StepId) -> Justification {
        use Justification::*;
        let (parents, instances) = match &mut self {
            Leaf(_) | Define(_) | Arithmetic(_) | Schema(_) => Default::default(),
            Negate(parent) | Extract(parent) | Skolemize { parent, .. } => {
                (std::slice::from_mut(parent), &mut [][..])
            }
            Conjoin(parents) | Normalise { parents, .. } => (&mut parents[..], &mut [][..]),
            Infer { instances, .. } => (&mut [][..], &mut instances[..]),
            Split { parent, components } => (std::slice::from_mut(parent), &mut components[..]),
        };
        let others = instances.iter_mut().map(|instance| &mut instance.parent);
        parents.iter_mut().chain(others).for_each(|parent| *parent = image(*parent));
        self
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) statement: Statement,
    pub(crate) justification: Justification,
}

/// Parents come before children, and the last step is the empty clause.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    /// The problem's signature, and after it the symbols that the proof introduces.
    pub(crate) signature: Signature,
    pub(crate) steps: Vec<Step>,
}

impl Proof {
    pub(crate) fn push(&mut self, statement: Statement, justification: Justification) -> StepId {
        self.steps.push(Step { statement, justification });
        StepId(self.steps.len() as u32 - 1)
    }
}
