//! A formula as a tree in which each junction and each quantified variable has a name. The clauses
//! that lead from a name to its parts are logged, so that any path through the tree has instances.

use super::Failure;
use super::matrix::{Matrix, Name};
use super::translate::Translator;
use crate::language::evidence::{Derivation, Justification, Statement, StepId};
use crate::language::{Clause, Formula, Fresh, Literal, Quantifier, Sort, Symbol, Term, Variable};

pub(super) struct Node {
    /// Its name, over its free variables. A literal stands for itself.
    pub(super) literal: Literal,
    pub(super) kind: Kind,
}

/// Each step is a clause: the name is false, or that of a part is true.
pub(super) enum Kind {
    Literal(Matrix),
    And(Vec<(StepId, Node)>),
    Or(StepId, Vec<Node>),
    /// With the body's equivalent that has no quantifier.
    Forall(StepId, Name, Box<Node>, Matrix),
    /// With its Skolem term.
    Exists(StepId, Name, Box<Node>, Term),
}

pub(super) struct Namer<'a, 'b> {
    pub(super) translator: &'a mut Translator<'b>,
    pub(super) derivation: &'a mut Derivation,
    pub(super) definitions: Vec<StepId>,
}

/// A node, and its equivalent without quantifiers if that was asked for.
type Named = (Node, Option<Matrix>);

impl Namer<'_, '_> {
    /// The tree of what `source` states, given in negation normal form, and the step of its root.
    pub(super) fn tree(
        mut self,
        source: StepId,
        normal: &Formula,
    ) -> Result<(StepId, Node), Failure> {
        let (root, _) = self.node(normal, false)?;
        let parents = [source].into_iter().chain(self.definitions.drain(..)).collect();
        let why = Justification::Normalise { rule: "fold", parents };
        let folded = self.derivation.step(Statement::Formula(root.literal.to_formula()), why);
        Ok((self.extract(folded, [root.literal.clone()].into_iter().collect()), root))
    }

    /// Only what lies under a universal quantifier is `eliminated`.
    fn node(&mut self, formula: &Formula, eliminated: bool) -> Result<Named, Failure> {
        if let Some(literal) = formula.as_literal() {
            let matrix = self.translator.matrix(formula)?;
            return Ok((Node { literal, kind: Kind::Literal(matrix.clone()) }, Some(matrix)));
        } else if let Formula::Quantified(quantifier, bound, body) = formula {
            let is_inner = eliminated || *quantifier == Quantifier::Forall;
            let mut named = self.node(body, is_inner)?;
            for (at, variable) in bound.iter().enumerate().rev() {
                let eliminated = if at == 0 { eliminated } else { is_inner };
                named = self.quantified(*quantifier, *variable, named, eliminated)?;
            }
            return Ok(named);
        }
        let is_and = matches!(formula, Formula::And(_) | Formula::Truth(true));
        let parts = formula.parts().iter().map(|part| self.node(part, eliminated));
        let (parts, matrices): (Vec<Node>, Vec<_>) = parts.collect::<Result<_, _>>()?;
        let body = parts.iter().map(|part| part.literal.to_formula()).collect();
        let join = if is_and { Formula::conjunction } else { Formula::disjunction };
        let (literal, definition) = self.define(join(body));
        let kind = if is_and {
            let with_step = |part: Node| (self.implied(definition, &literal, [&part]), part);
            Kind::And(parts.into_iter().map(with_step).collect())
        } else {
            Kind::Or(self.implied(definition, &literal, &parts), parts)
        };
        let matrix = eliminated.then(|| Matrix::junction(is_and, matrices.into_iter().flatten()));
        Ok((Node { literal, kind }, matrix))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variable: Variable,
        (part, inner): Named,
        eliminated: bool,
    ) -> Result<Named, Failure> {
        let name = self.translator.name(&Term::Variable(variable));
        let project = |inner| self.translator.projector.quantified(quantifier, &[name], inner);
        let matrix = inner.clone().filter(|_| eliminated).map(project).transpose()?;
        let body = Formula::quantified(quantifier, vec![variable], part.literal.to_formula());
        let (literal, definition) = self.define(body.clone());
        let kind = if let (Quantifier::Forall, Some(inner)) = (quantifier, inner) {
            Kind::Forall(self.implied(definition, &literal, [&part]), name, part.into(), inner)
        } else {
            let (_, term) = self.fresh(Fresh::Skolem, &body, variable.sort);
            let half = |body| {
                let parameters = literal.atom.variables().collect();
                let half = Formula::Or(vec![literal.negated().to_formula(), body]);
                Statement::Formula(Formula::quantified(Quantifier::Forall, parameters, half))
            };
            let why = Justification::Normalise { rule: "nnf", parents: vec![definition] };
            let parent = self.derivation.step(half(body), why);
            let mut chosen =
                |own: &Term| (own.as_variable() == Some(variable)).then(|| term.clone());
            let witnessed =
                Literal::new(part.literal.positive, part.literal.atom.replace(&mut chosen));
            let why = Justification::Skolemize { parent, variable, term: term.clone() };
            let step = self.derivation.step(half(witnessed.to_formula()), why);
            let step = self.extract(step, [literal.negated(), witnessed].into_iter().collect());
            Kind::Exists(step, name, part.into(), term)
        };
        Ok((Node { literal, kind }, matrix))
    }

    /// A new symbol, and its term over the free variables of the formula.
    fn fresh(&mut self, reason: Fresh, formula: &Formula, result: Sort) -> (Symbol, Term) {
        let free = formula.free_variables();
        let sorts: Vec<Sort> = free.iter().map(|variable| variable.sort).collect();
        let symbol = self.derivation.signature.fresh(reason, &sorts, result);
        (symbol, Term::apply(symbol, free.into_iter().map(Term::Variable)))
    }

    fn define(&mut self, body: Formula) -> (Literal, StepId) {
        let (symbol, atom) = self.fresh(Fresh::Predicate, &body, Sort::BOOLEAN);
        let definition = Formula::equivalence(Formula::Atom(atom.clone()), body).closure();
        let step =
            self.derivation.step(Statement::Formula(definition), Justification::Define(symbol));
        self.definitions.push(step);
        (Literal::new(true, atom), step)
    }

    fn implied<'n>(
        &mut self,
        definition: StepId,
        name: &Literal,
        parts: impl IntoIterator<Item = &'n Node>,
    ) -> StepId {
        let parts = parts.into_iter().map(|part| part.literal.clone());
        self.extract(definition, [name.negated()].into_iter().chain(parts).collect())
    }

    fn extract(&mut self, parent: StepId, clause: Clause) -> StepId {
        self.derivation.step(Statement::Clause(clause), Justification::Extract(parent))
    }
}
