//! Undoes the encoding of Horn clauses as unit equations. Given `ifeq(X, X, Y, Z) = Y`, the equation
//! `ifeq(s, t, u, v) = w` becomes `s != t | u = w`. A function that is only ever compared with one
//! constant then becomes a predicate. Completeness is lost.
//! See `CS18` in the bibliography.

use rustc_hash::FxHashMap;

use super::definition::{NamedEquation, general, restate};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Instance, Loss, Member, StepId};
use crate::language::{Clause, Literal, Signature, Symbol, Term};

/// A function of four arguments that returns the third if the first two are equal.
struct Conditional {
    axiom: StepId,
    head: Term,
}

pub(super) fn run(set: &mut ClauseSet, meter: &mut Meter) -> Result<(), Stop> {
    meter.spend(set.members.iter().map(|own| ticks::DECODING.of(own.clause.size())).sum())?;
    let mut conditionals = FxHashMap::default();
    set.members.retain(|member| {
        let found = Conditional::of(member, &set.derivation.signature);
        found.is_none_or(|(symbol, own)| conditionals.insert(symbol, own).is_some())
    });
    if !conditionals.is_empty() {
        set.completeness.lose(Loss::RestrictedCalculus);
        (0..set.members.len()).for_each(|at| open_conditionals(set, at, &conditionals));
        open_tuples(set);
        name_predicates(set);
    }
    Ok(())
}

fn readings(atom: &Term) -> impl Iterator<Item = (&Term, &Term)> {
    atom.as_equation().into_iter().flat_map(|(left, right)| [(left, right), (right, left)])
}

impl Conditional {
    fn of(member: &Member, signature: &Signature) -> Option<(Symbol, Conditional)> {
        let [Literal { positive: true, atom }] = &member.clause[..] else { return None };
        readings(atom).find_map(|(head, value)| {
            let symbol = head.head().filter(|own| signature.is_free(*own))?;
            let [first, second, third, fourth] = head.arguments() else { return None };
            let is_flat = head.arguments().iter().all(|own| own.as_variable().is_some());
            let is_right = is_flat && first == second && value == third;
            let own = Conditional { axiom: member.step, head: head.clone() };
            (is_right && first != third && first != fourth && third != fourth)
                .then_some((symbol, own))
        })
    }
}

fn open_conditionals(
    set: &mut ClauseSet,
    at: usize,
    conditionals: &FxHashMap<Symbol, Conditional>,
) {
    let [Literal { positive: true, atom }] = &set.members[at].clause[..] else { return };
    let (mut atom, mut literals, mut instances) = (atom.clone(), Vec::new(), Vec::new());
    loop {
        let found = readings(&atom).find_map(|(side, other)| {
            Some((conditionals.get(&side.head()?)?, side.arguments(), other))
        });
        let Some((conditional, arguments, other)) = found else { break };
        let [left, right] = [0, 1].map(|own| arguments[own].clone());
        literals.push(Literal::new(false, Term::equation(left, right)));
        let substitution = conditional.head.variables().zip(arguments.iter().cloned()).collect();
        instances.push(Instance { parent: conditional.axiom, substitution });
        atom = Term::equation(arguments[2].clone(), other.clone());
    }
    if !instances.is_empty() {
        literals.push(Literal::new(true, atom));
        restate(set, at, literals.into_iter().collect(), "horn_decoding", instances);
    }
}

/// Several goals are encoded as one, under a function that occurs nowhere else.
fn open_tuples(set: &mut ClauseSet) {
    let mut counts: FxHashMap<Symbol, usize> = FxHashMap::default();
    let literals = set.members.iter().flat_map(|member| member.clause.iter());
    literals
        .flat_map(|own| own.atom.symbols())
        .for_each(|own| *counts.entry(own).or_default() += 1);
    for at in 0..set.members.len() {
        if let [Literal { positive: false, atom }] = &set.members[at].clause[..]
            && let Some((left, right)) = atom.as_equation()
            && left.head() == right.head()
            && left.head().is_some_and(|own| counts[&own] == 2)
        {
            let pairs = left.arguments().iter().cloned().zip(right.arguments().iter().cloned());
            let clause =
                pairs.map(|(left, right)| Literal::new(false, Term::equation(left, right)));
            restate(set, at, clause.collect(), "horn_decoding", Vec::new());
        }
    }
}

/// The application and the constant, if the atom equates two such terms.
fn comparison(atom: &Term) -> Option<(&Term, &Term)> {
    let is_constant = |term: &Term| term.head().is_some() && term.arguments().is_empty();
    readings(atom).find(|(side, other)| !side.arguments().is_empty() && is_constant(other))
}

fn name_predicates(set: &mut ClauseSet) {
    // For each function the one constant that it is compared with, or none if it has another use.
    let mut constants: FxHashMap<Symbol, Option<Term>> = FxHashMap::default();
    for literal in set.members.iter().flat_map(|member| member.clause.iter()) {
        let compared = comparison(&literal.atom);
        for term in literal.atom.subterms() {
            let Some(symbol) = term.head() else { continue };
            let own = compared.filter(|(side, _)| std::ptr::eq(*side, term)).map(|own| own.1);
            let known = constants.entry(symbol).or_insert_with(|| own.cloned());
            known.take_if(|known| Some(&*known) != own);
        }
    }
    let mut names: FxHashMap<Symbol, NamedEquation> = FxHashMap::default();
    for at in 0..set.members.len() {
        let (old, derivation, mut instances) =
            (set.members[at].clause.clone(), &mut set.derivation, Vec::new());
        let mut named = |literal: &Literal| {
            let (side, constant) = comparison(&literal.atom)?;
            let symbol = side.head().filter(|own| derivation.signature.is_free(*own))?;
            constants[&symbol].as_ref()?;
            let name = names.entry(symbol).or_insert_with(|| {
                let head = general(symbol, 0, &derivation.signature);
                NamedEquation::define(Term::equation(head, constant.clone()), derivation)
            });
            let (literal, reason) = name.literal(literal.positive, side.arguments());
            instances.push(reason);
            Some(literal)
        };
        let clause: Clause =
            old.iter().map(|own| named(own).unwrap_or_else(|| own.clone())).collect();
        if !instances.is_empty() {
            restate(set, at, clause, "horn_decoding", instances);
        }
    }
}
