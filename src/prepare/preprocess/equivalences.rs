//! Finds the atoms that the input defines, such as `in(X, union(A, B))`: those that all clauses of
//! a formula have once, some with each sign. Unlike a predicate's, such a definition covers only
//! the instances of a pattern, and may have conditions.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Derivation, Entry, Justification, StepId};
use crate::language::{Clause, Fresh, Literal, Signature, Symbol, SymbolKind, Term};
use crate::prepare::clausify::renumbered;

const MOST_CLAUSES: usize = 16;
/// A symbol in more than one of so many formulas is taken for a part of the encoding.
const COMMON: usize = 10;

/// A position in the set, and one in that clause.
pub(super) type Place = (usize, usize);

pub(super) struct Equivalence {
    pub(super) pattern: Term,
    /// The pattern's rarest symbol, and the number of formulas that have it.
    pub(super) key: Symbol,
    pub(super) uses: usize,
    pub(super) heads: Vec<Place>,
    /// Whether its body has an atom of common symbols alone, as that of a connective does.
    pub(super) is_logical: bool,
}

pub(super) fn find(set: &ClauseSet, meter: &mut Meter) -> Result<Vec<Equivalence>, Stop> {
    let origin = |at: usize| origin(&set.derivation, set.members[at].step);
    let positions: Vec<usize> = (0..set.members.len()).collect();
    let formulas: Vec<&[usize]> = positions.chunk_by(|a, b| origin(*a) == origin(*b)).collect();
    let mut survey =
        Survey { set, uses: vec![0; set.derivation.signature.symbol_count()], common: 0 };
    survey.common = (formulas.len() / COMMON).max(2);
    for formula in &formulas {
        let literals = formula.iter().flat_map(|at| set.members[*at].clause.iter());
        let symbols = literals.flat_map(|literal| literal.atom.symbols());
        let symbols: FxHashSet<Symbol> =
            symbols.inspect(|_| meter.charge(ticks::DEFINITION_SCAN)).collect();
        symbols.into_iter().for_each(|symbol| survey.uses[symbol.index()] += 1);
    }
    let (mut found, mut loose) = (Vec::new(), Vec::<Vec<usize>>::new());
    let mut numbers = FxHashMap::default();
    for formula in formulas.iter().filter(|formula| !set.members[formula[0]].from_goal) {
        meter.spend(
            ticks::EQUIVALENCE
                .of(formula.iter().map(|at| survey.clause(*at).size()).sum::<usize>()),
        )?;
        // A definition can also be given as single clauses, whose largest atoms are alike.
        if let [at] = **formula {
            let clause = survey.clause(at);
            let largest = clause.iter().max_by_key(|literal| literal.atom.size());
            let has_all = |own: &&Literal| variable_count(&own.atom) == clause.variables().len();
            if let Some(head) = largest.filter(has_all) {
                let number = *numbers.entry(variant(&head.atom)).or_insert(loose.len());
                loose.resize_with(loose.len().max(number + 1), Vec::new);
                loose[number].push(at);
            }
        } else {
            found.extend(survey.equivalence(formula));
        }
    }
    found.extend(loose.iter().filter_map(|clauses| survey.equivalence(clauses)));
    Ok(found)
}

/// The position of the formula that a clause has come from.
fn origin(derivation: &Derivation, mut step: StepId) -> Option<usize> {
    loop {
        match &derivation.entries()[step.0 as usize] {
            Entry::Input(_, origin) => return Some(origin.formula),
            Entry::Step(own) => match &own.justification {
                Justification::Infer { instances, .. } => step = instances.first()?.parent,
                _ => return None,
            },
        }
    }
}

/// The same for all atoms that differ only in the names of their variables.
fn variant(atom: &Term) -> Term {
    renumbered(&Clause::from_iter([Literal::new(true, atom.clone())]))[0].atom.clone()
}

fn variable_count(atom: &Term) -> usize {
    atom.variables().collect::<FxHashSet<_>>().len()
}

fn is_name(signature: &Signature, literal: &Literal) -> bool {
    literal
        .atom
        .head()
        .is_some_and(|own| signature.info(own).kind == SymbolKind::Fresh(Fresh::Predicate))
}

struct Survey<'a> {
    set: &'a ClauseSet,
    /// By symbol, the number of formulas that have it.
    uses: Vec<usize>,
    common: usize,
}

impl Survey<'_> {
    fn clause(&self, at: usize) -> &Clause {
        &self.set.members[at].clause
    }

    fn rarest(&self, atom: &Term) -> Option<(usize, Symbol)> {
        atom.symbols().map(|symbol| (self.uses[symbol.index()], symbol)).min()
    }

    /// Of several patterns, the defined one has the most variables, the fewest repeats and the least size.
    fn equivalence(&self, clauses: &[usize]) -> Option<Equivalence> {
        let signature = &self.set.derivation.signature;
        let first = clauses.first().filter(|_| (2..=MOST_CLAUSES).contains(&clauses.len()))?;
        let is_plain = |literal: &&Literal| {
            literal.atom.head().is_some_and(|own| signature.is_uninterpreted(own))
                && !is_name(signature, literal)
        };
        let patterns = self.clause(*first).iter().filter(is_plain).map(|own| variant(&own.atom));
        let found = patterns.filter_map(|pattern| self.defining(pattern, clauses));
        found.min_by_key(|Equivalence { pattern, uses, .. }| {
            (Reverse(variable_count(pattern)), pattern.variables().count(), pattern.size(), *uses)
        })
    }

    fn defining(&self, pattern: Term, clauses: &[usize]) -> Option<Equivalence> {
        let (mut heads, mut is_logical) = (Vec::new(), false);
        for &at in clauses {
            let clause = self.clause(at);
            let is_instance = |own: &usize| clause[*own].atom.instance_of(&pattern).is_some();
            let instances: Vec<usize> = (0..clause.len()).filter(is_instance).collect();
            match instances[..] {
                [own] if clause.len() > 1 && variant(&clause[own].atom) == pattern => {
                    heads.push((at, own));
                }
                // This clause says what a name of a subformula means.
                [] if clause.iter().any(|own| is_name(&self.set.derivation.signature, own)) => {}
                _ => return None,
            }
            is_logical |= clause.iter().enumerate().any(|(own, literal)| {
                instances != [own]
                    && literal.atom.as_equation().is_none()
                    && self.rarest(&literal.atom).is_some_and(|(uses, _)| uses > self.common)
            });
        }
        let has = |sign| heads.iter().any(|(at, own)| self.clause(*at)[*own].positive == sign);
        let (uses, key) = self.rarest(&pattern).filter(|_| has(true) && has(false))?;
        Some(Equivalence { pattern, key, uses, heads, is_logical })
    }
}
