//! The shape of a definition, and the logging of new ones and of the clauses rewritten by them.

use crate::language::evidence::{
    ClauseSet, Derivation, Instance, Justification, Statement, StepId,
};
use crate::language::{
    Clause, Formula, Fresh, Literal, Quantifier, Signature, Sort, Symbol, Term, Variable,
};

/// A symbol applied to variables, which are numbered from `first`.
pub(super) fn general(symbol: Symbol, first: u32, signature: &Signature) -> Term {
    let sorts = signature.info(symbol).arguments.iter().zip(first..);
    Term::apply(symbol, sorts.map(|(&sort, index)| Term::Variable(Variable { index, sort })))
}

/// The arguments of `head`, sorted, if they are distinct variables.
pub(super) fn parameters(head: &Term) -> Option<Vec<Variable>> {
    let mut variables: Vec<_> =
        head.arguments().iter().map(Term::as_variable).collect::<Option<_>>()?;
    variables.sort_unstable();
    variables.is_sorted_by(|one, other| one < other).then_some(variables)
}

/// Replaces a member by a clause that follows from it and from `instances`.
pub(super) fn restate(
    set: &mut ClauseSet,
    at: usize,
    clause: Clause,
    rule: &'static str,
    mut instances: Vec<Instance>,
) {
    let member = &mut set.members[at];
    instances.insert(0, Instance::unchanged(member.step));
    member.step = set.derivation.infer(clause.clone(), rule, instances);
    member.clause = clause;
}

/// A new predicate that stands for an equation.
pub(super) struct NamedEquation {
    symbol: Symbol,
    parameters: Vec<Variable>,
    /// The clauses `~name | equation` and `name | ~equation`.
    halves: [StepId; 2],
}

impl NamedEquation {
    /// The equation must have each variable once; they are the predicate's arguments in order.
    pub(super) fn define(equation: Term, derivation: &mut Derivation) -> NamedEquation {
        let parameters: Vec<Variable> = equation.variables().collect();
        let sorts: Vec<Sort> = parameters.iter().map(|variable| variable.sort).collect();
        let symbol = derivation.signature.fresh(Fresh::Predicate, &sorts, Sort::BOOLEAN);
        let name = Term::apply(symbol, parameters.iter().copied().map(Term::Variable));
        let body =
            Formula::equivalence(Formula::Atom(name.clone()), Formula::Atom(equation.clone()));
        let formula = Formula::quantified(Quantifier::Forall, parameters.clone(), body);
        let definition =
            derivation.step(Statement::Formula(formula), Justification::Define(symbol));
        let halves = [false, true].map(|positive| {
            let half =
                [Literal::new(positive, name.clone()), Literal::new(!positive, equation.clone())];
            derivation.step(
                Statement::Clause(Clause::from_iter(half)),
                Justification::Extract(definition),
            )
        });
        NamedEquation { symbol, parameters, halves }
    }

    /// The name over `arguments` as a literal, and the instance by which it follows from the
    /// equation with the same sign.
    pub(super) fn literal(&self, positive: bool, arguments: &[Term]) -> (Literal, Instance) {
        let substitution = self.parameters.iter().copied().zip(arguments.iter().cloned()).collect();
        let literal = Literal::new(positive, Term::apply(self.symbol, arguments.iter().cloned()));
        (literal, Instance { parent: self.halves[usize::from(positive)], substitution })
    }
}
