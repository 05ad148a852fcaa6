//! Random terms for the property tests of the search's layers, and those of unification.

use fastrand::Rng;

use super::*;
use crate::language::{Substitution, Term};

/// The arity of each symbol from 1 on. The last two are predicates.
pub(crate) const ARITIES: [usize; 8] = [0, 0, 1, 1, 2, 3, 1, 2];
const FUNCTIONS: u32 = 6;

pub(crate) fn bank_with(weights: impl Fn(usize) -> u16) -> Bank {
    let traits = (0..=ARITIES.len()).map(|symbol| Traits {
        sort: if (1..=FUNCTIONS as usize).contains(&symbol) {
            Sort::INDIVIDUAL
        } else {
            Sort::BOOLEAN
        },
        weight: weights(symbol),
        in_goal: false,
        is_value: false,
    });
    Bank::new(traits.collect(), 1000, &Meter::unlimited(), &Completeness::default())
}

pub(crate) fn bank() -> Bank {
    bank_with(|_| 1)
}

fn random_application(
    bank: &mut Bank,
    rng: &mut Rng,
    symbol: u32,
    depth: u32,
    variables: u32,
) -> TermId {
    let arguments: Vec<_> = (0..ARITIES[symbol as usize - 1])
        .map(|_| random_term(bank, rng, depth.saturating_sub(1), variables))
        .collect();
    bank.apply(Symbol(symbol), &arguments)
}

pub(crate) fn random_term(bank: &mut Bank, rng: &mut Rng, depth: u32, variables: u32) -> TermId {
    bank.begin();
    if variables > 0 && rng.u32(..depth + 2) == 0 {
        return TermId::variable(rng.u32(..variables), Sort::INDIVIDUAL);
    }
    let symbol = rng.u32(1..=if depth == 0 { 2 } else { FUNCTIONS });
    random_application(bank, rng, symbol, depth, variables)
}

pub(crate) fn random_literal(
    bank: &mut Bank,
    rng: &mut Rng,
    depth: u32,
    variables: u32,
) -> Equation {
    let (left, right) = match rng.u32(..3) {
        0 => (random_term(bank, rng, depth, variables), random_term(bank, rng, depth, variables)),
        n => (random_application(bank, rng, FUNCTIONS + n, depth, variables), TermId::TRUE),
    };
    Equation::new(rng.bool(), left, right)
}

/// Robinson's algorithm on trees, applying each binding to all that remains.
fn naive_common_instance(mut left: Term, mut right: Term) -> Option<Term> {
    while left != right {
        let mut pairs = left.subterms().zip(right.subterms());
        let (l, r) =
            pairs.find(|(l, r)| l.head() != r.head() || l.as_variable() != r.as_variable())?;
        let (variable, value) =
            l.as_variable().map(|v| (v, r)).or(r.as_variable().map(|v| (v, l)))?;
        if value.variables().any(|v| v == variable) {
            return None;
        }
        let binding: Substitution = [(variable, value.clone())].into_iter().collect();
        drop(pairs);
        (left, right) = (binding.apply(&left), binding.apply(&right));
    }
    Some(left)
}

#[test]
fn unifiers_are_right_and_most_general() {
    let (mut bank, mut rng) = (bank(), Rng::with_seed(1));
    let (mut unifier, mut matcher, mut exporter) =
        (Unifier::default(), Matcher::default(), Exporter::default());
    let mut unified = 0;
    for _ in 0..20_000 {
        let [left, right] = [0; 2].map(|_| random_term(&mut bank, &mut rng, 3, 3));
        let side = rng.u32(..2);
        let apart = bank.substitute(right, &mut |v| {
            TermId::variable(v.index() as u32 + 10 * side, Sort::INDIVIDUAL)
        });
        let expected =
            naive_common_instance(exporter.term(&bank, left), exporter.term(&bank, apart));
        let (left, right) = (Shifted::first(left), Shifted { term: right, side });
        assert_eq!(unifier.unify(&bank, left, right), expected.is_some());
        if let Some(expected) = expected {
            let instance = unifier.instance(&mut bank, left);
            assert_eq!(instance, unifier.instance(&mut bank, right));
            let expected = bank.import(&expected);
            assert!(
                matcher.matches(&bank, instance, expected)
                    && matcher.matches(&bank, expected, instance)
            );
            unified += 1;
        }
    }
    assert!(unified > 1000);
}

#[test]
fn a_matcher_exists_just_when_the_frozen_target_unifies() {
    let (mut bank, mut rng) = (bank(), Rng::with_seed(2));
    let (mut matcher, mut exporter) = (Matcher::default(), Exporter::default());
    for _ in 0..20_000 {
        let pattern = random_term(&mut bank, &mut rng, 2, 3);
        let target = random_term(&mut bank, &mut rng, 3, 3);
        let freeze = &mut |t: &Term| Some(Term::constant(Symbol(100 + t.as_variable()?.index)));
        let frozen = exporter.term(&bank, target).replace(freeze);
        let expected = naive_common_instance(exporter.term(&bank, pattern), frozen).is_some();
        assert_eq!(matcher.matches(&bank, pattern, target), expected);
        if expected {
            assert_eq!(bank.substitute(pattern, &mut |v| matcher.images()[v.index()]), target);
        }
    }
}

#[test]
fn variables_of_different_sorts_do_not_unify() {
    let [individual, integer] =
        [Sort::INDIVIDUAL, Sort::INTEGER].map(|sort| TermId::variable(0, sort));
    assert!(!Unifier::default().unify(
        &bank(),
        Shifted::first(individual),
        Shifted::second(integer)
    ));
    assert!(!Matcher::default().matches(&bank(), individual, integer));
}

#[test]
fn forgetting_keeps_the_older_terms_shared() {
    let (mut bank, mut rng) = (bank(), Rng::with_seed(3));
    let mut kept = Vec::new();
    for _ in 0..200 {
        let seed = rng.u64(..);
        kept.push((seed, random_term(&mut bank, &mut Rng::with_seed(seed), 4, 3)));
        let (mark, words) = (bank.mark(), bank.words.len());
        (0..rng.u32(..40)).for_each(|_| _ = random_term(&mut bank, &mut rng, 4, 3));
        bank.forget(mark);
        for (seed, term) in &kept {
            assert_eq!(random_term(&mut bank, &mut Rng::with_seed(*seed), 4, 3), *term);
        }
        assert_eq!(bank.words.len(), words);
    }
}

#[test]
fn a_walk_is_charged_by_the_width_of_a_term() {
    let walks: [fn(&mut Bank, TermId); 4] = [
        |bank, term| bank.each_variable(term, &mut |_| ()),
        |bank, term| bank.each_subterm(term, &mut |_| true),
        |bank, term| bank.flag_subterms(term, 1),
        |bank, term| _ = bank.substitute(term, &mut |variable| variable),
    ];
    for walk in walks {
        let ticks = [3, 200].map(|width| {
            let mut bank = bank();
            let term = bank.apply(Symbol(6), &vec![TermId::variable(0, Sort::INDIVIDUAL); width]);
            let before = bank.steps();
            walk(&mut bank, term);
            bank.steps() - before
        });
        assert_eq!(ticks, [1, 26]);
    }
}
