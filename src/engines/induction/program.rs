//! The axioms read as a functional program: equations by patterns, with guards.

use std::collections::{BTreeMap, BTreeSet};

use crate::language::{Formula, Meaning, Problem, Quantifier, Signature, Symbol, Term, Variable};

pub(super) enum Body {
    Term(Term),
    Formula(Formula),
}

pub(super) struct Equation {
    pub(super) guards: Vec<Formula>,
    /// Its arguments are made of constructors, numerals and variables, and it has all variables.
    pub(super) head: Term,
    pub(super) body: Body,
}

impl Equation {
    /// The terms and atoms that it evaluates.
    pub(super) fn calls(&self) -> impl Iterator<Item = &Term> {
        let (term, formula) = match &self.body {
            Body::Term(term) => (Some(term), None),
            Body::Formula(formula) => (None, Some(formula)),
        };
        self.guards
            .iter()
            .chain(formula)
            .flat_map(Formula::atoms)
            .chain(term)
            .flat_map(Term::subterms)
    }
}

#[derive(Default)]
pub(super) struct Program {
    equations: BTreeMap<Symbol, Vec<Equation>>,
    /// The ground integers that the axioms compare or match.
    pub(super) numerals: BTreeSet<Term>,
}

impl Program {
    pub(super) fn of(problem: &Problem, signature: &Signature) -> Program {
        let mut program = Program::default();
        for input in problem.inputs.iter().filter(|input| !input.role.marks_goal()) {
            program.read(&input.formula, &mut Vec::new(), signature);
            program.numerals.extend(super::integers::bounds_in(&input.formula, signature));
        }
        program
    }

    fn read(&mut self, formula: &Formula, guards: &mut Vec<Formula>, signature: &Signature) {
        let mut add = |head: &Term, body: Body| {
            self.add(Equation { guards: guards.clone(), head: head.clone(), body }, signature)
        };
        match (formula, formula.parts()) {
            (Formula::Atom(atom), _) => {
                _ = match atom.as_equation() {
                    Some((left, right)) => {
                        add(left, Body::Term(right.clone())) || add(right, Body::Term(left.clone()))
                    }
                    None => add(atom, Body::Formula(Formula::Truth(true))),
                }
            }
            (Formula::Not(_), [Formula::Atom(atom)]) => {
                _ = add(atom, Body::Formula(Formula::Truth(false)))
            }
            (Formula::Iff(_), [Formula::Atom(atom), body] | [body, Formula::Atom(atom)]) => {
                add(atom, Body::Formula(body.clone()));
            }
            (Formula::And(_) | Formula::Quantified(Quantifier::Forall, ..), parts) => {
                parts.iter().for_each(|part| self.read(part, guards, signature));
            }
            (Formula::Implies(_) | Formula::Or(_), [others @ .., last]) => {
                let guard = match formula {
                    Formula::Or(_) => Formula::negation(Formula::disjunction(others.to_vec())),
                    _ => others[0].clone(),
                };
                guards.push(guard);
                self.read(last, guards, signature);
                guards.pop();
            }
            _ => {}
        }
    }

    /// Says whether it has the form of one.
    fn add(&mut self, equation: Equation, signature: &Signature) -> bool {
        let (head, structures) = (&equation.head, &signature.structures);
        let is_pattern = |symbol| {
            matches!(structures.meaning(symbol), Some(Meaning::Constructor(_)))
                || signature.as_number(symbol).is_some()
        };
        let variables: BTreeSet<Variable> = head.variables().collect();
        let is_bound = |term: &Term| term.as_variable().is_none_or(|own| variables.contains(&own));
        let fits = head.symbols().skip(1).all(is_pattern) && equation.calls().all(is_bound);
        let symbol = head.head().filter(|own| fits && signature.is_free(*own));
        symbol.map(|symbol| self.equations.entry(symbol).or_default().push(equation)).is_some()
    }

    pub(super) fn equations(&self, symbol: Symbol) -> &[Equation] {
        self.equations.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// These symbols and all that their equations have.
    pub(super) fn closure(&self, symbols: impl Iterator<Item = Symbol>) -> BTreeSet<Symbol> {
        let (mut all, mut pending) = (BTreeSet::new(), Vec::from_iter(symbols));
        while let Some(symbol) = pending.pop() {
            if all.insert(symbol) {
                pending.extend(
                    self.equations(symbol).iter().flat_map(Equation::calls).filter_map(Term::head),
                );
            }
        }
        all
    }

    /// How many constructors deep a function takes its argument apart.
    pub(super) fn pattern_depth(&self, symbol: Symbol, place: usize) -> usize {
        let depth = |own: &Equation| match &own.head.arguments()[place] {
            Term::Variable(_) => 0,
            pattern => (pattern.depth() - 1).max(1),
        };
        self.equations(symbol).iter().map(depth).max().unwrap_or(0)
    }

    /// The claim's variables of a datatype, the most promising first: one stands where functions take
    /// their argument apart, and their results in turn. One that stands nowhere such comes only alone.
    pub(super) fn recursion_variables(
        &self,
        claim: &Formula,
        signature: &Signature,
    ) -> Vec<Variable> {
        let (mut variables, body) = claim.matrix();
        variables.retain(|own| !signature.structures.variants(own.sort).is_empty());
        let mut scores = BTreeMap::<Variable, u32>::new();
        let mut pending: Vec<(&Term, bool)> = body.atoms().map(|atom| (atom, true)).collect();
        while let Some((term, is_awaited)) = pending.pop() {
            let Some(symbol) = term.head() else { continue };
            for (place, argument) in term.arguments().iter().enumerate() {
                let is_needed = self.pattern_depth(symbol, place) > 0;
                if let Some(variable) = argument.as_variable().filter(|_| is_needed) {
                    *scores.entry(variable).or_default() += if is_awaited { 4 } else { 1 };
                }
                pending.push((
                    argument,
                    is_awaited && (is_needed || self.equations(symbol).is_empty()),
                ));
            }
        }
        if variables.iter().any(|own| scores.contains_key(own)) {
            variables.retain(|own| scores.contains_key(own));
        }
        variables.sort_by_key(|own| std::cmp::Reverse(scores.get(own)));
        variables
    }
}
