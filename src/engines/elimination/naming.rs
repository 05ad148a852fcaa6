//! A formula as a tree in which each junction, universal variable and existential block has a name.
//! The clauses that lead from a name to its parts are logged, so that any path has instances.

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
    /// A block of variables, each with its Skolem term.
    Exists(StepId, Vec<(Name, Term)>, Box<Node>),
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
        } else if let Formula::Quantified(Quantifier::Exists, bound, body) = formula {
            let named = self.node(body, eliminated)?;
            return self.existential(bound, named, eliminated);
        } else if let Formula::Quantified(Quantifier::Forall, bound, body) = formula {
            let mut named = self.node(body, true)?;
            for (at, variable) in bound.iter().enumerate().rev() {
                named = self.universal(*variable, named, eliminated || at > 0)?;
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

    fn universal(
        &mut self,
        variable: Variable,
        (part, inner): Named,
        eliminated: bool,
    ) -> Result<Named, Failure> {
        let inner = inner.expect("what lies under a universal quantifier is eliminated");
        let name = self.translator.name(&Term::Variable(variable));
        let project =
            || self.translator.projector.quantified(Quantifier::Forall, &[name], inner.clone());
        let matrix = eliminated.then(project).transpose()?;
        let body = part.literal.to_formula();
        let (literal, definition) =
            self.define(Formula::quantified(Quantifier::Forall, vec![variable], body));
        let step = self.implied(definition, &literal, [&part]);
        Ok((Node { literal, kind: Kind::Forall(step, name, part.into(), inner) }, matrix))
    }

    /// No Skolem term of a block has another as an argument, which would double their size each time.
    fn existential(
        &mut self,
        bound: &[Variable],
        (part, inner): Named,
        eliminated: bool,
    ) -> Result<Named, Failure> {
        let (mut matrix, mut names) = (inner.filter(|_| eliminated), Vec::new());
        for variable in bound.iter().rev() {
            let name = self.translator.name(&Term::Variable(*variable));
            let projector = &mut self.translator.projector;
            let project = |inner| projector.quantified(Quantifier::Exists, &[name], inner);
            matrix = matrix.map(project).transpose()?;
            names.push(name);
        }
        let mut witnessed = part.literal.clone();
        let body = Formula::quantified(Quantifier::Exists, bound.into(), witnessed.to_formula());
        let (literal, definition) = self.define(body.clone());
        let half = |left: &[Variable], inner: &Literal| {
            let body = Formula::quantified(Quantifier::Exists, left.into(), inner.to_formula());
            let half = Formula::Or(vec![literal.negated().to_formula(), body]);
            let parameters = literal.atom.variables().collect();
            Statement::Formula(Formula::quantified(Quantifier::Forall, parameters, half))
        };
        let why = Justification::Normalise { rule: "nnf", parents: vec![definition] };
        let mut parent = self.derivation.step(half(bound, &witnessed), why);
        let mut witnesses = Vec::new();
        for (at, (&variable, name)) in bound.iter().zip(names.into_iter().rev()).enumerate() {
            let (_, term) = self.fresh(Fresh::Skolem, &body, variable.sort);
            let mut chosen =
                |own: &Term| (own.as_variable() == Some(variable)).then(|| term.clone());
            witnessed = Literal::new(witnessed.positive, witnessed.atom.replace(&mut chosen));
            let why = Justification::Skolemize { parent, variable, term: term.clone() };
            parent = self.derivation.step(half(&bound[at + 1..], &witnessed), why);
            witnesses.push((name, term));
        }
        let step = self.extract(parent, [literal.negated(), witnessed].into_iter().collect());
        Ok((Node { literal, kind: Kind::Exists(step, witnesses, part.into()) }, matrix))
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
