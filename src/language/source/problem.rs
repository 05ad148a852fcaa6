//! A parsed and type-checked problem of the source language.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Dialect, Expr, Name, SourceSignature, Type};
use crate::language::{Language, Quantifier, Role};

/// A closed formula, under a quantifier over its type variables if it has any.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sentence {
    /// Universal where there is no type variable.
    pub(crate) quantifier: Quantifier,
    pub(crate) type_variables: Vec<Name>,
    pub(crate) body: Expr,
}

impl From<Expr> for Sentence {
    fn from(body: Expr) -> Sentence {
        Sentence { quantifier: Quantifier::Forall, type_variables: Vec::new(), body }
    }
}

impl Sentence {
    pub(crate) fn negated(&self) -> Sentence {
        let is_plain = self.type_variables.is_empty();
        Sentence {
            quantifier: if is_plain { self.quantifier } else { self.quantifier.dual() },
            type_variables: self.type_variables.clone(),
            body: self.body.clone().negated(),
        }
    }

    /// The conjunction, unless type variables of both kinds would have to stand before it.
    pub(crate) fn conjunction(all: &[&Sentence]) -> Option<Sentence> {
        let mut kinds =
            all.iter().filter(|one| !one.type_variables.is_empty()).map(|one| one.quantifier);
        let quantifier = kinds.next().unwrap_or(Quantifier::Forall);
        let (mut type_variables, mut bodies) = (Vec::new(), Vec::new());
        for one in all {
            let places = (type_variables.len()..).take(one.type_variables.len());
            bodies.push(one.body.instance(&places.map(super::Type::variable).collect::<Vec<_>>()));
            type_variables.extend(one.type_variables.iter().cloned());
        }
        let body = Expr::junction(true, bodies);
        kinds.all(|kind| kind == quantifier).then_some(Sentence {
            quantifier,
            type_variables,
            body,
        })
    }
}

/// One formula of the input. Only reports and the reading of proofs look at `name` and `text`.
#[derive(Clone, Debug)]
pub(crate) struct SourceInput {
    pub(crate) name: Box<str>,
    pub(crate) role: Role,
    pub(crate) language: Language,
    pub(crate) sentence: Sentence,
    /// The formula as it was written, without comments, if it came from TPTP text.
    pub(crate) text: Option<Box<str>>,
}

impl SourceInput {
    /// A formula that nobody wrote in TPTP.
    pub(crate) fn new(name: Box<str>, role: Role, sentence: Sentence) -> SourceInput {
        SourceInput { name, role, language: Language::Thf, sentence, text: None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SourceProblem {
    pub(crate) signature: SourceSignature,
    pub(crate) inputs: Vec<Arc<SourceInput>>,
    /// The path of the main file, for the leaves of a proof.
    pub(crate) path: String,
    pub(crate) dialect: Dialect,
}

impl SourceProblem {
    /// Those that its formulas have, each once.
    pub(crate) fn uninterpreted_types(&self) -> Vec<&Type> {
        let (mut seen, mut found) = (FxHashSet::default(), FxHashSet::default());
        let parts = self.inputs.iter().flat_map(|input| input.sentence.body.parts());
        let types = parts.map(Expr::ty).filter(|ty| seen.insert(*ty)).flat_map(Type::parts);
        let is_open = |ty: &&Type| ty.is_ground() && self.signature.is_uninterpreted(ty);
        types.filter(is_open).filter(|ty| found.insert(*ty)).collect()
    }

    /// A problem that comes up on the way: whether the conclusion follows.
    pub(crate) fn posed(
        signature: &SourceSignature,
        premises: impl IntoIterator<Item = Sentence>,
        conclusion: Sentence,
    ) -> SourceProblem {
        let axioms = premises.into_iter().map(|one| (Role::Axiom, one));
        let input = |(role, sentence)| Arc::new(SourceInput::new("step".into(), role, sentence));
        let inputs = axioms.chain([(Role::Conjecture, conclusion)]).map(input).collect();
        SourceProblem { signature: signature.clone(), inputs, ..SourceProblem::default() }
    }

    /// The positions of the conjectures and questions, all of which must be proved.
    pub(crate) fn goals(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.inputs.len()).filter(|at| self.inputs[*at].role.is_goal())
    }

    /// The conjunction of the goals. The reader refuses a problem whose goals have none.
    pub(crate) fn goal(&self) -> Option<Sentence> {
        Sentence::conjunction(&self.goals().map(|at| &self.inputs[at].sentence).collect::<Vec<_>>())
    }

    pub(crate) fn has_goal(&self) -> bool {
        self.goals().next().is_some()
    }
}
