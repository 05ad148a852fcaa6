//! Explains a Skolemization that another prover buried in a nested record. We Skolemize the parent
//! ourselves, match our clauses against those of the conclusion, and define each of its new
//! symbols by one of ours. The match is only a guess: the conclusion must still be derived.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::budget::{Meter, ticks, with_stack_for};
use crate::language::evidence::{Justification, Proof, Statement, StepId};
use crate::language::{Clause, Formula, Literal, Quantifier, Symbol, Term};
use crate::prepare::clausify::{NewSymbols, Piece, Stages};
use crate::trust::replay;

/// What one explanation may take.
pub(super) const TICKS: u64 = 50_000_000;

/// The clauses of their conclusion that have a new symbol.
pub(super) fn clauses_with(
    proof: &Proof,
    conclusion: &Formula,
    new: &BTreeSet<Symbol>,
    meter: &mut Meter,
) -> Option<Vec<Clause>> {
    let first = Symbol(proof.signature.symbol_count() as u32);
    let (_, mut theirs) = clauses(conclusion, &mut NewSymbols::starting_at(first), meter)?;
    let has = |clause: &Clause, is_it: &dyn Fn(Symbol) -> bool| {
        clause.iter().flat_map(|literal| literal.atom.symbols()).any(is_it)
    };
    theirs.retain(|it| has(it, &|one| new.contains(&one)) && !has(it, &|one| one >= first));
    Some(theirs)
}

/// Adds steps to the proof, and gives those from which their clauses should follow.
pub(super) fn explain(
    proof: &mut Proof,
    parent: StepId,
    theirs: &[Clause],
    new: &BTreeSet<Symbol>,
    meter: &mut Meter,
) -> Option<Vec<StepId>> {
    if new.iter().any(|symbol| proof.signature.is_predicate(*symbol)) {
        return None;
    }
    let first = Symbol(proof.signature.symbol_count() as u32);
    let mut symbols = NewSymbols::starting_at(first);
    let (piece, ours) =
        clauses(&proof.steps[parent.index()].statement.to_formula(), &mut symbols, meter)?;
    let mut matcher =
        Matcher { ours: &ours, new, first, images: FxHashMap::default(), trail: Vec::new(), meter };
    let definitions = matcher.clauses(theirs).then(|| matcher.definitions())??;
    symbols.declare(&mut proof.signature);
    let mut premises =
        vec![replay::skolemize(proof, vec![parent], piece, &|_| true, false, meter).ok()?];
    for (symbol, definition) in definitions {
        premises.push(proof.push(Statement::Formula(definition), Justification::Define(symbol)));
    }
    Some(premises)
}

fn clauses(
    formula: &Formula,
    symbols: &mut NewSymbols,
    meter: &mut Meter,
) -> Option<(Piece, Vec<Clause>)> {
    let piece = Stages::new(formula, 0, symbols, meter).ok()?.pieces.pop()?;
    // Tautologies stay: where they have two symbols for one of ours, theirs is not a tautology.
    let clauses = piece.choices.iter().map(|choice| piece.chosen(choice)).collect();
    Some((piece, clauses))
}

/// Looks for one map, from their variables and Skolem terms to ours, under which each of their
/// clauses contains one of ours.
struct Matcher<'a> {
    ours: &'a [Clause],
    /// Their Skolem symbols.
    new: &'a BTreeSet<Symbol>,
    /// The first of ours.
    first: Symbol,
    images: FxHashMap<&'a Term, &'a Term>,
    trail: Vec<&'a Term>,
    meter: &'a mut Meter,
}

impl<'a> Matcher<'a> {
    fn clauses(&mut self, theirs: &'a [Clause]) -> bool {
        let Some((target, rest)) = theirs.split_first() else { return true };
        // A clause of the same length is the likely one.
        let (likely, others) =
            self.ours.iter().partition::<Vec<_>, _>(|own| own.len() == target.len());
        likely.into_iter().chain(others).any(|own| self.literals(own, target, rest))
    }

    fn literals(&mut self, own: &'a [Literal], target: &'a Clause, rest: &'a [Clause]) -> bool {
        let Some((literal, later)) = own.split_first() else { return self.clauses(rest) };
        let is_like = |other: &&Literal| {
            (other.positive, other.atom.head()) == (literal.positive, literal.atom.head())
        };
        let orders = if literal.atom.as_equation().is_some() { 2 } else { 1 };
        if self.meter.spend(target.len() as u64).is_err() {
            return false;
        }
        for other in target.iter().filter(is_like) {
            for order in 0..orders {
                let mark = self.trail.len();
                let mut pairs = literal.atom.arguments().iter().enumerate();
                if with_stack_for(literal.atom.depth(), || {
                    pairs.all(|(at, own)| self.terms(own, &other.atom.arguments()[at ^ order]))
                        && self.literals(later, target, rest)
                }) {
                    return true;
                }
                for term in self.trail.drain(mark..) {
                    self.images.remove(term);
                }
            }
        }
        false
    }

    fn terms(&mut self, own: &'a Term, other: &'a Term) -> bool {
        self.meter.charge(ticks::GUESSED_MATCH);
        match (own.head(), other.head()) {
            (None, None) => self.bind(own, other),
            (Some(ours), Some(theirs)) if self.new.contains(&theirs) => {
                self.meter.charge(self.trail.len() as u64);
                let earlier = self.trail.iter().find(|term| term.head() == Some(theirs));
                let is_same = earlier.is_none_or(|term| self.images[term].head() == Some(ours));
                ours >= self.first && is_same && self.bind(own, other)
            }
            (ours, theirs) => {
                ours == theirs
                    && own.arguments().iter().zip(other.arguments()).all(|(a, b)| self.terms(a, b))
            }
        }
    }

    fn bind(&mut self, own: &'a Term, other: &'a Term) -> bool {
        let image = self.images.entry(other).or_insert_with(|| {
            self.trail.push(other);
            own
        });
        *image == own
    }

    /// `! [Xs] : theirs(Xs) = ours(Ys)` for each symbol, if every `Y` is the image of an `X`.
    fn definitions(&self) -> Option<Vec<(Symbol, Formula)>> {
        let (mut seen, mut definitions) = (FxHashSet::default(), Vec::new());
        for theirs in &self.trail {
            let Some(symbol) = theirs.head().filter(|symbol| seen.insert(*symbol)) else {
                continue;
            };
            let (ours, parameters) = (self.images[theirs], theirs.arguments());
            // An argument that occurs nowhere else has no image, and may stand for any of ours.
            let mut idle = parameters.iter().filter(|x| !self.images.contains_key(x));
            let source = |y: &Term| {
                let has_sort =
                    |x: &&Term| x.as_variable().map(|x| x.sort) == y.as_variable().map(|y| y.sort);
                let own = parameters.iter().find(|x| self.images.get(x) == Some(&y));
                own.or_else(|| idle.find(has_sort)).cloned()
            };
            let arguments: Vec<Term> =
                ours.arguments().iter().map(source).collect::<Option<_>>()?;
            let bound: FxHashSet<_> = parameters.iter().filter_map(Term::as_variable).collect();
            if bound.len() < parameters.len() {
                return None;
            }
            let equation = Term::equation((*theirs).clone(), Term::apply(ours.head()?, arguments));
            let bound = theirs.variables().collect();
            definitions.push((
                symbol,
                Formula::quantified(Quantifier::Forall, bound, Formula::Atom(equation)),
            ));
        }
        Some(definitions)
    }
}
