//! The answers to a proved `question`. The first is read from the proof. Each is then put in its
//! simplest terms, and more are found by asking again for one that is unlike those so far.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Settings, workers};
use crate::control::budget::TICKS_PER_MILLISECOND;
use crate::control::strategy::Strategy;
use crate::engines::arithmetic::{Polynomial, numeral};
use crate::engines::instantiation;
use crate::language::evidence::{Evidence, Justification, Proof, Replies};
use crate::language::{
    Formula, Fresh, Input, Literal, Problem, Quantifier, Question, Role, Signature, Sort, Symbol,
    SymbolKind, Term, Variable,
};
use crate::prepare::clausify::{ClauseCache, Selected};
use crate::trust::replay::answers::{self, Unread};

/// For looking for simpler terms, and for each proof that those answer the question too.
const SIMPLIFYING_TICKS: u64 = 100 * TICKS_PER_MILLISECOND;
const CONFIRMING_TICKS: u64 = 500 * TICKS_PER_MILLISECOND;
/// The constants that are tried in place of a Skolem term, and the ticks for each.
const MOST_NAMES_TRIED: usize = 12;
const NAMING_TICKS: u64 = 20 * TICKS_PER_MILLISECOND;
/// Of an answer with more alternatives, none is tried alone.
const MOST_ALTERNATIVES_TRIED: usize = 8;
/// How often the search for more may come back with nothing new.
const MOST_REPEATS: usize = 16;

type Tuples = Vec<Vec<Term>>;

pub(super) fn replies(problem: &Problem, proof: &Proof, settings: &Settings) -> Option<Replies> {
    let is_asked = problem.goals().any(|goal| problem.inputs[goal].role == Role::Question);
    let question = Question::of(problem).filter(|_| is_asked)?;
    // Whatever happens here, the proof must still be reported in time.
    let settings =
        Settings { interrupt: settings.interrupt.clone().with_margin(), ..settings.clone() };
    let mut asker =
        AnswerSearch { problem, question, settings, signature: proof.signature.clone() };
    let (mut all, mut remark) = (Vec::new(), None);
    match answers::tuples(proof, &asker.question.asked).map(|tuples| asker.simplified(tuples)) {
        Ok(tuples) if asker.is_circular(&tuples) => {
            remark = Some("The only answer found is the term that was asked about.");
        }
        Ok(tuples) => {
            all.push(tuples);
            asker.add_more(&mut all);
        }
        Err(Unread::TooLarge) => remark = Some("The answer is too large to print."),
        Err(Unread::NotShown) => remark = Some("The proof shows no answer."),
    }
    Some(Replies { signature: asker.signature, all, remark })
}

struct AnswerSearch<'a> {
    problem: &'a Problem,
    question: Question<'a>,
    settings: Settings,
    /// The first proof's, and the numerals of the answers.
    signature: Signature,
}

impl AnswerSearch<'_> {
    /// Each term that the question sets equal to one of its variables, with that variable's place.
    fn asked_about(&self) -> impl Iterator<Item = (usize, &Term)> {
        let equations = self.question.body.atoms().filter_map(Term::as_equation);
        equations.flat_map(|(left, right)| [(left, right), (right, left)]).filter_map(
            |(one, other)| {
                let place = self
                    .question
                    .asked
                    .iter()
                    .position(|asked| Some(*asked) == one.as_variable())?;
                other
                    .head()
                    .is_some_and(|head| !self.signature.is_value(head))
                    .then_some((place, other))
            },
        )
    }

    fn is_circular(&self, tuples: &Tuples) -> bool {
        let [tuple] = &tuples[..] else { return false };
        let repeats = |at| {
            self.asked_about().any(|it| it == (at, &tuple[at]) && !it.1.arguments().is_empty())
        };
        (0..tuple.len()).all(repeats)
    }

    fn simplified(&mut self, tuples: Tuples) -> Tuples {
        let mut tuples =
            distinct(tuples.iter().map(|tuple| tuple.iter().map(|t| self.evaluated(t)).collect()));
        if let Some(simpler) =
            self.simpler(&tuples).filter(|simpler| *simpler != tuples && self.holds(simpler))
        {
            tuples = simpler;
        }
        if let [tuple] = &mut tuples[..] {
            (0..tuple.len()).for_each(|at| self.name_witness(tuple, at));
        }
        let mut alone = tuples.iter().map(|tuple| vec![tuple.clone()]);
        let may_narrow = (2..=MOST_ALTERNATIVES_TRIED).contains(&tuples.len());
        may_narrow.then(|| alone.find(|one| self.holds(one))).flatten().unwrap_or(tuples)
    }

    /// Puts one of the problem's constants for a Skolem term, if that answers the question too.
    fn name_witness(&self, tuple: &mut [Term], at: usize) {
        let is_fresh = |symbol| matches!(self.signature.info(symbol).kind, SymbolKind::Fresh(_));
        if !tuple[at].symbols().any(is_fresh) {
            return;
        }
        let (own, sort) = (&self.problem.signature, tuple[at].sort(&self.signature));
        let constants =
            own.symbols().filter(|one| own.arity(*one) == 0 && own.info(*one).result == sort);
        let named = constants.take(MOST_NAMES_TRIED).map(Term::constant).find(|name| {
            let mut tried = tuple.to_vec();
            tried[at] = name.clone();
            self.holds_within(&vec![tried], NAMING_TICKS)
        });
        tuple[at] = named.unwrap_or(tuple[at].clone());
    }

    fn evaluated(&mut self, term: &Term) -> Term {
        term.replace(&mut |part| {
            self.signature.as_operator(part.head()?)?;
            let (sort, value) =
                (part.sort(&self.signature), Polynomial::of(&self.signature, part)?);
            Some(numeral(&mut self.signature, sort, value.as_number()?))
        })
    }

    /// A guess, from a ground model of the axioms.
    fn simpler(&mut self, tuples: &Tuples) -> Option<Tuples> {
        let avoided: Vec<Symbol> = self.asked_about().filter_map(|(_, term)| term.head()).collect();
        let is_plain = |term: &Term| match term.head() {
            Some(head) if term.is_ground() && !self.signature.is_value(head) => {
                term.size() == 1
                    && !avoided.contains(&head)
                    && !term.sort(&self.signature).is_numeric()
            }
            _ => true,
        };
        let terms: Vec<Term> =
            tuples.iter().flatten().filter(|term| !is_plain(term)).cloned().collect();
        let mut atoms = self.problem.axioms().flat_map(|input| input.formula.atoms());
        if terms.is_empty()
            || !self.problem.arithmetic && atoms.all(|atom| atom.as_equation().is_none())
        {
            return None;
        }
        drop(atoms);
        // As a goal, the terms are where matching begins.
        let mut signature = self.signature.clone();
        let sorts: Vec<Sort> = terms.iter().map(|term| term.sort(&signature)).collect();
        let asked =
            Term::apply(signature.fresh(Fresh::Predicate, &sorts, Sort::BOOLEAN), terms.clone());
        let axioms =
            self.posed(&signature, vec![Input::new(Role::NegatedConjecture, Formula::Atom(asked))]);
        let mut meter = self.settings.meter();
        let mut set = ClauseCache::new(&axioms)
            .clause_set(
                &axioms,
                &Selected::all(&axioms),
                Strategy::default().general.naming,
                &mut meter,
            )
            .ok()?;
        let found =
            instantiation::simplest(&mut set, &terms, &avoided, &mut meter.part(SIMPLIFYING_TICKS));
        let mut image = |term: &Term| {
            let simplest = found.get(terms.iter().position(|other| other == term)?)?;
            self.taken_over(
                simplest,
                &set.derivation.signature,
                self.problem.signature.symbol_count(),
            )
        };
        Some(distinct(
            tuples
                .iter()
                .map(|tuple| tuple.iter().map(|t| image(t).unwrap_or(t.clone())).collect()),
        ))
    }

    /// A term of a signature that shares the first `common` symbols, if it can be said in ours.
    fn taken_over(&mut self, term: &Term, theirs: &Signature, common: usize) -> Option<Term> {
        let Term::Apply(symbol, arguments) = term else { return Some(term.clone()) };
        let info = theirs.info(*symbol);
        let symbol = match info.kind {
            _ if symbol.index() < common => *symbol,
            SymbolKind::Fresh(_) => return None,
            _ => self.signature.intern(info.kind.clone(), &info.arguments, info.result),
        };
        let arguments = arguments.iter().map(|part| self.taken_over(part, theirs, common));
        Some(Term::apply(symbol, arguments.collect::<Option<Vec<_>>>()?))
    }

    /// The axioms, and `more`.
    fn posed(&self, signature: &Signature, more: Vec<Input>) -> Problem {
        let mut signature = signature.clone();
        signature.share();
        Problem::of(
            &signature,
            self.problem.axioms().cloned().chain(more.into_iter().map(Arc::new)).collect(),
        )
    }

    fn prove(&self, problem: &Problem, ticks: u64) -> Option<Proof> {
        let settings = Settings { ticks, strategy: None, watcher: None, ..self.settings.clone() };
        match workers::solve(problem, &settings).result.ok()?.evidence {
            Evidence::Proof(proof) => Some(proof),
            _ => None,
        }
    }

    fn holds(&self, tuples: &Tuples) -> bool {
        self.holds_within(tuples, CONFIRMING_TICKS)
    }

    fn holds_within(&self, tuples: &Tuples, ticks: u64) -> bool {
        let goal = Input::new(Role::Conjecture, self.question.answered_by(tuples));
        self.prove(&self.posed(&self.signature, vec![goal]), ticks).is_some()
    }

    fn add_more(&mut self, all: &mut Vec<Tuples>) {
        let (mut banned, mut repeats) = (FxHashSet::default(), 0);
        while all.len() < self.settings.answers && repeats < MOST_REPEATS {
            let (signature, known) =
                (self.signature.clone(), self.problem.signature.symbol_count());
            let mut unlike = Unlike { signature, known, banned: &banned, axioms: Vec::new() };
            let mut parts = vec![self.question.body.clone()];
            for tuple in all.iter().flatten() {
                let places = self.question.asked.iter().zip(tuple);
                parts.push(Formula::disjunction(
                    places.map(|(one, term)| unlike.formula(*one, term)).collect(),
                ));
            }
            let goal = Formula::quantified(
                Quantifier::Exists,
                self.question.asked.clone(),
                Formula::And(parts),
            );
            let added =
                unlike.axioms.iter().map(|(axiom, _)| Input::new(Role::Axiom, axiom.clone()));
            let problem = self.posed(
                &unlike.signature,
                added.chain([Input::new(Role::Conjecture, goal)]).collect(),
            );
            let Some(proof) = self.prove(&problem, u64::MAX) else { return };
            let Ok(found) = answers::tuples(&proof, &self.question.asked) else { return };
            let own = |tuple: &Vec<Term>| {
                tuple.iter().map(|t| self.taken_over(t, &proof.signature, known)).collect()
            };
            let found = found
                .iter()
                .map(own)
                .collect::<Option<Tuples>>()
                .map(|found| self.simplified(found));
            let is_old = |found: &Tuples| {
                all.iter().any(|old| old.iter().all(|tuple| found.contains(tuple)))
            };
            match found.filter(|found| !is_old(found) && !self.is_circular(found)) {
                Some(found) => all.push(found),
                // An old answer under another name: the symbols of that name no longer count as new.
                None => {
                    let first = self.problem.axioms().count();
                    let used = proof.steps.iter().filter_map(|step| match step.justification {
                        Justification::Leaf(at) => unlike.axioms.get(at.checked_sub(first)?)?.1,
                        _ => None,
                    });
                    let used: Vec<Symbol> = used.collect();
                    repeats += if used.is_empty() { MOST_REPEATS } else { 1 };
                    banned.extend(used);
                }
            }
        }
    }
}

fn distinct(tuples: impl Iterator<Item = Vec<Term>>) -> Tuples {
    let mut seen = FxHashSet::default();
    tuples.filter(|tuple| seen.insert(tuple.clone())).collect()
}

/// Says that a value can be written otherwise than as some term. The axioms only make new
/// predicates true, so they add nothing about the problem's own symbols.
struct Unlike<'a> {
    signature: Signature,
    /// The problem has so many symbols.
    known: usize,
    banned: &'a FxHashSet<Symbol>,
    /// Each with the symbol that it takes for a difference.
    axioms: Vec<(Formula, Option<Symbol>)>,
}

impl Unlike<'_> {
    fn formula(&mut self, variable: Variable, term: &Term) -> Formula {
        let value = Term::Variable(variable);
        let Some(head) = term.head().filter(|_| term.is_ground() || !variable.sort.is_numeric())
        else {
            return Formula::Truth(false);
        };
        if variable.sort.is_numeric() {
            return Literal::new(false, Term::equation(value, term.clone())).to_formula();
        }
        let unlike = self.signature.fresh(Fresh::Predicate, &[variable.sort], Sort::BOOLEAN);
        for symbol in self.signature.symbols().take(self.known) {
            let info = self.signature.info(symbol);
            if info.result != variable.sort || symbol != head && self.banned.contains(&symbol) {
                continue;
            }
            let places: Vec<_> = info
                .arguments
                .iter()
                .zip(0..)
                .map(|(&sort, index)| Variable { index, sort })
                .collect();
            let general = Term::apply(symbol, places.iter().copied().map(Term::Variable));
            let fact = Formula::Atom(Term::apply(unlike, [general]));
            if symbol != head {
                self.axioms.push((fact.closure(), Some(symbol)));
                continue;
            }
            for (place, argument) in places.into_iter().zip(term.arguments()) {
                let axiom = Formula::implication(self.formula(place, argument), fact.clone());
                self.axioms.push((axiom.closure(), None));
            }
        }
        Formula::Atom(Term::apply(unlike, [value]))
    }
}
