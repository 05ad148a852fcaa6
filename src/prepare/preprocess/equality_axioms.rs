//! Equality by its axioms. At each sort a new predicate is defined as equality and takes its
//! place. Reflexivity, symmetry, transitivity and congruence follow from that definition, and
//! with them resolution is complete without superposition.

use std::collections::{BTreeMap, BTreeSet};

use super::definition::{NamedEquation, general, restate};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Instance, Member};
use crate::language::{Clause, Literal, Signature, Sort, Symbol, Term, Variable};

pub(super) fn replace_equality(set: &mut ClauseSet, meter: &mut Meter) -> Result<(), Stop> {
    let atoms = set.members.iter().flat_map(|member| member.clause.iter().map(|l| &l.atom));
    let mut symbols: BTreeSet<Symbol> =
        atoms.flat_map(Term::symbols).inspect(|_| meter.charge(ticks::SYMBOL_SCAN)).collect();
    if !symbols.remove(&Symbol::EQUALITY) {
        return Ok(());
    }
    let mut proxies = Proxies::default();
    for at in 0..set.members.len() {
        let old = set.members[at].clause.clone();
        meter.spend(ticks::PROXY_CLAUSE.of(old.len()))?;
        let (clause, instances) = proxies.translate(&old, set);
        if !instances.is_empty() {
            restate(set, at, clause, "equality_proxy", instances);
        }
    }
    for symbol in symbols {
        meter.spend(ticks::CONGRUENCE_AXIOM.of(set.derivation.signature.arity(symbol)))?;
        if let Some(axiom) = congruence(symbol, &set.derivation.signature) {
            proxies.add_axiom(&axiom, "congruence", set);
        }
    }
    for sort in proxies.0.keys().copied().collect::<Vec<_>>() {
        meter.spend(ticks::EQUIVALENCE_AXIOMS)?;
        let equal =
            |positive, left, right| equation(positive, variable(left, sort), variable(right, sort));
        proxies.add_axiom(&[equal(true, 0, 0)], "reflexivity", set);
        proxies.add_axiom(&[equal(false, 0, 1), equal(true, 1, 0)], "symmetry", set);
        let transitivity = [equal(false, 0, 1), equal(false, 1, 2), equal(true, 0, 2)];
        proxies.add_axiom(&transitivity, "transitivity", set);
    }
    Ok(())
}

fn variable(index: usize, sort: Sort) -> Term {
    Term::Variable(Variable { index: index as u32, sort })
}

fn equation(positive: bool, left: Term, right: Term) -> Literal {
    Literal::new(positive, Term::equation(left, right))
}

fn congruence(symbol: Symbol, signature: &Signature) -> Option<Vec<Literal>> {
    let sorts = &signature.info(symbol).arguments;
    let [left, right] = [0, sorts.len() as u32].map(|first| general(symbol, first, signature));
    let pairs = left.arguments().iter().zip(right.arguments());
    let mut literals: Vec<_> = pairs.map(|(s, t)| equation(false, s.clone(), t.clone())).collect();
    if signature.is_predicate(symbol) {
        literals.extend([Literal::new(false, left), Literal::new(true, right)]);
    } else {
        literals.push(equation(true, left, right));
    }
    (!sorts.is_empty()).then_some(literals)
}

#[derive(Default)]
struct Proxies(BTreeMap<Sort, NamedEquation>);

impl Proxies {
    /// The literals with proxies for equations, and the instances of their definitions.
    fn translate(&mut self, literals: &[Literal], set: &mut ClauseSet) -> (Clause, Vec<Instance>) {
        let mut instances = Vec::new();
        let translate = |literal: &Literal| {
            let Some((left, _)) = literal.atom.as_equation() else { return literal.clone() };
            let sort = left.sort(&set.derivation.signature);
            let proxy = self.0.entry(sort).or_insert_with(|| {
                let equation = Term::equation(variable(0, sort), variable(1, sort));
                NamedEquation::define(equation, &mut set.derivation)
            });
            let (literal, instance) = proxy.literal(literal.positive, literal.atom.arguments());
            instances.push(instance);
            literal
        };
        (literals.iter().map(translate).collect(), instances)
    }

    fn add_axiom(&mut self, tautology: &[Literal], rule: &'static str, set: &mut ClauseSet) {
        let (clause, instances) = self.translate(tautology, set);
        let step = set.derivation.infer(clause.clone(), rule, instances);
        set.members.push(Member { clause, step, from_goal: false, from_theory: false, level: 1 });
    }
}
