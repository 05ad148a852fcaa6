//! A parsed and type-checked problem, which all searches share read-only.

use std::sync::Arc;

use super::{Formula, Signature};
use crate::control::budget::with_stack_for;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// Also `definition`, `lemma` and the other roles that assert their formula.
    Axiom,
    /// Asserted like an axiom, but a hint that the formula is close to the goal.
    Hypothesis,
    NegatedConjecture,
    Conjecture,
    Question,
}

impl Role {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Role::Axiom => "axiom",
            Role::Hypothesis => "hypothesis",
            Role::NegatedConjecture => "negated_conjecture",
            Role::Conjecture => "conjecture",
            Role::Question => "question",
        }
    }

    /// Whether the formula is to be proved, not assumed.
    pub(crate) fn is_goal(self) -> bool {
        matches!(self, Role::Conjecture | Role::Question)
    }

    /// Whether the formula is a goal or the negation of one.
    pub(crate) fn marks_goal(self) -> bool {
        self.is_goal() || self == Role::NegatedConjecture
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Language {
    Cnf,
    Fof,
    Tff,
    Tcf,
    Thf,
}

impl Language {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Language::Cnf => "cnf",
            Language::Fof => "fof",
            Language::Tff => "tff",
            Language::Tcf => "tcf",
            Language::Thf => "thf",
        }
    }
}

/// One formula of the input. Only reports and the reading of proofs look at `name` and `text`.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    /// Without quotes or escapes.
    pub(crate) name: Box<str>,
    pub(crate) role: Role,
    pub(crate) language: Language,
    /// Closed: a clause comes under its universal quantifier.
    pub(crate) formula: Formula,
    /// The formula as it was written, without comments, if it came from TPTP text.
    pub(crate) text: Option<Box<str>>,
    /// The user's names of the variables, by index, each followed by a space.
    pub(crate) variables: Box<str>,
}

impl Input {
    /// A formula that nobody wrote.
    pub(crate) fn new(role: Role, formula: Formula) -> Input {
        let (name, text, variables) = ("formula".into(), None, Box::default());
        Input { name, role, language: Language::Tff, formula, text, variables }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Problem {
    pub(crate) signature: Signature,
    pub(crate) inputs: Vec<Arc<Input>>,
    /// The path of the main file, for the leaves of a proof.
    pub(crate) source: String,
    /// Whether any statement is TFF or TCF, so that output needs declarations.
    pub(crate) typed: bool,
    /// Whether any formula has a term or a variable of a numeric sort, or a structure holds numbers.
    pub(crate) arithmetic: bool,
    /// At least the depth of every formula.
    pub(crate) depth: usize,
    /// For DIMACS input, the number of variables, which need not all occur.
    pub(crate) dimacs_variables: Option<u32>,
}

impl Problem {
    /// A problem that comes up on the way: whether the goal follows, or else whether the axioms
    /// contradict each other. The signature should have been shared.
    pub(crate) fn posed(
        signature: &Signature,
        axioms: impl IntoIterator<Item = Formula>,
        goal: Option<(Role, Formula)>,
    ) -> Problem {
        let all = axioms.into_iter().map(|axiom| (Role::Axiom, axiom)).chain(goal);
        Problem::of(signature, all.map(|(role, one)| Arc::new(Input::new(role, one))).collect())
    }

    /// The same, of formulas that have their roles.
    pub(crate) fn of(signature: &Signature, inputs: Vec<Arc<Input>>) -> Problem {
        let formulas = || inputs.iter().map(|input| &input.formula);
        let has_numbers = |formula: &Formula| match formula {
            Formula::Atom(atom) => atom.subterms().any(|term| term.sort(signature).is_numeric()),
            Formula::Quantified(_, bound, _) => bound.iter().any(|one| one.sort.is_numeric()),
            _ => false,
        };
        let mut operations = signature.structures.meanings.keys().map(|own| signature.info(*own));
        let arithmetic = formulas().flat_map(Formula::subformulas).any(has_numbers)
            || operations.any(|own| own.result.is_numeric());
        let depth = formulas().map(Formula::depth).max().unwrap_or(0);
        let (signature, source) = (signature.clone(), String::new());
        Problem {
            signature,
            inputs,
            source,
            typed: true,
            arithmetic,
            depth,
            dimacs_variables: None,
        }
    }

    /// The conjunction of the goals, if there are any.
    pub(crate) fn goal(&self) -> Option<Formula> {
        let goals: Vec<_> = self.goals().map(|at| self.inputs[at].formula.clone()).collect();
        (!goals.is_empty()).then(|| Formula::conjunction(goals))
    }

    /// The formulas that are not goals.
    pub(crate) fn axioms(&self) -> impl Iterator<Item = &Arc<Input>> {
        self.inputs.iter().filter(|input| !input.role.is_goal())
    }

    /// The positions of the conjectures and questions, all of which must be proved.
    pub(crate) fn goals(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.inputs.len()).filter(|at| self.inputs[*at].role.is_goal())
    }

    pub(crate) fn has_goal(&self) -> bool {
        self.goals().next().is_some()
    }

    /// The deepest term or formula that any stage may build for this problem. A stage gives up
    /// on what is deeper, and `with_stack_for` this depth is room enough for all of them.
    pub(crate) fn depth_limit(&self) -> usize {
        4000 + 3 * self.depth
    }
}

impl Drop for Problem {
    fn drop(&mut self) {
        with_stack_for(self.depth, || self.inputs.clear());
    }
}
