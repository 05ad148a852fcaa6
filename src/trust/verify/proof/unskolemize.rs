//! Explains clauses whose new symbols no record introduces, and that do not match a Skolemization
//! of ours. Their Skolem terms are turned back into existential variables. That formula is left to
//! follow from the parent, and Skolemizing it gives the clauses. A new predicate is defined by the
//! clauses that deny it.
//! See `McC88` in the bibliography.

use std::collections::{BTreeMap, BTreeSet};

use super::introduced::FIRST_PARAMETER;
use super::witnesses;
use crate::language::evidence::{Justification, Proof, Statement, StepId};
use crate::language::{Clause, Formula, Literal, Quantifier, Signature, Symbol, Term, Variable};

/// Adds steps to the proof, and gives those from which the clauses follow.
pub(super) fn explain(
    proof: &mut Proof,
    parent: StepId,
    mut clauses: Vec<Clause>,
    new: &BTreeSet<Symbol>,
) -> Option<Vec<StepId>> {
    let (mut names, skolems): (BTreeSet<_>, BTreeSet<_>) =
        new.iter().partition(|symbol| proof.signature.is_predicate(**symbol));
    let (mut premises, mut grounds) = (vec![parent], Vec::new());
    while !names.is_empty() {
        let waits = |name: &Symbol| {
            let is_other = |own: &Literal| {
                own.atom.head().is_some_and(|it| it != *name && names.contains(&it))
            };
            clauses
                .iter()
                .any(|clause| denial(clause, *name).is_some() && clause.iter().any(is_other))
        };
        let name = *names.iter().find(|name| !waits(name))?;
        names.remove(&name);
        let own: Vec<_> = clauses.extract_if(.., |clause| denial(clause, name).is_some()).collect();
        let mut scopes = Scopes::of(&proof.signature, &own, &skolems, Some(name))?;
        let atom =
            scopes.terms.remove(&name).unwrap_or_else(|| scopes.term(&proof.signature, name));
        let parameters: Vec<Variable> = atom.variables().collect();
        let body = scopes.formula(own, &parameters, Some(name))?;
        let closed = |body| {
            Statement::Formula(Formula::quantified(Quantifier::Forall, parameters.clone(), body))
        };
        let atom = Formula::Atom(atom);
        let definition = closed(Formula::equivalence(atom.clone(), body.clone()));
        let definition = proof.push(definition, Justification::Define(name));
        let why = Justification::Normalise { rule: "nnf", parents: vec![definition] };
        let half = proof.push(closed(Formula::implication(atom, body)), why);
        grounds.push(witnesses::skolemize(proof, half, scopes.witnesses).ok()?);
        premises.push(definition);
    }
    let mut scopes = Scopes::of(&proof.signature, &clauses, &skolems, None)?;
    let formula = Statement::Formula(scopes.formula(clauses, &[], None)?);
    let step =
        proof.push(formula, Justification::Normalise { rule: "consequence", parents: premises });
    grounds.push(witnesses::skolemize(proof, step, scopes.witnesses).ok()?);
    Some(grounds)
}

/// The clause's only literal of this predicate, if it is negative and has distinct variables.
fn denial(clause: &Clause, name: Symbol) -> Option<&Literal> {
    let mut own = clause.iter().filter(|literal| literal.atom.head() == Some(name));
    let only = own.next().filter(|literal| !literal.positive && own.next().is_none())?;
    let variables: BTreeSet<_> =
        only.atom.arguments().iter().filter_map(Term::as_variable).collect();
    (variables.len() == only.atom.arguments().len()).then_some(only)
}

struct Scopes {
    /// For each new symbol its term. Two places have one variable if they do in some clause.
    terms: BTreeMap<Symbol, Term>,
    /// The existential variable for each Skolem symbol.
    variables: BTreeMap<Symbol, Variable>,
    witnesses: Vec<(Variable, Term)>,
    next: u32,
}

impl Scopes {
    fn of(
        signature: &Signature,
        clauses: &[Clause],
        skolems: &BTreeSet<Symbol>,
        name: Option<Symbol>,
    ) -> Option<Scopes> {
        let (terms, variables, witnesses) = Default::default();
        let mut scopes = Scopes { terms, variables, witnesses, next: FIRST_PARAMETER };
        for clause in clauses {
            let mut images: BTreeMap<Variable, Variable> = BTreeMap::new();
            for term in clause.iter().flat_map(|literal| literal.atom.subterms()) {
                let is_new = |head: &Symbol| skolems.contains(head) || Some(*head) == name;
                let Some(head) = term.head().filter(is_new) else { continue };
                if !scopes.terms.contains_key(&head) {
                    let own = scopes.term(signature, head);
                    scopes.terms.insert(head, own);
                    let variable = Variable { index: scopes.next, sort: term.sort(signature) };
                    scopes.variables.extend((Some(head) != name).then_some((head, variable)));
                    scopes.next += 1;
                }
                for (at, argument) in term.arguments().iter().enumerate() {
                    let own = scopes.terms[&head].arguments()[at].as_variable()?;
                    let same = *images.entry(argument.as_variable()?).or_insert(own);
                    let merged = |variable| if variable == own { same } else { variable };
                    if same != own {
                        scopes.terms.values_mut().for_each(|term| *term = term.renamed(&merged));
                        images.values_mut().for_each(|image| *image = merged(*image));
                    }
                }
            }
        }
        Some(scopes)
    }

    /// The symbol over new variables.
    fn term(&mut self, signature: &Signature, symbol: Symbol) -> Term {
        let variable = |&sort| {
            self.next += 1;
            Term::Variable(Variable { index: self.next - 1, sort })
        };
        Term::apply(symbol, signature.info(symbol).arguments.iter().map(variable))
    }

    /// The clauses, less their literal of `name`, with quantifiers for all but the `parameters`.
    fn formula(
        &mut self,
        clauses: Vec<Clause>,
        parameters: &[Variable],
        name: Option<Symbol>,
    ) -> Option<Formula> {
        let mut opened = Vec::new();
        for clause in clauses {
            let mut images = BTreeMap::new();
            for term in clause.iter().flat_map(|literal| literal.atom.subterms()) {
                let is_name = name.is_some() && term.head() == name;
                let known = term.head().and_then(|head| self.terms.get(&head));
                let own = if is_name {
                    parameters.to_vec()
                } else {
                    known.into_iter().flat_map(Term::variables).collect()
                };
                images.extend(term.arguments().iter().filter_map(Term::as_variable).zip(own));
            }
            let mut image = |part: &Term| match part {
                Term::Variable(variable) => images.get(variable).copied().map(Term::Variable),
                Term::Apply(head, _) => self.variables.get(head).copied().map(Term::Variable),
            };
            let rest = clause.iter().filter(|literal| literal.atom.head() != name);
            let rest =
                rest.map(|it| Literal::new(it.positive, it.atom.replace(&mut image)).to_formula());
            let body = Formula::disjunction(rest.collect());
            let mut local = body.free_variables();
            local.retain(|variable| variable.index < FIRST_PARAMETER);
            let symbols = clause.iter().flat_map(|literal| literal.atom.symbols());
            let skolems = symbols.filter(|symbol| self.variables.contains_key(symbol)).collect();
            opened.push((Formula::quantified(Quantifier::Forall, local, body), skolems));
        }
        self.nested(opened, parameters)
    }

    /// Each part comes with the Skolem symbols whose variables are yet to be bound in it. The symbol
    /// with fewest arguments gets the outermost quantifier, over all parts that are linked to it.
    fn nested(
        &mut self,
        mut open: Vec<(Formula, BTreeSet<Symbol>)>,
        bound: &[Variable],
    ) -> Option<Formula> {
        let mut conjuncts = Vec::new();
        while let Some(&symbol) =
            open.iter().flat_map(|(_, own)| own).min_by_key(|it| self.terms[it].size())
        {
            let (mut linked, mut inner) = (BTreeSet::from([symbol]), Vec::new());
            while let Some(at) = open.iter().position(|(_, own)| !own.is_disjoint(&linked)) {
                let (part, mut own) = open.remove(at);
                linked.extend(&own);
                own.remove(&symbol);
                inner.push((part, own));
            }
            let (variable, term) =
                (*self.variables.get(&symbol)?, self.terms.get(&symbol)?.clone());
            let universal: Vec<_> = term.variables().filter(|it| !bound.contains(it)).collect();
            let body = self.nested(inner, &[bound, &universal].concat())?;
            let body = Formula::quantified(Quantifier::Exists, vec![variable], body);
            conjuncts.push(Formula::quantified(Quantifier::Forall, universal, body));
            self.witnesses.push((variable, term));
        }
        conjuncts.extend(open.into_iter().map(|(part, _)| part));
        Some(Formula::conjunction(conjuncts))
    }
}
